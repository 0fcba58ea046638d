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
import { type Color, compare, pack, unpack } from './color.js';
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
      at.moveTo(x, y);
      if (this.key.disc && !insideCircle(at)) return;
      if (this.fragment(at, x, y, witness)) passed++;
    });
    return passed;
  }

  private isStippledOut(block: number, at: Interpolator, x: number, y: number): boolean {
    const { heap, key } = this;
    if (key.stipple) return !(key.stipple === 'line' ? lineStipple(heap, at) : polygonStipple(heap, block, x, y));
    return key.image === 'bitmap' && imageTexel(heap, at) === 0;
  }

  private blended(block: number, source: Color, stored: number): number {
    if (this.key.logicOp !== null) return logicOp(this.key.logicOp, pack(source), stored);
    if (!this.blend) return pack(source);
    return pack(this.blend(source, unpack(stored), uniformColor(this.heap, block + FragmentBlock.blendColor)));
  }

  private writeColor(block: number, offset: number, source: Color): void {
    const { heap } = this;
    const mask = heap.int(block + FragmentBlock.colorMask);
    for (let i = 0; i < this.key.colorPlanes; i++) {
      const address = heap.int(block + FragmentBlock.colorPlanes + 4 * i) + offset;
      const stored = heap.int(address);
      heap.setInt(address, (this.blended(block, source, stored) & mask) | (stored & ~mask));
    }
  }

  private fragment(at: Interpolator, x: number, y: number, witness: Witness | null): boolean {
    const { heap, key } = this;
    const block = heap.int(at.primitive + Primitive.block);
    const offset = pixelOffset(x, y, heap.int(block + FragmentBlock.pitch));
    const depthAddress = heap.int(block + FragmentBlock.depthPlane) + offset;
    const firstPlane = heap.int(block + FragmentBlock.colorPlanes);
    const colorBefore = firstPlane && heap.int(firstPlane + offset);
    const depthStencilBefore = heap.int(depthAddress);
    const depth = key.image === 'depth' ? imageTexel(heap, at) & DEPTH_MAX : at.depth();
    const shading = this.shader.shade(block, at, x, y);
    const reference = heap.int(block + FragmentBlock.alphaReference);

    let rejectedBy: Rejection | null = null;
    if (this.isStippledOut(block, at, x, y)) rejectedBy = 'stipple';
    else if (witness && !contains(witness.scissor, x, y)) rejectedBy = 'scissor';
    else if (key.alphaTest && !compare(key.alphaTest, shading.source[3], reference)) rejectedBy = 'alpha';
    else if (key.depth || key.stencil) rejectedBy = testDepthStencil(heap, key, block, depthAddress, depth);
    if (!rejectedBy) this.writeColor(block, offset, shading.source);

    witness?.report({
      x,
      y,
      primitive: witness.primitive(),
      interpolated: shading.interpolated,
      textures: shading.textures,
      afterColorSum: shading.afterColorSum,
      fog: shading.fog,
      coverage: shading.coverage,
      source: shading.source,
      depth,
      rejectedBy,
      blended: rejectedBy ? null : unpack(this.blended(block, shading.source, colorBefore)),
      colorBefore: unpack(colorBefore),
      colorAfter: unpack(firstPlane && heap.int(firstPlane + offset)),
      depthBefore: depthStencilBefore & DEPTH_MAX,
      depthAfter: heap.int(depthAddress) & DEPTH_MAX,
      stencilBefore: depthStencilBefore >>> 24,
      stencilAfter: heap.int(depthAddress) >>> 24,
    });
    return !rejectedBy;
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
