// Sets up points (OpenGL 1.1, section 3.3) and point sprites.
import { AssemblyBlock, Fill, SUBPIXELS, Vertex } from '../memory/layout.js';
import { firstPixel, type PrimitiveWriter } from './primitive-writer.js';
import type { Appearance } from './stage.js';

export function setUpPoint(writer: PrimitiveWriter, vertex: number, look: Appearance): boolean {
  const { heap } = writer;
  const x = heap.int(vertex + Vertex.fixedX);
  const y = heap.int(vertex + Vertex.fixedY);
  const size = heap.float(vertex + Vertex.pointSize);
  const sprite = heap.int(writer.block + AssemblyBlock.sprite) !== 0;
  const smooth = !sprite && writer.isSmooth(Fill.point);
  // As in Mesa, a smooth point is a disc at least 2 pixels wide, and a plain point's size rounds half down.
  const side = smooth ? Math.max(2, size) : Math.max(1, sprite ? size : Math.ceil(size - 0.5));
  const reach = (side * SUBPIXELS) / 2;
  // A plain point on a pixel's corner belongs to the pixel above and to the right of it.
  const nudge = sprite || smooth ? 0 : 1;
  const [left, bottom] = [firstPixel(x - reach + nudge), firstPixel(y - reach + nudge)];
  if (!writer.open(Fill.point, left, bottom, firstPixel(x + reach + nudge), firstPixel(y + reach + nudge)))
    return false;
  const perPixel = (smooth ? 2 : 1) / side;
  writer.gradients(perPixel, 0, 0, perPixel);
  return writer.close(vertex, vertex, vertex, look);
}
