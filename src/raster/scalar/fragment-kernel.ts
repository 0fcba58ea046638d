// Takes a primitive from coverage to the attachments a fragment at a time, and can report on each fragment.

import type { ShaderRecord } from '../../shader/record.js';
import { CHANNELS, holdsLinearBytes } from '../color-format.js';
import type { Heap } from '../memory/heap.js';
import { FragmentBlock, Primitive, Scratch } from '../memory/layout.js';
import type { FragmentTrace, Rejection } from '../observer.js';
import type { PixelBox } from '../pipeline/assembly-block.js';
import { colorWriteKeyOf, type FragmentKey, isTestedAfterShading } from '../pipeline/fragment-key.js';
import { FloatColorWriter } from '../programmable/scalar-color-write.js';
import type { BandKernel } from '../queue/kernel-table.js';
import { MAX_SURFACE_SIZE } from '../render-state.js';
import { DEPTH_MAX } from '../surface.js';
import { PixelAccess } from './attachment-access.js';
import { compare, unpack } from './color.js';
import { decodeByte, toPixel } from './color-encoding.js';
import { ColorWriter } from './color-write.js';
import { testDepthStencil } from './depth-stencil.js';
import { clamp } from './float32.js';
import { ScalarInterpolator } from './interpolator.js';
import { FixedShader, type Shading } from './shader.js';
import { imageTexel, insideCircle, lineStipple, polygonStipple } from './shapes.js';
import { forEachPixel } from './spans.js';

export interface FragmentWatcher {
  /** Unwatched draws are cut to the scissor box beforehand; a watched one has its fragments tested against it. */
  readonly scissor: PixelBox;
  readonly backFacing: boolean;
  primitive(): number;
  report(trace: FragmentTrace): void;
}

/** What a fragment shader makes of a fragment. Colours are floats, with antialiasing's coverage in their alpha. */
export interface ProgramResult {
  readonly discarded: boolean;
  /** The first, which the alpha test sees. */
  readonly color: readonly number[];
  /** By draw buffer; null for one that stays as it is. */
  readonly colors: readonly (readonly number[] | null)[];
  /** 24-bit, where the shader gives it. */
  readonly depth: number | null;
  readonly coverage: number | null;
  readonly record: ShaderRecord | null;
}

export interface FragmentProgram {
  run(pipeline: FragmentPipeline, at: ScalarInterpolator, records: boolean): ProgramResult;
}

function shadingOf({ color, coverage }: ProgramResult): Shading {
  const source = unpack(toPixel(color));
  return { interpolated: source, textures: [], afterColorSum: null, fog: null, coverage, source };
}

export class FragmentPipeline {
  private readonly shader: FixedShader;
  /** By draw buffer. */
  private readonly writers: readonly (ColorWriter | FloatColorWriter)[];
  /** For the report on the first draw buffer. */
  private readonly writer: ColorWriter;
  private readonly pixel: PixelAccess;

  constructor(
    private readonly heap: Heap,
    private readonly key: FragmentKey,
    private readonly program: FragmentProgram | null = null,
  ) {
    this.shader = new FixedShader(heap, key);
    this.pixel = new PixelAccess(heap, key);
    this.writer = new ColorWriter(heap, colorWriteKeyOf(key, 0));
    this.writers = Array.from({ length: key.colorAttachments }, (_, i) => {
      const writeKey = colorWriteKeyOf(key, i);
      return new (holdsLinearBytes(writeKey.format) ? ColorWriter : FloatColorWriter)(heap, writeKey);
    });
  }

  /** Returns how many fragments passed every test. */
  draw(primitive: number, within: PixelBox, watcher: FragmentWatcher | null): number {
    let at: ScalarInterpolator | undefined;
    let passed = 0;
    forEachPixel(this.heap, primitive, within, (x, y) => {
      at ??= new ScalarInterpolator(this.heap, primitive);
      at.column = x;
      at.row = y;
      if (this.key.disc && !insideCircle(at)) return;
      if ((watcher ? this.watch(at, watcher) : this.fragment(at, null)) === null) passed++;
    });
    return passed;
  }

  private isStippledOut(block: number, at: ScalarInterpolator): boolean {
    const { heap, key } = this;
    if (key.stipple === 'line') return !lineStipple(heap, at);
    if (key.stipple === 'polygon') return !polygonStipple(heap, block, at.column, at.row);
    return key.image === 'bitmap' && imageTexel(heap, at) === 0;
  }

  /** Whether the primitive has a fragment where `at` is. */
  covers(block: number, at: ScalarInterpolator): boolean {
    let isInside = false;
    forEachPixel(this.heap, at.primitive, [at.column, at.row, at.column + 1, at.row + 1], () => {
      isInside = true;
    });
    return isInside && (!this.key.disc || insideCircle(at)) && !this.isStippledOut(block, at);
  }

  /** `given` is a fragment shader's. */
  depthOf(block: number, at: ScalarInterpolator, given: number | null = null): number {
    const { heap, key } = this;
    const depth = given ?? (key.image === 'depth' ? imageTexel(heap, at) & DEPTH_MAX : at.depth());
    if (!key.depthClamp) return depth;
    return clamp(depth, heap.int(block + FragmentBlock.minDepth), heap.int(block + FragmentBlock.maxDepth));
  }

  private writeColors(block: number, { colors, discarded }: ProgramResult): void {
    const { pixel, writers } = this;
    for (const [i, writer] of writers.entries()) {
      const color = colors[i];
      if (!color || discarded) continue;
      if (writer instanceof ColorWriter) writer.write(block, pixel.colorAddress(i), pixel.colorMask(i), toPixel(color));
      else writer.write(block, pixel.colorAddress(i), pixel.planeBytes(i), pixel.colorMask(i), color);
    }
  }

  private writeColor(block: number, source: number): void {
    const { pixel, writers } = this;
    for (let i = 0; i < writers.length; i++) {
      const writer = writers[i];
      if (writer instanceof ColorWriter) writer.write(block, pixel.colorAddress(i), pixel.colorMask(i), source);
      else {
        const color = CHANNELS.map((channel) => decodeByte(false, source, channel));
        writer.write(block, pixel.colorAddress(i), pixel.planeBytes(i), pixel.colorMask(i), color);
      }
    }
  }

  /** Returns the test that rejected the fragment. */
  private fragment(
    at: ScalarInterpolator,
    scissor: PixelBox | null,
    known: ProgramResult | null = null,
  ): Rejection | null {
    const { heap, key, shader, program } = this;
    const block = heap.int(at.primitive + Primitive.block);
    this.pixel.moveTo(block, at.column, at.row);
    if (this.isStippledOut(block, at)) return 'stipple';
    if (scissor && !contains(scissor, at.column, at.row)) return 'scissor';
    const result = known ?? (program && isTestedAfterShading(key) ? program.run(this, at, false) : null);
    if (result?.discarded) return 'discard';
    let source = 0;
    if (key.alphaTest) {
      source = result ? toPixel(result.color) : shader.shade(block, at);
      if (!compare(key.alphaTest, source >>> 24, heap.int(block + FragmentBlock.alphaReference))) return 'alpha';
    }
    if (key.depth || key.stencil) {
      const failed = testDepthStencil(heap, key, block, this.pixel, this.depthOf(block, at, result?.depth));
      if (failed) return failed;
    }
    if (key.colorAttachments === 0) return null;
    if (program) this.writeColors(block, result ?? program.run(this, at, false));
    else this.writeColor(block, key.alphaTest ? source : shader.shade(block, at));
    return null;
  }

  private watch(at: ScalarInterpolator, watcher: FragmentWatcher): Rejection | null {
    const { heap, shader } = this;
    const block = heap.int(at.primitive + Primitive.block);
    this.pixel.moveTo(block, at.column, at.row);

    const colorBefore = this.pixel.color(0);
    const othersBefore = this.writers.slice(1).map((_, i) => this.pixel.color(i + 1));
    const before = this.pixel.depthStencil;
    const result = this.program?.run(this, at, true) ?? null;
    const rejectedBy = this.fragment(at, watcher.scissor, result);
    const after = this.pixel.depthStencil;
    const source = result ? toPixel(result.color) : shader.shade(block, at);
    const shading = result ? shadingOf(result) : shader.shading();
    watcher.report({
      x: at.column,
      y: at.row,
      primitive: watcher.primitive(),
      backFacing: watcher.backFacing,
      shader: result?.record ?? null,
      interpolated: shading.interpolated,
      textures: shading.textures,
      afterColorSum: shading.afterColorSum,
      fog: shading.fog,
      coverage: shading.coverage,
      source: shading.source,
      depth: this.depthOf(block, at, result?.depth),
      rejectedBy,
      blended: rejectedBy ? null : unpack(this.writer.blended(block, source, colorBefore)),
      colorBefore: unpack(colorBefore),
      colorAfter: unpack(this.pixel.color(0)),
      otherColors: othersBefore.map((color, i) => [unpack(color), unpack(this.pixel.color(i + 1))]),
      depthBefore: before & DEPTH_MAX,
      depthAfter: after & DEPTH_MAX,
      stencilBefore: before >>> 24,
      stencilAfter: after >>> 24,
    });
    return rejectedBy;
  }
}

const contains = (box: PixelBox, x: number, y: number): boolean =>
  x >= box[0] && y >= box[1] && x < box[2] && y < box[3];

export function scalarFragmentKernel(heap: Heap, key: FragmentKey, program?: FragmentProgram): BandKernel {
  const pipeline = new FragmentPipeline(heap, key, program);
  return (bin, _binEnd, bottom, top, scratch) => {
    const passed = pipeline.draw(heap.int(bin), [0, bottom, MAX_SURFACE_SIZE, top], null);
    if (key.countSamples) heap.setInt(scratch + Scratch.samples, heap.int(scratch + Scratch.samples) + passed);
    return bin + 4;
  };
}
