// Emits the loops that take one unit's queued coordinates to its texels. Twin: scalar/sampler.ts.

import { type Int, invariant, type Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { f32x4, i16x8, i32, i32x4, ints, uniform, uniformInt, v128, within } from '../../wasm/instructions.js';
import { defineFunction, integers, type WasmFunction } from '../../wasm/module.js';
import { Level, QuadSlot, QuadWord, TextureTable, UnitBlock } from '../memory/layout.js';
import { kernelName } from '../pipeline/kernel-name.js';
import { filtersFloats, needsLod, resultChannels, type SamplerKey } from '../pipeline/sampler-key.js';
import { ROUNDER } from '../scalar/float32.js';
import { DEPTH_MAX } from '../surface.js';
import type { Filter } from '../texture.js';
import { pack, type QuadColor, spreadLow, toDepth } from './color.js';
import { decodeLinearByte, pickChannels, toQuadColor } from './color-encoding.js';
import { FloatFilter } from './float-filter.js';
import { type Components, largestLane, transpose } from './float-math.js';
import { biasedLod, type Footprint, footprintLod, footprintOf, quadSteps, squaredSteps } from './footprint.js';
import { forEachEntry, getAll, type QueuedQuads, type QueueEntry, setAll, setColor } from './quad-queue.js';
import { cubeScale, type LevelFilter, TexelFilter, type TexelHalves, TexelLocator } from './sampler.js';

const { add, sub, mul, div } = f32x4;

const placeSlot = (second: boolean): number => QuadSlot.places + (second ? 4 : 0);

class SamplingEmitter {
  private readonly table: Int;
  private readonly axes: number;

  constructor(
    private readonly f: FunctionBuilder,
    private readonly key: SamplerKey,
    private readonly unit: Int,
    private readonly slot: number,
    private readonly quads: QueuedQuads,
  ) {
    this.table = uniformInt(unit, UnitBlock.texture);
    this.axes = key.cube ? 3 : key.wrap.length;
  }

  /** Chooses each quad's levels and footprint, four quads at a time. Returns the most samples that a quad takes. */
  measure(): Int {
    const { f, key, table } = this;
    const most = f.let(ints(1));
    const measureFour = (entry: QueueEntry): void => {
      const coordinates = Array.from({ length: this.axes }, (_, axis) => transpose(f, entry.four(this.slot + axis)));
      const steps = coordinates.map((fragments) => quadSteps(f, fragments));
      const squares = squaredSteps(f, table, steps, key.cube ? cubeScale(f, coordinates) : null);
      const footprint = key.anisotropic ? footprintOf(f, table, squares, steps) : null;
      if (footprint) f.set(most, i32x4.max(most, v128.and(this.keepFootprint(entry, footprint), entry.areQueued())));
      if (needsLod(key)) this.chooseLevels(entry, biasedLod(f, table, this.unit, footprintLod(squares, footprint)));
    };
    forEachEntry(f, this.quads, measureFour, 4);
    return largestLane(f, most);
  }

  sampleOnce(): void {
    const { f, key } = this;
    const between = f.let(ints(0));
    forEachEntry(f, this.quads, (entry) =>
      this.locate(entry, getAll(entry, this.slot, this.axes), (weight) => f.set(between, v128.or(between, weight))),
    );
    const filterAll = (weighted: boolean) => (): void =>
      forEachEntry(f, this.quads, (entry) => this.finish(entry, this.filter(entry, weighted)));
    // A picture drawn at its own size has every fragment on a texel's centre.
    if (key.magFilter === 'linear') f.if(v128.any(between), filterAll(true), filterAll(false));
    else filterAll(true)();
  }

  /** EXT_texture_filter_anisotropic: the mean of N samples at i/(N + 1) - ½ of the step, for i from 1. */
  sampleAlongFootprints(most: Int): void {
    const { f } = this;
    const i = f.let(1);
    const forEachUnfinished = (body: (entry: QueueEntry, samples: Int) => void): void =>
      forEachEntry(f, this.quads, (entry) => {
        const samples = entry.word(QuadWord.samples);
        f.if(i32.le(i, samples), () => body(entry, samples));
      });
    f.doWhile(i32.le(i, most), () => {
      const index = f.let(f32x4.fromInts(i32x4.splat(i)));
      forEachUnfinished((entry) => {
        const offset = f.let(sub(mul(index, entry.spread(QuadWord.spacing)), 0.5));
        const moved = (c: Vector, axis: number): Vector =>
          f.let(add(c, mul(entry.spread(QuadWord.step + axis), offset)));
        this.locate(entry, getAll(entry, this.slot, this.axes).map(moved));
      });
      forEachUnfinished((entry, samples) => {
        const sums = this.filter(entry, true).map((half) => f.let(half));
        f.if(i32.gt(i, 1), () => {
          for (const [half, sum] of sums.entries()) f.set(sum, i16x8.add(sum, entry.get(QuadSlot.sums + half)));
        });
        const mean = (): TexelHalves => sums.map((sum) => i16x8.mulFraction(sum, entry.spread(QuadWord.share)));
        f.if(
          i32.eq(i, samples),
          () => this.finish(entry, mean()),
          () => setAll(entry, QuadSlot.sums, sums),
        );
      });
      f.increase(i, 1);
    });
  }

  /** Returns the counts as integers. */
  private keepFootprint(entry: QueueEntry, { count, step }: Footprint): Vector {
    const whole = (value: Vector): Vector => this.f.let(v128.and(add(value, ROUNDER), 0xffff));
    const samples = whole(count);
    entry.setWords(QuadWord.samples, samples);
    entry.setWords(QuadWord.spacing, div(1, add(count, 1)));
    entry.setWords(QuadWord.share, spreadLow(this.f, whole(f32x4.floor(div(0x7fff, count)))));
    for (const [axis, along] of step.entries()) entry.setWords(QuadWord.step + axis, along);
    return samples;
  }

  private chooseLevels(entry: QueueEntry, lod: Vector): void {
    const { f, key, table } = this;
    if (key.magFilter !== key.minFilter) entry.setWords(QuadWord.lod, lod);
    if (!key.mipFilter) return;
    const last = uniform(table, TextureTable.lastLevel);
    const positive = f.let(i32x4.max(lod, 0));
    const wanted = f.let(i32x4.shr(key.mipFilter === 'nearest' ? i32x4.add(positive, 128) : positive, 8));
    const base = invariant(i32x4.splat(within(table, TextureTable.levels)));
    entry.setWords(QuadWord.level, i32x4.add(base, i32x4.dot(i32x4.min(wanted, last), Level.bytes)));
    if (key.mipFilter === 'linear')
      entry.setWords(QuadWord.fraction, spreadLow(f, v128.and(i32x4.lt(wanted, last), v128.and(positive, 255))));
  }

  private forEachLevel(entry: QueueEntry, visit: (level: Int, filter: Filter, second: boolean) => void): void {
    const { f, key } = this;
    const level = key.mipFilter ? entry.word(QuadWord.level) : within(this.table, TextureTable.levels);
    const minify = (): void => visit(level, key.minFilter, false);
    if (key.magFilter === key.minFilter) minify();
    else f.if(i32.gt(entry.word(QuadWord.lod), 0), minify, () => visit(level, key.magFilter, false));
    if (key.mipFilter === 'linear')
      f.if(entry.word(QuadWord.fraction), () => visit(f.let(i32.add(level, Level.bytes)), key.minFilter, true));
  }

  private locate(entry: QueueEntry, position: Components, note?: (weight: Vector) => void): void {
    const locator = new TexelLocator(this.f, this.key, position);
    this.forEachLevel(entry, (level, filter, second) => {
      const { addresses, weights } = locator.locate(level, filter);
      setAll(entry, placeSlot(second), [addresses, ...weights]);
      if (note) weights.forEach(note);
    });
  }

  /** Without `weighted`, a fragment takes its first texel alone. */
  private filter(entry: QueueEntry, weighted: boolean): TexelHalves {
    const { f, key } = this;
    if (filtersFloats(key)) {
      const sampler = new FloatFilter(f, key);
      const values = this.filterLevels(entry, sampler, weighted);
      return this.resultOf((channel) => values[sampler.channels.indexOf(channel)]);
    }
    const sampler = new TexelFilter(f, key, key.compare ? toDepth(f, mul(entry.get(this.slot + 2), DEPTH_MAX)) : null);
    const halves = this.filterLevels(entry, sampler, weighted);
    if (!key.swizzle) return halves;
    const pixels = f.let(pack(this.colorOf(halves)));
    return this.resultOf((channel) => decodeLinearByte(pixels, channel));
  }

  /** From the stored channels, as floats. */
  private resultOf(channelOf: (channel: number) => Vector): TexelHalves {
    const { rb, ga } = toQuadColor(this.f, pickChannels(resultChannels(this.key), channelOf));
    return [rb, ga];
  }

  private filterLevels(entry: QueueEntry, sampler: LevelFilter, weighted: boolean): Components {
    const { f, key } = this;
    const result = Array.from({ length: sampler.parts }, () => f.declare('v128'));
    this.forEachLevel(entry, (level, filter, second) => {
      const addresses = [0, 1, 2, 3].map((lane) => entry.int(placeSlot(second), lane));
      const weights = getAll(entry, placeSlot(second) + 1, weighted && filter === 'linear' ? key.wrap.length : 0);
      let texels = sampler.filter(level, addresses, weights);
      if (second) texels = sampler.blend(result, texels, entry.spread(QuadWord.fraction));
      for (const [i, half] of texels.entries()) f.set(result[i], half);
    });
    return result;
  }

  private colorOf(texels: TexelHalves): QuadColor {
    const ga = this.f.let(texels[texels.length - 1]);
    return { rb: texels.length === 2 ? texels[0] : spreadLow(this.f, ga), ga };
  }

  private finish(entry: QueueEntry, texels: TexelHalves): void {
    setColor(entry, this.slot, this.colorOf(texels));
  }
}

/** Takes a unit's block and the queue's two ends, and replaces the coordinates in `slot` with texels. */
export const samplingStage = (key: SamplerKey, slot: number): WasmFunction =>
  defineFunction(kernelName('sample', key), integers(3), 'i32', (f, unit, first, end) => {
    const emitter = new SamplingEmitter(f, key, invariant(unit), slot, { first, end });
    const mostSamples = needsLod(key) || key.anisotropic ? emitter.measure() : null;
    if (mostSamples && key.anisotropic) emitter.sampleAlongFootprints(mostSamples);
    else emitter.sampleOnce();
    return 0;
  });
