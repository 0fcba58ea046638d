// A shader's texture look-ups, a lane at a time.
import type { Lanes } from '../../shader/interpreter.js';
import type { TextureLookup } from '../../shader/ir.js';
import { CHANNELS } from '../color-format.js';
import type { Heap } from '../memory/heap.js';
import { Level, SUBPIXELS, TextureTable, UnitBlock } from '../memory/layout.js';
import { MAX_LOD } from '../pipeline/fragment-block.js';
import { needsLod, resultChannels } from '../pipeline/sampler-key.js';
import { decodeByte, pickChannels } from '../scalar/color-encoding.js';
import { add, clamp, div, mul, round } from '../scalar/float32.js';
import { Sampler } from '../scalar/sampler.js';
import { axisStep } from '../scalar/texel-filters.js';
import {
  type BoundSampler,
  type LookupKey,
  type LookupOperands,
  looksUpFloats,
  lookupKeyOf,
  operandsOf,
} from './lookup-key.js';

const LANES = [0, 1, 2, 3];
const NO_WEIGHTS = new Int32Array(0);

const fixedLod = (lod: number): number => round(mul(clamp(lod, -MAX_LOD, MAX_LOD), SUBPIXELS));
const ofLane = (values: readonly Lanes[], lane: number): Float32Array =>
  Float32Array.from([0, 1, 2], (i) => values[i]?.[lane] ?? 0);
const unpacked = (pixel: number): number[] => CHANNELS.map((i) => decodeByte(false, pixel, i));
const levelSize = (heap: Heap, level: number, axis: number): number =>
  heap.float(level + Level.limit + 4 * axis) / SUBPIXELS;

class ScalarLookup {
  private readonly sampler: Sampler;
  private readonly table: number;

  constructor(
    private readonly heap: Heap,
    private readonly key: LookupKey,
    private readonly unit: number,
    private readonly operands: LookupOperands<Lanes>,
  ) {
    this.sampler = new Sampler(heap, key.sampler);
    this.table = heap.int(unit + UnitBlock.texture);
  }

  /** Gives the stored channels. */
  run(lane: number): number[] {
    const { key, sampler, table, operands } = this;
    if (key.level === 'fetch') return this.fetch(lane);
    const lod = this.measure(lane);
    if (key.sampler.compare) sampler.bytes.compareWith(operands.reference[0][lane]);
    const offset = key.offset ? ofLane(operands.offset, lane) : null;
    const sampleAt = (at: Float32Array): number[] =>
      looksUpFloats(key.sampler)
        ? sampler.sampleAt(sampler.floats, table, at, lod, offset)
        : unpacked(sampler.sampleAt(sampler.bytes, table, at, lod, offset));
    const position = ofLane(operands.position, lane);
    if (!key.sampler.anisotropic) return sampleAt(position);
    let sums = [0, 0, 0, 0];
    for (let i = 1; i <= sampler.samples; i++)
      sums = sampleAt(sampler.alongFootprint(position, i)).map((value, k) => add(sums[k], value));
    return sums.map((sum) => div(sum, sampler.samples));
  }

  private measure(lane: number): number {
    const { key, sampler, table, unit } = this;
    const { position, lod, dx, dy } = this.operands;
    if (key.level === 'none') return 0;
    const given = lod.length > 0 ? fixedLod(lod[0][lane]) : 0;
    if (key.level === 'explicit') return sampler.biased(unit, given);
    const measured =
      key.level === 'gradients'
        ? sampler.measureSteps(table, ofLane(dx, lane), ofLane(dy, lane), [ofLane(position, lane)])
        : sampler.measureQuad(
            table,
            [2, 3, 0, 1].map((corner) => ofLane(position, corner)),
          );
    return needsLod(key.sampler) ? sampler.biased(unit, measured + given) : 0;
  }

  /** What lies outside the texture is 0. */
  private fetch(lane: number): number[] {
    const { heap, sampler, table } = this;
    const { position, lod, offset } = this.operands;
    const index = lod[0][lane];
    if (index < 0 || index > heap.int(table + TextureTable.lastLevel)) return [0, 0, 0, 0];
    const level = table + TextureTable.levels + index * Level.bytes;
    const texel = position.map((c, axis) => (c[lane] + (offset[axis]?.[lane] ?? 0)) | 0);
    if (texel.some((c, axis) => c < 0 || c >= levelSize(heap, level, axis))) return [0, 0, 0, 0];
    const address = texel.reduce(
      (sum, c, axis) => sum + (c + 1) * axisStep(heap, level, axis),
      heap.int(level + Level.texels),
    );
    if (looksUpFloats(this.key.sampler)) return sampler.floats.filter(level, address, NO_WEIGHTS, 0);
    return unpacked(sampler.bytes.filter(level, address, NO_WEIGHTS, 0));
  }
}

/** Gives four lanes for each of red to alpha. The lanes are those of `emitLookup`. */
export function lookUp(heap: Heap, bound: BoundSampler<number>, lookup: TextureLookup<Lanes>): number[][] {
  const key = lookupKeyOf(bound, lookup);
  if (!key) return CHANNELS.map((i) => LANES.map(() => Number(i === 3)));
  const operands = operandsOf(key, lookup, (value) => LANES.map(() => value));
  const scalar = new ScalarLookup(heap, key, bound.unit, operands);
  const sources = resultChannels(key.sampler);
  const colors = LANES.map((lane) => pickChannels(sources, scalar.run(lane)));
  return CHANNELS.map((i) => colors.map((color) => color[i]));
}

/** Gives four lanes for each of width, height and depth. An incomplete texture has one texel. */
export function textureSize(heap: Heap, { key, unit }: BoundSampler<number>, levels: Lanes): number[][] {
  const sizeOf = (axis: number): number =>
    key ? levelSize(heap, heap.int(unit + UnitBlock.texture) + TextureTable.levels, axis) : 1;
  return [0, 1, 2].map((axis) => LANES.map((lane) => Math.max(1, sizeOf(axis) >> clamp(levels[lane], 0, 31))));
}
