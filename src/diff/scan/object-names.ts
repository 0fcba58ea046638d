// A serial number for each texture, list, buffer and query that a trace names.
import type { ContextSlot } from '../../replay/window-system/window-system.js';
import type { NameUse, ObjectKind, Shared } from '../../state/index.js';

/** The serial of the name 0, which no renaming may touch. */
export const NO_OBJECT = 0;
/** In place of a serial, for a list base: it need not name any list. */
export const LOOSE_NAME = -1;

type Tables = Partial<Record<ObjectKind, Map<number, number>>>;

export class ObjectSerials {
  private last = NO_OBJECT;
  private readonly groups = new WeakMap<object, Tables>();
  private readonly contexts = new WeakMap<object, number>();

  /** A name that is made again, or used after it was deleted, stands for a new object. */
  serialOf(group: Shared | null, kind: ObjectKind, name: number, action: NameUse['action']): number {
    if (name === 0) return NO_OBJECT;
    const tables = this.tablesOf(group ?? this);
    tables[kind] ??= new Map();
    const table = tables[kind];
    const known = action === 'make' ? undefined : table.get(name);
    const serial = known ?? ++this.last;
    if (action === 'delete') table.delete(name);
    else if (known === undefined) table.set(name, serial);
    return serial;
  }

  serialOfContext(context: object): number {
    const serial = this.contexts.get(context) ?? ++this.last;
    this.contexts.set(context, serial);
    return serial;
  }

  carryOver(old: ContextSlot, restored: ContextSlot): void {
    this.groups.set(restored.shared, this.tablesOf(old.shared));
    const serial = old.gl && this.contexts.get(old.gl);
    if (serial && restored.gl) this.contexts.set(restored.gl, serial);
  }

  private tablesOf(group: object): Tables {
    let tables = this.groups.get(group);
    if (!tables) {
      tables = {};
      this.groups.set(group, tables);
    }
    return tables;
  }
}
