// Keeps a real driver's disagreement with our picture, or its crash or hang.

import { join } from 'node:path';
import { type CallComparison, compareAtCall, runPaired } from '../../drivers/compare-renderers.js';
import { DEFAULT_SLACK } from '../../drivers/defaults.js';
import { type Disagreement, disagreementOf } from '../../drivers/disagreement.js';
import {
  CommandRenderer,
  type DriverFailure,
  OwnRenderer,
  optionsForStaged,
  secondsAfterHang,
} from '../../drivers/renderers.js';
import { stageTrace } from '../../drivers/staged-trace.js';
import { hearing } from '../../replay/listener.js';
import { Session, type SessionOptions } from '../../replay/session.js';
import { UserError } from '../../support/errors.js';
import { countOf } from '../../support/wording.js';
import type { CandidateTrace } from './candidate.js';
import type { ReductionGoal } from './goal.js';
import type { CandidatePlayer } from './player.js';

/** So many of the wrong pixels stay wrong, if there are that many, so that the result plainly shows the fault. */
const ENOUGH_PIXELS = 4 * DEFAULT_SLACK.pixels;

export interface DriverFault {
  /** The call whose picture is wrong, or by which the driver has failed. */
  readonly call: number;
  readonly disagreement: Disagreement | null;
  readonly failure: DriverFailure | null;
  /** The time-out for a candidate. */
  readonly seconds: number;
}

/** The ends of the frames, and the last draw if no frame ends after it. */
function callsWithPictures(path: string, options: SessionOptions): number[] {
  const session = new Session(path, optionsForStaged(options));
  const { driver, replayer } = session;
  const calls: number[] = [];
  let lastDraw = -1;
  const drawn = (): void => {
    lastDraw = replayer.callNo;
  };
  try {
    driver.skipping = true;
    const frameEnd = ({ call }: { call: number }): number => calls.push(call);
    driver.run([{ frameEnd, skippedDraw: drawn, clear: drawn, pixels: drawn, blit: drawn, nextHeard: hearing() }]);
  } finally {
    session.close();
  }
  return lastDraw > (calls.at(-1) ?? -1) ? [...calls, lastDraw] : calls;
}

/** At `last`, or else in the first frame that has one. */
export function findDriverFault(
  path: string,
  driver: CommandRenderer,
  folder: string,
  options: SessionOptions & { readonly last?: number },
): DriverFault {
  const { path: staged, origins } = stageTrace(path, join(folder, 'whole.trace'), options);
  const calls = options.last === undefined ? callsWithPictures(staged, options) : [origins.length - 1];
  if (calls.length === 0) throw new UserError(`${path}: the trace draws nothing`);
  let disagreement = null as Disagreement | null;
  const renderers = { a: new OwnRenderer(options), b: driver };
  const { reached, failure } = runPaired(renderers, { path: staged, calls }, ({ a, b }) => {
    disagreement = a.color && b.color ? disagreementOf(a.color, b.color) : null;
    return Boolean(disagreement?.count);
  });
  const { seconds, longestRun } = driver;
  if (disagreement?.count) return { call: origins.at(reached), disagreement, failure: null, seconds };
  const next = calls.find((call) => call > reached) ?? origins.length - 1;
  // A candidate gives only its last picture. With `last`, so did this run, which then says nothing of how long that takes.
  const shortens = failure?.kind === 'hang' && options.last === undefined;
  if (failure)
    return {
      call: origins.at(next),
      disagreement: null,
      failure,
      seconds: shortens ? secondsAfterHang(seconds, longestRun) : seconds,
    };
  if (reached < 0) throw new UserError(`${driver.name}: it gave no picture; it must take glretrace's options`);
  const where = options.last === undefined ? `in ${countOf(calls.length, 'picture')}` : `at call ${options.last}`;
  throw new UserError(`${path}: the driver agrees with glrewind ${where}, so there is nothing to keep`);
}

/** The same pixels must be wrong, or the search would drift to any other difference. */
function isStillWrong(first: Disagreement, found: Disagreement | null): boolean {
  if (found?.width !== first.width || found.height !== first.height) return false;
  let shared = 0;
  for (let at = 0; at < first.wrong.length; at++) shared += first.wrong[at] & found.wrong[at];
  return shared >= Math.min(first.count / 2, ENOUGH_PIXELS);
}

/** Two hangs are alike whatever their time-outs were. */
const isSameFailure = (a: DriverFailure | null, b: DriverFailure | null): boolean =>
  a?.kind === b?.kind && (a?.kind === 'hang' || a?.how === b?.how);

export function driverGoal(
  player: CandidatePlayer,
  { name }: CommandRenderer,
  { call, disagreement, failure, seconds }: DriverFault,
  folder: string,
): ReductionGoal {
  const path = join(folder, 'candidate.trace');
  const compare = (calls: CandidateTrace, secondsLeft: number): CallComparison => {
    const written = player.withResizeCalls(calls);
    player.write(written, path, 'trace');
    // A run that is cut short for lack of time must not pass for a hang.
    const limit = failure?.kind === 'hang' ? seconds : Math.min(seconds, secondsLeft);
    return compareAtCall(path, written.length - 1, new CommandRenderer(name, limit), player.options);
  };
  if (disagreement)
    return {
      description: `the driver's disagreement at call ${call}, of ${countOf(disagreement.count, 'pixel')}`,
      anchor: call,
      needsPicture: true,
      isCostly: true,
      holds: (calls, secondsLeft) => isStillWrong(disagreement, compare(calls, secondsLeft).disagreement),
    };
  return {
    description: `the driver's ${failure?.kind}: it ${failure?.how}`,
    needsPicture: false,
    isCostly: true,
    holds: (calls, secondsLeft) => isSameFailure(compare(calls, secondsLeft).failure, failure),
  };
}
