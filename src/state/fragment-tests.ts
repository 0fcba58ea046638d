// The alpha and depth tests.

import { GL } from '../gl/constants.js';
import type { Compare } from '../raster/render-state.js';
import { checkEnum } from './arguments.js';
import { asFragmentsSee } from './color-clamping.js';
import { COMPARE_FUNCS } from './compare-funcs.js';
import type { Context } from './context.js';
import { Dirty, defineDerivedState } from './dirty.js';
import { FULL_BITS } from './drawable.js';
import { defineEntries, setter } from './entry.js';
import { drawFramebuffer } from './framebuffers/resolved.js';
import { enumSetter } from './parameters.js';
import { finiteFloat } from './pixels/numbers.js';
import { capability, type StateVariable, scalar, variablesOf } from './table.js';

const alphaVariable = variablesOf('pixel operations', { attrib: GL.COLOR_BUFFER_BIT, dirty: Dirty.alphaTest });
const ALPHA_TEST = alphaVariable(capability(GL.ALPHA_TEST));
const ALPHA_FUNC = alphaVariable(scalar(GL.ALPHA_TEST_FUNC, 'enum', GL.ALWAYS));
const ALPHA_REF = alphaVariable({ ...scalar(GL.ALPHA_TEST_REF, 'normalized', 0), shown: asFragmentsSee });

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
  gl.set(ALPHA_REF, finiteFloat(ref));
}

defineEntries({ glAlphaFunc, glDepthFunc: enumSetter(DEPTH_FUNC, 'func', COMPARE_FUNCS) }, setter(1));
defineEntries({ glDepthMask: (gl, flag: number) => gl.set(DEPTH_WRITEMASK, flag !== 0) }, setter(0));

function compareOf(gl: Context, variable: StateVariable<number>): Compare {
  return COMPARE_FUNCS.get(gl.get(variable)) as Compare;
}

defineDerivedState(Dirty.alphaTest, (gl, state) => {
  const on = gl.get(ALPHA_TEST) && !gl.colorIndex;
  state.alphaTest = on ? { func: compareOf(gl, ALPHA_FUNC), reference: gl.get(ALPHA_REF) } : null;
});

defineDerivedState(Dirty.depth, (gl, state) => {
  const bits = drawFramebuffer(gl).bits.depth;
  const on = gl.get(DEPTH_TEST) && bits > 0;
  state.depth = on ? { func: compareOf(gl, DEPTH_FUNC), write: gl.get(DEPTH_WRITEMASK) } : null;
  if (state.depth && bits < FULL_BITS.depth) state.depth = { ...state.depth, bits };
});
