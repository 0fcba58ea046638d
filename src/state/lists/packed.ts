// The long runs of vertex calls in a large list, at a byte for each call and four for each number.
import { type EntryPoint, findEntry } from '../entry.js';
import { RunAction, runActionOf } from '../runs/layout.js';
import { CALL_HEAD, type DisplayList, type ListPart, nextCall, type PackedCalls } from './list.js';

const FEWEST_PACKED_CALLS = 1024;
export const MOST_PACKED_CALLS = 1 << 15;
export const MOST_KINDS = 256;

export const isPacked = (part: ListPart): part is PackedCalls => !(part instanceof Float64Array);

function partBytes(part: ListPart): number {
  return isPacked(part) ? part.kindOfCall.byteLength + part.numbers.byteLength : part.byteLength;
}

/** Collects the parts of a list, from one stretch of its code after another. */
export class ListPacker {
  bytes = 0;
  /** Whether the last glBegin or glEnd so far is a glEnd. */
  endsPrimitives = false;
  private readonly parts: ListPart[] = [];
  private readonly kindOfCall = new Uint8Array(MOST_PACKED_CALLS);
  private readonly numbers = new Float64Array(4 * MOST_PACKED_CALLS);
  /** The run that `scan` has found. */
  private kinds: number[] = [];
  private calls = 0;
  private numberCount = 0;
  private areFloats = true;

  /** `entries` are those of the list's names. */
  add(code: Float64Array, entries: readonly EntryPoint[]): void {
    const actions = Uint8Array.from(entries, runActionOf);
    const sizes = Uint8Array.from(entries, (entry) => nextCall(entry, 0));
    let plain = 0;
    for (let at = 0; at < code.length; ) {
      const end = this.scan(code, at, actions, sizes);
      if (this.calls >= FEWEST_PACKED_CALLS) {
        if (at > plain) this.push(code.slice(plain, at));
        this.push(this.packed(code[at + 1]));
        plain = end;
      }
      at = end > at ? end : at + sizes[code[at]];
    }
    if (plain < code.length) this.push(code.slice(plain));
  }

  /** Joins neighbours that are not packed, so that no batch is cut in two. */
  finish(): ListPart[] {
    const joined: ListPart[] = [];
    let plain: Float64Array[] = [];
    const join = (): void => {
      if (plain.length === 0) return;
      const code = new Float64Array(plain.reduce((sum, { length }) => sum + length, 0));
      for (let i = 0, at = 0; i < plain.length; at += plain[i++].length) code.set(plain[i], at);
      joined.push(code);
      plain = [];
    };
    for (const part of this.parts) {
      if (isPacked(part)) {
        join();
        joined.push(part);
      } else plain.push(part);
    }
    join();
    return joined;
  }

  private push(part: ListPart): void {
    this.parts.push(part);
    this.bytes += partBytes(part);
  }

  private packed(firstNo: number): PackedCalls {
    const numbers = this.numbers.subarray(0, this.numberCount);
    return {
      firstNo,
      kinds: this.kinds,
      kindOfCall: this.kindOfCall.slice(0, this.calls),
      numbers: this.areFloats ? new Float32Array(numbers) : numbers.slice(),
    };
  }

  /** Takes the vertex calls with consecutive numbers from `start` on, and returns where they end. */
  private scan(code: Float64Array, start: number, actions: Uint8Array, sizes: Uint8Array): number {
    const { kindOfCall, numbers } = this;
    const kinds: number[] = [];
    const firstNo = code[start + 1];
    let areFloats = true;
    let calls = 0;
    let count = 0;
    let at = start;
    for (; at < code.length && calls < MOST_PACKED_CALLS; calls++) {
      const name = code[at] | 0;
      const operand = code[at + 2];
      const action = actions[name];
      if (action === RunAction.None || code[at + 1] !== firstNo + calls) break;
      let kind = 0;
      while (kind < kinds.length && (kinds[kind] !== name || kinds[kind + 1] !== operand)) kind += 2;
      if (kind === 2 * MOST_KINDS) break;
      if (kind === kinds.length) kinds.push(name, operand);
      if (action !== RunAction.SetAttribute) this.endsPrimitives = action === RunAction.End;
      kindOfCall[calls] = kind >> 1;
      const next = at + sizes[name];
      for (at += CALL_HEAD; at < next; at++) {
        const number = code[at];
        numbers[count++] = number;
        if (Math.fround(number) !== number) areFloats = false;
      }
    }
    this.kinds = kinds;
    this.calls = calls;
    this.numberCount = count;
    this.areFloats = areFloats;
    return at;
  }
}

/** A list that holds the calls of one part, in its `code`. */
export function sectionOf(list: DisplayList, part: ListPart): DisplayList {
  if (!isPacked(part)) return { ...list, code: part, packed: undefined };
  const { firstNo, kinds, kindOfCall, numbers } = part;
  const sizes = list.names.map((name) => nextCall(findEntry(name) as EntryPoint, 0));
  const code = new Float64Array(CALL_HEAD * kindOfCall.length + numbers.length);
  for (let call = 0, at = 0, from = 0; call < kindOfCall.length; call++) {
    const kind = 2 * kindOfCall[call];
    const next = at + sizes[kinds[kind]];
    code[at++] = kinds[kind];
    code[at++] = firstNo + call;
    code[at++] = kinds[kind + 1];
    while (at < next) code[at++] = numbers[from++];
  }
  return sectionOf(list, code);
}

/** Lists that are not packed, and together hold the calls of `list`. */
export function* sectionsOf(list: DisplayList): Generator<DisplayList> {
  if (!list.packed) yield list;
  else for (const part of list.packed.parts) yield sectionOf(list, part);
}
