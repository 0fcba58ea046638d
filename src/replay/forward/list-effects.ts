// What calling a display list does, for lists that only draw, set plain state and move the top matrix.
import { type Context, type Entry, findEntry } from '../../state/index.js';
import { type DisplayList, LISTS, nextCall } from '../../state/lists/list.js';
import { AMOUNT_SHIFT, Flag, MOST_PUSHES, OP_MASK, Op } from '../../trace/sieve/layout.js';
import { keepsRule, ruleOf } from './rules.js';

export class ListEffects {
  private readonly effects = new Map<number, number>();

  /** Whether any effect rests on this list. */
  has(name: number): boolean {
    return this.effects.has(name);
  }

  clear(): void {
    this.effects.clear();
  }

  /** Only for a list that has just run without a problem, and so nests no deeper than the limit. */
  of(gl: Context, name: number): number {
    let effect = this.effects.get(name);
    if (effect === undefined) {
      const list = gl.shared.objects(LISTS).get(name);
      effect = list ? this.examine(gl, list) : Op.Stop;
      this.effects.set(name, effect);
    }
    return effect;
  }

  private examine(gl: Context, { names, code, calls }: DisplayList): number {
    const entries = names.map((name) => findEntry(name) as Entry);
    const rules = entries.map(ruleOf);
    let depth = 0;
    let deepest = 0;
    let moves = false;
    for (let at = 0; calls.length > 0 && at < code.length; at = nextCall(entries[code[at]], at)) {
      if (entries[code[at]].form) continue;
      const rule = rules[code[at]];
      const { args } = calls[code[at + 2]];
      if (!rule || rule.slot === 'Clear') return Op.Stop;
      if (!keepsRule(rule, args, (args[rule.keys - 1] as ArrayLike<number>)?.length ?? -1)) return Op.Stop;
      const effect = rule.slot === 'CallList' ? this.of(gl, args[0] as number) : rule.effect;
      const op = effect & OP_MASK;
      if (op === Op.Stop || op === Op.Keep || op === Op.SelectUnit || op === Op.SelectStack) return Op.Stop;
      deepest = Math.max(deepest, depth + (effect >> AMOUNT_SHIFT));
      if (op === Op.Push) depth++;
      else if (op === Op.Pop && --depth < 0) return Op.Stop;
      else if (depth === 0 && (op === Op.Multiply || op === Op.Load)) moves = true;
    }
    if (depth > 0 || deepest > MOST_PUSHES) return Op.Stop;
    return (moves ? Op.Multiply : Op.Set) | Flag.Draws | (deepest << AMOUNT_SHIFT);
  }
}
