// Interpolation over one primitive, from plane equations. Twin: scalar/interpolator.ts.
import { Primitive, Scratch, Vertex } from '../memory/layout.js';
import { ROUNDER } from '../scalar/float32.js';
import { COLOR_STEPS, WEIGHT_STEPS } from '../scalar/interpolator.js';
import { DEPTH_MAX } from '../surface.js';
import type { Int, Vector } from '../wasm/code.js';
import type { FunctionBuilder } from '../wasm/function-builder.js';
import { f32x4, i32, i32x4, v128 } from '../wasm/instructions.js';
import { type Color, joinLanes } from './color.js';
import { type Components, uniforms } from './float-math.js';

const { add, sub, mul, div } = f32x4;

/** Gives its value at `x` in the current rows. */
export type Plane = (x: Vector) => Vector;

/** The perspective-correct weights of vertices 1 and 2. */
export type Weights = readonly [Vector, Vector];

export interface ColorVarying {
  /** Whether the three vertices differ. */
  readonly varies: Int;
  readonly constant: Color;
  at(packedWeights: Vector): Color;
}

export interface Varying {
  /** Whether the fourth component is anything but 1. */
  readonly projective: () => Int;
  at(weights: Weights, component: number): Vector;
}

/**
 * Its methods emit a primitive's set-up, and return what emits the work for each quad. Set-up goes through scratch
 * memory: V8 would sink a plain value into the inner loop's branch that uses it, and compute it there each time.
 */
export class Interpolator {
  readonly originX: Vector;
  readonly originY: Vector;
  private readonly vertices: readonly Int[];
  private readonly gradients: Components;
  private readonly rowSteps: ((y: Vector) => void)[] = [];
  private used: number = Scratch.varyings;

  constructor(
    private readonly f: FunctionBuilder,
    private readonly primitive: Int,
    private readonly scratch: Int,
  ) {
    this.vertices = this.pointers(Primitive.vertices);
    this.gradients = uniforms(primitive, Primitive.gradients, 4).map((gradient) => f.let(gradient));
    const origin = this.pin(sub(v128.load(this.vertices[0], Vertex.window), 0.5));
    [this.originX, this.originY] = uniforms(scratch, origin, 2);
  }

  /** Emits the planes' work for a pair of rows; `y` is relative to the origin. */
  startRows(y: Vector): void {
    for (const step of this.rowSteps) step(y);
  }

  /** In steps of the depth buffer. */
  depth(): Plane {
    const [z0, z1, z2] = this.corners(Vertex.depth);
    const start = add(mul(z0, DEPTH_MAX), v128.splat32(this.primitive, Primitive.depthOffset));
    return this.planeThrough(start, mul(sub(z1, z0), DEPTH_MAX), mul(sub(z2, z0), DEPTH_MAX));
  }

  /** The weights of vertices 1 and 2, linear in the window. */
  windowWeights(): readonly Plane[] {
    const g = this.gradients;
    return [this.plane(null, g[0], g[1]), this.plane(null, g[2], g[3])];
  }

  perspectiveWeights(): (x: Vector) => Weights {
    const { f, gradients: g } = this;
    const [w0, w1, w2] = this.corners(Vertex.inverseW);
    const total = this.planeThrough(w0, sub(w1, w0), sub(w2, w0));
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
    const { f, scratch } = this;
    const [c0, c1, c2] = this.pointers(Primitive.colors).map((color) =>
      f.let(add(mul(v128.load(color, offset), COLOR_STEPS), ROUNDER)),
    );
    const steps = f.let(joinLanes(i32x4.sub(c1, c0), i32x4.shl(i32x4.sub(c2, c0), 16)));
    const start = f.let(i32x4.add(i32x4.shl(c0, 12), 0x8000));
    const [stepsAt, startAt] = [this.pin(steps), this.pin(start)];
    const constant = this.pin(joinLanes(i32x4.shrU(start, 16), i32x4.shuffle(start, start, [2, 3, 0, 1])));
    const varies = this.pin(v128.any(steps));
    const channel = (weights: Vector, i: number): Vector =>
      i32x4.add(i32x4.dot(weights, v128.splat32(scratch, stepsAt + 4 * i)), v128.splat32(scratch, startAt + 4 * i));
    const half = (weights: Vector, i: number): Vector =>
      joinLanes(i32x4.shrU(channel(weights, i), 16), channel(weights, i + 2));
    return {
      varies: i32.load(scratch, varies),
      constant: { rb: v128.splat32(scratch, constant), ga: v128.splat32(scratch, constant + 4) },
      at: (weights) => ({ rb: half(weights, 0), ga: half(weights, 1) }),
    };
  }

  /** Four floats at `offset` in each vertex. */
  varying(offset: number): Varying {
    const [a0, a1, a2] = this.vertices.map((vertex) => this.f.let(v128.load(vertex, offset)));
    const pinned = [a0, sub(a1, a0), sub(a2, a0)].map((vector) => this.pin(vector));
    const notOne = [a0, a1, a2].map((a) => f32x4.ne(a, 1)).reduce((a, b) => v128.or(a, b));
    const projective = this.pin(notOne);
    return {
      projective: () => i32.load(this.scratch, projective + 12),
      at: ([p1, p2], component) => {
        const [start, d1, d2] = pinned.map((at) => v128.splat32(this.scratch, at + 4 * component));
        return add(add(start, mul(p1, d1)), mul(p2, d2));
      },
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

  private pin(value: Vector | Int): number {
    const at = this.reserve();
    this.f.store(this.scratch, at, value);
    return at;
  }

  private planeThrough(start: Vector, toVertex1: Vector, toVertex2: Vector): Plane {
    const [d1, d2] = [this.f.let(toVertex1), this.f.let(toVertex2)];
    const g = this.gradients;
    return this.plane(start, add(mul(g[0], d1), mul(g[2], d2)), add(mul(g[1], d1), mul(g[3], d2)));
  }

  private plane(start: Vector | null, perX: Vector, perY: Vector): Plane {
    const load = (at: number): Vector => v128.load(this.scratch, at);
    const [dx, dy, origin] = [this.pin(perX), this.pin(perY), start && this.pin(start)];
    const row = this.reserve();
    this.rowSteps.push((y) =>
      this.f.store(this.scratch, row, origin ? add(load(origin), mul(load(dy), y)) : mul(load(dy), y)),
    );
    return (x) => add(load(row), mul(load(dx), x));
  }
}
