// What each call of a trace needs of the others, and which calls follow from wanting some.
import { KeyedLists } from './keyed-lists.js';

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
  /** Stands for needs that were not recorded. */
  unrecorded,
  count,
}

export const UNRECORDED: Node = Kind.unrecorded;

/** A survey that skipped frames has left out something that the trim needs. */
export class NeedsFullSurvey extends Error {}

export const callNode = (index: number): Node => (index < 0 ? NONE : index * Kind.count);
export const outputNode = (index: number): Node => (index < 0 ? NONE : index * Kind.count + Kind.output);

/** Up to this many nodes, a search is quicker than a `Set`. */
const FEW_NODES = 24;

/** The distinct nodes that are gathered for one call. It is used again and again, and allocates nothing for a few. */
export class NodeSet {
  /** Only the first `size` count. */
  readonly nodes: Node[] = [];
  size = 0;
  private many: Set<Node> | null = null;

  add(node: Node): void {
    const { nodes, size } = this;
    if (size < FEW_NODES) {
      for (let i = 0; i < size; i++) if (nodes[i] === node) return;
    } else {
      this.many ??= new Set(nodes.slice(0, size));
      if (this.many.size === this.many.add(node).size) return;
    }
    nodes[this.size++] = node;
  }

  clear(): void {
    this.size = 0;
    this.many = null;
  }
}

/** Call indexes in rising order, as the first and last of each range. */
export class CallRanges {
  readonly bounds: number[] = [];

  get last(): number {
    return this.bounds.at(-1) ?? -1;
  }

  /** `count` calls, up to `index`. */
  add(index: number, count = 1): void {
    const { bounds } = this;
    if (bounds.length > 0 && bounds[bounds.length - 1] >= index - count) bounds[bounds.length - 1] = index;
    else bounds.push(index - count + 1, index);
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
  private readonly needs = [new KeyedLists(), new KeyedLists()];
  private readonly surroundings = new KeyedLists();
  private readonly records = new KeyedLists();

  /** For a call or its output. Calls come in order. */
  setNeeds(node: Node, { nodes, size }: NodeSet): void {
    if (size > 0) this.needs[node % Kind.count].add(node, nodes, size);
  }

  /** Every call from this one on needs these, until the next such change. */
  surround(index: number, needs: readonly Node[]): void {
    this.surroundings.add(index, needs);
  }

  /** Puts a node into every selection. */
  pin(node: Node): void {
    this.pinned.push(node);
  }

  joint(nodes: readonly Node[], count?: number): Node {
    return this.record(Kind.joint, nodes, count);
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
    this.records.replaceLast(Math.floor(bracket / Kind.count), closer);
  }

  /** `opens` says whether a frame's gates are passed. `calls` is how many the graph has seen. */
  select(calls: number, opens: (frame: number) => boolean, wanted = this.wanted): Selection {
    // Memory that is never written is never taken, and most calls of a long trace are not met.
    const callMarks = [new Uint8Array(calls), new Uint8Array(calls)];
    const recordMarks = new Uint8Array(this.records.length);
    const waiting = this.pinned.slice();
    let complete = true;
    const visit = (node: Node): void => {
      if (node === UNRECORDED) throw new NeedsFullSurvey();
      const kind = node % Kind.count;
      const index = (node - kind) / Kind.count;
      const marks = kind <= Kind.output ? callMarks[kind] : recordMarks;
      if (marks[index] !== 0) return;
      marks[index] = 1;
      const values = kind <= Kind.output ? this.needs[kind].of(node) : this.records.of(index);
      if (kind === Kind.ranges) forEachIn(values, (member) => visit(callNode(member)));
      else if (kind !== Kind.gate) for (const need of values) waiting.push(need);
      else if (opens(values[0])) waiting.push(values[1]);
      else complete = false;
      if (kind === Kind.output) visit(callNode(index));
      if (kind === Kind.call) for (const need of this.surroundings.upTo(index)) visit(need);
    };
    forEachIn(wanted.bounds, (index) => visit(outputNode(index)));
    for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) if (node !== NONE) visit(node);
    return { kept: callMarks[Kind.call].subarray(0, wanted.last + 1), complete };
  }

  /** Deletes its temporary files. */
  dispose(): void {
    for (const lists of [...this.needs, this.surroundings, this.records]) lists.close();
  }

  private record(kind: Kind, values: readonly number[], count?: number): Node {
    const index = this.records.length;
    this.records.add(index, values, count);
    return index * Kind.count + kind;
  }
}
