// A fragment's colour: interpolation, textures, colour sum and fog (OpenGL 1.1, sections 3.8 and 3.9).
import type { Heap } from '../memory/heap.js';
import { FragmentBlock, UnitBlock } from '../memory/layout.js';
import type { FragmentTrace, TextureStep } from '../observer.js';
import { unitOffset } from '../pipeline/fragment-block.js';
import type { FragmentKey } from '../pipeline/fragment-key.js';
import { needsLod } from '../pipeline/sampler-key.js';
import { varyingOffsets } from '../pipeline/vertex-key.js';
import { type Color, fromLanes, mix, multiply, unpack } from './color.js';
import { add, clamp, exp2, mul, round, sub } from './float32.js';
import type { Interpolator } from './interpolator.js';
import { Sampler } from './sampler.js';
import { coverage, imageTexel } from './shapes.js';
import { applyTextureFunction } from './texture-environment.js';
import type { Components } from './vector3.js';

/** The colour after each stage. */
export type Shading = Pick<FragmentTrace, 'interpolated' | 'textures' | 'afterColorSum' | 'fog' | 'coverage'> & {
  readonly source: Color;
};

const toWeight = (share: number): number => round(mul(clamp(share, 0, 1), 255));

export const uniformColor = (heap: Heap, address: number): Color => fromLanes(heap.int(address), heap.int(address + 4));

export class Shader {
  private readonly samplers: readonly Sampler[];
  private readonly offsets: ReturnType<typeof varyingOffsets>;

  constructor(
    private readonly heap: Heap,
    private readonly key: FragmentKey,
  ) {
    this.samplers = key.units.map(({ sampler }) => new Sampler(heap, sampler));
    this.offsets = varyingOffsets(key.colorSum, key.fog !== null);
  }

  /** `at` stands on the fragment at (x, y). */
  shade(block: number, at: Interpolator, x: number, y: number): Shading {
    const { heap, key } = this;
    const interpolated = key.image === 'color' ? unpack(imageTexel(heap, at)) : at.color(0);
    const textures: TextureStep[] = [];
    let color = key.units.length > 0 ? this.texture(block, at, x, y, interpolated, textures) : interpolated;
    if (key.colorSum) {
      const secondary = at.color(16);
      color = color.map((channel, i) => (i < 3 ? Math.min(channel + secondary[i], 255) : channel));
    }
    const afterColorSum = key.colorSum ? color : null;
    const fog = key.fog && this.fog(key.fog, block, at.varying(this.offsets.fog), color);
    if (fog) color = fog.after;
    const covered = key.coverage && coverage(heap, key.coverage, at);
    if (covered !== null) color = [color[0], color[1], color[2], multiply(color[3], toWeight(covered))];
    return { interpolated, textures, afterColorSum, fog, coverage: covered, source: color };
  }

  private coordinates(index: number, at: Interpolator): Components {
    const { sprite, units } = this.key;
    if (!sprite || !(sprite.units & (1 << units[index].unit))) return at.texCoords(this.offsets.texCoords + 16 * index);
    const up = at.windowWeight(2);
    return [add(at.windowWeight(1), 0.5), sprite.originAtTop ? sub(0.5, up) : add(up, 0.5), 0];
  }

  /** The four fragments of a quad share one level of detail. */
  private levelOfDetail(index: number, unit: number, at: Interpolator, x: number, y: number): number {
    const sample = (column: number, row: number): Components => {
      at.moveTo(column, row);
      return this.coordinates(index, at);
    };
    const quad = [sample(x & ~1, y | 1), sample(x | 1, y | 1), sample(x & ~1, y & ~1), sample(x | 1, y & ~1)];
    at.moveTo(x, y);
    return this.samplers[index].levelOfDetail(unit, quad);
  }

  private texture(block: number, at: Interpolator, x: number, y: number, primary: Color, steps: TextureStep[]): Color {
    const texels: Color[] = [];
    const lookups = this.key.units.map(({ unit, sampler }, i) => {
      const lod = needsLod(sampler) ? this.levelOfDetail(i, block + unitOffset(i), at, x, y) : 0;
      const coordinates = this.coordinates(i, at);
      texels[unit] = unpack(this.samplers[i].sample(block + unitOffset(i), coordinates, lod));
      return { coordinates, lod: lod / 256 };
    });
    return this.key.units.reduce((previous, { unit, func }, i) => {
      const constant = uniformColor(this.heap, block + unitOffset(i) + UnitBlock.color);
      const after = func ? applyTextureFunction(func, { constant, primary, previous, texels }) : previous;
      const { coordinates, lod } = lookups[i];
      steps.push({ unit, coordinates, lod, texel: texels[unit], before: previous, after });
      return after;
    }, primary);
  }

  private fog(
    { mode, indexed }: NonNullable<FragmentKey['fog']>,
    block: number,
    distance: number,
    color: Color,
  ): { factor: number; after: Color } {
    const { heap } = this;
    const scaled = mul(distance, heap.float(block + FragmentBlock.fogScale));
    const factor =
      mode === 'linear'
        ? add(scaled, heap.float(block + FragmentBlock.fogBias))
        : exp2(mode === 'exp' ? scaled : -mul(scaled, scaled));
    const weight = toWeight(factor);
    const fogColor = uniformColor(heap, block + FragmentBlock.fogColor);
    const after = color.map((channel, i) => {
      if (indexed) return i % 2 === 0 ? (channel + multiply(255 - weight, fogColor[i])) & 255 : channel;
      return i < 3 ? mix(channel, fogColor[i], weight) : channel;
    });
    return { factor: clamp(factor, 0, 1), after };
  }
}
