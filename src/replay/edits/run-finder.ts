// Finds the glBegin..glEnd run that a call lies in, from a second reader that goes no further than it is asked.
import { UserError } from '../../support/errors.js';
import { partitionPoint } from '../../support/search.js';
import type { TraceReader } from '../../trace/call.js';
import { type CallEffects, effectsOf } from '../binding.js';

/** By the calls' numbers. */
export interface BeginEndRun {
  readonly begin: number;
  readonly end: number;
}

interface ThreadRuns {
  /** The glBegin that has no glEnd yet, or -1. */
  open: number;
  readonly begins: number[];
  readonly ends: number[];
}

const CALLS_PER_SLICE = 4096;

export class RunFinder {
  private readonly threads = new Map<number, ThreadRuns>();
  private readonly effects: CallEffects[] = [];
  /** Null once it has ended. */
  private reader: TraceReader | null | undefined;
  private highest = -1;

  constructor(private readonly open: () => TraceReader) {}

  runAround(no: number, thread: number): BeginEndRun | null {
    while (this.reader !== null && (this.highest < no || this.isOpenAt(no, thread))) this.readOne();
    const { begins = [], ends = [] } = this.threads.get(thread) ?? {};
    const at = partitionPoint(ends.length, (run) => ends[run] < no);
    return begins[at] <= no ? { begin: begins[at], end: ends[at] } : null;
  }

  /** The first call of any thread's run that holds a number, or else the number. */
  startOf(no: number): number {
    while (this.reader !== null && this.highest < no) this.readOne();
    return Math.min(no, ...Array.from(this.threads.keys(), (thread) => this.runAround(no, thread)?.begin ?? no));
  }

  hasRead(no: number): boolean {
    return this.reader === null || this.highest >= no;
  }

  /** Reads a few milliseconds' worth of calls towards a number, so that a later question need not wait. */
  readTowards(no: number): void {
    for (let count = 0; count < CALLS_PER_SLICE && !this.hasRead(no); count++) this.readOne();
  }

  close(): void {
    this.reader?.close();
    this.reader = null;
  }

  private isOpenAt(no: number, thread: number): boolean {
    const open = this.threads.get(thread)?.open ?? -1;
    return open >= 0 && open <= no;
  }

  private readOne(): void {
    try {
      this.reader ??= this.open();
      const call = this.reader.next();
      if (call === null) {
        this.close();
        return;
      }
      const { no, thread, signature } = call;
      this.highest = Math.max(this.highest, no);
      this.effects[signature.index] ??= effectsOf(signature.name);
      const { primitive } = this.effects[signature.index];
      if (primitive === 'begin' || primitive === 'end') this.add(no, thread, primitive);
    } catch (error) {
      // The replay reports damage when it gets there.
      if (!(error instanceof UserError)) throw error;
      this.close();
    }
  }

  /** As in GL, a second glBegin does not start another run. */
  private add(no: number, thread: number, primitive: 'begin' | 'end'): void {
    const runs = this.threads.get(thread) ?? { open: -1, begins: [], ends: [] };
    this.threads.set(thread, runs);
    if (primitive === 'begin' && runs.open < 0) runs.open = no;
    if (primitive === 'begin' || runs.open < 0) return;
    runs.begins.push(runs.open);
    runs.ends.push(no);
    runs.open = -1;
  }
}
