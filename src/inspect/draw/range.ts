// Which draw a position means.

import type { RenderState } from '../../raster/render-state.js';
import type { Vertices } from '../../raster/vertices.js';
import { effectsOf } from '../../replay/binding.js';
import type { Job } from '../../replay/timeline/job.js';
import { type Position, positionAt } from '../../replay/timeline/position.js';
import type { ListedCall, Timeline } from '../../replay/timeline/timeline.js';
import type { Context } from '../../state/index.js';

export interface DrawRange {
  /** The call that draws. */
  readonly position: Position;
  readonly function: string;
  /** The index of its glBegin in the trace, or else its own. */
  readonly first: number;
}

const is = ({ name }: ListedCall, bound: 'begin' | 'end'): boolean => effectsOf(name).primitive === bound;

/** Any call from a glBegin to its glEnd stands for the glEnd. */
export function* drawRangeAt(timeline: Timeline, position: Position): Job<DrawRange> {
  const { index } = timeline;
  yield* timeline.indexUntil(() => !index.isInOpenRun(position.index));
  const run = index.runAt(position.index);
  if (run || position.path.length === 0) {
    const { first, last } = run ?? { first: position.index, last: position.index };
    return { position: positionAt(last), function: index.nameAt(last), first };
  }
  const siblings = yield* timeline.listedCalls(positionAt(position.index, position.path.slice(0, -1)));
  const later = siblings.slice(position.path.at(-1));
  const bound = later.find((each, i) => is(each, 'end') || (is(each, 'begin') && i > 0));
  const call = bound && is(bound, 'end') ? bound : later[0];
  return { position: call?.position ?? position, function: call?.name ?? '', first: position.index };
}

/** Runs the call at a position on the probe, and visits each of its draws. A display list or a multi-draw call can have many. */
export function* forEachDraw(
  { probe }: Timeline,
  position: Position,
  visit: (gl: Context, state: RenderState, vertices: Vertices) => void,
): Job<void> {
  yield* probe.replay(position, {
    // Hearing the listed calls keeps a list's draws from being joined.
    listedCall: () => {},
    draw: (gl, state, vertices) => {
      if (probe.isWithin(position)) visit(gl, state, vertices);
    },
  });
}
