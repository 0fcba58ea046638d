// Pictures that explain a frame. Each draw is also made on a scratch surface, with marks for colours.

import type { Device } from '../../raster/device.js';
import type { RenderState } from '../../raster/render-state.js';
import { pack } from '../../raster/scalar/color.js';
import { type Drawing, paint } from '../../replay/device-wrapper.js';
import { type Picture, readPicture, type View } from '../../replay/picture.js';
import type { Job } from '../../replay/timeline/job.js';
import { type Player, type PlayListener, TRACE_END } from '../../replay/timeline/player.js';
import { type Position, samePosition } from '../../replay/timeline/position.js';
import type { Timeline } from '../../replay/timeline/timeline.js';
import { defaultView } from '../attachments.js';
import { drawRangeAt } from '../draw/range.js';
import { writesColors } from '../draw-inputs.js';
import { brightnessCurve } from './brightness.js';
import type { OverlayKind, OverlayLegend } from './legend.js';
import { mipLevelPainter } from './mip-level.js';
import type { OverlayPainter } from './painter.js';
import { depthTestPainter, drawIdPainter, overdrawPainter } from './painters.js';
import { Layer, type Scratch, ScratchSurfaces } from './scratch.js';
import { wireframePainter } from './wireframe.js';

export interface FrameOverlay {
  /** The draw buffer, as it is without the overlay. */
  readonly backdrop: Picture;
  /** For each of its pixels: the place in the legend's entries, or -1. */
  readonly entryAt: Int32Array;
  readonly legend: OverlayLegend;
}

const PAINTERS: Readonly<Record<OverlayKind, () => OverlayPainter>> = {
  wireframe: wireframePainter,
  overdraw: overdrawPainter,
  'depth-test': depthTestPainter,
  'mip-level': mipLevelPainter,
  'draw-id': drawIdPainter,
};

/** How much of the picture's lightness shows where the overlay has no colour. */
const BACKDROP_SHARE = 0.45;

/** Follows one frame from its start. */
class OverlayRecorder {
  private readonly painter: OverlayPainter;
  private readonly surfaces: ScratchSurfaces;
  private readonly drawCalls: number[] = [];
  /** Those that the call at the goal has drawn to. */
  private readonly chosen = new Set<Scratch>();

  constructor(
    private readonly probe: Player,
    private readonly kind: OverlayKind,
  ) {
    this.painter = PAINTERS[kind]();
    this.surfaces = new ScratchSurfaces(probe.driver.device);
  }

  /** `goal` is what to play to, and `isGeometry` says that its call is a draw even if it draws nothing. */
  *playTo(position: Position, goal: Position, isGeometry: boolean): Job<FrameOverlay | null> {
    const { probe, surfaces } = this;
    const { replayer } = probe;
    for (const scratch of this.chosen) scratch.clear(Layer.draw);
    this.chosen.clear();
    let atFrameEnd: FrameOverlay | null = null;
    const listener: PlayListener = {
      interceptor: {
        draw: (device, state, drawing) => this.draw(device, state, drawing, probe.isWithin(position)),
        clear: (_, target, { color, depthStencilMask }) => {
          if (depthStencilMask !== 0) surfaces.outdate();
          if (color !== null && writesColors({ target }))
            surfaces.find(target.surface, target.buffers[0])?.clear(Layer.frame, target.scissor);
        },
        write: () => surfaces.outdate(),
      },
      restored: () => surfaces.outdate(),
      frameEnd: ({ view }) => {
        atFrameEnd = this.conclude(replayer.view() ?? view, false);
      },
    };
    yield* probe.play(goal, listener);

    return atFrameEnd ?? this.conclude(defaultView(replayer), isGeometry || this.chosen.size > 0);
  }

  dispose(): void {
    this.surfaces.dispose();
  }

  private draw(device: Device, state: RenderState, drawing: Drawing, isChosen: boolean): void {
    const { painter, surfaces, drawCalls } = this;
    const { callNo } = this.probe.replayer;
    const scratch = surfaces.of(state.target);
    scratch.calls.add(callNo);
    if (drawCalls.at(-1) !== callNo) drawCalls.push(callNo);
    if (writesColors(state) || painter.marksColorless || state.target.surface.images?.depth === scratch.identity) {
      const target = { surface: scratch.surface, buffers: [Layer.frame], colorMask: -1, scissor: state.target.scissor };
      surfaces.mirrorFor(scratch, state);
      if (isChosen) this.chosen.add(scratch);
      painter.mark({
        state,
        drawing,
        id: drawCalls.length,
        target,
        isChosen,
        paint: (own) => paint(device, own, drawing),
      });
    } else surfaces.outdate();
    paint(device, state, drawing);
  }

  private conclude(view: View | null, isDraw: boolean): FrameOverlay | null {
    if (!view) return null;
    const { painter, kind, drawCalls, surfaces } = this;
    const { driver, replayer } = this.probe;
    const backdrop = readPicture(driver.device, view);
    const scratch = surfaces.find(view.surface, view.buffer);
    const draw = isDraw && painter.setsDrawApart ? replayer.callNo : null;
    const { title, entries, entryOf } = painter.classes({ draw, drawCalls });
    const entryAt = new Int32Array(backdrop.pixels.length).fill(-1);
    const counts = new Uint32Array(entries.length);
    const frameMarks = scratch?.read(Layer.frame, view.surface) ?? [];
    const drawMarks = draw === null ? undefined : scratch?.read(Layer.draw, view.surface);
    for (let at = 0; at < frameMarks.length; at++) {
      const place = entryOf(frameMarks[at], drawMarks ? drawMarks[at] : 0);
      entryAt[at] = place;
      if (place >= 0) counts[place]++;
    }
    const others = drawCalls.filter((call) => !scratch?.calls.has(call));
    const legend: OverlayLegend = {
      overlay: kind,
      title,
      scope: draw === null ? 'frame' : 'draw',
      entries: entries.map((each, i) => ({ ...each, pixels: counts[i] })),
      elsewhere: others.length > 0 ? { draws: others.length, lastCall: others[others.length - 1] } : null,
    };
    return kind === 'draw-id' ? largestFirst({ backdrop, entryAt, legend }) : { backdrop, entryAt, legend };
  }
}

/** Also drops the entries that no pixel has. */
function largestFirst({ backdrop, entryAt, legend }: FrameOverlay): FrameOverlay {
  const entries = legend.entries.filter(({ pixels }) => pixels > 0).sort((a, b) => b.pixels - a.pixels);
  const places = new Map(entries.map((each, i) => [each, i]));
  const moved = Int32Array.from(legend.entries, (each) => places.get(each) ?? -1);
  for (let at = 0; at < entryAt.length; at++) if (entryAt[at] >= 0) entryAt[at] = moved[entryAt[at]];
  return { backdrop, entryAt, legend: { ...legend, entries } };
}

/** For rising positions, so that each frame is played once. Nothing else may use the probe meanwhile. */
export class OverlaySequence {
  private last: { recorder: OverlayRecorder; position: Position; overlay: FrameOverlay | null } | null = null;

  constructor(
    private readonly timeline: Timeline,
    private readonly kind: OverlayKind,
    private readonly probe = timeline.probe,
  ) {}

  /** Of the frame up to a position, where any call of a glBegin..glEnd run stands for its glEnd. Null without a window. */
  *at(wanted: Position): Job<FrameOverlay | null> {
    if (wanted.index < 0) return null;
    const { timeline, probe, last } = this;
    const { index } = timeline;
    const { position } = yield* drawRangeAt(timeline, wanted);
    if (last && samePosition(last.position, position)) return last.overlay;
    const { first } = index.frameSpan(index.frameOf(position.index));
    const runsOn =
      last?.position.path.length === 0 && last.position.index >= first && last.position.index < position.index;
    if (!runsOn) yield* probe.approach(first, 0);
    const recorder = runsOn ? last.recorder : new OverlayRecorder(probe, this.kind);
    const isGeometry = index.effectsAt(position.index).draws === 'geometry' && index.draws.has(position.index);
    let overlay = yield* recorder.playTo(position, position, isGeometry);
    // The one frame of a trace without a frame's end may outlive its context.
    if (!overlay && timeline.indexed && position.index === index.length - 1)
      overlay = yield* recorder.playTo(position, TRACE_END, false);
    this.last = { recorder, position, overlay };
    return overlay;
  }

  close(): void {
    this.last?.recorder.dispose();
    this.last = null;
  }
}

export function* overlayAt(timeline: Timeline, position: Position, kind: OverlayKind): Job<FrameOverlay | null> {
  const sequence = new OverlaySequence(timeline, kind);
  const overlay = yield* sequence.at(position);
  sequence.close();
  return overlay;
}

/** The legend's colours exactly, and the picture in grey elsewhere. It replays nothing. */
export function overlayPicture({ backdrop, entryAt, legend }: FrameOverlay, brightness = 1): Picture {
  const colors = Uint32Array.from(legend.entries, ({ color }) => pack([...color, 255]));
  const greys = Uint32Array.from(
    brightnessCurve(brightness),
    (byte) => 0xff000000 + 0x010101 * Math.round(byte * BACKDROP_SHARE),
  );
  const pixels = new Uint32Array(entryAt.length);
  for (let at = 0; at < pixels.length; at++) {
    const pixel = backdrop.pixels[at];
    const luma = (77 * (pixel & 255) + 150 * ((pixel >> 8) & 255) + 29 * ((pixel >> 16) & 255)) >> 8;
    pixels[at] = entryAt[at] < 0 ? greys[luma] : colors[entryAt[at]];
  }
  return { width: backdrop.width, height: backdrop.height, pixels };
}
