// Keeps one pixel's colour at a call.

import { defaultView } from '../../inspect/attachments.js';
import { countFragments, withoutTests } from '../../inspect/draw/counts.js';
import { primitivesNear } from '../../inspect/pixel/bounds.js';
import { type PixelHistory, pixelValue } from '../../inspect/pixel/events.js';
import type { Device } from '../../raster/device.js';
import type { Rect, RenderState } from '../../raster/render-state.js';
import { DeviceWrapper, type Drawing, paint } from '../../replay/device-wrapper.js';
import type { ReplayListener } from '../../replay/listener.js';
import type { View } from '../../replay/picture.js';
import type { Replayer } from '../../replay/replayer.js';
import { intersect } from '../../state/pixels/framebuffer.js';
import { contains } from '../../support/geometry.js';
import type { CandidateTrace } from './candidate.js';
import type { GoalWatcher, ReductionGoal } from './goal.js';
import type { CandidatePlayer } from './player.js';

const MOST_TEXELS = 8;

/** Shows `look` the picture that `pixel` reads at a candidate's last call: at a swap, from before it. */
export function atLastCall(
  calls: CandidateTrace,
  replayer: Replayer,
  look: (view: View | null) => void,
): ReplayListener {
  let hasLooked = false;
  return {
    frameEnd: ({ view, call }) => {
      if (call !== calls.length - 1 || hasLooked) return;
      hasLooked = true;
      look(view);
    },
    afterCall: ({ no }) => {
      if (no !== calls.length - 1 || hasLooked) return;
      hasLooked = true;
      look(defaultView(replayer));
    },
  };
}

/** The state with its scissor box cut down to a rectangle. */
function within(state: RenderState, rect: Rect): RenderState {
  const { target } = state;
  return { ...state, target: { ...target, scissor: intersect(rect, target.scissor ?? rect) } };
}

/** Whether a draw would write anything in a part of the window. Any texel of an image may come to show there. */
export function writesWithin(device: Device, state: RenderState, drawing: Drawing, rect: Rect): boolean {
  if (state.target.surface.images) return true;
  const { depth, stencil, target } = within(state, rect);
  // A fragment that fails a test may still write the stencil buffer.
  const tests = stencil ? withoutTests(state) : { ...state, depth: depth && { ...depth, write: false } };
  return countFragments(device, { ...tests, target: { ...target, buffers: [], outputs: undefined } }, drawing) > 0;
}

/** Draws one pixel of a window, and all of an image. */
class OnePixelDevice extends DeviceWrapper {
  constructor(
    inner: Device,
    private readonly pixel: Rect,
  ) {
    super(inner);
  }

  protected override paint(state: RenderState, drawing: Drawing, retained: boolean): void {
    paint(this.inner, state.target.surface.images ? state : within(state, this.pixel), drawing, retained);
  }
}

/** Whether one pixel of a window can come to depend on another. */
const movesPixels = (calls: CandidateTrace): boolean =>
  calls.some(({ effects: { readsPixels, draws, source, copiesFrom } }) => {
    const mayCopy = draws === 'pixels' && source !== 'bitmap';
    return mayCopy || source === 'framebuffer' || copiesFrom !== null || (readsPixels ?? 'attachment') !== 'attachment';
  });

export function pixelGoal(player: CandidatePlayer, expected: PixelHistory): ReductionGoal {
  const { x, y, call, color } = expected;
  const pixel = { x, y, width: 1, height: 1 };
  const isExpected = (device: Device, view: View | null): boolean => {
    if (!view || view.buffer !== expected.buffer) return false;
    const { surface, buffer, opaque } = view;
    if (surface.width !== expected.width || surface.height !== expected.height) return false;
    const found = device.read(surface, buffer, pixel)[0] | (opaque ? 255 << 24 : 0);
    return pixelValue(found, 0).color.join() === color.join();
  };
  const watch = (calls: CandidateTrace): GoalWatcher => {
    let holds = false;
    return {
      wrap: movesPixels(calls) ? undefined : (device) => new OnePixelDevice(device, pixel),
      listener: (replayer) =>
        atLastCall(calls, replayer, (view) => {
          holds = isExpected(replayer.device, view);
        }),
      holds: () => holds,
    };
  };
  const texels = (calls: CandidateTrace): (readonly number[])[] => {
    const found = new Map<string, readonly number[]>();
    player.play(calls, ({ device }) => {
      device.observe({
        pixel,
        fragment: ({ textures, rejectedBy }) => {
          if (rejectedBy === null) for (const { texel } of textures) found.set(texel.join(), texel);
        },
      });
      return [];
    });
    // A shader's look-ups are not listed, but the last pass of many only copies its texture.
    return [...[...found.values()].slice(-MOST_TEXELS), color, [255, 255, 255, 255], [0, 0, 0, 255]];
  };
  return {
    description: `the colour (${color.join(', ')}) of pixel ${x},${y} at call ${call}`,
    anchor: call,
    needsPicture: true,
    watch,
    matters: (device, state, drawing) => {
      const { surface, scissor } = state.target;
      if (surface.images) return true;
      if (scissor && !contains(scissor, pixel)) return false;
      if (!('image' in drawing) && primitivesNear(state, drawing, x, y) === null) return false;
      return writesWithin(device, state, drawing, pixel);
    },
    texels,
  };
}
