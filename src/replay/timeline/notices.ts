// The errors and warnings of a trace, by the index of their call.
import { IntList } from '../../support/int-list.js';
import type { Direction } from './position.js';

export interface Notice {
  readonly severity: 'error' | 'warning';
  /** Such as `GL_INVALID_ENUM`, `incomplete-texture`, `mismatch` or `unsupported`. */
  readonly kind: string;
  readonly reason: string;
  /** For a call in a display list, the number that it was compiled with. */
  readonly compiledAt?: number;
}

export interface PlacedNotice extends Notice {
  readonly index: number;
}

/** Past this many different notices, a new one is kept as its kind alone. */
const MOST_TEXTS = 1 << 16;
const MOST_PER_CALL = 64;

/** Sorted by index. A notice that repeats takes a few bytes. */
export class NoticeList {
  readonly indexes = new IntList();
  private readonly ids = new IntList();
  private readonly texts: Notice[] = [];
  private readonly idsByText = new Map<string, number>();

  get length(): number {
    return this.indexes.length;
  }

  at(place: number): PlacedNotice {
    return { ...this.texts[this.ids.at(place)], index: this.indexes.at(place) };
  }

  of(index: number): PlacedNotice[] {
    const first = this.indexes.countBelow(index);
    return Array.from({ length: this.indexes.countBelow(index + 1) - first }, (_, i) => this.at(first + i));
  }

  /** The index of the nearest other call that has one, or -1. */
  next(index: number, direction: Direction): number {
    return this.indexes.next(index, direction);
  }

  add(index: number, notice: Notice): void {
    const [first, end] = [this.indexes.countBelow(index), this.indexes.countBelow(index + 1)];
    if (end - first >= MOST_PER_CALL) return;
    const id = this.idOf(notice);
    for (let place = first; place < end; place++) if (this.ids.at(place) === id) return;
    this.indexes.insert(end, index);
    this.ids.insert(end, id);
  }

  private idOf(notice: Notice): number {
    const keyOf = ({ kind, reason, compiledAt }: Notice): string => `${kind} ${compiledAt} ${reason}`;
    const fits = this.texts.length < MOST_TEXTS || this.idsByText.has(keyOf(notice));
    const kept = fits ? notice : { severity: notice.severity, kind: notice.kind, reason: 'see glrewind check' };
    const id = this.idsByText.get(keyOf(kept)) ?? this.texts.push(kept) - 1;
    this.idsByText.set(keyOf(kept), id);
    return id;
  }
}
