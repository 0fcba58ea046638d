// Pieces of text traces that use GLSL.
import { checkTrace } from '../../../src/inspect/check/check-trace.js';
import { traceFile } from '../../replay/helpers.js';

export const WINDOW =
  'glXChooseVisual(1, 0, {4, 5, 0}) = 2\nglXCreateContext(1, 2, NULL, 1) = 10\nglXMakeCurrent(1, 100, 10) = 1\nglViewport(0, 0, 4, 4)\n';
export const DRAW = 'glRectf(-1, -1, 1, 1)\n';
export const SWAP = 'glXSwapBuffers(1, 100)\n';
export const NO_ERROR = 'glGetError() = GL_NO_ERROR\n';

export const source = (name, text) => `glShaderSource(${name}, 1, &${JSON.stringify(text)}, NULL)\n`;
export const shader = (name, text, stage = 'FRAGMENT') =>
  `glCreateShader(GL_${stage}_SHADER) = ${name}\n${source(name, text)}glCompileShader(${name})\n`;

/** A linked program, whose one shader has the next name. */
export const program = (name, text, stage = 'FRAGMENT') =>
  `glCreateProgram() = ${name}\n${shader(name + 1, text, stage)}glAttachShader(${name}, ${name + 1})\nglLinkProgram(${name})\n`;

export const paints = (color, declarations = '') => `${declarations}\nvoid main() { gl_FragColor = ${color}; }`;
export const COLORED = paints('color', 'uniform vec4 color;');
export const location = (name, at, of = 1) => `glGetUniformLocation(${of}, "${name}") = ${at}\n`;

export const check = (text) => checkTrace(traceFile(WINDOW + text));

/** Errors by their codes, mismatches by their reasons, warnings by their kinds, and unsupported functions. */
export function findings(text) {
  const { errors, mismatches, warnings, unsupported } = check(text);
  return [
    ...errors.groups.map(({ error }) => error),
    ...mismatches.groups.map(({ reason }) => reason),
    ...warnings.groups.map(({ kind }) => kind),
    ...unsupported.map((each) => each.function),
  ];
}
