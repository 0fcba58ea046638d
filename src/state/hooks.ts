// How state that is no state variable, such as an object's, joins the attribute stack and the dumps.
import type { AccessRecorder } from './access-recorder.js';
import type { Context } from './context.js';
import type { Group, ValueType } from './table.js';

export interface AttribHook<Saved = unknown> {
  /** A glPushAttrib bit. */
  readonly bit: number;
  /** Returns plain data. */
  save(gl: Context): Saved;
  /** Runs after the variables are restored. */
  restore(gl: Context, saved: Saved): void;
}

/** One value of a state dump. */
export interface StateItem {
  /** Unique and lasting: `GL_DEPTH_FUNC`, `GL_AMBIENT[GL_LIGHT1]`, `GL_TEXTURE_MIN_FILTER[texture 3]`. */
  readonly name: string;
  readonly group: Group;
  readonly type: ValueType;
  /** A string describes contents, such as an image's digest. */
  readonly value: boolean | number | string | readonly number[];
  /** The whole of a shader's source, which `value` only describes. */
  readonly text?: string;
  readonly isDefault: boolean;
  /** The call that last wrote it, or -1. For a call in a list, the number of the call that was compiled. */
  readonly setBy: number;
  /** The trace's glCallList that ran that call, or -1. */
  readonly setThrough: number;
  /** Outside OpenGL ES, a dump leaves it out while it has its default. */
  readonly esOnly?: boolean;
  /** What an enum of 0 is called here. */
  readonly zero?: string;
}

export const ATTRIB_HOOKS: AttribHook[] = [];
export const DUMP_HOOKS: ((gl: Context) => Iterable<StateItem>)[] = [];
/** Each says whether the state lets a draw go ahead, and raises the error if not. */
export const DRAW_CHECKS: ((gl: Context) => boolean)[] = [];
/** A column of each variable whose default lets every draw pass those checks. */
export const DECIDES_DRAW_CHECKS = {
  beforeChange(gl: Context): void {
    gl.mayRefuseDraws = true;
  },
};
/** They record the objects that a draw writes to. */
export const DRAW_RECORDING_HOOKS: ((gl: Context, recorder: AccessRecorder) => void)[] = [];
/** Run by glClear with GL_ACCUM_BUFFER_BIT. */
export const ACCUMULATION_CLEARS: ((gl: Context) => void)[] = [];

export function defineAttribHook<Saved>(hook: AttribHook<Saved>): void {
  ATTRIB_HOOKS.push(hook);
}

/** Run before a texture is deleted. */
export const TEXTURE_DELETIONS: ((gl: Context, name: number) => void)[] = [];

/** The order in which a dump lists objects. */
export function byName<T>(objects: Iterable<[number, T]>): [number, T][] {
  return [...objects].sort(([a], [b]) => a - b);
}
