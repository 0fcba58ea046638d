// Takes a primitive from coverage to the planes a fragment at a time, and can tell each fragment's story.
import type { Heap } from '../memory/heap.js';
import { FragmentBlock, Primitive, pixelOffset, Scratch } from '../memory/layout.js';
import type { FragmentTrace, Rejection } from '../observer.js';
import type { Box } from '../pipeline/assembly-block.js';
import type { FragmentKey } from '../pipeline/fragment-key.js';
import type { BandKernel } from '../queue/kernel-table.js';
import { MAX_SURFACE_SIZE } from '../render-state.js';
import { DEPTH_MAX } from '../surface.js';
import { type Blender, blender, logicOp } from './blend.js';
import { compare, unpack } from './color.js';
import { testDepthStencil } from './depth-stencil.js';
import { Interpolator } from './interpolator.js';
import { Shader, uniformColor } from './shader.js';
import { imageTexel, insideCircle, lineStipple, polygonStipple } from './shapes.js';
import { forEachPixel } from './spans.js';

export interface Witness {
  /** Unwatched draws are cut to the scissor box beforehand; a watched one has its fragments tested against it. */
  readonly scissor: Box;
  primitive(): number;
  report(trace: FragmentTrace): void;
}

export class FragmentPipeline {
  private readonly shader: Shader;
  private readonly blend: Blender | null;

  constructor(
    private readonly heap: Heap,
    private readonly key: FragmentKey,
  ) {
    this.shader = new Shader(heap, key);
    this.blend = key.blend && blender(key.blend);
  }

  /** Returns how many fragments passed every test. */
  draw(primitive: number, within: Box, witness: Witness | null): number {
    let at: Interpolator | undefined;
    let passed = 0;
    forEachPixel(this.heap, primitive, within, (x, y) => {
      at ??= new Interpolator(this.heap, primitive);
      at.column = x;
      at.row = y;
      if (this.key.disc && !insideCircle(at)) return;
      if ((witness ? this.watch(at, witness) : this.fragment(at, null)) === null) passed++;
    });
    return passed;
  }

  private isStippledOut(block: number, at: Interpolator): boolean {
    const { heap, key } = this;
    if (key.stipple === 'line') return !lineStipple(heap, at);
    if (key.stipple === 'polygon') return !polygonStipple(heap, block, at.column, at.row);
    return key.image === 'bitmap' && imageTexel(heap, at) === 0;
  }

  private depthOf(at: Interpolator): number {
    return this.key.image === 'depth' ? imageTexel(this.heap, at) & DEPTH_MAX : at.depth();
  }

  private blended(block: number, source: number, stored: number): number {
    if (this.key.logicOp !== null) return logicOp(this.key.logicOp, source, stored);
    return this.blend ? this.blend(source, stored, uniformColor(this.heap, block + FragmentBlock.blendColor)) : source;
  }

  private writeColor(block: number, offset: number, source: number): void {
    const { heap } = this;
    const mask = heap.int(block + FragmentBlock.colorMask);
    for (let i = 0; i < this.key.colorPlanes; i++) {
      const address = heap.int(block + FragmentBlock.colorPlanes + 4 * i) + offset;
      const stored = heap.int(address);
      heap.setInt(address, (this.blended(block, source, stored) & mask) | (stored & ~mask));
    }
  }

  /** Returns the test that rejected the fragment. */
  private fragment(at: Interpolator, scissor: Box | null): Rejection | null {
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
      const address = heap.int(block + FragmentBlock.depthPlane) + offset;
      const failed = testDepthStencil(heap, key, block, address, this.depthOf(at));
      if (failed) return failed;
    }
    if (key.colorPlanes > 0) this.writeColor(block, offset, key.alphaTest ? source : shader.shade(block, at));
    return null;
  }

  private watch(at: Interpolator, witness: Witness): Rejection | null {
    const { heap, shader } = this;
    const block = heap.int(at.primitive + Primitive.block);
    const offset = pixelOffset(at.column, at.row, heap.int(block + FragmentBlock.pitch));
    const stored = (plane: number): number => heap.int(block + plane) && heap.int(heap.int(block + plane) + offset);
    const colorBefore = stored(FragmentBlock.colorPlanes);
    const before = stored(FragmentBlock.depthPlane);
    const rejectedBy = this.fragment(at, witness.scissor);
    const after = stored(FragmentBlock.depthPlane);
    const source = shader.shade(block, at);
    const story = shader.story();
    witness.report({
      x: at.column,
      y: at.row,
      primitive: witness.primitive(),
      interpolated: story.interpolated,
      textures: story.textures,
      afterColorSum: story.afterColorSum,
      fog: story.fog,
      coverage: story.coverage,
      source: story.source,
      depth: this.depthOf(at),
      rejectedBy,
      blended: rejectedBy ? null : unpack(this.blended(block, source, colorBefore)),
      colorBefore: unpack(colorBefore),
      colorAfter: unpack(stored(FragmentBlock.colorPlanes)),
      depthBefore: before & DEPTH_MAX,
      depthAfter: after & DEPTH_MAX,
      stencilBefore: before >>> 24,
      stencilAfter: after >>> 24,
    });
    return rejectedBy;
  }
}

const contains = (box: Box, x: number, y: number): boolean => x >= box[0] && y >= box[1] && x < box[2] && y < box[3];

export function scalarFragmentKernel(heap: Heap, key: FragmentKey): BandKernel {
  const pipeline = new FragmentPipeline(heap, key);
  return (bin, _binEnd, bottom, top, scratch) => {
    const passed = pipeline.draw(heap.int(bin), [0, bottom, MAX_SURFACE_SIZE, top], null);
    if (key.countSamples) heap.setInt(scratch + Scratch.samples, heap.int(scratch + Scratch.samples) + passed);
    return bin + 4;
  };
}
