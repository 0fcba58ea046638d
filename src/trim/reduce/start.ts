// Finds what the user wants kept in the source, and a first candidate that has it.
import { basename, join } from 'node:path';
import { CommandRenderer } from '../../drivers/renderers.js';
import { drawRangeAt } from '../../inspect/draw/range.js';
import { indexInQuestion, indexOfCall, openForQuestion } from '../../inspect/open-timeline.js';
import { historyJson, pixelHistory } from '../../inspect/pixel/history.js';
import type { SessionOptions } from '../../replay/session.js';
import { runNow } from '../../replay/timeline/job.js';
import { positionAt } from '../../replay/timeline/position.js';
import type { Timeline } from '../../replay/timeline/timeline.js';
import { UserError } from '../../support/errors.js';
import { CallSet } from '../../trace/call-set.js';
import { cutFormat, writeCalls } from '../../trace/cut.js';
import { openTrace } from '../../trace/open.js';
import { KeptCalls } from '../kept-calls.js';
import { verify } from '../pictures.js';
import { attempts, unsupportedWarnings, withSurvey } from '../trim.js';
import { type CandidateTrace, callsFor, readCandidate } from './candidate.js';
import { drawGoal } from './draw-goal.js';
import { driverGoal, findDriverFault } from './driver-goal.js';
import { chooseFinding, type FindingChoice, findingGoal } from './finding-goal.js';
import type { ReductionGoal } from './goal.js';
import { pixelGoal } from './pixel-goal.js';
import type { CandidatePlayer } from './player.js';
import type { ReductionSearch } from './search.js';
import { fileTestOf, testGoal } from './test-goal.js';

/** What to keep. */
export type ReductionTarget =
  | { readonly kind: 'pixel'; readonly x: number; readonly y: number; readonly call?: number }
  | { readonly kind: 'draw'; readonly call: number }
  | ({ readonly kind: 'finding' } & FindingChoice)
  | { readonly kind: 'driver'; readonly command: string; readonly call?: number; readonly timeout?: number }
  | { readonly kind: 'test'; readonly test: string | ((path: string) => boolean); readonly timeout?: number };

export interface StartContext {
  readonly input: string;
  readonly output: string;
  readonly options: SessionOptions;
  readonly player: CandidatePlayer;
  /** For temporary files. */
  readonly folder: string;
  readonly warnings: Set<string>;
  onProgress(share: number): void;
  searchFor(goal: ReductionGoal): ReductionSearch;
}

type Target<Kind> = ReductionTarget & { readonly kind: Kind };

/** Offers `takes` ever larger slices that end with a call, as `trim` would make them, until it takes one. */
function offerSlices(
  { input, options, player, warnings, onProgress }: StartContext,
  last: number,
  takes: (calls: CandidateTrace, drawsTheSame: () => boolean) => boolean,
): boolean {
  return withSurvey(input, { ...options, calls: CallSet.parse(`${last}`), onProgress }, (session, found) => {
    for (const warning of [...session.reader.warnings, ...unsupportedWarnings(found)]) warnings.add(warning);
    for (const attempt of attempts(found)) {
      // The calls for a driver's sake are added when a candidate is written.
      const kept = attempt.kept.map((count) => Math.min(count, 1));
      const source = new KeptCalls(session.calls, kept, found.gaps);
      const calls = readCandidate(source, () => kept[source.index] !== 0);
      if (takes(calls, () => verify(player.sourceOf(calls), kept, found.pictures, player.options, () => {}) !== null))
        return true;
    }
    return false;
  });
}

/** All of the source, up to a call. */
function readSource({ input, options, warnings }: StartContext, last = Infinity): CandidateTrace {
  const reader = openTrace(input, { limits: options.limits });
  let isPast = false;
  const next = (): ReturnType<typeof reader.next> => {
    const call = isPast ? null : reader.next();
    isPast = call?.no === last;
    return call;
  };
  try {
    const calls = readCandidate({ next });
    for (const warning of reader.warnings) warnings.add(warning);
    return calls;
  } finally {
    reader.close();
  }
}

function withTimeline<T>({ input, options }: StartContext, ask: (timeline: Timeline) => T): T {
  const timeline = openForQuestion(input, options);
  try {
    return ask(timeline);
  } finally {
    timeline.close();
  }
}

function startAtPixel(context: StartContext, { x, y, call }: Target<'pixel'>): ReductionSearch | null {
  const { input, player, onProgress } = context;
  const history = withTimeline(context, (timeline) => {
    const index = runNow(indexInQuestion(timeline, call), onProgress);
    return runNow(pixelHistory(timeline, positionAt(index), x, y));
  });
  if (!history) throw new UserError(`${input}: no context is current after that call, so it has no picture`);
  const search = context.searchFor(pixelGoal(player, historyJson(input, history)));
  return offerSlices(context, history.call, (calls) => search.start(calls)) ? search : null;
}

function startAtDraw(context: StartContext, { call }: Target<'draw'>): ReductionSearch | null {
  const draw = withTimeline(context, (timeline) => {
    const given = runNow(indexOfCall(timeline, call), context.onProgress);
    const { position, function: name } = runNow(drawRangeAt(timeline, positionAt(given)));
    const { draws } = timeline.index;
    if (draws.has(position.index)) return timeline.index.numberAt(position.index);
    const earlier = draws.at(draws.countBelow(given) - 1);
    const hint = earlier < 0 ? '' : `; the last draw before it is call ${timeline.index.numberAt(earlier)}`;
    throw new UserError(`${context.input}: call ${call} (${name}) draws nothing${hint}`);
  });
  let search = null as ReductionSearch | null;
  const takes = (calls: CandidateTrace, drawsTheSame: () => boolean): boolean => {
    if (!drawsTheSame()) return false;
    search = context.searchFor(drawGoal(context.player, calls, draw));
    return search.start(calls);
  };
  return offerSlices(context, draw, takes) ? search : null;
}

/** A slice may end within a glBegin run or a list. */
function withBracketsClosed(calls: CandidateTrace): CandidateTrace {
  const isOpen = (bracket: 'primitive' | 'compiles'): boolean =>
    calls.findLast(({ effects }) => effects[bracket] === 'begin' || effects[bracket] === 'end')?.effects[bracket] ===
    'begin';
  const closers = [...(isOpen('primitive') ? ['glEnd()'] : []), ...(isOpen('compiles') ? ['glEndList()'] : [])];
  return calls.concat(callsFor({ ...calls[calls.length - 1], origin: -1 }, ...closers));
}

function startAtFinding(context: StartContext, choice: FindingChoice): ReductionSearch | null {
  const { input, options, player, onProgress } = context;
  const finding = chooseFinding(input, choice, { ...options, progress: onProgress });
  const search = context.searchFor(findingGoal(player, finding, choice));
  // Some findings are made only by later calls, such as a push that is never popped.
  const hasStarted = offerSlices(context, finding.call, (calls) => search.start(withBracketsClosed(calls)));
  return hasStarted || search.start(readSource(context)) ? search : null;
}

function startAtDriver(context: StartContext, { command, call, timeout }: Target<'driver'>): ReductionSearch | null {
  const { input, options, player, folder } = context;
  const driver = new CommandRenderer(command, timeout);
  const last =
    call === undefined
      ? undefined
      : withTimeline(context, (timeline) => {
          const { position } = runNow(drawRangeAt(timeline, positionAt(runNow(indexOfCall(timeline, call)))));
          return timeline.index.numberAt(position.index);
        });
  const fault = findDriverFault(input, driver, folder, { ...options, last });
  const search = context.searchFor(driverGoal(player, driver, fault, folder));
  if (!fault.failure) return offerSlices(context, fault.call, (calls) => search.start(calls)) ? search : null;
  const calls = readSource(context, fault.call);
  const firstCurrent = calls.findIndex(({ effects }) => effects.window === 'makeCurrent');
  if (search.goal.holds?.(calls.slice(0, Math.max(0, firstCurrent) + 1), Infinity)) {
    const { how, stderr } = fault.failure;
    throw new UserError(`${command}: it ${how} even with nothing to draw${stderr && `: ${stderr.split('\n').at(-1)}`}`);
  }
  return search.start(calls) ? search : null;
}

function startAtTest(context: StartContext, target: Target<'test'>): ReductionSearch | null {
  const { input, output, options, player, folder } = context;
  const test = fileTestOf(target.test, target.timeout);
  const [path, format] = [join(folder, basename(output)), cutFormat(output)];
  const reader = openTrace(input, { limits: options.limits });
  try {
    writeCalls(reader, path, { format, choose: () => true, onProgress: context.onProgress });
  } finally {
    reader.close();
  }
  const failure = test(path, Infinity);
  if (failure) throw new UserError(`${input}: the test must pass on the whole trace, but it ${failure}`);
  const search = context.searchFor(testGoal(player, test, path, format));
  return search.start(readSource(context)) ? search : null;
}

/** The search has its first candidate. */
export function startSearch(context: StartContext, target: ReductionTarget): ReductionSearch {
  const search = startAt(context, target);
  if (search) return search;
  const reason = target.kind === 'test' || target.kind === 'driver' ? "; the command's result may vary" : '';
  throw new UserError(`${context.input}: what was to be kept does not come again in a copy of the trace${reason}`);
}

function startAt(context: StartContext, target: ReductionTarget): ReductionSearch | null {
  switch (target.kind) {
    case 'pixel':
      return startAtPixel(context, target);
    case 'draw':
      return startAtDraw(context, target);
    case 'finding':
      return startAtFinding(context, target);
    case 'driver':
      return startAtDriver(context, target);
    case 'test':
      return startAtTest(context, target);
  }
}
