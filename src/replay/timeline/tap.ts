// Lets an inspection stand between a context and its device.
import type { Clear, Device, PixelRectangle } from '../../raster/device.js';
import type { Rect, RenderState, Target } from '../../raster/render-state.js';
import type { Attachment, Surface } from '../../raster/surface.js';
import type { Vertices } from '../../raster/vertices.js';

export type Drawing = Vertices | PixelRectangle;

/** Each gets the device behind the tap. */
export interface Tap {
  /** In place of the draw: call `paint` to have it done. */
  draw?(device: Device, state: RenderState, drawing: Drawing): void;
  /** Before the clear. */
  clear?(device: Device, target: Target, clear: Clear): void;
  /** Before the write. */
  write?(device: Device, surface: Surface, plane: Attachment, rect: Rect, pixels: Uint32Array, mask: number): void;
}

export function paint(device: Device, state: RenderState, drawing: Drawing): void {
  if ('image' in drawing) device.drawPixels(state, drawing);
  else device.draw(state, drawing);
}

export function tapDevice(device: Device, currentTap: () => Tap | undefined): Device {
  const drawing =
    <T extends Drawing>(plain: (state: RenderState, what: T) => void) =>
    (state: RenderState, what: T): void => {
      const tap = currentTap();
      if (tap?.draw) tap.draw(device, state, what);
      else plain.call(device, state, what);
    };
  return overrideDevice(device, {
    draw: drawing(device.draw),
    drawRetained: drawing(device.drawRetained),
    drawPixels: drawing(device.drawPixels),
    clear: (target, clear) => {
      currentTap()?.clear?.(device, target, clear);
      device.clear(target, clear);
    },
    write: (...args) => {
      currentTap()?.write?.(device, ...args);
      device.write(...args);
    },
  });
}

/** The device, with some of its methods replaced. */
export function overrideDevice(device: Device, overrides: Partial<Device>): Device {
  const members: Partial<Record<string | symbol, unknown>> = { ...overrides };
  return new Proxy(device, {
    get: (_, key) => {
      const member: unknown = Reflect.get(device, key);
      if (typeof member !== 'function') return member;
      members[key] ??= member.bind(device);
      return members[key];
    },
    set: (_, key, value) => Reflect.set(device, key, value),
  });
}
