// Texture sampling (OpenGL 1.1, section 3.8), a fragment at a time.
import type { Heap } from '../memory/heap.js';
import { Level, TextureTable, UnitBlock } from '../memory/layout.js';
import { ANISOTROPY_TOLERANCE, NEAREST_BIAS, type SamplerKey, type WrapKey } from '../pipeline/sampler-key.js';
import { DEPTH_MAX } from '../surface.js';
import type { Filter } from '../texture.js';
import { channel, compare, lerpPixels, pack } from './color.js';
import { add, clamp, div, floatBits, max, mul, ROUNDER, round, sqrt, sub } from './float32.js';

/** s, t and r. */
type Coordinates = Float32Array;

function wrapped(wrap: WrapKey, c: number): number {
  if (wrap === 'repeat') return max(0, sub(c, Math.floor(c)));
  if (wrap !== 'mirror') return c;
  const half = mul(c, 0.5);
  return max(0, sub(1, Math.abs(sub(mul(sub(half, Math.floor(half)), 2), 1))));
}

function cubeFace([x, y, z]: Coordinates): { st: number[]; face: number; scale: number } {
  const [ax, ay, az] = [x, y, z].map(Math.abs);
  const axis = ax >= ay && ax >= az ? 0 : ay >= az ? 1 : 2;
  const sign = [x, y, z][axis] < 0 ? -1 : 1;
  const scale = div(0.5, [ax, ay, az][axis]);
  const st = [[-z * sign, x, x * sign][axis], [-y, z * sign, -y][axis]];
  return { st: st.map((c) => add(mul(c, scale), 0.5)), face: 2 * axis + (sign < 0 ? 1 : 0), scale };
}

export class Sampler {
  /** For anisotropic filtering, of the quad that was last measured: how many samples to take, and along what. */
  samples = 1;
  private readonly footprint = new Float32Array(3);
  private readonly samplePosition = new Float32Array(3);
  private readonly coordinates = new Float32Array(3);
  private readonly weights = new Int32Array(3);
  private face = 0;
  private reference = 0;

  constructor(
    private readonly heap: Heap,
    readonly key: SamplerKey,
  ) {}

  /**
   * Gives the level of detail in 1/256, from the coordinates at the quad's top left, top right, bottom left and bottom
   * right. An anisotropic sampler also keeps the quad's footprint.
   */
  measure(unit: number, quad: readonly Coordinates[]): number {
    const { heap, key } = this;
    const table = heap.int(unit + UnitBlock.texture);
    const scale = key.cube ? Math.max(...quad.map((direction) => max(0, cubeFace(direction).scale))) : 1;
    const across = this.squaredStep(table, quad[0], quad[1], scale);
    const down = this.squaredStep(table, quad[0], quad[2], scale);
    const longer = Math.max(across, down);
    if (key.anisotropic) {
      const ratio = sub(sqrt(div(longer, Math.min(across, down))), ANISOTROPY_TOLERANCE);
      this.samples = longer > 1 ? Math.ceil(clamp(ratio, 1, heap.float(table + TextureTable.maxAnisotropy))) : 1;
      for (let axis = 0; axis < 3; axis++) this.footprint[axis] = sub(quad[across > down ? 1 : 2][axis], quad[0][axis]);
    }
    const rhoSquared = div(longer, this.samples * this.samples);
    const lod = ((floatBits(rhoSquared) - 0x3f800000) >> 16) + heap.int(unit + UnitBlock.lodBias);
    return Math.min(Math.max(lod, heap.int(table + TextureTable.minLod)), heap.int(table + TextureTable.maxLod));
  }

  /** Gives a packed pixel. */
  sample(unit: number, given: Coordinates, lod: number): number {
    const { key, samples, footprint, samplePosition } = this;
    const table = this.heap.int(unit + UnitBlock.texture);
    if (key.compare) this.reference = round(clamp(mul(given[2], DEPTH_MAX), 0, DEPTH_MAX));
    if (!key.anisotropic) return this.sampleAt(table, given, lod);
    const sums = [0, 0, 0, 0];
    for (let i = 1; i <= samples; i++) {
      const offset = sub(mul(i, div(1, samples + 1)), 0.5);
      for (let axis = 0; axis < 3; axis++) samplePosition[axis] = add(given[axis], mul(footprint[axis], offset));
      const texel = this.sampleAt(table, samplePosition, lod);
      for (let k = 0; k < 4; k++) sums[k] += channel(texel, k);
    }
    const share = Math.floor(0x7fff / samples);
    return pack(sums.map((sum) => (sum * share + 0x4000) >> 15));
  }

  private sampleAt(table: number, given: Coordinates, lod: number): number {
    const { heap, key } = this;
    const cube = key.cube ? cubeFace(given) : null;
    this.face = cube?.face ?? 0;
    for (let axis = 0; axis < key.wrap.length; axis++) {
      this.coordinates[axis] = wrapped(key.wrap[axis], cube ? cube.st[axis] : given[axis]);
    }
    const base = table + TextureTable.levels;
    if (lod <= 0) return this.level(base, key.magFilter);
    if (!key.mipFilter) return this.level(base, key.minFilter);
    const last = heap.int(table + TextureTable.lastLevel);
    const wanted = (key.mipFilter === 'nearest' ? lod + 128 : lod) >> 8;
    const level = base + Math.min(wanted, last) * Level.bytes;
    const texel = this.level(level, key.minFilter);
    if (key.mipFilter === 'nearest' || wanted >= last) return texel;
    return lerpPixels(texel, this.level(level + Level.bytes, key.minFilter), lod & 255);
  }

  private squaredStep(table: number, from: Coordinates, to: Coordinates, scale: number): number {
    let sum = 0;
    for (let axis = 0; axis < (this.key.cube ? 3 : this.key.wrap.length); axis++) {
      const texels = this.heap.float(table + TextureTable.lodScale + 4 * axis);
      const step = mul(mul(sub(to[axis], from[axis]), texels), scale);
      sum = add(sum, max(0, mul(step, step)));
    }
    return sum;
  }

  private level(level: number, filter: Filter): number {
    const axes = this.key.wrap.length;
    let address = this.heap.int(level + Level.texels) + this.heap.int(level + Level.faces + 4 * this.face);
    for (let axis = 0; axis < axes; axis++) {
      const position = this.position(level, filter, axis);
      address += (position >> 8) * this.step(level, axis);
      this.weights[axis] = position & 255;
    }
    if (filter === 'nearest') return this.fetch(address);
    if (axes === 1) return lerpPixels(this.fetch(address), this.fetch(address + 4), this.weights[0]);
    const front = this.bilinear(level, address);
    return axes === 2 ? front : lerpPixels(front, this.bilinear(level, address + this.step(level, 2)), this.weights[2]);
  }

  private step(level: number, axis: number): number {
    return axis === 0 ? 4 : this.heap.int(level + (axis === 1 ? Level.rowBytes : Level.layerBytes));
  }

  /** In 1/256 texel of the padded image. */
  private position(level: number, filter: Filter, axis: number): number {
    const wrap = this.key.wrap[axis];
    const limit = this.heap.float(level + Level.limit + 4 * axis);
    let u = mul(this.coordinates[axis], this.heap.float(level + Level.scale + 4 * axis));
    if (filter === 'nearest')
      return round(add(wrap === 'border' ? clamp(u, -255, limit) : clamp(u, 0, limit - 1), NEAREST_BIAS));
    if (wrap === 'border') u = clamp(u, -128, limit + 128);
    if (wrap === 'clamp') u = clamp(u, 0, limit);
    return add(u, ROUNDER + 128) - ROUNDER;
  }

  private bilinear(level: number, address: number): number {
    const s = this.weights[0];
    const t = this.weights[1];
    const both = (s * t + 128) >> 8;
    const above = address + this.step(level, 1);
    const t00 = this.fetch(address);
    const t10 = this.fetch(address + 4);
    const t01 = this.fetch(above);
    const t11 = this.fetch(above + 4);
    let pixel = 0;
    for (let i = 0; i < 4; i++) {
      const lower = channel(t00, i) * (256 - s - t + both) + channel(t10, i) * (s - both);
      pixel |= ((lower + channel(t01, i) * (t - both) + channel(t11, i) * both + 128) >> 8) << (8 * i);
    }
    return pixel;
  }

  private fetch(address: number): number {
    const { compare: func, format } = this.key;
    const texel = this.heap.int(address);
    if (!func) return texel;
    const result = compare(func, this.reference, texel) ? -1 : 0;
    if (format === 'alpha') return result & 0xff000000;
    return format === 'luminance' ? result | 0xff000000 : result;
  }
}
