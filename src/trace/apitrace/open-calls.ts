import { checkLimit, type Limits } from '../../support/limits.js';
import type { CallRecord, FunctionSignature } from '../call.js';
import { StreamCursor } from './cursor.js';
import type { Signatures } from './signatures.js';
import { StreamCall } from './stream-call.js';

/** A call that was entered and has not returned. It never changes, so bookmarks share it. */
export interface OpenCall {
  readonly no: number;
  readonly signature: FunctionSignature;
  /** A copy of its enter event, which is far smaller than its values. */
  readonly event: StreamCursor;
}

/** The calls whose leave event did not follow at once, as happens with threads and after a crash. */
export class OpenCalls {
  /** In the order in which they were entered. */
  private calls = new Map<number, OpenCall>();
  private bytes = 0;

  constructor(
    private readonly signatures: Signatures,
    private readonly limits: Limits,
  ) {}

  /** Keeps the call whose enter event runs from `start` to the cursor. */
  add({ no, signature, cursor }: StreamCall, start: number): void {
    checkLimit(this.limits, 'openCalls', this.calls.size + 1);
    if (this.calls.size > 0) checkLimit(this.limits, 'blobSize', this.bytes + cursor.position - start);
    this.keep({ no, signature, event: StreamCursor.copyOf(cursor, start) });
  }

  get(no: number): OpenCall | undefined {
    return this.calls.get(no);
  }

  oldest(): OpenCall | undefined {
    return this.calls.values().next().value;
  }

  /** Removes a call, and returns it with what its leave event added. With no such event it is incomplete. */
  finish(call: OpenCall, left: CallRecord | undefined): CallRecord {
    this.drop(call);
    const parser = new StreamCall(call.event, this.signatures, this.limits);
    call.event.position = 1;
    parser.readEnter();
    const entered = { ...parser.toRecord(), no: call.no };
    if (!left) return { ...entered, incomplete: true };
    return {
      ...entered,
      args: entered.args.map((value, position) => left.args[position] ?? value),
      result: left.result ?? entered.result,
      fake: left.fake || entered.fake,
      backtrace: left.backtrace ?? entered.backtrace,
    };
  }

  drop(call: OpenCall): void {
    this.calls.delete(call.no);
    this.bytes -= call.event.end;
  }

  save(): readonly OpenCall[] {
    return [...this.calls.values()];
  }

  restore(calls: readonly OpenCall[]): void {
    this.calls = new Map();
    this.bytes = 0;
    for (const call of calls) this.keep(call);
  }

  private keep(call: OpenCall): void {
    this.calls.set(call.no, call);
    this.bytes += call.event.end;
  }
}
