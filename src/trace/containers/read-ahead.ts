// Lets another thread unpack the snappy chunks that a reader will want next. The reader never waits for it, and unpacks
// for itself whatever is not ready, so a slow or failed thread changes nothing, and damage is found in the usual way.
import { platform, type Thread } from '../../support/platform.js';
import { sizeOf } from '../input.js';
import type { StreamWindow } from './window.js';

export const READ_AHEAD_SCRIPT = './read-ahead-thread.cjs';

/** A shorter file is read before the thread is up. */
const LONG_FILE_BYTES = 4 << 20;
const SLOTS = 3;
/** As much as apitrace puts into a chunk, and some. */
const SLOT_BYTES = (1 << 20) + (1 << 16);

/** A slot's fields. It is the thread's to fill while its flag is 0, and the reader's while that is 1. */
enum Field {
  Position,
  Next,
  Length,
  Count,
}
const FLAGS_AT = SLOTS * Field.Count * Float64Array.BYTES_PER_ELEMENT;
/** With room to spare, so that it is a multiple of eight: only then is a chunk copied in words. */
const BYTES_AT = FLAGS_AT + SLOTS * Float64Array.BYTES_PER_ELEMENT;

/** Has the thread unpack a file's chunks from a position on, in place of those that it was at. */
export interface ReadAheadRequest {
  readonly ring: number;
  readonly path: string;
  readonly buffer: SharedArrayBuffer;
  readonly position: number;
}

/** The unpacked chunks of one file, in memory that both threads see. */
export class ChunkRing {
  private readonly fields: Float64Array;
  private readonly flags: Int32Array;

  constructor(readonly buffer = new SharedArrayBuffer(BYTES_AT + SLOTS * SLOT_BYTES)) {
    this.fields = new Float64Array(buffer, 0, SLOTS * Field.Count);
    this.flags = new Int32Array(buffer, FLAGS_AT, SLOTS);
  }

  /** -1 if there is none. */
  freeSlot(): number {
    return this.flags.findIndex((_, slot) => Atomics.load(this.flags, slot) === 0);
  }

  /** False for a chunk that is too large. */
  put(slot: number, position: number, next: number, bytes: Uint8Array): boolean {
    if (bytes.length > SLOT_BYTES) return false;
    this.bytesOf(slot, bytes.length).set(bytes);
    this.fields.set([position, next, bytes.length], slot * Field.Count);
    Atomics.store(this.flags, slot, 1);
    return true;
  }

  /** Appends the chunk at a position, and returns the next one's, or -1. It frees the slots that are then of no use. */
  take(position: number, window: Pick<StreamWindow, 'append'>): number {
    const field = (slot: number, which: Field): number => this.fields[slot * Field.Count + which];
    const filled = [...this.flags.keys()].filter((slot) => Atomics.load(this.flags, slot) === 1);
    const found = filled.find((slot) => field(slot, Field.Position) === position);
    if (found !== undefined) window.append(this.bytesOf(found, field(found, Field.Length)));
    const next = found === undefined ? -1 : field(found, Field.Next);
    for (const slot of filled) if (next < 0 || field(slot, Field.Position) < next) Atomics.store(this.flags, slot, 0);
    return next;
  }

  private bytesOf(slot: number, length: number): Uint8Array {
    return new Uint8Array(this.buffer, BYTES_AT + slot * SLOT_BYTES, length);
  }
}

/** One reader's end. */
export interface ChunksAhead {
  readonly take: ChunkRing['take'];
  /** After `take` has found nothing: says where the chunk after that one lies. */
  restartAt(position: number): void;
}

export function wantsReadAhead(paths: readonly string[], threads = 1): boolean {
  const hasRoom = threads > 1 && platform.addressSpace() === Infinity;
  return hasRoom && paths.some((path) => (sizeOf(path) ?? 0) >= LONG_FILE_BYTES);
}

/** One thread, for any number of files. */
export class ReadAhead {
  /** It rises whenever the thread may have more to do. */
  private readonly changes = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private readonly thread: Thread | undefined = platform.startThread?.(READ_AHEAD_SCRIPT, this.changes);
  private rings = 0;

  open(path: string): ChunksAhead {
    const [ring, chunks] = [this.rings++, new ChunkRing()];
    return {
      take: (position, window) => {
        const next = chunks.take(position, window);
        if (next >= 0) this.wake();
        return next;
      },
      restartAt: (position) => {
        this.thread?.post({ ring, path, buffer: chunks.buffer, position } satisfies ReadAheadRequest);
        this.wake();
      },
    };
  }

  close(): void {
    this.thread?.close();
  }

  private wake(): void {
    Atomics.add(this.changes, 0, 1);
    Atomics.notify(this.changes, 0);
  }
}
