// Runs skipped frames through the call filter. It learns a kind of call once one such call has run without a problem,
// so a call that fails is never dropped, and never stands for an earlier one.
import { GL } from '../../gl/constants.js';
import { TEXTURE_UNITS } from '../../raster/render-state.js';
import { needsVertices } from '../../state/draw.js';
import { OUTSIDE } from '../../state/immediate.js';
import { type Context, type EntryPoint, findEntry, type Shared } from '../../state/index.js';
import { isProgramMatrixSelected, MATRIX_MODE, pushesOf } from '../../state/matrices.js';
import { activeUnit, clientUnit } from '../../state/units.js';
import type { Call, FunctionSignature, TraceReader } from '../../trace/call.js';
import { type CallEffects, effectsOf } from '../binding.js';
import type { Replayer } from '../replayer.js';
import { CallFilter } from './filter/call-filter.js';
import { AMOUNT_SHIFT, OP_MASK, Op, SLOT_COUNT, Word } from './filter/layout.js';
import { ListEffects } from './list-effects.js';
import { type FilterRule, ruleOf, slotName } from './rules.js';

const NO_NUMBERS = new Float64Array(0);

/** For a caller that follows each call that runs. */
export interface FilterWatcher {
  /** Says which functions' calls must end a pass, and so run as usual. */
  stopsAt(effects: CallEffects): boolean;
  /** Has to `run` a call that the filter has kept. */
  around(call: Call, run: () => void): void;
}

function ruleOfSignature({ name }: FunctionSignature, watcher?: FilterWatcher): FilterRule | null {
  const entry = watcher?.stopsAt(effectsOf(name)) ? undefined : findEntry(name);
  return (entry && ruleOf(entry)) ?? null;
}

/** With the unit or the matrix stack that the call selects. */
function effectOf({ effect }: FilterRule, numbers: Float64Array): number {
  const op = effect & OP_MASK;
  if (op !== Op.SelectUnit && op !== Op.SelectStack) return effect;
  return effect | ((numbers[0] - (op === Op.SelectUnit ? GL.TEXTURE0 : GL.MODELVIEW)) << AMOUNT_SHIFT);
}

export class FastForward {
  private readonly slots = new Map<string, number>();
  private readonly lists = new ListEffects();
  /** The entries that hold only while these objects stay as they are. */
  private shared: Shared | null = null;
  private readonly listEntries: number[] = [];
  private readonly textureEntries: number[] = [];
  /** The context of a pass whose next call is still to run, and how things stood. */
  private passed: Context | null = null;
  private problems = 0;
  private wasInsideBegin = false;

  private constructor(
    private readonly filter: CallFilter,
    private readonly replayer: Replayer,
    private readonly watcher: FilterWatcher | undefined,
  ) {}

  /** Null for a trace that the call filter cannot read. */
  static of(reader: TraceReader, replayer: Replayer, watcher?: FilterWatcher): FastForward | null {
    const filter = CallFilter.of(reader, (signature) => ruleOfSignature(signature, watcher));
    return filter && new FastForward(filter, replayer, watcher);
  }

  get nextNo(): number {
    return this.filter.nextNo;
  }

  /** Passes as many calls as it can, up to before number `limit`. The next call must then run as usual. */
  pass(gl: Context, limit: number): void {
    const { filter, replayer } = this;
    // What the filter has learned to succeed may fail in another profile.
    if (gl.restricted || needsVertices(gl) || !replayer.canFilter || activeUnit(gl) >= TEXTURE_UNITS) return;
    if (isProgramMatrixSelected(gl)) return;
    if (gl.shared !== this.shared) this.forgetObjects(gl.shared);
    const first = filter.nextNo;
    filter.set(Word.Thread, replayer.thread);
    filter.set(Word.InsideBegin, gl.immediate.mode === OUTSIDE ? 0 : 1);
    filter.set(Word.Unit, activeUnit(gl));
    filter.set(Word.ClientUnit, clientUnit(gl));
    filter.set(Word.Stack, gl.get(MATRIX_MODE) - GL.MODELVIEW);
    filter.setDepth(0, pushesOf(gl, GL.MODELVIEW));
    filter.setDepth(1, pushesOf(gl, GL.PROJECTION));
    filter.pass(limit, this);
    if (filter.nextNo > first) replayer.callNo = filter.nextNo - 1;
    if (filter.get(Word.Drew) !== 0) replayer.skipDraws(gl);
    this.passed = gl;
    this.problems = gl.problems;
    this.wasInsideBegin = gl.immediate.mode !== OUTSIDE;
  }

  /** Runs a call that the call filter has kept. */
  run(call: Call, op: Op): void {
    if (this.watcher === undefined) this.execute(call, op);
    else this.watcher.around(call, () => this.execute(call, op));
  }

  /** Call it after every call that ran as usual. */
  ran(call: Call): void {
    const { passed: gl, replayer } = this;
    this.passed = null;
    if (gl !== null && this.filter.learn() && replayer.entry !== null && gl.problems === this.problems)
      this.teach(gl, replayer.entry, call);
    const { effects } = replayer;
    if (effects.changesObjects) this.followObjects(effects);
  }

  private execute(call: Call, op: Op): void {
    const { replayer } = this;
    const gl = replayer.context as Context;
    if (op !== Op.Set || replayer.bindingOf(call).effects.draws !== 'lists') replayer.execute(call);
    else {
      gl.listCallNo = call.no;
      this.lists.runSetters(gl, call.numbers[0] >>> 0);
      gl.listCallNo = -1;
    }
  }

  private followObjects({ names, compiles, window }: CallEffects): void {
    const deleted = names?.action === 'delete' ? names.kind : null;
    if (deleted === 'texture') this.forgetObjects(this.shared);
    else if (deleted === 'list' || window === 'font') this.forgetLists();
    else if (compiles === 'end' && this.lists.has(this.replayer.context?.lastList ?? 0)) this.forgetLists();
  }

  private teach(gl: Context, entry: EntryPoint, call: Call): void {
    const rule = ruleOf(entry) as FilterRule;
    const { draws, flushes, names } = entry.effects;
    const isList = draws === 'lists';
    if (isList && (this.wasInsideBegin || gl.immediate.mode !== OUTSIDE)) return;
    // Until the first swap, it may end a frame.
    if (flushes && !this.replayer.hasSwapped) return;
    const { numbers } = call;
    const slot = this.slotOf(rule, numbers);
    const length = rule.keys > 0 ? call.readArray(rule.keys - 1, NO_NUMBERS) : -1;
    let effect: number = Op.Stop;
    if (slot < SLOT_COUNT && !rule.skipping.except?.(numbers, length))
      effect = isList ? this.lists.of(gl, numbers[0] >>> 0) : effectOf(rule, numbers);
    const taught = this.filter.teach(effect, slot);
    if (isList) this.listEntries.push(taught);
    else if (names?.kind === 'texture') this.textureEntries.push(taught);
  }

  /** From 1; 0 for a call that has none. */
  private slotOf(rule: FilterRule, numbers: Float64Array): number {
    if (rule.state === null) return 0;
    const name = slotName(rule, numbers);
    if (!this.slots.has(name)) this.slots.set(name, this.slots.size + 1);
    return this.slots.get(name) as number;
  }

  private forgetLists(): void {
    for (const entry of this.listEntries.splice(0)) this.filter.forget(entry);
    this.lists.clear();
  }

  /** The first bind of a name makes its texture, also in a list. */
  private forgetObjects(shared: Shared | null): void {
    this.shared = shared;
    for (const entry of this.textureEntries.splice(0)) this.filter.forget(entry);
    this.forgetLists();
  }
}
