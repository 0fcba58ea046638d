// A context's textures, as the library returns them.
import { enumName } from '../gl/enums.js';
import type { Context } from '../state/index.js';
import { listTextures } from '../state/textures/listing.js';
import { rgbaPicture } from './pictures.js';
import type { TextureJson } from './results.js';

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
