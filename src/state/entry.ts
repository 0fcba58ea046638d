// Entry points: plain functions that validate and then write, found by any of their names.
import { type FunctionInfo, functionInfo } from '../gl/functions.js';
import type { Matrix } from '../raster/render-state.js';
import type { Answer } from './answer.js';
import type { Context } from './context.js';
import { Effects, type NameUse, type ObjectKind, type SkipRule } from './effects.js';

/** A typed input array, which the entry point may not keep. Empty where the program passed null. */
export type Numbers = ArrayLike<number>;
/** A `const void *`: bytes that the entry point may not keep, an offset or address, or null. */
export type Data = Uint8Array | number | null;
/** One for each parameter. An output is what the trace recorded: `Numbers`, or null. */
export type Argument = number | Numbers | Data | readonly Data[];

// biome-ignore lint/suspicious/noConfusingVoidType: most entries return nothing
export type Run<Args extends unknown[] = never[]> = (gl: Context, ...args: Args) => Answer | undefined | void;

/** What `Stored.prepare` returns for a call that is not compiled, such as one on a proxy texture. */
export const EXECUTE_NOW = Symbol('execute now');

/** For a call that reads client memory, which a list must do as it is compiled. */
export interface Stored<Args extends unknown[] = never[], Prepared = unknown> {
  /** Returns plain data that owns its memory. It raises no error: those come when the list runs. */
  prepare(gl: Context, ...args: Args): Prepared | typeof EXECUTE_NOW;
  run(gl: Context, prepared: Prepared): void;
  /** For a draw: the current attributes that running it overwrites, as a mask. */
  leavesCurrent?(prepared: Prepared): number;
}

/** How a glVertex, glColor or similar call turns its numbers into an attribute. */
export interface AttributeFormat {
  /** For glMultiTexCoord, that of unit 0. For glVertexAttrib, `FIRST_GENERIC`. */
  readonly attribute: number;
  readonly size: number;
  /** The value is the number times `scale`, plus `bias`. */
  readonly scale: number;
  readonly bias: number;
  /** Its last argument is an array of `size` numbers. */
  readonly vector: boolean;
  /** Its first argument is a texture unit, or the index of a generic attribute. */
  readonly targeted: boolean;
}

/** Gives a matrix times another. */
export type MatrixChange = (top: Matrix) => Matrix;

export interface EntryPoint {
  /** The name that it was looked up by. */
  readonly name: string;
  readonly info: FunctionInfo;
  readonly run: Run;
  /** False for a call that runs at once even while a list is open. */
  readonly listable: boolean;
  /** Allowed between glBegin and glEnd. */
  readonly insideBegin: boolean;
  /** Takes the recorded result as one more argument. Where there is none, that is 0, or NaN for a location. */
  readonly takesResult: boolean;
  readonly stored: Stored | null;
  /** Set where `dispatchVertex` can take the call. */
  readonly format: AttributeFormat | null;
  /** Set for a call that only multiplies the current matrix, and cannot fail. It takes the call's arguments. */
  readonly matrixChange: ((...args: never[]) => MatrixChange) | null;
  /** The position of the first input array of a fixed length, or -1. */
  readonly firstArray: number;
  readonly effects: Effects;
}

export type EntryOptions = Partial<Effects & Omit<EntryPoint, 'name' | 'info' | 'run' | 'firstArray' | 'effects'>>;

export const ASKS: EntryOptions = { onlyAsks: true };
export const CHANGES_OBJECTS: EntryOptions = { changesObjects: true };
/** It writes pixels to client memory, or to the pack buffer. */
export const PACKS: EntryOptions = { changesObjects: true, pointsInto: 'pack' };

/** For a call that only overwrites state; see `SkipRule`. */
export function setter(checked: number, selectors = 0, more?: Partial<SkipRule>): EntryOptions {
  return { skipping: { checked, selectors, ...more } };
}

export function naming(
  kind: ObjectKind,
  action: NameUse['action'],
  position: number,
  as?: NameUse['as'],
): EntryOptions {
  return { names: { kind, action, position, as }, changesObjects: action !== 'use' && kind !== 'query' };
}

const definitions = new Map<string, { readonly run: Run; readonly options: EntryOptions }>();
const entries = new Map<string, EntryPoint>();

/** Defines entry points by their core names; ARB and EXT aliases follow. */
export function defineEntries(runs: Readonly<Record<string, Run>>, options: EntryOptions = {}): void {
  for (const name in runs) definitions.set(name, { run: runs[name], options });
}

/** Defines entry points that no list holds: queries, client state and the making of objects. */
export function defineUnlisted(runs: Readonly<Record<string, Run>>, options: EntryOptions = {}): void {
  defineEntries(runs, { ...options, listable: false });
}

export function defineStored<Args extends unknown[], Prepared>(
  name: string,
  run: Run<Args>,
  stored: Stored<Args, Prepared>,
  options: EntryOptions = {},
): void {
  defineEntries({ [name]: run as unknown as Run }, { ...options, stored: stored as unknown as Stored });
}

/** Defines a call that differs from one already defined only in its types, and so has its effects. */
export function defineVariant(name: string, of: string, wrap: (run: Run<Argument[]>) => Run<Argument[]>): void {
  const definition = definitions.get(of);
  if (!definition) throw new Error(`${name} is defined before ${of}`);
  const options = { ...definition.options, matrixChange: null };
  definitions.set(name, { options, run: wrap(definition.run as Run<Argument[]>) });
}

function createEntry(name: string): EntryPoint | undefined {
  const info = functionInfo(name);
  const definition = info && (definitions.get(name) ?? definitions.get(info.coreName));
  if (!definition) return undefined;
  const { run, options } = definition;
  const {
    listable = true,
    insideBegin = false,
    takesResult = false,
    stored = null,
    format = null,
    matrixChange = null,
    ...rest
  } = options;
  const effects = Object.assign(new Effects(), rest);
  const firstArray = info.parameters.findIndex(({ kind, length }) => kind === 'array' && length > 0);
  return { name, info, run, listable, insideBegin, takesResult, stored, format, matrixChange, firstArray, effects };
}

/** Undefined for a function that is not implemented. */
export function findEntry(name: string): EntryPoint | undefined {
  const entry = entries.get(name) ?? createEntry(name);
  if (entry) entries.set(name, entry);
  return entry;
}
