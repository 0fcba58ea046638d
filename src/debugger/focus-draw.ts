// Puts the pixel cursor on the current draw.

import { measureDraw } from '../inspect/draw/measure.js';
import type { Job } from '../replay/timeline/job.js';
import { drawsToWindow } from '../state/framebuffers/objects.js';
import type { Point, Size } from '../support/geometry.js';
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

/** 1 for each pixel of the cause that shows at the cursor's draw, where the window is in view. */
export function causeMask({ pairing, traces, trace }: DebuggerState, { width, height }: Size): Uint8Array | undefined {
  const pixels = pairing?.at({ a: traces[0].callNo, b: traces[1].callNo })?.pixels;
  const showsWindow = trace.shownAttachment?.name === 'window' || (trace.gl !== null && drawsToWindow(trace.gl));
  return showsWindow && pixels?.length === width * height ? pixels : undefined;
}

export function pixelOfCause(state: DebuggerState): Point | null {
  const surface = state.trace.gl?.drawable.surface;
  const mask = surface && causeMask(state, surface);
  return mask ? middleOf(mask, surface.width) : null;
}

export function* focusDraw(state: DebuggerState): Job<void> {
  const { trace } = state;
  if (!trace.atDraw) return state.hint('This call is no draw: d finds the next one.');
  const pixel = yield* pixelOfDraw(trace);
  if (!pixel) return state.hint('This draw covers no pixel.');
  state.centreOn(pixel);
  state.reveal('pixel');
}
