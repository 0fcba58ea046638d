// Blending, dithering and the logic operation.

import { GL } from '../gl/constants.js';
import type { Blend, BlendEquation, BlendFactor, BlendFunction } from '../raster/render-state.js';
import { checkEnum } from './arguments.js';
import { asFragmentsSee, keptColor } from './color-clamping.js';
import type { Context } from './context.js';
import { Dirty, defineDerivedState } from './dirty.js';
import { defineEntries, setter } from './entry.js';
import { drawsToWindow, MAX_DRAW_BUFFERS } from './framebuffers/objects.js';
import { enumSetter } from './parameters.js';
import { capability, type StateVariable, scalar, variablesOf, vector } from './table.js';

const DESTINATION_FACTORS: ReadonlyMap<number, BlendFactor> = new Map([
  [GL.ZERO, 'zero'],
  [GL.ONE, 'one'],
  [GL.SRC_COLOR, 'srcColor'],
  [GL.ONE_MINUS_SRC_COLOR, '1-srcColor'],
  [GL.DST_COLOR, 'dstColor'],
  [GL.ONE_MINUS_DST_COLOR, '1-dstColor'],
  [GL.SRC_ALPHA, 'srcAlpha'],
  [GL.ONE_MINUS_SRC_ALPHA, '1-srcAlpha'],
  [GL.DST_ALPHA, 'dstAlpha'],
  [GL.ONE_MINUS_DST_ALPHA, '1-dstAlpha'],
  [GL.CONSTANT_COLOR, 'constantColor'],
  [GL.ONE_MINUS_CONSTANT_COLOR, '1-constantColor'],
  [GL.CONSTANT_ALPHA, 'constantAlpha'],
  [GL.ONE_MINUS_CONSTANT_ALPHA, '1-constantAlpha'],
]);
const FACTORS: ReadonlyMap<number, BlendFactor> = new Map([
  ...DESTINATION_FACTORS,
  [GL.SRC_ALPHA_SATURATE, 'srcAlphaSaturate'],
]);
const EQUATIONS: ReadonlyMap<number, BlendEquation> = new Map([
  [GL.FUNC_ADD, 'add'],
  [GL.FUNC_SUBTRACT, 'subtract'],
  [GL.FUNC_REVERSE_SUBTRACT, 'reverseSubtract'],
  [GL.MIN, 'min'],
  [GL.MAX, 'max'],
]);
const LOGIC_OPS = Array.from({ length: 16 }, (_, i) => GL.CLEAR + i);

const variable = variablesOf('pixel operations', { attrib: GL.COLOR_BUFFER_BIT, dirty: Dirty.blend });
const factorVariable = (pname: number, initial: number): StateVariable<number> =>
  variable({ ...scalar(pname, 'enum', initial), zero: 'GL_ZERO' });
const BLEND = variable(capability(GL.BLEND));
const SOURCE = factorVariable(GL.BLEND_SRC, GL.ONE);
const DESTINATION = factorVariable(GL.BLEND_DST, GL.ZERO);
const SOURCE_ALPHA = factorVariable(GL.BLEND_SRC_ALPHA, GL.ONE);
const DESTINATION_ALPHA = factorVariable(GL.BLEND_DST_ALPHA, GL.ZERO);
const EQUATION = variable(scalar(GL.BLEND_EQUATION, 'enum', GL.FUNC_ADD));
const EQUATION_ALPHA = variable(scalar(GL.BLEND_EQUATION_ALPHA, 'enum', GL.FUNC_ADD));
const COLOR = variable({ ...vector(GL.BLEND_COLOR, 'color', [0, 0, 0, 0]), shown: asFragmentsSee });
variable({ ...capability(GL.DITHER, true), dirty: 0 });
const INDEX_LOGIC_OP = variable({ ...capability(GL.INDEX_LOGIC_OP), name: 'GL_INDEX_LOGIC_OP' });
const COLOR_LOGIC_OP = variable(capability(GL.COLOR_LOGIC_OP));
const LOGIC_OP_MODE = variable(scalar(GL.LOGIC_OP_MODE, 'enum', GL.COPY));

/** For each draw buffer, once they differ; else empty. */
const BLEND_BY_BUFFER = variable<readonly number[]>({
  name: 'GL_BLEND_BY_DRAW_BUFFER',
  type: 'boolean',
  initial: [],
  query: null,
  sparse: true,
  attrib: GL.COLOR_BUFFER_BIT | GL.ENABLE_BIT,
  dirty: Dirty.blend | Dirty.target,
});

export const blendsAt = (gl: Context, index: number): boolean =>
  Boolean(gl.get(BLEND_BY_BUFFER)[index] ?? gl.get(BLEND));

/** Whether a draw buffer is left out of the blending that another has. */
export const skipsBlending = (gl: Context, index: number): boolean => gl.get(BLEND_BY_BUFFER)[index] === 0;

export function setBlendAt(gl: Context, index: number, on: boolean): void {
  const flags = Array.from({ length: MAX_DRAW_BUFFERS }, (_, i) => Number(i === index ? on : blendsAt(gl, i)));
  gl.set(BLEND_BY_BUFFER, flags);
  if (index === 0) gl.set(BLEND, on);
}

export function blendAllAlike(gl: Context): void {
  if (gl.peek(BLEND_BY_BUFFER).length > 0) gl.set(BLEND_BY_BUFFER, []);
}

const aliasVariable = variablesOf('pixel operations');
aliasVariable({ ...SOURCE.spec, attrib: 0, pname: GL.BLEND_SRC_RGB, alias: true, read: (gl) => gl.get(SOURCE) });
aliasVariable({
  ...DESTINATION.spec,
  attrib: 0,
  pname: GL.BLEND_DST_RGB,
  alias: true,
  read: (gl) => gl.get(DESTINATION),
});

function checkFactors(gl: Context, source: number, destination: number, suffix: string): boolean {
  return (
    checkEnum(gl, `sfactor${suffix}`, source, FACTORS) &&
    checkEnum(gl, `dfactor${suffix}`, destination, DESTINATION_FACTORS)
  );
}

function setFactors(
  gl: Context,
  source: number,
  destination: number,
  sourceAlpha: number,
  destinationAlpha: number,
): void {
  gl.set(SOURCE, source);
  gl.set(DESTINATION, destination);
  gl.set(SOURCE_ALPHA, sourceAlpha);
  gl.set(DESTINATION_ALPHA, destinationAlpha);
}

function glBlendFunc(gl: Context, source: number, destination: number): void {
  if (checkFactors(gl, source, destination, '')) setFactors(gl, source, destination, source, destination);
}

function glBlendFuncSeparate(gl: Context, ...factors: [number, number, number, number]): void {
  if (!checkFactors(gl, factors[0], factors[1], 'RGB') || !checkFactors(gl, factors[2], factors[3], 'Alpha')) return;
  setFactors(gl, ...factors);
}

/** GL_LOGIC_OP is EXT_blend_logic_op's. */
function glBlendEquation(gl: Context, mode: number): void {
  if (mode !== GL.LOGIC_OP && !checkEnum(gl, 'mode', mode, EQUATIONS)) return;
  gl.set(EQUATION, mode);
  gl.set(EQUATION_ALPHA, mode);
}

function glBlendEquationSeparate(gl: Context, rgb: number, alpha: number): void {
  if (!checkEnum(gl, 'modeRGB', rgb, EQUATIONS) || !checkEnum(gl, 'modeAlpha', alpha, EQUATIONS)) return;
  gl.set(EQUATION, rgb);
  gl.set(EQUATION_ALPHA, alpha);
}

defineEntries({ glBlendFunc }, setter(2));
defineEntries({
  glBlendFuncSeparate,
  glBlendEquation,
  glBlendEquationSeparate,
  glBlendColor: (gl, ...color: number[]) => gl.set(COLOR, keptColor(color)),
  glLogicOp: enumSetter(LOGIC_OP_MODE, 'opcode', LOGIC_OPS),
});

/** Without an alpha buffer, the destination's alpha is 1. */
const WITHOUT_ALPHA: Partial<Record<BlendFactor, BlendFactor>> = {
  dstAlpha: 'one',
  '1-dstAlpha': 'zero',
  srcAlphaSaturate: 'zero',
};

function factorOf(gl: Context, variable: StateVariable<number>): BlendFactor {
  const factor = FACTORS.get(gl.get(variable)) as BlendFactor;
  return gl.drawable.bits.alpha === 0 && drawsToWindow(gl) ? (WITHOUT_ALPHA[factor] ?? factor) : factor;
}

function functionOf(
  gl: Context,
  equation: StateVariable<number>,
  source: StateVariable<number>,
  destination: StateVariable<number>,
): BlendFunction {
  return {
    equation: EQUATIONS.get(gl.get(equation)) as BlendEquation,
    source: factorOf(gl, source),
    destination: factorOf(gl, destination),
  };
}

function blendOf(gl: Context): Blend {
  return {
    rgb: functionOf(gl, EQUATION, SOURCE, DESTINATION),
    alpha: functionOf(gl, EQUATION_ALPHA, SOURCE_ALPHA, DESTINATION_ALPHA),
    color: gl.get(COLOR),
  };
}

defineDerivedState(Dirty.blend, (gl, state) => {
  const blends = (gl.get(BLEND) || gl.get(BLEND_BY_BUFFER).includes(1)) && !gl.colorIndex;
  const logic = gl.get(gl.colorIndex ? INDEX_LOGIC_OP : COLOR_LOGIC_OP) || (blends && gl.get(EQUATION) === GL.LOGIC_OP);
  state.logicOp = logic ? gl.get(LOGIC_OP_MODE) - GL.CLEAR : null;
  state.blend = blends && !logic ? blendOf(gl) : null;
});
