import type { NameUse } from '../state/effects.js';
import type { Call } from '../trace/call.js';
import { numberOf } from '../trace/record-call.js';

/** The names that a call gives for its declared use. Of a range, only the first. */
export function namesIn(call: Call, { position }: NameUse): number[] {
  const value = position < 0 ? call.result() : call.value(position);
  return value?.kind === 'array'
    ? value.elements.map(numberOf)
    : [position < 0 ? numberOf(value) : call.numbers[position]];
}
