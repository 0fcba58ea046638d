// glUniform* and glGetUniform* (OpenGL 2.1, sections 2.15.3 and 6.1.14).
import { GL } from '../../gl/constants.js';
import type { BasicType } from '../../shader/compiled.js';
import { type Answer, answer, type QueryType, UNKNOWN_ANSWER } from '../answer.js';
import { checkLength, checkNotNegative } from '../arguments.js';
import type { Context } from '../context.js';
import { defineEntries, defineUnlisted, type EntryOptions, type Numbers, naming } from '../entry.js';
import { stateError } from '../excerpt.js';
import { IMAGE_UNITS } from '../units.js';
import { EXECUTABLES, type Executable, elementName, elementValue, freshValues, storeElements } from './executable.js';
import { linkedExecutable } from './interface-queries.js';
import { type LocatedUniform, meaningOf, recordUse } from './locations.js';
import { CURRENT_PROGRAM } from './object.js';

/** What one of the functions passes for each element. */
interface UniformFormat extends Pick<BasicType, 'rows' | 'columns'> {
  readonly component: 'float' | 'int' | 'uint';
}

const SUFFIXES = { float: 'f', int: 'i', uint: 'ui' } as const;

function functionFor({ component, rows, columns }: Pick<BasicType, 'component' | 'rows' | 'columns'>): string {
  if (columns > 1) return `glUniformMatrix${columns === rows ? rows : `${columns}x${rows}`}fv`;
  return `glUniform${rows}${SUFFIXES[component === 'bool' || component === 'sampler' ? 'int' : component]}`;
}

function fits({ component, rows, columns }: BasicType, format: UniformFormat): boolean {
  if (rows !== format.rows || columns !== format.columns) return false;
  return component === 'bool' || format.component === (component === 'sampler' ? 'int' : component);
}

function describe({ uniform, element }: LocatedUniform, program: number): string {
  return `${uniform.declared.type.name} ${elementName(uniform, element)} of program ${program}`;
}

/** For a call whose effect on a driver the trace does not show. */
function skipUnknown(gl: Context, program: number, location: number): undefined {
  gl.unknown.add('error flag');
  const source = `no glGetUniformLocation has given location ${location} for program ${program}`;
  return gl.warn('unknown-location', `${source}, so it is not known which uniform it means; the call is skipped`);
}

/** Undefined where the call does nothing more. */
function locate(gl: Context, program: number, executable: Executable, location: number): LocatedUniform | undefined {
  const meaning = meaningOf(executable, location);
  if (typeof meaning === 'object') {
    if (gl.recorder !== null) recordUse(gl, meaning.known);
    // The driver refuses an element that it has dropped as unused.
    if (meaning.element > (meaning.known?.element ?? -1)) gl.unknown.add('error flag');
    return meaning;
  }
  if (meaning === 'unknown') return skipUnknown(gl, program, location);
  if (meaning === "driver's") return void gl.unknown.add('error flag');
  const { linkedBy, locations } = executable;
  for (const known of locations) recordUse(gl, known);
  const reason = `location is ${location}, which is no uniform's in program ${program} (linked at call ${linkedBy})`;
  return stateError(gl, [linkedBy], GL.INVALID_OPERATION, reason);
}

function noExecutable(gl: Context, program: number): undefined {
  if (program !== 0) return void gl.unknown.add('error flag');
  const setBy = gl.writerOf(CURRENT_PROGRAM);
  const since = setBy < 0 ? '' : `, since call ${setBy}`;
  return stateError(gl, [setBy], GL.INVALID_OPERATION, `no program is in use${since}; glUseProgram must come first`);
}

/** Why a call cannot set the uniform, if it cannot. */
function misfit({ uniform }: LocatedUniform, format: UniformFormat, count: number): string | undefined {
  const { type, length } = uniform.declared;
  if (!fits(type, format)) return `which takes ${functionFor(type)}`;
  return count > 1 && length === null ? `which is no array, and count is ${count}` : undefined;
}

let converted = new Int32Array(64);
let convertedFloats = new Float32Array(converted.buffer);

/** The words of `count` elements, valid until the next use. */
function wordsOf(
  { component, rows, columns }: BasicType,
  count: number,
  given: Numbers,
  transpose: boolean,
): Int32Array {
  const size = rows * columns;
  if (converted.length < count * size) {
    converted = new Int32Array(count * size);
    convertedFloats = new Float32Array(converted.buffer);
  }
  for (let at = 0; at < count * size; at++) {
    const within = at % size;
    const value = given[transpose ? at - within + (within % rows) * columns + Math.floor(within / rows) : at];
    if (component === 'float') convertedFloats[at] = value;
    else converted[at] = component === 'bool' ? Number(value !== 0) : value;
  }
  return converted;
}

function checkUnits(gl: Context, located: LocatedUniform, program: number, count: number, units: Numbers): boolean {
  for (let i = 0; i < count; i++) {
    if (units[i] >= 0 && units[i] < IMAGE_UNITS) continue;
    const hint = units[i] >= GL.TEXTURE0 ? ', and not an enum such as GL_TEXTURE0' : '';
    const rule = `it takes the number of a texture unit, from 0 to ${IMAGE_UNITS - 1}${hint}`;
    gl.error(GL.INVALID_VALUE, `${describe(located, program)} is given ${units[i]}; ${rule}`);
    return false;
  }
  return true;
}

function write(
  gl: Context,
  program: number,
  old: Executable,
  located: LocatedUniform,
  count: number,
  words: Int32Array,
): void {
  const { shared } = gl;
  const executable = shared.owns(old.values) ? old : { ...old, values: freshValues(gl, old.layout, old.values) };
  const { values } = executable;
  const first = located.uniform.firstElement + located.element;
  storeElements(values.words, located.uniform, located.element, count, words);
  for (let at = 2 * first; at < 2 * (first + count); at += 2) {
    values.writers[at] = gl.callNo;
    values.writers[at + 1] = gl.listCallNo;
  }
  if (executable !== old || gl.recorder !== null)
    shared.objects(EXECUTABLES).set(program, executable, 'contents', [first, first + count]);
  shared.noteSetting();
}

function setUniform(
  gl: Context,
  format: UniformFormat,
  location: number,
  count: number,
  given: Numbers,
  transpose = false,
): void {
  const program = gl.get(CURRENT_PROGRAM);
  const executable = gl.shared.objects(EXECUTABLES).get(program, 'storage');
  gl.relyOnObject('program', program);
  if (!executable) return noExecutable(gl, program);
  if (!checkNotNegative(gl, 'count', count) || location === -1) return;
  const located = locate(gl, program, executable, location);
  if (!located) return;
  const { uniform, element, known } = located;
  const fault = misfit(located, format, count);
  if (fault && !known?.asked) return skipUnknown(gl, program, location);
  if (fault) {
    const reason = `location ${location} is ${describe(located, program)}, ${fault}`;
    return stateError(gl, [gl.writerOf(CURRENT_PROGRAM), executable.linkedBy], GL.INVALID_OPERATION, reason);
  }
  // Values past the end of an array are ignored.
  const used = Math.min(count, uniform.elements - element);
  const { type } = uniform.declared;
  if (!checkLength(gl, 'value', given, used * uniform.size) || used === 0) return;
  if (type.component === 'sampler' && !checkUnits(gl, located, program, used, given)) return;
  if (!known) {
    const guess = `no glGetUniformLocation has given location ${location}, so it is taken to be`;
    gl.warn('unknown-location', `${guess} ${describe(located, program)}`);
  }
  if (used > 1) gl.chargeWork((used * uniform.size) >> 4);
  write(gl, program, executable, located, used, wordsOf(type, used, given, transpose));
}

const SETS: EntryOptions = { uniformLocation: 0, changesObjects: true, skipping: { checked: 0 } };
const scalars = new Float64Array(4);

function defineVectorCalls(format: UniformFormat): void {
  const fromScalars = (gl: Context, location: number, x: number, y = 0, z = 0, w = 0): void => {
    scalars[0] = x;
    scalars[1] = y;
    scalars[2] = z;
    scalars[3] = w;
    setUniform(gl, format, location, 1, scalars);
  };
  const fromArray = (gl: Context, location: number, count: number, given: Numbers): void =>
    setUniform(gl, format, location, count, given);
  defineEntries({ [functionFor(format)]: fromScalars, [`${functionFor(format)}v`]: fromArray }, SETS);
}

function defineMatrixCall(format: UniformFormat): void {
  const run = (gl: Context, location: number, count: number, transpose: number, given: Numbers): void =>
    setUniform(gl, format, location, count, given, transpose !== 0);
  defineEntries({ [functionFor(format)]: run }, SETS);
}

for (const rows of [1, 2, 3, 4]) {
  for (const component of ['float', 'int', 'uint'] as const) defineVectorCalls({ component, rows, columns: 1 });
  if (rows > 1) for (const columns of [2, 3, 4]) defineMatrixCall({ component: 'float', rows, columns });
}

const getter =
  (as: QueryType | 'uint') =>
  (gl: Context, program: number, location: number): Answer | undefined => {
    const executable = linkedExecutable(gl, program, 'contents');
    if (!executable) return executable === null ? UNKNOWN_ANSWER : undefined;
    const located = locate(gl, program, executable, location);
    if (!located) return undefined;
    const { uniform, element, known } = located;
    const values = elementValue(executable.values, uniform, element);
    const { component } = uniform.declared.type;
    const result =
      as === 'uint'
        ? answer(
            values.map((value) => Math.max(0, Math.round(value))),
            'int',
          )
        : answer(values, 'float', as);
    // Drivers differ in how they round, and in what they make of a value that the other integer type cannot hold.
    const isExact = as === 'float' || values.every((value, i) => value === result.values[i]);
    const setBy = executable.values.writers[2 * (uniform.firstElement + element)];
    const type = component === 'float' || as === 'float' ? 'float' : 'int';
    return { ...result, type, uncertain: !isExact || !known?.asked, setBy: setBy < 0 ? undefined : setBy };
  };

defineUnlisted(
  { glGetUniformfv: getter('float'), glGetUniformiv: getter('int'), glGetUniformuiv: getter('uint') },
  { ...naming('program', 'use', 0), uniformLocation: 1, onlyAsks: true },
);
