// Texture sampling for a quad (OpenGL 1.1, section 3.8). Twin: scalar/sampler.ts.

import { type Int, invariant, type Vector } from '../../wasm/code.js';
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
import { defineFunction, integers, type WasmFunction } from '../../wasm/module.js';
import { Level, QuadSlot, TextureTable, UnitBlock } from '../memory/layout.js';
import { kernelName } from '../pipeline/kernel-name.js';
import { NEAREST_BIAS, needsLod, type SamplerKey, type WrapKey } from '../pipeline/sampler-key.js';
import { ROUNDER } from '../scalar/float32.js';
import { DEPTH_MAX } from '../surface.js';
import type { Filter } from '../texture.js';
import { compare, type Half, halfOf, joinLanes, lerp, spreadLow, toDepth } from './color.js';
import type { Components } from './float-math.js';
import { type Footprint, footprintOf, levelOfDetail, squaredSteps } from './footprint.js';
import { forEachEntry, getAll, type QueuedQuads, type QueueEntry, setAll, setColor } from './quad-queue.js';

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

/** The addresses of the first texels, and along each axis the weight of the next ones. */
interface Place {
  readonly addresses: readonly Int[];
  readonly weights: Components;
}

/** Finds texels in a level. */
class Locator {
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

  /** A `Place`, with its addresses in one vector. */
  locate(level: Int, filter: Filter): Components {
    const { f } = this;
    const positions = this.coordinates.map((c, axis) => f.let(this.position(level, filter, c, axis)));
    const weights = filter === 'nearest' ? [] : positions.map((position) => spreadLow(f, v128.and(position, 255)));
    return [this.addresses(level, positions), ...weights];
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

/** Fetches and filters texels. */
class Sampler {
  /** Luminance and alpha both lie in the second half, so only colour formats filter the first. */
  readonly halves: readonly Half[];

  constructor(
    private readonly f: FunctionBuilder,
    private readonly key: SamplerKey,
    private readonly reference: Vector | null,
  ) {
    this.halves = key.format === 'rgb' || key.format === 'rgba' ? ['rb', 'ga'] : ['ga'];
  }

  filter(level: Int, { addresses, weights: [s, t, r] }: Place): Texels {
    if (!s) return this.split(gather(addresses));
    if (!t) {
      const [left, right] = this.pairs(addresses);
      return this.blend(left, right, s);
    }
    const weights = bilinearWeights(this.f, s, t);
    const front = this.bilinear(level, addresses, weights);
    return r
      ? this.blend(front, this.bilinear(level, this.step(addresses, level, Level.layerBytes), weights), r)
      : front;
  }

  blend(a: Texels, b: Texels, weight: Vector): Texels {
    return a.map((half, i) => lerp(this.f, half, b[i], weight));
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

/** Which levels a quad is sampled from. Without a level of detail, that is the base level. */
interface LevelChoice {
  readonly level: Int;
  /** Of the next level, in 1/256. */
  readonly fraction: Int | null;
  readonly lod: Int | null;
}

function chooseLevels(f: FunctionBuilder, key: SamplerKey, table: Int, lod: Int, entry: QueueEntry): void {
  if (key.magFilter !== key.minFilter) entry.setInt(QuadSlot.levels, 2, lod);
  if (!key.mipFilter) return;
  const last = f.let(uniformInt(table, TextureTable.lastLevel));
  const positive = f.let(i32.max(lod, 0));
  const wanted = f.let(i32.shr(key.mipFilter === 'nearest' ? i32.add(positive, 128) : positive, 8));
  const level = i32.add(within(table, TextureTable.levels), i32.mul(i32.min(wanted, last), Level.bytes));
  entry.setInt(QuadSlot.levels, 0, level);
  if (key.mipFilter === 'linear')
    entry.setInt(QuadSlot.levels, 1, select(i32.lt(wanted, last), i32.and(positive, 255), 0));
}

const chosenLevels = (key: SamplerKey, table: Int, entry: QueueEntry): LevelChoice => ({
  level: key.mipFilter ? entry.int(QuadSlot.levels, 0) : within(table, TextureTable.levels),
  fraction: key.mipFilter === 'linear' ? entry.int(QuadSlot.levels, 1) : null,
  lod: key.magFilter !== key.minFilter ? entry.int(QuadSlot.levels, 2) : null,
});

/** `weight` is null for the first level. */
type LevelVisitor = (level: Int, filter: Filter, weight: Int | null) => void;

function forEachLevel(f: FunctionBuilder, key: SamplerKey, choice: LevelChoice, visit: LevelVisitor): void {
  const { level, fraction, lod } = choice;
  const minify = (): void => visit(level, key.minFilter, null);
  if (lod) f.if(i32.gt(lod, 0), minify, () => visit(level, key.magFilter, null));
  else minify();
  if (fraction) f.if(fraction, () => visit(f.let(i32.add(level, Level.bytes)), key.minFilter, fraction));
}

function sampleLevels(
  f: FunctionBuilder,
  key: SamplerKey,
  sampler: Sampler,
  choice: LevelChoice,
  placeIn: (...visited: Parameters<LevelVisitor>) => Place,
): Texels {
  const result = sampler.halves.map(() => f.declare('v128'));
  forEachLevel(f, key, choice, (level, filter, weight) => {
    let texels = sampler.filter(level, placeIn(level, filter, weight));
    if (weight) texels = sampler.blend(result, texels, f.let(i32x4.splat(i32.mul(weight, 0x10001))));
    for (const [i, half] of texels.entries()) f.set(result[i], half);
  });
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

/** Emits the loops that take one unit's queued coordinates to its texels. */
class SamplingStages {
  private readonly table: Int;

  constructor(
    private readonly f: FunctionBuilder,
    private readonly key: SamplerKey,
    private readonly unit: Int,
    private readonly slot: number,
    private readonly quads: QueuedQuads,
  ) {
    this.table = uniformInt(unit, UnitBlock.texture);
  }

  measure(): void {
    const { f, key, table } = this;
    forEachEntry(f, this.quads, (entry) => {
      const position = this.positionOf(entry);
      const squares = squaredSteps(f, table, position, key.cube ? cubeFace(f, position).scale : null);
      const footprint = key.anisotropic ? footprintOf(f, table, squares, position) : null;
      if (footprint) setAll(entry, QuadSlot.footprint, [footprint.count, ...footprint.step]);
      if (needsLod(key)) chooseLevels(f, key, table, levelOfDetail(f, table, this.unit, squares, footprint), entry);
    });
  }

  /** Returns whether any fragment lies between texels. */
  locate(): Int {
    const { f, key } = this;
    const between = f.let(ints(0));
    forEachEntry(f, this.quads, (entry) => {
      const locator = new Locator(f, key, this.positionOf(entry));
      forEachLevel(f, key, chosenLevels(key, this.table, entry), (level, filter, weight) => {
        const place = locator.locate(level, filter);
        setAll(entry, placeSlot(weight), place);
        for (const along of place.slice(1)) f.set(between, v128.or(between, along));
      });
    });
    return v128.any(between);
  }

  /** Without `weighted`, a fragment takes its first texel alone. */
  filter(weighted: boolean): void {
    const { f, key } = this;
    this.sampleEach((entry, sampler) =>
      sampleLevels(f, key, sampler, chosenLevels(key, this.table, entry), (_, filter, weight) => ({
        addresses: [0, 1, 2, 3].map((lane) => entry.int(placeSlot(weight), lane)),
        weights: getAll(entry, placeSlot(weight) + 1, weighted && filter === 'linear' ? key.wrap.length : 0),
      })),
    );
  }

  filterAlongFootprints(): void {
    const { f, key } = this;
    this.sampleEach((entry, sampler) => {
      const centre = this.positionOf(entry);
      const [count, ...step] = getAll(entry, QuadSlot.footprint, 1 + centre.length);
      const choice = chosenLevels(key, this.table, entry);
      return sampleAlong(f, { count, step }, centre, (position) => {
        const locator = new Locator(f, key, position);
        return sampleLevels(f, key, sampler, choice, (level, filter) => {
          const [addresses, ...weights] = locator.locate(level, filter);
          return { addresses: i32x4.lanes(addresses).map((address) => f.let(address)), weights };
        });
      });
    });
  }

  private positionOf(entry: QueueEntry): Components {
    return getAll(entry, this.slot, this.key.cube ? 3 : this.key.wrap.length);
  }

  private sampleEach(sample: (entry: QueueEntry, sampler: Sampler) => Texels): void {
    const { f, key, slot } = this;
    forEachEntry(f, this.quads, (entry) => {
      const reference = key.compare ? toDepth(f, mul(entry.get(slot + 2), DEPTH_MAX)) : null;
      const texels = sample(entry, new Sampler(f, key, reference));
      const ga = f.let(texels[texels.length - 1]);
      setColor(entry, slot, { rb: texels.length === 2 ? texels[0] : spreadLow(f, ga), ga });
    });
  }
}

const placeSlot = (weight: Int | null): number => QuadSlot.places + (weight ? 4 : 0);

/** Takes a unit's block and the queue's two ends, and replaces the coordinates in `slot` with texels. */
export const samplingStage = (key: SamplerKey, slot: number): WasmFunction =>
  defineFunction(kernelName('sample', key), integers(3), 'i32', (f, unit, first, end) => {
    const stages = new SamplingStages(f, key, invariant(unit), slot, { first, end });
    if (needsLod(key) || key.anisotropic) stages.measure();
    if (key.anisotropic) {
      stages.filterAlongFootprints();
      return 0;
    }
    const between = stages.locate();
    // A picture drawn at its own size has every fragment on a texel's centre.
    const onCentres = (): void => stages.filter(false);
    if (key.magFilter === 'linear') f.if(between, () => stages.filter(true), onCentres);
    else stages.filter(true);
    return 0;
  });
