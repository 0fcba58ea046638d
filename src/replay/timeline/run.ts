// Looks for the next breakpoint in either direction.
import { type Breakpoint, functionMatcher, Watch } from './breakpoints.js';
import type { Job } from './job.js';
import { type Direction, type Position, positionAt } from './position.js';
import type { Timeline } from './timeline.js';
import type { CallRange } from './trace-index.js';

export interface Hit {
  readonly index: number;
  readonly breakpoint: Breakpoint;
}

/** The most calls that are looked up in the index between two yields. */
const LOOKUPS_PER_SLICE = 1 << 20;

function lookUp({ index }: Timeline, breakpoint: Breakpoint, { first, last }: CallRange, direction: Direction): number {
  const [from, to] = direction > 0 ? [first, last] : [last, first];
  if (breakpoint.kind === 'function') {
    const wanted = functionMatcher(breakpoint.pattern);
    const own = index.findFunction(wanted, from, to, direction);
    const listed = index.listed.find(wanted, from, own < 0 ? to : own, direction);
    return listed < 0 ? own : listed;
  }
  if (breakpoint.kind === 'state' || breakpoint.kind === 'pixel') return -1;
  const found = (breakpoint.kind === 'error' ? index.errors : index.warnings).next(from - direction, direction);
  return found >= first && found <= last ? found : -1;
}

/** Backwards, the whole span runs and its last change counts. */
function* watchSpan(
  timeline: Timeline,
  watches: readonly Watch[],
  span: CallRange,
  direction: Direction,
): Job<Hit | null> {
  const { probe } = timeline;
  let hit: Hit | null = null;
  yield* probe.reach(span.first - 1);
  for (const watch of watches) watch.start(probe.replayer);
  yield* probe.play(positionAt(span.last), {
    afterCall: () => {
      for (const watch of watches) {
        if (watch.changedBy(probe.replayer)) hit = { index: probe.index, breakpoint: watch.breakpoint };
      }
      return hit !== null && direction > 0;
    },
  });
  return hit;
}

function* withShare<T>(job: Job<T>, share: number): Job<T> {
  for (let step = job.next(); ; step = job.next()) {
    if (step.done) return step.value;
    yield share;
  }
}

export function* findBreakpoint(
  timeline: Timeline,
  start: Position,
  direction: Direction,
  breakpoints: readonly Breakpoint[],
): Job<Hit | null> {
  const { index, checkpoints } = timeline;
  const watches = breakpoints.flatMap((each) =>
    each.kind === 'state' || each.kind === 'pixel' ? new Watch(each) : [],
  );
  // From inside a list, the end of its glCallList still lies ahead.
  let next = start.index + (direction > 0 && start.path.length > 0 ? 0 : direction);
  while (next >= 0) {
    yield* timeline.indexTo(next);
    if (next >= index.length) return null;
    const earliest = Math.max(
      next - LOOKUPS_PER_SLICE,
      watches.length > 0 ? checkpoints.before(next - 1).index + 1 : 0,
    );
    let span: CallRange =
      direction > 0
        ? { first: next, last: Math.min(next + LOOKUPS_PER_SLICE, index.length - 1) }
        : { first: earliest, last: next };
    let hit = null as Hit | null;
    for (const breakpoint of breakpoints) {
      const found = lookUp(timeline, breakpoint, span, direction);
      if (found < 0 || found === hit?.index) continue;
      hit = { index: found, breakpoint };
      span = direction > 0 ? { ...span, last: found } : { ...span, first: found };
    }
    const share = direction > 0 ? (timeline.progress * next) / index.length : 1 - next / (start.index + 1);
    if (watches.length > 0) hit = (yield* withShare(watchSpan(timeline, watches, span, direction), share)) ?? hit;
    if (hit) return hit;
    next = direction > 0 ? span.last + 1 : span.first - 1;
    yield share;
  }
  return null;
}
