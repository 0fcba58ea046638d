// Emits the set-up of points (OpenGL 1.1, section 3.3) and point sprites. Twin: geometry/points.ts.

import type { Int } from '../../wasm/code.js';
import { f64, i32, select } from '../../wasm/instructions.js';
import { AssemblyBlock, Fill, Primitive, SUBPIXELS, Vertex } from '../memory/layout.js';
import { firstPixel, type PrimitiveEmitter, positionOf } from './primitive-writer.js';
import { floatAt } from './triangle-plane.js';

const { add, sub, mul, div } = f64;

export function setUpPoint(writer: PrimitiveEmitter, vertex: Int): void {
  const { f } = writer;
  const centre = positionOf(f, vertex);
  const size = f.let(floatAt(vertex, Vertex.pointSize));
  const sprite = f.let(i32.load(writer.block, AssemblyBlock.sprite));
  const smooth = f.let(i32.and(i32.eqz(sprite), writer.isSmooth(Fill.point)));
  const plain = f.let(i32.eqz(i32.or(sprite, smooth)));
  const least = f.let(f64.fromInt(i32.add(smooth, 1)));
  const side = f.let(f64.max(least, select(plain, f64.ceil(sub(size, 0.5)), size)));
  const reach = f.let(mul(side, SUBPIXELS / 2));
  const box = [sub, add].flatMap((move) => centre.map((c) => firstPixel(add(move(c, reach), f64.fromInt(plain)))));
  writer.write(Fill.point, box, () => {
    const perPixel = f.let(div(least, side));
    writer.setFloats(Primitive.gradients, [perPixel, 0, 0, perPixel]);
    return [vertex, vertex, vertex];
  });
}
