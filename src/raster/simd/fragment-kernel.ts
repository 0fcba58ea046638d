// Emits the kernel that takes a band's primitives from coverage to the attachments. Twin: scalar/fragment-kernel.ts.

import { type Int, invariant, type Vector } from '../../wasm/code.js';
import type { FunctionBuilder, Label } from '../../wasm/function-builder.js';
import { i32, i32x4, ints, uniform, uniformInt, v128 } from '../../wasm/instructions.js';
import { defineFunction, integers, type WasmFunction } from '../../wasm/module.js';
import { FragmentBlock, Primitive, Scratch } from '../memory/layout.js';
import type { FragmentKey } from '../pipeline/fragment-key.js';
import { blend, logicOp } from './blend.js';
import { byHalves, compare, halfOf, multiply, pack, type QuadColor, toByte, toDepth, uniformColor } from './color.js';
import { testDepthStencil } from './depth-stencil.js';
import { Interpolator } from './interpolator.js';
import { setUpShader } from './shader.js';
import { coverage, imageTexel, insideCircle, lineStipple, polygonStipple } from './shapes.js';
import { forEachQuad, type QuadPosition } from './spans.js';

function blendsByAlpha({ rgb, alpha }: NonNullable<FragmentKey['blend']>): boolean {
  return [rgb, alpha].every((b) => b.equation === 'add' && b.source === 'srcAlpha' && b.destination === '1-srcAlpha');
}

function writeColor(
  f: FunctionBuilder,
  key: FragmentKey,
  block: Int,
  address: Int,
  mask: Vector,
  src: QuadColor,
): void {
  const stored = f.let(v128.load(address));
  const writable = key.masked ? f.let(v128.and(mask, uniform(block, FragmentBlock.colorMask))) : mask;
  const write = (where: Vector, pixels: Vector): void => f.store(address, 0, v128.select(where, pixels, stored));
  const blending = key.blend;
  if (!blending) {
    write(writable, key.logicOp === null ? pack(src) : logicOp(key.logicOp, f.let(pack(src)), stored));
    return;
  }
  const writeBlended = (): void => {
    const dst = byHalves(f, (half) => halfOf(stored, half));
    write(writable, pack(blend(f, blending, { src, dst, constant: uniformColor(block, FragmentBlock.blendColor) })));
  };
  // Most of what is blended by its alpha is clear or opaque, and needs no arithmetic.
  const partial = v128.any(v128.and(i32x4.add(src.ga, 0x10000), 0xfe0000));
  const writeOpaque = (): void => write(v128.and(writable, i32x4.gt(src.ga, 0xffff)), pack(src));
  if (blendsByAlpha(blending)) f.if(partial, writeBlended, writeOpaque);
  else writeBlended();
}

/** Section 3.10: coverage scales alpha, or replaces an index's low four bits. */
function antialias(f: FunctionBuilder, key: FragmentKey, { rb, ga }: QuadColor, covered: Vector): QuadColor {
  if (key.indexed) return { rb: f.let(v128.select(ints(15), i32x4.shrU(covered, 4), rb)), ga };
  return { rb, ga: f.let(multiply(f, ga, v128.or(i32x4.shl(covered, 16), 255))) };
}

interface Addresses {
  readonly block: Int;
  readonly primitive: Int;
  readonly scratch: Int;
}

/** Emits a primitive's set-up, and returns what emits the work for a quad, which ends early by jumping to `done`. */
function setUpQuads(
  f: FunctionBuilder,
  key: FragmentKey,
  { block, primitive, scratch }: Addresses,
  over: Interpolator,
): (quad: QuadPosition, done: Label) => void {
  const depthPlane = key.depth && key.image !== 'depth' ? over.depth() : null;
  const weightPlanes = key.image || key.coverage || key.disc || key.sprite ? over.windowWeights() : [];
  const shade = key.colorAttachments > 0 || key.alphaTest ? setUpShader(f, key, block, over) : null;

  return ({ column, row, offset, x, y, mask }, done) => {
    const keep = (passed: Vector): void => f.set(mask, v128.and(mask, passed));
    const leaveIfEmpty = (): void => f.jumpIf(i32.eqz(v128.any(mask)), done);
    const inAttachment = (attachment: number): Int => f.let(i32.add(uniformInt(block, attachment), offset));
    const windowWeights = weightPlanes.map((plane) => f.let(plane(x)));
    const texel = key.image && imageTexel(f, primitive, windowWeights);
    if (key.stipple)
      keep(key.stipple === 'line' ? lineStipple(f, primitive, x, y) : polygonStipple(f, block, column, row));
    if (key.disc) keep(insideCircle(windowWeights));
    if (texel && key.image === 'bitmap') keep(i32x4.ne(texel, 0));

    const test = (): (() => void) => {
      if (!key.depth && !key.stencil) return () => {};
      let depth = depthPlane ? toDepth(f, depthPlane(x)) : v128.and(texel ?? ints(0), 0xffffff);
      if (key.depthClamp) {
        const atLeast = i32x4.max(depth, uniform(block, FragmentBlock.minDepth));
        depth = f.let(i32x4.min(atLeast, uniform(block, FragmentBlock.maxDepth)));
      }
      return testDepthStencil(f, key, { block, address: inAttachment(FragmentBlock.depthAttachment), depth, mask });
    };
    // The stencil test writes even when it fails, so it has to wait for an alpha test. Depth alone can go first.
    const earlyWrite = key.alphaTest && key.stencil ? null : test();
    if (key.depth || key.stencil || key.stipple || key.image === 'bitmap' || key.disc) leaveIfEmpty();
    if (!key.alphaTest) earlyWrite?.();

    let color = shade?.({ x, windowWeights, imageTexel: texel });
    if (color && key.coverage)
      color = antialias(f, key, color, toByte(coverage(f, key.coverage, primitive, windowWeights)));
    if (color && key.alphaTest) {
      keep(compare(key.alphaTest, i32x4.shrU(color.ga, 16), uniform(block, FragmentBlock.alphaReference)));
      (earlyWrite ?? test())();
    }
    if (key.countSamples) {
      f.store(scratch, Scratch.samples, i32.add(i32.load(scratch, Scratch.samples), i32.popcnt(i32x4.bitmask(mask))));
    }
    for (let i = 0; color && i < key.colorAttachments; i++) {
      writeColor(f, key, block, inAttachment(FragmentBlock.colorAttachments + 4 * i), mask, color);
    }
  };
}

/** A `BandKernel`. */
export const fragmentKernel = (key: FragmentKey, name: string): WasmFunction =>
  defineFunction(name, integers(5), 'i32', (f, bin, binEnd, bottom, top, scratch) => {
    const block = invariant(i32.load(i32.load(bin), Primitive.block));
    const pitch = uniformInt(block, FragmentBlock.pitch);
    f.loop((nextPrimitive) => {
      const primitive = f.let(i32.load(bin));
      f.returnIf(i32.ne(i32.load(primitive, Primitive.block), block), bin);
      const interpolator = new Interpolator(f, primitive, scratch);
      const drawQuad = setUpQuads(f, key, { block, primitive, scratch }, interpolator);
      forEachQuad(f, primitive, { bottom, top, pitch }, interpolator, (quad) =>
        f.block((done) => drawQuad(quad, done)),
      );
      f.increase(bin, 4);
      f.jumpIf(i32.lt(bin, binEnd), nextPrimitive);
    });
    return bin;
  });
