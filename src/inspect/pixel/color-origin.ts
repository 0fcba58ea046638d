// Where a fragment's interpolated colour came from.

import { GL } from '../../gl/constants.js';
import type { Device } from '../../raster/device.js';
import type { FragmentTrace } from '../../raster/observer.js';
import { isTwoSided } from '../../raster/pipeline/vertex-key.js';
import type { RenderState, Vec4 } from '../../raster/render-state.js';
import { toByte } from '../../raster/scalar/color.js';
import { Attribute, drawnCount, Mode, type Vertices } from '../../raster/vertices.js';
import type { Drawing } from '../../replay/device-wrapper.js';
import { COLOR_ARRAY, INDEX_ARRAY } from '../../state/arrays/arrays.js';
import { INDEX_ATTRIBUTE, storedAttribute } from '../../state/current.js';
import type { Context } from '../../state/index.js';
import type { VertexWriters } from '../draw/vertex-writers.js';
import { attributeAt, hasAttribute, selectVertices, vertexAt } from '../draw-inputs.js';
import { settingOf, variableSetting } from '../settings.js';
import type { ColorOrigin, VertexShare } from './events.js';
import { litColor, type WeightedVertex } from './lighting-terms.js';
import { partsOf, weightsAt } from './weights.js';

/** Those that a colour can come from. */
export const COLOR_ATTRIBUTES = [
  Attribute.color,
  INDEX_ATTRIBUTE,
  ...Array.from({ length: 10 }, (_, i) => Attribute.frontMaterial + i),
];

export const hasVaryingColor = (drawing: Drawing): boolean =>
  'mode' in drawing && COLOR_ATTRIBUTES.some((attribute) => drawing.attributes & (1 << attribute));

/** A draw, while its call still runs. */
export interface RunningDraw {
  readonly gl: Context;
  readonly device: Device;
  readonly state: RenderState;
  readonly drawing: Drawing;
  readonly isArrayDraw: boolean;
  /** Whether it reads the vertex arrays now. A display list has copied them. */
  readonly readsArrays: boolean;
  readonly writers: VertexWriters;
  functionOf(call: number): string;
}

/** The vertices of the point, line or triangle that holds the fragment. */
function weighedCorners(
  { device, state }: RunningDraw,
  vertices: Vertices,
  trace: FragmentTrace,
): [place: number, weight: number][] {
  const { frontMode, backMode } = state.polygon;
  const fill = state.flatShading ? 'fill' : trace.backFacing ? backMode : frontMode;
  const parts = partsOf(vertices.mode, trace.primitive, drawnCount(vertices), fill);
  if (state.flatShading) return [[parts[0][parts[0].length - 1], 1]];
  const size = parts[0].length;
  const clips = device
    .shade({ ...state, work: undefined }, selectVertices(vertices, parts.flat(), Mode.points))
    .map(({ clip }) => clip);
  const weighed = parts.map((places, i) => ({
    places,
    ...weightsAt(trace, state.viewport, clips.slice(size * i, size * (i + 1))),
  }));
  const { places, weights } = weighed.reduce((a, b) => (b.distance < a.distance ? b : a));
  return weights.map((weight, i): [number, number] => [places[i], weight]).sort(([a], [b]) => a - b);
}

function weightedVertex(
  { gl, state, readsArrays, writers }: RunningDraw,
  vertices: Vertices,
  place: number,
  weight: number,
): WeightedVertex {
  const writerOf = (attribute: number): number => {
    const given = storedAttribute(attribute, gl.colorIndex);
    if (!hasAttribute(vertices, attribute)) return gl.writers[given];
    if (readsArrays) return gl.writerOf((gl.colorIndex ? INDEX_ARRAY : COLOR_ARRAY).pointer);
    return place < writers.count ? writers.of(place, given) : gl.callNo;
  };
  return {
    weight,
    attribute: (attribute) => attributeAt(state, vertices, attribute, vertexAt(vertices, place)),
    writerOf: (attribute) => (writerOf(attribute) < 0 ? null : writerOf(attribute)),
  };
}

const colorWriter = (draw: RunningDraw, setBy: number | null): Pick<VertexShare, 'setBy' | 'function'> =>
  setBy === null ? { setBy } : { setBy, function: draw.functionOf(setBy) };

export function colorOrigin(draw: RunningDraw, trace: FragmentTrace): ColorOrigin {
  const { gl, device, state, drawing } = draw;
  if ('image' in drawing) {
    const isImage = drawing.kind === 'color';
    const settings = isImage ? [] : [settingOf(gl, gl.colorIndex ? GL.CURRENT_RASTER_INDEX : GL.CURRENT_RASTER_COLOR)];
    return { source: isImage ? 'image' : 'raster-position', settings, vertices: [], lighting: null };
  }
  const { lighting, vertexShader, flatShading } = state;
  const corners = weighedCorners(draw, drawing, trace);
  const vertices = corners.map(([place, weight]) => weightedVertex(draw, drawing, place, weight));
  const isBack = trace.backFacing && isTwoSided(state);
  const lit = lighting && !vertexShader ? litColor(gl, device, state, vertices, isBack) : null;
  const places = corners.map(([place]) => place);
  const shaded = (): Vec4[] =>
    device.shade({ ...state, work: undefined }, selectVertices(drawing, places, Mode.points)).map(({ color }) => color);
  const colors = lit?.colors ?? (vertexShader ? shaded() : vertices.map((vertex) => vertex.attribute(Attribute.color)));
  const varies = hasAttribute(drawing, Attribute.color);
  const isArray = varies && draw.isArrayDraw;
  const usesColor = !vertexShader && lighting?.colorMaterial !== 0;
  const settings = [
    ...(lit ? [settingOf(gl, GL.LIGHTING)] : []),
    ...(lit && usesColor ? [settingOf(gl, GL.COLOR_MATERIAL)] : []),
    ...(usesColor && varies && draw.readsArrays
      ? [variableSetting(gl, (gl.colorIndex ? INDEX_ARRAY : COLOR_ARRAY).enabled)]
      : []),
    ...(flatShading ? [settingOf(gl, GL.SHADE_MODEL)] : []),
  ];
  return {
    source: vertexShader ? 'vertex-shader' : lit ? 'lighting' : isArray ? 'array' : 'current',
    settings,
    vertices: corners.map(([vertex, weight], i) => ({
      vertex,
      weight,
      color: colors[i].map(toByte),
      ...colorWriter(draw, usesColor ? vertices[i].writerOf(Attribute.color) : null),
      ...(lit && { normal: vertices[i].attribute(Attribute.normal).slice(0, 3) }),
    })),
    lighting: lit && { face: isBack ? 'back' : 'front', terms: lighting?.indexed ? [] : lit.terms },
  };
}
