// The edits of one open trace, and which calls they touch.
import type { Edit } from '../replay/edits/edit.js';
import type { TraceIndex } from '../replay/timeline/trace-index.js';
import { CallSet } from '../trace/call-set.js';
import type { EditEffect } from './screen.js';

export interface ListedEdit {
  readonly edit: Edit;
  /** The name of the state that it was made for, so that a second edit of that takes its place. */
  readonly variable?: string;
}

export class EditList {
  private readonly sets: readonly CallSet[];

  /** Throws a `UserError` for a bad call set. While `isApplied` is false, the trace shows as it was recorded. */
  constructor(
    readonly entries: readonly ListedEdit[] = [],
    readonly isApplied = true,
  ) {
    this.sets = entries.map(({ edit }) => CallSet.parse(edit.kind === 'replace' ? String(edit.call) : edit.calls));
  }

  get all(): Edit[] {
    return this.entries.map(({ edit }) => edit);
  }

  get applied(): Edit[] {
    return this.isApplied ? this.all : [];
  }

  /** Those that touch the call at an index. A `with` counts for a draw and for the glBegin of one. */
  at(index: TraceIndex, at: number): ListedEdit[] {
    if (this.entries.length === 0 || at < 0) return [];
    const { first, last } = index.runAt(at) ?? { first: at, last: at };
    const [number, drawNumber, draws] = [index.numberAt(at), index.numberAt(last), index.draws.has(last)];
    return this.entries.filter(({ edit }, i) => {
      const set = this.sets[i];
      if (edit.kind === 'replace') return edit.call === number;
      const hasDraw = set.containsNumber(drawNumber, { draws });
      if (edit.kind === 'skip') return hasDraw || set.containsNumber(number);
      return (at === first || at === last) && (set.names(drawNumber) || (draws && hasDraw));
    });
  }

  /** What the call's row shows: a skip outweighs any other edit. */
  effectAt(index: TraceIndex, at: number): EditEffect {
    const found = this.isApplied ? this.at(index, at) : [];
    if (found.length === 0) return null;
    return found.some(({ edit }) => edit.kind === 'skip') ? 'skipped' : 'edited';
  }
}
