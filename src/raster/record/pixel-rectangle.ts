// A pixel rectangle or bitmap as a primitive (OpenGL 1.1, sections 3.6 and 3.7).
import type { PixelRectangle } from '../device.js';
import { clearEdges } from '../geometry/primitive-writer.js';
import type { Heap } from '../memory/heap.js';
import { Extra, MAX_WINDOW_COORDINATE, Primitive, Vertex } from '../memory/layout.js';
import { boxWithin, type PixelBox, surfaceBox } from '../pipeline/assembly-block.js';
import { type VaryingNeeds, varyingOffsets } from '../pipeline/vertex-key.js';
import { type RenderState, TEXTURE_UNITS } from '../render-state.js';
import { clamp } from '../scalar/float32.js';

export const RASTER_VERTEX_BYTES = varyingOffsets(true, true).texCoords + 16 * TEXTURE_UNITS;

/** The first pixel whose centre is at or past an edge. */
const pixelAt = (edge: number): number => Math.ceil(clamp(edge, -MAX_WINDOW_COORDINATE, MAX_WINDOW_COORDINATE) - 0.5);

/** The pixels whose centres the zoomed image covers. */
export function rectangleBox({ target }: RenderState, { x, y, zoomX, zoomY, image }: PixelRectangle): PixelBox {
  const farX = x + zoomX * image.width;
  const farY = y + zoomY * image.height;
  const left = pixelAt(Math.min(x, farX));
  const bottom = pixelAt(Math.min(y, farY));
  const width = pixelAt(Math.max(x, farX)) - left;
  const height = pixelAt(Math.max(y, farY)) - bottom;
  return boxWithin(surfaceBox(target.surface, target.scissor), { x: left, y: bottom, width, height });
}

/** Text draws a bitmap for each letter, so nothing here makes an array. */
function setVector({ f32 }: Heap, address: number, x: number, y: number, z: number, w: number): void {
  const at = address >> 2;
  f32[at] = x;
  f32[at + 1] = y;
  f32[at + 2] = z;
  f32[at + 3] = w;
}

function setColor(heap: Heap, address: number, color: readonly number[]): void {
  for (let i = 0; i < 4; i++) heap.setFloat(address + 4 * i, clamp(color[i], 0, 1));
}

function writeVertex(heap: Heap, vertex: number, needs: VaryingNeeds, { x, y, raster }: PixelRectangle): void {
  const { fog, texCoords } = varyingOffsets(needs.secondaryColor, needs.fog);
  setVector(heap, vertex + Vertex.window, x, y, raster.window[2], 1);
  setColor(heap, vertex + Vertex.color, raster.color);
  setColor(heap, vertex + Vertex.color + 16, raster.secondaryColor);
  setVector(heap, vertex + fog, raster.fogDistance, 0, 0, 0);
  for (let i = 0; i < needs.units.length; i++)
    heap.setFloats(vertex + texCoords + 16 * i, raster.texCoords[needs.units[i]], 4);
}

/** Fills in all but the box and the block. */
export function writeRectangle(
  heap: Heap,
  { primitive, vertex, texels }: { primitive: number; vertex: number; texels: number },
  needs: VaryingNeeds,
  pixels: PixelRectangle,
): void {
  writeVertex(heap, vertex, needs, pixels);
  for (let at = 0; at < 12; at += 4) {
    heap.setInt(primitive + Primitive.vertices + at, vertex);
    heap.setInt(primitive + Primitive.colors + at, vertex + Vertex.color);
  }
  heap.setFloat(primitive + Primitive.depthOffset, 0);
  setVector(heap, primitive + Primitive.gradients, 1 / pixels.zoomX, 0, 0, 1 / pixels.zoomY);
  clearEdges(heap, primitive);
  heap.setInt(primitive + Extra.image, texels);
  heap.setInt(primitive + Extra.image + 4, pixels.image.width);
  heap.setInt(primitive + Extra.image + 8, pixels.image.height);
}
