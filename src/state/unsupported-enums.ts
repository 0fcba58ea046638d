// Enums of features that glrewind lacks. The recording driver may have had them, so they raise no error.
import { GL } from '../gl/constants.js';
import { enumName, missingFeatureOf, modeName } from '../gl/enums.js';
import { featureName } from '../gl/features.js';
import type { Context } from './context.js';
import { findEntry } from './entry.js';
import { leaveOut, leaveOutOwnState } from './left-out.js';

const [LINES_ADJACENCY, PATCHES] = [0xa, 0xe];

/**
 * Where a missing feature takes values that an implemented one has too, which gl.xml does not record: a function with
 * its parameter, the first and last value, and the feature.
 */
const LATER_USES: readonly (readonly [RegExp, number, number, string])[] = [
  [/^glTexImage.* internalformat/, GL.STENCIL_INDEX, GL.STENCIL_INDEX, '4.4'],
  [/^glMatrixMode /, GL.COLOR, GL.COLOR, 'GL_ARB_imaging'],
  [/ dfactor/, GL.SRC_ALPHA_SATURATE, GL.SRC_ALPHA_SATURATE, '3.3'],
  [/^glBlendFunc/, GL.SRC1_ALPHA, GL.SRC1_ALPHA, '3.3'],
  [/^gl(Begin|\w*Draw\w*(Arrays|Elements)\w*) mode/, LINES_ADJACENCY, PATCHES - 1, '3.2'],
  [/^gl(Begin|\w*Draw\w*(Arrays|Elements)\w*) mode/, PATCHES, PATCHES, '4.0'],
  [/^glGet[A-Z][a-z]+v /, GL.WEIGHT_ARRAY_BUFFER_BINDING, GL.WEIGHT_ARRAY_BUFFER_BINDING, 'GL_ARB_vertex_blend'],
];

function missingFeature({ functionName, profile }: Context, parameter: string, value: number): string | undefined {
  const place = `${functionName} ${parameter}`;
  const use = LATER_USES.find(([pattern, first, last]) => value >= first && value <= last && pattern.test(place));
  // The tables leave out the enums that only ES 2 has.
  const mayBeOfEs2 = profile === 'es2' && enumName(value).startsWith('0x');
  return use?.[3] ?? (mayBeOfEs2 ? 'ES 2.0' : missingFeatureOf(value, profile === 'es1'));
}

/**
 * For a value that the running call does not take. False where it is the program's error. Asking about a missing
 * feature, or switching it off, is `harmless` and gets no warning.
 */
export function skipUnsupportedEnum(
  gl: Context,
  parameter: string,
  value: number,
  harmless = findEntry(gl.functionName)?.effects.onlyAsks,
): boolean {
  const feature = missingFeature(gl, parameter, value);
  if (feature === undefined) return false;
  if (harmless) {
    gl.unknown.add('error flag');
    return true;
  }
  // Where it is the value of a named parameter, an answer that holds it tells so by itself.
  if (parameter === 'pname' || parameter === 'param') leaveOutOwnState(gl);
  else leaveOut(gl, gl.functionName, gl.args);
  const name = parameter === 'mode' ? modeName(value) : enumName(value);
  const needs = `${parameter} ${name} needs ${featureName(feature)}, which is not implemented`;
  gl.warn('unsupported-enum', `${needs}; the call has no effect`);
  return true;
}
