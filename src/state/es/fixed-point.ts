// OpenGL ES's numbers with 16 bits after the point (OpenGL ES 1.1, section 2.1.2).
import { GL } from '../../gl/constants.js';
import type { Answer } from '../answer.js';
import { clamp } from '../arguments.js';
import { FIXED_ONE } from '../number-types.js';

export function fromFixed(value: number): number {
  return Math.fround(value / FIXED_ONE);
}

function toFixed(value: number): number {
  return Math.trunc(clamp(value * FIXED_ONE, -0x80000000, 0x7fffffff)) + 0;
}

const ENUM_VALUED: readonly number[] = [
  GL.FOG_MODE,
  GL.TEXTURE_ENV_MODE,
  GL.COMBINE_RGB,
  GL.COMBINE_ALPHA,
  GL.TEXTURE_GEN_MODE,
  GL.TEXTURE_MIN_FILTER,
  GL.TEXTURE_MAG_FILTER,
  GL.TEXTURE_WRAP_S,
  GL.TEXTURE_WRAP_T,
  GL.TEXTURE_WRAP_R,
];
const SWITCHES: readonly number[] = [GL.COORD_REPLACE, GL.GENERATE_MIPMAP];

/** Whether the value of this parameter of glFog, glTexEnv, glTexGen or glTexParameter is an enum. */
export function takesEnum(pname: number): boolean {
  return ENUM_VALUED.includes(pname) || (pname >= GL.SOURCE0_RGB && pname <= GL.OPERAND2_ALPHA);
}

/** An enum or a switch is passed as it is. */
export function isScaled(pname: number): boolean {
  return !takesEnum(pname) && !SWITCHES.includes(pname);
}

/** Drivers round either way. */
export function fixedAnswer(answer: Answer): Answer {
  return { ...answer, values: answer.values.map(toFixed), type: 'float', tolerance: 1 };
}
