// Where textured quads wait between the stages of a fragment kernel. One quad's work is a long chain of dependent
// instructions, of which a processor overlaps little; a short loop over many quads for each stage keeps it busy.

import type { Int, Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { i32, i32x4, intLanes, v128 } from '../../wasm/instructions.js';
import { QUEUED_QUADS, QuadSlot } from '../memory/layout.js';
import type { QuadColor } from './color.js';
import type { Components } from './float-math.js';

export const ENTRY_BYTES = 16;
/** One entry more, so that the slots fall into different sets of the cache. */
const SLOT_BYTES = (QUEUED_QUADS + 1) * ENTRY_BYTES;

/** A quad's values by `QuadSlot`. */
export interface QuadValues {
  get(slot: number): Vector;
  set(slot: number, value: Vector): void;
}

/** For a kernel of one stage. */
export function localValues(f: FunctionBuilder): QuadValues {
  const values: Vector[] = [];
  return {
    get: (slot) => values[slot],
    set: (slot, value) => {
      values[slot] = f.let(value);
    },
  };
}

const wordOffset = (word: number): number => QuadSlot.words * SLOT_BYTES + word * 4 * QUEUED_QUADS;

/** The queue is an array for each slot and each word. `address` and `words` are a quad's places in the first of each. */
export class QueueEntry implements QuadValues {
  constructor(
    private readonly f: FunctionBuilder,
    private readonly address: Int,
    private readonly words = address,
    private readonly end = address,
  ) {}

  get(slot: number): Vector {
    return this.f.let(this.read(slot));
  }

  /** Loads it at each use. */
  read(slot: number): Vector {
    return v128.load(this.address, slot * SLOT_BYTES);
  }

  set(slot: number, value: Vector): void {
    this.f.store(this.address, slot * SLOT_BYTES, value);
  }

  int(slot: number, lane: number): Int {
    return this.f.let(i32.load(this.address, slot * SLOT_BYTES + 4 * lane));
  }

  setInt(slot: number, lane: number, value: Int): void {
    this.f.store(this.address, slot * SLOT_BYTES + 4 * lane, value);
  }

  word(word: number): Int {
    return this.f.let(i32.load(this.words, wordOffset(word)));
  }

  /** A word in every lane. */
  spread(word: number): Vector {
    return this.f.let(v128.splat32(this.words, wordOffset(word)));
  }

  /** A slot of this quad and of the next three, which may lie past the queue's end. */
  four(slot: number): Components {
    return [0, 1, 2, 3].map((i) => v128.load(this.address, slot * SLOT_BYTES + i * ENTRY_BYTES));
  }

  /** A lane for each of those four. */
  areQueued(): Vector {
    return i32x4.lt(intLanes(0, 16, 32, 48), i32x4.splat(i32.sub(this.end, this.address)));
  }

  setWords(word: number, four: Vector): void {
    this.f.store(this.words, wordOffset(word), four);
  }
}

/** Of at least one entry. */
export interface QueuedQuads {
  readonly first: Int;
  readonly end: Int;
}

export function forEachEntry(
  f: FunctionBuilder,
  quads: QueuedQuads,
  body: (entry: QueueEntry) => void,
  step = 1,
): void {
  const [address, words] = [f.let(quads.first), f.let(quads.first)];
  f.doWhile(i32.lt(address, quads.end), () => {
    body(new QueueEntry(f, address, words, quads.end));
    f.increase(address, step * ENTRY_BYTES);
    f.increase(words, step * 4);
  });
}

export const getAll = (values: QuadValues, slot: number, count: number): Components =>
  Array.from({ length: count }, (_, i) => values.get(slot + i));

export function setAll(values: QuadValues, slot: number, vectors: Components): void {
  for (let i = 0; i < vectors.length; i++) values.set(slot + i, vectors[i]);
}

export const getColor = (values: QuadValues, slot: number): QuadColor => ({
  rb: values.get(slot),
  ga: values.get(slot + 1),
});

export const setColor = (values: QuadValues, slot: number, { rb, ga }: QuadColor): void =>
  setAll(values, slot, [rb, ga]);

/** `index` counts the enabled units. */
export const unitSlot = (index: number): number => QuadSlot.units + 3 * index;
