// Keeps one draw's picture: the pixels that it writes, and their colours after it.

import { countFragments, withoutTests } from '../../inspect/draw/counts.js';
import type { Clear, Device } from '../../raster/device.js';
import { type Rect, type RenderState, SET_ALL_BITS, type Target } from '../../raster/render-state.js';
import type { Attachment, Surface } from '../../raster/surface.js';
import { drawnCount } from '../../raster/vertices.js';
import { DeviceWrapper, type Drawing, paint } from '../../replay/device-wrapper.js';
import type { View } from '../../replay/picture.js';
import { wholeRect } from '../../support/geometry.js';
import { countOf } from '../../support/wording.js';
import type { CandidateTrace } from './candidate.js';
import type { GoalWatcher, ReductionGoal } from './goal.js';
import { atLastCall, writesWithin } from './pixel-goal.js';
import type { CandidatePlayer } from './player.js';

/** While `isMarking`, it draws everything a second time, on a surface that then shows which pixels were written. */
class MarkingDevice extends DeviceWrapper {
  isMarking = false;
  marks: Surface | null = null;
  /** Before any test. */
  fragments = 0;
  vertices = 0;
  writesDepth = false;

  override clear(target: Target, clear: Clear): void {
    if (this.isMarking) this.inner.clear(this.markingTarget(target, false), { ...clear, color: -1 >>> 0 });
    this.inner.clear(target, clear);
  }

  protected override paint(state: RenderState, drawing: Drawing, retained: boolean): void {
    if (this.isMarking) {
      const target = this.markingTarget(state.target, true);
      this.vertices += 'image' in drawing ? 1 : drawnCount(drawing);
      this.fragments += countFragments(
        this.inner,
        { ...withoutTests(state), target: { ...target, buffers: [] } },
        drawing,
      );
      paint(this.inner, { ...state, blend: null, logicOp: SET_ALL_BITS, countSamples: false, target }, drawing);
      this.writesDepth ||= state.target.buffers.length === 0 || state.target.colorMask === 0;
    }
    paint(this.inner, state, drawing, retained);
  }

  private markingTarget({ surface, scissor }: Target, isTested: boolean): Target {
    if (!this.marks) {
      const whole = wholeRect(surface);
      this.marks = this.inner.createSurface(surface.width, surface.height);
      if (isTested)
        this.inner.write(this.marks, 'depthStencil', whole, this.inner.read(surface, 'depthStencil', whole), -1);
    }
    return { surface: this.marks, buffers: ['back'], colorMask: -1, scissor };
  }
}

interface DrawPicture {
  /** The places of the written pixels, counted along the rows. */
  readonly written: Uint32Array;
  /** What each of the target's buffers has there. */
  readonly values: readonly Uint32Array[];
  readonly width: number;
  readonly height: number;
  readonly fragments: number;
  readonly vertices: number;
}

function writtenPlaces(marks: Uint32Array): Uint32Array {
  const places = new Uint32Array(marks.length);
  let count = 0;
  for (let place = 0; place < marks.length; place++) if (marks[place] !== 0) places[count++] = place;
  return places.slice(0, count);
}

/** A blit or glAccum marks nothing, and counts as writing everything. */
function pictureOf(device: MarkingDevice, view: View, writesAll: boolean): DrawPicture {
  const { surface, buffer, others = [], colorless } = view;
  const { marks, fragments, vertices, writesDepth } = device;
  const whole = wholeRect(surface);
  const marked = marks
    ? device.read(marks, 'back', whole)
    : new Uint32Array(whole.width * whole.height).fill(+writesAll);
  const written = writtenPlaces(marked);
  const attachments: Attachment[] = colorless ? [] : [buffer, ...others.map((other) => other.buffer)];
  if (colorless || writesDepth) attachments.push('depthStencil');
  const values = attachments.map((attachment) => {
    const pixels = device.read(surface, attachment, whole);
    return written.map((place) => pixels[place]);
  });
  return { written, values, width: surface.width, height: surface.height, fragments, vertices };
}

const isSame = (a: Uint32Array, b: Uint32Array | undefined): boolean =>
  a.length === b?.length && a.every((value, i) => value === b[i]);

/** A draw that writes nothing keeps its fragments, or failing those its vertices, so that the reason stays. */
function isSamePicture(a: DrawPicture, b: DrawPicture): boolean {
  if (a.width !== b.width || a.height !== b.height || !isSame(a.written, b.written)) return false;
  if (a.written.length > 0) return a.values.every((values, i) => isSame(values, b.values[i]));
  return a.fragments === b.fragments && (a.fragments > 0 || a.vertices === b.vertices);
}

function boundsOf({ written, width }: DrawPicture): Rect {
  const [left, right] = [Math.min, Math.max].map((pick) =>
    written.reduce((x, place) => pick(x, place % width), written[0] % width),
  );
  const [bottom, top] = [written[0], written[written.length - 1]].map((place) => Math.floor(place / width));
  return { x: left, y: bottom, width: right - left + 1, height: top - bottom + 1 };
}

function watchDraw(
  calls: CandidateTrace,
  anchor: number,
  see: (picture: DrawPicture) => void,
): Omit<GoalWatcher, 'holds'> {
  let device: MarkingDevice;
  const writesAll = calls.some(
    ({ origin, effects }) =>
      origin === anchor && (effects.source === 'framebuffer' || effects.draws === 'accumulation'),
  );
  return {
    wrap: (inner) => {
      device = new MarkingDevice(inner);
      return device;
    },
    listener: (replayer) => ({
      beforeCall: ({ no }) => {
        device.isMarking = calls[no].origin === anchor;
      },
      ...atLastCall(calls, replayer, (view) => view && see(pictureOf(device, view, writesAll))),
    }),
  };
}

/** `whole` ends with the draw, and has the source's picture there. */
export function drawGoal(player: CandidatePlayer, whole: CandidateTrace, anchor: number): ReductionGoal {
  let expected = null as DrawPicture | null;
  const first = watchDraw(whole, anchor, (picture) => {
    expected = picture;
  });
  player.play(whole, (replayer) => [first.listener(replayer)], first.wrap);
  const watch = (calls: CandidateTrace): GoalWatcher => {
    let holds = false;
    const see = (picture: DrawPicture): void => {
      holds = expected !== null && isSamePicture(expected, picture);
    };
    return { ...watchDraw(calls, anchor, see), holds: () => holds };
  };
  const pixels = expected?.written.length ?? 0;
  const bounds = expected && pixels > 0 ? boundsOf(expected) : null;
  return {
    description: `the picture of the draw at call ${anchor}, which writes ${countOf(pixels, 'pixel')}`,
    anchor,
    needsPicture: true,
    watch,
    matters: bounds ? (device: Device, state, drawing) => writesWithin(device, state, drawing, bounds) : undefined,
  };
}
