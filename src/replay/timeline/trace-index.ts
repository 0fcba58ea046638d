// What is known of a trace's calls without reading them again. Every number here is an index, unless it says so.

import { textOf, textOfCodes } from '../../support/bytes.js';
import { IntList } from '../../support/int-list.js';
import type { Call, FunctionSignature } from '../../trace/call.js';
import { type CallEffects, effectsOf } from '../binding.js';
import type { RunCalls } from '../runs/run-calls.js';
import { ListedFunctions } from './listed-functions.js';
import { NoticeList } from './notices.js';
import type { Direction } from './position.js';

/** With both ends. */
export interface CallRange {
  readonly first: number;
  readonly last: number;
}

export interface DebugMarker {
  readonly index: number;
  readonly kind: 'push' | 'pop' | 'event';
  /** As in the trace, so it needs escaping. */
  readonly text: string;
}

/** In a trimmed trace, the calls from `index` on came from this frame of the source. */
export interface OriginalFrame {
  readonly index: number;
  readonly frame: number;
}

const LONGEST_MARKER = 200;

export function markerText(call: Call): string {
  const value = call.value(call.signature.argumentNames.length - 1);
  if (value?.kind !== 'string' && value?.kind !== 'blob') return '';
  const head =
    value.kind === 'string'
      ? value.value.slice(0, LONGEST_MARKER + 1)
      : textOfCodes(value.bytes.subarray(0, LONGEST_MARKER + 1));
  // The cut must not leave a part of a character, which would make the whole text invalid as UTF-8.
  return textOf(head.length > LONGEST_MARKER ? head.replace(/[\xc2-\xf4][\x80-\xbf]{0,3}$|.$/s, '') : head);
}

export class TraceIndex {
  /** The calls that end a frame. */
  readonly frameEnds = new IntList();
  /** The calls that draw or clear, without those that are only compiled. A glBegin..glEnd run counts as its glEnd. */
  readonly draws = new IntList();
  /** The glBegin and the glEnd of each run. */
  readonly runStarts = new IntList();
  readonly runEnds = new IntList();
  readonly markers: DebugMarker[] = [];
  readonly listed = new ListedFunctions();
  readonly errors = new NoticeList();
  readonly warnings = new NoticeList();

  private readonly functions = new IntList();
  private readonly names: string[] = [];
  private readonly effects: CallEffects[] = [];
  /** Where each sequence of consecutive call numbers starts, and its first number. */
  private readonly sequenceStarts = new IntList();
  private readonly sequenceNumbers = new IntList();
  private nextNumber = -1;
  private openRun = -1;
  private thread = 0;

  /** Without `listsDraws`, the draws and the runs stay empty. */
  constructor(
    private readonly listsDraws = true,
    private readonly originalFrames: readonly OriginalFrame[] = [],
  ) {}

  /** How many calls are indexed so far. */
  get length(): number {
    return this.functions.length;
  }

  /** Whether its calls and frames have the numbers of a longer trace. */
  get isTrimmed(): boolean {
    return this.originalFrames.length > 0;
  }

  /** With the calls after the last frame's end, if there are any. */
  get frameCount(): number {
    return this.length === 0 ? 0 : this.frameOf(this.length - 1) + 1;
  }

  nameAt(index: number): string {
    return this.names[this.functions.at(index)] ?? '';
  }

  effectsAt(index: number): CallEffects {
    return effectsOf(this.nameAt(index));
  }

  /** The call's number in the trace; -1 before the first. */
  numberAt(index: number): number {
    const sequence = this.sequenceStarts.countBelow(index + 1) - 1;
    return sequence < 0 ? -1 : this.sequenceNumbers.at(sequence) + index - this.sequenceStarts.at(sequence);
  }

  /** The index of the call with a number, or -1. The search starts at the end. */
  indexOf(number: number): number {
    for (let sequence = this.sequenceStarts.length - 1, end = this.length; sequence >= 0; sequence--) {
      const start = this.sequenceStarts.at(sequence);
      const index = start + number - this.sequenceNumbers.at(sequence);
      if (index >= start && index < end) return index;
      end = start;
    }
    return -1;
  }

  /** From 0. The call that ends a frame belongs to it. */
  frameOf(index: number): number {
    return this.frameEnds.countBelow(index);
  }

  /** What people call the frame of a call: `frameOf`, or in a trimmed trace the source's frame. */
  frameNumberAt(index: number): number {
    if (!this.isTrimmed) return this.frameOf(index);
    return (this.originalFrames.findLast((each) => each.index <= index) ?? this.originalFrames[0]).frame;
  }

  /** What people call one of `frameOf`'s frames. A trim's frame also holds the calls that it needs of earlier ones. */
  frameNumber(frame: number): number {
    if (!this.isTrimmed) return frame;
    const end = this.frameEnds.at(frame);
    return this.frameNumberAt(end >= 0 ? end : this.length - 1);
  }

  frameSpan(frame: number): CallRange {
    const last = this.frameEnds.at(frame);
    return { first: this.frameEnds.at(frame - 1) + 1, last: last < 0 ? this.length - 1 : last };
  }

  /** The glBegin..glEnd run that a call is part of. */
  runAt(index: number): CallRange | null {
    const run = this.runEnds.countBelow(index);
    const first = this.runStarts.at(run);
    return first >= 0 && first <= index ? { first, last: this.runEnds.at(run) } : null;
  }

  /** Whether a call follows a glBegin whose glEnd is not indexed yet. */
  isInOpenRun(index: number): boolean {
    return this.openRun >= 0 && this.openRun <= index;
  }

  /** The nearest call in `from`..`to`, in that order, whose function `wanted` takes; -1 if there is none. */
  findFunction(wanted: (name: string) => boolean, from: number, to: number, direction: Direction): number {
    const taken = Uint8Array.from(this.names, (name) => Number(name !== undefined && wanted(name)));
    for (let index = from; (to - index) * direction >= 0; index += direction) {
      if (taken[this.functions.at(index)]) return index;
    }
    return -1;
  }

  /** `compiled` says that the call went into a list without running. */
  add(call: Call, compiled: boolean): void {
    const index = this.functions.length;
    const effects = this.effects[call.signature.index] ?? this.learn(call.signature);
    this.functions.push(call.signature.index);
    if (call.no === this.nextNumber) this.nextNumber++;
    else this.addNumbers(index, call.no, 1);
    // Folding a run would hide another thread's calls.
    if (call.thread !== this.thread) this.openRun = -1;
    this.thread = call.thread;
    if (effects.marker !== null) this.markers.push({ index, kind: effects.marker, text: markerText(call) });
    if (this.listsDraws) this.addEffects(index, effects, compiled);
  }

  /** Its calls are of the same thread as the one before. */
  addRun({ firstNo, count, signatures, functions }: RunCalls, compiled: boolean): void {
    const { effects } = this;
    const first = this.functions.length;
    this.addNumbers(first, firstNo, count);
    for (let i = 0; this.listsDraws && i < count; i++) {
      const known = effects[functions[i]] ?? this.learn(signatures[functions[i]]);
      if (known.primitive === 'begin' || known.primitive === 'end') this.addEffects(first + i, known, compiled);
    }
    this.functions.append(functions, count, signatures.length - 1);
  }

  endFrame(index: number): void {
    this.frameEnds.push(index);
    this.openRun = -1;
  }

  private addNumbers(index: number, no: number, count: number): void {
    if (no !== this.nextNumber) {
      this.sequenceStarts.push(index);
      this.sequenceNumbers.push(no);
    }
    this.nextNumber = no + count;
  }

  private addEffects(index: number, { draws, primitive }: CallEffects, compiled: boolean): void {
    if (draws !== null && !compiled) this.draws.push(index);
    if (primitive === 'begin') this.openRun = index;
    else if (primitive === 'end' && this.openRun >= 0) this.endRun(index);
  }

  private endRun(index: number): void {
    this.runStarts.push(this.openRun);
    this.runEnds.push(index);
    this.openRun = -1;
  }

  private learn({ index, name }: FunctionSignature): CallEffects {
    this.names[index] = name;
    this.effects[index] = effectsOf(name);
    return this.effects[index];
  }
}
