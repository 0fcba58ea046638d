// Emits a shader's texture look-ups, for four lanes at once. Twin: scalar-lookup.ts.
import type { TextureLookup } from '../../shader/ir.js';
import { type Int, invariant, type Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import {
  f32x4,
  floats,
  i32,
  i32x4,
  ints,
  select,
  uniform,
  uniformInt,
  v128,
  vectorGlobal,
  within,
} from '../../wasm/instructions.js';
import { defineFunction, type WasmFunction } from '../../wasm/module.js';
import { CHANNELS } from '../color-format.js';
import { Level, SUBPIXELS, TextureTable, UnitBlock } from '../memory/layout.js';
import { MAX_LOD } from '../pipeline/fragment-block.js';
import { kernelName } from '../pipeline/kernel-name.js';
import { needsLod, resultChannels, storedChannels } from '../pipeline/sampler-key.js';
import { pack, toDepth } from '../simd/color.js';
import { decodeLinearByte, pickChannels } from '../simd/color-encoding.js';
import { FloatFilter } from '../simd/float-filter.js';
import { type Components, lane, largestLane } from '../simd/float-math.js';
import { biasedLod, type Footprint, footprintLod, footprintOf, squaredSteps } from '../simd/footprint.js';
import { cubeScale, type LevelFilter, TexelFilter, TexelLocator } from '../simd/sampler.js';
import { DEPTH_MAX } from '../surface.js';
import type { Filter } from '../texture.js';
import {
  type BoundSampler,
  type LookupKey,
  type LookupOperands,
  looksUpFloats,
  lookupKeyOf,
  operandsOf,
} from './lookup-key.js';

const { add, sub, mul, div } = f32x4;

const fixedLod = (lod: Vector): Vector =>
  i32x4.fromFloats(f32x4.nearest(mul(f32x4.clamp(lod, -MAX_LOD, MAX_LOD), SUBPIXELS)));

/** Whether the result is one vector of packed pixels, and not a vector for each stored channel. */
const givesPixels = ({ sampler }: LookupKey): boolean => !looksUpFloats(sampler) && !sampler.anisotropic;

class LookupEmitter {
  private readonly table: Int;
  private readonly filter: LevelFilter;

  constructor(
    private readonly f: FunctionBuilder,
    private readonly key: LookupKey,
    private readonly unit: Int,
    private readonly operands: LookupOperands<Vector>,
  ) {
    const [reference] = operands.reference;
    this.table = uniformInt(unit, UnitBlock.texture);
    this.filter = looksUpFloats(key.sampler)
      ? new FloatFilter(f, key.sampler)
      : new TexelFilter(f, key.sampler, reference ? toDepth(f, mul(reference, DEPTH_MAX)) : null);
  }

  run(): Components {
    const { f, key, operands } = this;
    if (key.level === 'fetch') return this.joined(this.fetch());
    const { lod, footprint } = this.measure();
    const sampleAt = (position: Components): Components => {
      const locate = this.locator(position);
      if (!lod) return this.joined(this.atLevel(this.levelAddress(null), key.sampler.magFilter, locate));
      if (key.level === 'quad') return this.joined(this.atLod(f.let(i32x4.lane(lod, 0)), locate));
      return this.joined(this.forEachDistinct(lod, (each) => this.atLod(each, locate)));
    };
    return footprint ? this.meanAlong(footprint, sampleAt) : sampleAt(operands.position);
  }

  /** Packs the halves of bytes. A single half has luminance in green. */
  private joined(parts: Components): Components {
    return looksUpFloats(this.key.sampler) ? parts : [this.f.let(pack({ rb: parts[0], ga: parts[parts.length - 1] }))];
  }

  /** By axis, the steps across and down the window. Where nothing tells the two apart, they share a vector. */
  private steps(): Components[] {
    const { f, key } = this;
    const { position, dx, dy } = this.operands;
    if (key.level === 'gradients') return dx.map((across, axis) => [across, dy[axis]]);
    const step = (c: Vector, to: number[]): Vector => f.let(sub(i32x4.shuffle(c, c, to), lane(c, 2)));
    const ways = key.sampler.anisotropic
      ? [
          [3, 3, 3, 3],
          [0, 0, 0, 0],
        ]
      : [[3, 0, 3, 0]];
    return position.map((c) => ways.map((to) => step(c, to)));
  }

  private measure(): { lod: Vector | null; footprint: Footprint | null } {
    const { f, key, table, unit } = this;
    const { position, lod: given } = this.operands;
    if (key.level === 'none') return { lod: null, footprint: null };
    if (key.level === 'explicit') return { lod: biasedLod(f, table, unit, fixedLod(given[0])), footprint: null };
    const steps = this.steps();
    const scales = key.sampler.cube
      ? cubeScale(
          f,
          position.map((c) => [c]),
        )
      : null;
    const scale = scales && key.level !== 'gradients' ? f.let(i32x4.splat(largestLane(f, scales))) : scales;
    const [across, down = i32x4.shuffle(across, across, [1, 0, 3, 2])] = squaredSteps(f, table, steps, scale);
    const footprint = key.sampler.anisotropic ? footprintOf(f, table, [across, down], steps) : null;
    if (!needsLod(key.sampler)) return { lod: null, footprint };
    const lod = footprintLod([across, down], footprint);
    return { lod: biasedLod(f, table, unit, given[0] ? i32x4.add(lod, fixedLod(given[0])) : lod), footprint };
  }

  /** EXT_texture_filter_anisotropic: the mean of N samples at i/(N + 1) - ½ of the step, for i from 1. */
  private meanAlong({ count, step }: Footprint, sampleAt: (position: Components) => Components): Components {
    const { f, key, operands } = this;
    const channels = storedChannels(key.sampler);
    const sums = channels.map(() => f.let(floats(0)));
    const [i, spacing, steps] = [f.let(floats(1)), f.let(div(1, add(count, 1))), step.map((along) => f.let(along))];
    f.doWhile(v128.any(f32x4.le(i, count)), () => {
      const offset = f.let(sub(mul(i, spacing), 0.5));
      const texels = sampleAt(operands.position.map((c, axis) => f.let(add(c, mul(steps[axis], offset)))));
      const counts = f.let(f32x4.le(i, count));
      for (const [k, sum] of sums.entries()) {
        const value = looksUpFloats(key.sampler) ? texels[k] : decodeLinearByte(texels[0], channels[k]);
        f.set(sum, add(sum, v128.and(value, counts)));
      }
      f.set(i, add(i, 1));
    });
    return sums.map((sum) => f.let(div(sum, count)));
  }

  /** Samples all lanes once for each different value, and each lane keeps its own. Mostly there is one. */
  private forEachDistinct(values: Vector, sample: (value: Int) => Components): Components {
    const { f } = this;
    const done = ints(0x80000000);
    const [left, result] = [f.let(values), this.declareResult()];
    f.doWhile(v128.any(v128.xor(left, done)), () => {
      const value = largestLane(f, left);
      const same = f.let(i32x4.eq(left, i32x4.splat(value)));
      for (const [i, part] of sample(value).entries()) f.set(result[i], v128.select(same, part, result[i]));
      f.set(left, v128.select(same, done, left));
    });
    return result;
  }

  private declareResult(): ReturnType<typeof this.f.declare<'v128'>>[] {
    return Array.from({ length: this.filter.parts }, () => this.f.declare('v128'));
  }

  private levelAddress(index: Int | null): Int {
    const base = within(this.table, TextureTable.levels);
    return index ? this.f.let(i32.add(base, i32.mul(index, Level.bytes))) : base;
  }

  /** An offset is in a level's own texels, and comes before wrapping. */
  private locator(position: Components): (level: Int) => TexelLocator {
    const { f, key, operands } = this;
    if (!key.offset) {
      const locator = new TexelLocator(f, key.sampler, position);
      return () => locator;
    }
    const moved = (level: Int, c: Vector, axis: number): Vector =>
      f.let(add(c, div(mul(operands.offset[axis], SUBPIXELS), uniform(level, Level.scale + 4 * axis))));
    return (level) =>
      new TexelLocator(
        f,
        key.sampler,
        position.map((c, axis) => moved(level, c, axis)),
      );
  }

  private atLevel(level: Int, filter: Filter, locate: (level: Int) => TexelLocator): Components {
    const { addresses, weights } = locate(level).locate(level, filter);
    return this.filter.filter(
      level,
      i32x4.lanes(addresses).map((address) => this.f.let(address)),
      weights,
    );
  }

  private atLod(lod: Int, locate: (level: Int) => TexelLocator): Components {
    const { f } = this;
    const { magFilter, minFilter, mipFilter } = this.key.sampler;
    const result = this.declareResult();
    const take = (parts: Components): void => {
      for (const [i, part] of parts.entries()) f.set(result[i], part);
    };
    const inBase = (filter: Filter) => (): void => take(this.atLevel(this.levelAddress(null), filter, locate));
    const inMipmaps = (): void => {
      const last = uniformInt(this.table, TextureTable.lastLevel);
      const positive = f.let(i32.max(lod, 0));
      const wanted = f.let(i32.shr(mipFilter === 'nearest' ? i32.add(positive, 128) : positive, 8));
      const level = this.levelAddress(i32.min(wanted, last));
      take(this.atLevel(level, minFilter, locate));
      if (mipFilter === 'nearest') return;
      const fraction = f.let(select(i32.lt(wanted, last), i32.and(positive, 255), 0));
      f.if(fraction, () => {
        const second = this.atLevel(f.let(i32.add(level, Level.bytes)), minFilter, locate);
        take(this.filter.blend(result, second, f.let(i32x4.splat(i32.mul(fraction, 0x10001)))));
      });
    };
    const minify = mipFilter ? inMipmaps : inBase(minFilter);
    if (magFilter === minFilter) minify();
    else f.if(i32.gt(lod, 0), minify, inBase(magFilter));
    return result;
  }

  /** What lies outside the texture is 0. */
  private fetch(): Components {
    const { f } = this;
    const { position, lod, offset } = this.operands;
    const index = f.let(i32x4.min(i32x4.max(lod[0], 0), uniform(this.table, TextureTable.lastLevel)));
    const texel = position.map((c, axis) => (offset[axis] ? f.let(i32x4.add(c, i32x4.fromFloats(offset[axis]))) : c));
    return this.forEachDistinct(index, (each) => {
      const level = this.levelAddress(each);
      const isInside = (c: Vector, axis: number): Vector =>
        v128.and(i32x4.ge(c, 0), i32x4.lt(c, i32x4.fromFloats(levelSize(level, axis))));
      const inside = f.let(texel.map(isInside).reduce((a, b) => v128.and(a, b), i32x4.eq(index, lod[0])));
      const steps = [ints(4), uniform(level, Level.rowBytes), uniform(level, Level.layerBytes)];
      const bytes = texel.map((c, axis) => i32x4.mul(i32x4.add(v128.and(c, inside), 1), steps[axis]));
      const addresses = f.let(bytes.reduce((a, b) => i32x4.add(a, b), uniform(level, Level.texels)));
      const lanes = i32x4.lanes(addresses).map((address) => f.let(address));
      return this.filter.filter(level, lanes, []).map((part) => v128.and(part, inside));
    });
  }
}

const levelSize = (level: Int, axis: number): Vector => mul(uniform(level, Level.limit + 4 * axis), 1 / SUBPIXELS);

/** A function returns one vector, and leaves the others here. */
const FURTHER_RESULTS = [vectorGlobal(), vectorGlobal(), vectorGlobal()];

type LookupFunction = WasmFunction<readonly ('i32' | 'v128')[], 'v128'>;
/** A module holds a function once however often it is called, but knows it only by identity. */
const functions = new Map<string, LookupFunction>();

function sharedFunction(key: LookupKey, shape: LookupOperands<Vector>): LookupFunction {
  const name = kernelName('look-up', key);
  const known = functions.get(name);
  if (known) return known;
  const counts = Object.entries(shape).map(([field, vectors]) => [field, vectors.length] as const);
  const types = ['i32' as const, ...counts.flatMap(([, count]) => new Array<'v128'>(count).fill('v128'))];
  const made: LookupFunction = defineFunction(name, types, 'v128', (f, unit, ...vectors) => {
    const operands = {
      ...shape,
      ...Object.fromEntries(counts.map(([field, count]) => [field, vectors.splice(0, count)])),
    };
    const [first, ...others] = new LookupEmitter(f, key, invariant(unit as Int), operands).run();
    for (const [i, other] of others.entries()) f.set(FURTHER_RESULTS[i], other);
    return first;
  });
  functions.set(name, made);
  return made;
}

/**
 * Gives red to alpha. Any lane may hold any bits. A result costs nothing until it is used, so bind those that are used
 * twice. For a fragment shader's implicit level, the lanes are a quad's bottom left, bottom right, top left and top right.
 */
export function emitLookup(f: FunctionBuilder, bound: BoundSampler<Int>, lookup: TextureLookup<Vector>): Components {
  const key = lookupKeyOf(bound, lookup);
  if (!key) return CHANNELS.map((i) => (bound.declared.result === 'int' ? ints : floats)(Number(i === 3)));
  const operands = operandsOf(key, lookup, floats);
  const first = f.let(sharedFunction(key, operands)(bound.unit, ...Object.values(operands).flat()));
  const sources = resultChannels(key.sampler);
  if (givesPixels(key)) return pickChannels(sources, (channel) => decodeLinearByte(first, channel));
  const stored = storedChannels(key.sampler);
  const results = [first, ...stored.slice(1).map((_, i) => f.let(FURTHER_RESULTS[i]))];
  return pickChannels(sources, (channel) => results[stored.indexOf(channel)]);
}

/** Gives the width, height and depth at each lane's level, as integers. An incomplete texture has one texel. */
export function emitTextureSize(f: FunctionBuilder, { key, unit }: BoundSampler<Int>, level: Vector): Components {
  if (!key) return [ints(1), ints(1), ints(1)];
  const base = f.let(i32.add(uniformInt(unit, UnitBlock.texture), TextureTable.levels));
  const share = f.let(i32x4.shl(i32x4.sub(127, i32x4.min(i32x4.max(level, 0), 31)), 23));
  return [0, 1, 2].map((axis) => i32x4.max(i32x4.fromFloats(mul(levelSize(base, axis), share)), 1));
}
