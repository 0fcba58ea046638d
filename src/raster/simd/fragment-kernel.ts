// Emits the kernel that takes a band's primitives from coverage to the attachments. Twin: scalar/fragment-kernel.ts.
// Its first stage tests and interpolates. Untextured quads are finished at once, and textured ones join a queue.

import { type Int, invariant, type Variable, type Vector } from '../../wasm/code.js';
import type { FunctionBuilder, Label } from '../../wasm/function-builder.js';
import { i32, i32x4, int, ints, uniform, uniformInt, v128 } from '../../wasm/instructions.js';
import { defineFunction, integers, type WasmFunction } from '../../wasm/module.js';
import { CHANNELS, holdsLinearBytes } from '../color-format.js';
import { FragmentBlock, Primitive, QUEUED_QUADS, QuadSlot, Scratch } from '../memory/layout.js';
import { unitOffset } from '../pipeline/fragment-block.js';
import { colorWriteKeyOf, type FragmentKey, isShaded, isTestedAfterShading } from '../pipeline/fragment-key.js';
import { writeFloatColor } from '../programmable/simd-color-write.js';
import { colorDestination, depthStencilQuad } from './attachment-access.js';
import { compare, multiply, pack, type QuadColor, toByte, toDepth } from './color.js';
import { decodeLinearByte } from './color-encoding.js';
import { writeColor } from './color-write.js';
import { DepthBounds, usesDepthBounds } from './depth-bounds.js';
import { testDepthStencil } from './depth-stencil.js';
import { Interpolator } from './interpolator.js';
import { ENTRY_BYTES, forEachEntry, localValues, type QuadValues, QueueEntry, unitSlot } from './quad-queue.js';
import { samplingStage } from './sampling-stage.js';
import { setUpVaryings, shade, type Varyings } from './shader.js';
import { coverage, imageTexel, insideCircle, lineStipple, polygonStipple } from './shapes.js';
import { forEachQuad, type Occlusion, type QuadPosition } from './spans.js';

/** Section 3.10: coverage scales alpha, or replaces an index's low four bits. */
function antialias(f: FunctionBuilder, key: FragmentKey, { rb, ga }: QuadColor, covered: Vector): QuadColor {
  if (key.indexed) return { rb: f.let(v128.select(ints(15), i32x4.shrU(covered, 4), rb)), ga };
  return { rb, ga: f.let(multiply(f, ga, v128.or(i32x4.shl(covered, 16), 255))) };
}

/** A fragment that is discarded or fails the alpha test must leave depth and stencil alone, so their writes have to wait. */
const testsLate = (key: FragmentKey): boolean =>
  isTestedAfterShading(key) && (key.stencil !== null || key.depth?.write === true || key.shader?.writesDepth === true);

/** The writes of queued quads can only make a depth test stricter, unless it is `notequal`. */
const testsEarly = (key: FragmentKey): boolean =>
  testsLate(key)
    ? !key.stencil && key.depth?.func !== 'notequal' && !key.shader?.writesDepth
    : key.depth !== null || key.stencil !== null;

export function clampDepth(f: FunctionBuilder, key: FragmentKey, block: Int, depth: Vector): Vector {
  if (!key.depthClamp) return depth;
  const atLeast = i32x4.max(depth, uniform(block, FragmentBlock.minDepth));
  return f.let(i32x4.min(atLeast, uniform(block, FragmentBlock.maxDepth)));
}

interface Addresses {
  readonly block: Int;
  readonly scratch: Int;
}

/** Emits the tests that follow shading, which narrow `mask`, and counts what passes. `alpha` is from 0 to 255. */
export function testLate(
  f: FunctionBuilder,
  key: FragmentKey,
  { block, scratch }: Addresses,
  { offset, mask, alpha, depth }: { offset: Int; mask: Variable<'v128'>; alpha: Vector; depth: () => Vector },
): void {
  if (key.alphaTest)
    f.set(mask, v128.and(mask, compare(key.alphaTest, alpha, uniform(block, FragmentBlock.alphaReference))));
  if (testsLate(key)) {
    const pixels = depthStencilQuad(f, key, block, offset);
    testDepthStencil(f, key, { block, pixels, depth: depth(), mask })();
  }
  if (key.countSamples) {
    f.store(scratch, Scratch.samples, i32.add(i32.load(scratch, Scratch.samples), i32.popcnt(i32x4.bitmask(mask))));
  }
}

/** The last stage: from a quad's values to the attachments. */
function finishQuad(
  f: FunctionBuilder,
  key: FragmentKey,
  { block, scratch }: Addresses,
  { offset, values, tint }: { offset: Int; values: QuadValues; tint: Int },
): void {
  const mask = f.let(values.get(QuadSlot.mask));
  let color = isShaded(key) ? shade(f, key, block, values, tint) : null;
  if (color && key.coverage) color = antialias(f, key, color, values.get(QuadSlot.coverage));
  const alpha = color ? i32x4.shrU(color.ga, 16) : ints(0);
  testLate(f, key, { block, scratch }, { offset, mask, alpha, depth: () => values.get(QuadSlot.depth) });
  for (let i = 0; color && i < key.colorAttachments; i++) {
    const writeKey = colorWriteKeyOf(key, i);
    const to = colorDestination(f, key, block, { index: i, offset, mask });
    if (holdsLinearBytes(writeKey.format)) writeColor(f, writeKey, to, color);
    else {
      const pixels = f.let(pack(color));
      writeFloatColor(
        f,
        writeKey,
        to,
        CHANNELS.map((channel) => decodeLinearByte(pixels, channel)),
      );
    }
  }
}

/** Takes the block, the scratch memory, the queue's end and its quads' tint. Empties the queue, and returns its start. */
const laterStages = (key: FragmentKey, name: string): WasmFunction =>
  defineFunction(name, integers(4), 'i32', (f, block, scratch, end, tint) => {
    const first = f.let(i32.add(scratch, Scratch.queue));
    for (const [i, { sampler }] of key.units.entries())
      f.let(samplingStage(sampler, unitSlot(i))(i32.add(block, unitOffset(i)), first, end));
    const addresses = { block: invariant(block), scratch };
    forEachEntry(f, { first, end }, (values) =>
      finishQuad(f, key, addresses, { offset: values.int(QuadSlot.offset, 0), values, tint }),
    );
    return first;
  });

/** What follows the first stage, where quads wait in a queue. */
export interface QueuedStages {
  /** As `laterStages` gives. */
  readonly later: WasmFunction;
  readonly entries: number;
  queueOf(scratch: Int): Int;
  /** Emits the start of a call. */
  begin?(f: FunctionBuilder, block: Int, scratch: Int): void;
  /** In place of fixed function's. */
  setUpVaryings?(f: FunctionBuilder, block: Int, over: Interpolator): Varyings;
}

interface FirstStage {
  readonly occlusion: Occlusion | null;
  readonly tint: Int;
  /** Emits the tests and the interpolation of a quad, which jump to `done` when none of it is left. */
  run(quad: QuadPosition, into: QuadValues, done: Label): void;
}

/** Emits a primitive's set-up. */
function setUpQuads(
  f: FunctionBuilder,
  key: FragmentKey,
  { block, primitive }: { block: Int; primitive: Int },
  over: Interpolator,
  { bounds, queued }: { bounds: DepthBounds | null; queued: QueuedStages | null },
): FirstStage {
  const hasDepth = key.depth !== null || key.shader?.readsDepth === true;
  const depthPlane = hasDepth && key.image !== 'depth' ? over.depth() : null;
  const weightPlanes = key.image || key.coverage || key.disc || key.sprite ? over.windowWeights() : [];
  const varyings =
    queued?.setUpVaryings?.(f, block, over) ?? (isShaded(key) ? setUpVaryings(f, key, block, over) : null);

  const depthOf = (x: Vector, texel: Vector | null): Vector =>
    clampDepth(f, key, block, depthPlane ? toDepth(f, depthPlane(x)) : v128.and(texel ?? ints(0), 0xffffff));

  const run: FirstStage['run'] = ({ column, row, offset, x, y, mask }, into, done) => {
    const keep = (passed: Vector): void => f.set(mask, v128.and(mask, passed));
    const windowWeights = weightPlanes.map((plane) => f.let(plane(x)));
    const texel = key.image && imageTexel(f, primitive, windowWeights);
    if (key.stipple)
      keep(key.stipple === 'line' ? lineStipple(f, primitive, x, y) : polygonStipple(f, block, column, row));
    if (key.disc) keep(insideCircle(windowWeights));
    if (texel && key.image === 'bitmap') keep(i32x4.ne(texel, 0));

    const covered = key.shader?.loops ? f.let(mask) : mask;
    const depth = hasDepth || key.stencil ? depthOf(x, texel) : ints(0);
    const pixels = testsEarly(key) && depthStencilQuad(f, key, block, offset);
    const writeDepth = pixels && testDepthStencil(f, key, { block, pixels, depth, mask });
    if (pixels || key.stipple || key.image === 'bitmap' || key.disc) {
      f.if(i32.eqz(v128.any(mask)), () => {
        bounds?.countFailure();
        f.jump(done);
      });
    }
    if (testsLate(key)) into.set(QuadSlot.depth, depth);
    else if (writeDepth) writeDepth();

    into.set(QuadSlot.mask, mask);
    varyings?.interpolate({ x, windowWeights, imageTexel: texel, column, row, depth, covered }, into);
    if (key.coverage) into.set(QuadSlot.coverage, toByte(coverage(f, key.coverage, primitive, windowWeights)));
  };
  return { occlusion: bounds && { bounds, depthAt: (x) => depthOf(x, null) }, tint: varyings?.tint ?? int(0), run };
}

/** A `BandKernel`. Without `queued`, a quad is finished at once. */
export const stagedKernel = (key: FragmentKey, name: string, queued: QueuedStages | null): WasmFunction =>
  defineFunction(name, integers(5), 'i32', (f, bin, binEnd, bottom, top, scratch) => {
    const block = invariant(i32.load(i32.load(bin), Primitive.block));
    const band = { bottom, top, pitch: uniformInt(block, FragmentBlock.pitch) };
    const bounds = usesDepthBounds(key) ? new DepthBounds(f, block, scratch, band) : null;
    const later = queued?.later;
    const queue = queued?.queueOf(scratch) ?? int(0);
    const full = invariant(i32.add(queue, (queued?.entries ?? 0) * ENTRY_BYTES));
    queued?.begin?.(f, block, scratch);
    const [cursor, tint] = [f.let(queue), f.let(0)];
    const flushIf = (condition: Int): void => {
      if (later) f.if(condition, () => f.set(cursor, later(block, scratch, cursor, tint)));
    };
    const draw = (first: FirstStage, quad: QuadPosition, done: Label): void => {
      if (!later) {
        const values = localValues(f);
        first.run(quad, values, done);
        finishQuad(f, key, { block, scratch }, { offset: quad.offset, values, tint });
        return;
      }
      const entry = new QueueEntry(f, cursor);
      first.run(quad, entry, done);
      entry.setInt(QuadSlot.offset, 0, quad.offset);
      f.increase(cursor, ENTRY_BYTES);
      flushIf(i32.eq(cursor, full));
    };

    f.block((lastPrimitive) =>
      f.doWhile(i32.eq(i32.load(i32.load(bin), Primitive.block), block), () => {
        bounds?.renewIfDue();
        const primitive = f.let(i32.load(bin));
        const interpolator = new Interpolator(f, primitive, scratch);
        const first = setUpQuads(f, key, { block, primitive }, interpolator, { bounds, queued });
        if (later) f.set(tint, i32.or(tint, first.tint));
        const visit = (quad: QuadPosition): void => f.block((done) => draw(first, quad, done));
        forEachQuad(f, primitive, { band, interpolator, occlusion: first.occlusion, visit });
        f.increase(bin, 4);
        f.jumpIf(i32.ge(bin, binEnd), lastPrimitive);
      }),
    );
    flushIf(i32.ne(cursor, queue));
    return bin;
  });

/** A `BandKernel`, of fixed function. */
export function fragmentKernel(key: FragmentKey, name: string): WasmFunction {
  if (!isShaded(key) || key.units.length === 0) return stagedKernel(key, name, null);
  const queueOf = (scratch: Int): Int => invariant(i32.add(scratch, Scratch.queue));
  return stagedKernel(key, name, { later: laterStages(key, name), entries: QUEUED_QUADS, queueOf });
}
