// The call filter's kernel. It goes forwards over calls whose effects it knows, and then backwards, where it drops each call
// that a later one undoes.
import {
  Assembler,
  above,
  add,
  advance,
  and,
  atLeast,
  below,
  type Code,
  differ,
  equal,
  finish,
  global,
  I32,
  type Instruction,
  load32,
  loopWhile,
  mul,
  not,
  or,
  select,
  set,
  shl,
  shr,
  store32,
  sub,
  type Variable,
  when,
} from '../../../trace/assembler.js';
import { after, defineEntryFinder, end, ints, KEY_GLOBALS } from './kernel-keys.js';
import {
  AMOUNT_SHIFT,
  addressOf,
  FilterSlot,
  FilterStack,
  Flag,
  Lack,
  MOST_PUSHES,
  OP_MASK,
  Op,
  PENDING,
  PENDING_END,
  Pending,
  SLOT_SIZE,
  STACK_COUNT,
  STACKS,
  STAMPS,
  Word,
} from './layout.js';

/**
 * Passes calls from `position` on, whose first is `no`, up to before number `limit`. Leaves the position, number and
 * effect of each that must run at `PENDING`, and returns where those end.
 */
export type FilterKernel = (position: number, end: number, no: number, limit: number) => number;

const pendingEnd = global(KEY_GLOBALS);
const pass = global(KEY_GLOBALS + 1);
/** While the last glBegin is open, its record; 0 if it came before this pass. */
const openBegin = global(KEY_GLOBALS + 2);
/** `Flag.Client` and `SERVER`, for the selections that a later call depends on. */
const selections = global(KEY_GLOBALS + 3);
const SERVER = 1;

const word = (which: Word): Code => load32(addressOf(which));
const setWord = (which: Word, value: Code): Code => store32(addressOf(which), value);
const stopIf = (condition: Code): Code => when(condition, finish(0));

/** Follows one call, and returns whether it could. None that it takes can fail. */
function follow(findEntry: Instruction, ...[position, no, entry, effect, op, amount, stack, unit]: Variable[]): Code {
  const on = (wanted: Op, ...code: Code[]): Code => when(equal(op, wanted), code);
  const depth = load32(stack, FilterStack.Depth);
  const slot = load32(entry, FilterSlot.Slot);
  const matrices = when(atLeast(word(Word.Stack), STACK_COUNT), set(op, Op.Keep), [
    stopIf(above(add(depth, amount), MOST_PUSHES)),
    on(Op.Push, store32(stack, add(depth, 1), FilterStack.Depth)),
    on(Op.Pop, stopIf(not(depth)), store32(stack, sub(depth, 1), FilterStack.Depth)),
  ]);
  const closeOwnBegin = [store32(openBegin, 0, Pending.Position), set(openBegin, 0), finish(1)];
  return [
    [set(entry, findEntry(position, no)), stopIf(not(entry))],
    [set(effect, load32(entry, FilterSlot.Effect)), set(op, and(effect, OP_MASK))],
    on(Op.Vertex, finish(word(Word.InsideBegin))),
    stopIf(or(equal(op, Op.Stop), and(word(Word.InsideBegin), not(and(effect, Flag.InsideBegin))))),
    when(and(effect, Flag.Draws), setWord(Word.Drew, 1)),
    on(Op.Nothing, finish(1)),
    on(Op.Begin, setWord(Word.InsideBegin, 1), set(openBegin, pendingEnd)),
    on(Op.End, stopIf(not(word(Word.InsideBegin))), setWord(Word.InsideBegin, 0), when(openBegin, closeOwnBegin)),
    set(amount, shr(effect, AMOUNT_SHIFT)),
    set(unit, select(addressOf(Word.ClientUnit), addressOf(Word.Unit), and(effect, Flag.Client))),
    set(stack, add(STACKS, mul(word(Word.Stack), FilterStack.Size))),
    on(Op.SelectUnit, store32(unit, amount)),
    on(Op.SelectStack, setWord(Word.Stack, amount)),
    when(or(atLeast(op, Op.Multiply), and(equal(op, Op.Set), differ(amount, 0))), matrices),
    store32(pendingEnd, position, Pending.Position),
    store32(pendingEnd, no, Pending.No),
    store32(pendingEnd, or(op, and(effect, Flag.Client)), Pending.Effect),
    store32(pendingEnd, select(add(add(STAMPS, mul(slot, SLOT_SIZE)), shl(load32(unit), 2)), 0, slot), Pending.Stamp),
    store32(pendingEnd, stack, Pending.Stack),
    advance(pendingEnd, Pending.Size),
    finish(1),
  ];
}

/** Whether a call must run, once all later ones have been judged. A pop is kept until its push is dropped. */
function judge(...[call, op, stack, stamp, other, kept]: Variable[]): Code {
  const on = (wanted: Op, ...code: Code[]): Code => when(equal(op, wanted), code);
  const [dead, changes] = [load32(stack, FilterStack.Dead), load32(stack, FilterStack.Changes)];
  const countChange = store32(stack, add(changes, kept), FilterStack.Changes);
  const pairedPush = [
    set(kept, differ(changes, load32(other, Pending.Changes))),
    when(not(kept), store32(other, 0, Pending.Position)),
    store32(stack, load32(other, Pending.Dead), FilterStack.Dead),
    store32(stack, load32(other, Pending.Pop), FilterStack.Pop),
    finish(kept),
  ];
  return [
    set(op, and(load32(call, Pending.Effect), OP_MASK)),
    [set(stack, load32(call, Pending.Stack)), set(stamp, load32(call, Pending.Stamp))],
    when(stamp, [set(kept, differ(load32(stamp), pass)), store32(stamp, pass)]),
    on(Op.Set, finish(kept)),
    // Of a list that moves a dead matrix, only the setters are left.
    on(Op.Multiply, when(dead, [store32(call, Op.Set, Pending.Effect), finish(kept)]), set(kept, 1), countChange),
    on(Op.Load, set(kept, not(dead)), countChange, store32(stack, 1, FilterStack.Dead), finish(kept)),
    on(
      Op.Pop,
      [store32(call, dead, Pending.Dead), store32(call, changes, Pending.Changes)],
      store32(call, load32(stack, FilterStack.Pop), Pending.Pop),
      [store32(stack, call, FilterStack.Pop), store32(stack, 1, FilterStack.Dead)],
    ),
    on(
      Op.Push,
      set(other, load32(stack, FilterStack.Pop)),
      when(other, pairedPush),
      store32(stack, 0, FilterStack.Dead),
    ),
    on(Op.SelectUnit, set(other, select(Flag.Client, SERVER, and(load32(call, Pending.Effect), Flag.Client))), [
      set(kept, and(selections, other)),
      set(selections, sub(selections, kept)),
      finish(kept),
    ]),
    finish(1),
  ];
}

function run(followCall: Instruction, judgeCall: Instruction, ...variables: Variable[]): Code {
  const [position, streamEnd, no, limit, call, out] = variables;
  const selectBoth = set(selections, Flag.Client | SERVER);
  const resetStack = (stack: number): Code =>
    [FilterStack.Dead, FilterStack.Pop].map((field) => store32(STACKS + stack * FilterStack.Size + field, 0));
  const step = when(followCall(position, no), [set(position, after), advance(no, 1)], set(limit, 0));
  const needsUnits = differ(and(load32(call, Pending.Effect), OP_MASK), Op.SelectUnit);
  const stepBack = when(judgeCall(call), when(needsUnits, selectBoth), store32(call, 0, Pending.Position));
  const copy = [Pending.Position, Pending.No, Pending.Effect].map((field) => store32(out, load32(call, field), field));
  return [
    [set(end, streamEnd), set(pendingEnd, PENDING), set(openBegin, 0), advance(pass, 1)],
    [setWord(Word.Lacked, Lack.Nothing), setWord(Word.Drew, 0)],
    loopWhile(and(below(no, limit), below(pendingEnd, PENDING_END)), step),
    [setWord(Word.StoppedAt, position), setWord(Word.StoppedNo, no)],
    [resetStack(0), resetStack(1), selectBoth, set(call, pendingEnd)],
    loopWhile(above(call, PENDING), [advance(call, -Pending.Size), when(load32(call, Pending.Position), stepBack)]),
    set(out, PENDING),
    loopWhile(below(call, pendingEnd), [
      when(load32(call, Pending.Position), [copy, advance(out, 12)]),
      advance(call, Pending.Size),
    ]),
    finish(out),
  ];
}

let compiled: WebAssembly.Module | undefined;

function compile(): WebAssembly.Module {
  const assembler = new Assembler(KEY_GLOBALS + 4);
  const define = (parameters: number, locals: number, body: (...variables: Variable[]) => Code): Instruction =>
    assembler.define({ parameters: ints(parameters), result: I32 }, ints(locals), body);
  const findEntry = defineEntryFinder(assembler);
  const followCall = define(2, 6, (...variables) => follow(findEntry, ...variables));
  const judgeCall = define(1, 5, judge);
  define(4, 2, (...variables) => run(followCall, judgeCall, ...variables));
  return assembler.compile();
}

export function createFilterKernel(memory: WebAssembly.Memory): FilterKernel {
  compiled ??= compile();
  return new WebAssembly.Instance(compiled, { env: { memory } }).exports.run as FilterKernel;
}
