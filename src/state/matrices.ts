// The matrix stacks.

import { GL } from '../gl/constants.js';
import { enumName } from '../gl/enums.js';
import { type Matrix, TEXTURE_UNITS } from '../raster/render-state.js';
import { PROGRAM_MATRICES } from '../shader/assembly/limits.js';
import { badValue, floats, shortNumber } from './arguments.js';
import type { Context } from './context.js';
import { Dirty, defineDerivedState } from './dirty.js';
import type { Effects } from './effects.js';
import { defineEntries, type EntryPoint, type MatrixChange, type Numbers, type Run } from './entry.js';
import { frustum, IDENTITY, multiply, ortho, rotate, scale, translate, transpose } from './matrix-math.js';
import { enumSetter } from './parameters.js';
import { defineStack, popFrame, pushFrame, type StackEntry, type StateStack } from './stacks.js';
import { type Instances, type StateVariable, scalar, variablesOf, vector } from './table.js';
import { activeUnit, PER_UNIT } from './units.js';

interface SavedMatrix extends StackEntry<SavedMatrix> {
  readonly matrix: Matrix;
  readonly writer: number;
  readonly listWriter: number;
}

interface MatrixStack {
  readonly top: StateVariable<Matrix>;
  readonly saved: StateStack<SavedMatrix>;
}

const f = Math.fround;
const variable = variablesOf('transformation');
const isProgramMode = (mode: number): boolean => mode >= GL.MATRIX0 && mode <= GL.MATRIX31;

/** `pnames` are those of the matrix, its transpose, the depth and the greatest depth. */
function defineMatrix(mode: number, pnames: number[], limit: number, dirty: Dirty, instances?: Instances): MatrixStack {
  const [matrix, transposed, depth, maxDepth] = pnames;
  const sparse = isProgramMode(mode);
  // A write lasts only until the next pop.
  const guard = (gl: Context, unit: number): unknown => gl.get(saved.frames, unit);
  const top = variable({ ...vector(matrix, 'matrix', IDENTITY), dirty, instances, guard, sparse });
  const read = (gl: Context, unit: number): Matrix => transpose(gl.get(top, unit));
  variable({ ...vector(transposed, 'matrix', IDENTITY), instances, alias: true, read });
  const name = (): string => (sparse ? 'program matrix' : `${enumName(mode)} matrix`);
  const saved = defineStack<SavedMatrix>({
    name,
    group: 'transformation',
    depth,
    maxDepth,
    limit,
    base: 1,
    instances,
    top,
    sparse,
  });
  return { top, saved };
}

const MODELVIEW = defineMatrix(
  GL.MODELVIEW,
  [GL.MODELVIEW_MATRIX, GL.TRANSPOSE_MODELVIEW_MATRIX, GL.MODELVIEW_STACK_DEPTH, GL.MAX_MODELVIEW_STACK_DEPTH],
  32,
  Dirty.modelview,
);
const PROJECTION = defineMatrix(
  GL.PROJECTION,
  [GL.PROJECTION_MATRIX, GL.TRANSPOSE_PROJECTION_MATRIX, GL.PROJECTION_STACK_DEPTH, GL.MAX_PROJECTION_STACK_DEPTH],
  32,
  Dirty.projection,
);
const TEXTURE = defineMatrix(
  GL.TEXTURE,
  [GL.TEXTURE_MATRIX, GL.TRANSPOSE_TEXTURE_MATRIX, GL.TEXTURE_STACK_DEPTH, GL.MAX_TEXTURE_STACK_DEPTH],
  10,
  Dirty.texCoords,
  PER_UNIT,
);
const PROGRAM = defineMatrix(
  GL.MATRIX0,
  [GL.CURRENT_MATRIX, GL.TRANSPOSE_CURRENT_MATRIX, GL.CURRENT_MATRIX_STACK_DEPTH, GL.MAX_PROGRAM_MATRIX_STACK_DEPTH],
  4,
  Dirty.shaders,
  { count: PROGRAM_MATRICES, label: (index) => `GL_MATRIX${index}_ARB`, select: (gl) => unitOf(gl, PROGRAM) },
);
export const MATRIX_MODE = variable({ ...scalar(GL.MATRIX_MODE, 'enum', GL.MODELVIEW), attrib: GL.TRANSFORM_BIT });

export const MODELVIEW_MATRIX = MODELVIEW.top;
export const PROJECTION_MATRIX = PROJECTION.top;
export const TEXTURE_MATRIX = TEXTURE.top;
export const PROGRAM_MATRIX = PROGRAM.top;

// These queries are about whichever stack is selected. Coming later, they take the pnames over from the program matrices.
variable({ ...vector(GL.CURRENT_MATRIX, 'matrix', IDENTITY), alias: true, read: top });
variable({ ...vector(GL.TRANSPOSE_CURRENT_MATRIX, 'matrix', IDENTITY), alias: true, read: (gl) => transpose(top(gl)) });
variable({ ...scalar(GL.CURRENT_MATRIX_STACK_DEPTH, 'int', 1), alias: true, read: currentDepth });

function currentDepth(gl: Context): number {
  const stack = currentStack(gl);
  const unit = unitOf(gl, stack);
  return unit < TEXTURE_UNITS ? gl.get(stack.saved.depthVariable, unit) : 1;
}

export const isProgramMatrixSelected = (gl: Context): boolean => isProgramMode(gl.get(MATRIX_MODE));

/** How many matrices lie below the top of the modelview or the projection stack. */
export function pushesOf(gl: Context, mode: number): number {
  return gl.get((mode === GL.MODELVIEW ? MODELVIEW : PROJECTION).saved.frames)?.depth ?? 0;
}

function currentStack(gl: Context): MatrixStack {
  gl.relyOn('transformation');
  const mode = gl.get(MATRIX_MODE);
  if (mode === GL.MODELVIEW) return MODELVIEW;
  if (mode === GL.PROJECTION) return PROJECTION;
  return mode === GL.TEXTURE ? TEXTURE : PROGRAM;
}

/** As in Mesa, the matrix calls do nothing on a unit that has no texture coordinates, and raise no error. */
function unitOf(gl: Context, stack: MatrixStack): number {
  if (stack === TEXTURE) return activeUnit(gl);
  return stack === PROGRAM ? Math.max(0, gl.get(MATRIX_MODE) - GL.MATRIX0) : 0;
}

export function top(gl: Context): Matrix {
  const stack = currentStack(gl);
  const unit = unitOf(gl, stack);
  return unit < TEXTURE_UNITS ? gl.get(stack.top, unit) : IDENTITY;
}

function load(gl: Context, matrix: Matrix): void {
  const stack = currentStack(gl);
  const unit = unitOf(gl, stack);
  if (unit < TEXTURE_UNITS) gl.set(stack.top, matrix, unit);
}

/** Does what the calls that these stand for do, but for the writes before the last. */
export function changeMatrix(gl: Context, changes: readonly MatrixChange[]): void {
  const stack = currentStack(gl);
  const unit = unitOf(gl, stack);
  if (unit >= TEXTURE_UNITS) return;
  let matrix = gl.get(stack.top, unit);
  for (let i = 0; i < changes.length; i++) matrix = changes[i](matrix);
  gl.set(stack.top, matrix, unit);
}

function glPushMatrix(gl: Context): void {
  const stack = currentStack(gl);
  const unit = unitOf(gl, stack);
  if (unit >= TEXTURE_UNITS) return;
  const slot = stack.top.slot + unit;
  const below = gl.get(stack.saved.frames, unit);
  const frame: SavedMatrix = {
    below,
    depth: (below?.depth ?? 0) + 1,
    pushedBy: gl.traceCallNo,
    matrix: gl.peek(stack.top, unit),
    writer: gl.writers[slot],
    listWriter: gl.listWriters[slot],
  };
  gl.recorder?.read(gl, stack.top, unit, 'control');
  pushFrame(gl, stack.saved, frame, unit);
}

function glPopMatrix(gl: Context): void {
  const stack = currentStack(gl);
  const unit = unitOf(gl, stack);
  const frame = unit < TEXTURE_UNITS && popFrame(gl, stack.saved, unit);
  if (frame) gl.setAs(stack.top, frame.matrix, unit, frame.writer, frame.listWriter);
}

/** Whether each pair of left, right, bottom, top, near and far differs; raises the error if not. */
function checkVolume(gl: Context, bounds: readonly number[]): boolean {
  const pair = [0, 1, 2].find((i) => bounds[i * 2] === bounds[i * 2 + 1]);
  if (pair === undefined) return true;
  const names = ['left and right', 'bottom and top', 'zNear and zFar'][pair];
  gl.error(GL.INVALID_VALUE, `${names} are both ${shortNumber(bounds[pair * 2])}; they must differ`);
  return false;
}

function glFrustum(gl: Context, ...bounds: number[]): void {
  if (bounds[4] <= 0) badValue(gl, 'zNear', bounds[4], 'be positive');
  else if (bounds[5] <= 0) badValue(gl, 'zFar', bounds[5], 'be positive');
  else if (checkVolume(gl, bounds)) load(gl, multiply(top(gl), frustum(floats(bounds, 6))));
}

export function glOrtho(gl: Context, ...bounds: number[]): void {
  if (checkVolume(gl, bounds)) load(gl, multiply(top(gl), ortho(floats(bounds, 6))));
}

export function glMultMatrix(gl: Context, m: Numbers): void {
  load(gl, multiply(top(gl), m));
}

const skipping = { checked: 0 };

function defineTyped(
  stem: string,
  matrix: Effects['matrix'],
  run: Run,
  matrixChange?: EntryPoint['matrixChange'],
): void {
  defineEntries({ [`${stem}f`]: run, [`${stem}d`]: run }, { matrix, skipping, matrixChange });
}

defineTyped('glLoadMatrix', 'load', (gl, m: Numbers) => load(gl, floats(m, 16)));
defineTyped('glMultMatrix', 'multiply', glMultMatrix, (m: Numbers) => (a) => multiply(a, m));
defineTyped('glLoadTransposeMatrix', 'load', (gl, m: Numbers) => load(gl, floats(transpose(m), 16)));
defineTyped('glMultTransposeMatrix', 'multiply', (gl, m: Numbers) => load(gl, multiply(top(gl), transpose(m))));
defineTyped(
  'glTranslate',
  'multiply',
  (gl, x, y, z) => load(gl, translate(top(gl), f(x), f(y), f(z))),
  (x, y, z) => (a) => translate(a, f(x), f(y), f(z)),
);
defineTyped(
  'glScale',
  'multiply',
  (gl, x, y, z) => load(gl, scale(top(gl), f(x), f(y), f(z))),
  (x, y, z) => (a) => scale(a, f(x), f(y), f(z)),
);
defineTyped(
  'glRotate',
  'multiply',
  (gl, angle, x, y, z) => load(gl, rotate(top(gl), f(angle), f(x), f(y), f(z))),
  (angle, x, y, z) => (a) => rotate(a, f(angle), f(x), f(y), f(z)),
);

const selectFixedStack = enumSetter(MATRIX_MODE, 'mode', [GL.MODELVIEW, GL.PROJECTION, GL.TEXTURE]);

function glMatrixMode(gl: Context, mode: number): void {
  if (!isProgramMode(mode) || gl.restricted) selectFixedStack(gl, mode);
  else if (mode < GL.MATRIX0 + PROGRAM_MATRICES) gl.set(MATRIX_MODE, mode);
  else gl.error(GL.INVALID_OPERATION, `mode is ${enumName(mode)}; there are only ${PROGRAM_MATRICES} program matrices`);
}

/** The call filter follows only the fixed pipeline's stacks. */
const except = (args: ArrayLike<unknown>): boolean => isProgramMode(args[0] as number);
defineEntries({ glMatrixMode }, { selects: 'matrixStack', skipping: { checked: 1, except } });
defineEntries({ glLoadIdentity: (gl) => load(gl, IDENTITY) }, { matrix: 'load', skipping });
defineEntries({ glFrustum, glOrtho }, { matrix: 'multiply', skipping });
defineEntries({ glPushMatrix }, { pushes: 'matrix', skipping });
defineEntries({ glPopMatrix }, { pops: 'matrix', skipping });

defineDerivedState(Dirty.modelview, (gl, state) => {
  state.modelview = gl.get(MODELVIEW_MATRIX);
});

defineDerivedState(Dirty.projection, (gl, state) => {
  state.projection = gl.get(PROJECTION_MATRIX);
});
