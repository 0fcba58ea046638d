// Fetching and filtering the texels around one position: in bytes, or in floats.
import { CHANNELS, keepBytes, keptBytesOf } from '../color-format.js';
import type { Heap } from '../memory/heap.js';
import { Level } from '../memory/layout.js';
import type { SamplerKey } from '../pipeline/sampler-key.js';
import { DEPTH_MAX } from '../surface.js';
import { channel, compare, lerpPixels } from './color.js';
import { decodeByte } from './color-encoding.js';
import { add, clamp, div, mul, round, sub } from './float32.js';

/** Weights are in 1/256. */
export interface ScalarFilter<Texel> {
  /** `axes` of the weights count: none for the nearest texel. */
  filter(level: number, address: number, weights: Int32Array, axes: number): Texel;
  blend(a: Texel, b: Texel, weight: number): Texel;
}

export const axisStep = (heap: Heap, level: number, axis: number): number =>
  axis === 0 ? 4 : heap.int(level + (axis === 1 ? Level.rowBytes : Level.layerBytes));

/** It gives a packed pixel. */
export class ScalarByteFilter implements ScalarFilter<number> {
  readonly blend = lerpPixels;
  private reference = 0;

  constructor(
    private readonly heap: Heap,
    private readonly key: SamplerKey,
  ) {}

  compareWith(depth: number): void {
    this.reference = round(clamp(mul(depth, DEPTH_MAX), 0, DEPTH_MAX));
  }

  filter(level: number, address: number, weights: Int32Array, axes: number): number {
    if (axes === 0) return this.fetch(address);
    if (axes === 1) return lerpPixels(this.fetch(address), this.fetch(address + 4), weights[0]);
    const front = this.bilinear(level, address, weights[0], weights[1]);
    if (axes === 2) return front;
    return lerpPixels(
      front,
      this.bilinear(level, address + axisStep(this.heap, level, 2), weights[0], weights[1]),
      weights[2],
    );
  }

  private bilinear(level: number, address: number, s: number, t: number): number {
    const both = (s * t + 128) >> 8;
    const above = address + axisStep(this.heap, level, 1);
    const t00 = this.fetch(address);
    const t10 = this.fetch(address + 4);
    const t01 = this.fetch(above);
    const t11 = this.fetch(above + 4);
    let pixel = 0;
    for (let i = 0; i < 4; i++) {
      const lower = channel(t00, i) * (256 - s - t + both) + channel(t10, i) * (s - both);
      pixel |= ((lower + channel(t01, i) * (t - both) + channel(t11, i) * both + 128) >> 8) << (8 * i);
    }
    return pixel;
  }

  private fetch(address: number): number {
    const { compare: func, format, texels } = this.key;
    const texel = this.heap.int(address);
    if (texels !== 'depth') return texel;
    const depth = texel & DEPTH_MAX;
    const grey = func ? 255 * Number(compare(func, this.reference, depth)) : round((depth * 255) / DEPTH_MAX);
    return keepBytes(keptBytesOf(format), Math.imul(grey, 0x01010101));
  }
}

/** It gives red to alpha as they are stored, and a depth in all four. */
export class ScalarFloatFilter implements ScalarFilter<number[]> {
  constructor(
    private readonly heap: Heap,
    private readonly key: SamplerKey,
  ) {}

  filter(level: number, address: number, weights: Int32Array, axes: number): number[] {
    if (axes === 0) return CHANNELS.map((i) => this.fetch(level, address, i));
    const axis = axes - 1;
    const further = address + axisStep(this.heap, level, axis);
    return this.blend(
      this.filter(level, address, weights, axis),
      this.filter(level, further, weights, axis),
      weights[axis],
    );
  }

  blend(a: number[], b: number[], weight: number): number[] {
    return a.map((from, i) => add(from, weight === 0 ? 0 : mul(sub(b[i], from), weight / 256)));
  }

  private fetch(level: number, address: number, index: number): number {
    const { heap } = this;
    const { texels } = this.key;
    if (texels === 'depth') return div(heap.int(address) & DEPTH_MAX, DEPTH_MAX);
    if (texels === 'srgb') return decodeByte(true, heap.int(address), index);
    return heap.f32[(address + index * heap.int(level + Level.planeBytes)) >>> 2];
  }
}
