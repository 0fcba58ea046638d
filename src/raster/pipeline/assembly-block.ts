// Writes the settings that assembly, clipping and set-up read.
import type { Heap } from '../memory/heap.js';
import { AssemblyBlock, BANDS, Fill, Vertex } from '../memory/layout.js';
import type { Rect, RenderState } from '../render-state.js';
import { DEPTH_MAX, type Surface } from '../surface.js';
import { isPlainlyFilled } from './assembly-key.js';
import { boundedViewport } from './vertex-blocks.js';
import type { VertexLayout } from './vertex-key.js';

/** The polygon offset's unit, in steps of the depth buffer: interpolation can be a step off. */
const RESOLVABLE_DEPTH = 2;

/** Half-open, in pixels: the least x and y, then the greatest. */
export type PixelBox = readonly [number, number, number, number];

export function boxWithin(outer: PixelBox, rect: Rect | null): PixelBox {
  if (!rect) return outer;
  const x = Math.min(Math.max(outer[0], rect.x), outer[2]);
  const y = Math.min(Math.max(outer[1], rect.y), outer[3]);
  const right = Math.min(outer[2], rect.x + rect.width);
  return [x, y, Math.max(x, right), Math.max(y, Math.min(outer[3], rect.y + rect.height))];
}

export const surfaceBox = (surface: Surface, rect: Rect | null): PixelBox =>
  boxWithin([0, 0, surface.width, surface.height], rect);

export const isEmpty = (box: PixelBox): boolean => box[0] >= box[2] || box[1] >= box[3];

export function writeBox(heap: Heap, address: number, box: PixelBox): void {
  for (let i = 0; i < 4; i++) heap.setInt(address + 4 * i, box[i]);
}

/** Even, so that a quad lies in one band. */
export const bandHeightOf = (surface: Surface): number => 2 * Math.max(1, Math.ceil(surface.height / (2 * BANDS)));

function writeFaces(heap: Heap, block: number, { polygon, fragmentShader }: RenderState, layout: VertexLayout): void {
  const backColor = fragmentShader ? Vertex.color + 1 : layout.backColor;
  let culled = 0;
  for (let winding = 0; winding < 2; winding++) {
    const front = (winding === 0) === polygon.frontIsCounterclockwise;
    const mode = front ? polygon.frontMode : polygon.backMode;
    if (front ? polygon.cullFront : polygon.cullBack) culled |= 1 << winding;
    heap.setInt(block + AssemblyBlock.fills + 4 * winding, Fill[mode]);
    heap.setInt(block + AssemblyBlock.colorOffsets + 4 * winding, front ? Vertex.color : backColor);
  }
  heap.setInt(block + AssemblyBlock.culled, culled);
  heap.setInt(block + AssemblyBlock.plainFill, Number(isPlainlyFilled(polygon)));
}

function fillMask(point: boolean, line: boolean, fill: boolean): number {
  return (Number(point) << Fill.point) | (Number(line) << Fill.line) | (Number(fill) << Fill.fill);
}

export function writeAssemblyBlock(heap: Heap, block: number, state: RenderState, layout: VertexLayout): void {
  const { polygon, line, point, target } = state;
  const { offsetModes } = polygon;
  const box = surfaceBox(target.surface, target.scissor);
  writeBox(heap, block + AssemblyBlock.box, box);
  writeBox(heap, block + AssemblyBlock.polygonBox, boxWithin(box, boundedViewport(state.viewport)));
  writeFaces(heap, block, state, layout);
  // A fragment shader's kernel finds the provoking vertex and the facing through a primitive's colours.
  heap.setInt(block + AssemblyBlock.flat, Number(state.flatShading || state.fragmentShader !== null));
  heap.setFloat(block + AssemblyBlock.offsetFactor, polygon.offsetFactor * DEPTH_MAX);
  heap.setFloat(block + AssemblyBlock.offsetUnits, polygon.offsetUnits * RESOLVABLE_DEPTH);
  heap.setInt(block + AssemblyBlock.offsetFills, fillMask(offsetModes.point, offsetModes.line, offsetModes.fill));
  heap.setInt(block + AssemblyBlock.smoothFills, fillMask(point.smooth, line.smooth, polygon.smooth));
  heap.setInt(block + AssemblyBlock.sprite, Number(point.sprite !== null));
  heap.setFloat(block + AssemblyBlock.lineWidth, line.width);
  heap.setInt(block + AssemblyBlock.stippleFactor, line.stipple?.factor ?? 0);
  heap.setInt(block + AssemblyBlock.stipplePattern, line.stipple?.pattern ?? 0);
  heap.setInt(block + AssemblyBlock.vertexBytes, layout.bytes);
  heap.setInt(block + AssemblyBlock.clipDistances, layout.clipDistances);
}
