// The calls that give an object text: a shader's source, and the names of a program's inputs and outputs.
import { GL } from '../../gl/constants.js';
import type { LinkOptions } from '../../shader/compiled.js';
import { DRAW_BUFFERS, GENERIC_ATTRIBUTES } from '../../shader/slots.js';
import { concatBytes, textOf, textOfCodes } from '../../support/bytes.js';
import { badValue, checkNotNegative } from '../arguments.js';
import type { Context } from '../context.js';
import { type Data, defineUnlisted, type Numbers, naming } from '../entry.js';
import { namedProgram, namedShader, Part, replaceObject } from './object.js';

function upToNul(bytes: Uint8Array): Uint8Array {
  const end = bytes.indexOf(0);
  return end < 0 ? bytes : bytes.subarray(0, end);
}

/** A `const GLchar *`. */
export const stringOf = (data: Data): string => (data instanceof Uint8Array ? textOf(textOfCodes(upToNul(data))) : '');

function glShaderSource(gl: Context, name: number, count: number, strings: readonly Data[], lengths: Numbers): void {
  const shader = namedShader(gl, name);
  if (!shader || !checkNotNegative(gl, 'count', count)) return;
  const given = strings.slice(0, count).filter((each) => each instanceof Uint8Array);
  if (given.length < count) {
    gl.unknown.add('error flag');
    return gl.warn(
      'short-data',
      `string has ${given.length} of the ${count} strings that it needs; the call is skipped`,
    );
  }
  // As in Mesa, a NUL that a length takes in ends the whole source.
  const bytes = upToNul(
    concatBytes(given.map((each, i) => (lengths[i] >= 0 ? each.subarray(0, lengths[i]) : upToNul(each)))),
  );
  const source = { text: stringOf(bytes), length: bytes.length, setBy: gl.callNo };
  replaceObject(gl, { ...shader, source }, Part.source);
}

/** Before each link, apitrace adds such a call for each active attribute, with the location that the driver gave it. */
const binding =
  (key: keyof LinkOptions, parameter: string, limit: number) =>
  (gl: Context, programName: number, location: number, data: Data): void => {
    const program = namedProgram(gl, programName);
    const name = stringOf(data);
    if (!program || name === '') return;
    if (name.startsWith('gl_'))
      return gl.error(GL.INVALID_OPERATION, `name is ${name}, and gl_ starts only built-in names`);
    if (location >= limit) return gl.isTracerCall ? undefined : badValue(gl, parameter, location, `be below ${limit}`);
    gl.chargeWork(program[key].size);
    const locations = new Map(program[key]).set(name, location);
    const place = 2 * [...locations.keys()].indexOf(name) + Number(key === 'attributeLocations');
    replaceObject(gl, { ...program, [key]: locations }, Part.binding(place));
  };

defineUnlisted(
  {
    glShaderSource,
    glBindAttribLocation: binding('attributeLocations', 'index', GENERIC_ATTRIBUTES),
    glBindFragDataLocation: binding('fragmentOutputLocations', 'color', DRAW_BUFFERS),
  },
  { ...naming('program', 'use', 0), changesObjects: true },
);
