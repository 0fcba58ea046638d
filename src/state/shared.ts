// The objects that contexts can share: textures, display lists and buffers.

import { GlMemory } from '../support/gl-memory.js';
import { DEFAULT_LIMITS, type Limits } from '../support/limits.js';
import type { ContentRange, ObjectAspect, ObjectId, ObjectTraits } from './access.js';
import type { AccessRecorder } from './access-recorder.js';
import type { ObjectKind } from './effects.js';
import { type ObjectKey, UnknownState } from './unknown-state.js';

export interface NamespaceKey<T> extends ObjectTraits<T> {
  readonly index: number;
  /** The GL memory that an object takes, in bytes. */
  sizeOf(object: T): number;
}

export interface SharedSnapshot {
  readonly namespaces: Readonly<Record<string, ReadonlyMap<number, unknown>>>;
  readonly unknown: ReadonlyMap<ObjectKey, number>;
}

/** A rough cost of one small object on the heap. */
export const OBJECT_BYTES = 64;

const keys: NamespaceKey<unknown>[] = [];

export const NAMESPACES: readonly NamespaceKey<unknown>[] = keys;

export function defineNamespace<T>(
  name: string,
  sizeOf: (object: T) => number,
  traits?: Partial<ObjectTraits<T>>,
): NamespaceKey<T> {
  const key = { ...traits, name, index: keys.length, sizeOf };
  keys.push(key);
  return key;
}

/** Objects by name. An object is plain data; change one by putting another in its place. */
class Namespace<T> {
  private objects = new Map<number, T>();
  /** A snapshot holds `objects`, so the next change copies it. */
  private inSnapshot = false;
  /** By name: memory for what was made of an object, which goes with it. */
  private readonly charges = new Map<number, number>();
  /** The names of the objects that have an open scope, as a mapped buffer has. */
  private readonly scoped = new Set<number>();
  bytes = 0;

  constructor(
    private readonly shared: Shared,
    private readonly key: NamespaceKey<T>,
  ) {}

  get size(): number {
    return this.objects.size;
  }

  /** `aspect` and `range` are how much of the object the running call depends on. */
  get(name: number, aspect: ObjectAspect = 'contents', range?: ContentRange): T | undefined {
    const object = this.objects.get(name);
    this.shared.recorder?.readObject(this.idOf(name), object, aspect, range);
    return object;
  }

  has(name: number): boolean {
    return this.get(name, 'storage') !== undefined;
  }

  entries(): IterableIterator<[number, T]> {
    return this.objects.entries();
  }

  /** Those with an open scope, in the order of `entries`. */
  scopedEntries(): [number, T][] {
    const { objects, scoped } = this;
    const names = scoped.size > 1 ? [...objects.keys()].filter((name) => scoped.has(name)) : [...scoped];
    return names.map((name) => [name, objects.get(name) as T]);
  }

  /** `aspect` and `range` say what changes. Throws a `LimitError` when GL memory would pass its limit. */
  set(name: number, object: T, aspect?: ObjectAspect, range?: ContentRange): void {
    const old = this.objects.get(name);
    this.shared.recorder?.writeObject(this.idOf(name), old, object, aspect ?? (old ? 'contents' : 'name'), range);
    // Derived state is rebuilt even after a change that it cannot show, so that it names the new writer.
    if (this.shared.recorder) this.shared.revision++;
    this.store(name, object);
  }

  /** As `set`, for a change that the record of accesses hears of in another way. */
  store(name: number, object: T): void {
    const growth = this.key.sizeOf(object) - this.sizeAt(name);
    if (growth > 0) this.shared.checkRoom(growth);
    this.bytes += growth;
    this.charges.delete(name);
    if (this.key.scopeOf?.(object)) this.scoped.add(name);
    else if (this.scoped.size > 0) this.scoped.delete(name);
    this.writable().set(name, object);
  }

  delete(name: number): void {
    const old = this.objects.get(name);
    if (old) this.shared.recorder?.writeObject(this.idOf(name), old, undefined, 'name');
    this.bytes -= this.sizeAt(name);
    this.charges.delete(name);
    this.scoped.delete(name);
    this.writable().delete(name);
  }

  idOf(name: number): ObjectId<T> {
    return { owner: this.shared, kind: this.key, name };
  }

  /** Counts more memory for an object, until it is replaced. */
  charge(name: number, bytes: number): void {
    this.shared.checkRoom(bytes);
    this.bytes += bytes;
    this.charges.set(name, (this.charges.get(name) ?? 0) + bytes);
  }

  /** The first of `count` unused names in a row. */
  freeNames(count = 1): number {
    let highest = 0;
    for (const name of this.objects.keys()) highest = Math.max(highest, name);
    return highest + count <= 0xffffffff ? highest + 1 : 0;
  }

  save(): ReadonlyMap<number, T> {
    this.inSnapshot = true;
    return this.objects;
  }

  restore(objects: ReadonlyMap<number, T>): void {
    this.objects = new Map(objects);
    this.inSnapshot = false;
    this.bytes = 0;
    this.charges.clear();
    this.scoped.clear();
    objects.forEach((object, name) => {
      this.bytes += this.key.sizeOf(object);
      if (this.key.scopeOf?.(object)) this.scoped.add(name);
    });
  }

  private sizeAt(name: number): number {
    const object = this.objects.get(name);
    return object === undefined ? 0 : this.key.sizeOf(object) + (this.charges.get(name) ?? 0);
  }

  private writable(): Map<number, T> {
    if (this.inSnapshot) this.objects = new Map(this.objects);
    this.inSnapshot = false;
    return this.objects;
  }
}

export class Shared {
  private readonly namespaces = keys.map((key) => new Namespace(this, key));
  private owned = new WeakSet<object>();
  /** Raised when an object changes, so that every context rebuilds what it made of it. */
  revision = 0;
  private settingChanges = 0;
  /** Whether a context has drawn into an image, which it may go on doing only until the next snapshot. */
  isDrawnInto = false;
  /** That of the contexts that share these objects. */
  recorder: AccessRecorder | null = null;

  /** The objects that a call which was left out may have made or changed. They stay so until they are deleted. */
  readonly unknown = new UnknownState<ObjectKey>();

  readonly memory: GlMemory;

  /** Without a `memory` that counts more, these objects alone are held against the limit. */
  constructor(
    readonly limits: Limits = DEFAULT_LIMITS,
    memory?: GlMemory,
  ) {
    this.memory = memory ?? new GlMemory(limits, () => this.bytes);
  }

  /** The GL memory in use. */
  get bytes(): number {
    return this.namespaces.reduce((sum, namespace) => sum + namespace.bytes, 0);
  }

  /** As `revision`, without the changes that leave every image and attachment as it is. */
  get imageRevision(): number {
    return this.revision - this.settingChanges;
  }

  /** Raises `revision` for a uniform or a texture's parameter, which programs set between most of their draws. */
  noteSetting(): void {
    this.revision++;
    this.settingChanges++;
  }

  objects<T>(key: NamespaceKey<T>): Namespace<T> {
    return this.namespaces[key.index] as Namespace<T>;
  }

  isUnknown(kind: ObjectKind, name: number): boolean {
    return this.unknown.size > 0 && (this.unknown.has(kind) || this.unknown.has(`${kind} ${name}`));
  }

  /** Call it before a large allocation. */
  checkRoom(bytes: number): void {
    this.memory.check(bytes);
  }

  /** Marks fresh memory, which may be changed in place until the next `save`. */
  own<T extends object>(memory: T): T {
    this.owned.add(memory);
    return memory;
  }

  owns(memory: object): boolean {
    return this.owned.has(memory);
  }

  /** A snapshot may hold any memory from now on. */
  disown(): void {
    this.owned = new WeakSet();
    if (this.isDrawnInto) this.revision++;
  }

  save(): SharedSnapshot {
    this.disown();
    const namespaces = Object.fromEntries(keys.map((key) => [key.name, this.objects(key).save()]));
    return { namespaces, unknown: this.unknown.save() };
  }

  restore(snapshot: SharedSnapshot): void {
    this.disown();
    this.revision++;
    this.memory.recount();
    this.unknown.restore(snapshot.unknown);
    for (const key of keys) this.objects(key).restore(snapshot.namespaces[key.name]);
  }
}
