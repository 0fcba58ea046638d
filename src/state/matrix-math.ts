// 4x4 matrices, column by column, rounded to 32 bits after every step as a driver's are.
// Adding 0 to a result drops the sign of a zero, as a checkpoint would.
import { cos, sin } from '../raster/math.js';
import type { Matrix, Vec4 } from '../raster/render-state.js';

const f = Math.fround;
/** An axis shorter than this gives no rotation. */
const SHORTEST_AXIS = 1e-4;
const OTHER_ROWS = [0, 1, 2, 3].map((row) => [0, 1, 2, 3].filter((other) => other !== row));

/** It starts as fractions, so that V8 stores it, and every matrix copied from it, as doubles. */
function identity(): Matrix {
  const m: number[] = [];
  for (let i = 0; i < 16; i++) m.push(0.5);
  for (let i = 0; i < 16; i++) m[i] = i % 5 === 0 ? 1 : 0;
  return m;
}

export const IDENTITY = identity();

export function multiply(a: Matrix, b: ArrayLike<number>): Matrix {
  const m = a.slice();
  for (let at = 0; at < 16; at += 4) {
    const x = f(b[at]);
    const y = f(b[at + 1]);
    const z = f(b[at + 2]);
    const w = f(b[at + 3]);
    for (let i = 0; i < 4; i++) {
      m[at + i] = f(f(f(f(a[i] * x) + f(a[i + 4] * y)) + f(a[i + 8] * z)) + f(a[i + 12] * w)) + 0;
    }
  }
  return m;
}

/** Rounded only once, as the rasterizer's product of the projection and the modelview is. */
export function product(a: Matrix, b: Matrix): Matrix {
  return a.map((_, i) => {
    const row = i & 3;
    const column = i - row;
    return f(
      a[row] * b[column] + a[row + 4] * b[column + 1] + a[row + 8] * b[column + 2] + a[row + 12] * b[column + 3],
    );
  });
}

export function translate(a: Matrix, x: number, y: number, z: number): Matrix {
  const m = a.slice();
  for (let i = 0; i < 4; i++) m[i + 12] = f(f(f(f(a[i] * x) + f(a[i + 4] * y)) + f(a[i + 8] * z)) + a[i + 12]) + 0;
  return m;
}

export function scale(a: Matrix, x: number, y: number, z: number): Matrix {
  const m = a.slice();
  for (let i = 0; i < 4; i++) {
    m[i] = f(a[i] * x) + 0;
    m[i + 4] = f(a[i + 4] * y) + 0;
    m[i + 8] = f(a[i + 8] * z) + 0;
  }
  return m;
}

/** A turn about a coordinate axis, which takes column `p` towards column `q`. */
function turn(a: Matrix, p: number, q: number, s: number, c: number): Matrix {
  const m = a.slice();
  for (let i = 0; i < 4; i++) {
    m[p * 4 + i] = f(f(a[p * 4 + i] * c) + f(a[q * 4 + i] * s)) + 0;
    m[q * 4 + i] = f(f(a[q * 4 + i] * c) - f(a[p * 4 + i] * s)) + 0;
  }
  return m;
}

function rotation(s: number, c: number, x: number, y: number, z: number): Matrix {
  const rest = f(1 - c);
  const term = (u: number, v: number, extra: number): number => f(f(rest * f(u * v)) + f(extra));
  // biome-ignore format: a column to a line
  return [
    term(x, x, c), term(x, y, z * s), term(z, x, -y * s), 0,
    term(x, y, -z * s), term(y, y, c), term(y, z, x * s), 0,
    term(z, x, y * s), term(y, z, -x * s), term(z, z, c), 0,
    0, 0, 0, 1,
  ];
}

export function rotate(a: Matrix, degrees: number, x: number, y: number, z: number): Matrix {
  if (degrees === 0) return a;
  const radians = f((degrees * Math.PI) / 180);
  const s = f(sin(radians));
  const c = f(cos(radians));
  if (x === 0 && y === 0 && z !== 0) return turn(a, 0, 1, z < 0 ? -s : s, c);
  if (x === 0 && z === 0 && y !== 0) return turn(a, 2, 0, y < 0 ? -s : s, c);
  if (y === 0 && z === 0 && x !== 0) return turn(a, 1, 2, x < 0 ? -s : s, c);
  const length = f(Math.sqrt(f(f(f(x * x) + f(y * y)) + f(z * z))));
  return length <= SHORTEST_AXIS ? a : multiply(a, rotation(s, c, f(x / length), f(y / length), f(z / length)));
}

/** Takes left, right, bottom, top, near and far. */
export function frustum([l, r, b, t, n, far]: readonly number[]): Matrix {
  const [width, height, depth] = [f(r - l), f(t - b), f(far - n)];
  // biome-ignore format: a column to a line
  return [
    (2 * n) / width, 0, 0, 0,
    0, (2 * n) / height, 0, 0,
    f(r + l) / width, f(t + b) / height, -f(far + n) / depth, -1,
    0, 0, -f(2 * far * n) / depth, 0,
  ];
}

export function ortho([l, r, b, t, n, far]: readonly number[]): Matrix {
  const [width, height, depth] = [f(r - l), f(t - b), f(far - n)];
  // biome-ignore format: a column to a line
  return [
    2 / width, 0, 0, 0,
    0, 2 / height, 0, 0,
    0, 0, -2 / depth, 0,
    -f(r + l) / width, -f(t + b) / height, -f(far + n) / depth, 1,
  ];
}

export function transpose(m: ArrayLike<number>): Matrix {
  return IDENTITY.map((_, i) => m[(i % 4) * 4 + (i >> 2)]);
}

export function transform(m: Matrix, v: Vec4): number[] {
  return [0, 1, 2, 3].map(
    (i) => f(f(f(f(m[i] * v[0]) + f(m[i + 4] * v[1])) + f(m[i + 8] * v[2])) + f(m[i + 12] * v[3])) + 0,
  );
}

/** The row vector `plane` times the inverse of `m`. A singular matrix counts as the identity. */
export function transformPlane(m: Matrix, plane: Vec4): readonly number[] {
  // Solves x m = plane by Gauss-Jordan elimination: each column of m is one equation.
  const equations = [0, 1, 2, 3].map((i) => [...m.slice(i * 4, i * 4 + 4), plane[i]]);
  for (let i = 0; i < 4; i++) {
    let best = i;
    for (let k = i + 1; k < 4; k++) if (Math.abs(equations[k][i]) > Math.abs(equations[best][i])) best = k;
    [equations[i], equations[best]] = [equations[best], equations[i]];
    const pivot = equations[i];
    if (pivot[i] === 0) return plane;
    for (const equation of equations) {
      const factor = equation[i] / pivot[i];
      if (equation !== pivot) for (let k = i; k < 5; k++) equation[k] -= factor * pivot[k];
    }
  }
  return equations.map((equation, i) => f(equation[4] / equation[i]) + 0);
}

/** A singular matrix gives the identity. */
export function inverse(m: Matrix): Matrix {
  const minor = (i: number, j: number, at: number): number => m[at + i] * m[at + 4 + j] - m[at + j] * m[at + 4 + i];
  // Of a 3×3 part: one column of a pair, expanded against the 2×2 minors of the other pair.
  const cofactor = (row: number, column: number): number => {
    const [i, j, k] = OTHER_ROWS[row];
    const [own, others] = [4 * (column ^ 1), column < 2 ? 8 : 0];
    const sum = m[own + i] * minor(j, k, others) - m[own + j] * minor(i, k, others) + m[own + k] * minor(i, j, others);
    return (row + column) % 2 === 0 ? sum : -sum;
  };
  const adjugate = m.map((_, i) => cofactor(i >> 2, i & 3));
  const determinant = m[0] * adjugate[0] + m[1] * adjugate[4] + m[2] * adjugate[8] + m[3] * adjugate[12];
  return determinant === 0 ? IDENTITY : adjugate.map((each) => f(each / determinant) + 0);
}

export function length3([x, y, z]: Vec4): number {
  return Math.sqrt(x * x + y * y + z * z);
}

/** A zero vector stays as it is. */
export function normalized(v: Vec4): number[] {
  const length = length3(v) || 1;
  return [f(v[0] / length), f(v[1] / length), f(v[2] / length)];
}
