// The events of a replay, and how several listeners are combined into one.
import type { Surface } from '../raster/surface.js';
import type { Answer, Context, EntryPoint, Observer } from '../state/index.js';
import type { Call } from '../trace/call.js';
import type { View } from './picture.js';
import type { RunCalls } from './runs/run-calls.js';

export interface Frame {
  /** From 0. */
  readonly index: number;
  /** The number of the call that ends it. */
  readonly call: number;
  /** Null where the call names no window, and no context is current. */
  readonly view: View | null;
}

// biome-ignore lint/suspicious/noConfusingVoidType: most listeners return nothing
type Verdict = boolean | undefined | void;

/** Every context's events, and the replay's own. A `Call` is reused, so a listener may not keep it. */
export interface ReplayListener extends Observer {
  /** The call's thread and context are already current. Returning true leaves the call out. */
  beforeCall?(call: Call): Verdict;
  /** Returning true stops the run. */
  afterCall?(call: Call): Verdict;
  /**
   * Lets runs of vertex calls, glBegin and glEnd go by `beforeCall` and `afterCall`. Gives the first number from `no` on that
   * those must hear all the same. Without it they hear every call.
   */
  nextHeard?(no: number): number;
  /** In the place of those two, after a run of `count` calls that ends with the running one. It has at most one draw, which may stand for several glEnd calls. */
  afterRun?(count: number): Verdict;
  /** Before `afterRun`, for a listener that keeps something of each call. */
  runCalls?(calls: RunCalls): void;
  /** Under edits, before each call that really runs. With this set, edits are undone by calls, so that it hears a whole trace. */
  executed?(call: Call): void;
  /** Every few thousand calls, for showing progress. */
  tick?(): void;
  /** Before the swap. */
  frameEnd?(frame: Frame): void;
  /** After the last call, and the last frame. */
  traceEnd?(): void;
  /** After a query that raised no error. */
  answer?(call: Call, entry: EntryPoint, answer: Answer): void;
  /** Without a context, the warning is the replayer's own. */
  warning?(gl: Context | null, kind: string, reason: string): void;
  /** After the window system has put saved pixels back into the buffers in `mask`, of glClear's bits. */
  restored?(surface: Surface, mask: number): void;
  unsupported?(call: Call): void;
  /** A remark on the whole trace. Each comes once, also across a restore. */
  note?(text: string): void;
}

/** Every combined listener has this one shape, which keeps the tests for an event fast. */
const NO_HANDLERS: Record<keyof ReplayListener, undefined> = {
  error: undefined,
  warning: undefined,
  draw: undefined,
  skippedDraw: undefined,
  pixels: undefined,
  clear: undefined,
  blit: undefined,
  unpack: undefined,
  write: undefined,
  access: undefined,
  list: undefined,
  listCall: undefined,
  beforeCall: undefined,
  afterCall: undefined,
  nextHeard: undefined,
  afterRun: undefined,
  runCalls: undefined,
  executed: undefined,
  tick: undefined,
  frameEnd: undefined,
  traceEnd: undefined,
  answer: undefined,
  restored: undefined,
  unsupported: undefined,
  note: undefined,
};

type Handler = (a: unknown, b: unknown, c: unknown, d: unknown) => unknown;

function inTurn(first: Handler, second: Handler): Handler {
  return (a, b, c, d) => {
    const verdict = first(a, b, c, d);
    return second(a, b, c, d) === true || verdict === true;
  };
}

const hearsNoRun = (): number => Infinity;

/** A `nextHeard` for a listener that needs no vertex call, or only the one with this number. */
export function hearing(wanted?: number): (no: number) => number {
  return wanted === undefined ? hearsNoRun : (no) => (no <= wanted ? wanted : Infinity);
}

/** Undefined where a listener needs each call. */
function combineNextHeard(listeners: readonly ReplayListener[]): ReplayListener['nextHeard'] {
  let combined: (no: number) => number = hearsNoRun;
  for (const listener of listeners) {
    const own = listener.nextHeard?.bind(listener);
    const earlier = combined;
    if (listener.nextHeard === hearsNoRun) continue;
    if (own) combined = earlier === hearsNoRun ? own : (no) => Math.min(earlier(no), own(no));
    else if (listener.beforeCall || listener.afterCall) return undefined;
  }
  return combined;
}

/** Each event goes to the listeners in order, and gives true if any of them does. One that nobody hears stays undefined. */
export function combineListeners(listeners: readonly ReplayListener[]): ReplayListener {
  const combined: Record<string, Handler | undefined> = { ...NO_HANDLERS };
  for (const event in combined) {
    for (const listener of listeners) {
      const handler = (listener as Record<string, Handler | undefined>)[event]?.bind(listener);
      const earlier = combined[event];
      if (handler) combined[event] = earlier ? inTurn(earlier, handler) : handler;
    }
  }
  return Object.assign(combined, { nextHeard: combineNextHeard(listeners) });
}
