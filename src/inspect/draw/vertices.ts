// A draw's vertices, as given and as transformed.

import { modeName } from '../../gl/enums.js';
import { attributeOfBit, bitOfAttribute, genericAttribute } from '../../raster/generic-attributes.js';
import { type RenderState, TEXTURE_UNITS, type Vec4 } from '../../raster/render-state.js';
import { Attribute, drawnCount, type ShadedVertex, type Vertices } from '../../raster/vertices.js';
import type { Job } from '../../replay/timeline/job.js';
import type { Position } from '../../replay/timeline/position.js';
import type { Timeline } from '../../replay/timeline/timeline.js';
import { GENERIC_ATTRIBUTES } from '../../shader/slots.js';
import type { Context } from '../../state/index.js';
import { transform } from '../../state/matrix-math.js';
import { attributesReadBy } from '../../state/shader-inputs.js';
import { attributeAt, selectVertices } from '../draw-inputs.js';
import { drawRangeAt, forEachDraw } from './range.js';

export interface DrawnVertex extends ShadedVertex {
  /** `position` and `color`, and where they vary or are in use: `normal`, `texCoord0`…, `attribute1`… and so on. */
  readonly given: Readonly<Record<string, Vec4>>;
  readonly eye: Vec4;
}

export interface DrawnBatch {
  /** Such as `GL_TRIANGLES`. */
  readonly mode: string;
  /** The call's own number, also in a display list. */
  readonly call: number;
  /** In drawing order, so a vertex that several indices name comes several times. */
  readonly vertices: readonly DrawnVertex[];
}

export interface DrawnVertices {
  /** With those past the limit. */
  readonly total: number;
  /** A display list or a multi-draw call can have many. */
  readonly draws: readonly DrawnBatch[];
}

interface Column {
  readonly name: string;
  readonly attribute: number;
  readonly size: number;
  inUse(state: RenderState): unknown;
}

const COLUMNS: readonly Column[] = [
  { name: 'position', attribute: Attribute.position, size: 4, inUse: () => true },
  { name: 'color', attribute: Attribute.color, size: 4, inUse: () => true },
  { name: 'normal', attribute: Attribute.normal, size: 3, inUse: (state) => state.lighting },
  ...Array.from(
    { length: TEXTURE_UNITS },
    (_, unit): Column => ({
      name: `texCoord${unit}`,
      attribute: Attribute.texCoord + unit,
      size: 4,
      inUse: (state) => state.units[unit],
    }),
  ),
  { name: 'secondaryColor', attribute: Attribute.secondaryColor, size: 3, inUse: (state) => state.colorSum },
  { name: 'fogCoord', attribute: Attribute.fogCoord, size: 1, inUse: (state) => state.fog?.fromCoordinate },
  { name: 'pointSize', attribute: Attribute.pointSize, size: 1, inUse: () => false },
  { name: 'edgeFlag', attribute: Attribute.edgeFlag, size: 1, inUse: () => false },
  ...Array.from(
    { length: GENERIC_ATTRIBUTES - 1 },
    (_, i): Column => ({ name: `attribute${i + 1}`, attribute: genericAttribute(i + 1), size: 4, inUse: () => false }),
  ),
];

/** The first `most` vertices in drawing order. */
export function describeVertices(gl: Context, state: RenderState, vertices: Vertices, most: number): DrawnVertex[] {
  const { attributes } = vertices;
  const count = Math.min(most, drawnCount(vertices));
  if (count <= 0) return [];
  const selected = selectVertices(vertices, [...Array(count).keys()]);
  const { vertexShader } = state;
  const isAmong = (mask: number, attribute: number): boolean => {
    const bit = bitOfAttribute(attribute);
    return (mask & (1 << bit)) !== 0 && attributeOfBit(bit, vertexShader !== null) === attribute;
  };
  const varies = (attribute: number): boolean => isAmong(attributes, attribute);
  // Under a vertex shader, the point size's place holds gl_VertexID.
  const shown = vertexShader
    ? (attributes | attributesReadBy(vertexShader.shader)) & ~(1 << Attribute.pointSize)
    : attributes;
  const columns = COLUMNS.filter((column) => isAmong(shown, column.attribute) || column.inUse(state));
  const read = ({ attribute, size }: Column, i: number): number[] =>
    varies(attribute)
      ? attributeAt(state, selected, attribute, i).slice(0, size)
      : [...state.current.subarray(4 * attribute, 4 * attribute + size)];
  return gl.device.shade(state, selected).map((vertex, i) => {
    const given = Object.fromEntries(columns.map((column) => [column.name, read(column, i)]));
    return { ...vertex, given, eye: transform(state.modelview, given.position) };
  });
}

export function* drawnVertices(timeline: Timeline, position: Position, limit = 2000): Job<DrawnVertices> {
  const draws: DrawnBatch[] = [];
  let total = 0;
  if (position.index < 0) return { total, draws };
  const range = yield* drawRangeAt(timeline, position);
  yield* forEachDraw(timeline, range.position, (gl, state, vertices) => {
    const described = describeVertices(gl, state, vertices, limit - total);
    if (described.length > 0) draws.push({ mode: modeName(vertices.mode), call: gl.callNo, vertices: described });
    total += drawnCount(vertices);
  });
  return { total, draws };
}
