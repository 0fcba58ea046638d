// Collects what the running call reads.
import type { Call } from '../trace/call.js';
import { callNode, Graph, NONE, type Node, outputNode } from './graph.js';

/** The call of the trace that made a write: the one that ran the list, where there is one. */
export const writerIndex = (call: number, through: number): number => (through < 0 ? call : through);

export class Tracker {
  readonly graph = new Graph();
  /** The running call, and its index. */
  call!: Call;
  index = -1;
  frame = 0;
  /** The index of the last call that grew a window. */
  lastResize = -1;
  /** The GL function that runs, also inside a list. */
  functionName = (): string => '';
  private readonly forCall = new Set<Node>();
  private readonly forOutput = new Set<Node>();
  private captured: Set<Node> | null = null;

  get node(): Node {
    return callNode(this.index);
  }

  get output(): Node {
    return outputNode(this.index);
  }

  get capturing(): boolean {
    return this.captured !== null;
  }

  /** For a read that can decide what the call does to state. */
  need(node: Node): void {
    if (node !== NONE) (this.captured ?? this.forCall).add(node);
  }

  /** For a read that reaches only the call's pixels or its answer. */
  needForOutput(node: Node): void {
    if (node !== NONE) (this.captured ?? this.forOutput).add(node);
  }

  /** Gives a node for all that `work` reads, which the running call then does not need. */
  capture(work: () => void): Node {
    const outer = this.captured;
    const reads = new Set<Node>();
    this.captured = reads;
    work();
    this.captured = outer;
    return reads.size > 0 ? this.graph.joint(reads) : NONE;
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

  private store(node: Node, needs: Set<Node>): void {
    needs.delete(node);
    this.graph.setNeeds(node, needs);
    needs.clear();
  }
}
