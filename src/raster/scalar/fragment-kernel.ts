// Takes a primitive from coverage to the attachments a fragment at a time, and can report on each fragment.

import { RGBA8 } from '../color-format.js';
import type { Heap } from '../memory/heap.js';
import { FragmentBlock, Primitive, pixelOffset, Scratch } from '../memory/layout.js';
import type { FragmentTrace, Rejection } from '../observer.js';
import type { PixelBox } from '../pipeline/assembly-block.js';
import type { FragmentKey } from '../pipeline/fragment-key.js';
import type { BandKernel } from '../queue/kernel-table.js';
import { MAX_SURFACE_SIZE } from '../render-state.js';
import { DEPTH_MAX } from '../surface.js';
import { compare, unpack } from './color.js';
import { ColorWriter } from './color-write.js';
import { testDepthStencil } from './depth-stencil.js';
import { clamp } from './float32.js';
import { ScalarInterpolator } from './interpolator.js';
import { Shader } from './shader.js';
import { imageTexel, insideCircle, lineStipple, polygonStipple } from './shapes.js';
import { forEachPixel } from './spans.js';

export interface FragmentWatcher {
  /** Unwatched draws are cut to the scissor box beforehand; a watched one has its fragments tested against it. */
  readonly scissor: PixelBox;
  readonly backFacing: boolean;
  primitive(): number;
  report(trace: FragmentTrace): void;
}

export class FragmentPipeline {
  private readonly shader: Shader;
  private readonly writer: ColorWriter;

  constructor(
    private readonly heap: Heap,
    private readonly key: FragmentKey,
  ) {
    this.shader = new Shader(heap, key);
    this.writer = new ColorWriter(heap, { ...key, format: RGBA8 });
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

  private depthOf(block: number, at: ScalarInterpolator): number {
    const { heap, key } = this;
    const depth = key.image === 'depth' ? imageTexel(heap, at) & DEPTH_MAX : at.depth();
    if (!key.depthClamp) return depth;
    return clamp(depth, heap.int(block + FragmentBlock.minDepth), heap.int(block + FragmentBlock.maxDepth));
  }

  private writeColor(block: number, offset: number, source: number): void {
    const mask = this.heap.int(block + FragmentBlock.colorMask);
    for (let i = 0; i < this.key.colorAttachments; i++)
      this.writer.write(block, this.heap.int(block + FragmentBlock.colorAttachments + 4 * i) + offset, mask, source);
  }

  /** Returns the test that rejected the fragment. */
  private fragment(at: ScalarInterpolator, scissor: PixelBox | null): Rejection | null {
    const { heap, key, shader } = this;
    const block = heap.int(at.primitive + Primitive.block);
    const offset = pixelOffset(at.column, at.row, heap.int(block + FragmentBlock.pitch));
    if (this.isStippledOut(block, at)) return 'stipple';
    if (scissor && !contains(scissor, at.column, at.row)) return 'scissor';
    let source = 0;
    if (key.alphaTest) {
      source = shader.shade(block, at);
      if (!compare(key.alphaTest, source >>> 24, heap.int(block + FragmentBlock.alphaReference))) return 'alpha';
    }
    if (key.depth || key.stencil) {
      const address = heap.int(block + FragmentBlock.depthAttachment) + offset;
      const failed = testDepthStencil(heap, key, block, address, this.depthOf(block, at));
      if (failed) return failed;
    }
    if (key.colorAttachments > 0) this.writeColor(block, offset, key.alphaTest ? source : shader.shade(block, at));
    return null;
  }

  private watch(at: ScalarInterpolator, watcher: FragmentWatcher): Rejection | null {
    const { heap, shader } = this;
    const block = heap.int(at.primitive + Primitive.block);
    const offset = pixelOffset(at.column, at.row, heap.int(block + FragmentBlock.pitch));
    const stored = (attachment: number): number =>
      heap.int(block + attachment) && heap.int(heap.int(block + attachment) + offset);
    const colorBefore = stored(FragmentBlock.colorAttachments);
    const before = stored(FragmentBlock.depthAttachment);
    const rejectedBy = this.fragment(at, watcher.scissor);
    const after = stored(FragmentBlock.depthAttachment);
    const source = shader.shade(block, at);
    const shading = shader.shading();
    watcher.report({
      x: at.column,
      y: at.row,
      primitive: watcher.primitive(),
      backFacing: watcher.backFacing,
      interpolated: shading.interpolated,
      textures: shading.textures,
      afterColorSum: shading.afterColorSum,
      fog: shading.fog,
      coverage: shading.coverage,
      source: shading.source,
      depth: this.depthOf(block, at),
      rejectedBy,
      blended: rejectedBy ? null : unpack(this.writer.blended(block, source, colorBefore)),
      colorBefore: unpack(colorBefore),
      colorAfter: unpack(stored(FragmentBlock.colorAttachments)),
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

export function scalarFragmentKernel(heap: Heap, key: FragmentKey): BandKernel {
  const pipeline = new FragmentPipeline(heap, key);
  return (bin, _binEnd, bottom, top, scratch) => {
    const passed = pipeline.draw(heap.int(bin), [0, bottom, MAX_SURFACE_SIZE, top], null);
    if (key.countSamples) heap.setInt(scratch + Scratch.samples, heap.int(scratch + Scratch.samples) + passed);
    return bin + 4;
  };
}
