// What may not be new in a candidate: findings, and whatever works here but is undefined on a real driver.

import { GL } from '../../gl/constants.js';
import { Checker } from '../../inspect/check/checker.js';
import type { RenderState } from '../../raster/render-state.js';
import type { Surface } from '../../raster/surface.js';
import { EVERY_ATTRIBUTE } from '../../raster/vertices.js';
import type { ReplayListener } from '../../replay/listener.js';
import type { Replayer } from '../../replay/replayer.js';
import { IMPLIED } from '../../replay/window-system/window-system.js';
import { enabledSources } from '../../state/arrays/source.js';
import { drawsToWindow } from '../../state/framebuffers/objects.js';
import type { Context } from '../../state/index.js';

/** An array that is enabled but unused changes no pixel, and a driver may still read it. */
function hasEmptyArray(gl: Context): boolean {
  let isEmpty = false;
  gl.defer(() => {
    isEmpty = enabledSources(gl, EVERY_ATTRIBUTE)?.some(({ length }) => length === 0) === true;
  });
  return isEmpty;
}

/** Our buffers start as zeros, and a driver's as anything. So does the part that a window gains. */
function unclearedBuffers(replayer: Replayer, report: (fault: string) => void): ReplayListener {
  /** glClear's bits, by a window's size. All images count as one. */
  const cleared = new Map<string, number>();
  const keyOf = ({ images, width, height }: Surface): string => (images ? 'image' : `${width}x${height}`);
  const use = (surface: Surface, bit: number): void => {
    if (bit & ~(cleared.get(keyOf(surface)) ?? 0)) report(`uncleared ${surface.images ? 'image' : 'window'} ${bit}`);
  };
  const drawn = (_: Context, { target: { surface, buffers }, depth, stencil }: RenderState): void => {
    if (buffers.length > 0) use(surface, GL.COLOR_BUFFER_BIT);
    if (depth) use(surface, GL.DEPTH_BUFFER_BIT);
    if (stencil) use(surface, GL.STENCIL_BUFFER_BIT);
  };
  return {
    draw: drawn,
    pixels: drawn,
    clear: (_, mask, { surface }) => cleared.set(keyOf(surface), mask | (cleared.get(keyOf(surface)) ?? 0)),
    traceEnd: () => {
      const gl = replayer.context;
      if (gl && drawsToWindow(gl)) use(gl.drawable.surface, GL.COLOR_BUFFER_BIT);
    },
  };
}

function windowFaults(replayer: Replayer, report: (fault: string) => void): ReplayListener {
  let [size, draws] = ['no window', false];
  return {
    afterCall: () => {
      const { current, effects } = replayer;
      draws ||= effects.draws !== null;
      if (current) size = `window ${current.draw.size.width}x${current.draw.size.height}`;
    },
    traceEnd: () => {
      report(size);
      if (!draws) report('no drawing');
    },
  };
}

/** `report` hears a fault's kind, any number of times. */
export function watchFaults(
  replayer: Replayer,
  needsPicture: boolean,
  report: (fault: string) => void,
): ReplayListener[] {
  const { listener } = new Checker(replayer, {
    error: (found) => report(`${found.function} ${found.error}`),
    mismatch: (found) => report(`${found.function} mismatch`),
    warning: ({ kind }) => report(kind),
  });
  const afterCall = (): void => {
    const { context: gl, current, effects } = replayer;
    if (current?.slot.handle.startsWith(IMPLIED)) report('implied context');
    if (gl && effects.source === 'arrays' && effects.draws !== null && hasEmptyArray(gl)) report('empty array');
  };
  const traceEnd = (): void => {
    if (!replayer.canSave) report('open glBegin or glNewList');
  };
  const ofPictures = needsPicture ? [unclearedBuffers(replayer, report), windowFaults(replayer, report)] : [];
  return [listener, { afterCall, traceEnd }, ...ofPictures];
}
