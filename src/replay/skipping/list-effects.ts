// What calling a display list does, for lists that only draw, set plain state and move the top matrix.
import { type Context, type EntryPoint, findEntry } from '../../state/index.js';
import { type DisplayList, LISTS, nextCall } from '../../state/lists/list.js';
import { runCall } from '../../state/lists/run.js';
import { AMOUNT_SHIFT, Flag, MOST_PUSHES, OP_MASK, Op } from './filter/layout.js';
import { ruleOf, slotName } from './rules.js';

interface Setter {
  readonly slot: string;
  readonly list: DisplayList;
  readonly entry: EntryPoint;
  readonly at: number;
}

interface Summary {
  readonly effect: number;
  /** The last of each slot, in order, also from the lists that it calls. */
  readonly setters: readonly Setter[];
}

const OPAQUE: Summary = { effect: Op.Stop, setters: [] };

/** Where a list's calls start, leaving out vertices and all but the last call of each attribute's function. */
function callOffsets({ code }: DisplayList, entries: readonly EntryPoint[]): number[] {
  const offsets: number[] = [];
  const last = new Int32Array(entries.length).fill(-1);
  for (let at = 0; at < code.length; ) {
    const index = code[at] | 0;
    const entry = entries[index];
    if (entry.format === null || entry.format.targeted) offsets.push(at);
    else last[index] = at;
    at = nextCall(entry, at);
  }
  for (let i = 0; i < last.length; i++) {
    if (last[i] >= 0 && entries[i].effects.primitive !== 'vertex') offsets.push(last[i]);
  }
  return offsets.sort((a, b) => a - b);
}

function fitsList({ effects: { draws, skipping } }: EntryPoint, args: ArrayLike<unknown>): boolean {
  if (!skipping || draws === 'clear') return false;
  const last = skipping.checked > 0 ? args[skipping.checked - 1] : 0;
  return !skipping.except?.(args, Array.isArray(last) ? last.length : -1);
}

export class ListEffects {
  private readonly summaries = new Map<number, Summary>();

  /** Whether any effect rests on this list. */
  has(name: number): boolean {
    return this.summaries.has(name);
  }

  clear(): void {
    this.summaries.clear();
  }

  /** Only for a list that has just run without a problem, and so nests no deeper than the limit. */
  of(gl: Context, name: number): number {
    return this.summaryOf(gl, name).effect;
  }

  /** Does all that the list does, apart from moving the matrix. Its draws are skipped ones, if they run. */
  runSetters(gl: Context, name: number): void {
    const { setters } = this.summaryOf(gl, name);
    for (let i = 0; i < setters.length; i++) runCall(gl, setters[i].list, setters[i].entry, setters[i].at);
  }

  private summaryOf(gl: Context, name: number): Summary {
    let summary = this.summaries.get(name);
    if (summary === undefined) {
      const list = gl.shared.objects(LISTS).get(name);
      // Reading a packed list would cost more than running it many times.
      summary = list && !list.packed ? this.examine(gl, list) : OPAQUE;
      this.summaries.set(name, summary);
    }
    return summary;
  }

  private examine(gl: Context, list: DisplayList): Summary {
    const { names, code, calls } = list;
    const entries = names.map((name) => findEntry(name) as EntryPoint);
    const rules = entries.map(ruleOf);
    const offsets = callOffsets(list, entries);
    const setters = new Map<string, Setter>();
    const add = (setter: Setter): void => {
      setters.delete(setter.slot);
      setters.set(setter.slot, setter);
    };
    let depth = 0;
    let deepest = 0;
    let moves = false;
    for (let i = 0; i < offsets.length; i++) {
      const at = offsets[i];
      const entry = entries[code[at]];
      const rule = rules[code[at]];
      const args = entry.format ? [code[at + 2]] : calls[code[at + 2]].args;
      if (!rule || !fitsList(entry, args)) return OPAQUE;
      const called = entry.effects.draws === 'lists' ? this.summaryOf(gl, args[0] as number) : null;
      const { effect } = called ?? rule;
      const op = effect & OP_MASK;
      if (op === Op.Stop || op === Op.Keep || op === Op.SelectUnit || op === Op.SelectStack) return OPAQUE;
      if (called) called.setters.forEach(add);
      else if (op === Op.Set) add({ slot: slotName(rule, args), list, entry, at });
      const left = entry.stored?.leavesCurrent?.(calls[code[at + 2]].prepared);
      if (left) add({ slot: `elements ${left}`, list, entry, at });
      deepest = Math.max(deepest, depth + (effect >> AMOUNT_SHIFT));
      if (op === Op.Push) depth++;
      else if (op === Op.Pop && --depth < 0) return OPAQUE;
      else if (depth === 0 && (op === Op.Multiply || op === Op.Load)) moves = true;
    }
    if (depth > 0 || deepest > MOST_PUSHES) return OPAQUE;
    const effect = (moves ? Op.Multiply : Op.Set) | Flag.Draws | (deepest << AMOUNT_SHIFT);
    return { effect, setters: [...setters.values()] };
  }
}
