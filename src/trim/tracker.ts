// Collects what the running call reads.
import type { ReadUse } from '../state/access.js';
import { IntList } from '../support/int-list.js';
import { callNode, type Graph, NONE, type Node, NodeSet, outputNode } from './graph.js';

export class Tracker {
  /** Of the running call. */
  index = -1;
  frame = 0;
  /** The index of the last call that grew a window. */
  lastResize = -1;
  /** Counts the times that drawing was skipped, and says whether it still is. */
  skips = 0;
  isSkipping = false;
  private readonly forCall = new NodeSet();
  private readonly forOutput = new NodeSet();
  /** The first `capturing` are open. */
  private readonly captures: NodeSet[] = [];
  private capturing = 0;
  /** Call numbers may have gaps. Each run of numbers starts at a number, with an index. */
  private readonly runs = { numbers: new IntList(), indexes: new IntList(), first: 0, next: -1, offset: 0 };
  /** By number: the calls that returned after one with a higher number. */
  private readonly lateCalls = new Map<number, number>();

  constructor(readonly graph: Graph) {}

  get node(): Node {
    return callNode(this.index);
  }

  get output(): Node {
    return outputNode(this.index);
  }

  /** With a `count`, for that many calls in a row that return at once. The last is then the running one. */
  beginCall(no: number, count = 1): void {
    const { runs } = this;
    const index = this.index + 1;
    this.index += count;
    if (no < runs.next) return void this.lateCalls.set(no, index);
    runs.next = no + count;
    if (no - index === runs.offset && index > 0) return;
    runs.first = no;
    runs.offset = no - index;
    runs.numbers.push(no);
    runs.indexes.push(index);
  }

  /** Of the trace's call that made a write: the one that ran the list, where there is one. */
  indexOf(writer: number, through: number): number {
    const no = through < 0 ? writer : through;
    if (no < 0) return -1;
    const { numbers, indexes, first, offset } = this.runs;
    if (no >= first && this.lateCalls.size === 0) return no - offset;
    const run = numbers.countBelow(no + 1) - 1;
    return this.lateCalls.get(no) ?? indexes.at(run) + no - numbers.at(run);
  }

  nodeOf(writer: number, through: number): Node {
    return callNode(this.indexOf(writer, through));
  }

  /** A call that is kept only for the state that it leaves can do without what it reads for its `output`. */
  need(node: Node, use: ReadUse = 'state'): void {
    if (node === NONE) return;
    if (this.capturing > 0) this.captures[this.capturing - 1].add(node);
    else if (use === 'output') this.forOutput.add(node);
    else this.forCall.add(node);
  }

  /** What is needed from here on goes to the node that `endCapture` gives, and not to the running call. */
  beginCapture(): void {
    if (this.capturing === this.captures.length) this.captures.push(new NodeSet());
    this.captures[this.capturing++].clear();
  }

  endCapture(): Node {
    const { nodes, size } = this.captures[--this.capturing];
    return size > 0 ? this.graph.joint(nodes, size) : NONE;
  }

  /** The running call is kept only with the one that closes the bracket, and the other way round. */
  open(): Node {
    const bracket = this.graph.bracket(this.node);
    this.need(bracket);
    return bracket;
  }

  close(bracket: Node, closer = this.node): void {
    if (bracket === NONE) return;
    this.graph.close(bracket, closer);
    this.need(bracket);
  }

  endCall(): void {
    if (this.forCall.size > 0) this.store(this.node, this.forCall);
    if (this.forOutput.size > 0) this.store(this.output, this.forOutput);
  }

  private store(node: Node, needs: NodeSet): void {
    this.graph.setNeeds(node, needs);
    needs.clear();
  }
}
