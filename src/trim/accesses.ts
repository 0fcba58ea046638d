// Turns the record of what each call reads and writes into the calls that it needs.
import type { DerivedAccess } from '../state/access.js';
import type { Access, Context } from '../state/index.js';
import { STACKS } from '../state/stacks.js';
import { Brackets } from './brackets.js';
import { NONE, type Node } from './graph.js';
import { ObjectHistories } from './objects.js';
import type { Tracker } from './tracker.js';

export const ATTRIBUTE_STACKS = STACKS.filter(({ top }) => !top);

/** What the parts of a context's derived state were built from. */
interface DerivedNodes {
  /** By the number of a `Dirty` bit. */
  readonly parts: Node[];
  /** The joint of the parts in `mask`; no mask is 0. */
  mask: number;
  joint: Node;
}

const bitNumber = (bits: number): number => 31 - Math.clz32(bits & -bits);

export class AccessTracker {
  /** The index of the last call that wrote an object. */
  lastObjectWrite = -1;
  private readonly objects: ObjectHistories;
  private readonly brackets = new Brackets();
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
        return this.brackets.set(access.scope, tracker.open());
      case 'close':
        if (access.stack >= 0) this.brackets.pop(access.scope);
        return tracker.close(this.brackets.of(access.scope));
      case 'within':
        return tracker.need(this.brackets.of(access.scope));
      case 'build':
        return tracker.beginCapture();
      case 'built':
        return this.keepBuilt(access);
      case 'readDerived':
        return this.readDerived(access);
    }
  }

  /** The push that a write must stay inside, for one of `ATTRIBUTE_STACKS`. */
  attributeBracket(gl: Context, stack: number): Node {
    return this.brackets.of(gl.peek(ATTRIBUTE_STACKS[stack].frames));
  }

  private derivedOf(gl: Context): DerivedNodes {
    const known = this.derived.get(gl);
    if (known) return known;
    const nodes = { parts: new Array<Node>(32).fill(NONE), mask: 0, joint: NONE };
    this.derived.set(gl, nodes);
    return nodes;
  }

  private keepBuilt({ gl, parts }: DerivedAccess): void {
    const derived = this.derivedOf(gl);
    derived.mask = 0;
    derived.parts[bitNumber(parts)] = this.tracker.endCapture();
  }

  /** Draws in the same state share one node for all that their pixels need. */
  private readDerived({ gl, parts: mask, use }: DerivedAccess): void {
    const { tracker } = this;
    const derived = this.derivedOf(gl);
    if (use === 'output' && derived.mask === mask) return tracker.need(derived.joint, use);
    if (use === 'output') tracker.beginCapture();
    for (let rest = mask; rest !== 0; rest &= rest - 1) tracker.need(derived.parts[bitNumber(rest)], use);
    if (use !== 'output') return;
    derived.mask = mask;
    derived.joint = tracker.endCapture();
    tracker.need(derived.joint, use);
  }
}
