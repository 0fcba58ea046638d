// What a context knows when its trace leaves calls out. It runs on from the state that it has, at first the defaults,
// but raises no error that the omitted calls may have prevented.
import type { Context } from './context.js';
import { hidden, type StateVariable, variablesOf } from './table.js';

const variable = variablesOf('miscellaneous');

/** The first call after the last gap; -1 in a whole trace. What earlier calls set may have changed since. */
const KNOWN_FROM = variable(hidden(-1, 'none'));
/** Whether an omitted call may have opened a primitive, or a list. */
export const MAY_BE_IN_PRIMITIVE = variable(hidden(false, 'none'));
export const MAY_BE_IN_LIST = variable(hidden(false, 'none'));
const LAST_GENERATED = variable(hidden({ call: -1, names: [] as readonly number[] }, 'none'));

export const knownFrom = (gl: Context): number => gl.peek(KNOWN_FROM);

/** Whether what these calls set still holds for certain. -1 stands for a default. */
export function knows(gl: Context, ...calls: readonly number[]): boolean {
  return Math.min(...calls) >= knownFrom(gl);
}

/** Raises an error that follows from what `calls` set, unless that is in doubt. */
export function stateError(gl: Context, calls: readonly number[], code: number, reason: string): undefined {
  return knows(gl, ...calls) ? gl.error(code, reason) : undefined;
}

/** For an error that follows from the window, or from all that was ever done. */
export const FROM_THE_START: readonly number[] = [-1];

/** Calls are left out before `call`. */
export function resumeAt(gl: Context, call: number): void {
  if (call <= knownFrom(gl)) return;
  gl.setAs(KNOWN_FROM, call, 0, -1, -1);
  for (const scope of [MAY_BE_IN_PRIMITIVE, MAY_BE_IN_LIST]) gl.setAs(scope, true, 0, -1, -1);
}

/** For a call that may do anything in an excerpt, such as one that runs a list that the excerpt does not hold. */
export function loseTrack(gl: Context): void {
  if (!knows(gl, -1)) gl.setAs(KNOWN_FROM, gl.traceCallNo + 1, 0, -1, -1);
}

/** At a glEnd or glEndList. Says whether an omitted call may have opened what it ends, which holds only once. */
export function closeScope(gl: Context, scope: StateVariable<boolean>): boolean {
  if (!gl.peek(scope)) return false;
  gl.setAs(scope, false, 0, -1, -1);
  return true;
}

/** A new texture is known to be empty, unlike one that an excerpt merely binds. */
export function noteGenerated(gl: Context, names: readonly number[]): void {
  if (!knows(gl, -1)) gl.setAs(LAST_GENERATED, { call: gl.callNo, names }, 0, -1, -1);
}

/** The last glGenTextures of an excerpt if it made this texture, and otherwise -1. */
export function generatorOf(gl: Context, name: number): number {
  const { call, names } = gl.peek(LAST_GENERATED);
  return names.includes(name) ? call : -1;
}
