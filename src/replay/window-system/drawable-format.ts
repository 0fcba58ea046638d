// The pixel format that a drawable has while a context draws on it.
import { GL } from '../../gl/constants.js';
import type { FunctionInfo } from '../../gl/functions.js';
import { type BufferBits, FULL_BITS } from '../../state/drawable.js';
import { variableOf } from '../../state/find-variable.js';
import type { Call } from '../../trace/call.js';
import { numbersOf } from '../values.js';
import { handleIn, type Window } from './window.js';
import type { ContextSlot, Current, WindowSystem } from './window-system.js';

const BITS_QUERIES: ReadonlyMap<number, keyof BufferBits> = new Map([
  [GL.ALPHA_BITS, 'alpha'],
  [GL.DEPTH_BITS, 'depth'],
  [GL.STENCIL_BITS, 'stencil'],
]);

/** Takes the driver's answer, if the query is a glGet of a buffer's size. */
export function learnBits(windowSystem: WindowSystem, window: Window, query: Call, { parameters }: FunctionInfo): void {
  const buffer = BITS_QUERIES.get(query.numbers[0]);
  if (!buffer || parameters[0]?.name !== 'pname' || parameters[1]?.type === 'boolean') return;
  windowSystem.showBits(window.facts.formatId, { [buffer]: numbersOf(query.value(1))[0] });
}

/** A pbuffer that never swaps has no use for two buffers, unless it was given both and the program draws on both. */
function needsTwoBuffers(windowSystem: WindowSystem, window: Window, slot: ContextSlot): boolean {
  const { buffering: forced, lookAhead } = windowSystem.options;
  const buffering = window.facts.format.buffering ?? slot.facts.buffering;
  if (forced === 'double' || buffering === 'single') return forced === 'double';
  const outline = lookAhead?.outline();
  if (buffering === 'double' && (outline?.drawsToFront ?? true)) return true;
  return windowSystem.namesOf(window).some((name) => outline?.swapped.has(handleIn(name)));
}

function adoptFormat(windowSystem: WindowSystem, window: Window, slot: ContextSlot): void {
  const { pixelFormat, recordedBits } = windowSystem.options;
  const id = window.facts.format.id ?? slot.facts.id ?? '';
  const recorded = pixelFormat === 'recorded' ? (recordedBits?.() ?? windowSystem.shownBits).get(id) : undefined;
  const backIsFront = window.isOffScreen && slot.format.doubleBuffered && !needsTwoBuffers(windowSystem, window, slot);
  window.facts.formatId = id;
  Object.assign(window.drawable, slot.format, {
    doubleBuffered: slot.format.doubleBuffered && !backIsFront,
    backIsFront,
    bits: { ...FULL_BITS, ...recorded },
  });
}

/** A trace names formats where it makes contexts, so a drawable takes that of the context that draws on it. */
export function bindDrawables(windowSystem: WindowSystem, { slot, gl, draw, read }: Current): void {
  adoptFormat(windowSystem, draw, slot);
  if (read !== draw && read.facts.formatId === '') adoptFormat(windowSystem, read, slot);
  gl.bind(draw.drawable, read.drawable);
  // A buffer that the program has not chosen stays the default one, from drawable to drawable.
  for (const [pname, { drawable }] of [
    [GL.DRAW_BUFFER, draw],
    [GL.READ_BUFFER, read],
  ] as const) {
    const variable = variableOf(pname);
    const hasBack = drawable.doubleBuffered || (drawable.backIsFront && slot.facts.buffering === 'double');
    const buffer = hasBack ? GL.BACK : GL.FRONT;
    if (gl.writerOf(variable) < 0 && gl.peek(variable) !== buffer) gl.setAs(variable, buffer, 0, -1, -1);
  }
}
