// Copies between the buffers of drawables: to the front, and to and from WGL_ARB_buffer_region's regions.
import { GL } from '../../gl/constants.js';
import type { Device } from '../../raster/device.js';
import type { Rect } from '../../raster/render-state.js';
import { type Attachment, DEPTH_MAX, type Surface } from '../../raster/surface.js';
import { clipToSurface, intersect } from '../../state/pixels/framebuffer.js';
import { type Point, wholeRect } from '../../support/geometry.js';
import type { Handle } from '../values.js';
import { grow } from './sizing.js';
import type { Window } from './window.js';
import type { WindowSystem } from './window-system.js';

interface BufferPlace extends Point {
  readonly surface: Surface;
  readonly attachment: Attachment;
}

const ALL_BITS = 0xffffffff;
const [FRONT_BIT, BACK_BIT, DEPTH_BIT, STENCIL_BIT] = [1, 2, 4, 8];

export function rectAt(numbers: Float64Array, position: number): Rect {
  const [x, y, width, height] = Array.from(numbers.subarray(position, position + 4), (number) => number | 0);
  return { x, y, width, height };
}

/** Copies what lies inside both surfaces. */
export function copyBuffer(device: Device, from: BufferPlace & Rect, to: BufferPlace, mask = ALL_BITS): void {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const source = intersect(clipToSurface(from, from.surface), { ...wholeRect(to.surface), x: -dx, y: -dy });
  if (source.width === 0) return;
  const pixels = device.read(from.surface, from.attachment, source);
  device.write(to.surface, to.attachment, { ...source, x: source.x + dx, y: source.y + dy }, pixels, mask);
}

export function copyToFront(windowSystem: WindowSystem, handle: Handle, rect: Rect): void {
  const drawable = windowSystem.windows.get(handle)?.drawable;
  if (!drawable?.doubleBuffered) return;
  const place = { ...rect, surface: drawable.surface };
  copyBuffer(windowSystem.device, { ...place, attachment: 'back' }, { ...place, attachment: 'front' });
}

export const regionName = (handle: Handle): Handle => `region ${handle}`;

export function createRegion(windowSystem: WindowSystem, handle: Handle, window: Window, buffers: number): void {
  const region = { width: 0, height: 0, buffers };
  const facts = { name: regionName(handle), kind: 'store', parent: window.facts.name, region } as const;
  windowSystem.addWindow(facts, { width: 1, height: 1 });
}

/** The attachments that a region keeps, each with its bits. */
function partsOf(buffers: number): (readonly [Attachment, number])[] {
  const parts = [
    ['front', buffers & FRONT_BIT ? ALL_BITS : 0],
    ['back', buffers & BACK_BIT ? ALL_BITS : 0],
    ['depthStencil', ((buffers & DEPTH_BIT ? DEPTH_MAX : 0) | (buffers & STENCIL_BIT ? ~DEPTH_MAX : 0)) >>> 0],
  ] as const;
  return parts.filter(([, mask]) => mask !== 0);
}

function findRegion(windowSystem: WindowSystem, handle: Handle) {
  const store = windowSystem.windows.get(regionName(handle));
  const window = windowSystem.windows.get(store?.facts.parent ?? '');
  return store?.facts.region && window ? { store, window, region: store.facts.region } : undefined;
}

/** The rectangle's lower left corner becomes the region's origin. */
export function saveRegion(windowSystem: WindowSystem, handle: Handle, rect: Rect): void {
  const found = findRegion(windowSystem, handle);
  if (!found || rect.width < 0 || rect.height < 0) return;
  const { store, window, region } = found;
  const { surface } = window.drawable;
  const inside = clipToSurface(rect, surface);
  const size = { width: inside.x + inside.width - rect.x, height: inside.y + inside.height - rect.y };
  store.facts.region = { ...region, ...size };
  grow(windowSystem, store, size);
  for (const [attachment, mask] of partsOf(region.buffers)) {
    const to = { surface: store.drawable.surface, attachment, x: 0, y: 0 };
    copyBuffer(windowSystem.device, { ...rect, surface, attachment }, to, mask);
  }
}

/** `source` is a place in the region. What lies outside the saved part is left out. */
export function restoreRegion(windowSystem: WindowSystem, handle: Handle, rect: Rect, source: Point): void {
  const found = findRegion(windowSystem, handle);
  if (!found) return;
  const { store, window, region } = found;
  const { surface } = window.drawable;
  const saved = intersect({ ...rect, ...source }, wholeRect(region));
  if (saved.width === 0) return;
  const corner = { x: rect.x + saved.x - source.x, y: rect.y + saved.y - source.y };
  for (const [attachment, mask] of partsOf(region.buffers)) {
    const from = { ...saved, surface: store.drawable.surface, attachment };
    copyBuffer(windowSystem.device, from, { ...corner, surface, attachment }, mask);
  }
  const color = region.buffers & (FRONT_BIT | BACK_BIT) ? GL.COLOR_BUFFER_BIT : 0;
  windowSystem.listener?.restored?.(surface, color | (region.buffers & DEPTH_BIT ? GL.DEPTH_BUFFER_BIT : 0));
}
