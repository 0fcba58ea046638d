// Turns what a context does into accesses, by the columns of the state table. It exists only while somebody listens.
import type { RenderState } from '../raster/render-state.js';
import type { Access, ContentRange, ObjectAspect, ObjectId, ReadUse, ScopeAccess, VariableAccess } from './access.js';
import type { Context } from './context.js';
import { rebuildDerivedState } from './dirty.js';
import type { Effects } from './effects.js';
import type { Argument, EntryPoint, Run } from './entry.js';
import { type AnyVariable, sameValue } from './table.js';

/** By context and slot: the open scope of each `bracket` variable. */
const brackets = new WeakMap<Context, object[]>();

/** A deletion does the same to the named objects whatever it finds. */
function readUseOf({ names, draws, pushes }: Effects): ReadUse | null {
  if (names?.action === 'delete') return null;
  return draws === 'geometry' || pushes === 'attributes' ? 'control' : 'state';
}

export function readOfSlot(gl: Context, slot: number, use: ReadUse): VariableAccess {
  return { type: 'read', gl, slot, writer: gl.writers[slot], through: gl.listWriters[slot], use };
}

export class AccessRecorder {
  /** Of the reads that come now. Null leaves them out of the record. */
  private use: ReadUse | null = 'state';

  constructor(readonly tell: (access: Access) => void) {}

  readingFor<T>(use: ReadUse | null, work: () => T): T {
    const outer = this.use;
    this.use = use;
    try {
      return work();
    } finally {
      this.use = outer;
    }
  }

  run({ run, effects }: EntryPoint, gl: Context, args: readonly Argument[]): ReturnType<Run> {
    return this.readingFor(readUseOf(effects), () => (run as Run<Argument[]>)(gl, ...args));
  }

  read(gl: Context, variable: AnyVariable, instance = 0, use = this.use): void {
    const { dependence } = variable;
    if (use === null || dependence === 'none') return;
    if (dependence === 'stack') this.scope('within', gl.peek(variable, instance) as object | null);
    else if (dependence !== 'bracket' || gl.peek(variable, instance) !== 0)
      this.tell(readOfSlot(gl, variable.slot + instance, dependence === 'output' ? 'output' : use));
  }

  /** Before the value is stored. It notes the writer too. */
  write(gl: Context, variable: AnyVariable, instance: number, value: unknown): void {
    const { dependence, spec } = variable;
    const slot = variable.slot + instance;
    const earlier = readOfSlot(gl, slot, 'control');
    // Derived state is rebuilt even for an equal value, so that it names the new writer.
    gl.invalidate(variable.dirty);
    if (spec.guard) this.readingFor('control', () => spec.guard?.(gl, instance, value));
    if (dependence === 'bracket') this.bracket(gl, slot, gl.peek(variable, instance) !== 0, value !== 0);
    // A deletion resets only the bindings that it finds.
    else if (this.use === null) this.read(gl, variable, instance, 'control');
    gl.setWriter(slot, gl.callNo, gl.listCallNo);
    if (dependence !== 'sideEffect' || value === true || !sameValue(gl.peek(variable, instance), value)) return;
    // The call has no side effect only because of the earlier one, so it cannot stand in for that.
    this.tell(earlier);
    this.tell({ ...earlier, type: 'credit' });
  }

  /** For a value that the running call has copied from another slot, with that slot's writer. */
  copy(gl: Context, slot: number): void {
    this.tell({ type: 'credit', gl, slot, writer: gl.callNo, through: gl.listCallNo, use: 'state' });
  }

  scope(type: ScopeAccess['type'], scope: object | null | undefined, stack = -1): void {
    if (scope) this.tell({ type, scope, stack });
  }

  readObject<T>(id: ObjectId<T>, object: T | undefined, aspect: ObjectAspect, range?: ContentRange): void {
    if (this.use === null) return;
    this.tell({ type: 'readObject', id, aspect, old: object, object, range, use: this.use });
    if (object && aspect !== 'name') this.scope('within', id.kind.scopeOf?.(object));
  }

  writeObject<T>(
    id: ObjectId<T>,
    old: T | undefined,
    object: T | undefined,
    aspect: ObjectAspect,
    range?: ContentRange,
  ): void {
    const [before, after] = [old, object].map((each) => (each && id.kind.scopeOf?.(each)) ?? null);
    if (before !== after) {
      this.scope('close', before);
      this.scope('open', after);
      // Entering or leaving a scope leaves the contents alone.
      if (aspect === 'contents') return;
    }
    this.tell({ type: 'writeObject', id, aspect, old, object, range, use: 'state' });
  }

  build(gl: Context, state: RenderState, parts: number): void {
    for (let rest = parts; rest !== 0; rest &= rest - 1) {
      const part = rest & -rest;
      this.tell({ type: 'build', gl, parts: part, use: 'state' });
      this.readingFor('state', () => rebuildDerivedState(gl, state, part));
      this.tell({ type: 'built', gl, parts: part, use: 'state' });
    }
  }

  readDerived(gl: Context, parts: number, use: ReadUse): void {
    if (this.use !== null) this.tell({ type: 'readDerived', gl, parts, use });
  }

  private bracket(gl: Context, slot: number, wasOpen: boolean, open: boolean): void {
    if (open === wasOpen) return;
    const scopes = brackets.get(gl) ?? [];
    brackets.set(gl, scopes);
    if (open) scopes[slot] = {};
    this.scope(open ? 'open' : 'close', scopes[slot]);
  }
}

const recorders = new WeakMap<object, AccessRecorder>();

/** All contexts with one listener share a recorder, as they may share objects. */
export function recorderFor(listener: { access?(access: Access): void } | null): AccessRecorder | null {
  if (!listener?.access) return null;
  const recorder = recorders.get(listener) ?? new AccessRecorder(listener.access.bind(listener));
  recorders.set(listener, recorder);
  return recorder;
}
