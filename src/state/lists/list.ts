// A display list, as plain data.
import type { Argument, EntryPoint } from '../entry.js';
import { defineNamespace } from '../shared.js';

export interface StoredCall {
  readonly args: readonly Argument[];
  /** What the entry's `Stored.prepare` made. */
  readonly prepared?: unknown;
}

/** Vertex calls, glBegin and glEnd, with consecutive numbers. */
export interface PackedCalls {
  readonly firstNo: number;
  /** Pairs of an index into `names` and an operand, as in `code`. */
  readonly kinds: readonly number[];
  readonly kindOfCall: Uint8Array;
  readonly numbers: Float32Array | Float64Array;
}

/** Some calls in a row: packed, or as in `code`. */
export type ListPart = PackedCalls | Float64Array;

export interface DisplayList {
  /** The functions that it calls. */
  readonly names: readonly string[];
  /**
   * For each call, an index into `names`, its number, and an operand: an index into `calls`, or for an entry with a
   * vertex format, its target followed by its numbers.
   */
  readonly code: Float64Array;
  /** A large list has its calls here, and no `code`: read it through `sectionsOf`. */
  readonly packed?: {
    readonly parts: readonly ListPart[];
    /** Whether the last of its glBegin and glEnd calls is a glEnd. */
    readonly endsPrimitives: boolean;
  };
  /** Calls with equal arguments may share one. */
  readonly calls: readonly StoredCall[];
  /** How many calls it holds. */
  readonly length: number;
  readonly bytes: number;
  /** The number of its glNewList or glGenLists. */
  readonly madeBy: number;
  /** False for a name that glGenLists has only reserved. */
  readonly compiled: boolean;
}

/** The numbers that every call has in `code`. */
export const CALL_HEAD = 3;

export const LISTS = defineNamespace<DisplayList>('lists', (list) => list.bytes);

/** A number that is read from `code` is on the heap, and storing one would make V8 keep a context's `callNo` there for good. */
export const callNoAt = (code: Float64Array, at: number): number => Math.trunc(code[at + 1]);

/** Where the call after `entry`'s, which is at `at`, starts in `code`. */
export function nextCall(entry: EntryPoint, at: number): number {
  return at + CALL_HEAD + (entry.format === null ? 0 : entry.format.size);
}
