// Which arguments name textures, lists, buffers and queries, and a serial number for each object that they name.
import type { ContextSlot } from '../../replay/window-system/window-system.js';
import type { Shared } from '../../state/index.js';

export type ObjectKind = 'texture' | 'list' | 'buffer' | 'query';

export interface NameUse {
  readonly kind: ObjectKind;
  /** Of the argument, which is one name or an array of them. */
  readonly position: number;
  readonly effect: 'make' | 'use' | 'delete';
}

function uses(kind: ObjectKind, effect: NameUse['effect'], positions: Record<string, number>): [string, NameUse][] {
  return Object.entries(positions).map(([name, position]) => [name, { kind, position, effect }]);
}

/** By core name. Ranges of lists and glCallLists are the call hasher's. */
export const NAME_USES: ReadonlyMap<string, NameUse> = new Map([
  ...uses('texture', 'make', { glGenTextures: 1 }),
  ...uses('texture', 'use', { glBindTexture: 1, glIsTexture: 0, glPrioritizeTextures: 1, glAreTexturesResident: 1 }),
  ...uses('texture', 'delete', { glDeleteTextures: 1 }),
  ...uses('list', 'use', { glNewList: 0, glCallList: 0, glIsList: 0 }),
  ...uses('buffer', 'make', { glGenBuffers: 1 }),
  ...uses('buffer', 'use', { glBindBuffer: 1, glIsBuffer: 0 }),
  ...uses('buffer', 'delete', { glDeleteBuffers: 1 }),
  ...uses('query', 'make', { glGenQueries: 1 }),
  ...uses('query', 'use', { glBeginQuery: 1, glIsQuery: 0, glGetQueryObjectiv: 0, glGetQueryObjectuiv: 0 }),
  ...uses('query', 'delete', { glDeleteQueries: 1 }),
]);

/** The serial of the name 0, which no renaming may touch. */
export const NO_OBJECT = 0;
/** In place of a serial, for a list base: it need not name any list. */
export const LOOSE_NAME = -1;

type Tables = Record<ObjectKind, Map<number, number>>;

export class ObjectSerials {
  private last = NO_OBJECT;
  private readonly groups = new WeakMap<object, Tables>();
  private readonly contexts = new WeakMap<object, number>();

  /** A name that is made again, or used after it was deleted, stands for a new object. */
  serialOf(group: Shared | null, kind: ObjectKind, name: number, effect: NameUse['effect']): number {
    if (name === 0) return NO_OBJECT;
    const table = this.tablesOf(group ?? this)[kind];
    const known = effect === 'make' ? undefined : table.get(name);
    const serial = known ?? ++this.last;
    if (effect === 'delete') table.delete(name);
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
      tables = { texture: new Map(), list: new Map(), buffer: new Map(), query: new Map() };
      this.groups.set(group, tables);
    }
    return tables;
  }
}
