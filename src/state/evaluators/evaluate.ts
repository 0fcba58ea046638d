// Evaluating the maps at a coordinate, at a grid point, or over a mesh.
import { GL } from '../../gl/constants.js';
import { Attribute, Mode } from '../../raster/vertices.js';
import { checkLimit } from '../../support/limits.js';
import { badValue, checkEnum, floats } from '../arguments.js';
import type { Context } from '../context.js';
import { INDEX_ATTRIBUTE, INDEX_SCALE, storedAttribute } from '../current.js';
import { defineEntries, type Numbers } from '../entry.js';
import { normalized } from '../matrix-math.js';
import { capability, variablesOf, vector } from '../table.js';
import { emitVertex } from '../vertex-attributes.js';
import { glEnd } from '../vertex-calls.js';
import { onSurface, type SurfacePoint, surfaceNormal } from './bezier.js';
import { MAPS_1D, MAPS_2D, MapKind, type Maps } from './maps.js';

/** What evaluating a map costs, besides a step for each so many of its values. */
const MAP_STEPS = 16;
const VALUES_PER_STEP = 4;

const variable = variablesOf('evaluators', { attrib: GL.EVAL_BIT });
const AUTO_NORMAL = variable(capability(GL.AUTO_NORMAL));
const GRID_1D = {
  domain: variable(vector(GL.MAP1_GRID_DOMAIN, 'float', [0, 1])),
  segments: variable(vector(GL.MAP1_GRID_SEGMENTS, 'int', [1])),
};
const GRID_2D = {
  domain: variable(vector(GL.MAP2_GRID_DOMAIN, 'float', [0, 1, 0, 1])),
  segments: variable(vector(GL.MAP2_GRID_SEGMENTS, 'int', [1, 1])),
};
type Grid = typeof GRID_1D;

/** A curve is a surface of order 1 in v. */
function evaluateMap(gl: Context, maps: Maps, kind: number, u: number, v: number): SurfacePoint {
  const [u1, u2, v1 = 0, v2 = 1] = gl.get(maps.domain, kind);
  const [uOrder, vOrder = 1] = gl.get(maps.orders, kind);
  const points = gl.get(maps.points, kind);
  gl.chargeWork(MAP_STEPS + points.length / VALUES_PER_STEP);
  return onSurface(points, [uOrder, vOrder], (u - u1) / (u2 - u1), (v - v1) / (v2 - v1));
}

/** Of the kinds from `first` to `last`, the enabled one with the most components; -1 if there is none. */
function enabledKind(gl: Context, maps: Maps, first: number, last = first): number {
  for (let kind = last; kind >= first; kind--) if (gl.get(maps.enabled, kind)) return kind;
  return -1;
}

function evaluateAttributes(
  gl: Context,
  maps: Maps,
  u: number,
  v: number,
  position: SurfacePoint,
): Map<number, number[]> {
  const values = new Map([[Attribute.position as number, position.value]]);
  const add = (attribute: number, kind: number, scale = 1): void => {
    if (kind >= 0)
      values.set(
        attribute,
        evaluateMap(gl, maps, kind, u, v).value.map((value) => value * scale),
      );
  };
  add(Attribute.color, enabledKind(gl, maps, MapKind.color));
  add(INDEX_ATTRIBUTE, enabledKind(gl, maps, MapKind.index), 1 / INDEX_SCALE);
  add(Attribute.texCoord, enabledKind(gl, maps, MapKind.texCoord1, MapKind.texCoord4));
  if (maps === MAPS_2D && gl.get(AUTO_NORMAL)) values.set(Attribute.normal, normalized(surfaceNormal(position)));
  else add(Attribute.normal, enabledKind(gl, maps, MapKind.normal));
  return values;
}

/** Puts each value into the current values, and the one that was there in its place. */
function exchange(gl: Context, values: Map<number, number[]>): void {
  for (const [attribute, value] of values) {
    const stored = storedAttribute(attribute, gl.colorIndex);
    gl.immediate.willChange(stored);
    for (let i = 0; i < 4; i++) {
      const kept = gl.current[stored * 4 + i];
      gl.current[stored * 4 + i] = value[i] ?? (i === 3 ? 1 : 0);
      value[i] = kept;
    }
  }
}

/** Gives a vertex, and leaves the current values as they were. */
function evaluate(gl: Context, maps: Maps, u: number, v = 0): void {
  const kind = enabledKind(gl, maps, MapKind.vertex3, MapKind.vertex4);
  if (kind < 0) return;
  const values = evaluateAttributes(gl, maps, u, v, evaluateMap(gl, maps, kind, u, v));
  exchange(gl, values);
  emitVertex(gl, gl.functionName);
  exchange(gl, values);
}

/** The last point is exactly the domain's end, so that neighbouring patches meet. */
function gridCoordinate(gl: Context, grid: Grid, axis: number, i: number): number {
  const [low, high] = gl.get(grid.domain).slice(axis * 2);
  const segments = gl.get(grid.segments)[axis];
  return i === segments ? high : low + (i * (high - low)) / segments;
}

function glEvalPoint1(gl: Context, i: number): void {
  evaluate(gl, MAPS_1D, gridCoordinate(gl, GRID_1D, 0, i));
}

function glEvalPoint2(gl: Context, i: number, j: number): void {
  evaluate(gl, MAPS_2D, gridCoordinate(gl, GRID_2D, 0, i), gridCoordinate(gl, GRID_2D, 1, j));
}

/** One primitive, with `visit` called for each number from `first` to `last`. */
function drawAlong(gl: Context, mode: number, first: number, last: number, visit: (i: number) => void): void {
  gl.chargeWork(MAP_STEPS);
  gl.immediate.begin(mode, gl.callNo);
  for (let i = first; i <= last; i++) visit(i);
  glEnd(gl);
}

function hasVertexMap(gl: Context, maps: Maps): boolean {
  if (enabledKind(gl, maps, MapKind.vertex3, MapKind.vertex4) >= 0) return true;
  const map = maps === MAPS_1D ? 'GL_MAP1_VERTEX' : 'GL_MAP2_VERTEX';
  gl.warn('no-vertex-map', `neither ${map}_3 nor ${map}_4 is enabled, so nothing is drawn`);
  return false;
}

/** A mesh that is sure to pass the limit stops before its first point, not seconds later. */
function checkMeshSize(gl: Context, columns: number, rows: number): void {
  checkLimit(gl.limits, 'workPerCall', Math.max(0, columns) * Math.max(0, rows) * MAP_STEPS);
}

function glEvalMesh1(gl: Context, mode: number, i1: number, i2: number): void {
  if (!checkEnum(gl, 'mode', mode, [GL.POINT, GL.LINE]) || !hasVertexMap(gl, MAPS_1D)) return;
  checkMeshSize(gl, i2 - i1, 1);
  drawAlong(gl, mode === GL.POINT ? Mode.points : Mode.lineStrip, i1, i2, (i) => glEvalPoint1(gl, i));
}

/** The specification's quads, which are cut along Mesa's diagonal wherever that is the only difference. */
function fillMode(gl: Context): number {
  const { flatShading, polygon } = gl.renderState();
  const showsQuads = flatShading || polygon.frontMode !== 'fill' || polygon.backMode !== 'fill';
  return showsQuads ? Mode.quadStrip : Mode.triangleStrip;
}

function glEvalMesh2(gl: Context, mode: number, i1: number, i2: number, j1: number, j2: number): void {
  if (!checkEnum(gl, 'mode', mode, [GL.POINT, GL.LINE, GL.FILL]) || !hasVertexMap(gl, MAPS_2D)) return;
  checkMeshSize(gl, i2 - i1, j2 - j1);
  if (mode === GL.FILL) {
    for (let j = j1; j < j2; j++) {
      drawAlong(gl, fillMode(gl), i1, i2, (i) => {
        glEvalPoint2(gl, i, j);
        glEvalPoint2(gl, i, j + 1);
      });
    }
    return;
  }
  const rows = mode === GL.POINT ? Mode.points : Mode.lineStrip;
  for (let j = j1; j <= j2; j++) drawAlong(gl, rows, i1, i2, (i) => glEvalPoint2(gl, i, j));
  for (let i = i1; mode === GL.LINE && i <= i2; i++) drawAlong(gl, rows, j1, j2, (j) => glEvalPoint2(gl, i, j));
}

function setGrid(gl: Context, grid: Grid, segments: number[], domain: number[]): void {
  const wrong = segments.findIndex((count) => count <= 0);
  if (wrong >= 0) return badValue(gl, ['un', 'vn'][wrong], segments[wrong], 'be positive');
  gl.set(grid.segments, segments);
  gl.set(grid.domain, floats(domain, domain.length));
}

const EVALUATES_VERTEX = { insideBegin: true, primitive: 'vertex', source: 'evaluators' } as const;

for (const type of 'fd') {
  defineEntries({
    [`glMapGrid1${type}`]: (gl: Context, un: number, ...domain: number[]) => setGrid(gl, GRID_1D, [un], domain),
    [`glMapGrid2${type}`]: (gl: Context, un: number, u1: number, u2: number, vn: number, ...v: number[]) =>
      setGrid(gl, GRID_2D, [un, vn], [u1, u2, ...v]),
  });
  defineEntries(
    {
      [`glEvalCoord1${type}`]: (gl: Context, u: number) => evaluate(gl, MAPS_1D, u),
      [`glEvalCoord1${type}v`]: (gl: Context, u: Numbers) => evaluate(gl, MAPS_1D, u[0]),
      [`glEvalCoord2${type}`]: (gl: Context, u: number, v: number) => evaluate(gl, MAPS_2D, u, v),
      [`glEvalCoord2${type}v`]: (gl: Context, u: Numbers) => evaluate(gl, MAPS_2D, u[0], u[1]),
    },
    EVALUATES_VERTEX,
  );
}

defineEntries({ glEvalPoint1, glEvalPoint2 }, EVALUATES_VERTEX);
defineEntries({ glEvalMesh1, glEvalMesh2 }, { draws: 'geometry', source: 'evaluators' });
