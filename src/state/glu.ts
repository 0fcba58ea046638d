// GLU's matrix calls. A tracer records the GL calls that they make, but people write and paste these.
// Like GLU, they do nothing with arguments that give no matrix.
import { cos, sin } from '../raster/math.js';
import type { Matrix } from '../raster/render-state.js';
import { floats } from './arguments.js';
import type { Context } from './context.js';
import { defineEntries, type Numbers } from './entry.js';
import { glMultMatrix, glOrtho } from './matrices.js';
import { IDENTITY, normalized, scale, translate, transpose } from './matrix-math.js';

type Vector = readonly number[];

const cross = ([ax, ay, az]: Vector, [bx, by, bz]: Vector): Vector => [
  ay * bz - az * by,
  az * bx - ax * bz,
  ax * by - ay * bx,
];

const ofRows = (...rows: Vector[]): Matrix => floats(transpose(rows.flat()), 16);

function gluPerspective(gl: Context, fovy: number, aspect: number, near: number, far: number): void {
  const half = (fovy * Math.PI) / 360;
  if (near === far || sin(half) === 0 || aspect === 0) return;
  const cotangent = cos(half) / sin(half);
  const depthRow = [0, 0, (far + near) / (near - far), (2 * far * near) / (near - far)];
  glMultMatrix(gl, ofRows([cotangent / aspect, 0, 0, 0], [0, cotangent, 0, 0], depthRow, [0, 0, -1, 0]));
}

function gluLookAt(gl: Context, ...numbers: number[]): void {
  const [eye, center, up] = [0, 3, 6].map((at) => numbers.slice(at, at + 3));
  const forward = normalized(center.map((value, axis) => value - eye[axis]));
  const side = normalized(cross(forward, up));
  const back = forward.map((value) => -value);
  const rotation = ofRows([...side, 0], [...cross(side, forward), 0], [...back, 0], [0, 0, 0, 1]);
  const [x, y, z] = floats(eye, 3);
  glMultMatrix(gl, translate(rotation, -x, -y, -z));
}

function gluPickMatrix(gl: Context, x: number, y: number, width: number, height: number, viewport: Numbers): void {
  if (width <= 0 || height <= 0) return;
  const shift = [(viewport[2] - 2 * (x - viewport[0])) / width, (viewport[3] - 2 * (y - viewport[1])) / height];
  const [dx, dy, sx, sy] = floats([...shift, viewport[2] / width, viewport[3] / height], 4);
  glMultMatrix(gl, scale(translate(IDENTITY, dx, dy, 0), sx, sy, 1));
}

const gluOrtho2D = (gl: Context, ...bounds: number[]): void => glOrtho(gl, ...bounds, -1, 1);

defineEntries({ gluPerspective, gluLookAt, gluPickMatrix, gluOrtho2D }, { matrix: 'multiply' });
