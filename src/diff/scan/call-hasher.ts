// Reduces each call to what a comparison needs, and adds that to the log.

import { GL } from '../../gl/constants.js';
import { functionInfo } from '../../gl/functions.js';
import type { Surface } from '../../raster/surface.js';
import { bind, effectsOf } from '../../replay/binding.js';
import type { RunCalls } from '../../replay/runs/run-calls.js';
import type { ContextSlot } from '../../replay/window-system/window-system.js';
import { variableOf } from '../../state/find-variable.js';
import type { Context, NameUse, ObjectKind } from '../../state/index.js';
import { listOffsets } from '../../state/lists/list-calls.js';
import type { Call, FunctionSignature } from '../../trace/call.js';
import { numberOf } from '../../trace/record-call.js';
import { type ReadRule, readRuleOf } from '../read-data.js';
import { type ArgumentHash, anyArgumentsHash, argumentsHash, arrayOf, isCroppedByStore } from './argument-hash.js';
import type { CallLog } from './call-log.js';
import { LocationHasher } from './glsl-hash.js';
import { mix, mixText, mixValue, turn } from './hash.js';
import { LOOSE_NAME, ObjectSerials } from './object-names.js';

const NO_OBJECTS: readonly number[] = [];
/** Of a longer range of lists, the rest get their serials when they are used. */
const LONGEST_RANGE = 4096;

interface Plan {
  readonly signature: FunctionSignature;
  readonly seed: number;
  readonly family: number;
  readonly rule: ReadRule | null;
  /** Null for a call that is not compared. */
  readonly hash: ArgumentHash | null;
  /** Gathers the objects that the call names. False where this one call is not compared. */
  readonly name: ((call: Call, gl: Context | null) => unknown) | null;
}

const nothing: ArgumentHash = (hash) => hash;

/** For a call that starts with handles, which differ from run to run. */
function numbersFrom(first: number): ArgumentHash {
  return (hash, { numbers, signature }) =>
    signature.argumentNames.reduce((sum, _, position) => (position < first ? sum : mix(sum, numbers[position])), hash);
}

/** glColor3f and glColor4ubv are one family, and so are glEnable and glDisable. */
function familyOf(name: string): string {
  return name.replace(/[1-4]?(u?[bsi]|[fd])v?$/, '').replace('Disable', 'Enable');
}

/** Sums up a range of calls. */
export interface CallSums {
  count: number;
  /** Of the calls, without the names of objects. */
  hash: number;
  /** Of their functions' families alone. */
  shape: number;
  /** Of the objects that they name, and of the windows that they go to. */
  targets: number;
}

export const noCalls = (): CallSums => ({ count: 0, hash: 0, shape: 0, targets: 0 });

export class CallHasher {
  sums = noCalls();
  hasHiddenInputs = false;
  private readonly plans: (Plan | undefined)[] = [];
  private readonly serials = new ObjectSerials();
  private readonly locations = new LocationHasher();
  private readonly objects: number[] = [];
  private readonly windows = new WeakMap<Surface, number>();
  private windowCount = 0;
  private lastWindows = '-1,-1';
  private lastContext: Context | null = null;
  /** The base that the open list has set. */
  private compiledBase: { readonly list: unknown; readonly base: number } | null = null;

  constructor(private readonly log: CallLog) {}

  /** Takes a call that has run. One that is not `wanted` only has its names noted. */
  add(call: Call, gl: Context | null, wanted: boolean): void {
    const { signature, no } = call;
    const known = this.plans[signature.index];
    const plan = known !== undefined && known.signature === signature ? known : this.planAnew(signature);
    const { log, sums } = this;
    if (plan.hash === null) return;
    if (plan.name !== null) {
      this.objects.length = 0;
      if (plan.name(call, gl) === false) return;
    }
    if (!wanted) return;
    const hash = plan.hash(0, call, gl) ^ plan.seed;
    if (plan.name !== null || plan.rule !== null || no !== log.nextNo) this.note(plan, call, gl, hash);
    log.add(no, hash, plan.family);
    sums.count++;
    sums.hash = turn(sums.hash, hash);
    sums.shape = turn(sums.shape, plan.family);
  }

  /** As `add` for each of a run's calls, which name no objects. */
  addRun({ firstNo, count, signatures, functions, hashes }: RunCalls): void {
    const { log, sums, plans } = this;
    const { newHashes, newFamilies } = log;
    const first = plans[functions[0]] ?? this.planAnew(signatures[functions[0]]);
    if (firstNo !== log.nextNo) log.note(firstNo, hashes[0] ^ first.seed, NO_OBJECTS);
    const at = log.reserve(firstNo, count);
    let { hash: sum, shape } = sums;
    for (let i = 0; i < count; i++) {
      const { seed, family } = plans[functions[i]] ?? this.planAnew(signatures[functions[i]]);
      const hash = hashes[i] ^ seed;
      newHashes[at + i] = hash;
      newFamilies[at + i] = family;
      sum = turn(sum, hash);
      shape = turn(shape, family);
    }
    sums.hash = sum;
    sums.shape = shape;
    sums.count += count;
  }

  /** Counts which windows the calls from here on use, by the order in which those first came. */
  noteWindows(...surfaces: readonly (Surface | undefined)[]): void {
    const numbers = surfaces.map((surface) => (surface ? this.windowNumber(surface) : -1));
    if (numbers.join() === this.lastWindows) return;
    this.lastWindows = numbers.join();
    this.sums.targets = numbers.reduce(mix, mix(this.sums.targets, this.sums.count));
  }

  /** A restored context is a new object, with new shared objects. */
  carryOver(old: ContextSlot, restored: ContextSlot): void {
    this.serials.carryOver(old, restored);
    if (this.lastContext === old.gl) this.lastContext = restored.gl;
    if (this.compiledBase && this.compiledBase.list === old.gl?.openList) {
      this.compiledBase = { ...this.compiledBase, list: restored.gl?.openList };
    }
  }

  private windowNumber(surface: Surface): number {
    const number = this.windows.get(surface) ?? this.windowCount++;
    this.windows.set(surface, number);
    return number;
  }

  private note({ name, rule, hash: hashOf, seed }: Plan, call: Call, gl: Context | null, hash: number): void {
    const { log, sums } = this;
    const objects = name === null ? NO_OBJECTS : this.objects;
    // Without a context there is no pixel store, and all of the data counts.
    const wholeHash = hashOf && rule && isCroppedByStore(rule, call, gl) ? hashOf(0, call, null) ^ seed : hash;
    if (wholeHash !== hash || objects.length > 0 || call.no !== log.nextNo) log.note(call.no, wholeHash, objects);
    for (let i = 0; i < objects.length; i += 2)
      sums.targets = mix(sums.targets, objects[i] === LOOSE_NAME ? objects[i + 1] : objects[i]);
  }

  private planAnew(signature: FunctionSignature): Plan {
    const [label, hash, name = null] = this.meaningOf(signature);
    const rule = readRuleOf(signature.name);
    const plan = { signature, rule, seed: mixText(0, label), family: mixText(0, familyOf(label)), hash, name };
    const { readsPixels, memory, window } = effectsOf(signature.name);
    this.hasHiddenInputs ||= (readsPixels !== null && readsPixels !== 'query') || memory === 'copy';
    // What a region holds was settled when it was made.
    this.hasHiddenInputs ||= window === 'save' || window === 'restore';
    this.plans[signature.index] = plan;
    return plan;
  }

  /** All window systems come down to swaps, switches of context and fonts. */
  private meaningOf(signature: FunctionSignature): [string, Plan['hash'], Plan['name']?] {
    const { action, effects } = bind(signature);
    if (effects.endsFrame) return ['swap', nothing];
    if (effects.copiesFrom !== null) return [signature.name, numbersFrom(effects.copiesFrom)];
    if (action.kind === 'window') return ['context', nothing, (_, gl) => this.nameContext(gl)];
    if (effects.memory === 'copy') return [signature.name, (hash, call) => mixValue(hash, call.value(1))];
    if (action.kind === 'font') {
      const hash: ArgumentHash = (start, { numbers }) => mix(mix(start, numbers[1]), numbers[2]);
      return ['font', hash, ({ numbers }, gl) => this.nameLists(gl, numbers[3], numbers[2], 'use')];
    }
    const info = functionInfo(signature.name);
    if (!info) return [signature.name, action.kind === 'unsupported' ? anyArgumentsHash : null];
    // The tracer's own markers hold handles and addresses.
    if (effects.marker !== null) return [info.coreName, argumentsHash(info, effects), (call) => !call.fake];
    const [first, second] = [effects.names, effects.secondName].map((use) => use && this.namerOf(use));
    const name: Plan['name'] = second ? (call, gl) => [first?.(call, gl), second(call, gl)] : first;
    return [info.coreName, this.locations.around(argumentsHash(info, effects), effects), name];
  }

  private namerOf(use: NameUse): Plan['name'] {
    if (use.as === 'offsets') return (call, gl) => this.nameCalledLists(call, gl);
    if (use.as === 'base') return ({ numbers }, gl) => this.nameBase(gl, numbers[0]);
    if (use.as === undefined && use.position < 0)
      return (call, gl) => this.nameObject(gl, use.kind, numberOf(call.result()), use.action);
    if (use.as !== 'range') return (call, gl) => this.nameArgument(call, gl, use);
    if (use.action === 'delete') return ({ numbers }, gl) => this.nameDeletedLists(gl, numbers[0], numbers[1]);
    return (call, gl) => this.nameLists(gl, numberOf(call.result()), call.numbers[0], use.action);
  }

  private nameObject(gl: Context | null, kind: ObjectKind, name: number, action: NameUse['action']): void {
    this.objects.push(this.serials.serialOf(gl?.shared ?? null, kind, name >>> 0, action), name);
  }

  private nameArgument(call: Call, gl: Context | null, { kind, position, action }: NameUse): void {
    const names = arrayOf(call, position);
    if (names) for (const name of names) this.nameObject(gl, kind, name, action);
    else this.nameObject(gl, kind, call.numbers[position], action);
  }

  private nameLists(gl: Context | null, first: number, count: number, action: NameUse['action']): void {
    for (let i = 0; first !== 0 && i < Math.min(count, LONGEST_RANGE); i++)
      this.nameObject(gl, 'list', first + i, action);
  }

  private nameDeletedLists(gl: Context | null, first: number, count: number): void {
    this.nameLists(gl, first, count, 'delete');
    // A range may reach past the program's own lists, into ones that a renaming has moved.
    this.objects.length = Math.min(this.objects.length, 2);
  }

  private nameBase(gl: Context | null, base: number): void {
    if (gl?.openList) this.compiledBase = { list: gl.openList, base };
    this.objects.push(LOOSE_NAME, base);
  }

  private nameCalledLists(call: Call, gl: Context | null): void {
    const compiled = this.compiledBase?.list === gl?.openList ? this.compiledBase?.base : undefined;
    const base = compiled ?? Number(gl?.get(variableOf(GL.LIST_BASE)) ?? 0);
    const bytes = call.blob(2);
    const offsets = bytes ? listOffsets(call.numbers[0], call.numbers[1], bytes) : (arrayOf(call, 2) ?? []);
    for (const offset of offsets) this.nameObject(gl, 'list', base + offset, 'use');
  }

  private nameContext(gl: Context | null): boolean {
    this.noteWindows(gl?.drawable.surface, gl?.readDrawable.surface);
    const before = this.lastContext;
    this.lastContext = gl ?? before;
    if (gl === null || before === null || gl === before) return false;
    this.objects.push(this.serials.serialOfContext(gl), 0);
    return true;
  }
}
