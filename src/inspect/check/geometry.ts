// Warnings about the numbers that go into a draw: NaN, and normals that lighting takes at the wrong length.

import { GL } from '../../gl/constants.js';
import type { Matrix, RenderState } from '../../raster/render-state.js';
import { Attribute, drawnCount, type Vertices } from '../../raster/vertices.js';
import { Dirty } from '../../state/dirty.js';
import { variableOf } from '../../state/find-variable.js';
import type { AnyVariable, Context } from '../../state/index.js';
import { attributeData, firstNan, vertexAt } from '../draw-inputs.js';
import { sourceOf } from '../settings.js';
import type { Warn } from './findings.js';

/** Within this of length 1, lighting is hardly off. */
const NORMAL_TOLERANCE = 0.1;
const NORMALS_SAMPLED = 8;

const hasNan = (matrix: Matrix): boolean => matrix.includes(Number.NaN);

/** Finds NaN at a draw, and remembers the call that brought it into a matrix. */
export class NanChecks {
  private readonly origins = new Map<AnyVariable, string>();

  constructor(private readonly warn: Warn) {}

  written(gl: Context, variable: AnyVariable, instance: number, value: unknown): void {
    if (variable.type !== 'matrix' || !hasNan(value as Matrix) || hasNan(gl.get(variable, instance) as Matrix)) return;
    this.origins.set(variable, `${gl.functionName} at call ${gl.callNo}`);
  }

  drawn(gl: Context, state: RenderState, vertices: Vertices): void {
    const reads = (part: Dirty): boolean => !state.vertexShader || (gl.shaderParts & part) !== 0;
    if (hasNan(state.modelview) && reads(Dirty.modelview)) this.warnOfMatrix(gl, 'modelview', GL.MODELVIEW_MATRIX);
    else if (hasNan(state.projection) && reads(Dirty.projection))
      this.warnOfMatrix(gl, 'projection', GL.PROJECTION_MATRIX);
    else checkPositions(state, vertices, this.warn);
  }

  private warnOfMatrix(gl: Context, name: string, pname: number): void {
    const origin = this.origins.get(variableOf(pname)) ?? sourceOf(gl, pname);
    this.warn('nan', `the ${name} matrix holds NaN, from ${origin}, so nothing is drawn`);
  }
}

function checkPositions(state: RenderState, vertices: Vertices, warn: Warn): void {
  const position = firstNan(state, vertices, Attribute.position, 4);
  if (position !== null)
    warn('nan', `vertex ${position} of the draw has NaN in its position, so its primitives are not drawn`);
}

/** The inverse transpose of the upper left 3 by 3, which takes normals to eye space. */
function normalMatrix(m: Matrix): number[] {
  const cofactor = (column: number, row: number): number => {
    const [c1, c2, r1, r2] = [((column + 1) % 3) * 4, ((column + 2) % 3) * 4, (row + 1) % 3, (row + 2) % 3];
    return m[c1 + r1] * m[c2 + r2] - m[c2 + r1] * m[c1 + r2];
  };
  const cofactors = [0, 1, 2, 3, 4, 5, 6, 7, 8].map((at) => cofactor(Math.floor(at / 3), at % 3));
  const determinant = m[0] * cofactors[0] + m[1] * cofactors[1] + m[2] * cofactors[2];
  return cofactors.map((value) => value / determinant);
}

const lengthOf = (x: number, y: number, z: number): number => Math.sqrt(x * x + y * y + z * z);
const isOff = (length: number): boolean => Number.isFinite(length) && Math.abs(length - 1) > NORMAL_TOLERANCE;

/** Whether a normal has any bearing on the colour. */
function usesNormals({ lighting }: RenderState): boolean {
  const shines = (color: readonly number[]): boolean => color[0] !== 0 || color[1] !== 0 || color[2] !== 0;
  return lighting?.lights.some(({ diffuse, specular }) => shines(diffuse) || shines(specular)) ?? false;
}

export function checkNormals(gl: Context, state: RenderState, vertices: Vertices, warn: Warn): void {
  if (state.normals === 'normalize' || !usesNormals(state)) return;
  const n = normalMatrix(state.modelview);
  const rescale = state.normals === 'rescale' ? 1 / lengthOf(n[2], n[5], n[8]) : 1;
  const { data, stride, offset } = attributeData(state, vertices, Attribute.normal);
  const count = Math.min(drawnCount(vertices), stride > 0 ? Infinity : 1);
  for (let position = 0; position < count; position += Math.ceil(count / NORMALS_SAMPLED)) {
    const at = vertexAt(vertices, position) * stride + offset;
    const [x, y, z] = [data[at], data[at + 1], data[at + 2]];
    const length =
      rescale *
      lengthOf(n[0] * x + n[3] * y + n[6] * z, n[1] * x + n[4] * y + n[7] * z, n[2] * x + n[5] * y + n[8] * z);
    // A zero normal is left by a degenerate triangle, and GL_NORMALIZE would not mend it.
    if (length === 0 || !isOff(length)) continue;
    const given = lengthOf(x, y, z);
    const cause = isOff(given)
      ? `a normal is given with length ${given.toPrecision(3)}`
      : `the modelview matrix (${sourceOf(gl, GL.MODELVIEW_MATRIX)}) scales normals to length ${length.toPrecision(3)}`;
    warn('unnormalized-normals', `${cause}, so lighting is too ${length > 1 ? 'bright' : 'dark'}; enable GL_NORMALIZE`);
    return;
  }
}
