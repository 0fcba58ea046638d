// Interpolation over one primitive, from plane equations, a fragment at a time.

import type { Heap } from '../memory/heap.js';
import { Primitive, Vertex } from '../memory/layout.js';
import type { Vec4 } from '../render-state.js';
import { DEPTH_MAX } from '../surface.js';
import { add, clamp, div, mul, round, sub } from './float32.js';
import { uniforms } from './vector3.js';

/** Colours are interpolated in 1/16 of a level, with weights in 1/4096. */
export const COLOR_STEPS = 255 * 16;
export const WEIGHT_STEPS = 4096;

class Plane {
  constructor(
    private readonly start: number,
    private readonly perX: number,
    private readonly perY: number,
  ) {}

  /** Relative to vertex 0. */
  at(x: number, y: number): number {
    return add(add(this.start, mul(this.perY, y)), mul(this.perX, x));
  }
}

let made = 0;

export class ScalarInterpolator {
  /** Tells one primitive's interpolator from another's. */
  readonly serial = ++made;
  /** The current fragment. */
  column = 0;
  row = 0;
  private readonly vertices: Vec4;
  private readonly gradients: Vec4;
  private readonly originX: number;
  private readonly originY: number;
  private readonly depthPlane: Plane;
  /** 1/w, then the weights of vertices 1 and 2 over their w. */
  private readonly perspective: readonly Plane[];
  /** By their offsets over 16, made when first needed. */
  private readonly colors: number[][] = [];
  private readonly texCoordPlanes: (readonly Plane[])[] = [];

  constructor(
    private readonly heap: Heap,
    readonly primitive: number,
  ) {
    this.vertices = [0, 4, 8].map((at) => heap.int(primitive + Primitive.vertices + at));
    const g = uniforms(heap, primitive + Primitive.gradients, 4);
    this.gradients = g;
    this.originX = sub(this.corner(0, Vertex.window), 0.5);
    this.originY = sub(this.corner(0, Vertex.window + 4), 0.5);
    const z = this.corner(0, Vertex.depth);
    const rise = (vertex: number): number => mul(sub(this.corner(vertex, Vertex.depth), z), DEPTH_MAX);
    const start = add(mul(z, DEPTH_MAX), heap.float(primitive + Primitive.depthOffset));
    this.depthPlane = this.planeThrough(start, rise(1), rise(2));
    const w = this.vertices.map((vertex) => heap.float(vertex + Vertex.inverseW));
    this.perspective = [
      this.planeThrough(w[0], sub(w[1], w[0]), sub(w[2], w[0])),
      // Adding -0 changes no number, as the kernel's planes without a start do not.
      new Plane(-0, mul(g[0], w[1]), mul(g[1], w[1])),
      new Plane(-0, mul(g[2], w[2]), mul(g[3], w[2])),
    ];
  }

  /** The current fragment relative to vertex 0. */
  get x(): number {
    return sub(this.column, this.originX);
  }

  get y(): number {
    return sub(this.row, this.originY);
  }

  depth(): number {
    return round(clamp(this.depthPlane.at(this.x, this.y), 0, DEPTH_MAX));
  }

  inverseW(): number {
    return this.perspective[0].at(this.x, this.y);
  }

  /** The weight of vertex 1 or 2, linear in the window. */
  windowWeight(vertex: 1 | 2): number {
    return add(mul(this.gradients[2 * vertex - 1], this.y), mul(this.gradients[2 * vertex - 2], this.x));
  }

  /** Packed. `offset` is 0 for the primary colour and 16 for the secondary. */
  color(offset: number): number {
    this.colors[offset >> 4] ??= this.readColors(offset);
    const c = this.colors[offset >> 4];
    const varies = c[12] !== 0;
    const first = varies ? clamp(this.weight(1), 0, 1) : 0;
    const w1 = round(first * WEIGHT_STEPS) | 0;
    const w2 = varies ? round(clamp(this.weight(2), 0, sub(1, first)) * WEIGHT_STEPS) | 0 : 0;
    let color = 0;
    for (let i = 0; i < 4; i++) {
      color |= ((c[i] * WEIGHT_STEPS + 0x8000 + w1 * (c[4 + i] - c[i]) + w2 * (c[8 + i] - c[i])) >> 16) << (8 * i);
    }
    return color;
  }

  /** The float at `offset` in each vertex. */
  varying(offset: number): number {
    const start = this.corner(0, offset);
    const along1 = mul(this.weight(1), sub(this.corner(1, offset), start));
    return add(add(start, along1), mul(this.weight(2), sub(this.corner(2, offset), start)));
  }

  /** Writes the first `count` of s/q, t/q and r/q. */
  texCoords(offset: number, count: number, coordinates: Float32Array): void {
    this.texCoordPlanes[offset >> 4] ??= this.planesOverW(offset);
    const planes = this.texCoordPlanes[offset >> 4];
    const { x, y } = this;
    const scale = div(1, planes[3].at(x, y));
    for (let i = 0; i < count; i++) coordinates[i] = mul(planes[i].at(x, y), scale);
  }

  /** Of vertex 1 or 2, with perspective. */
  private weight(vertex: 1 | 2): number {
    const { x, y } = this;
    return mul(this.perspective[vertex].at(x, y), div(1, this.perspective[0].at(x, y)));
  }

  corner(vertex: number, offset: number): number {
    return this.heap.float(this.vertices[vertex] + offset);
  }

  /** The three vertices' channels, then whether they differ. */
  private readColors(offset: number): number[] {
    const channels: number[] = [];
    for (let i = 0; i < 12; i++) {
      const color = this.heap.int(this.primitive + Primitive.colors + (i & ~3)) + offset;
      channels.push(round(mul(this.heap.float(color + 4 * (i & 3)), COLOR_STEPS)) | 0);
    }
    channels.push(Number(channels.some((value, i) => value !== channels[i & 3])));
    return channels;
  }

  private planesOverW(offset: number): Plane[] {
    return [0, 4, 8, 12].map((at) => {
      const overW = (vertex: number): number =>
        mul(this.corner(vertex, offset + at), this.corner(vertex, Vertex.inverseW));
      return this.planeThrough(overW(0), sub(overW(1), overW(0)), sub(overW(2), overW(0)));
    });
  }

  private planeThrough(start: number, d1: number, d2: number): Plane {
    const g = this.gradients;
    return new Plane(start, add(mul(g[0], d1), mul(g[2], d2)), add(mul(g[1], d1), mul(g[3], d2)));
  }
}
