import type { Call, CallRecord, FunctionSignature, Value } from './call.js';
import { lacksData } from './missing-data.js';

export const MIN_NUMBERS = 16;

/** A value with two forms counts as its form for replay. */
export function forReplay(value: Value | undefined): Value | undefined {
  return value?.kind === 'twoForms' ? forReplay(value.forReplay) : value;
}

/** A value as a number: 0 where it is missing, null or not numeric. */
export function numberOf(given: Value | undefined): number {
  const value = forReplay(given);
  switch (value?.kind) {
    case 'bool':
    case 'int':
    case 'float':
    case 'double':
    case 'enum':
    case 'bitmask':
      return Number(value.value);
    case 'pointer':
      return Number(value.address);
    default:
      return 0;
  }
}

/** Shows a `CallRecord` as a `Call`. `load` points it at another record. */
export class RecordCall implements Call {
  no = 0;
  thread = 0;
  signature: FunctionSignature;
  fake = false;
  incomplete = false;
  afterGap = false;
  lacksData = false;
  numbers = new Float64Array(MIN_NUMBERS);

  constructor(private record: CallRecord) {
    this.signature = record.signature;
    this.load(record);
  }

  load(record: CallRecord): this {
    this.record = record;
    this.no = record.no;
    this.thread = record.thread;
    this.signature = record.signature;
    this.fake = record.fake;
    this.incomplete = record.incomplete;
    this.afterGap = record.afterGap === true;
    const { args } = record;
    this.lacksData = args.some(lacksData);
    if (args.length > this.numbers.length) this.numbers = new Float64Array(args.length);
    for (let i = 0; i < this.numbers.length; i++) this.numbers[i] = i < args.length ? numberOf(args[i]) : 0;
    return this;
  }

  kindOf(position: number): Value['kind'] | 'missing' {
    return forReplay(this.record.args[position])?.kind ?? 'missing';
  }

  readArray(position: number, out: Float64Array): number {
    const value = forReplay(this.record.args[position]);
    if (value?.kind !== 'array') return -1;
    const count = Math.min(out.length, value.elements.length);
    for (let i = 0; i < count; i++) out[i] = numberOf(value.elements[i]);
    return value.elements.length;
  }

  blob(position: number): Uint8Array | null {
    const value = forReplay(this.record.args[position]);
    return value?.kind === 'blob' ? value.bytes : null;
  }

  value(position: number): Value | undefined {
    return this.record.args[position];
  }

  result(): Value | undefined {
    return this.record.result;
  }

  toRecord(): CallRecord {
    return this.record;
  }
}
