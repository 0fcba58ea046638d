// Puts the pixel cursor on the current draw.
import { measureDraw } from '../inspect/draw/measure.js';
import type { Job } from '../replay/timeline/job.js';
import type { Point } from '../support/geometry.js';
import type { OpenTrace } from './open-trace.js';
import type { DebuggerState } from './state.js';

/** The covered pixel nearest to the middle of them all. */
function middleOf(mask: Uint8Array, width: number): Point | null {
  const eachCovered = (visit: (x: number, y: number) => void): void => {
    for (let at = 0; at < mask.length; at++) if (mask[at]) visit(at % width, Math.floor(at / width));
  };
  const sum = { x: 0, y: 0, count: 0 };
  eachCovered((x, y) => {
    sum.x += x;
    sum.y += y;
    sum.count++;
  });
  let best: Point | null = null;
  let least = Infinity;
  eachCovered((x, y) => {
    const distance = Math.abs(x - sum.x / sum.count) + Math.abs(y - sum.y / sum.count);
    if (distance < least) [best, least] = [{ x, y }, distance];
  });
  return best;
}

/** Null where the cursor's call is no draw, or covers nothing. */
export function* pixelOfDraw({ atDraw, timeline, position }: OpenTrace): Job<Point | null> {
  const coverage = atDraw ? (yield* measureDraw(timeline, position)).coverage : null;
  return coverage && middleOf(coverage.mask, coverage.width);
}

export function* focusDraw(state: DebuggerState): Job<void> {
  const { trace } = state;
  if (!trace.atDraw) return state.hint('This call is no draw: d finds the next one.');
  const pixel = yield* pixelOfDraw(trace);
  if (!pixel) return state.hint('This draw covers no pixel.');
  state.centreOn(pixel);
  state.reveal('pixel');
}
