// The calls of a run, one by one, for a listener that keeps something of each.
import type { FunctionSignature } from '../../trace/call.js';

/** A call is the place of its signature, its mode or texture unit where it has one, and four more numbers. */
export const RUN_CALL_NUMBERS = 6;
/** A listener that asks for a run's calls must keep runs to this length. */
export const MOST_DESCRIBED = 1024;

/** Valid until the next call or run. */
export interface RunCalls {
  readonly firstNo: number;
  readonly count: number;
  readonly signatures: readonly FunctionSignature[];
  readonly numbers: Float64Array;
}
