// A draw's vertices in a camera's space, with the colours and texture coordinates that GL gave them.

import type { Device } from '../../raster/device.js';
import { genericAttribute } from '../../raster/generic-attributes.js';
import { independentCount, independentMode, writeIndependent } from '../../raster/independent.js';
import type { RenderState, Vec4 } from '../../raster/render-state.js';
import {
  Attribute,
  drawnCount,
  floatsPerVertex,
  Mode,
  type ShadedVertex,
  type Vertices,
} from '../../raster/vertices.js';
import type { Context } from '../../state/index.js';
import { inverse, length3, normalized, product } from '../../state/matrix-math.js';
import { currentExecutable } from '../../state/programs/use.js';
import { hasAttribute, offsetOf, withoutIndices } from '../draw-inputs.js';
import { hasPerspective } from '../outline/draw-facts.js';
import { dot, type Lens, unproject } from './lens.js';

/** Separate points, lines or triangles. A triangle's front is counter-clockwise. */
export interface SceneGeometry {
  readonly mode: number;
  readonly indices: readonly number[];
  readonly positions: readonly Vec4[];
  readonly normals: readonly Vec4[] | null;
  readonly colors: readonly Vec4[];
  /** For each texture unit that was asked for. */
  readonly texCoords: readonly (readonly Vec4[])[];
}

const WHITE = [1, 1, 1, 1];
/** Floats hold this, and so do sums of a few. */
const LARGEST = 1e30;

/** Null where the vertices lack the attribute. */
function readerOf(vertices: Vertices, attribute: number): ((vertex: number) => Vec4) | null {
  if (!hasAttribute(vertices, attribute)) return null;
  const { attributes, data } = vertices;
  const [stride, offset] = [floatsPerVertex(attributes), offsetOf(vertices, attribute)];
  return (vertex) => [...data.subarray(vertex * stride + offset, vertex * stride + offset + 4)];
}

/** A GLSL attribute's meaning shows only in its name. */
function namedReader(gl: Context, vertices: Vertices, pattern: RegExp): ReturnType<typeof readerOf> {
  const attributes = currentExecutable(gl)?.layout.program.attributes ?? [];
  const found = attributes.find(({ name, location }) => location > 0 && pattern.test(name));
  return found ? readerOf(vertices, genericAttribute(found.location)) : null;
}

function colorsOf(gl: Context, state: RenderState, vertices: Vertices, shaded: readonly ShadedVertex[]): Vec4[] {
  if (state.vertexShader && shaded.every(({ color }) => length3(color) === 0)) {
    const given = namedReader(gl, vertices, /col/i) ?? readerOf(vertices, Attribute.color);
    return shaded.map((_, i) => given?.(i) ?? WHITE);
  }
  const sums = state.colorSum || state.lighting?.separateSpecular;
  return shaded.map(({ color, secondaryColor }) =>
    sums ? color.map((value, i) => (i < 3 ? value + secondaryColor[i] : value)) : color,
  );
}

function texCoordsOf(
  gl: Context,
  state: RenderState,
  vertices: Vertices,
  shaded: readonly ShadedVertex[],
  unit: number,
) {
  const varies = (set: number): boolean =>
    shaded.some(({ texCoords }) => texCoords[set]?.some((value, i) => i < 2 && value !== shaded[0].texCoords[set][i]));
  const set = state.fragmentShader && !varies(unit) ? 0 : unit;
  const given = state.vertexShader
    ? (namedReader(gl, vertices, /tex|uv|^(a_?|in_?)?st$/i) ??
      (varies(set) ? null : readerOf(vertices, Attribute.texCoord)))
    : null;
  return shaded.map(({ texCoords }, i) => {
    const [s, t, , q] = given?.(i) ?? texCoords[set] ?? [0, 0, 0, 1];
    return [s, t].map((value) => (Math.abs(value / (q || 1)) < LARGEST ? value / (q || 1) : 0));
  });
}

function normalsOf(state: RenderState, vertices: Vertices, lens: Lens): Vec4[] | null {
  const given = readerOf(vertices, Attribute.normal);
  const knowsMatrices = !state.vertexShader || hasPerspective(state.projection);
  if (vertices.mode < Mode.triangles || !knowsMatrices || !(given || state.lighting)) return null;
  const toClip = product(state.projection, state.modelview);
  const columns = [0, 4, 8].flatMap((at) => [...unproject(lens, toClip.slice(at, at + 4)), 0]);
  const inverted = inverse([...columns, 0, 0, 0, 1]);
  const axes = [0, 4, 8].map((at) => inverted.slice(at, at + 3));
  const current = [...state.current.subarray(4 * Attribute.normal, 4 * Attribute.normal + 3)];
  return Array.from({ length: vertices.count }, (_, i) => {
    const normal = given?.(i) ?? current;
    const unit = normalized(axes.map((axis) => dot(axis, normal)));
    return Math.abs(length3(unit) - 1) < 1e-4 ? unit : [0, 0, 1];
  });
}

function positionsOf(state: RenderState, vertices: Vertices, shaded: readonly ShadedVertex[], lens: Lens): Vec4[] {
  const given = readerOf(vertices, Attribute.position) as (vertex: number) => Vec4;
  const { modelview: m } = state;
  // A matrix that flattens a shadow onto a plane leaves a w in eye coordinates.
  const hasEyeW = !state.vertexShader && hasPerspective(state.projection);
  return shaded.map(({ clip }, i) => {
    const [x, y, z, w] = given(i);
    const divisor = !lens.perspective ? clip[3] : hasEyeW ? m[3] * x + m[7] * y + m[11] * z + m[15] * w : 1;
    return unproject(lens, clip).map((value) => value / divisor);
  });
}

/** Without the primitives that have a corner at no finite place. The last corner gives a flat colour. */
function cornersOf(vertices: Vertices, positions: readonly Vec4[], size: number): number[] {
  const order = new Uint32Array(independentCount(vertices.mode, drawnCount(vertices)));
  writeIndependent(vertices.mode, order.length, 0, order, 0);
  const isPlaced = positions.map((position) => position.every((value) => Math.abs(value) < LARGEST));
  const corners: number[] = [];
  for (let first = 0; first < order.length; first += size) {
    const own = Array.from(order.subarray(first, first + size), (at) => vertices.indices?.[at] ?? at);
    if (own.every((vertex) => isPlaced[vertex])) corners.push(...own);
  }
  return corners;
}

export function sceneGeometry(
  gl: Context,
  device: Device,
  state: RenderState,
  vertices: Vertices,
  lens: Lens,
  units: readonly number[],
): SceneGeometry {
  const shaded = device.shade(state, withoutIndices(vertices, vertices.count));
  const mode = independentMode(vertices.mode);
  const size = mode === Mode.triangles ? 3 : mode === Mode.lines ? 2 : 1;
  const positions = positionsOf(state, vertices, shaded, lens);
  const colors = colorsOf(gl, state, vertices, shaded);
  const corners = cornersOf(vertices, positions, size);
  const isFlat = state.flatShading && colors.some((color) => color.some((value, i) => value !== colors[0][i]));
  const used = isFlat ? corners : [...new Set(corners)];
  const places = new Map(used.map((vertex, place) => [vertex, place]));
  const indices = corners.map((vertex, at) => (isFlat ? at : (places.get(vertex) as number)));
  const { frontIsCounterclockwise, cullFront, cullBack } = state.polygon;
  if (size === 3 && frontIsCounterclockwise === (cullFront && !cullBack))
    for (let at = 0; at < indices.length; at += 3) [indices[at], indices[at + 1]] = [indices[at + 1], indices[at]];
  const pick = (values: readonly Vec4[]): Vec4[] => used.map((vertex) => values[vertex]);
  const normals = normalsOf(state, vertices, lens);
  return {
    mode,
    indices,
    positions: pick(positions),
    normals: normals && pick(normals),
    colors: isFlat ? corners.map((_, at) => colors[corners[at - (at % size) + size - 1]]) : pick(colors),
    texCoords: units.map((unit) => pick(texCoordsOf(gl, state, vertices, shaded, unit))),
  };
}
