// One of the two traces: its session, and a few places in it that it can go back to.
import type { Picture } from '../replay/picture.js';
import { readPicture } from '../replay/picture.js';
import type { Checkpoint, Frame, Replayer } from '../replay/replayer.js';
import { Session, type SessionOptions } from '../replay/session.js';
import type { Context } from '../state/index.js';
import type { Bookmark, Call, CallRecord } from '../trace/call.js';

export interface Place {
  readonly checkpoint: Checkpoint;
  readonly bookmark: Bookmark;
}

export class Side {
  readonly session: Session;
  readonly replayer: Replayer;
  /** Whether pixels find their way into the state, so that drawing cannot be skipped. */
  readsPixels = false;
  /** Each lies at the start of a frame. */
  private readonly places = new Map<string, Place>();
  /** Where some frames start, in order, for reading calls again. */
  private readonly marks: { readonly after: number; readonly bookmark: Bookmark }[] = [];

  constructor(path: string, options: SessionOptions) {
    this.session = new Session(path, { ...options, seekable: true });
    this.replayer = this.session.replayer;
    this.keep('start', this.save());
    this.mark();
  }

  save(): Place {
    return { checkpoint: this.replayer.save(), bookmark: this.session.reader.bookmark() };
  }

  restore({ checkpoint, bookmark }: Place): void {
    this.replayer.restore(checkpoint);
    this.session.reader.seek(bookmark);
  }

  /** Takes the place of the one that was kept for the same purpose. */
  keep(purpose: string, place: Place): void {
    this.places.set(purpose, place);
  }

  mark(): void {
    this.marks.push({ after: this.replayer.callNo, bookmark: this.session.reader.bookmark() });
  }

  /** The last kept place that is not past the start of a frame. */
  placeBefore(frame: number): Place {
    const frameOf = ({ checkpoint }: Place): number => checkpoint.progress.frames;
    return [...this.places.values()].reduce((best, place) =>
      frameOf(place) <= frame && frameOf(place) > frameOf(best) ? place : best,
    );
  }

  /** The start of a frame, or of an earlier one where a glBegin or a list is open across it. */
  startOf(frame: number): Place {
    const { replayer } = this;
    const before = this.placeBefore(frame);
    if (before.checkpoint.progress.frames === frame) return before;
    this.restore(before);
    this.session.runUntil(() => replayer.frames >= frame);
    if (!replayer.canSave) return before;
    const place = this.save();
    this.keep('last', place);
    return place;
  }

  /** Runs on from where it stands, and calls `look` as that frame ends, before its swap. */
  private runToEndOf<T>(frame: number, look: (frame: Frame) => T): T | undefined {
    const { replayer } = this;
    let seen: T | undefined;
    replayer.hooks.frameEnd = (ending) => {
      if (ending.index === frame) seen = look(ending);
    };
    try {
      if (this.session.runUntil(() => replayer.frames > frame) === null) replayer.finish();
    } finally {
      replayer.hooks.frameEnd = undefined;
    }
    return seen;
  }

  pictureOf(frame: number): Picture | null {
    this.restore(this.placeBefore(frame));
    const picture = this.runToEndOf(frame, ({ view }) => view && readPicture(this.replayer.device, view));
    if (this.replayer.canSave) this.keep('last', this.save());
    return picture ?? null;
  }

  /** The context after a call of a frame, reached without drawing where that can be done. */
  contextAfter(frame: number, lastCall: number): Context | null {
    const { replayer } = this;
    this.restore(this.placeBefore(frame));
    replayer.device.skipping = !this.readsPixels;
    if (replayer.callNo !== lastCall) this.session.runUntil((call) => call.no === lastCall);
    replayer.device.skipping = false;
    return replayer.context;
  }

  record(no: number | null): CallRecord | undefined {
    return this.records([no]).get(no ?? -1);
  }

  /** Reads calls again without running them, so `restore` must come before the next run. */
  records(numbers: Iterable<number | null>): Map<number, CallRecord> {
    const { reader } = this.session;
    const wanted = new Set([...numbers].filter((no): no is number => no !== null && no >= 0).sort((a, b) => a - b));
    const found = new Map<number, CallRecord>();
    let at: Call | null = null;
    for (const no of wanted) {
      if (found.has(no)) continue;
      const mark = this.marks.findLast(({ after }) => after < no) ?? this.marks[0];
      if (at === null || at.no < mark.after) reader.seek(mark.bookmark);
      do {
        at = reader.next();
        if (at !== null && wanted.has(at.no)) found.set(at.no, at.toRecord());
      } while (at !== null && at.no !== no);
    }
    return found;
  }
}
