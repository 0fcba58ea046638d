// Passes that cut a candidate by its recorded dependencies.
import { CallRanges, Graph } from '../graph.js';
import type { DrawFilter } from '../pixels.js';
import { Slicer } from '../slicer.js';
import { type CallSpan, type CandidateTrace, listsOf } from './candidate.js';
import type { ReductionSearch } from './search.js';

interface Slices {
  readonly frames: readonly CallSpan[];
  /** The wanted calls with all that they need. Earlier frames' drawing counts only with `reachesBack`. */
  of(wanted: readonly CallSpan[], reachesBack: boolean): CandidateTrace;
}

function withSlices(search: ReductionSearch, matters: DrawFilter | undefined, use: (slices: Slices) => void): void {
  if (!search.canReplay) return;
  const { current: calls, player, goal } = search;
  const graph = new Graph();
  const frames: CallSpan[] = [];
  const endFrame = (last: number): number => frames.push([(frames.at(-1)?.[1] ?? -1) + 1, last]);
  try {
    player.withSession(calls, (session) => {
      const slicer = new Slicer(session, graph, matters);
      slicer.driver.run([
        {
          beforeCall: (call) => slicer.beforeCall(call, false),
          frameEnd: ({ view, call }) => {
            slicer.needPicture(() => view);
            endFrame(call);
          },
          afterCall: (call) => {
            const isLast = call.no === calls.length - 1 && frames.at(-1)?.[1] !== call.no;
            if (isLast && goal.needsPicture) slicer.needPicture(() => slicer.replayer.view());
            if (isLast) endFrame(call.no);
            slicer.afterCall(call);
          },
        },
      ]);
    });
    const of = (spans: readonly CallSpan[], reachesBack: boolean): CandidateTrace => {
      const wanted = new CallRanges();
      for (const [first, last] of spans) wanted.add(last, last - first + 1);
      const { kept } = graph.select(calls.length, () => reachesBack, wanted);
      return calls.filter((_, place) => kept[place] > 0);
    };
    use({ frames, of });
  } finally {
    graph.dispose();
  }
}

/** Without an anchor, whatever draws or shows may be what the goal needs. */
function wantedBy({ current, goal: { anchor, needsPicture } }: ReductionSearch): CallSpan[] {
  const isListed = new Uint8Array(current.length);
  for (const [first, last] of listsOf(current)) isListed.fill(1, first, last + 1);
  return current.flatMap(({ effects, origin }, place): CallSpan[] => {
    const isOutput = !isListed[place] && (effects.draws !== null || effects.endsFrame);
    const isLast = place === current.length - 1;
    const isWanted = anchor === undefined ? isOutput || isLast : needsPicture ? isLast : origin === anchor;
    return isWanted ? [[place, place]] : [];
  });
}

/** Keeps what the goal's calls depend on: first as the goal narrows it, and then all of it. */
export function slice(search: ReductionSearch): void {
  const wanted = wantedBy(search);
  let isDone = false;
  for (const matters of new Set([search.goal.matters, undefined])) {
    if (isDone) return;
    withSlices(search, matters, (slices) => {
      const [near, far] = [slices.of(wanted, false), slices.of(wanted, true)];
      const { length } = search.current;
      isDone = near.length === length || search.attempt(near) || (far.length > near.length && search.attempt(far));
    });
  }
}

/** Drops frames, and keeps what the others need of them. */
export function dropFrames(search: ReductionSearch): void {
  if (search.current.filter(({ effects }) => effects.endsFrame || effects.flushes).length < 2) return;
  withSlices(search, undefined, ({ frames, of }) => {
    const last = search.goal.anchor === undefined ? [] : frames.slice(-1);
    search.minimize(frames.slice(0, frames.length - last.length), (kept) => of([...kept, ...last], false));
  });
}
