// Lays clip coordinates out in space, as the eye has them, so that the view volume is a frustum or a box.
import type { RenderState, Vec4 } from '../../raster/render-state.js';

export interface ViewVolume {
  /** x, y and z. */
  place(clip: ArrayLike<number>): number[];
  /** The four corners of the near plane, then those of the far one. */
  readonly corners: readonly Vec4[];
  /** The corners of the part that lies beside the mesh, which a picture should hold. */
  readonly framed: readonly Vec4[];
}

/** A shader's field of view is unknown. This is the tangent of half of a usual one. */
const USUAL_SLOPE = 0.5;
/** Where a far plane at infinity is drawn, in distances of the farthest vertex. */
const FARTHEST = 1000;
const SQUARE = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];

/** The clip coordinates of the vertices that are least and greatest in one component. */
function extremes(clip: Float32Array, component: number): [Float32Array, Float32Array] {
  let [least, most] = [-1, -1];
  for (let at = 0; at < clip.length; at += 4) {
    if (!Number.isFinite(clip[at + 2] + clip[at + 3])) continue;
    if (least < 0 || clip[at + component] < clip[least + component]) least = at;
    if (most < 0 || clip[at + component] > clip[most + component]) most = at;
  }
  const vertex = (at: number): Float32Array => (at < 0 ? Float32Array.of(0, 0, 0, 1) : clip.subarray(at, at + 4));
  return [vertex(least), vertex(most)];
}

/** `scale` is for x, y and w, and clip z is `slope` times w plus `offset`. */
function frustum(scale: Vec4, slope: number, offset: number, farthestVertex: number): ViewVolume {
  const place = (clip: ArrayLike<number>): number[] => [clip[0] * scale[0], clip[1] * scale[1], -clip[3] * scale[2]];
  const section = (w: number): Vec4[] => SQUARE.map(([x, y]) => place([x * w, y * w, 0, w]));
  const planes = [-offset / (slope + 1), offset / (1 - slope)].map((w) => (w >= 0 ? w : Infinity));
  const near = Number.isFinite(Math.min(...planes)) ? Math.min(...planes) : 0;
  const reach = Math.max(farthestVertex, 2 * near) || 1;
  const far = Math.min(Math.max(...planes), FARTHEST * reach);
  return { place, corners: [near, far].flatMap(section), framed: [near, Math.min(far, reach)].flatMap(section) };
}

function box(scale: Vec4, clip: Float32Array): ViewVolume {
  const place = (at: ArrayLike<number>): number[] => scale.map((each, i) => ((i === 2 ? -each : each) * at[i]) / at[3]);
  const section = (z: number): Vec4[] => SQUARE.map(([x, y]) => place([x, y, z, 1]));
  const isDeep = scale[2] > 4 * Math.max(scale[0], scale[1]);
  const corners = [-1, 1].flatMap(section);
  const beside = extremes(clip, 2).flatMap((vertex) => section(Math.max(-1, Math.min(1, vertex[2] / vertex[3] || 0))));
  return { place, corners, framed: isDeep ? beside : corners };
}

/** From the projection matrix, or where that does not make the perspective, from the vertices. */
export function viewVolumeOf(
  { projection, viewport, vertexShader }: Pick<RenderState, 'projection' | 'viewport' | 'vertexShader'>,
  clip: Float32Array,
): ViewVolume {
  const rows = [0, 1, 2, 3].map((row) => [0, 4, 8].map((column) => projection[column + row]));
  const [sx, sy, sz, sw] = rows.map((row) => 1 / Math.hypot(...row));
  const isKnown = !vertexShader && Number.isFinite(sx + sy) && sx * sy > 0;
  const [nearest, farthest] = extremes(clip, 3);
  if (isKnown && Number.isFinite(sw)) {
    const slope = rows[2].reduce((sum, each, i) => sum + each * rows[3][i], 0) * sw * sw;
    return frustum([sx, sy, sw], slope, projection[14] - slope * projection[15], farthest[3]);
  }
  const aspect = viewport.width > 0 && viewport.height > 0 ? viewport.width / viewport.height : 1;
  const spread = farthest[3] - nearest[3];
  if (spread <= 1e-4 * Math.abs(farthest[3]))
    return box(isKnown && Number.isFinite(sz) ? [sx, sy, sz] : [aspect, 1, 1], clip);
  const slope = (farthest[2] - nearest[2]) / spread;
  return frustum([USUAL_SLOPE * aspect, USUAL_SLOPE, 1], slope, nearest[2] - slope * nearest[3], farthest[3]);
}
