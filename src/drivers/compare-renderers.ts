// Runs two renderers side by side on one trace.
import { join } from 'node:path';
import type { Pair } from '../support/pair.js';
import { withWorkFolder } from '../support/work-folder.js';
import { type Disagreement, disagreementOf } from './disagreement.js';
import { type DriverFailure, OwnRenderer, type SnapshotRequest, type TraceRenderer } from './renderers.js';
import type { DriverSnapshot } from './snapshot-stream.js';
import { type StageOptions, stageTrace } from './staged-trace.js';

export interface PairedRun {
  /** The last call that both have a picture of, or -1. */
  readonly reached: number;
  readonly failure: DriverFailure | null;
  /** The first call after `reached` that only one has a picture of, and the other's name. */
  readonly lacking: { readonly call: number; readonly name: string } | null;
}

/** `visit` gets each call that both have a picture of, and ends the runs by returning true. */
export function runPaired(
  renderers: Pair<TraceRenderer>,
  request: SnapshotRequest,
  visit: (snapshots: Pair<DriverSnapshot>) => boolean | undefined,
): PairedRun {
  const runs = { a: renderers.a.snapshots(request), b: renderers.b.snapshots(request) };
  let reached = -1;
  try {
    let [b, a] = [runs.b.next(), runs.a.next()];
    let lacking: PairedRun['lacking'] = null;
    while (!a.done && !b.done) {
      const order = a.value.call - b.value.call;
      if (order === 0) {
        [reached, lacking] = [a.value.call, null];
        if (visit({ a: a.value, b: b.value })) return { reached, failure: null, lacking };
      } else if (order < 0) lacking ??= { call: a.value.call, name: renderers.b.name };
      if (order >= 0) b = runs.b.next();
      if (order <= 0) a = runs.a.next();
    }
    if (!a.done) lacking ??= { call: a.value.call, name: renderers.b.name };
    else if (!b.done) lacking ??= { call: b.value.call, name: renderers.a.name };
    return { reached, failure: (b.done ? b.value : null) ?? (a.done ? a.value : null), lacking };
  } finally {
    runs.a.return(null);
    runs.b.return(null);
  }
}

export interface CallComparison {
  /** Null without two pictures. */
  readonly disagreement: Disagreement | null;
  readonly failure: DriverFailure | null;
}

/** Holds a driver's picture after one call of any trace against ours. The call may not lie within a glBegin run. */
export function compareAtCall(
  path: string,
  call: number,
  driver: TraceRenderer,
  options: StageOptions = {},
): CallComparison {
  return withWorkFolder((folder) => {
    const staged = stageTrace(path, join(folder, 'staged.trace'), { ...options, last: call });
    const request = { path: staged.path, calls: [staged.origins.length - 1] };
    let disagreement: Disagreement | null = null;
    const { failure } = runPaired({ a: new OwnRenderer(options), b: driver }, request, ({ a, b }) => {
      if (a.color && b.color) disagreement = disagreementOf(a.color, b.color);
      return false;
    });
    return { disagreement, failure };
  });
}
