// Every clear and fragment that touched a pixel, from the start of a frame to a position in it.

import { isWide } from '../../raster/color-format.js';
import { colorlessView, type View } from '../../replay/picture.js';
import type { Job } from '../../replay/timeline/job.js';
import type { Player } from '../../replay/timeline/player.js';
import type { Position } from '../../replay/timeline/position.js';
import type { Timeline } from '../../replay/timeline/timeline.js';
import { UserError } from '../../support/errors.js';
import { chosenView, type NamedView, namedViews } from '../attachments.js';
import type { AttachmentChoice } from '../json-types.js';
import { scalarOf } from '../shader/values.js';
import { type PixelEvent, type PixelHistory, pixelValue } from './events.js';
import type { KnownDraws } from './known-draws.js';
import { PixelRecorder, type RecordingScope } from './recorder.js';

/** With the position of each event, which the debugger can go to. */
export interface LocatedHistory extends PixelHistory {
  readonly events: readonly PixelEvent[];
}

export interface HistoryOptions {
  readonly player?: Player;
  /** For whoever needs only the depth and stencil that the draws before this index left: their colours may be wrong. */
  readonly colorsFrom?: number;
  readonly known?: KnownDraws;
  /** In place of the draw buffer. A history throws where there is none such. */
  readonly attachment?: AttachmentChoice;
}

function* record(
  { index, path }: Timeline,
  position: Position,
  recorder: PixelRecorder,
  choice?: AttachmentChoice,
): Job<LocatedHistory | null> {
  const { probe, x, y } = recorder;
  const { replayer } = probe;
  const frame = index.frameOf(position.index);
  const named = (usual: View | null): NamedView | undefined => {
    const gl = replayer.context;
    if (!gl || (choice === 'window' && usual && !usual.surface.images)) return undefined;
    if (!choice)
      return (
        usual?.surface.images &&
        namedViews(gl).find(({ name, part }) => (usual.colorless ? part : name === usual.buffer))
      );
    const chosen = chosenView(gl, choice);
    if (typeof chosen === 'string') throw new UserError(`${path}: after call ${replayer.callNo}, ${chosen}`);
    return chosen;
  };
  const conclude = (usual: View | null): LocatedHistory | null => {
    const { view = usual, label, part } = named(usual) ?? {};
    if (!view) return null;
    const { surface, buffer } = view;
    const { width, height } = surface;
    const { list, omitted } = recorder.eventsOn(view);
    const color = recorder.read(surface, buffer) | (view.opaque ? 255 << 24 : 0);
    const value = pixelValue(color, recorder.read(surface, 'depthStencil'));
    const events = x < width && y < height ? list.filter(({ buffers }) => !part || buffers.includes(part)) : [];
    const format = surface.images?.colors[buffer]?.format;
    const floats =
      format && isWide(format) && probe.driver.device.readFloats(surface, buffer, { x, y, width: 1, height: 1 });
    const image = { ...(surface.images && { image: label }), ...(floats && { floats: Array.from(floats, scalarOf) }) };
    return {
      x,
      y,
      call: replayer.callNo,
      frame,
      width,
      height,
      buffer: part ?? buffer,
      ...image,
      ...value,
      events,
      omitted,
    };
  };
  let atFrameEnd: LocatedHistory | null = null;
  yield* probe.approach(index.frameSpan(frame).first, 0);
  yield* probe.play(position, {
    ...recorder.listener,
    frameEnd: ({ view }) => {
      atFrameEnd = conclude(view);
    },
  });
  return (
    atFrameEnd ??
    conclude(replayer.view() ?? (replayer.context && colorlessView(replayer.context)) ?? replayer.view(true))
  );
}

/** `x` and `y` are GL window coordinates. Null where there is no window to look at. */
export function* pixelHistory(
  timeline: Timeline,
  position: Position,
  x: number,
  y: number,
  { player = timeline.probe, colorsFrom = 0, known, attachment }: HistoryOptions = {},
): Job<LocatedHistory | null> {
  if (position.index < 0) return null;
  known?.enterFrame(timeline.index.frameOf(position.index));
  // Lists run whole at first, and only those that touch the pixel then run call by call.
  let scope: RecordingScope = { enters: new Set(), pixelAlone: true, colorsFrom, known };
  for (;;) {
    const recorder = new PixelRecorder(player, x, y, scope);
    const history = yield* record(timeline, position, recorder, attachment);
    if (recorder.missesPixels) scope = { ...scope, pixelAlone: false };
    else if (scope.enters.size === 0 && recorder.unentered.size > 0) scope = { ...scope, enters: recorder.unentered };
    else return history;
  }
}

/** The history as `pixel --json` and the library give it. Throws for a pixel outside the window. */
export function historyJson(path: string, history: LocatedHistory): PixelHistory {
  const { x, y, width, height, call, events } = history;
  if (x >= width || y >= height)
    throw new UserError(
      `${path}: (${x}, ${y}) is outside the ${history.image ? 'attachment' : 'window'}, which is ${width}x${height} at call ${call}`,
    );
  return { ...history, events: events.map(({ position: _, ...event }) => event) };
}
