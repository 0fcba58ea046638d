// Interpolation over one primitive, from plane equations, a fragment at a time.
import type { Heap } from '../memory/heap.js';
import { Primitive, Vertex } from '../memory/layout.js';
import { DEPTH_MAX } from '../surface.js';
import type { Color } from './color.js';
import { add, clamp, div, mul, round, sub } from './float32.js';
import { type Components, uniforms } from './vector3.js';

/** Colours are interpolated in 1/16 of a level, with weights in 1/4096. */
export const COLOR_STEPS = 255 * 16;
export const WEIGHT_STEPS = 4096;

/** The value at vertex 0, then d/dx and d/dy. */
type Plane = readonly [number, number, number];

export class Interpolator {
  private readonly vertices: Components;
  private readonly gradients: Components;
  private readonly originX: number;
  private readonly originY: number;
  private readonly depthPlane: Plane;
  private readonly perspective: readonly Plane[];
  private readonly texCoordPlanes = new Map<number, readonly Plane[]>();
  /** The current fragment, relative to vertex 0. */
  x = 0;
  y = 0;
  private p1 = 0;
  private p2 = 0;

  constructor(
    private readonly heap: Heap,
    readonly primitive: number,
  ) {
    this.vertices = [0, 4, 8].map((at) => heap.int(primitive + Primitive.vertices + at));
    const g = uniforms(heap, primitive + Primitive.gradients, 4);
    this.gradients = g;
    this.originX = sub(heap.float(this.vertices[0] + Vertex.window), 0.5);
    this.originY = sub(heap.float(this.vertices[0] + Vertex.window + 4), 0.5);
    const [z0, z1, z2] = this.vertices.map((vertex) => heap.float(vertex + Vertex.depth));
    const start = add(mul(z0, DEPTH_MAX), heap.float(primitive + Primitive.depthOffset));
    this.depthPlane = this.planeThrough(start, mul(sub(z1, z0), DEPTH_MAX), mul(sub(z2, z0), DEPTH_MAX));
    const [w0, w1, w2] = this.vertices.map((vertex) => heap.float(vertex + Vertex.inverseW));
    this.perspective = [
      this.planeThrough(w0, sub(w1, w0), sub(w2, w0)),
      [0, mul(g[0], w1), mul(g[1], w1)],
      [0, mul(g[2], w2), mul(g[3], w2)],
    ];
  }

  moveTo(x: number, y: number): void {
    this.x = sub(x, this.originX);
    this.y = sub(y, this.originY);
    const scale = div(1, this.evaluate(this.perspective[0]));
    this.p1 = mul(this.evaluate(this.perspective[1]), scale);
    this.p2 = mul(this.evaluate(this.perspective[2]), scale);
  }

  depth(): number {
    return round(clamp(this.evaluate(this.depthPlane), 0, DEPTH_MAX));
  }

  /** The weight of vertex 1 or 2, linear in the window. */
  windowWeight(vertex: 1 | 2): number {
    return add(mul(this.gradients[2 * vertex - 1], this.y), mul(this.gradients[2 * vertex - 2], this.x));
  }

  /** `offset` is 0 for the primary colour and 16 for the secondary. */
  color(offset: number): Color {
    const first = clamp(this.p1, 0, 1);
    const w1 = round(first * WEIGHT_STEPS);
    const w2 = round(clamp(this.p2, 0, sub(1, first)) * WEIGHT_STEPS);
    const color = [0, 0, 0, 0];
    for (let i = 0; i < 4; i++) {
      const at = offset + 4 * i;
      const c0 = this.channel(0, at);
      color[i] = (c0 * WEIGHT_STEPS + 0x8000 + w1 * (this.channel(1, at) - c0) + w2 * (this.channel(2, at) - c0)) >> 16;
    }
    return color;
  }

  /** The float at `offset` in each vertex. */
  varying(offset: number): number {
    const { heap, vertices } = this;
    const start = heap.float(vertices[0] + offset);
    const along1 = mul(this.p1, sub(heap.float(vertices[1] + offset), start));
    return add(add(start, along1), mul(this.p2, sub(heap.float(vertices[2] + offset), start)));
  }

  /** s/q, t/q and r/q. */
  texCoords(offset: number): Components {
    const planes = this.texCoordPlanes.get(offset) ?? [0, 4, 8, 12].map((at) => this.planeOverW(offset + at));
    this.texCoordPlanes.set(offset, planes);
    const scale = div(1, this.evaluate(planes[3]));
    return [
      mul(this.evaluate(planes[0]), scale),
      mul(this.evaluate(planes[1]), scale),
      mul(this.evaluate(planes[2]), scale),
    ];
  }

  private planeOverW(offset: number): Plane {
    const { heap } = this;
    const [a0, a1, a2] = this.vertices.map((vertex) =>
      mul(heap.float(vertex + offset), heap.float(vertex + Vertex.inverseW)),
    );
    return this.planeThrough(a0, sub(a1, a0), sub(a2, a0));
  }

  private channel(vertex: number, offset: number): number {
    const color = this.heap.int(this.primitive + Primitive.colors + 4 * vertex);
    return round(mul(this.heap.float(color + offset), COLOR_STEPS));
  }

  private planeThrough(start: number, d1: number, d2: number): Plane {
    const g = this.gradients;
    return [start, add(mul(g[0], d1), mul(g[2], d2)), add(mul(g[1], d1), mul(g[3], d2))];
  }

  private evaluate(plane: Plane): number {
    return add(add(plane[0], mul(plane[2], this.y)), mul(plane[1], this.x));
  }
}
