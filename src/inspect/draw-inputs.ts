// What most questions about a draw ask of its vertices and state.

import { RGB } from '../raster/digest.js';
import { bitOfAttribute } from '../raster/generic-attributes.js';
import type { RenderState } from '../raster/render-state.js';
import { drawnCount, floatsPerVertex, type Vertices } from '../raster/vertices.js';

export const vertexAt = ({ indices }: Vertices, position: number): number => (indices ? indices[position] : position);

export const hasAttribute = ({ attributes }: Vertices, attribute: number): boolean =>
  (attributes & (1 << bitOfAttribute(attribute))) !== 0;

/** Within a vertex, in floats. */
export const offsetOf = ({ attributes }: Vertices, attribute: number): number =>
  floatsPerVertex(attributes & ((1 << bitOfAttribute(attribute)) - 1));

/** Where an attribute's floats lie. A current value has a stride of 0. */
export function attributeData(
  { current }: RenderState,
  vertices: Vertices,
  attribute: number,
): { data: Float32Array; stride: number; offset: number } {
  if (!hasAttribute(vertices, attribute)) return { data: current, stride: 0, offset: 4 * attribute };
  return { data: vertices.data, stride: floatsPerVertex(vertices.attributes), offset: offsetOf(vertices, attribute) };
}

/** Four floats. `vertex` counts in the data, and not in drawing order. */
export function attributeAt(state: RenderState, vertices: Vertices, attribute: number, vertex: number): number[] {
  const { data, stride, offset } = attributeData(state, vertices, attribute);
  const start = vertex * stride + offset;
  return [...data.subarray(start, start + 4)];
}

/** The first vertex with NaN among an attribute's first `size` floats; -1 for the current value, and null for none. */
export function firstNan(state: RenderState, vertices: Vertices, attribute: number, size: number): number | null {
  const { data, stride, offset } = attributeData(state, vertices, attribute);
  for (let position = 0, count = stride > 0 ? drawnCount(vertices) : 1; position < count; position++) {
    const at = vertexAt(vertices, position) * stride + offset;
    for (let i = 0; i < size; i++) if (Number.isNaN(data[at + i])) return stride > 0 ? position : -1;
  }
  return null;
}

/** The first `count` of the data, whatever the indices say. */
export function withoutIndices({ mode, attributes, data }: Vertices, count: number): Vertices {
  return { mode, attributes, data, count, indices: null, indexCount: 0 };
}

/** A copy of those at some positions in drawing order. */
export function selectVertices(vertices: Vertices, positions: readonly number[], mode = vertices.mode): Vertices {
  const { attributes } = vertices;
  const stride = floatsPerVertex(attributes);
  const data = new Float32Array(positions.length * stride);
  for (let i = 0; i < positions.length; i++) {
    const start = vertexAt(vertices, positions[i]) * stride;
    data.set(vertices.data.subarray(start, start + stride), i * stride);
  }
  return { mode, attributes, data, count: positions.length, indices: null, indexCount: 0 };
}

export const writesColors = ({ target }: Pick<RenderState, 'target'>): boolean =>
  target.buffers.length > 0 && (target.colorMask & RGB) !== 0;
