// A pixel rectangle or bitmap as a primitive (OpenGL 1.1, sections 3.6 and 3.7).
import type { PixelRectangle } from '../device.js';
import { clearEdges } from '../geometry/primitive-writer.js';
import type { Heap } from '../memory/heap.js';
import { Extra, MAX_WINDOW_COORDINATE, Primitive, Vertex } from '../memory/layout.js';
import { boxWithin, type PixelBox, surfaceBox } from '../pipeline/assembly-block.js';
import { usesSecondaryColor, varyingOffsets } from '../pipeline/vertex-key.js';
import { type RenderState, TEXTURE_UNITS } from '../render-state.js';
import { clamp } from '../scalar/float32.js';

export const RASTER_VERTEX_BYTES = varyingOffsets(true, true).texCoords + 16 * TEXTURE_UNITS;

/** The pixels whose centres the zoomed image covers. */
export function rectangleBox({ target }: RenderState, { x, y, zoomX, zoomY, image }: PixelRectangle): PixelBox {
  const span = (start: number, length: number): number[] =>
    [Math.min(start, start + length), Math.max(start, start + length)].map((edge) =>
      Math.ceil(clamp(edge, -MAX_WINDOW_COORDINATE, MAX_WINDOW_COORDINATE) - 0.5),
    );
  const [left, right] = span(x, zoomX * image.width);
  const [bottom, top] = span(y, zoomY * image.height);
  const rect = { x: left, y: bottom, width: right - left, height: top - bottom };
  return boxWithin(surfaceBox(target.surface, target.scissor), rect);
}

function writeVertex(heap: Heap, vertex: number, state: RenderState, { x, y, raster }: PixelRectangle): void {
  const unit = (color: readonly number[]): number[] => color.map((channel) => clamp(channel, 0, 1));
  const { fog, texCoords } = varyingOffsets(usesSecondaryColor(state), state.fog !== null);
  heap.setFloats(vertex + Vertex.window, [x, y, raster.window[2], 1], 4);
  heap.setFloats(vertex + Vertex.color, unit(raster.color), 4);
  heap.setFloats(vertex + Vertex.color + 16, unit(raster.secondaryColor), 4);
  heap.setFloats(vertex + fog, [raster.fogDistance, 0, 0, 0], 4);
  let at = vertex + texCoords;
  state.units.forEach((stage, index) => {
    if (!stage) return;
    heap.setFloats(at, raster.texCoords[index], 4);
    at += 16;
  });
}

/** Fills in all but the box and the block. */
export function writeRectangle(
  heap: Heap,
  { primitive, vertex, texels }: { primitive: number; vertex: number; texels: number },
  state: RenderState,
  pixels: PixelRectangle,
): void {
  writeVertex(heap, vertex, state, pixels);
  for (let at = 0; at < 12; at += 4) {
    heap.setInt(primitive + Primitive.vertices + at, vertex);
    heap.setInt(primitive + Primitive.colors + at, vertex + Vertex.color);
  }
  heap.setFloat(primitive + Primitive.depthOffset, 0);
  heap.setFloats(primitive + Primitive.gradients, [1 / pixels.zoomX, 0, 0, 1 / pixels.zoomY], 4);
  clearEdges(heap, primitive);
  heap.i32.set([texels, pixels.image.width, pixels.image.height], (primitive + Extra.image) >> 2);
}
