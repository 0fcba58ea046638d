// The call filter's kernel. It goes forwards over calls whose effects it knows, and then backwards, where it drops each call
// that a later one undoes.
import type { Int } from '../../../wasm/code.js';
import { global, i32, select } from '../../../wasm/instructions.js';
import { defineFunction, instantiate, integers } from '../../../wasm/module.js';
import { cachedModule } from '../../../wasm/module-cache.js';
import { after, end, findEntry, setWord, word } from './kernel-keys.js';
import {
  AMOUNT_SHIFT,
  addressOf,
  FilterEntry,
  FilterMemory,
  FilterStack,
  Flag,
  Lack,
  MOST_PUSHES,
  OP_MASK,
  Op,
  Pending,
  SLOT_SIZE,
  STACK_COUNT,
  Word,
} from './layout.js';

const { add, sub, mul, and, or, shl, shrU, eqz, eq, ne, ltU, gtU, geU, load } = i32;

/**
 * Passes calls from `position` on, whose first is `no`, up to before number `limit`. Leaves the position, number and
 * effect of each that must run at `FilterMemory.pending`, and returns where those end.
 */
export type FilterKernel = (position: number, end: number, no: number, limit: number) => number;

const pendingEnd = global();
const pass = global();
/** While the last glBegin is open, its record; 0 if it came before this pass. */
const openBegin = global();
/** `Flag.Client` and `SERVER`, for the selections that a later call depends on. */
const selections = global();
const SERVER = 1;

/** Follows one call, and returns whether it could. None that it takes can fail. */
const follow = defineFunction('follow', integers(2), 'i32', (f, position, no) => {
  const stopIf = (condition: Int): void => f.returnIf(condition, 0);
  const entry = f.let(findEntry(position, no));
  stopIf(eqz(entry));
  const effect = f.let(load(entry, FilterEntry.Effect));
  const op = f.let(and(effect, OP_MASK));
  const insideBegin = word(Word.InsideBegin);
  f.returnIf(eq(op, Op.Vertex), insideBegin);
  stopIf(or(eq(op, Op.Stop), and(insideBegin, eqz(and(effect, Flag.InsideBegin)))));
  f.if(and(effect, Flag.Draws), () => setWord(f, Word.Drew, 1));
  f.returnIf(eq(op, Op.Nothing), 1);
  f.if(eq(op, Op.Begin), () => {
    setWord(f, Word.InsideBegin, 1);
    f.set(openBegin, pendingEnd);
  });
  f.if(eq(op, Op.End), () => {
    stopIf(eqz(insideBegin));
    setWord(f, Word.InsideBegin, 0);
    f.if(openBegin, () => {
      f.store(openBegin, Pending.Position, 0);
      f.set(openBegin, 0);
      f.return(1);
    });
  });

  const amount = f.let(shrU(effect, AMOUNT_SHIFT));
  const unit = f.let(select(and(effect, Flag.Client), addressOf(Word.ClientUnit), addressOf(Word.Unit)));
  const stack = f.let(add(FilterMemory.stacks, mul(word(Word.Stack), FilterStack.Size)));
  const depth = load(stack, FilterStack.Depth);
  const followDepth = (): void => {
    stopIf(gtU(add(depth, amount), MOST_PUSHES));
    f.if(eq(op, Op.Push), () => f.store(stack, FilterStack.Depth, add(depth, 1)));
    f.if(eq(op, Op.Pop), () => {
      stopIf(eqz(depth));
      f.store(stack, FilterStack.Depth, sub(depth, 1));
    });
  };
  f.if(eq(op, Op.SelectUnit), () => f.store(unit, 0, amount));
  f.if(eq(op, Op.SelectStack), () => setWord(f, Word.Stack, amount));
  const usesStack = or(geU(op, Op.Multiply), and(eq(op, Op.Set), ne(amount, 0)));
  f.if(usesStack, () => f.if(geU(word(Word.Stack), STACK_COUNT), () => f.set(op, Op.Keep), followDepth));

  const slot = load(entry, FilterEntry.Slot);
  f.store(pendingEnd, Pending.Position, position);
  f.store(pendingEnd, Pending.No, no);
  f.store(pendingEnd, Pending.Effect, or(op, and(effect, Flag.Client)));
  f.store(
    pendingEnd,
    Pending.Stamp,
    select(slot, add(add(FilterMemory.stamps, mul(slot, SLOT_SIZE)), shl(load(unit), 2)), 0),
  );
  f.store(pendingEnd, Pending.Stack, stack);
  f.increase(pendingEnd, Pending.Size);
  return 1;
});

/** Whether a call must run, once all later ones have been judged. A pop is kept until its push is dropped. */
const judge = defineFunction('judge', integers(1), 'i32', (f, call) => {
  const op = f.let(and(load(call, Pending.Effect), OP_MASK));
  const [stack, stamp] = [Pending.Stack, Pending.Stamp].map((field) => f.let(load(call, field)));
  const [dead, changes, pop] = [FilterStack.Dead, FilterStack.Changes, FilterStack.Pop].map((at) => load(stack, at));
  const kept = f.declare('i32');
  f.if(stamp, () => {
    f.set(kept, ne(load(stamp), pass));
    f.store(stamp, 0, pass);
  });
  f.returnIf(eq(op, Op.Set), kept);
  f.if(eq(op, Op.Multiply), () => {
    // Of a list that moves a dead matrix, only the setters are left.
    f.if(dead, () => f.store(call, Pending.Effect, Op.Set));
    f.returnIf(dead, kept);
    f.store(stack, FilterStack.Changes, add(changes, 1));
  });
  f.if(eq(op, Op.Load), () => {
    f.set(kept, eqz(dead));
    f.store(stack, FilterStack.Changes, add(changes, kept));
    f.store(stack, FilterStack.Dead, 1);
    f.return(kept);
  });
  f.if(eq(op, Op.Pop), () => {
    f.store(call, Pending.Dead, dead);
    f.store(call, Pending.Changes, changes);
    f.store(call, Pending.Pop, pop);
    f.store(stack, FilterStack.Pop, call);
    f.store(stack, FilterStack.Dead, 1);
  });
  f.if(eq(op, Op.Push), () => {
    f.if(pop, () => {
      f.set(kept, ne(changes, load(pop, Pending.Changes)));
      f.if(eqz(kept), () => f.store(pop, Pending.Position, 0));
      f.store(stack, FilterStack.Dead, load(pop, Pending.Dead));
      f.store(stack, FilterStack.Pop, load(pop, Pending.Pop));
      f.return(kept);
    });
    f.store(stack, FilterStack.Dead, 0);
  });
  f.returnIf(ne(op, Op.SelectUnit), 1);
  f.set(kept, and(selections, select(and(load(call, Pending.Effect), Flag.Client), Flag.Client, SERVER)));
  f.set(selections, sub(selections, kept));
  return kept;
});

const filter = defineFunction('filter', integers(4), 'i32', (f, position, streamEnd, no, limit) => {
  f.set(end, streamEnd);
  f.set(pendingEnd, FilterMemory.pending);
  f.set(openBegin, 0);
  f.increase(pass, 1);
  setWord(f, Word.Lacked, Lack.Nothing);
  setWord(f, Word.Drew, 0);
  f.block((stop) =>
    f.while(and(ltU(no, limit), ltU(pendingEnd, FilterMemory.end)), () => {
      f.jumpIf(eqz(follow(position, no)), stop);
      f.set(position, after);
      f.increase(no, 1);
    }),
  );
  setWord(f, Word.StoppedAt, position);
  setWord(f, Word.StoppedNo, no);

  for (let stack = 0; stack < STACK_COUNT; stack++) {
    for (const field of [FilterStack.Dead, FilterStack.Pop])
      f.store(FilterMemory.stacks + stack * FilterStack.Size, field, 0);
  }
  const call = f.let(pendingEnd);
  const isLive = load(call, Pending.Position);
  const needBothUnits = (): void => f.set(selections, Flag.Client | SERVER);
  const keep = (): void => f.if(ne(and(load(call, Pending.Effect), OP_MASK), Op.SelectUnit), needBothUnits);
  needBothUnits();
  f.while(gtU(call, FilterMemory.pending), () => {
    f.increase(call, -Pending.Size);
    f.if(isLive, () => f.if(judge(call), keep, () => f.store(call, Pending.Position, 0)));
  });

  const out = f.let(FilterMemory.pending);
  f.while(ltU(call, pendingEnd), () => {
    f.if(isLive, () => {
      for (const field of [Pending.Position, Pending.No, Pending.Effect]) f.store(out, field, load(call, field));
      f.increase(out, 12);
    });
    f.increase(call, Pending.Size);
  });
  return out;
});

export function createFilterKernel(memory: WebAssembly.Memory): FilterKernel {
  return instantiate(cachedModule(filter, memory), memory);
}
