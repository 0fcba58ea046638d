// Interpolation over one primitive, from plane equations. Twin: scalar/interpolator.ts.

import type { Int, Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { f32x4, i32, i32x4, v128 } from '../../wasm/instructions.js';
import { Primitive, Scratch, Vertex } from '../memory/layout.js';
import { ROUNDER } from '../scalar/float32.js';
import { COLOR_STEPS, WEIGHT_STEPS } from '../scalar/interpolator.js';
import { DEPTH_MAX } from '../surface.js';
import { joinLanes, type QuadColor } from './color.js';
import { type Components, uniforms } from './float-math.js';

const { add, sub, mul, div } = f32x4;

/** Gives its value at `x` in the current rows. */
export type PlaneEquation = (x: Vector) => Vector;

/** The perspective-correct weights of vertices 1 and 2. */
export type Weights = readonly [Vector, Vector];

export interface ColorVarying {
  /** Whether the three vertices differ. */
  readonly varies: Int;
  /** A bit for each channel that may be under 255. */
  readonly belowFull: Int;
  readonly constant: QuadColor;
  at(packedWeights: Vector): QuadColor;
}

/**
 * Its methods emit a primitive's set-up, and return what emits the work for each quad. Set-up goes through scratch
 * memory: V8 would sink a plain value into the inner loop's branch that uses it, and compute it there each time.
 */
export class Interpolator {
  readonly originX: Vector;
  readonly originY: Vector;
  readonly vertices: readonly Int[];
  private readonly gradients: Components;
  private readonly rowSteps: ((y: Vector) => void)[] = [];
  private used: number = Scratch.varyings;

  constructor(
    private readonly f: FunctionBuilder,
    readonly primitive: Int,
    private readonly scratch: Int,
  ) {
    this.vertices = this.pointers(Primitive.vertices);
    this.gradients = uniforms(primitive, Primitive.gradients, 4).map((gradient) => f.let(gradient));
    const origin = f.let(sub(v128.load(this.vertices[0], Vertex.window), 0.5));
    [this.originX, this.originY] = this.pinLanes(origin);
  }

  /** Emits the planes' work for a pair of rows; `y` is relative to the origin. */
  startRows(y: Vector): void {
    for (const step of this.rowSteps) step(y);
  }

  /** Emits `setUp`, and the work of its planes for each pair of rows, for the primitives that meet `condition`. */
  onlyIf<T>(condition: Int, setUp: () => T): T {
    const { f, rowSteps } = this;
    const before = rowSteps.length;
    let result: T | undefined;
    f.if(condition, () => {
      result = setUp();
    });
    const steps = rowSteps.splice(before);
    rowSteps.push((y) =>
      f.if(condition, () => {
        for (const step of steps) step(y);
      }),
    );
    return result as T;
  }

  /** In steps of the depth buffer. */
  depth(): PlaneEquation {
    const [z0, z1, z2] = this.corners(Vertex.depth);
    const start = add(mul(z0, DEPTH_MAX), v128.splat32(this.primitive, Primitive.depthOffset));
    return this.planeThrough(start, mul(sub(z1, z0), DEPTH_MAX), mul(sub(z2, z0), DEPTH_MAX));
  }

  /** The weights of vertices 1 and 2, linear in the window. */
  windowWeights(): readonly PlaneEquation[] {
    const g = this.gradients;
    return [this.plane(null, g[0], g[1]), this.plane(null, g[2], g[3])];
  }

  inverseW(): PlaneEquation {
    const [w0, w1, w2] = this.corners(Vertex.inverseW);
    return this.planeThrough(w0, sub(w1, w0), sub(w2, w0));
  }

  perspectiveWeights(): (x: Vector) => Weights {
    const { f, gradients: g } = this;
    const total = this.inverseW();
    const [, w1, w2] = this.corners(Vertex.inverseW);
    const first = this.plane(null, mul(g[0], w1), mul(g[1], w1));
    const second = this.plane(null, mul(g[2], w2), mul(g[3], w2));
    return (x) => {
      const scale = f.let(div(1, total(x)));
      return [f.let(mul(first(x), scale)), f.let(mul(second(x), scale))];
    };
  }

  /** Both weights in each lane, as 16-bit integers, kept inside the triangle so that colours need no clamp. */
  packWeights([p1, p2]: Weights): Vector {
    const first = this.f.let(f32x4.clamp(p1, 0, 1));
    const fixed = (weight: Vector): Vector => add(weight, ROUNDER / WEIGHT_STEPS);
    return this.f.let(joinLanes(fixed(first), i32x4.shl(fixed(f32x4.clamp(p2, 0, sub(1, first))), 16)));
  }

  /** `offset` is 0 for the primary colour and 16 for the secondary. */
  color(offset: number): ColorVarying {
    const { f } = this;
    const [c0, c1, c2] = this.pointers(Primitive.colors).map((color) =>
      f.let(add(mul(v128.load(color, offset), COLOR_STEPS), ROUNDER)),
    );
    const steps = f.let(joinLanes(i32x4.sub(c1, c0), i32x4.shl(i32x4.sub(c2, c0), 16)));
    const start = f.let(i32x4.add(i32x4.shl(c0, 12), 0x8000));
    const [step, base] = [this.pinLanes(steps), this.pinLanes(start)];
    const [rb, ga] = this.pinLanes(joinLanes(i32x4.shrU(start, 16), i32x4.shuffle(start, start, [2, 3, 0, 1])));
    return {
      varies: f.let(v128.any(steps)),
      belowFull: i32x4.bitmask(v128.or(i32x4.ne(steps, 0), i32x4.ne(i32x4.shrU(start, 16), 255))),
      constant: { rb, ga },
      at: (weights) => {
        const channel = (i: number): Vector => i32x4.add(i32x4.dot(weights, step[i]), base[i]);
        const half = (i: number): Vector => joinLanes(i32x4.shrU(channel(i), 16), channel(i + 2));
        return { rb: half(0), ga: half(1) };
      },
    };
  }

  /** The float at `offset` in each vertex. */
  varying(offset: number): (weights: Weights) => Vector {
    const [a0, a1, a2] = this.corners(offset);
    const [start, d1, d2] = [a0, sub(a1, a0), sub(a2, a0)].map((vector) => this.pin(vector));
    return ([p1, p2]) => add(add(start, mul(p1, d1)), mul(p2, d2));
  }

  /** The first `count` of s/q, t/q and r/q (equation 3.4): all four are linear in the window once divided by w. */
  texCoords(offset: number, count: number): (x: Vector) => Components {
    const { f, gradients: g } = this;
    const inverseW = this.corners(Vertex.inverseW);
    const [start, a1, a2] = this.vertices.map((vertex, i) => f.let(mul(v128.load(vertex, offset), inverseW[i])));
    const [d1, d2] = [f.let(sub(a1, start)), f.let(sub(a2, start))];
    const [perX, perY] = [0, 1].map((axis) => this.pinLanes(add(mul(g[axis], d1), mul(g[axis + 2], d2))));
    const origin = this.pinLanes(start);
    const planeOf = (i: number): PlaneEquation => this.pinnedPlane(origin[i], perX[i], perY[i]);
    const q = planeOf(3);
    const planes = Array.from({ length: count }, (_, i) => planeOf(i));
    return (x) => {
      const scale = f.let(div(1, q(x)));
      return planes.map((plane) => f.let(mul(plane(x), scale)));
    };
  }

  private pointers(offset: number): Int[] {
    return [0, 4, 8].map((at) => this.f.let(i32.load(this.primitive, offset + at)));
  }

  private corners(offset: number): Components {
    return this.vertices.map((vertex) => this.f.let(v128.splat32(vertex, offset)));
  }

  private reserve(): number {
    this.used += 16;
    return this.used - 16;
  }

  /** A vector in scratch memory that can be set again. */
  cell(): { readonly value: Vector; readonly firstLane: Int; set(value: Vector): void } {
    const { f, scratch } = this;
    const at = this.reserve();
    return {
      value: v128.load(scratch, at),
      firstLane: i32.load(scratch, at),
      set: (value) => f.store(scratch, at, value),
    };
  }

  private pin(value: Vector): Vector {
    const cell = this.cell();
    cell.set(value);
    return cell.value;
  }

  /** Each of the four lanes, in every lane. */
  pinLanes(value: Vector): Components {
    const at = this.reserve();
    this.f.store(this.scratch, at, value);
    return uniforms(this.scratch, at, 4);
  }

  private planeThrough(start: Vector, toVertex1: Vector, toVertex2: Vector): PlaneEquation {
    const [d1, d2] = [this.f.let(toVertex1), this.f.let(toVertex2)];
    const g = this.gradients;
    return this.plane(start, add(mul(g[0], d1), mul(g[2], d2)), add(mul(g[1], d1), mul(g[3], d2)));
  }

  private plane(start: Vector | null, perX: Vector, perY: Vector): PlaneEquation {
    return this.pinnedPlane(start && this.pin(start), this.pin(perX), this.pin(perY));
  }

  private pinnedPlane(origin: Vector | null, dx: Vector, dy: Vector): PlaneEquation {
    const row = this.cell();
    this.rowSteps.push((y) => row.set(origin ? add(origin, mul(dy, y)) : mul(dy, y)));
    return (x) => add(row.value, mul(dx, x));
  }
}
