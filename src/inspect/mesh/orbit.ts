// Where a mesh lies in a picture of it.
import type { Matrix, Vec4 } from '../../raster/render-state.js';
import { IDENTITY, rotate, scale, transform, translate } from '../../state/matrix-math.js';
import type { DrawMesh } from './mesh.js';
import type { MeshSummary, MeshView } from './types.js';

/** How much of the picture's shorter side the bounding sphere takes. */
const FILL = 0.94;

/** A mesh at one stage, moved and scaled into the unit sphere. */
export interface FittedMesh {
  /** Four floats for each vertex. */
  readonly positions: Float32Array;
  /** The view volume's, after transformation. */
  readonly corners: readonly Vec4[];
  /** Those of its part beside the mesh. */
  readonly framed: readonly Vec4[];
}

function forEachFinite(points: ArrayLike<number>, visit: (axis: number, value: number) => void): void {
  for (let at = 0; at < points.length; at += 3) {
    if (!Number.isFinite(points[at] + points[at + 1] + points[at + 2])) continue;
    for (let axis = 0; axis < 3; axis++) visit(axis, points[at + axis]);
  }
}

function boundsOf(points: ArrayLike<number>): MeshSummary['bounds'] {
  const [min, max] = [Infinity, -Infinity].map((start) => [start, start, start]);
  forEachFinite(points, (axis, value) => {
    min[axis] = Math.min(min[axis], value);
    max[axis] = Math.max(max[axis], value);
  });
  return min[0] <= max[0] ? { min, max } : null;
}

/** Three numbers for each vertex, and then for each of `further`. */
function pointsOf(
  { count, object, clip, volume }: DrawMesh,
  stage: MeshView['stage'],
  further: readonly Vec4[],
): Float64Array {
  const points = new Float64Array(3 * (count + further.length));
  for (let i = 0; i < count; i++) {
    if (stage === 'after') points.set(volume.place(clip.subarray(4 * i, 4 * i + 4)), 3 * i);
    else for (let axis = 0; axis < 3; axis++) points[3 * i + axis] = object[4 * i + axis] / (object[4 * i + 3] || 1);
  }
  points.set(further.flat(), 3 * count);
  return points;
}

export const objectBounds = (mesh: DrawMesh): MeshSummary['bounds'] => boundsOf(pointsOf(mesh, 'before', []));

export function fitMesh(mesh: DrawMesh, stage: MeshView['stage']): FittedMesh {
  const isAfter = stage === 'after';
  const points = pointsOf(mesh, stage, isAfter ? mesh.volume.framed : []);
  const { min, max } = boundsOf(points) ?? { min: [0, 0, 0], max: [0, 0, 0] };
  const centre = min.map((least, axis) => (least + max[axis]) / 2);
  let radius = 0;
  for (let at = 0; at < points.length; at += 3) {
    const distance = Math.hypot(points[at] - centre[0], points[at + 1] - centre[1], points[at + 2] - centre[2]);
    if (distance > radius && distance < Infinity) radius = distance;
  }
  const fitted = (value: number, axis: number): number => (value - centre[axis]) / (radius || 1);
  const positions = new Float32Array(4 * mesh.count).map((_, at) =>
    (at & 3) === 3 ? 1 : fitted(points[3 * (at >> 2) + (at & 3)], at & 3),
  );
  const outline = (corners: readonly Vec4[]): Vec4[] =>
    isAfter ? corners.map((corner) => [...corner.map(fitted), 1]) : [];
  return { positions, corners: outline(mesh.volume.corners), framed: outline(mesh.volume.framed) };
}

export interface OrbitCamera {
  readonly modelview: Matrix;
  readonly projection: Matrix;
  /** The marked vertex, fitted. */
  readonly marked: Vec4 | null;
}

/** It is orthographic, so that no zoom takes it inside the mesh. */
export function orbitCamera(
  { positions }: FittedMesh,
  { yaw, pitch, zoom, vertex, width, height }: MeshView,
): OrbitCamera {
  const given = vertex === null ? [] : [...positions.subarray(4 * vertex, 4 * vertex + 4)];
  const marked = given.length === 4 && given.every(Number.isFinite) ? given : null;
  const [x, y, z] = (marked ?? [0, 0, 0]).map((each) => -each * Math.max(0, 1 - 1 / zoom));
  const modelview = translate(rotate(rotate(IDENTITY, pitch % 360, 1, 0, 0), -yaw % 360, 0, 1, 0), x, y, z);
  const size = FILL * zoom * Math.min(width, height);
  return { modelview, projection: scale(IDENTITY, size / width, size / height, -0.45), marked };
}

/** The column, and the row from the top. */
export function pixelOf({ modelview, projection }: OrbitCamera, point: Vec4, { width, height }: MeshView): number[] {
  const [x, y] = transform(projection, transform(modelview, point));
  return [Math.floor(((1 + x) * width) / 2), height - 1 - Math.floor(((1 + y) * height) / 2)];
}
