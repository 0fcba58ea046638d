// Follows one trace's differing calls into the state that later calls make from theirs: a matrix that is multiplied
// on, a light that is placed with it, a texture that is filled after a missing bind, a value that a pop brings back.
import type { Access, AnyVariable, Context } from '../../state/index.js';
import { findEntry } from '../../state/index.js';
import { sameValue } from '../../state/table.js';
import type { CallMap } from '../align/call-map.js';
import type { Watcher } from '../effect/span.js';
import type { SideName } from '../result.js';
import { mix, mixData } from '../scan/hash.js';

/** Numbers of differing calls, the earliest first. */
export type Sources = readonly number[];

/** What a differing call wrote. */
export interface Effect {
  hash: number;
  changesState: boolean;
}

interface Restored {
  readonly sources: Sources;
  /** The trace's call that popped. */
  readonly at: number;
}

interface Push {
  readonly call: number;
  readonly sources: Sources;
  readonly imbalanceBefore: Sources;
  readonly restored: ReadonlyMap<number, Restored>;
}

interface Pop {
  readonly push: Push | undefined;
  readonly sources: Sources;
  /** Only this trace has both it and its push. */
  readonly lone: boolean;
}

const NONE: Sources = [];
const MOST_SOURCES = 16;
const GENERATION = 1 << 17;

function union(first: Sources, second: Sources): Sources {
  if (first.length === 0 || second.length === 0) return first.length === 0 ? second : first;
  const all = [...new Set([...first, ...second])];
  return all.length <= MOST_SOURCES ? all : [...all.slice(0, MOST_SOURCES / 2), ...all.slice(-MOST_SOURCES / 2)];
}

/** Forgets what was set longest ago. */
class RecentMap<T> {
  private young = new Map<number, T>();
  private old = new Map<number, T>();

  get(key: number): T | undefined {
    return this.young.get(key) ?? this.old.get(key);
  }

  set(key: number, value: T): void {
    if (this.young.size >= GENERATION) [this.old, this.young] = [this.young, new Map()];
    this.young.set(key, value);
  }
}

export class Dependencies {
  readonly effects = new RecentMap<Effect>();
  private readonly inherited = new RecentMap<Sources>();
  private readonly compiled = new RecentMap<Sources>();
  /** By slot. */
  private readonly restored = new Map<number, Restored>();
  /** By the slot of a stack: the pushes and pops that have put it out of step with the other trace's. */
  private readonly imbalance = new Map<number, Sources>();
  private readonly pushes = new WeakMap<object, Push>();
  private call = -1;
  private traceCall = -1;
  /** What the running call had inherited when it last ran, as one in a list may have. */
  private earlier = NONE;
  /** Whether what the running call reads is copied into the open list. */
  private compiling = false;
  /** By context and `Dirty` bit: the slots that a part of the derived state was built from. */
  private readonly derived = new WeakMap<Context, Map<number, number[]>>();
  private building: number[] | null = null;
  /** Set while a pop restores. */
  private pop: Pop | null = null;

  readonly watcher: Watcher = {
    call: (gl, name, path) => this.enter(gl, name, path),
    // While accesses are recorded, a run holds only calls that have none.
    skipsRuns: true,
    write: (gl, variable, instance, value) => this.write(gl, variable, instance, value),
    access: (access) => this.hear(access),
  };

  constructor(
    private readonly map: CallMap,
    private readonly side: SideName,
  ) {}

  /** The differing calls that flowed into what a call wrote, apart from the call itself. */
  behind(writer: number, slot = -1): Sources {
    const restored = this.restored.get(slot);
    const inherited = this.inherited.get(writer) ?? NONE;
    return restored && writer <= restored.at ? union(inherited, restored.sources) : inherited;
  }

  private sourcesOf(writer: number, slot = -1): Sources {
    const behind = this.behind(writer, slot);
    return this.map.differenceAt(this.side, writer) ? union(behind, [writer]) : behind;
  }

  private isLone(call: number): boolean {
    return this.map.differenceAt(this.side, call)?.kind.startsWith('only') ?? false;
  }

  /** The running call has read what `writer` wrote. */
  private inherit(writer: number, slot = -1): void {
    if (writer < 0) return;
    const { call } = this;
    const sources = writer === call ? this.earlier : this.sourcesOf(writer, slot);
    if (sources.length === 0) return;
    this.inherited.set(call, union(this.behind(call), sources));
    if (this.compiling) this.compiled.set(call, this.behind(call));
  }

  private enter(gl: Context, name: string, path: readonly number[]): void {
    const depth = path.length - 1;
    const call = path[depth];
    this.call = call;
    this.traceCall = path[0];
    this.earlier = depth > 0 ? this.sourcesOf(call) : NONE;
    this.compiling = depth === 0 && gl.openList !== null && Boolean(findEntry(name)?.stored);
    this.pop = null;
    if (depth === 0) return;
    const sources = union(this.compiled.get(call) ?? NONE, this.sourcesOf(path[depth - 1]));
    if (sources.length > 0 || this.earlier.length > 0) this.inherited.set(call, sources);
  }

  private hear(access: Access): void {
    if (access.type === 'open' || access.type === 'close') {
      if (access.stack >= 0) this.moveStack(access.stack, access.scope, access.type === 'open');
    } else if (access.type === 'build') {
      this.building = [];
      this.derived.set(access.gl, (this.derived.get(access.gl) ?? new Map()).set(access.parts, this.building));
    } else if (access.type === 'built') this.building = null;
    else if (this.building) {
      if (access.type === 'read') this.building.push(access.slot);
    } else if ('use' in access && access.use === 'state' && !this.pop) this.read(access);
  }

  private read(access: Access): void {
    if (access.type === 'read') this.inherit(access.writer, access.slot);
    else if (access.type === 'readDerived') {
      for (const [part, slots] of this.derived.get(access.gl) ?? [])
        if (part & access.parts) for (const slot of slots) this.inherit(access.gl.writers[slot], slot);
    } else if (access.type === 'readObject' && access.object && access.aspect !== 'name') {
      for (const writer of access.id.kind.writersOf?.(access.object) ?? []) this.inherit(writer);
    }
  }

  private write(gl: Context, variable: AnyVariable, instance: number, value: unknown): void {
    const slot = variable.slot + instance;
    const changes = (): boolean => !sameValue(gl.peek(variable, instance), value);
    if (this.pop) return void this.restore(this.pop, slot, gl.writers[slot], changes());
    this.restored.delete(slot);
    // A variable without a pname is hidden, and an output is only an answer: neither tells all that the call does.
    // Nor do an array's variables, since its data is among the hidden ones.
    const setsArray = (): boolean => findEntry(gl.functionName)?.effects.pointsInto === 'vertices';
    if (variable.dependence === 'output') return;
    if (variable.pname === undefined || !this.map.differenceAt(this.side, this.call) || setsArray()) return;
    const effect = this.effects.get(this.call) ?? { hash: 0, changesState: false };
    effect.hash = mixData(mix(effect.hash, slot), value);
    effect.changesState ||= changes();
    this.effects.set(this.call, effect);
  }

  private moveStack(slot: number, frame: object, isPush: boolean): void {
    const { call } = this;
    const imbalanceBefore = this.imbalance.get(slot) ?? NONE;
    const sources = this.sourcesOf(call);
    const imbalance = union(imbalanceBefore, this.isLone(call) ? sources : this.behind(call));
    if (isPush) {
      this.pushes.set(frame, { call, sources, imbalanceBefore, restored: new Map(this.restored) });
      this.imbalance.set(slot, imbalance);
      return;
    }
    const push = this.pushes.get(frame);
    const lone = push !== undefined && this.isLone(call) && this.isLone(push.call);
    this.imbalance.set(slot, lone ? push.imbalanceBefore : imbalance);
    this.pop = { push, lone, sources: union(union(imbalanceBefore, push?.sources ?? NONE), sources) };
  }

  /** A push and pop that only this trace has are harmless, unless they undo what both traces did. */
  private restore({ push, lone, sources }: Pop, slot: number, undone: number, changes: boolean): void {
    const harmless = lone && (!changes || this.isLone(undone));
    const all = union(push?.restored.get(slot)?.sources ?? NONE, harmless ? NONE : sources);
    if (all.length > 0) this.restored.set(slot, { sources: all, at: this.traceCall });
    else this.restored.delete(slot);
  }
}
