// A context's textures and buffers, as the library returns them.
import { enumName } from '../gl/enums.js';
import type { Device } from '../raster/device.js';
import { DEPTH_MAX, type Surface } from '../raster/surface.js';
import type { Context } from '../state/index.js';
import { listTextures } from '../state/textures/listing.js';
import { wholeRect } from '../support/geometry.js';
import { rgbaPicture } from './pictures.js';
import type { TextureJson, ValueBuffer } from './results.js';

export function texturesOf(gl: Context, name?: number): TextureJson[] {
  const wanted = listTextures(gl).filter(({ object }) => name === undefined || object.name === name);
  return wanted.map(({ object, target, incomplete, units, levels }) => ({
    name: object.name,
    target: enumName(target),
    incomplete,
    units,
    levels: levels.map(({ level, target: face, width, height, depth, image, colors }) => ({
      level,
      target: enumName(face),
      format: enumName(image.internalFormat),
      depth,
      setBy: image.setBy,
      ...rgbaPicture({ width, height: height * depth, pixels: colors() }),
    })),
  }));
}

function valuesOf<T extends Float32Array | Uint8Array>(
  device: Device,
  surface: Surface,
  data: T,
  decode: (word: number) => number,
): ValueBuffer<T> {
  const { width, height } = surface;
  const words = device.read(surface, 'depthStencil', wholeRect(surface));
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) data[(height - 1 - y) * width + x] = decode(words[y * width + x]);
  return { width, height, data };
}

export function depthsOf(device: Device, surface: Surface): ValueBuffer<Float32Array> {
  const data = new Float32Array(surface.width * surface.height);
  return valuesOf(device, surface, data, (word) => (word & DEPTH_MAX) / DEPTH_MAX);
}

export function stencilsOf(device: Device, surface: Surface): ValueBuffer<Uint8Array> {
  return valuesOf(device, surface, new Uint8Array(surface.width * surface.height), (word) => word >>> 24);
}
