// Which calls each object depends on. One history serves every kind of object; textures have a finer one.
import type { ObjectAccess, ObjectId } from '../state/access.js';
import { TEXTURES } from '../state/textures/object.js';
import { NONE, type Node } from './graph.js';
import { TextureHistory } from './textures.js';
import type { Tracker } from './tracker.js';

interface Update {
  readonly start: number;
  readonly end: number;
  readonly node: Node;
}

/** More are joined into one, which only a write to all their range replaces. */
const MAX_UPDATES = 256;

class ObjectHistory {
  /** The last call that made, first bound or deleted the name. glretrace finds an object by that call. */
  private identity = NONE;
  private storage = NONE;
  private updates: Update[] = [];

  constructor(private readonly tracker: Tracker) {}

  read({ aspect, use, range }: ObjectAccess): void {
    const { tracker } = this;
    tracker.need(this.identity);
    if (aspect !== 'name') tracker.need(this.storage);
    if (aspect !== 'contents') return;
    for (const { start, end, node } of this.updates)
      if (!range || (start < range[1] && end > range[0])) tracker.need(node, use === 'state' ? use : 'output');
  }

  write({ aspect, object, range }: ObjectAccess): void {
    const { tracker } = this;
    if (aspect === 'contents') return this.update(range);
    if (aspect === 'name') this.identity = tracker.node;
    else tracker.need(this.identity);
    if (aspect === 'name' && object) return;
    this.storage = object ? tracker.node : NONE;
    this.updates = [];
  }

  private update(range: ObjectAccess['range']): void {
    const { graph, output } = this.tracker;
    const [start, end] = range ?? [0, Infinity];
    const updates = range ? this.updates.filter((earlier) => earlier.start < start || earlier.end > end) : this.updates;
    this.updates = updates;
    if (updates.push({ start, end, node: output }) <= MAX_UPDATES) return;
    const node = graph.joint(updates.map((each) => each.node));
    this.updates = [{ start: 0, end: Math.max(...updates.map((each) => each.end)), node }];
  }
}

type History = Pick<ObjectHistory, 'read' | 'write'>;

export class ObjectHistories {
  private readonly byOwner = new WeakMap<object, Record<string, Map<number, History>>>();

  constructor(private readonly tracker: Tracker) {}

  read(access: ObjectAccess): void {
    // A call may ask for millions of names that were never used.
    if (access.object || this.ofKind(access.id).has(access.id.name)) this.of(access.id).read(access);
  }

  of(id: ObjectId): History {
    const histories = this.ofKind(id);
    const history = histories.get(id.name) ?? new (id.kind === TEXTURES ? TextureHistory : ObjectHistory)(this.tracker);
    histories.set(id.name, history);
    return history;
  }

  private ofKind({ owner, kind }: ObjectId): Map<number, History> {
    const kinds = this.byOwner.get(owner) ?? {};
    this.byOwner.set(owner, kinds);
    kinds[kind.name] ??= new Map();
    return kinds[kind.name];
  }
}
