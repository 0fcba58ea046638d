// Runs skipped frames through the sieve. A kind of call is taught to it once one such call has run without a problem,
// so a call that fails is never dropped, and never stands for an earlier one.
import { GL } from '../../gl/constants.js';
import { needsVertices } from '../../state/draw.js';
import { OUTSIDE } from '../../state/immediate.js';
import { type Context, type EntryPoint, findEntry, type Shared } from '../../state/index.js';
import { MATRIX_MODE, pushesOf } from '../../state/matrices.js';
import { activeUnit, clientUnit } from '../../state/units.js';
import type { Call, FunctionSignature, TraceReader } from '../../trace/call.js';
import type { Replayer } from '../replayer.js';
import { CallFilter } from './filter/call-filter.js';
import { AMOUNT_SHIFT, OP_MASK, Op, SLOT_COUNT, Word } from './filter/layout.js';
import { ListEffects } from './list-effects.js';
import { keepsRule, type Rule, ruleOf, slotName } from './rules.js';

const NO_NUMBERS = new Float64Array(0);

function ruleOfSignature({ name }: FunctionSignature): Rule | null {
  const entry = findEntry(name);
  return (entry && ruleOf(entry)) ?? null;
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
    private readonly sieve: CallFilter,
    private readonly replayer: Replayer,
  ) {}

  /** Null for a trace that the sieve cannot read. */
  static of(reader: TraceReader, replayer: Replayer): FastForward | null {
    const sieve = CallFilter.of(reader, ruleOfSignature);
    return sieve && new FastForward(sieve, replayer);
  }

  get nextNo(): number {
    return this.sieve.nextNo;
  }

  /** Passes as many calls as it can, up to before number `limit`. The next call must then run as usual. */
  pass(limit: number): void {
    const { sieve, replayer } = this;
    const gl = replayer.context;
    if (gl === null || gl.openList !== null || needsVertices(gl) || !replayer.hasWindowSize) return;
    if (gl.shared !== this.shared) this.forgetObjects(gl.shared);
    const first = sieve.nextNo;
    sieve.set(Word.Thread, replayer.thread);
    sieve.set(Word.InsideBegin, gl.immediate.mode === OUTSIDE ? 0 : 1);
    sieve.set(Word.Unit, activeUnit(gl));
    sieve.set(Word.ClientUnit, clientUnit(gl));
    sieve.set(Word.Stack, gl.get(MATRIX_MODE) - GL.MODELVIEW);
    sieve.setDepth(0, pushesOf(gl, GL.MODELVIEW));
    sieve.setDepth(1, pushesOf(gl, GL.PROJECTION));
    sieve.pass(limit, this);
    if (sieve.nextNo > first) replayer.callNo = sieve.nextNo - 1;
    if (sieve.get(Word.Drew) !== 0) replayer.skipDraws(gl);
    this.passed = gl;
    this.problems = gl.problems;
    this.wasInsideBegin = gl.immediate.mode !== OUTSIDE;
  }

  /** Runs a call that the sieve has kept. */
  run(call: Call, op: Op): void {
    const { replayer } = this;
    if (op !== Op.Set || call.signature.name !== 'glCallList') replayer.execute(call);
    else this.lists.runSetters(replayer.context as Context, call.numbers[0] >>> 0);
  }

  /** Call it after every call that ran as usual. */
  ran(call: Call): void {
    const gl = this.passed;
    const { entry } = this.replayer;
    this.passed = null;
    if (gl !== null && this.sieve.learn() && entry !== null && gl.problems === this.problems)
      this.teach(gl, entry, call);
    if (entry === null) {
      if (this.replayer.effects.window === 'font') this.forgetLists();
    } else if (!entry.listable) this.followObjects(entry.info.coreName);
  }

  private followObjects(name: string): void {
    if (name === 'glDeleteTextures' || name === 'glDeleteTexturesEXT') this.forgetObjects(this.shared);
    else if (name === 'glDeleteLists') this.forgetLists();
    else if (name === 'glEndList' && this.lists.has(this.replayer.context?.lastList ?? 0)) this.forgetLists();
  }

  private teach(gl: Context, entry: EntryPoint, call: Call): void {
    const rule = ruleOf(entry) as Rule;
    const isList = rule.slot === 'CallList';
    if (isList && (this.wasInsideBegin || gl.immediate.mode !== OUTSIDE)) return;
    // Until the first swap, it may end a frame.
    if ((entry.name === 'glFlush' || entry.name === 'glFinish') && !this.replayer.hasSwapped) return;
    const slot = this.slotOf(rule, call.numbers);
    const length = rule.keys > 0 ? call.readArray(rule.keys - 1, NO_NUMBERS) : -1;
    const fits = slot < SLOT_COUNT && keepsRule(rule, call.numbers, length);
    const taught = this.sieve.teach(fits ? this.effectOf(gl, rule, call) : Op.Stop, slot);
    if (isList) this.listEntries.push(taught);
    else if (rule.slot === 'BindTexture') this.textureEntries.push(taught);
  }

  private effectOf(gl: Context, { effect, slot }: Rule, { numbers }: Call): number {
    const op = effect & OP_MASK;
    if (slot === 'CallList') return this.lists.of(gl, numbers[0] >>> 0);
    if (op !== Op.SelectUnit && op !== Op.SelectStack) return effect;
    return effect | ((numbers[0] - (op === Op.SelectUnit ? GL.TEXTURE0 : GL.MODELVIEW)) << AMOUNT_SHIFT);
  }

  /** From 1; 0 for a call that has none. */
  private slotOf(rule: Rule, numbers: Float64Array): number {
    if (rule.slot === undefined) return 0;
    const name = slotName(rule, numbers);
    if (!this.slots.has(name)) this.slots.set(name, this.slots.size + 1);
    return this.slots.get(name) as number;
  }

  private forgetLists(): void {
    for (const entry of this.listEntries.splice(0)) this.sieve.forget(entry);
    this.lists.clear();
  }

  /** The first bind of a name makes its texture, also in a list. */
  private forgetObjects(shared: Shared | null): void {
    this.shared = shared;
    for (const entry of this.textureEntries.splice(0)) this.sieve.forget(entry);
    this.forgetLists();
  }
}
