// The record of what each call reads and writes, as `Observer.access` hears it.
// A write to a variable or a current attribute needs no entry here: each later read names its writer.
import type { Context } from './context.js';

/**
 * Where a value that is read ends up. `state`: in what the call writes. `control`: it decides only whether and where
 * the call acts. `output`: only in the call's pixels or its answer.
 */
export type ReadUse = 'state' | 'control' | 'output';

/** Of a variable's instance or a current attribute. */
export interface VariableAccess {
  /** `credit` says that the slot's value is owed to this call, although `Context.writers` names another. */
  readonly type: 'read' | 'credit';
  readonly gl: Context;
  readonly slot: number;
  /** As in `Context.writers` and `Context.listWriters`. */
  readonly writer: number;
  readonly through: number;
  readonly use: ReadUse;
}

/** Whether an object exists; also its size and format; or all of it. */
export type ObjectAspect = 'name' | 'storage' | 'contents';

/** A buffer's bytes or a texture's images, up to but not including `end`. */
export type ContentRange = readonly [start: number, end: number];

/** What the record knows about all objects of one kind. */
export interface ObjectTraits<T> {
  readonly name: string;
  /** The calls that the object names as the makers of its storage and contents. */
  writersOf?(object: T): readonly number[];
  /** The scope that it is in, such as a buffer's mapping. */
  scopeOf?(object: T): object | null;
}

export interface ObjectId<T = unknown> {
  /** The `Shared` or the `Context` that has it. */
  readonly owner: object;
  readonly kind: ObjectTraits<T>;
  readonly name: number;
}

export interface ObjectAccess<T = unknown> {
  /** A write of the storage replaces the contents too. */
  readonly type: 'readObject' | 'writeObject';
  readonly id: ObjectId<T>;
  readonly aspect: ObjectAspect;
  /** Before and after the access. Undefined stands for a name that is not in use. */
  readonly old: T | undefined;
  readonly object: T | undefined;
  /** All that a read looks at, or what a write replaces for certain. */
  readonly range: ContentRange | undefined;
  readonly use: ReadUse;
}

/** A scope lasts from one call to its partner: from a push to its pop, a map to its unmap, a lock to its unlock. */
export interface ScopeAccess {
  /** `within` says that the running call would act differently outside it. */
  readonly type: 'open' | 'close' | 'within';
  readonly scope: object;
  /** For a push or a pop, the slot of the stack; otherwise -1. */
  readonly stack: number;
}

/** The reads between `build` and `built` belong to that part of the derived state, and not to the running call. */
export interface DerivedAccess {
  readonly type: 'build' | 'built' | 'readDerived';
  readonly gl: Context;
  /** `Dirty` bits. */
  readonly parts: number;
  readonly use: ReadUse;
}

export type Access = VariableAccess | ObjectAccess | ScopeAccess | DerivedAccess;
