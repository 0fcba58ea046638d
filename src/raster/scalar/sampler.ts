// Texture sampling (OpenGL 1.1, section 3.8), a fragment at a time.
import type { Heap } from '../memory/heap.js';
import { Level, SUBPIXELS, TextureTable, UnitBlock } from '../memory/layout.js';
import {
  ANISOTROPY_TOLERANCE,
  filtersFloats,
  NEAREST_BIAS,
  resultChannels,
  type SamplerKey,
  type WrapKey,
} from '../pipeline/sampler-key.js';
import type { Filter } from '../texture.js';
import { channel, pack, unpackFloats } from './color.js';
import { pickChannels, toPixel } from './color-encoding.js';
import { add, clamp, div, floatBits, max, mul, ROUNDER, round, sqrt, sub } from './float32.js';
import { axisStep, ScalarByteFilter, type ScalarFilter, ScalarFloatFilter } from './texel-filters.js';

/** s, t and r. */
type Coordinates = Float32Array;

function wrapped(wrap: WrapKey, c: number): number {
  if (wrap === 'repeat') return max(0, sub(c, Math.floor(c)));
  if (wrap !== 'mirror') return c;
  const half = mul(c, 0.5);
  return max(0, sub(1, Math.abs(sub(mul(sub(half, Math.floor(half)), 2), 1))));
}

export function cubeFace([x, y, z]: Coordinates): { st: number[]; face: number; scale: number } {
  const [ax, ay, az] = [x, y, z].map(Math.abs);
  const axis = ax >= ay && ax >= az ? 0 : ay >= az ? 1 : 2;
  const sign = [x, y, z][axis] < 0 ? -1 : 1;
  const scale = div(0.5, [ax, ay, az][axis]);
  const st = [[-z * sign, x, x * sign][axis], [-y, z * sign, -y][axis]];
  return { st: st.map((c) => add(mul(c, scale), 0.5)), face: 2 * axis + (sign < 0 ? 1 : 0), scale };
}

const resultOf = (key: SamplerKey, stored: number[]): number => toPixel(pickChannels(resultChannels(key), stored));

export class Sampler {
  /** For anisotropic filtering, of the quad that was last measured: how many samples to take, and along what. */
  samples = 1;
  readonly bytes: ScalarByteFilter;
  readonly floats: ScalarFloatFilter;
  private readonly footprint = new Float32Array(3);
  private readonly samplePosition = new Float32Array(3);
  private readonly across = new Float32Array(3);
  private readonly down = new Float32Array(3);
  private readonly weights = new Int32Array(3);

  constructor(
    private readonly heap: Heap,
    readonly key: SamplerKey,
  ) {
    this.bytes = new ScalarByteFilter(heap, key);
    this.floats = new ScalarFloatFilter(heap, key);
  }

  /**
   * Gives the level of detail in 1/256, from the coordinates at the quad's top left, top right, bottom left and bottom
   * right. An anisotropic sampler also keeps the quad's footprint.
   */
  measure(unit: number, quad: readonly Coordinates[]): number {
    return this.biased(unit, this.measureQuad(this.heap.int(unit + UnitBlock.texture), quad));
  }

  /** As `measure`, before the bias and the limits. */
  measureQuad(table: number, quad: readonly Coordinates[]): number {
    const { across, down } = this;
    for (let axis = 0; axis < 3; axis++) {
      across[axis] = quad[1][axis] - quad[0][axis];
      down[axis] = quad[2][axis] - quad[0][axis];
    }
    return this.measureSteps(table, across, down, quad);
  }

  /** From the steps of the coordinates over a pixel. A cube map takes the largest scale among `directions`. */
  measureSteps(table: number, dx: Coordinates, dy: Coordinates, directions: readonly Coordinates[]): number {
    const { heap, key } = this;
    const scale = key.cube ? Math.max(...directions.map((direction) => max(0, cubeFace(direction).scale))) : 1;
    const across = this.squaredStep(table, dx, scale);
    const down = this.squaredStep(table, dy, scale);
    const longer = Math.max(across, down);
    if (key.anisotropic) {
      const ratio = sub(sqrt(div(longer, Math.min(across, down))), ANISOTROPY_TOLERANCE);
      this.samples = longer > 1 ? Math.ceil(clamp(ratio, 1, heap.float(table + TextureTable.maxAnisotropy))) : 1;
      this.footprint.set(across > down ? dx : dy);
    }
    return (floatBits(div(longer, this.samples * this.samples)) - 0x3f800000) >> 16;
  }

  /** With the unit's bias, and within the texture's limits. */
  biased(unit: number, lod: number): number {
    const { heap } = this;
    const table = heap.int(unit + UnitBlock.texture);
    const atLeast = Math.max(lod + heap.int(unit + UnitBlock.lodBias), heap.int(table + TextureTable.minLod));
    return Math.min(atLeast, heap.int(table + TextureTable.maxLod));
  }

  /** Gives a packed pixel. */
  sample(unit: number, given: Coordinates, lod: number): number {
    const { key, samples } = this;
    const table = this.heap.int(unit + UnitBlock.texture);
    if (key.compare) this.bytes.compareWith(given[2]);
    if (!key.anisotropic) return this.pixelAt(table, given, lod);
    const sums = [0, 0, 0, 0];
    for (let i = 1; i <= samples; i++) {
      const texel = this.pixelAt(table, this.alongFootprint(given, i), lod);
      for (let k = 0; k < 4; k++) sums[k] += channel(texel, k);
    }
    const share = Math.floor(0x7fff / samples);
    return pack(sums.map((sum) => (sum * share + 0x4000) >> 15));
  }

  /** Where sample `i` lies, counting from 1. The next call overwrites it. */
  alongFootprint(given: Coordinates, i: number): Coordinates {
    const { footprint, samplePosition } = this;
    const offset = sub(mul(i, div(1, this.samples + 1)), 0.5);
    for (let axis = 0; axis < 3; axis++) samplePosition[axis] = add(given[axis], mul(footprint[axis], offset));
    return samplePosition;
  }

  /** `offset` is in texels. */
  sampleAt<Texel>(
    by: ScalarFilter<Texel>,
    table: number,
    given: Coordinates,
    lod: number,
    offset: Coordinates | null,
  ): Texel {
    const { heap, key } = this;
    const base = table + TextureTable.levels;
    if (lod <= 0) return this.level(by, base, key.magFilter, given, offset);
    if (!key.mipFilter) return this.level(by, base, key.minFilter, given, offset);
    const last = heap.int(table + TextureTable.lastLevel);
    const wanted = (key.mipFilter === 'nearest' ? lod + 128 : lod) >> 8;
    const level = base + Math.min(wanted, last) * Level.bytes;
    const texel = this.level(by, level, key.minFilter, given, offset);
    if (key.mipFilter === 'nearest' || wanted >= last || (lod & 255) === 0) return texel;
    return by.blend(texel, this.level(by, level + Level.bytes, key.minFilter, given, offset), lod & 255);
  }

  private pixelAt(table: number, given: Coordinates, lod: number): number {
    const { key } = this;
    if (filtersFloats(key)) return resultOf(key, this.sampleAt(this.floats, table, given, lod, null));
    const pixel = this.sampleAt(this.bytes, table, given, lod, null);
    return key.swizzle ? resultOf(key, unpackFloats(pixel)) : pixel;
  }

  private squaredStep(table: number, steps: Coordinates, scale: number): number {
    let sum = 0;
    for (let axis = 0; axis < (this.key.cube ? 3 : this.key.wrap.length); axis++) {
      const step = mul(mul(steps[axis], this.heap.float(table + TextureTable.lodScale + 4 * axis)), scale);
      sum = add(sum, max(0, mul(step, step)));
    }
    return sum;
  }

  private level<Texel>(
    by: ScalarFilter<Texel>,
    level: number,
    filter: Filter,
    given: Coordinates,
    offset: Coordinates | null,
  ): Texel {
    const { heap, key, weights } = this;
    const at = offset ? this.moved(level, given, offset) : given;
    const cube = key.cube ? cubeFace(at) : null;
    let address = heap.int(level + Level.texels) + heap.int(level + Level.faces + 4 * (cube?.face ?? 0));
    for (let axis = 0; axis < key.wrap.length; axis++) {
      const position = this.position(level, filter, axis, wrapped(key.wrap[axis], cube ? cube.st[axis] : at[axis]));
      address += (position >> 8) * axisStep(heap, level, axis);
      weights[axis] = position & 255;
    }
    return by.filter(level, address, weights, filter === 'nearest' ? 0 : key.wrap.length);
  }

  private moved(level: number, given: Coordinates, offset: Coordinates): Coordinates {
    const { heap } = this;
    return given.map((c, axis) => add(c, div(offset[axis] * SUBPIXELS, heap.float(level + Level.scale + 4 * axis))));
  }

  /** In 1/256 texel of the padded image. */
  private position(level: number, filter: Filter, axis: number, coordinate: number): number {
    const wrap = this.key.wrap[axis];
    const limit = this.heap.float(level + Level.limit + 4 * axis);
    let u = mul(coordinate, this.heap.float(level + Level.scale + 4 * axis));
    if (filter === 'nearest')
      return round(add(wrap === 'border' ? clamp(u, -255, limit) : clamp(u, 0, limit - 1), NEAREST_BIAS));
    if (wrap === 'border') u = clamp(u, -128, limit + 128);
    if (wrap === 'clamp') u = clamp(u, 0, limit);
    return add(u, ROUNDER + 128) - ROUNDER;
  }
}
