// What the matrix and attribute stacks have in common. A stack is a linked list, so that checkpoints share it.

import { GL } from '../gl/constants.js';
import type { Context } from './context.js';
import { FROM_THE_START, stateError } from './excerpt.js';
import {
  type AnyVariable,
  type Group,
  hidden,
  type Instances,
  type StateVariable,
  scalar,
  variablesOf,
} from './table.js';

export interface StackEntry<Self> {
  readonly below: Self | null;
  /** 1 for the first push. */
  readonly depth: number;
  readonly pushedBy: number;
}

interface StackSpec {
  /** Completes "the ... stack". */
  name(): string;
  readonly group: Group;
  /** The pnames of its depth and its greatest depth. */
  readonly depth: number;
  readonly maxDepth: number;
  readonly limit: number;
  /** The depth that GL reports before any push. */
  readonly base: number;
  readonly instances?: Instances;
  /** The one variable that it saves, if it is not an attribute stack. */
  readonly top?: AnyVariable;
  /** As in `VariableSpec`. */
  readonly sparse?: boolean;
}

export interface StateStack<F> extends StackSpec {
  readonly frames: StateVariable<F | null>;
  readonly depthVariable: StateVariable<number>;
}

const stacks: StateStack<StackEntry<unknown>>[] = [];

export const STACKS: readonly StateStack<StackEntry<unknown>>[] = stacks;

export function defineStack<F extends StackEntry<F>>(spec: StackSpec): StateStack<F> {
  const variable = variablesOf(spec.group, { instances: spec.instances, sparse: spec.sparse });
  const frames = variable(hidden<F | null>(null, 'stack'));
  const read = (gl: Context, instance: number): number => spec.base + (gl.get(frames, instance)?.depth ?? 0);
  const depthVariable = variable({ ...scalar(spec.depth, 'int', spec.base), read });
  variablesOf('implementation', { implementation: true })(scalar(spec.maxDepth, 'int', spec.limit));
  const stack = { ...spec, frames, depthVariable };
  stacks.push(stack as StateStack<StackEntry<unknown>>);
  return stack;
}

function setTop<F>(gl: Context, stack: StateStack<F>, frame: F | null, instance: number): void {
  gl.set(stack.frames, frame, instance);
  gl.setWriter(stack.depthVariable.slot + instance, gl.callNo, gl.listCallNo);
}

function pushesIn<F extends StackEntry<F>>(top: F): number[] {
  return top.below ? [top.pushedBy, ...pushesIn(top.below)] : [top.pushedBy];
}

export function pushFrame<F extends StackEntry<F>>(gl: Context, stack: StateStack<F>, frame: F, instance = 0): void {
  if (stack.base + frame.depth <= stack.limit) {
    setTop(gl, stack, frame, instance);
    gl.recorder?.scope('open', frame, stack.frames.slot + instance);
  } else {
    const last = `the last push without a pop is call ${frame.below?.pushedBy}`;
    stateError(
      gl,
      pushesIn(frame),
      GL.STACK_OVERFLOW,
      `the ${stack.name()} stack is full at a depth of ${stack.limit}; ${last}`,
    );
  }
}

/** Null, with the error raised, when nothing was pushed. */
export function popFrame<F extends StackEntry<F>>(gl: Context, stack: StateStack<F>, instance = 0): F | null {
  const frame = gl.get(stack.frames, instance);
  if (frame) {
    setTop(gl, stack, frame.below, instance);
    gl.recorder?.scope('close', frame, stack.frames.slot + instance);
  } else {
    const emptiedBy = gl.writerOf(stack.frames, instance);
    const cause = emptiedBy < 0 ? 'nothing was ever pushed' : `call ${emptiedBy} popped the last push`;
    stateError(gl, FROM_THE_START, GL.STACK_UNDERFLOW, `the ${stack.name()} stack has nothing to pop; ${cause}`);
  }
  return frame;
}
