// glGet*, glIsEnabled, glEnable and glDisable, all driven by the state table.

import { GL } from '../gl/constants.js';
import { enumName } from '../gl/enums.js';
import { type Answer, answer, type QueryType, type QueryValue, UNKNOWN_ANSWER } from './answer.js';
import { blendAllAlike } from './blending.js';
import { type Context, PENDING_ERROR } from './context.js';
import { ASKS, defineEntries, defineUnlisted, setter } from './entry.js';
import { takesEs } from './profile.js';
import { type AnyVariable, STATE_VARIABLES, shownValue } from './table.js';
import { skipUnsupportedEnum } from './unsupported-enums.js';

/** The letter in a query's name, for the type that it fills. */
const QUERY_TYPES: Readonly<Record<string, QueryType>> = { i: 'int', f: 'float', d: 'double' };

let variablesByName: Map<number, AnyVariable> | undefined;

function indexVariables(): Map<number, AnyVariable> {
  const index = new Map<number, AnyVariable>();
  for (const variable of STATE_VARIABLES) {
    if (variable.pname === undefined || variable.spec.query !== undefined) continue;
    const names = variable.instances?.select ? 1 : variable.count;
    for (let i = 0; i < names; i++) index.set(variable.pname + i, variable);
  }
  return index;
}

export function findVariable(pname: number): AnyVariable | undefined {
  variablesByName ??= indexVariables();
  return variablesByName.get(pname);
}

function visibleVariable(gl: Context, pname: number): AnyVariable | undefined {
  const variable = findVariable(pname);
  return variable?.esOnly && !takesEs(gl.profile) ? undefined : variable;
}

function instanceOf(gl: Context, variable: AnyVariable, pname: number): number {
  return variable.instances?.select?.(gl) ?? pname - (variable.pname as number);
}

function isUncertain(gl: Context, { spec, group, slot }: AnyVariable, instance: number): boolean {
  const { unknown } = gl;
  if (spec.untraced || (spec.drawResult && unknown.has('draw results'))) return true;
  const writer = Math.max(gl.writers[slot + instance], gl.listWriters[slot + instance]);
  return unknown.has(group, writer) || unknown.has('variables', writer);
}

export function answerVariable(gl: Context, variable: AnyVariable, as: QueryType, instance = 0): Answer | undefined {
  if (instance >= variable.count) {
    const refuse = variable.instances?.refuse;
    return refuse ? refuse(gl) : answer(variable.initial() as QueryValue, variable.type, as, false);
  }
  const own = variable.spec.ofFramebuffer?.(gl);
  const value = (own?.value ?? shownValue(gl, variable, instance)) as QueryValue;
  const setBy = own?.setBy[0] ?? gl.writerOf(variable, instance);
  // Drivers differ in how many of a full mask's ones they keep.
  const fullMask = variable.type === 'mask' && (value as number) > 0x7fffffff;
  const { implementation, driverDefault, indeterminate } = variable.spec;
  const comparable = !implementation && !fullMask && !(driverDefault && setBy < 0) && !indeterminate?.(gl, instance);
  return {
    ...answer(value, variable.type, as, comparable),
    uncertain: isUncertain(gl, variable, instance),
    zero: variable.spec.zero,
    setBy: setBy < 0 ? undefined : setBy,
  };
}

function get(gl: Context, pname: number, as: QueryType): Answer | undefined {
  const variable = visibleVariable(gl, pname);
  if (variable) return answerVariable(gl, variable, as, instanceOf(gl, variable, pname));
  if (skipUnsupportedEnum(gl, 'pname', pname)) return UNKNOWN_ANSWER;
  return gl.error(GL.INVALID_ENUM, `pname is ${enumName(pname, '0')}, which names no state that it can read`);
}

function notCapability(gl: Context, cap: number): undefined {
  return gl.error(GL.INVALID_ENUM, `cap is ${enumName(cap, '0')}, which is nothing that can be enabled`);
}

function setEnable(gl: Context, variable: AnyVariable, instance: number, on: boolean): void {
  const { instances, pname = 0 } = variable;
  if (!instances || instance < variable.count) gl.set(variable, on as never, instance);
  else if (instances.refuse) instances.refuse(gl);
  else if (on) {
    const which = `${enumName(pname)} on ${instances.label(instance)}`;
    gl.warn('unused-texture-unit', `${which} has no effect: only the first ${variable.count} units apply a texture`);
  }
}

/** As in Mesa, glEnable also takes the arrays, which EXT_vertex_array switched that way. */
function enable(gl: Context, cap: number, on: boolean): void {
  if (cap === GL.BLEND) blendAllAlike(gl);
  const variable = visibleVariable(gl, cap);
  if (variable?.enable) setEnable(gl, variable, instanceOf(gl, variable, cap), on);
  else if (!skipUnsupportedEnum(gl, 'cap', cap, !on)) notCapability(gl, cap);
}

function enableArray(gl: Context, array: number, on: boolean): void {
  const variable = visibleVariable(gl, array);
  if (variable?.enable === 'client') enable(gl, array, on);
  else if (!skipUnsupportedEnum(gl, 'array', array, !on))
    gl.error(GL.INVALID_ENUM, `array is ${enumName(array, '0')}; it takes a vertex array, such as GL_VERTEX_ARRAY`);
}

function glIsEnabled(gl: Context, cap: number): Answer | undefined {
  const variable = visibleVariable(gl, cap);
  if (variable?.enable) return answerVariable(gl, variable, 'boolean', instanceOf(gl, variable, cap));
  return skipUnsupportedEnum(gl, 'cap', cap) ? UNKNOWN_ANSWER : notCapability(gl, cap);
}

function glGetError(gl: Context): Answer {
  const result = answerVariable(gl, PENDING_ERROR, 'int') as Answer;
  if (result.values[0] !== GL.NO_ERROR) gl.setAs(PENDING_ERROR, GL.NO_ERROR, 0, -1, -1);
  const uncertain = gl.unknown.has('error flag');
  gl.unknown.delete('error flag');
  return { ...result, uncertain };
}

/** Defines `stem` + `iv` and so on, for each type letter. */
export function defineGetters(
  stem: string,
  types: string,
  query: (gl: Context, target: number, pname: number, as: QueryType) => Answer | undefined,
): void {
  for (const type of types) {
    const run = (gl: Context, target: number, pname: number) => query(gl, target, pname, QUERY_TYPES[type]);
    defineUnlisted({ [`${stem}${type}v`]: run }, ASKS);
  }
}

const switching = (set: typeof enable, on: boolean) => (gl: Context, cap: number) => set(gl, cap, on);
/** The first stores the current colour in materials, and the second goes by the client's unit. */
const except = (args: ArrayLike<unknown>): boolean =>
  args[0] === GL.COLOR_MATERIAL || args[0] === GL.TEXTURE_COORD_ARRAY;

defineEntries(
  { glEnable: switching(enable, true), glDisable: switching(enable, false) },
  setter(1, 1, { state: 'capability', except }),
);
defineUnlisted(
  { glEnableClientState: switching(enableArray, true), glDisableClientState: switching(enableArray, false) },
  setter(1, 1, { state: 'array' }),
);

const getter = (as: QueryType) => (gl: Context, pname: number) => get(gl, pname, as);
const GETS = { onlyAsks: true, skipping: { checked: 1 } };
defineUnlisted({ glGetBooleanv: getter('boolean'), glGetIntegerv: getter('int'), glIsEnabled, glGetError }, GETS);
defineUnlisted({ glGetFloatv: getter('float'), glGetDoublev: getter('double') }, GETS);
