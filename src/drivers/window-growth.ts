// Finds where a trace's windows grow, and the calls that make glretrace's follow at once and hold defined pixels.
import { GL } from '../gl/constants.js';
import { parseCalls } from '../replay/edits/added-calls.js';
import { hearing } from '../replay/listener.js';
import { Session, type SessionOptions } from '../replay/session.js';
import type { Handle } from '../replay/values.js';
import { FIRST_SIZE } from '../replay/window-system/sizing.js';
import { IMPLIED } from '../replay/window-system/window-system.js';
import { variableOf } from '../state/find-variable.js';
import { drawsToWindow } from '../state/framebuffers/objects.js';
import type { Context } from '../state/index.js';
import { type Size, sameSize } from '../support/geometry.js';
import type { CallRecord } from '../trace/call.js';
import { CONTEXT_CALLS } from './context-calls.js';
import { RESIZE_CALLS } from './resize-calls.js';

/** All that one window grows in one frame. */
interface Growth {
  /** The index of the call that the added ones follow; -1 for the trace's start. */
  readonly after: number;
  readonly frame: number;
  readonly hasAttributeStack: boolean;
  /** Sets again the viewport and the scissor box, where they do not cover the window. */
  readonly boxes: string;
  size: Size;
  /** glClear's bits, up to the first draw. */
  cleared: number;
  drawn: boolean;
}

const CLEARING_CALLS = `glPushAttrib(GL_ALL_ATTRIB_BITS); glDisable(GL_SCISSOR_TEST); glColorMask(1, 1, 1, 1); glDepthMask(1)
  glStencilMask(255); glClearColor(0, 0, 0, 0); glClearDepth(1); glClearStencil(0)
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT); glPopAttrib()`;

const CLEARED_BITS = GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT;

function boxCalls(gl: Context, { width, height }: Size): string {
  const boxes = { glViewport: GL.VIEWPORT, glScissor: GL.SCISSOR_BOX };
  return Object.entries(boxes)
    .map(([name, pname]) => [name, String(gl.peek(variableOf(pname)))])
    .map(([name, box]) => (box === `0,0,${width},${height}` ? '' : `${name}(${box});`))
    .join('');
}

function callsFor({ size, boxes, cleared, hasAttributeStack }: Growth): CallRecord[] {
  const clears = hasAttributeStack && (cleared & CLEARED_BITS) !== CLEARED_BITS;
  return [
    ...(hasAttributeStack ? RESIZE_CALLS : []),
    ...parseCalls(`glViewport(0, 0, ${size.width}, ${size.height}); ${boxes}`, 'a resize'),
    // Where clears end the frames, a fake one does not.
    ...(clears ? parseCalls(CLEARING_CALLS, 'a resize').map((record) => ({ ...record, fake: true })) : []),
  ];
}

/** By the index of the call that they follow. It replays, without drawing, up to the call with the number `last`. */
export function callsForWindows(path: string, options: SessionOptions, last = Infinity): Map<number, CallRecord[]> {
  const session = new Session(path, options);
  const { driver, replayer } = session;
  const growths: Growth[] = [];
  const latest = new Map<Handle, Growth>();
  /** The last place where calls could be added, and the window that was current there. */
  let [place, placeWindow]: [number, Handle | null] = [-1, IMPLIED];
  let isImplied = false;
  const afterCall = (): boolean => {
    const { current, frames: frame, effects, callNo } = replayer;
    if (!current || current.draw.isOffScreen) return callNo >= last;
    const { gl, draw } = current;
    const { name } = draw.facts;
    const { width, height } = draw.size;
    isImplied ||= name === IMPLIED;
    let growth = latest.get(name);
    if (!sameSize(growth?.size ?? FIRST_SIZE, draw.size) && growth?.frame === frame) growth.size = { width, height };
    else if (!growth || !sameSize(growth.size, draw.size)) {
      const isFirstUse = effects.draws !== null && drawsToWindow(gl);
      if (growth || isFirstUse || !sameSize(FIRST_SIZE, draw.size)) {
        growth = {
          after: placeWindow === name ? place : driver.index,
          frame,
          hasAttributeStack: !gl.restricted,
          boxes: boxCalls(gl, draw.size),
          size: { width, height },
          cleared: 0,
          drawn: false,
        };
        growths.push(growth);
        latest.set(name, growth);
      }
    }
    if (gl.canSave && drawsToWindow(gl)) [place, placeWindow] = [driver.index, name];
    return callNo >= last;
  };
  const undrawn = (gl: Context): Growth | undefined => {
    const growth = drawsToWindow(gl) ? latest.get(replayer.current?.draw.facts.name ?? '') : undefined;
    return growth?.drawn ? undefined : growth;
  };
  const clear = (gl: Context, mask: number): void => {
    const growth = undrawn(gl);
    if (growth) growth.cleared |= mask;
  };
  const skippedDraw = (gl: Context): void => {
    const growth = undrawn(gl);
    if (growth) growth.drawn = true;
  };
  try {
    driver.skipping = true;
    driver.run([{ afterCall, afterRun: afterCall, nextHeard: hearing(), clear, skippedDraw }]);
  } finally {
    session.close();
  }
  const added = new Map(isImplied ? [[-1, parseCalls(CONTEXT_CALLS, 'a context')]] : []);
  for (const growth of growths) added.set(growth.after, [...(added.get(growth.after) ?? []), ...callsFor(growth)]);
  return added;
}
