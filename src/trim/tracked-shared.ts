// Shared objects that tell the tracker which calls made what is read.
import { BUFFERS, type BufferObject } from '../state/buffers.js';
import { type DisplayList, LISTS } from '../state/lists/list.js';
import { Namespace, type NamespaceKey, Shared } from '../state/shared.js';
import { TEXTURES } from '../state/textures/object.js';
import type { GlMemory } from '../support/gl-memory.js';
import { BufferHistory } from './buffers.js';
import { callNode, NONE } from './graph.js';
import { TextureHistory } from './textures.js';
import type { Tracker } from './tracker.js';

/** Of one name. Undefined stands for a name that is not in use. */
interface History<T> {
  read(object: T | undefined): void;
  write(old: T | undefined, object: T | undefined): void;
}

class ListHistory implements History<DisplayList> {
  /** The glGenLists or glDeleteLists. glretrace finds a list by the first. */
  private naming = NONE;

  constructor(private readonly tracker: Tracker) {}

  read(list: DisplayList | undefined): void {
    this.tracker.need(this.naming);
    this.tracker.need(callNode(list?.madeBy ?? -1));
  }

  write(_old: DisplayList | undefined, list: DisplayList | undefined): void {
    if (list?.compiled) this.tracker.need(this.naming);
    else this.naming = this.tracker.node;
  }
}

class TrackedNamespace<T, H extends History<T>> extends Namespace<T> {
  private readonly histories = new Map<number, H>();

  constructor(
    private readonly owner: Shared,
    key: NamespaceKey<T>,
    private readonly tracker: Tracker,
    private readonly createHistory: () => H,
  ) {
    super(owner, key);
  }

  override get(name: number): T | undefined {
    const object = super.get(name);
    if (!this.tracker.call.signature.name.startsWith('glDelete')) this.histories.get(name)?.read(object);
    return object;
  }

  override has(name: number): boolean {
    return this.get(name) !== undefined;
  }

  override set(name: number, object: T): void {
    this.historyOf(name).write(super.get(name), object);
    super.set(name, object);
    this.owner.revision++;
  }

  override delete(name: number): void {
    if (super.has(name)) this.historyOf(name).write(super.get(name), undefined);
    super.delete(name);
  }

  historyOf(name: number): H {
    const history = this.histories.get(name) ?? this.createHistory();
    this.histories.set(name, history);
    return history;
  }
}

export class TrackedShared extends Shared {
  readonly buffers: TrackedNamespace<BufferObject, BufferHistory>;

  /** `compiling` says whether the running call's context has a list open. */
  constructor(memory: GlMemory, tracker: Tracker, compiling: () => boolean) {
    super(memory.limits, memory);
    this.buffers = new TrackedNamespace(this, BUFFERS, tracker, () => new BufferHistory(tracker, compiling));
    this.namespaces[BUFFERS.index] = this.buffers;
    this.namespaces[TEXTURES.index] = new TrackedNamespace(this, TEXTURES, tracker, () => new TextureHistory(tracker));
    this.namespaces[LISTS.index] = new TrackedNamespace(this, LISTS, tracker, () => new ListHistory(tracker));
  }
}
