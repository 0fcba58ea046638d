import type { Call, CallRecord, FunctionSignature, Value } from '../trace/call.js';

/** A call under its index in place of its number, which may have gaps and need not rise. */
export class IndexedCall implements Call {
  no = -1;
  call!: Call;

  get thread(): number {
    return this.call.thread;
  }

  get signature(): FunctionSignature {
    return this.call.signature;
  }

  get fake(): boolean {
    return this.call.fake;
  }

  get incomplete(): boolean {
    return this.call.incomplete;
  }

  get numbers(): Float64Array {
    return this.call.numbers;
  }

  kindOf(position: number): Value['kind'] | 'missing' {
    return this.call.kindOf(position);
  }

  readArray(position: number, out: Float64Array): number {
    return this.call.readArray(position, out);
  }

  blob(position: number): Uint8Array | null {
    return this.call.blob(position);
  }

  value(position: number): Value | undefined {
    return this.call.value(position);
  }

  result(): Value | undefined {
    return this.call.result();
  }

  toRecord(): CallRecord {
    return { ...this.call.toRecord(), no: this.no };
  }
}
