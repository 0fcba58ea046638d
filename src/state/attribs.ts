// The server and client attribute stacks, driven by the state table.

import { GL } from '../gl/constants.js';
import { ARRAY_OBJECT_VARIABLES, VERTEX_ARRAY_BINDING } from './arrays/array-binding.js';
import { rebindArrayObject } from './arrays/array-objects.js';
import type { Context } from './context.js';
import { defineEntries, defineUnlisted } from './entry.js';
import { knows, loseTrack } from './excerpt.js';
import { ATTRIB_HOOKS } from './hooks.js';
import { defineStack, popFrame, pushFrame, type StackEntry, type StateStack } from './stacks.js';
import { type AnyVariable, instancesInUse, STATE_VARIABLES } from './table.js';

interface SavedAttribs extends StackEntry<SavedAttribs> {
  readonly mask: number;
  /** For each variable in turn: a count of instances, and for each its value, its writer and its list's caller. */
  readonly values: readonly unknown[];
  readonly hooks: readonly unknown[];
}

const DEPTH = 16;
const CACHED_MASKS = 64;
const VALUES_PER_STEP = 8;

function attribStack(name: string, depth: number, maxDepth: number): StateStack<SavedAttribs> {
  return defineStack({ name: () => name, group: 'miscellaneous', depth, maxDepth, limit: DEPTH, base: 0 });
}

const SERVER = attribStack('attribute', GL.ATTRIB_STACK_DEPTH, GL.MAX_ATTRIB_STACK_DEPTH);
const CLIENT = attribStack('client attribute', GL.CLIENT_ATTRIB_STACK_DEPTH, GL.MAX_CLIENT_ATTRIB_STACK_DEPTH);

function variableFinder(bitsOf: (variable: AnyVariable) => number): (mask: number) => readonly AnyVariable[] {
  const cache = new Map<number, readonly AnyVariable[]>();
  return (mask) => {
    const variables = cache.get(mask) ?? STATE_VARIABLES.filter((variable) => bitsOf(variable) & mask);
    if (cache.size < CACHED_MASKS) cache.set(mask, variables);
    return variables;
  };
}

const serverVariables = variableFinder(
  ({ spec }) => (spec.attrib ?? 0) | (spec.enable === true && !spec.alias ? GL.ENABLE_BIT : 0),
);
const clientVariables = variableFinder(({ spec }) => spec.clientAttrib ?? 0);

function push(
  gl: Context,
  stack: StateStack<SavedAttribs>,
  mask: number,
  variables: readonly AnyVariable[],
  hooks: unknown[],
): void {
  const values: unknown[] = [];
  for (const variable of variables) {
    // Any other variable gets its writer back at the pop, so the push does not depend on it.
    if (variable.dependence === 'sideEffect') gl.get(variable);
    const count = instancesInUse(gl, variable);
    values.push(count);
    for (let i = 0; i < count; i++)
      values.push(gl.peek(variable, i), gl.writerOf(variable, i), gl.listWriters[variable.slot + i]);
  }
  gl.chargeWork(values.length / VALUES_PER_STEP);
  const below = gl.get(stack.frames);
  pushFrame(gl, stack, { below, depth: (below?.depth ?? 0) + 1, pushedBy: gl.traceCallNo, mask, values, hooks });
}

function restoreVariables(
  gl: Context,
  variables: readonly AnyVariable[],
  values: readonly unknown[],
  except?: readonly AnyVariable[],
): void {
  gl.chargeWork(values.length / VALUES_PER_STEP);
  let at = 0;
  for (const variable of variables) {
    const saved = values[at++] as number;
    if (except?.includes(variable)) {
      at += 3 * saved;
      continue;
    }
    for (let i = 0; i < saved; i++, at += 3) {
      gl.setAs(variable, values[at], i, values[at + 1] as number, values[at + 2] as number);
    }
    for (let i = saved, used = instancesInUse(gl, variable); i < used; i++)
      gl.setAs(variable, variable.initial(i), i, -1, -1);
  }
}

function glPushAttrib(gl: Context, mask: number): void {
  const hooks = ATTRIB_HOOKS.map((hook) => (hook.bit & mask ? hook.save(gl) : null));
  push(gl, SERVER, mask, serverVariables(mask), hooks);
}

/** The pop of a push that an excerpt leaves out may restore anything. */
function pop(gl: Context, stack: StateStack<SavedAttribs>): SavedAttribs | null {
  const frame = popFrame(gl, stack);
  if (!knows(gl, frame?.pushedBy ?? -1)) loseTrack(gl);
  return frame;
}

function glPopAttrib(gl: Context): void {
  const frame = pop(gl, SERVER);
  if (!frame) return;
  restoreVariables(gl, serverVariables(frame.mask), frame.values);
  for (const [i, hook] of ATTRIB_HOOKS.entries()) if (hook.bit & frame.mask) hook.restore(gl, frame.hooks[i]);
}

function glPopClientAttrib(gl: Context): void {
  const frame = pop(gl, CLIENT);
  if (!frame) return;
  const [arrayObject, boundBy] = frame.hooks as readonly number[];
  const isGone = frame.hooks.length > 0 && !rebindArrayObject(gl, arrayObject, boundBy);
  restoreVariables(gl, clientVariables(frame.mask), frame.values, isGone ? ARRAY_OBJECT_VARIABLES : undefined);
}

/** All that the client attribute stack keeps alive. */
export function pushedClientValues(gl: Context): unknown[] {
  const values: unknown[] = [];
  for (let frame = gl.get(CLIENT.frames); frame; frame = frame.below) values.push(...frame.values);
  return values;
}

function glPushClientAttrib(gl: Context, mask: number): void {
  const binding =
    mask & GL.CLIENT_VERTEX_ARRAY_BIT ? [gl.get(VERTEX_ARRAY_BINDING), gl.writerOf(VERTEX_ARRAY_BINDING)] : [];
  push(gl, CLIENT, mask, clientVariables(mask), binding);
}

defineEntries({ glPushAttrib }, { pushes: 'attributes' });
// It restores the draw buffer, and the parameters of the bound textures.
defineEntries({ glPopAttrib }, { pops: 'attributes', selects: 'drawBuffer', changesObjects: true });
defineUnlisted({ glPushClientAttrib }, { pushes: 'attributes' });
defineUnlisted({ glPopClientAttrib }, { pops: 'attributes' });
