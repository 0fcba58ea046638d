// The way into a context: compiles calls into the open list, and keeps the rule about glBegin and glEnd.

import { GL } from '../gl/constants.js';
import type { Answer } from './answer.js';
import { checkLength } from './arguments.js';
import type { Context } from './context.js';
import type { Argument, AttributeFormat, EntryPoint, Numbers } from './entry.js';
import { knows } from './excerpt.js';
import { OUTSIDE } from './immediate.js';
import { profileAdmits } from './profiles/checks.js';
import { applyAttribute } from './vertex-attributes.js';

/** What glGetError returns between glBegin and glEnd, where it raises an error of its own. */
const NO_ERROR: Answer = { values: [GL.NO_ERROR], type: 'enum', comparable: true, zero: 'GL_NO_ERROR' };

/** Whether the call may run now; raises the error if not. */
export function admit(gl: Context, entry: EntryPoint): boolean {
  gl.functionName = entry.name;
  if (gl.immediate.mode === OUTSIDE || entry.insideBegin) return true;
  if (!knows(gl, gl.immediate.beginCall)) {
    // Its glEnd was among the calls that an excerpt leaves out.
    gl.immediate.end();
    return true;
  }
  const open = `the glBegin at call ${gl.immediate.beginCall} is still open`;
  gl.error(GL.INVALID_OPERATION, `not allowed between glBegin and glEnd; ${open}`);
  return false;
}

export function execute(gl: Context, entry: EntryPoint, args: readonly Argument[]): Answer | undefined {
  if (gl.immediate.mode === OUTSIDE) gl.functionName = entry.name;
  else if (!admit(gl, entry)) return entry.name === 'glGetError' ? NO_ERROR : undefined;
  gl.args = args;
  if (gl.recorder !== null) return gl.recorder.run(entry, gl, args) as Answer | undefined;
  const run = entry.run as (gl: Context, ...args: Argument[]) => Answer | undefined;
  // A spread costs more than most entry points do.
  switch (args.length) {
    case 0:
      return run(gl);
    case 1:
      return run(gl, args[0]);
    case 2:
      return run(gl, args[0], args[1]);
    case 3:
      return run(gl, args[0], args[1], args[2]);
    case 4:
      return run(gl, args[0], args[1], args[2], args[3]);
    default:
      return run(gl, ...args);
  }
}

function hasWholeArrays(gl: Context, entry: EntryPoint, args: readonly Argument[]): boolean {
  gl.functionName = entry.name;
  const { parameters } = entry.info;
  for (let i = entry.firstArray; i < parameters.length; i++) {
    const { kind, name, length } = parameters[i];
    if (kind === 'array' && !checkLength(gl, name, args[i] as Numbers, length)) return false;
  }
  return true;
}

/** Forgets what the last call of the trace has caused. */
export function startCall(gl: Context, fake: boolean): void {
  gl.isTracerCall = fake;
  gl.work = 0;
  gl.fillBound = 0;
  gl.fillIsLarge = false;
  gl.abandoned = false;
}

/**
 * Runs one call of the trace, whose number is in `gl.callNo`. It keeps neither `args` nor what that holds.
 * A query returns its answer, unless it raised an error. No profile refuses a `fake` call, which a tool added.
 */
export function dispatch(gl: Context, entry: EntryPoint, args: readonly Argument[], fake = false): Answer | undefined {
  startCall(gl, fake);
  if (gl.restricted && !fake && !profileAdmits(gl, entry, args)) return undefined;
  if (entry.firstArray >= 0 && !hasWholeArrays(gl, entry, args)) return undefined;
  const list = gl.openList;
  if (list !== null && entry.listable && list.record(gl, entry, args) && !list.executes) return undefined;
  return execute(gl, entry, args);
}

/**
 * As `dispatch`, for an entry with a `format`, without allocating. `scalars` has the arguments by position. A
 * vector format takes its values from the start of `vector`, which must have `format.size` of them.
 */
export function dispatchVertex(gl: Context, entry: EntryPoint, scalars: Float64Array, vector: Float64Array): void {
  const format = entry.format as AttributeFormat;
  const numbers = format.vector ? vector : scalars;
  const start = format.targeted && !format.vector ? 1 : 0;
  const target = format.targeted ? scalars[0] | 0 : 0;
  const list = gl.openList;
  if (list !== null) {
    list.recordVertex(gl, entry, target, numbers, start);
    if (!list.executes) return;
  }
  applyAttribute(gl, entry, target, numbers, start);
}
