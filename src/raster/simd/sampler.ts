// Texture sampling for a quad (OpenGL 1.1, section 3.8). Twin: scalar/sampler.ts.

import type { Int, Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import {
  f32x4,
  floats,
  gather,
  i16x8,
  i32,
  i32x4,
  ints,
  select,
  uniform,
  uniformInt,
  v128,
  within,
} from '../../wasm/instructions.js';
import { Level, TextureTable, UnitBlock } from '../memory/layout.js';
import { NEAREST_BIAS, needsLod, type SamplerKey, type WrapKey } from '../pipeline/sampler-key.js';
import { ROUNDER } from '../scalar/float32.js';
import { DEPTH_MAX } from '../surface.js';
import type { Filter } from '../texture.js';
import { compare, type Half, halfOf, joinLanes, lerp, type QuadColor, spreadLow, toDepth } from './color.js';
import type { Components } from './float-math.js';
import { type Footprint, footprintOf, levelOfDetail, squaredSteps } from './footprint.js';

const { add, sub, mul, div } = f32x4;

/** One vector for each half that the format needs. */
type Texels = readonly Vector[];

function wrapped(f: FunctionBuilder, wrap: WrapKey, c: Vector): Vector {
  if (wrap === 'repeat') return f.let(f32x4.max(0, sub(c, f32x4.floor(c))));
  if (wrap !== 'mirror') return c;
  const half = f.let(mul(c, 0.5));
  return f.let(f32x4.max(0, sub(1, f32x4.abs(sub(mul(sub(half, f32x4.floor(half)), 2), 1)))));
}

/** Of four floats that are not negative, in every lane. */
function largest(f: FunctionBuilder, lanes: Vector): Vector {
  const four = f.let(lanes);
  const two = f.let(i32x4.max(four, i32x4.shuffle(four, four, [2, 3, 0, 1])));
  return f.let(i32x4.max(two, i32x4.shuffle(two, two, [1, 0, 3, 2])));
}

/** Table 3.19 of OpenGL 1.3. `scale` takes a step of the direction to a step on the face: the quad's largest. */
function cubeFace(f: FunctionBuilder, [x, y, z]: Components): { st: Components; face: Vector; scale: Vector } {
  const [ax, ay, az] = [x, y, z].map((c) => f.let(f32x4.abs(c)));
  const onX = f.let(v128.and(f32x4.ge(ax, ay), f32x4.ge(ax, az)));
  const onY = f.let(f32x4.ge(ay, az));
  const pick = (a: Vector, b: Vector, c: Vector): Vector => v128.select(onX, a, v128.select(onY, b, c));
  const negative = f.let(f32x4.lt(pick(x, y, z), 0));
  const signed = (c: Vector): Vector => v128.xor(c, v128.and(negative, 0x80000000));
  const scale = f.let(div(0.5, pick(ax, ay, az)));
  const st = [pick(signed(f32x4.neg(z)), x, signed(x)), pick(f32x4.neg(y), signed(z), f32x4.neg(y))];
  const face = f.let(i32x4.sub(pick(ints(0), ints(2), ints(4)), negative));
  return { st: st.map((c) => f.let(add(mul(c, scale), 0.5))), face, scale: largest(f, f32x4.max(0, scale)) };
}

/** Of the four texels, row by row. They sum to 256. */
function bilinearWeights(f: FunctionBuilder, s: Vector, t: Vector): Components {
  const both = f.let(i16x8.shrU(i16x8.add(i16x8.mul(s, t), 128), 8));
  const above = f.let(i16x8.sub(t, both));
  return [f.let(i16x8.sub(i16x8.sub(256, s), above)), f.let(i16x8.sub(s, both)), above, both];
}

class Sampler {
  /** Luminance and alpha both lie in the second half, so only colour formats filter the first. */
  readonly halves: readonly Half[];

  constructor(
    private readonly f: FunctionBuilder,
    private readonly key: SamplerKey,
    private readonly coordinates: Components,
    private readonly face: Vector | null,
    private readonly reference: Vector | null,
  ) {
    this.halves = key.format === 'rgb' || key.format === 'rgba' ? ['rb', 'ga'] : ['ga'];
  }

  level(level: Int, filter: Filter): Texels {
    const { f } = this;
    const positions = this.coordinates.map((c, axis) => f.let(this.position(level, filter, c, axis)));
    const addresses = this.addresses(level, positions);
    if (filter === 'nearest') return this.split(gather(addresses));
    const [s, t, r] = positions.map((position) => spreadLow(f, v128.and(position, 255)));
    if (!t) {
      const [left, right] = this.pairs(addresses);
      return this.blend(left, right, s);
    }
    const weights = bilinearWeights(f, s, t);
    const front = this.bilinear(level, addresses, weights);
    return r
      ? this.blend(front, this.bilinear(level, this.step(addresses, level, Level.layerBytes), weights), r)
      : front;
  }

  blend(a: Texels, b: Texels, weight: Vector): Texels {
    return a.map((half, i) => lerp(this.f, half, b[i], weight));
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

  private addresses(level: Int, [u, v, w]: Components): Int[] {
    const whole = (position: Vector): Vector => v128.and(i32x4.shrU(position, 8), 0x7fff);
    const texels = v ? i32x4.dot(joinLanes(i32x4.shrU(u, 8), i32x4.shl(v, 8)), uniform(level, Level.steps)) : whole(u);
    let bytes = i32x4.add(i32x4.shl(texels, 2), uniform(level, Level.texels));
    if (w) bytes = i32x4.add(bytes, i32x4.mul(whole(w), uniform(level, Level.layerBytes)));
    if (this.face) {
      const entries = this.f.let(i32x4.add(i32x4.shl(this.face, 2), i32x4.splat(i32.add(level, Level.faces))));
      bytes = i32x4.add(bytes, gather(i32x4.lanes(entries)));
    }
    return i32x4.lanes(this.f.let(bytes)).map((address) => this.f.let(address));
  }

  private step(addresses: readonly Int[], level: Int, stride: number): Int[] {
    const bytes = this.f.let(uniformInt(level, stride));
    return addresses.map((address) => this.f.let(i32.add(address, bytes)));
  }

  /** The texel at each address, and the one to its right. */
  private pairs(addresses: readonly Int[]): Texels[] {
    const [low, high] = [0, 2].map((i) => this.f.let(v128.load64Lane(v128.load64(addresses[i]), 1, addresses[i + 1])));
    return [this.split(i32x4.shuffle(low, high, [0, 2, 4, 6])), this.split(i32x4.shuffle(low, high, [1, 3, 5, 7]))];
  }

  private bilinear(level: Int, addresses: readonly Int[], weights: Components): Texels {
    const corners = [...this.pairs(addresses), ...this.pairs(this.step(addresses, level, Level.rowBytes))];
    return this.halves.map((_, half) => {
      const [a, b, c, d] = corners.map((corner, i) => i16x8.mul(corner[half], weights[i]));
      return this.f.let(i16x8.shrU(i16x8.add(i16x8.add(i16x8.add(a, 128), b), i16x8.add(c, d)), 8));
    });
  }

  private split(fetched: Vector): Texels {
    const { compare: func, format } = this.key;
    let texels = fetched;
    if (func && this.reference) {
      texels = compare(func, this.reference, fetched);
      if (format === 'alpha') texels = v128.and(texels, 0xff000000);
      if (format === 'luminance') texels = v128.or(texels, 0xff000000);
    }
    const bound = this.f.let(texels);
    return this.halves.map((half) => halfOf(bound, half));
  }
}

function sampleLevels(f: FunctionBuilder, key: SamplerKey, sampler: Sampler, table: Int, lod: Int): Texels {
  const result = sampler.halves.map(() => f.declare('v128'));
  const keep = (texels: Texels): void => {
    for (const [i, half] of texels.entries()) f.set(result[i], half);
  };
  const base = within(table, TextureTable.levels);
  const minify = (): void => {
    if (!key.mipFilter) {
      keep(sampler.level(base, key.minFilter));
      return;
    }
    const last = f.let(uniformInt(table, TextureTable.lastLevel));
    const positive = f.let(i32.max(lod, 0));
    const wanted = f.let(i32.shr(key.mipFilter === 'nearest' ? i32.add(positive, 128) : positive, 8));
    const level = f.let(i32.add(base, i32.mul(i32.min(wanted, last), Level.bytes)));
    keep(sampler.level(level, key.minFilter));
    if (key.mipFilter === 'nearest') return;
    const fraction = f.let(select(i32.lt(wanted, last), i32.and(positive, 255), 0));
    f.if(fraction, () => {
      const next = sampler.level(f.let(i32.add(level, Level.bytes)), key.minFilter);
      keep(sampler.blend(result, next, f.let(i32x4.splat(i32.mul(fraction, 0x10001)))));
    });
  };
  if (key.magFilter === key.minFilter) minify();
  else f.if(i32.gt(lod, 0), minify, () => keep(sampler.level(base, key.magFilter)));
  return result;
}

/** EXT_texture_filter_anisotropic: the mean of `count` samples at i/(count + 1) - ½ of the step, for i from 1. */
function sampleAlong(
  f: FunctionBuilder,
  { count, step }: Footprint,
  centre: Components,
  sampleAt: (position: Components) => Texels,
): Texels {
  const samples = f.let(i32x4.lane(i32x4.fromFloats(count), 0));
  const spacing = f.let(div(1, add(count, 1)));
  const i = f.let(floats(1));
  const sums = [f.let(ints(0)), f.let(ints(0))];
  let halves = 0;
  f.doWhile(v128.any(f32x4.le(i, count)), () => {
    const offset = f.let(sub(mul(i, spacing), 0.5));
    const texels = sampleAt(centre.map((c, axis) => f.let(add(c, mul(step[axis], offset)))));
    halves = texels.length;
    for (const [half, texel] of texels.entries()) f.set(sums[half], i16x8.add(sums[half], texel));
    f.set(i, add(i, 1));
  });
  const share = f.let(i32x4.splat(i32.mul(i32.divU(0x7fff, samples), 0x10001)));
  return sums.slice(0, halves).map((sum) => i16x8.mulFraction(sum, share));
}

export function sample(f: FunctionBuilder, key: SamplerKey, unit: Int, given: Components): QuadColor {
  const table = uniformInt(unit, UnitBlock.texture);
  const varying = key.cube ? given : given.slice(0, key.wrap.length);
  const cube = key.cube ? cubeFace(f, given) : null;
  const reference = key.compare ? toDepth(f, mul(given[2], DEPTH_MAX)) : null;
  const squares = needsLod(key) || key.anisotropic ? squaredSteps(f, table, varying, cube?.scale ?? null) : null;
  const footprint = squares && key.anisotropic ? footprintOf(f, table, squares, varying) : null;
  const lod = squares && needsLod(key) ? levelOfDetail(f, table, unit, squares, footprint) : null;
  const sampleAt = (position: Components): Texels => {
    const on = cube && position !== varying ? cubeFace(f, position) : cube;
    const coordinates = key.wrap.map((wrap, axis) => wrapped(f, wrap, (on?.st ?? position)[axis]));
    const sampler = new Sampler(f, key, coordinates, on?.face ?? null, reference);
    if (lod) return sampleLevels(f, key, sampler, table, lod);
    return sampler.level(within(table, TextureTable.levels), key.minFilter);
  };
  const texels = footprint ? sampleAlong(f, footprint, varying, sampleAt) : sampleAt(varying);
  const ga = f.let(texels[texels.length - 1]);
  return { rb: texels.length === 2 ? f.let(texels[0]) : spreadLow(f, ga), ga };
}
