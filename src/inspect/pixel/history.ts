// Every clear and fragment that touched a pixel, from the start of a frame to a position in it.

import { isWide } from '../../raster/color-format.js';
import type { View } from '../../replay/picture.js';
import type { Job } from '../../replay/timeline/job.js';
import type { Player } from '../../replay/timeline/player.js';
import type { Position } from '../../replay/timeline/position.js';
import type { Timeline } from '../../replay/timeline/timeline.js';
import { UserError } from '../../support/errors.js';
import { chosenView, defaultView, type NamedView, namedViews } from '../attachments.js';
import type { AttachmentChoice } from '../json-types.js';
import { scalarOf } from '../shader/values.js';
import { type PixelEvent, type PixelHistory, pixelValue, type StoringCall } from './events.js';
import { writesColor } from './fold.js';
import type { KnownDraws } from './known-draws.js';
import { PixelRecorder, type RecordingScope } from './recorder.js';
import { rejectingPart, type StoredPart, stores, storingCall, withStoringCalls } from './stored-by.js';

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
  /** False leaves out where colours came from and what earlier frames stored, which can take further replays. */
  readonly findsRoots?: boolean;
}

interface PixelQuestion {
  readonly position: Position;
  readonly x: number;
  readonly y: number;
  readonly player: Player;
  readonly attachment: AttachmentChoice | undefined;
  readonly fromFrame: number;
}

function* record(
  { index, path }: Timeline,
  { position, fromFrame, attachment: choice }: PixelQuestion,
  recorder: PixelRecorder,
): Job<LocatedHistory | null> {
  const { probe, x, y } = recorder;
  const { replayer } = probe;
  const frame = index.frameNumberAt(position.index);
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
    const lastWrite = events.findLastIndex((event) =>
      part ? stores(event, part) : writesColor(event, surface.images ? undefined : buffer),
    );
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
      lastWrite: lastWrite < 0 ? null : lastWrite,
      omitted,
    };
  };
  let atFrameEnd: LocatedHistory | null = null;
  yield* probe.approach(index.frameSpan(fromFrame).first, 0);
  yield* probe.play(position, {
    ...recorder.listener,
    frameEnd: ({ view }) => {
      if (probe.index === position.index) atFrameEnd = conclude(view);
    },
  });
  return atFrameEnd ?? conclude(defaultView(replayer));
}

/** Lists and runs of vertex calls go by whole at first, and only those that touch the pixel are then heard call by call. */
function* recordFully(
  timeline: Timeline,
  question: PixelQuestion,
  initial: RecordingScope,
): Job<LocatedHistory | null> {
  const { index } = timeline;
  let isDetailed = false;
  for (let scope = initial; ; ) {
    const recorder = new PixelRecorder(question.player, question.x, question.y, scope, (call) =>
      index.nameAt(index.indexOf(call)),
    );
    const history = yield* record(timeline, question, recorder);
    const { missesPixels, unentered, unheard } = recorder;
    if (missesPixels) scope = { ...scope, pixelAlone: false };
    else if (isDetailed || unentered.size + unheard.size === 0) return history;
    else {
      const runs = [...unheard].flatMap((end) => index.runAt(end) ?? []);
      const numbered = runs.map(({ first, last }) => ({ first: index.numberAt(first), last: index.numberAt(last) }));
      scope = { ...scope, enters: unentered, heardRuns: scope.heardRuns && numbered };
      isDetailed = true;
    }
  }
}

/** Of the parts that reject a fragment before the frame has stored them. Each try reaches back four times as far. */
function* storedEarlier(
  timeline: Timeline,
  question: PixelQuestion,
  { events, omitted }: LocatedHistory,
): Job<Partial<Record<StoredPart, StoringCall | null>>> {
  const { index } = timeline;
  const found: Partial<Record<StoredPart, StoringCall | null>> = {};
  if (omitted > 0) return found;
  const unexplained = events.filter(({ test }) => test?.storedBy === undefined);
  const wanted = new Set(unexplained.flatMap((event) => rejectingPart(event) ?? []));
  const frame = question.fromFrame;
  const { first } = index.frameSpan(frame);
  const scope = {
    enters: new Set<number>(),
    pixelAlone: true,
    colorsFrom: Infinity,
    known: undefined,
    heardRuns: null,
  };
  for (let back = 1, fromFrame = frame; wanted.size > 0 && fromFrame > 0; back *= 4) {
    fromFrame = Math.max(0, frame - back);
    const longer = yield* recordFully(timeline, { ...question, fromFrame }, scope);
    for (const part of wanted) {
      const event = longer?.events.findLast((each) => each.position.index < first && stores(each, part));
      if (!event) continue;
      found[part] = storingCall(event, index.frameNumberAt(event.position.index));
      wanted.delete(part);
    }
    if (!longer || longer.omitted > 0) return found;
  }
  for (const part of wanted) found[part] = null;
  return found;
}

/** `x` and `y` are GL window coordinates. Null where there is no window to look at. */
export function* pixelHistory(
  timeline: Timeline,
  position: Position,
  x: number,
  y: number,
  { player = timeline.probe, colorsFrom = 0, known, attachment, findsRoots = true }: HistoryOptions = {},
): Job<LocatedHistory | null> {
  if (position.index < 0) return null;
  const frame = timeline.index.frameOf(position.index);
  known?.enterFrame(frame);
  const question = { position, x, y, player, attachment, fromFrame: frame };
  const scope = { enters: new Set<number>(), pixelAlone: true, colorsFrom, known, heardRuns: findsRoots ? [] : null };
  const recorded = yield* recordFully(timeline, question, scope);
  if (!recorded) return null;
  const history = { ...recorded, events: withStoringCalls(recorded.events, recorded.frame) };
  if (!findsRoots) return history;
  return {
    ...history,
    events: withStoringCalls(recorded.events, recorded.frame, yield* storedEarlier(timeline, question, history)),
  };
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
