// A GL context: the values of the state table, with the call that wrote each.

import { GL } from '../gl/constants.js';
import type { Device } from '../raster/device.js';
import type { RenderState } from '../raster/render-state.js';
import { Attribute } from '../raster/vertices.js';
import { checkLimit, type Limits } from '../support/limits.js';
import type { ReadUse } from './access.js';
import { type AccessRecorder, recorderFor } from './access-recorder.js';
import type { ArraySlot } from './arrays/arrays.js';
import { INDEX_ATTRIBUTE, initialCurrent } from './current.js';
import { blankRenderState, Dirty, rebuildDerivedState } from './dirty.js';
import { createDrawable, type Drawable, NOTHING_DRAWN } from './drawable.js';
import type { ObjectKind } from './effects.js';
import { Immediate } from './immediate.js';
import type { ListRecorder } from './lists/recorder.js';
import type { Observer } from './observer.js';
import { PendingChanges } from './pending-changes.js';
import { isRestricted, type Profile } from './profile.js';
import { Shared } from './shared.js';
import {
  type AnyVariable,
  hidden,
  STATE_VARIABLES,
  type StateVariable,
  sameValue,
  slotCount,
  variablesOf,
} from './table.js';
import { type StateArea, UnknownState } from './unknown-state.js';

/** Plain data, valid for the build that made it. Drawables and shared objects are saved by their owner. */
export interface ContextSnapshot {
  readonly values: readonly unknown[];
  readonly writers: Float64Array;
  readonly listWriters: Float64Array;
  readonly current: Float32Array;
  readonly colorIndex: boolean;
  /** What the active occlusion query has counted. */
  readonly samples: number | null;
  readonly unknown: readonly (readonly [StateArea, number])[];
}

/** An error, by its code, or a warning, by its kind, that a list raises when it runs. */
export interface Problem {
  readonly kind: number | string;
  readonly reason: string;
}

/** What it costs to word an error or a warning, and to report it. */
const PROBLEM_STEPS = 64;
const REBUILD_STEPS = 32;

const misc = variablesOf('miscellaneous');
/** The error that waits for glGetError. */
export const PENDING_ERROR = misc<number>({
  name: 'GL_ERROR',
  type: 'enum',
  initial: GL.NO_ERROR,
  query: 'glGetError',
  zero: 'GL_NO_ERROR',
  dependence: 'output',
});
const WAS_BOUND = misc(hidden(false));

/** Run when a context gets its first drawable, to set the defaults that depend on one. */
export const FIRST_BIND_HOOKS: ((gl: Context) => void)[] = [];

function initialValues(): unknown[] {
  const values: unknown[] = new Array(slotCount()).fill(null);
  for (const variable of STATE_VARIABLES) {
    if (!variable.read) for (let i = 0; i < variable.count; i++) values[variable.slot + i] = variable.initial(i);
  }
  return values;
}

export class Context {
  /** The running call, which the caller sets. In a list, the number of the call that was compiled. */
  callNo = -1;
  /** The trace's call that runs the list, or -1 outside lists. */
  listCallNo = -1;
  functionName = '';
  /** Those of the running call, unless it came by the vertex path. */
  args: ArrayLike<unknown> = [];
  /** Whether the tracer made the running call up. */
  isTracerCall = false;
  observer: Observer | null = null;
  /** Null unless the observer hears accesses. */
  recorder: AccessRecorder | null = null;

  drawable: Drawable;
  readDrawable: Drawable;
  /** Both are built with `RenderState.target`. The `Dirty` parts are those that a change to a shared object outdates. */
  drawnImages = NOTHING_DRAWN;
  framebufferParts = 0;
  colorIndex = false;
  readonly limits: Limits;
  /** Whether its profile refuses some calls. Those of such a context all go through `dispatch`. */
  readonly restricted: boolean;

  /** Four floats for each attribute; see current.ts. */
  readonly current = initialCurrent();
  /** The same memory, for the attributes that are integers. */
  readonly currentWords = new Int32Array(this.current.buffer);
  readonly immediate: Immediate;
  openList: ListRecorder | null = null;
  /** The name of the list that glEndList last stored. */
  lastList = 0;
  listDepth = 0;
  /** Counts errors and warnings. */
  problems = 0;
  /** Set by an observer's request to leave all running lists. */
  abandoned = false;
  /** The steps that the trace's call has caused so far. */
  work = 0;
  /** The vertices that it has drawn so far, times the window's pixels. With no initialiser, V8 expects any number. */
  fillBound: number;
  /** Whether the last of that call's sparse samples under a vertex shader was of a large primitive. */
  fillIsLarge = false;
  /** The device's total when the active occlusion query began. */
  samplesBefore: number | null = null;
  readonly unknown = new UnknownState<StateArea>();
  /** The `Dirty` parts that outdate the programmed stages too. With `Dirty.shaders`, they are always out of date. */
  shaderParts = 0;
  /** False until a variable that `DRAW_CHECKS` look at changes. Fixed function in a window is spared those checks. */
  mayRefuseDraws = false;
  /** The slots of the enabled arrays; null after a change. */
  enabledArrays: readonly ArraySlot[] | null = null;
  /** Every context of the program, with this one. The window system sets it. */
  peers: () => Iterable<Context> = () => [this];

  /** By slot: `callNo` and `listCallNo` at the last write, or -1. */
  readonly writers = new Float64Array(slotCount()).fill(-1);
  readonly listWriters = new Float64Array(slotCount()).fill(-1);
  private values = initialValues();
  private readonly state = blankRenderState(this.current, {
    remaining: () => this.shared.memory.grownLimits.workPerCall - this.work,
    charge: (steps) => this.chargeWork(steps),
  });
  private dirty: number = Dirty.all;
  private readonly changes = new PendingChanges(slotCount());
  private sharedRevision = 0;
  private imageRevision = 0;
  /** The limit on work, when it was last asked for. */
  private grownWorkLimit = 0;
  private deferred: Problem[] | null = null;
  /** The last call that relied on unknown state. */
  private uncertainCall: number | null = null;

  constructor(
    readonly device: Device,
    public shared = new Shared(),
    readonly profile: Profile = 'compatibility',
  ) {
    this.fillBound = 0;
    this.restricted = isRestricted(profile);
    this.limits = shared.limits;
    this.immediate = new Immediate(this.current, shared.memory, () => this.observer?.draw === undefined);
    this.drawable = this.readDrawable = createDrawable(device.createSurface(1, 1));
  }

  /** The number of the call in the trace, also inside a list. */
  get traceCallNo(): number {
    return this.listCallNo < 0 ? this.callNo : this.listCallNo;
  }

  /** False between glBegin and glEnd, and while a list is open. */
  get canSave(): boolean {
    return this.immediate.mode < 0 && this.openList === null;
  }

  /** For a builder of derived state, which may not ask for `renderState`. The target is built before the shaders. */
  get builtTarget(): RenderState['target'] {
    return this.state.target;
  }

  /** Whether `renderState` has nothing to rebuild. */
  get isRenderStateCurrent(): boolean {
    return this.dirty === 0 && this.sharedRevision === this.shared.revision;
  }

  /** Whether the running call has relied on unknown state. It then raises nothing, and its answer proves nothing. */
  get isUncertain(): boolean {
    return this.uncertainCall === this.callNo;
  }

  /** Says that the rest of the running call depends on an area of the state. */
  relyOn(area: StateArea): void {
    if (this.unknown.has(area)) this.becomeUncertain();
  }

  relyOnObject(kind: ObjectKind, name: number): void {
    if (this.shared.isUnknown(kind, name)) this.becomeUncertain();
  }

  observe(observer: Observer | null): void {
    this.observer = observer;
    this.recorder = this.shared.recorder = recorderFor(observer);
    // The observer has yet to hear what the derived state is built from.
    if (this.recorder) this.dirty = Dirty.all;
    this.mayRefuseDraws ||= this.recorder !== null;
  }

  get<T>(variable: StateVariable<T>, instance?: number): T;
  get(variable: AnyVariable, instance?: number): unknown;
  get(variable: AnyVariable, instance = 0): unknown {
    if (this.recorder !== null) this.recorder.read(this, variable, instance);
    return variable.read === undefined ? this.values[variable.slot + instance] : variable.read(this, instance);
  }

  /** As `get`, for a value that the running call does not depend on. */
  peek<T>(variable: StateVariable<T>, instance?: number): T;
  peek(variable: AnyVariable, instance?: number): unknown;
  peek(variable: AnyVariable, instance = 0): unknown {
    if (variable.read === undefined) return this.values[variable.slot + instance];
    return this.recorder ? this.readingFor(null, () => this.get(variable, instance)) : variable.read(this, instance);
  }

  /** Records the reads of `work` with this use. Null suppresses them. */
  readingFor<T>(use: ReadUse | null, work: () => T): T {
    return this.recorder ? this.recorder.readingFor(use, work) : work();
  }

  /** Notes the writer, and dirties what depends on the variable if the value is new. */
  set<T>(variable: StateVariable<T>, value: NoInfer<T>, instance?: number): undefined;
  set(variable: AnyVariable, value: never, instance?: number): undefined;
  set(variable: AnyVariable, value: unknown, instance = 0): undefined {
    const slot = variable.slot + instance;
    if (this.observer !== null) this.observer.write?.(this, variable, instance, value);
    if (this.recorder !== null) this.recorder.write(this, variable, instance, value);
    else {
      this.writers[slot] = this.callNo;
      this.listWriters[slot] = this.listCallNo;
    }
    if (variable.read === undefined && sameValue(this.values[slot], value)) return;
    if (variable.read !== undefined || this.recorder !== null) this.dirty |= variable.dirty;
    else if ((variable.dirty & ~this.dirty) !== 0) this.changes.add(slot, this.values[slot], variable.dirty);
    if (variable.special) variable.spec.beforeChange?.(this, instance);
    if (variable.read !== undefined) variable.spec.write?.(this, value, instance);
    // A checkpoint would drop the sign of a zero.
    else this.values[slot] = value === 0 ? 0 : value;
  }

  /** Sets a value that a stack kept, with the writers that it had then. */
  setAs(variable: AnyVariable, value: unknown, instance: number, writer: number, listWriter: number): void {
    this.set(variable, value as never, instance);
    this.setWriter(variable.slot + instance, writer, listWriter);
  }

  setWriter(slot: number, writer: number, listWriter: number): void {
    this.writers[slot] = writer;
    this.listWriters[slot] = listWriter;
  }

  /** The call that last wrote a variable, or -1. */
  writerOf(variable: AnyVariable, instance = 0): number {
    return this.writers[variable.slot + instance];
  }

  /** Marks `Dirty` parts. */
  invalidate(parts: number): void {
    this.dirty |= parts;
  }

  /** After a change to a texture object: every context that shares it rebuilds its units. */
  invalidateTextures(): void {
    this.shared.revision++;
  }

  /** The same object every time, brought up to date. */
  renderState(): RenderState {
    if (this.sharedRevision !== this.shared.revision) {
      this.sharedRevision = this.shared.revision;
      this.dirty |= Dirty.units | Dirty.shaders;
      if (this.imageRevision !== this.shared.imageRevision) this.dirty |= this.framebufferParts;
      this.imageRevision = this.shared.imageRevision;
    }
    if (this.changes.count > 0) this.dirty |= this.changes.take(this.values);
    if (((this.dirty | Dirty.shaders) & this.shaderParts) !== 0) this.dirty |= Dirty.shaders;
    if (this.dirty !== 0) {
      const parts = this.dirty;
      this.dirty = 0;
      if (this.recorder === null) rebuildDerivedState(this, this.state, parts);
      else this.recorder.build(this, this.state, parts);
      if (this.listDepth > 0) this.chargeWork(REBUILD_STEPS);
    }
    // Whoever asks depends on the target: a call that is kept only for its state must not draw elsewhere.
    if (this.recorder !== null) this.recorder.readDerived(this, Dirty.target, 'control');
    return this.state;
  }

  /** `reason` follows the function's name. The first error stays until glGetError. */
  error(code: number, reason: string): undefined {
    this.countProblem();
    if (this.isUncertain) return;
    if (this.deferred) return void this.deferred.push({ kind: code, reason });
    if (this.get(PENDING_ERROR) === GL.NO_ERROR) this.set(PENDING_ERROR, code);
    this.observer?.error?.(this, code, `${this.functionName}: ${reason}`);
  }

  /** For legal calls that cannot do what was meant. `kind` is a lasting name, such as `short-data`. */
  warn(kind: string, reason: string): undefined {
    this.countProblem();
    if (this.isUncertain && kind !== 'unsupported-enum') return;
    if (this.deferred) this.deferred.push({ kind, reason });
    else this.observer?.warning?.(this, kind, `${this.functionName}: ${reason}`);
  }

  /** Collects what `work` would raise, for a list to `raise` when it runs. */
  defer(work: (gl: Context) => void): Problem[] {
    const problems: Problem[] = [];
    this.deferred = problems;
    try {
      work(this);
    } finally {
      this.deferred = null;
    }
    return problems;
  }

  raise(problems: readonly Problem[]): void {
    for (const { kind, reason } of problems) {
      if (typeof kind === 'number') this.error(kind, reason);
      else this.warn(kind, reason);
    }
  }

  /** Counts work towards the limit for one call of the trace: a step takes about a fifth of a microsecond. */
  chargeWork(steps: number): void {
    this.work += Math.ceil(steps);
    if (this.work <= this.limits.workPerCall || this.work <= this.grownWorkLimit) return;
    const { grownLimits } = this.shared.memory;
    checkLimit(grownLimits, 'workPerCall', this.work);
    this.grownWorkLimit = grownLimits.workPerCall;
  }

  /** Gives the context its drawables. Call it again after one is resized, and after `restore`. */
  bind(drawable: Drawable, readDrawable = drawable): void {
    this.drawable = drawable;
    this.readDrawable = readDrawable;
    this.dirty = Dirty.all;
    if (this.colorIndex !== drawable.colorIndex) this.switchColorMode();
    if (this.get(WAS_BOUND)) return;
    this.setAs(WAS_BOUND, true, 0, -1, -1);
    for (const hook of FIRST_BIND_HOOKS) hook(this);
  }

  /** Joins other objects, as wglShareLists does. */
  share(shared: Shared): void {
    this.shared = shared;
    shared.recorder = this.recorder;
    this.dirty = Dirty.all;
  }

  /** Only while `canSave`. */
  save(): ContextSnapshot {
    this.shared.disown();
    return this.snapshot();
  }

  /** At any time, for looking at: the objects that it holds may still change in place. */
  snapshot(): ContextSnapshot {
    return {
      values: this.values.slice(),
      writers: this.writers.slice(),
      listWriters: this.listWriters.slice(),
      current: this.current.slice(),
      colorIndex: this.colorIndex,
      samples: this.samplesBefore === null ? null : this.device.samplesPassed() - this.samplesBefore,
      unknown: [...this.unknown.save()],
    };
  }

  restore(snapshot: ContextSnapshot): void {
    this.values = snapshot.values.slice();
    this.writers.set(snapshot.writers);
    this.listWriters.set(snapshot.listWriters);
    this.current.set(snapshot.current);
    this.colorIndex = snapshot.colorIndex;
    this.samplesBefore = snapshot.samples === null ? null : this.device.samplesPassed() - snapshot.samples;
    this.grownWorkLimit = 0;
    this.unknown.restore(snapshot.unknown);
    this.uncertainCall = this.enabledArrays = null;
    this.mayRefuseDraws = true;
    this.immediate.end();
    this.openList = null;
    this.dirty = Dirty.all;
  }

  private becomeUncertain(): void {
    this.uncertainCall = this.callNo;
    this.unknown.add('error flag');
  }

  private countProblem(): void {
    this.problems++;
    if (this.listDepth > 0) this.chargeWork(PROBLEM_STEPS);
  }

  private switchColorMode(): void {
    const [color, index] = [Attribute.color * 4, INDEX_ATTRIBUTE * 4];
    const kept = this.current.slice(color, color + 4);
    this.current.copyWithin(color, index, index + 4).set(kept, index);
    this.colorIndex = !this.colorIndex;
  }
}
