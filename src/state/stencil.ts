// The stencil test, with one side or two. As in Mesa there are three sets of its state: the front's, the back's of
// OpenGL 2.0 and ATI_separate_stencil, and the back's of EXT_stencil_two_side, which counts only while that is enabled.

import { GL } from '../gl/constants.js';
import { storedEnumName } from '../gl/enums.js';
import type { Compare, StencilOp, StencilTest } from '../raster/render-state.js';
import { checkEnum, clamp } from './arguments.js';
import { COMPARE_FUNCS } from './compare-funcs.js';
import type { Context } from './context.js';
import { Dirty, defineDerivedState } from './dirty.js';
import { stencilMaxOf } from './drawable.js';
import { defineEntries, setter } from './entry.js';
import { drawFramebuffer } from './framebuffers/resolved.js';
import { FACES } from './materials.js';
import { enumSetter } from './parameters.js';
import { capability, type Instances, type StateVariable, scalar, type VariableSpec, variablesOf } from './table.js';

export const STENCIL_MAX = 0xff;

const STENCIL_OPS: ReadonlyMap<number, StencilOp> = new Map([
  [GL.KEEP, 'keep'],
  [GL.ZERO, 'zero'],
  [GL.REPLACE, 'replace'],
  [GL.INCR, 'incr'],
  [GL.DECR, 'decr'],
  [GL.INVERT, 'invert'],
  [GL.INCR_WRAP, 'incrWrap'],
  [GL.DECR_WRAP, 'decrWrap'],
]);

/** One set of the state: an instance of each of its variables. */
export interface StencilSide
  extends Readonly<Record<Exclude<keyof StencilTest, 'back' | 'max'>, StateVariable<number>>> {
  readonly instance: number;
}

const common = { attrib: GL.STENCIL_BUFFER_BIT, dirty: Dirty.stencil };
const variable = variablesOf('pixel operations', common);
const STENCIL_TEST = variable(capability(GL.STENCIL_TEST));
const TWO_SIDE = variable(capability(GL.STENCIL_TEST_TWO_SIDE));
const ACTIVE_FACE = variablesOf('pixel operations', { attrib: GL.STENCIL_BUFFER_BIT })(
  scalar(GL.ACTIVE_STENCIL_FACE, 'enum', GL.FRONT),
);

const PER_ACTIVE_FACE: Instances = {
  count: 2,
  label: (face) => (face === 0 ? 'GL_FRONT' : 'GL_BACK'),
  select: (gl) => (gl.get(ACTIVE_FACE) === GL.FRONT ? 0 : 1),
};

/** `pnames` are in the order of the fields. */
function defineSide(pnames: readonly number[], instances?: Instances): StencilSide {
  const columns = (at: number, type: VariableSpec<number>['type'], initial: number): VariableSpec<number> => {
    // The front keeps the plain name, which baselines store.
    const nameOf = (face: number): string => storedEnumName(pnames[at]) + (face === 0 ? '' : '[GL_BACK]');
    return { ...scalar(pnames[at], type, initial), instances, nameOf };
  };
  const operation = (at: number): StateVariable<number> =>
    variable({ ...columns(at, 'enum', GL.KEEP), zero: 'GL_ZERO' });
  return {
    func: variable(columns(0, 'enum', GL.ALWAYS)),
    valueMask: variable(columns(1, 'mask', 0xffffffff)),
    reference: variable(columns(2, 'int', 0)),
    fail: operation(3),
    depthFail: operation(4),
    pass: operation(5),
    writeMask: variablesOf('framebuffer control', common)(columns(6, 'mask', 0xffffffff)),
    instance: 0,
  };
}

const FRONT = defineSide(
  [
    GL.STENCIL_FUNC,
    GL.STENCIL_VALUE_MASK,
    GL.STENCIL_REF,
    GL.STENCIL_FAIL,
    GL.STENCIL_PASS_DEPTH_FAIL,
    GL.STENCIL_PASS_DEPTH_PASS,
    GL.STENCIL_WRITEMASK,
  ],
  PER_ACTIVE_FACE,
);
const TWO_SIDE_BACK: StencilSide = { ...FRONT, instance: 1 };
const BACK = defineSide([
  GL.STENCIL_BACK_FUNC,
  GL.STENCIL_BACK_VALUE_MASK,
  GL.STENCIL_BACK_REF,
  GL.STENCIL_BACK_FAIL,
  GL.STENCIL_BACK_PASS_DEPTH_FAIL,
  GL.STENCIL_BACK_PASS_DEPTH_PASS,
  GL.STENCIL_BACK_WRITEMASK,
]);

/** Clears and stencil images go by the front's. */
export const STENCIL_WRITEMASK = FRONT.writeMask;

/** The state that tests a fragment. Points, lines and pixel rectangles count as facing the front. */
export function stencilSideOf(gl: Context, backFacing: boolean): StencilSide {
  if (!backFacing) return FRONT;
  return gl.get(TWO_SIDE) ? TWO_SIDE_BACK : BACK;
}

type Sides = readonly StencilSide[];

const BOTH: Sides = [FRONT, BACK];

const activeSides = (gl: Context): Sides => (gl.get(ACTIVE_FACE) === GL.FRONT ? BOTH : [TWO_SIDE_BACK]);

/** Null after an error. */
function sidesOf(gl: Context, face: number): Sides | null {
  if (!checkEnum(gl, 'face', face, FACES)) return null;
  return face === GL.FRONT_AND_BACK ? BOTH : [face === GL.FRONT ? FRONT : BACK];
}

function setFunc(gl: Context, sides: Sides | null, func: number, ref: number, mask: number): void {
  if (!sides || !checkEnum(gl, 'func', func, COMPARE_FUNCS)) return;
  for (const side of sides) {
    gl.set(side.func, func, side.instance);
    gl.set(side.reference, clamp(ref, 0, STENCIL_MAX), side.instance);
    gl.set(side.valueMask, mask >>> 0, side.instance);
  }
}

const OPERATIONS = ['fail', 'zfail', 'zpass'];
const SEPARATE_OPERATIONS = ['sfail', 'dpfail', 'dppass'];

/** `names` are those of the call's parameters. */
function setOperations(gl: Context, sides: Sides | null, names: readonly string[], values: readonly number[]): void {
  if (!sides || !names.every((name, i) => checkEnum(gl, name, values[i], STENCIL_OPS))) return;
  for (const side of sides) {
    gl.set(side.fail, values[0], side.instance);
    gl.set(side.depthFail, values[1], side.instance);
    gl.set(side.pass, values[2], side.instance);
  }
}

function setMask(gl: Context, sides: Sides | null, mask: number): void {
  for (const side of sides ?? []) gl.set(side.writeMask, mask >>> 0, side.instance);
}

function glStencilFuncSeparateATI(gl: Context, frontfunc: number, backfunc: number, ref: number, mask: number): void {
  if (!checkEnum(gl, 'frontfunc', frontfunc, COMPARE_FUNCS) || !checkEnum(gl, 'backfunc', backfunc, COMPARE_FUNCS))
    return;
  setFunc(gl, [FRONT], frontfunc, ref, mask);
  setFunc(gl, [BACK], backfunc, ref, mask);
}

const glStencilFunc = (gl: Context, func: number, ref: number, mask: number): void =>
  setFunc(gl, activeSides(gl), func, ref, mask);
const glStencilOp = (gl: Context, ...values: number[]): void => setOperations(gl, activeSides(gl), OPERATIONS, values);
const glStencilMask = (gl: Context, mask: number): void => setMask(gl, activeSides(gl), mask);
const glStencilFuncSeparate = (gl: Context, face: number, func: number, ref: number, mask: number): void =>
  setFunc(gl, sidesOf(gl, face), func, ref, mask);
const glStencilOpSeparate = (gl: Context, face: number, ...values: number[]): void =>
  setOperations(gl, sidesOf(gl, face), SEPARATE_OPERATIONS, values);
const glStencilMaskSeparate = (gl: Context, face: number, mask: number): void => setMask(gl, sidesOf(gl, face), mask);

// Selecting a face has no rule for skipping, so no call is dropped for a later one that means another face.
defineEntries({ glActiveStencilFaceEXT: enumSetter(ACTIVE_FACE, 'face', [GL.FRONT, GL.BACK]) });
defineEntries({ glStencilFunc }, setter(1));
defineEntries({ glStencilOp }, setter(3));
defineEntries({ glStencilMask }, setter(0));
defineEntries({ glStencilFuncSeparate }, setter(2, 1));
defineEntries({ glStencilOpSeparate }, setter(4, 1));
defineEntries({ glStencilMaskSeparate }, setter(1, 1));
defineEntries({ glStencilFuncSeparateATI }, setter(2));

function testOf(gl: Context, side: StencilSide): StencilTest {
  const value = (variable: StateVariable<number>): number => gl.get(variable, side.instance);
  const max = stencilMaxOf(drawFramebuffer(gl));
  return {
    func: COMPARE_FUNCS.get(value(side.func)) as Compare,
    reference: Math.min(value(side.reference), max),
    valueMask: value(side.valueMask) & max,
    writeMask: value(side.writeMask) & max,
    fail: STENCIL_OPS.get(value(side.fail)) as StencilOp,
    depthFail: STENCIL_OPS.get(value(side.depthFail)) as StencilOp,
    pass: STENCIL_OPS.get(value(side.pass)) as StencilOp,
    ...(max < STENCIL_MAX && { max }),
    back: null,
  };
}

function stencilOf(gl: Context): StencilTest {
  const front = testOf(gl, FRONT);
  const back = testOf(gl, stencilSideOf(gl, true));
  const same = (Object.keys(front) as (keyof StencilTest)[]).every((field) => front[field] === back[field]);
  return same ? front : { ...front, back };
}

defineDerivedState(Dirty.stencil, (gl, state) => {
  state.stencil = gl.get(STENCIL_TEST) && drawFramebuffer(gl).bits.stencil > 0 ? stencilOf(gl) : null;
});
