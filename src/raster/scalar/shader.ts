// A fragment's colour: interpolation, textures, colour sum and fog (OpenGL 1.1, sections 3.8 and 3.9).

import type { Heap } from '../memory/heap.js';
import { FragmentBlock, UnitBlock } from '../memory/layout.js';
import type { FragmentTrace, TextureStep } from '../observer.js';
import { unitOffset } from '../pipeline/fragment-block.js';
import type { FragmentKey, UnitKey } from '../pipeline/fragment-key.js';
import { coordinateCount, needsLod } from '../pipeline/sampler-key.js';
import { type TextureFunction, textureFunctionOf } from '../pipeline/texture-functions.js';
import { varyingOffsets } from '../pipeline/vertex-key.js';
import { MAX_SURFACE_SIZE } from '../render-state.js';
import { channel, mix, multiply, unpack } from './color.js';
import { uniformColor } from './color-write.js';
import { add, clamp, exp2, mul, round, sub } from './float32.js';
import type { ScalarInterpolator } from './interpolator.js';
import { Sampler } from './sampler.js';
import { coverage, imageTexel } from './shapes.js';
import { applyTextureFunction, ScalarCombinerSources } from './texture-environment.js';

/** The colour after each stage. */
export type Shading = Pick<
  FragmentTrace,
  'interpolated' | 'textures' | 'afterColorSum' | 'fog' | 'coverage' | 'source'
>;

export const toWeight = (share: number): number => round(mul(clamp(share, 0, 1), 255)) | 0;

export function spriteCoordinate(at: ScalarInterpolator, axis: number, originAtTop: boolean): number {
  const weight = at.windowWeight(axis === 0 ? 1 : 2);
  return axis === 1 && originAtTop ? sub(0.5, weight) : add(weight, 0.5);
}

/** A texture unit, with what it did to the last fragment. */
class Unit {
  readonly sampler: Sampler;
  readonly func: TextureFunction | null;
  readonly coordinates = new Float32Array(3);
  lod = 0;
  /** By a quad's column: its level of detail, and which primitive and rows that was for. */
  readonly lods = new Int32Array(MAX_SURFACE_SIZE / 2);
  readonly lodStamps = new Float64Array(MAX_SURFACE_SIZE / 2);
  before = 0;
  after = 0;

  constructor(
    heap: Heap,
    readonly key: UnitKey,
    /** Within the fragment block, and within a vertex. */
    readonly block: number,
    readonly varying: number,
  ) {
    this.sampler = new Sampler(heap, key.sampler);
    this.func = key.environment && textureFunctionOf(key.environment, key.sampler.format, key.unit);
  }
}

export class FixedShader {
  private readonly units: readonly Unit[];
  private readonly fogOffset: number;
  private readonly sources = new ScalarCombinerSources();
  private readonly quad = [0, 1, 2, 3].map(() => new Float32Array(3));
  private summed = 0;
  private fogFactor = 0;
  private fogged = 0;
  private coverage = 0;
  private color = 0;

  constructor(
    private readonly heap: Heap,
    private readonly key: FragmentKey,
  ) {
    const { fog, texCoords } = varyingOffsets(key.colorSum, key.fog !== null);
    this.units = key.units.map((unit, i) => new Unit(heap, unit, unitOffset(i), texCoords + 16 * i));
    this.fogOffset = fog;
  }

  /** Gives the packed colour of the fragment at the current position of `at`. */
  shade(block: number, at: ScalarInterpolator): number {
    const { heap, key } = this;
    this.sources.primary = key.image === 'color' ? imageTexel(heap, at) : at.color(0);
    const textured = this.texture(block, at);
    this.summed = key.colorSum ? colorSum(textured, at.color(16)) : textured;
    this.fogged = key.fog ? this.fog(block, at.varying(this.fogOffset), this.summed) : this.summed;
    this.color = this.fogged;
    if (key.coverage) {
      this.coverage = coverage(heap, key.coverage, at);
      const weight = toWeight(this.coverage);
      if (key.indexed) this.color = (this.fogged & ~15) | (weight >> 4);
      else this.color = (this.fogged & 0xffffff) | (multiply(this.fogged >>> 24, weight) << 24);
    }
    return this.color;
  }

  /** The last fragment's colour after each stage. */
  shading(): Shading {
    const { key, sources } = this;
    const textures = this.units.map(
      ({ key: { unit }, coordinates, lod, sampler, before, after }): TextureStep => ({
        unit,
        coordinates: [coordinates[0], coordinates[1], coordinates[2]],
        lod: needsLod(sampler.key) ? lod / 256 : 0,
        samples: sampler.samples,
        texel: unpack(sources.texels[unit]),
        before: unpack(before),
        after: unpack(after),
      }),
    );
    return {
      interpolated: unpack(sources.primary),
      textures,
      afterColorSum: key.colorSum ? unpack(this.summed) : null,
      fog: key.fog && { factor: this.fogFactor, after: unpack(this.fogged) },
      coverage: key.coverage && this.coverage,
      source: unpack(this.color),
    };
  }

  private locate(unit: Unit, at: ScalarInterpolator, coordinates: Float32Array): void {
    const { sprite } = this.key;
    if (!sprite || !(sprite.units & (1 << unit.key.unit))) {
      at.texCoords(unit.varying, coordinateCount(unit.key.sampler), coordinates);
      return;
    }
    coordinates[0] = spriteCoordinate(at, 0, sprite.originAtTop);
    coordinates[1] = spriteCoordinate(at, 1, sprite.originAtTop);
    coordinates[2] = 0;
  }

  /** The four fragments of a quad share one level of detail. Only that is cached, and not a footprint. */
  private levelOfDetail(unit: Unit, block: number, at: ScalarInterpolator): number {
    const { column, row } = at;
    const stamp = at.serial * MAX_SURFACE_SIZE + (row >> 1);
    if (unit.lodStamps[column >> 1] === stamp && !unit.key.sampler.anisotropic) return unit.lods[column >> 1];
    for (let corner = 0; corner < 4; corner++) {
      at.column = (column & ~1) + (corner & 1);
      at.row = (row | 1) - (corner >> 1);
      this.locate(unit, at, this.quad[corner]);
    }
    at.column = column;
    at.row = row;
    unit.lodStamps[column >> 1] = stamp;
    unit.lods[column >> 1] = unit.sampler.measure(block + unit.block, this.quad);
    return unit.lods[column >> 1];
  }

  private texture(block: number, at: ScalarInterpolator): number {
    const { sources } = this;
    for (const unit of this.units) {
      if (needsLod(unit.key.sampler) || unit.key.sampler.anisotropic) unit.lod = this.levelOfDetail(unit, block, at);
      this.locate(unit, at, unit.coordinates);
      sources.texels[unit.key.unit] = unit.sampler.sample(block + unit.block, unit.coordinates, unit.lod);
    }
    sources.previous = sources.primary;
    for (const unit of this.units) {
      sources.constant = uniformColor(this.heap, block + unit.block + UnitBlock.color);
      unit.before = sources.previous;
      if (unit.func) sources.previous = applyTextureFunction(unit.func, sources);
      unit.after = sources.previous;
    }
    return sources.previous;
  }

  private fog(block: number, distance: number, color: number): number {
    const { heap } = this;
    const { fog: mode, indexed } = this.key;
    const scaled = mul(distance, heap.float(block + FragmentBlock.fogScale));
    const factor =
      mode === 'linear'
        ? add(scaled, heap.float(block + FragmentBlock.fogBias))
        : exp2(mode === 'exp' ? scaled : -mul(scaled, scaled));
    this.fogFactor = clamp(factor, 0, 1);
    const weight = toWeight(factor);
    const fogColor = uniformColor(heap, block + FragmentBlock.fogColor);
    let fogged = color & (indexed ? 0xff00ff00 : 0xff000000);
    for (let i = 0; i < 3; i += indexed ? 2 : 1) {
      const own = channel(color, i);
      const fog = channel(fogColor, i);
      fogged |= (indexed ? (own + multiply(255 - weight, fog)) & 255 : mix(own, fog, weight)) << (8 * i);
    }
    return fogged;
  }
}

function colorSum(primary: number, secondary: number): number {
  let sum = primary & 0xff000000;
  for (let i = 0; i < 3; i++) sum |= Math.min(channel(primary, i) + channel(secondary, i), 255) << (8 * i);
  return sum;
}
