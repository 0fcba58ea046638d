// Takes clip coordinates back to the space of a glTF camera, which looks down -z with y up.
// Going by way of clip coordinates also serves a camera in the projection matrix, a flipped picture and a vertex shader.
import type { Matrix, RenderState } from '../../raster/render-state.js';
import { length3, normalized } from '../../state/matrix-math.js';
import { hasPerspective } from '../outline/draw-facts.js';

export interface Lens {
  readonly perspective: boolean;
  /** Clip x is `scale[0]` times the camera's x, plus `shift[0]` times clip w; likewise y, and without perspective z. */
  readonly scale: readonly number[];
  readonly shift: readonly number[];
}

const USUAL_SCALE = Math.sqrt(3);

const rowOf = (m: ArrayLike<number>, row: number): number[] => [m[row], m[4 + row], m[8 + row]];
export const dot = (a: readonly number[], b: readonly number[]): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const isUsable = (scale: number): boolean => scale > 1e-12 && scale < 1e12;

function perspectiveLens(m: ArrayLike<number>): Lens | null {
  const forward = rowOf(m, 3);
  const shift = [0, 1].map((row) => dot(rowOf(m, row), forward) / dot(forward, forward));
  const across = [0, 1].map((row) => rowOf(m, row).map((value, i) => value - shift[row] * forward[i]));
  const scale = across.map((row) => length3(row) / length3(forward));
  return scale.every(isUsable) ? { perspective: true, scale, shift } : null;
}

/** Whether it is a perspective, perhaps after rotations, translations and an even scale. */
function looksLikePerspective(m: ArrayLike<number>): boolean {
  const [x, y, z, w] = [0, 1, 2, 3].map((row) => normalized(rowOf(m, row)));
  const isSquare = [dot(x, y), dot(x, w), dot(y, w)].every((cosine) => Math.abs(cosine) < 1e-3);
  return isSquare && Math.abs(dot(z, w)) > 0.9999 && length3(x) > 0 && length3(y) > 0;
}

function lensAmong(uniforms: Int32Array): Lens | null {
  const floats = new Float32Array(uniforms.buffer, uniforms.byteOffset, uniforms.length);
  for (let at = 0; at + 16 <= floats.length; at++) {
    const m = floats.subarray(at, at + 16);
    // A program that gives its matrices as rows of vectors has them transposed.
    const found = [m, m.map((_, i) => m[4 * (i & 3) + (i >> 2)])].find(looksLikePerspective);
    if (found) return perspectiveLens(found);
  }
  return null;
}

function orthographicLens(m: Matrix, aspect: number): Lens {
  const scale = [0, 1, 2].map((row) => length3(rowOf(m, row)));
  // A program that draws in clip coordinates has its picture stretched over the viewport.
  if (!scale.every(isUsable) || (scale[0] === 1 && scale[1] === 1))
    return { perspective: false, scale: [1 / aspect, 1, 1], shift: [0, 0, 0] };
  return { perspective: false, scale, shift: m.slice(12, 15) };
}

export function lensOf({ projection, modelview, vertexShader, viewport }: RenderState, perspective: boolean): Lens {
  const aspect = viewport.width / viewport.height;
  const shape = isUsable(aspect) ? aspect : 1;
  if (!perspective) return orthographicLens(projection, shape);
  const matrix = [projection, modelview].find(hasPerspective);
  const found = (matrix && perspectiveLens(matrix)) ?? (vertexShader && lensAmong(vertexShader.uniforms));
  return found ?? { perspective, scale: [USUAL_SCALE / shape, USUAL_SCALE], shift: [0, 0] };
}

/** It is linear, but for the caller's division by the point's own w. */
export function unproject({ perspective, scale, shift }: Lens, [x, y, z, w]: readonly number[]): number[] {
  const depth = perspective ? -w : -(z - shift[2] * w) / scale[2];
  return [(x - shift[0] * w) / scale[0], (y - shift[1] * w) / scale[1], depth];
}
