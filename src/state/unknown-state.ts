// What a replay no longer knows, since it left out a call that a driver would have run.
import type { ObjectKind } from './effects.js';
import type { Group } from './table.js';

/** A group stands for its variables, and `variables` for those of every group. */
export type StateArea =
  | Group
  | 'variables'
  | 'error flag'
  /** What draws give: sample counts, hits and feedback. */
  | 'draw results'
  /** The window's buffers were written in a way that the replay does not follow. */
  | 'attachments'
  /** Which memory belongs to mapped buffers. */
  | 'mappings'
  | 'bound shaders'
  /** A glBegin with a mode that is not implemented is open. */
  | 'primitive';

/** An object, or without a name, all objects of a kind. */
export type ObjectKey = ObjectKind | `${ObjectKind} ${number}`;

/** For each thing that is unknown, the number of the last call that made it so. */
export class UnknownState<Key extends string> {
  private calls = new Map<Key, number>();
  /** A snapshot holds `calls`, so the next change copies it. */
  private inSnapshot = false;

  get size(): number {
    return this.calls.size;
  }

  /** With `writer`, whether it became unknown after that call. */
  has(key: Key, writer = -1): boolean {
    return this.calls.size > 0 && (this.calls.get(key) ?? -1) > writer;
  }

  /** A `call` of Infinity says that no later write makes it known. */
  add(key: Key, call = Infinity): void {
    if (call > (this.calls.get(key) ?? -1)) this.writable().set(key, call);
  }

  delete(key: Key): void {
    if (this.calls.has(key)) this.writable().delete(key);
  }

  save(): ReadonlyMap<Key, number> {
    this.inSnapshot = true;
    return this.calls;
  }

  restore(calls: Iterable<readonly [Key, number]>): void {
    this.calls = new Map(calls);
    this.inSnapshot = false;
  }

  private writable(): Map<Key, number> {
    if (this.inSnapshot) this.restore(this.calls);
    return this.calls;
  }
}
