// A surface's depths and stencil values, top row first.

import type { Device } from '../raster/device.js';
import { DEPTH_MAX, type Surface } from '../raster/surface.js';
import { type Size, wholeRect } from '../support/geometry.js';

function valuesOf<T extends Float32Array | Uint8Array>(
  device: Device,
  surface: Surface,
  data: T,
  decode: (word: number) => number,
): Size & { readonly data: T } {
  const { width, height } = surface;
  const words = device.read(surface, 'depthStencil', wholeRect(surface));
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) data[(height - 1 - y) * width + x] = decode(words[y * width + x]);
  return { width, height, data };
}

/** From 0 to 1. */
export function depthsOf(device: Device, surface: Surface): Size & { readonly data: Float32Array } {
  const data = new Float32Array(surface.width * surface.height);
  return valuesOf(device, surface, data, (word) => (word & DEPTH_MAX) / DEPTH_MAX);
}

export function stencilsOf(device: Device, surface: Surface): Size & { readonly data: Uint8Array } {
  return valuesOf(device, surface, new Uint8Array(surface.width * surface.height), (word) => word >>> 24);
}
