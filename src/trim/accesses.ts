// Turns the record of what each call reads and writes into the calls that it needs.
import type { DerivedAccess } from '../state/access.js';
import type { Access, Context } from '../state/index.js';
import { STACKS } from '../state/stacks.js';
import { NONE, type Node } from './graph.js';
import { ObjectHistories } from './objects.js';
import type { Tracker } from './tracker.js';

const ATTRIBUTE_STACKS = STACKS.filter(({ top }) => !top);

/** By a mask of `Dirty` bits: what those parts of the derived state were built from. */
interface DerivedNodes {
  readonly parts: Map<number, Node>;
  readonly joints: Map<number, Node>;
}

export class AccessTracker {
  /** The index of the last call that wrote an object. */
  lastObjectWrite = -1;
  private readonly objects: ObjectHistories;
  private readonly brackets = new WeakMap<object, Node>();
  private readonly derived = new WeakMap<Context, DerivedNodes>();

  constructor(private readonly tracker: Tracker) {
    this.objects = new ObjectHistories(tracker);
  }

  hear(access: Access): void {
    const { tracker } = this;
    switch (access.type) {
      case 'read':
        return tracker.need(tracker.nodeOf(access.writer, access.through), access.use);
      case 'credit':
        // Stored as the writer, so that pushes and pops save and restore it. Only trim reads this replay's writers.
        return access.gl.setWriter(access.slot, access.writer, access.through);
      case 'readObject':
        return this.objects.read(access);
      case 'writeObject':
        this.lastObjectWrite = tracker.index;
        return this.objects.of(access.id).write(access);
      case 'open':
        return void this.brackets.set(access.scope, tracker.open());
      case 'close':
        return tracker.close(this.bracketOf(access.scope));
      case 'within':
        return tracker.need(this.bracketOf(access.scope));
      case 'build':
        return tracker.beginCapture();
      case 'built':
        this.derivedOf(access.gl).joints.clear();
        return void this.derivedOf(access.gl).parts.set(access.parts, tracker.endCapture());
      case 'readDerived':
        return this.readDerived(access);
    }
  }

  /** The pushes that a write must stay inside. */
  attributeBrackets(gl: Context): Node[] {
    return ATTRIBUTE_STACKS.map(({ frames }) => this.bracketOf(gl.peek(frames)));
  }

  private bracketOf(scope: object | null): Node {
    return (scope && this.brackets.get(scope)) ?? NONE;
  }

  private derivedOf(gl: Context): DerivedNodes {
    const nodes = this.derived.get(gl) ?? { parts: new Map(), joints: new Map() };
    this.derived.set(gl, nodes);
    return nodes;
  }

  /** Draws in the same state share one node for all that their pixels need. */
  private readDerived({ gl, parts: mask, use }: DerivedAccess): void {
    const { tracker } = this;
    const { parts, joints } = this.derivedOf(gl);
    if (use === 'output' && joints.has(mask)) return tracker.need(joints.get(mask) ?? NONE, use);
    const nodes: Node[] = [];
    for (let rest = mask; rest !== 0; rest &= rest - 1) nodes.push(parts.get(rest & -rest) ?? NONE);
    if (use === 'output') tracker.need(joints.set(mask, tracker.graph.joint(nodes)).get(mask) ?? NONE, use);
    else for (const node of nodes) tracker.need(node, use);
  }
}
