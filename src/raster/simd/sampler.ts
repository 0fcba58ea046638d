// Finding and filtering a quad's texels in one level (OpenGL 1.1, section 3.8). Twin: scalar/sampler.ts.

import type { Int, Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { f32x4, gather, i16x8, i32, i32x4, ints, uniform, uniformInt, v128 } from '../../wasm/instructions.js';
import { keptBytesOf } from '../color-format.js';
import { Level } from '../memory/layout.js';
import { NEAREST_BIAS, type SamplerKey, type WrapKey } from '../pipeline/sampler-key.js';
import { ROUNDER } from '../scalar/float32.js';
import { DEPTH_MAX } from '../surface.js';
import type { Filter } from '../texture.js';
import { compare, type Half, halfOf, joinLanes, lerp, spreadLow } from './color.js';
import type { Components } from './float-math.js';

const { add, sub, mul, div } = f32x4;

/** One vector for each half that the format needs. */
export type TexelHalves = readonly Vector[];

/** Luminance and alpha both lie in the second half, so only colour formats filter the first. */
const halvesOf = ({ format }: SamplerKey): readonly Half[] =>
  format === 'red' || format === 'rg' || format === 'rgb' || format === 'rgba' ? ['rb', 'ga'] : ['ga'];

function wrapped(f: FunctionBuilder, wrap: WrapKey, c: Vector): Vector {
  if (wrap === 'repeat') return f.let(f32x4.max(0, sub(c, f32x4.floor(c))));
  if (wrap !== 'mirror') return c;
  const half = f.let(mul(c, 0.5));
  return f.let(f32x4.max(0, sub(1, f32x4.abs(sub(mul(sub(half, f32x4.floor(half)), 2), 1)))));
}

/** `pick` takes a value for each axis, and gives the major one's. `scale` takes the direction onto the face. */
function majorAxis(f: FunctionBuilder, direction: Components): { pick: (...by: Vector[]) => Vector; scale: Vector } {
  const [ax, ay, az] = direction.map((c) => f.let(f32x4.abs(c)));
  const onX = f.let(v128.and(f32x4.ge(ax, ay), f32x4.ge(ax, az)));
  const onY = f.let(f32x4.ge(ay, az));
  const pick = (...[a, b, c]: Vector[]): Vector => v128.select(onX, a, v128.select(onY, b, c));
  return { pick, scale: f.let(div(0.5, pick(ax, ay, az))) };
}

/** The largest scale of a quad's fragments. `direction` is by axis, then by fragment, and each lane is a quad. */
export function cubeScale(f: FunctionBuilder, [x, y, z]: readonly Components[]): Vector {
  const scales = x.map((_, i) => f32x4.max(0, majorAxis(f, [x[i], y[i], z[i]]).scale));
  return f.let(scales.reduce((a, b) => i32x4.max(a, b)));
}

/** Table 3.19 of OpenGL 1.3. */
function cubeFace(f: FunctionBuilder, [x, y, z]: Components): { st: Components; face: Vector } {
  const { pick, scale } = majorAxis(f, [x, y, z]);
  const negative = f.let(f32x4.lt(pick(x, y, z), 0));
  const signed = (c: Vector): Vector => v128.xor(c, v128.and(negative, 0x80000000));
  const st = [pick(signed(f32x4.neg(z)), x, signed(x)), pick(f32x4.neg(y), signed(z), f32x4.neg(y))];
  const face = f.let(i32x4.sub(pick(ints(0), ints(2), ints(4)), negative));
  return { st: st.map((c) => f.let(add(mul(c, scale), 0.5))), face };
}

/** Of the four texels, row by row. They sum to 256. */
function bilinearWeights(f: FunctionBuilder, s: Vector, t: Vector): Components {
  const both = f.let(i16x8.shrU(i16x8.add(i16x8.mul(s, t), 128), 8));
  const above = f.let(i16x8.sub(t, both));
  return [f.let(i16x8.sub(i16x8.sub(256, s), above)), f.let(i16x8.sub(s, both)), above, both];
}

/** Finds texels in a level. */
export class TexelLocator {
  private readonly coordinates: Components;
  private readonly face: Vector | null;

  constructor(
    private readonly f: FunctionBuilder,
    private readonly key: SamplerKey,
    position: Components,
  ) {
    const cube = key.cube ? cubeFace(f, position) : null;
    this.coordinates = key.wrap.map((wrap, axis) => wrapped(f, wrap, (cube?.st ?? position)[axis]));
    this.face = cube?.face ?? null;
  }

  /** The addresses of the first texels, and along each axis the weight of the next ones. */
  locate(level: Int, filter: Filter): { addresses: Vector; weights: Components } {
    const { f } = this;
    const positions = this.coordinates.map((c, axis) => f.let(this.position(level, filter, c, axis)));
    const weights = filter === 'nearest' ? [] : positions.map((position) => spreadLow(f, v128.and(position, 255)));
    return { addresses: this.addresses(level, positions), weights };
  }

  /** Leaves the padded image's texel in bits 8 to 22, and the weight of the next one below them. */
  private position(level: Int, filter: Filter, c: Vector, axis: number): Vector {
    const wrap = this.key.wrap[axis];
    const limit = uniform(level, Level.limit + 4 * axis);
    const u = mul(c, uniform(level, Level.scale + 4 * axis));
    if (filter === 'nearest') {
      const bounded = wrap === 'border' ? f32x4.clamp(u, -255, limit) : f32x4.clamp(u, 0, sub(limit, 1));
      return add(add(bounded, NEAREST_BIAS), ROUNDER);
    }
    if (wrap === 'border') return add(f32x4.clamp(u, -128, add(limit, 128)), ROUNDER + 128);
    return add(wrap === 'clamp' ? f32x4.clamp(u, 0, limit) : u, ROUNDER + 128);
  }

  private addresses(level: Int, [u, v, w]: Components): Vector {
    const whole = (position: Vector): Vector => v128.and(i32x4.shrU(position, 8), 0x7fff);
    const texels = v ? i32x4.dot(joinLanes(i32x4.shrU(u, 8), i32x4.shl(v, 8)), uniform(level, Level.steps)) : whole(u);
    let bytes = i32x4.add(i32x4.shl(texels, 2), uniform(level, Level.texels));
    if (w) bytes = i32x4.add(bytes, i32x4.mul(whole(w), uniform(level, Level.layerBytes)));
    if (this.face) {
      const entries = this.f.let(i32x4.add(i32x4.shl(this.face, 2), i32x4.splat(i32.add(level, Level.faces))));
      bytes = i32x4.add(bytes, gather(i32x4.lanes(entries)));
    }
    return this.f.let(bytes);
  }
}

/** Weights are in 1/256, in both 16-bit lanes. A filtered texel is `parts` vectors. */
export interface LevelFilter {
  readonly parts: number;
  /** Takes a weight for each axis, or none for the first texel alone. */
  filter(level: Int, addresses: readonly Int[], weights: Components): Components;
  blend(a: Components, b: Components, weight: Vector): Components;
}

/** Moves on by one of the level's strides. */
export function stepAddresses(f: FunctionBuilder, addresses: readonly Int[], level: Int, stride: number): Int[] {
  const bytes = f.let(uniformInt(level, stride));
  return addresses.map((address) => f.let(i32.add(address, bytes)));
}

/** The word at each address, and the one to its right. */
export function texelPairs(f: FunctionBuilder, addresses: readonly Int[]): Components {
  const [low, high] = [0, 2].map((i) => f.let(v128.load64Lane(v128.load64(addresses[i]), 1, addresses[i + 1])));
  return [f.let(i32x4.shuffle(low, high, [0, 2, 4, 6])), f.let(i32x4.shuffle(low, high, [1, 3, 5, 7]))];
}

/** The nearest byte, in all four. For any such x, ⌊x / (2^24 - 1)⌋ is (x + ⌊x / 2^24⌋ + 1) / 2^24. */
function greyOfDepth(f: FunctionBuilder, depth: Vector): Vector {
  const x = f.let(i32x4.add(i32x4.mul(depth, 255), DEPTH_MAX >> 1));
  return i32x4.mul(i32x4.shrU(i32x4.add(i32x4.add(x, i32x4.shrU(x, 24)), 1), 24), 0x01010101);
}

/** Fetches and filters texels in bytes. */
export class TexelFilter implements LevelFilter {
  readonly parts: number;
  private readonly halves: readonly Half[];

  constructor(
    private readonly f: FunctionBuilder,
    private readonly key: SamplerKey,
    private readonly reference: Vector | null,
  ) {
    this.halves = halvesOf(key);
    this.parts = this.halves.length;
  }

  filter(level: Int, addresses: readonly Int[], [s, t, r]: Components): TexelHalves {
    if (!s) return this.split(gather(addresses));
    if (!t) {
      const [left, right] = this.pairs(addresses);
      return this.blend(left, right, s);
    }
    const weights = bilinearWeights(this.f, s, t);
    const front = this.bilinear(level, addresses, weights);
    return r
      ? this.blend(front, this.bilinear(level, stepAddresses(this.f, addresses, level, Level.layerBytes), weights), r)
      : front;
  }

  blend(a: TexelHalves, b: TexelHalves, weight: Vector): TexelHalves {
    return a.map((half, i) => lerp(this.f, half, b[i], weight));
  }

  private pairs(addresses: readonly Int[]): TexelHalves[] {
    return texelPairs(this.f, addresses).map((texels) => this.split(texels));
  }

  private bilinear(level: Int, addresses: readonly Int[], weights: Components): TexelHalves {
    const corners = [...this.pairs(addresses), ...this.pairs(stepAddresses(this.f, addresses, level, Level.rowBytes))];
    return this.halves.map((_, half) => {
      const [a, b, c, d] = corners.map((corner, i) => i16x8.mul(corner[half], weights[i]));
      return this.f.let(i16x8.shrU(i16x8.add(i16x8.add(i16x8.add(a, 128), b), i16x8.add(c, d)), 8));
    });
  }

  private split(fetched: Vector): TexelHalves {
    const bound = this.f.let(this.key.texels === 'depth' ? this.depthAsColor(fetched) : fetched);
    return this.halves.map((half) => halfOf(bound, half));
  }

  private depthAsColor(fetched: Vector): Vector {
    const { f, reference } = this;
    const { compare: func, format } = this.key;
    const depth = v128.and(fetched, DEPTH_MAX);
    const grey = func && reference ? compare(func, reference, depth) : greyOfDepth(f, depth);
    const { own, fromRed, ones } = keptBytesOf(format);
    return v128.or(v128.and(grey, own | Math.imul(fromRed, 255)), ones);
  }
}
