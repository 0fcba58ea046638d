// Sets up points (OpenGL 1.1, section 3.3) and point sprites.
import { AssemblyBlock, Extra, Fill, SUBPIXELS, Vertex } from '../memory/layout.js';
import { firstPixel, type PrimitiveWriter } from './primitive-writer.js';
import type { Appearance } from './stage.js';

export function setUpPoint(writer: PrimitiveWriter, vertex: number, look: Appearance): boolean {
  const { heap } = writer;
  const x = heap.int(vertex + Vertex.fixedX);
  const y = heap.int(vertex + Vertex.fixedY);
  const size = heap.float(vertex + Vertex.pointSize);
  const sprite = heap.int(writer.block + AssemblyBlock.sprite) !== 0;
  const smooth = !sprite && writer.isSmooth(Fill.point);
  const side = smooth ? size : Math.max(1, sprite ? size : Math.round(size));
  const reach = (side * SUBPIXELS) / 2;
  // A plain point on a pixel's corner belongs to the pixel above and to the right of it.
  const nudge = sprite || smooth ? 0 : 1;
  const [left, bottom] = [firstPixel(x - reach + nudge), firstPixel(y - reach + nudge)];
  if (!writer.open(Fill.point, left, bottom, firstPixel(x + reach + nudge), firstPixel(y + reach + nudge)))
    return false;
  const perPixel = (smooth ? 2 : 1) / side;
  writer.gradients(perPixel, 0, 0, perPixel);
  if (smooth) {
    // Coverage falls to 0 over the outermost pixel, linearly in the squared radius.
    const solid = 1 - perPixel;
    heap.setFloat(writer.primitive + Extra.coverage, solid * solid < 1 ? 1 / (1 - solid * solid) : 1e30);
  }
  return writer.close(vertex, vertex, vertex, look);
}
