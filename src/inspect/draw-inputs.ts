// What most questions about a draw ask of its vertices and state.
import { RGB } from '../raster/digest.js';
import { bitOfAttribute } from '../raster/generic-attributes.js';
import type { RenderState } from '../raster/render-state.js';
import { floatsPerVertex, type Vertices } from '../raster/vertices.js';

export const vertexAt = ({ indices }: Vertices, position: number): number => (indices ? indices[position] : position);

export const hasAttribute = ({ attributes }: Vertices, attribute: number): boolean =>
  (attributes & (1 << bitOfAttribute(attribute))) !== 0;

/** Within a vertex, in floats. */
export const offsetOf = ({ attributes }: Vertices, attribute: number): number =>
  floatsPerVertex(attributes & ((1 << bitOfAttribute(attribute)) - 1));

export const writesColors = ({ target }: Pick<RenderState, 'target'>): boolean =>
  target.buffers.length > 0 && (target.colorMask & RGB) !== 0;
