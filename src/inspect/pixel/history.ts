// Every clear and fragment that touched a pixel, from the start of a frame to a position in it.
import type { ColorBuffer } from '../../raster/surface.js';
import type { View } from '../../replay/picture.js';
import type { Job } from '../../replay/timeline/job.js';
import type { Position } from '../../replay/timeline/position.js';
import type { Timeline } from '../../replay/timeline/timeline.js';
import { type PixelEvent, type PixelValue, pixelValue } from './events.js';
import { PixelRecorder } from './recorder.js';

export interface PixelHistory extends PixelValue {
  readonly x: number;
  readonly y: number;
  readonly call: number;
  readonly frame: number;
  /** The size of the window. */
  readonly width: number;
  readonly height: number;
  /** The buffer that `color` is read from: the draw buffer, and at a swap, as it was before the swap. */
  readonly buffer: ColorBuffer;
  readonly events: readonly PixelEvent[];
  /** How many earlier events there were, in a frame with too many to keep. */
  readonly omitted: number;
}

function* record(timeline: Timeline, position: Position, recorder: PixelRecorder): Job<PixelHistory | null> {
  const { probe, index } = timeline;
  const { replayer } = probe;
  const { x, y } = recorder;
  const frame = index.frameOf(position.index);
  const conclude = (view: View | null): PixelHistory | null => {
    if (!view) return null;
    const { surface, buffer } = view;
    const { width, height } = surface;
    const { list, omitted } = recorder.eventsOn(surface);
    const value = pixelValue(recorder.read(surface, buffer), recorder.read(surface, 'depthStencil'));
    const events = x < width && y < height ? list : [];
    return { x, y, call: replayer.callNo, frame, width, height, buffer, ...value, events, omitted };
  };
  let atFrameEnd: PixelHistory | null = null;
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
export function* pixelHistory(timeline: Timeline, position: Position, x: number, y: number): Job<PixelHistory | null> {
  if (position.index < 0) return null;
  // Lists run whole at first, and only those that touch the pixel then run call by call.
  const first = new PixelRecorder(timeline.probe, x, y, new Set());
  const history = yield* record(timeline, position, first);
  if (first.unentered.size === 0) return history;
  return yield* record(timeline, position, new PixelRecorder(timeline.probe, x, y, first.unentered));
}
