// Emits the set-up of a filled triangle whose edges may be antialiased. Twin: geometry/triangles.ts.

import type { Double, Int } from '../../wasm/code.js';
import { f64, i32, select } from '../../wasm/instructions.js';
import { Extra, Fill, Primitive, SUBPIXELS } from '../memory/layout.js';
import { firstPixel, type PrimitiveEmitter, positionOf, roundHalfUp } from './primitive-writer.js';

const { add, sub, mul, div } = f64;
const CORNERS = [0, 1, 2];

export interface SmoothTriangle {
  readonly vertices: readonly Int[];
  /** Its `signedArea`, which is not 0. */
  readonly area: Double;
  readonly gradients: readonly Double[];
  /** Whether the edge from each corner is antialiased, as 0 or 1. */
  readonly smoothed: readonly Int[];
}

export function setUpTriangle(writer: PrimitiveEmitter, { vertices, area, gradients, smoothed }: SmoothTriangle): void {
  const { f } = writer;
  const corners = vertices.map((vertex) => positionOf(f, vertex));
  const spare = f.let(mul(f64.fromInt(smoothed.reduce((a, b) => i32.or(a, b))), SUBPIXELS / 2));
  const extreme = (pick: typeof f64.min, axis: number): Double =>
    pick(pick(corners[0][axis], corners[1][axis]), corners[2][axis]);
  const box = [0, 1, 2, 3].map((i) =>
    f.let(i < 2 ? sub(extreme(f64.min, i), spare) : add(extreme(f64.max, i - 2), spare)),
  );
  const turn = f.let(select(f64.lt(0, area), f64.of(1), f64.of(-1)));
  const steps = CORNERS.map((from) =>
    [0, 1].map((axis) => f.let(mul(turn, sub(corners[(from + 1) % 3][axis], corners[from][axis])))),
  );
  for (const [from, [dx, dy]] of steps.entries()) {
    const moveTo = (side: number) => (): void => f.set(box[side], corners[from][1]);
    f.if(i32.and(f64.eq(dy, 0), i32.eqz(smoothed[from])), () => f.if(f64.lt(0, dx), moveTo(1), moveTo(3)));
  }
  writer.write(Fill.fill, box.map(firstPixel), () => {
    for (const [from, [dx, dy]] of steps.entries()) {
      const ifSmoothed = (value: Double, otherwise: number): Double => select(smoothed[from], value, f64.of(otherwise));
      const length = f.let(f64.sqrt(add(mul(dx, dx), mul(dy, dy))));
      const out = f.let(ifSmoothed(div(spare, length), 0));
      const [x, y] = corners[from];
      writer.edge(add(x, roundHalfUp(f, mul(dy, out))), sub(y, roundHalfUp(f, mul(dx, out))), dx, dy);
      const height = mul(div(f64.abs(area), length), 1 / SUBPIXELS);
      writer.setFloats(Extra.coverage + 8 * ((from + 2) % 3), [ifSmoothed(height, 0), ifSmoothed(f64.of(0.5), 1)]);
    }
    writer.setFloats(Primitive.gradients, gradients);
    return vertices;
  });
}
