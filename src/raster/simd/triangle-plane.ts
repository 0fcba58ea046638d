// A triangle's area, its plane in the window, and the polygon offset. Twin: geometry/triangle-plane.ts.

import type { Double, Int } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { f32, f64, i32, select } from '../../wasm/instructions.js';
import { AssemblyBlock, SUBPIXELS, Vertex } from '../memory/layout.js';

const { add, sub, mul, div } = f64;

export const floatAt = (address: Int, offset: number): Double => f64.fromFloat(f32.load(address, offset));

/** Twice the area in square subpixels, exactly; positive for counterclockwise. */
export function signedArea(f: FunctionBuilder, corners: readonly Int[]): Double {
  const [a, b, c] = corners.map((vertex) => f.let(vertex));
  const step = (to: Int, axis: number): Double => f64.fromInt(i32.sub(i32.load(to, axis), i32.load(a, axis)));
  const cross = (p: Int, q: Int): Double => mul(step(p, Vertex.fixedX), step(q, Vertex.fixedY));
  return sub(cross(b, c), cross(c, b));
}

export interface EmittedPlane {
  /** As a primitive's. */
  readonly gradients: readonly Double[];
  /** In steps of the depth buffer. */
  offset(block: Int): Double;
}

/** `area` is the `signedArea`. Only with `mayBeEmpty` may it be 0. */
export function planeOf(f: FunctionBuilder, vertices: readonly Int[], area: Double, mayBeEmpty = false): EmittedPlane {
  const origin = [0, 1, 2].map((axis) => f.let(floatAt(vertices[0], Vertex.window + 4 * axis)));
  const [b, c] = [1, 2].map((i) =>
    origin.map((o, axis) => f.let(sub(floatAt(vertices[i], Vertex.window + 4 * axis), o))),
  );
  const snapped = f.let(mul(area, 1 / (SUBPIXELS * SUBPIXELS)));
  const exact = f.let(sub(mul(b[0], c[1]), mul(c[0], b[1])));
  const inverse = div(1, select(f64.lt(mul(mul(0.5, snapped), snapped), mul(exact, snapped)), exact, snapped));
  const scale = f.let(mayBeEmpty ? select(f64.eq(area, 0), f64.of(0), inverse) : inverse);
  const gradients = [c[1], f64.neg(c[0]), f64.neg(b[1]), b[0]].map((step) => f.let(mul(step, scale)));
  const slope = (axis: number): Double => f64.abs(add(mul(gradients[axis], b[2]), mul(gradients[axis + 2], c[2])));
  return {
    gradients,
    offset: (block) => {
      const sloped = mul(f64.max(slope(0), slope(1)), floatAt(block, AssemblyBlock.offsetFactor));
      return add(sloped, floatAt(block, AssemblyBlock.offsetUnits));
    },
  };
}
