// Every clear and fragment that touched a pixel, from the start of a frame to a position in it.

import type { View } from '../../replay/picture.js';
import type { Job } from '../../replay/timeline/job.js';
import type { Position } from '../../replay/timeline/position.js';
import type { Timeline } from '../../replay/timeline/timeline.js';
import { UserError } from '../../support/errors.js';
import { type PixelEvent, type PixelHistory, pixelValue } from './events.js';
import { PixelRecorder } from './recorder.js';

/** With the position of each event, which the debugger can go to. */
export interface LocatedHistory extends PixelHistory {
  readonly events: readonly PixelEvent[];
}

function* record(timeline: Timeline, position: Position, recorder: PixelRecorder): Job<LocatedHistory | null> {
  const { probe, index } = timeline;
  const { replayer } = probe;
  const { x, y } = recorder;
  const frame = index.frameOf(position.index);
  const conclude = (view: View | null): LocatedHistory | null => {
    if (!view) return null;
    const { surface, buffer } = view;
    const { width, height } = surface;
    const { list, omitted } = recorder.eventsOn(surface);
    const color = recorder.read(surface, buffer) | (view.opaque ? 255 << 24 : 0);
    const value = pixelValue(color, recorder.read(surface, 'depthStencil'));
    const events = x < width && y < height ? list : [];
    return { x, y, call: replayer.callNo, frame, width, height, buffer, ...value, events, omitted };
  };
  let atFrameEnd: LocatedHistory | null = null;
  yield* probe.approach(index.frameSpan(frame).first);
  yield* probe.play(position, {
    ...recorder.listener,
    frameEnd: ({ view }) => {
      atFrameEnd = conclude(replayer.view() ?? view);
    },
  });
  return atFrameEnd ?? conclude(replayer.view() ?? replayer.view(true));
}

/** `x` and `y` are GL window coordinates. Null where there is no window to look at. */
export function* pixelHistory(
  timeline: Timeline,
  position: Position,
  x: number,
  y: number,
): Job<LocatedHistory | null> {
  if (position.index < 0) return null;
  // Lists run whole at first, and only those that touch the pixel then run call by call.
  const first = new PixelRecorder(timeline.probe, x, y, new Set());
  const history = yield* record(timeline, position, first);
  if (first.unentered.size === 0) return history;
  return yield* record(timeline, position, new PixelRecorder(timeline.probe, x, y, first.unentered));
}

/** The history as `pixel --json` and the library give it. Throws for a pixel outside the window. */
export function historyJson(path: string, history: LocatedHistory): PixelHistory {
  const { x, y, width, height, call, events } = history;
  if (x >= width || y >= height)
    throw new UserError(`${path}: (${x}, ${y}) is outside the window, which is ${width}x${height} at call ${call}`);
  return { ...history, events: events.map(({ position: _, ...event }) => event) };
}
