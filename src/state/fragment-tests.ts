// The alpha, stencil and depth tests.
import { GL } from '../gl/constants.js';
import type { Compare, StencilOp, StencilTest } from '../raster/render-state.js';
import { checkEnum, clamp } from './arguments.js';
import type { Context } from './context.js';
import { Dirty, defineDerivedState } from './dirty.js';
import { defineEntries, setter } from './entry.js';
import { enumSetter } from './parameters.js';
import { capability, type StateVariable, scalar, variablesOf } from './table.js';

export const STENCIL_MAX = 0xff;

export const COMPARE_FUNCS: ReadonlyMap<number, Compare> = new Map(
  (['never', 'less', 'equal', 'lequal', 'greater', 'notequal', 'gequal', 'always'] as const).map((name, i) => [
    GL.NEVER + i,
    name,
  ]),
);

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

const alphaVariable = variablesOf('pixel operations', { attrib: GL.COLOR_BUFFER_BIT, dirty: Dirty.alphaTest });
const ALPHA_TEST = alphaVariable(capability(GL.ALPHA_TEST));
const ALPHA_FUNC = alphaVariable(scalar(GL.ALPHA_TEST_FUNC, 'enum', GL.ALWAYS));
const ALPHA_REF = alphaVariable(scalar(GL.ALPHA_TEST_REF, 'normalized', 0));

const stencil = { attrib: GL.STENCIL_BUFFER_BIT, dirty: Dirty.stencil };
const stencilVariable = variablesOf('pixel operations', stencil);
const operationVariable = (pname: number): StateVariable<number> =>
  stencilVariable({ ...scalar(pname, 'enum', GL.KEEP), zero: 'GL_ZERO' });
const STENCIL_TEST = stencilVariable(capability(GL.STENCIL_TEST));
const STENCIL_FUNC = stencilVariable(scalar(GL.STENCIL_FUNC, 'enum', GL.ALWAYS));
const STENCIL_VALUE_MASK = stencilVariable(scalar(GL.STENCIL_VALUE_MASK, 'mask', 0xffffffff));
const STENCIL_REF = stencilVariable(scalar(GL.STENCIL_REF, 'int', 0));
const STENCIL_FAIL = operationVariable(GL.STENCIL_FAIL);
const STENCIL_DEPTH_FAIL = operationVariable(GL.STENCIL_PASS_DEPTH_FAIL);
const STENCIL_PASS = operationVariable(GL.STENCIL_PASS_DEPTH_PASS);
export const STENCIL_WRITEMASK = variablesOf(
  'framebuffer control',
  stencil,
)(scalar(GL.STENCIL_WRITEMASK, 'mask', 0xffffffff));

const depth = { attrib: GL.DEPTH_BUFFER_BIT, dirty: Dirty.depth };
const DEPTH_TEST = variablesOf('pixel operations', depth)(capability(GL.DEPTH_TEST));
const DEPTH_FUNC = variablesOf('pixel operations', depth)(scalar(GL.DEPTH_FUNC, 'enum', GL.LESS));
export const DEPTH_WRITEMASK = variablesOf(
  'framebuffer control',
  depth,
)<boolean>({ pname: GL.DEPTH_WRITEMASK, type: 'boolean', initial: true });

function glAlphaFunc(gl: Context, func: number, ref: number): void {
  if (!checkEnum(gl, 'func', func, COMPARE_FUNCS)) return;
  gl.set(ALPHA_FUNC, func);
  gl.set(ALPHA_REF, Math.fround(clamp(ref)));
}

function glStencilFunc(gl: Context, func: number, ref: number, mask: number): void {
  if (!checkEnum(gl, 'func', func, COMPARE_FUNCS)) return;
  gl.set(STENCIL_FUNC, func);
  gl.set(STENCIL_REF, clamp(ref, 0, STENCIL_MAX));
  gl.set(STENCIL_VALUE_MASK, mask >>> 0);
}

function glStencilOp(gl: Context, fail: number, zfail: number, zpass: number): void {
  const isOperation = (name: string, value: number): boolean => checkEnum(gl, name, value, STENCIL_OPS);
  if (!isOperation('fail', fail) || !isOperation('zfail', zfail) || !isOperation('zpass', zpass)) return;
  gl.set(STENCIL_FAIL, fail);
  gl.set(STENCIL_DEPTH_FAIL, zfail);
  gl.set(STENCIL_PASS, zpass);
}

defineEntries({ glAlphaFunc, glStencilFunc, glDepthFunc: enumSetter(DEPTH_FUNC, 'func', COMPARE_FUNCS) }, setter(1));
defineEntries({ glStencilOp }, setter(3));
defineEntries({ glStencilMask: (gl, mask: number) => gl.set(STENCIL_WRITEMASK, mask >>> 0) }, setter(0));
defineEntries({ glDepthMask: (gl, flag: number) => gl.set(DEPTH_WRITEMASK, flag !== 0) }, setter(0));

function compareOf(gl: Context, variable: StateVariable<number>): Compare {
  return COMPARE_FUNCS.get(gl.get(variable)) as Compare;
}

function stencilOf(gl: Context): StencilTest {
  const operation = (variable: StateVariable<number>): StencilOp => STENCIL_OPS.get(gl.get(variable)) as StencilOp;
  return {
    func: compareOf(gl, STENCIL_FUNC),
    reference: gl.get(STENCIL_REF),
    valueMask: gl.get(STENCIL_VALUE_MASK) & STENCIL_MAX,
    writeMask: gl.get(STENCIL_WRITEMASK) & STENCIL_MAX,
    fail: operation(STENCIL_FAIL),
    depthFail: operation(STENCIL_DEPTH_FAIL),
    pass: operation(STENCIL_PASS),
  };
}

defineDerivedState(Dirty.alphaTest, (gl, state) => {
  const on = gl.get(ALPHA_TEST) && !gl.colorIndex;
  state.alphaTest = on ? { func: compareOf(gl, ALPHA_FUNC), reference: gl.get(ALPHA_REF) } : null;
});

defineDerivedState(Dirty.stencil, (gl, state) => {
  state.stencil = gl.get(STENCIL_TEST) ? stencilOf(gl) : null;
});

defineDerivedState(Dirty.depth, (gl, state) => {
  state.depth = gl.get(DEPTH_TEST) ? { func: compareOf(gl, DEPTH_FUNC), write: gl.get(DEPTH_WRITEMASK) } : null;
});
