// Fetches and filters, in floats, the texels that 8-bit arithmetic would spoil. Twin: scalar/texel-filters.ts.

import type { Int, Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { f32x4, gather, i32x4, v128 } from '../../wasm/instructions.js';
import { Level } from '../memory/layout.js';
import { type SamplerKey, storedChannels } from '../pipeline/sampler-key.js';
import { DEPTH_MAX } from '../surface.js';
import { decodeByte } from './color-encoding.js';
import type { Components } from './float-math.js';
import { type LevelFilter, stepAddresses, texelPairs } from './sampler.js';

const { add, sub, mul, div } = f32x4;

/** It gives a vector for each of `channels`. */
export class FloatFilter implements LevelFilter {
  readonly channels: readonly number[];
  readonly parts: number;

  constructor(
    private readonly f: FunctionBuilder,
    private readonly key: SamplerKey,
  ) {
    this.channels = storedChannels(key);
    this.parts = this.channels.length;
  }

  filter(level: Int, addresses: readonly Int[], weights: Components): Components {
    const { f } = this;
    if (weights.length === 0) return this.fetch(level, addresses, (at) => [f.let(gather(at))])[0];
    if (weights.length === 1) {
      const [left, right] = this.fetch(level, addresses, (at) => texelPairs(f, at));
      return this.blend(left, right, weights[0]);
    }
    const inner = weights.slice(0, -1);
    const near = this.filter(level, addresses, inner);
    const further = stepAddresses(f, addresses, level, inner.length === 1 ? Level.rowBytes : Level.layerBytes);
    return this.blend(near, this.filter(level, further, inner), weights[inner.length]);
  }

  /** A texel with a weight of 0 may lie past the image, and hold anything. */
  blend(a: Components, b: Components, weight: Vector): Components {
    const { f } = this;
    const whole = f.let(v128.and(weight, 255));
    const [share, counts] = [f.let(mul(f32x4.fromInts(whole), 1 / 256)), f.let(i32x4.gt(whole, 0))];
    return a.map((from, i) => f.let(add(from, v128.and(mul(sub(b[i], from), share), counts))));
  }

  /** The channels of each texel that `read` gives. */
  private fetch(level: Int, first: readonly Int[], read: (addresses: readonly Int[]) => Components): Components[] {
    const { f, channels } = this;
    const { texels } = this.key;
    if (texels === 'depth')
      return read(first).map((word) => [f.let(div(f32x4.fromInts(v128.and(word, DEPTH_MAX)), DEPTH_MAX))]);
    if (texels === 'srgb') return read(first).map((word) => channels.map((i) => decodeByte(f, true, word, i)));
    let [addresses, plane] = [first, 0];
    const planes = channels.map((channel) => {
      for (; plane < channel; plane++) addresses = stepAddresses(f, addresses, level, Level.planeBytes);
      return read(addresses);
    });
    return planes[0].map((_, texel) => planes.map((words) => words[texel]));
  }
}
