// A trace does not record a window's size. These are the rules that give it one.

import { GL } from '../../gl/constants.js';
import { MAX_SURFACE_SIZE } from '../../raster/render-state.js';
import { toPixel } from '../../raster/scalar/color-encoding.js';
import { variableOf } from '../../state/find-variable.js';
import type { Context } from '../../state/index.js';
import { sameValue } from '../../state/table.js';
import { type Size, sameSize, sizeHolding } from '../../support/geometry.js';
import type { LimitName } from '../../support/limit-name.js';
import type { Limits } from '../../support/limits.js';
import type { Call } from '../../trace/call.js';
import type { Window } from './window.js';
import type { Current, WindowSystem } from './window-system.js';

/** As in glretrace. */
export const FIRST_SIZE: Size = { width: 32, height: 32 };
/** Front, back, and depth with stencil. */
const BYTES_PER_PIXEL = 12;

export const pixelBytes = ({ width, height }: Size): number => width * height * BYTES_PER_PIXEL;

export const longestSide = (limits: Limits): number => Math.min(limits.windowSize, MAX_SURFACE_SIZE);

/** What a viewport covers, from the origin. Null for an empty one. */
export function extentOf(box: ArrayLike<number>): Size | null {
  const [width, height] = [box[2] | 0, box[3] | 0];
  return width > 0 && height > 0 ? { width: (box[0] | 0) + width, height: (box[1] | 0) + height } : null;
}

/** The limit that keeps any window from having this size. */
export function limitAgainst(limits: Limits, size: Size): LimitName | null {
  if (Math.max(size.width, size.height) > longestSide(limits)) return 'windowSize';
  return pixelBytes(size) > limits.glMemory ? 'glMemory' : null;
}

/** A viewport follows only while it is the default, which stands for the window's size. */
function followWindow(gl: Context, pname: number, old: Size, size: Size): void {
  const variable = variableOf(pname);
  if (!sameValue(gl.get(variable), [0, 0, old.width, old.height])) return;
  const writer = gl.writerOf(variable);
  if (writer < 0 || pname === GL.SCISSOR_BOX)
    gl.setAs(variable, [0, 0, size.width, size.height], 0, writer, gl.listWriters[variable.slot]);
}

/** Grows a window to at least this size. A scissor box that covered all of it still does. */
export function grow(windowSystem: WindowSystem, window: Window, least: Size): void {
  const old = window.size;
  const size = sizeHolding(old, least);
  if (sameSize(size, old)) return;
  windowSystem.checkRoom(size, old);
  windowSystem.device.resizeSurface(window.drawable.surface, size.width, size.height);
  for (const { gl, draw } of windowSystem.threads.values()) {
    if (draw !== window) continue;
    gl.bind(gl.drawable, gl.readDrawable);
    for (const pname of [GL.SCISSOR_BOX, GL.VIEWPORT]) followWindow(gl, pname, old, size);
  }
}

/** A blit's destination, as a viewport from the origin. */
export function blitRectangle({ numbers }: Call): number[] {
  return [0, 0, Math.max(numbers[4], numbers[6]), Math.max(numbers[5], numbers[7])];
}

/** A blit usually follows the frame's clear, which would have reached the pixels that the window has gained for it. */
export function clearGrownPart(gl: Context, old: Size): void {
  const { width, height } = gl.drawable.surface;
  if (sameSize(old, gl.drawable.surface)) return;
  const color = toPixel(gl.get(variableOf(GL.COLOR_CLEAR_VALUE)) as readonly number[]) >>> 0;
  const { surface, buffers } = gl.renderState().target;
  for (const scissor of [
    { x: old.width, y: 0, width, height },
    { x: 0, y: old.height, width, height },
  ])
    gl.device.clear({ surface, buffers, colorMask: -1, scissor }, { color, depthStencil: 0, depthStencilMask: 0 });
}

/** Grows a window to hold a glViewport. Where no window could, it stays as it is, and the limit is returned. */
export function holdViewport(
  windowSystem: WindowSystem,
  window: Window,
  { numbers, fake }: { readonly numbers: ArrayLike<number>; readonly fake: boolean },
): LimitName | null {
  const { facts } = window;
  const extent = extentOf(numbers);
  if (!extent) return null;
  const limit = limitAgainst(windowSystem.options.limits, sizeHolding(window.size, extent));
  // The tracer's own viewport is the window's true size, so a lack of memory for it is an error.
  if (limit === 'windowSize' || (limit && !fake)) return facts.sizing === 'fixed' ? null : limit;
  facts.lastViewport = extent;
  facts.extent = sizeHolding(facts.extent ?? extent, extent);
  if (facts.sizing === 'fixed') return null;
  facts.sizing = 'viewports';
  grow(windowSystem, window, extent);
  return null;
}

/** For a window that is drawn on before any viewport: it takes the one that its context brought, or else `fallback`. */
export function sizeForDrawing(windowSystem: WindowSystem, { gl, draw }: Current, fallback: Size): void {
  const viewport = variableOf(GL.VIEWPORT);
  const extent = extentOf(gl.get(viewport) as readonly number[]);
  const isDefault = !extent || (gl.writerOf(viewport) < 0 && sameSize(extent, FIRST_SIZE));
  const brought = isDefault || limitAgainst(windowSystem.options.limits, extent) ? null : extent;
  draw.facts.sizing = brought ? 'brought' : 'default';
  grow(windowSystem, draw, brought ?? fallback);
}
