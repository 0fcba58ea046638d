// What each call of a trace needs of the others, and which calls follow from wanting some.
import { IntList } from '../support/int-list.js';

/** A number that holds a `Kind` and an index. Calls are indexed in the order in which they returned. */
export type Node = number;
export const NONE: Node = -1;

enum Kind {
  /** A call runs, and changes state as it did. */
  call,
  /** A call also gives the pixels or the answer that it gave. */
  output,
  /** Stands for several nodes. */
  joint,
  /** Leads from one frame to the drawing of earlier ones, which a selection may leave out. */
  gate,
  /** Stands for ranges of calls. */
  ranges,
  count,
}

export const callNode = (index: number): Node => (index < 0 ? NONE : index * Kind.count);
export const outputNode = (index: number): Node => (index < 0 ? NONE : index * Kind.count + Kind.output);

/** Lists of numbers, each under a key. Keys come in rising order. */
class Lists {
  readonly keys = new IntList();
  readonly values = new IntList();
  readonly starts = new IntList();

  add(key: number, values: Iterable<number>): void {
    this.keys.push(key);
    this.starts.push(this.values.length);
    for (const value of values) if (value !== NONE) this.values.push(value);
  }

  at(place: number): number[] {
    const end = place + 1 < this.starts.length ? this.starts.at(place + 1) : this.values.length;
    const values: number[] = [];
    for (let at = this.starts.at(place); at < end; at++) values.push(this.values.at(at));
    return values;
  }

  of(key: number): number[] {
    const place = this.keys.countBelow(key);
    return this.keys.at(place) === key ? this.at(place) : [];
  }

  /** The list with the highest key up to this one. */
  upTo(key: number): number[] {
    const place = this.keys.countBelow(key + 1) - 1;
    return place < 0 ? [] : this.at(place);
  }
}

/** Call indexes in rising order, as the first and last of each range. */
export class CallRanges {
  readonly bounds: number[] = [];

  get last(): number {
    return this.bounds.at(-1) ?? -1;
  }

  add(index: number): void {
    const { bounds } = this;
    if (bounds.length > 0 && bounds[bounds.length - 1] >= index - 1) bounds[bounds.length - 1] = index;
    else bounds.push(index, index);
  }
}

function forEachIn(bounds: readonly number[], visit: (index: number) => void): void {
  for (let at = 0; at < bounds.length; at += 2) for (let i = bounds[at]; i <= bounds[at + 1]; i++) visit(i);
}

export interface Selection {
  /** By index, up to the last wanted call: 1 for a call to keep, and else 0. */
  readonly kept: Uint8Array;
  /** Whether it met no closed gate, and so holds all that the wanted calls can depend on. */
  readonly complete: boolean;
}

export class Graph {
  readonly wanted = new CallRanges();
  private readonly pinned: Node[] = [];
  private readonly needs = [new Lists(), new Lists()];
  private readonly surroundings = new Lists();
  private readonly records = new Lists();

  /** For a call or its output. Calls come in order. */
  setNeeds(node: Node, needs: ReadonlySet<Node>): void {
    if (needs.size > 0) this.needs[node % Kind.count].add(node, needs);
  }

  /** Every call from this one on needs these, until the next such change. */
  surround(index: number, needs: readonly Node[]): void {
    this.surroundings.add(index, needs);
  }

  /** Puts a node into every selection. */
  pin(node: Node): void {
    this.pinned.push(node);
  }

  joint(nodes: Iterable<Node>): Node {
    return this.record(Kind.joint, nodes);
  }

  gate(frame: number, node: Node): Node {
    return this.record(Kind.gate, [frame, node]);
  }

  ranges({ bounds }: CallRanges): Node {
    return this.record(Kind.ranges, bounds);
  }

  /** A joint of what opens something, such as a push, and of what `close` later says closes it. */
  bracket(opener: Node): Node {
    return this.joint([opener, opener]);
  }

  close(bracket: Node, closer: Node): void {
    const { values, starts } = this.records;
    values.set(starts.at(Math.floor(bracket / Kind.count)) + 1, closer);
  }

  /** `opens` says whether a frame's gates are passed. `calls` is how many the graph has seen. */
  select(calls: number, opens: (frame: number) => boolean): Selection {
    const callMarks = new Uint8Array(calls);
    const recordMarks = new Uint8Array(this.records.keys.length);
    const waiting = this.pinned.slice();
    let complete = true;
    const visit = (node: Node): void => {
      const kind = node % Kind.count;
      const index = (node - kind) / Kind.count;
      const marks = kind <= Kind.output ? callMarks : recordMarks;
      if (marks[index] & (1 << kind)) return;
      marks[index] |= 1 << kind;
      const values = kind <= Kind.output ? this.needs[kind].of(node) : this.records.at(index);
      if (kind === Kind.ranges) forEachIn(values, (member) => visit(callNode(member)));
      else if (kind !== Kind.gate) for (const need of values) waiting.push(need);
      else if (opens(values[0])) waiting.push(values[1]);
      else complete = false;
      if (kind === Kind.output) visit(callNode(index));
      if (kind === Kind.call) for (const need of this.surroundings.upTo(index)) visit(need);
    };
    forEachIn(this.wanted.bounds, (index) => visit(outputNode(index)));
    for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) if (node !== NONE) visit(node);
    return { kept: callMarks.subarray(0, this.wanted.last + 1).map(Math.sign), complete };
  }

  private record(kind: Kind, values: Iterable<number>): Node {
    const index = this.records.keys.length;
    this.records.add(index, values);
    return index * Kind.count + kind;
  }
}
