// Follows one trace's differing calls into the state that later calls make from theirs: a matrix that is multiplied
// on, a light that is placed with it, a texture that is filled after a missing bind, a value that a pop brings back.
import { GL } from '../../gl/constants.js';
import { variableOf } from '../../state/find-variable.js';
import type { AnyVariable, Context } from '../../state/index.js';
import { sameValue } from '../../state/table.js';
import { activeUnit, clientUnit } from '../../state/units.js';
import type { CallMap } from '../align/call-map.js';
import type { SideName } from '../result.js';
import { mix, mixData } from '../scan/hash.js';
import { readsOf, type Visit } from './reads.js';
import type { Watcher } from './span.js';

/** Numbers of differing calls, the earliest first. */
type Sources = readonly number[];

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
  private name = '';
  /** Set while a pop restores. */
  private pop: Pop | null = null;

  readonly watcher: Watcher = {
    call: (gl, name, path) => this.enter(gl, name, path),
    write: (gl, variable, instance, value) => this.write(gl, variable, instance, value),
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

  private inherit(sources: Sources): void {
    if (sources.length > 0 || this.inherited.get(this.call)?.length) this.inherited.set(this.call, sources);
  }

  private enter(gl: Context, name: string, path: readonly number[]): void {
    const depth = path.length - 1;
    const { running, compiled } = readsOf(name);
    this.call = path[depth];
    this.traceCall = path[0];
    this.name = name;
    this.pop = null;
    let sources = depth > 0 ? union(this.compiled.get(this.call) ?? NONE, this.sourcesOf(path[depth - 1])) : NONE;
    const visit: Visit = (writer, slot) => {
      sources = union(sources, this.sourcesOf(writer, slot));
    };
    if (depth === 0) for (const read of compiled) read(gl, visit);
    if (depth === 0 && sources.length > 0 && gl.openList) this.compiled.set(this.call, sources);
    for (const read of running) read(gl, visit);
    this.inherit(sources);
  }

  private write(gl: Context, variable: AnyVariable, instance: number, value: unknown): void {
    const slot = variable.slot + instance;
    const select = variable.spec.instances?.select;
    if ((select === activeUnit || select === clientUnit) && !this.pop) {
      const unitVariable = variableOf(select === activeUnit ? GL.ACTIVE_TEXTURE : GL.CLIENT_ACTIVE_TEXTURE);
      this.inherit(union(this.behind(this.call), this.sourcesOf(gl.writerOf(unitVariable), unitVariable.slot)));
    }
    const old = gl.get(variable, instance);
    if (this.pop) this.restore(this.pop, slot, gl.writerOf(variable, instance), !sameValue(old, value));
    else if (variable.type === 'opaque' && /^gl(Push|Pop)(Matrix|(Client)?Attrib)/.test(this.name))
      this.moveStack(slot, old, value);
    else this.noteWrite(variable, slot, old, value);
  }

  private noteWrite(variable: AnyVariable, slot: number, old: unknown, value: unknown): void {
    this.restored.delete(slot);
    // A variable without a pname is hidden, or the pending error: neither tells all that the call does.
    if (variable.pname === undefined || !this.map.differenceAt(this.side, this.call) || this.name.includes('Pointer'))
      return;
    const effect = this.effects.get(this.call) ?? { hash: 0, changesState: false };
    effect.hash = mixData(mix(effect.hash, slot), value);
    effect.changesState ||= !sameValue(old, value);
    this.effects.set(this.call, effect);
  }

  private moveStack(slot: number, top: unknown, next: unknown): void {
    const { call } = this;
    const imbalanceBefore = this.imbalance.get(slot) ?? NONE;
    const sources = this.sourcesOf(call);
    const imbalance = union(imbalanceBefore, this.isLone(call) ? sources : this.behind(call));
    if (this.name.startsWith('glPush')) {
      this.pushes.set(next as object, { call, sources, imbalanceBefore, restored: new Map(this.restored) });
      this.imbalance.set(slot, imbalance);
      return;
    }
    const push = this.pushes.get(top as object);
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
