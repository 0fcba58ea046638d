// apitrace's call sets: `10`, `10-20`, `10-`, `*`, `0-100/5`, `*/frame`, `draw`, `@FILE`.

import { UserError } from '../support/errors.js';
import { platform } from '../support/platform.js';
import type { Call } from './call.js';
import { type Traits, traitsOf } from './traits.js';

interface Range {
  readonly first: number;
  readonly last: number;
  readonly step: number;
  readonly trait: keyof Traits | undefined;
}

const FREQUENCIES = new Map<string, keyof Traits>([
  ['frame', 'endsFrame'],
  ['fbo', 'switchesTarget'],
  ['rendertarget', 'switchesTarget'],
  ['draw', 'draws'],
  ['render', 'draws'],
]);

const ITEM = /^(?:(?:\*|(\d+)(-(\d+|\*)?)?)(?:\/(\w+))?|([a-z]\w*))$/;

function parseRange(item: string): Range {
  const fail = (cause: string): never => {
    throw new UserError(`"${item}" is no call set: ${cause}`);
  };
  const [, from, dash, to, afterSlash, alone] =
    ITEM.exec(item) ?? fail('expected N, N-M, N- or *, then perhaps /STEP, /frame, /fbo or /draw');
  const first = Number(from ?? 0);
  const last = from !== undefined && !dash ? first : to === undefined || to === '*' ? Infinity : Number(to);
  const suffix = afterSlash ?? alone ?? '1';
  if (/^\d+$/.test(suffix)) return { first, last, step: Number(suffix) || fail('the step is 0'), trait: undefined };
  const trait = FREQUENCIES.get(suffix) ?? fail(`the frequencies are ${[...FREQUENCIES.keys()].join(', ')}`);
  return { first, last, step: 1, trait };
}

function parseRanges(text: string): Range[] {
  const path = text.startsWith('@') ? text.slice(1) : undefined;
  const source = path === undefined ? text : platform.readText(path);
  const items = source.split(/[\s,]+/).filter((item) => item !== '');
  if (items.length === 0 && path === undefined) throw new UserError('the call set is empty');
  return items.map(parseRange);
}

export class CallSet {
  /** The lowest number in the set; Infinity when it is empty. */
  readonly first: number;
  /** The highest number in the set: Infinity when it runs to the end, -1 when it is empty. */
  readonly last: number;
  /** Sorted by their start. */
  private readonly ranges: readonly Range[];
  /** For each range, the highest end among it and those before it. */
  private readonly reach: readonly number[];

  private constructor(ranges: readonly Range[]) {
    this.ranges = ranges.filter((range) => range.first <= range.last).sort((a, b) => a.first - b.first);
    let highest = -1;
    this.reach = this.ranges.map((range) => {
      highest = Math.max(highest, range.last);
      return highest;
    });
    this.first = this.ranges[0]?.first ?? Infinity;
    this.last = highest;
  }

  static parse(text: string): CallSet {
    return new CallSet(parseRanges(text));
  }

  union(other: CallSet): CallSet {
    return new CallSet([...this.ranges, ...other.ranges]);
  }

  contains(call: Pick<Call, 'no' | 'signature'>): boolean {
    return this.find(call.no, call.signature, undefined);
  }

  /** Whether an item is this one number. */
  names(no: number): boolean {
    for (let i = this.lastStartingBy(no); i >= 0 && this.ranges[i]?.first === no; i--)
      if (this.ranges[i].last === no) return true;
    return false;
  }

  /** For frame numbers, and for calls whose traits the caller decides. An item with a frequency needs that trait. */
  containsNumber(no: number, traits?: Partial<Traits>): boolean {
    return this.find(no, undefined, traits);
  }

  /** The least number from `no` on that may be in the set, whatever its call is; Infinity when there is none. With `trait`, the call has no other. */
  nextPossible(no: number, trait?: keyof Traits): number {
    let next = Infinity;
    for (const { first, last, step, trait: needed } of this.ranges) {
      if (first >= next) break;
      if (trait !== undefined && needed !== undefined && needed !== trait) continue;
      const candidate = first + Math.max(0, Math.ceil((no - first) / step)) * step;
      if (candidate <= last) next = Math.min(next, candidate);
    }
    return next;
  }

  /** A number up to which the set holds every call from `no` on; below `no` when it knows of none. */
  endOfRun(no: number): number {
    if (no < this.first) return -1;
    const { last, step, trait } = this.ranges[this.lastStartingBy(no)];
    return step === 1 && trait === undefined ? last : -1;
  }

  private find(no: number, signature: Call['signature'] | undefined, traits: Partial<Traits> | undefined): boolean {
    if (no < this.first || no > this.last) return false;
    for (let i = this.lastStartingBy(no); i >= 0 && this.reach[i] >= no; i--) {
      const { first, last, step, trait } = this.ranges[i];
      if (no > last || (step > 1 && (no - first) % step !== 0)) continue;
      if (trait === undefined || (signature ? traitsOf(signature) : traits)?.[trait]) return true;
    }
    return false;
  }

  private lastStartingBy(no: number): number {
    let low = 0;
    let high = this.ranges.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.ranges[middle].first <= no) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
