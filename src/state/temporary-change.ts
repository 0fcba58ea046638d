// Takes back what some calls did to a context and its objects, and leaves what later calls have done.
import type { Context, ContextSnapshot } from './context.js';
import { CURRENT_SLOTS, storedAttribute } from './current.js';
import type { NamespaceKey } from './shared.js';
import { NAMESPACES } from './shared.js';

/** One object, before and after the calls. */
export interface ObjectChange {
  readonly key: NamespaceKey<unknown>;
  readonly name: number;
  readonly before: unknown;
  readonly after: unknown;
}

function sameCurrent(a: ContextSnapshot, b: ContextSnapshot, slot: number): boolean {
  const at = 4 * storedAttribute(slot, a.colorIndex);
  for (let i = at; i < at + 4; i++) if (!Object.is(a.current[i], b.current[i])) return false;
  return true;
}

const sameSlot = (a: ContextSnapshot, b: ContextSnapshot, slot: number): boolean =>
  a.writers[slot] === b.writers[slot] &&
  Object.is(a.values[slot], b.values[slot]) &&
  (slot >= CURRENT_SLOTS || sameCurrent(a, b, slot));

export class TemporaryChange {
  private readonly before: ContextSnapshot;
  private readonly after: ContextSnapshot;
  private readonly objects: ObjectChange[] = [];

  /** Only while `gl.canSave`. The device must keep unused images. */
  constructor(
    readonly gl: Context,
    change: () => void,
  ) {
    const objectsNow = (): ReadonlyMap<number, unknown>[] => NAMESPACES.map((key) => gl.shared.objects(key).save());
    this.before = gl.save();
    const earlier = objectsNow();
    change();
    this.after = gl.save();
    for (const [i, later] of objectsNow().entries()) {
      for (const name of later === earlier[i] ? [] : new Set([...earlier[i].keys(), ...later.keys()])) {
        const [before, after] = [earlier[i].get(name), later.get(name)];
        if (before !== after) this.objects.push({ key: NAMESPACES[i], name, before, after });
      }
    }
  }

  /** The objects that are still as the calls left them. */
  changedObjects(): ObjectChange[] {
    return this.objects.filter(({ key, name, after }) => this.gl.shared.objects(key).save().get(name) === after);
  }

  /** Each value gets its writer back too. */
  undo(): void {
    const { gl, before, after } = this;
    const now = gl.save();
    const values = [...now.values];
    for (let slot = 0; slot < values.length; slot++) {
      if (sameSlot(before, after, slot) || !sameSlot(after, now, slot)) continue;
      values[slot] = before.values[slot];
      now.writers[slot] = before.writers[slot];
      now.listWriters[slot] = before.listWriters[slot];
      const at = 4 * storedAttribute(slot, now.colorIndex);
      if (slot < CURRENT_SLOTS) now.current.set(before.current.subarray(at, at + 4), at);
    }
    gl.restore({ ...now, values });
    for (const { key, name, before: object } of this.changedObjects()) {
      if (object === undefined) gl.shared.objects(key).delete(name);
      else gl.shared.objects(key).store(name, object);
    }
    gl.invalidateTextures();
  }
}
