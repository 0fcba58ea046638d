// The bracket of each open scope, such as a push.
import { NONE, type Node } from './graph.js';

const MOST_RECENT = 16;

/** A push is mostly popped at once, and a `WeakMap` entry for each would keep the garbage collector busy. */
export class Brackets {
  private readonly scopes: object[] = [];
  private readonly nodes: Node[] = [];
  private readonly older = new WeakMap<object, Node>();
  /** The pop itself may still ask for it. */
  private popped: object | null = null;
  private poppedNode = NONE;

  of(scope: object | null): Node {
    if (scope === null) return NONE;
    const { scopes } = this;
    for (let i = scopes.length - 1; i >= 0; i--) if (scopes[i] === scope) return this.nodes[i];
    return scope === this.popped ? this.poppedNode : (this.older.get(scope) ?? NONE);
  }

  set(scope: object, node: Node): void {
    if (this.scopes.length === MOST_RECENT) this.older.set(this.scopes.shift() as object, this.nodes.shift() as Node);
    this.scopes.push(scope);
    this.nodes.push(node);
  }

  /** For a stack's frame, which never comes back. */
  pop(scope: object): void {
    if (this.scopes[this.scopes.length - 1] !== scope) return;
    this.popped = this.scopes.pop() as object;
    this.poppedNode = this.nodes.pop() as Node;
  }
}
