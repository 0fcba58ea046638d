// Textures as the debugger and the differ see them.

import { enumName } from '../../gl/enums.js';
import type { StoredImage } from '../../raster/image.js';
import type { Context } from '../context.js';
import { RENDERBUFFERS } from '../framebuffers/objects.js';
import type { ImageSize } from '../pixels/layout.js';
import { GREY, OPAQUE } from '../pixels/packed-color.js';
import type { Shared } from '../shared.js';
import { selectedUnits } from '../units.js';
import { boundTexture, DEFAULT_TEXTURES, defaultTextures } from './bindings.js';
import { paletteOf } from './color-tables.js';
import { completenessOf } from './completeness.js';
import { type LevelImage, outerSize, pixelsOf } from './image.js';
import { storageOf } from './internal-formats.js';
import { RESERVED, TEXTURES, type TextureObject, targetOf, textureLabel } from './object.js';
import { type ColorTable, throughPalette } from './palette.js';
import { sampledTexture } from './sampling.js';
import { faceName } from './targets.js';

/** The size has the border, as `colors` does. */
export interface LevelInfo extends ImageSize {
  readonly level: number;
  /** GL_TEXTURE_2D and so on, or a cube map's face. */
  readonly target: number;
  /** It may change in place with the next call. */
  readonly image: LevelImage;
  /** Packed colours to show, rows from t = 0 and slice after slice. Depths, and indexes with no palette, are grey. */
  colors(): Uint32Array;
}

export interface TextureInfo {
  /** Has the name, the parameters with their writers, and the palette. */
  readonly object: TextureObject;
  /** "texture 3 (GL_TEXTURE_2D)". */
  readonly label: string;
  /** GL_TEXTURE_2D and so on. */
  readonly target: number;
  /** Why it cannot be sampled; null where it can. */
  readonly incomplete: string | null;
  readonly levels: readonly LevelInfo[];
  /** The units that it is bound on. */
  readonly units: readonly number[];
}

/** The units that a call can have bound a texture on. */
export const unitsOf = (gl: Context): number[] => Array.from({ length: selectedUnits(gl) }, (_, unit) => unit);

function colorsOf(image: LevelImage, palette: ColorTable | null): Uint32Array {
  const { base, bits } = storageOf(image.internalFormat);
  if (base === 'index' && palette) return throughPalette(image.stored, palette).texels;
  if (base !== 'index' && base !== 'depth') return pixelsOf(image);
  const largest = (1 << bits[0]) - 1;
  return image.stored.texels.map((texel) => (Math.round(((texel & largest) * 255) / largest) * GREY) | OPAQUE);
}

export function levelsOf(object: TextureObject, palette: ColorTable | null): LevelInfo[] {
  const target = targetOf(object);
  return object.images.flatMap((image, place) => {
    if (!image) return [];
    const where = { level: Math.floor(place / target.faces), target: faceName(target, place % target.faces) };
    return { ...where, ...outerSize(image, target.dimensions), image, colors: () => colorsOf(image, palette) };
  });
}

function labelOf(object: TextureObject): string {
  return `${textureLabel(object)} (${enumName(targetOf(object).target)})`;
}

function faultOf(object: TextureObject, palette: ColorTable | null): string | null {
  return sampledTexture(object, palette) ? null : (completenessOf(object, palette) as string);
}

export function describeTexture(gl: Context, object: TextureObject): TextureInfo {
  const target = targetOf(object);
  const palette = paletteOf(gl, object);
  return {
    object,
    label: labelOf(object),
    target: target.target,
    incomplete: faultOf(object, palette),
    levels: levelsOf(object, palette),
    units: unitsOf(gl).filter((unit) => boundTexture(gl, target, unit) === object),
  };
}

/** Of every texture and renderbuffer that these contexts, made or not, can reach. */
export function liveImages(contexts: readonly { shared: Shared; gl: Context | null }[]): StoredImage[] {
  const groups = [...new Set(contexts.map(({ shared }) => shared))];
  const named = groups.flatMap((shared) => Array.from(shared.objects(TEXTURES).entries(), ([, texture]) => texture));
  const defaults = contexts.flatMap(({ gl }) => DEFAULT_TEXTURES.flatMap((variable) => gl?.peek(variable) ?? []));
  const stored: StoredImage[] = [];
  for (const { images } of [...named, ...defaults]) for (const image of images) if (image) stored.push(image.stored);
  for (const shared of groups)
    for (const [, { image }] of shared.objects(RENDERBUFFERS).entries()) if (image) stored.push(image.stored);
  return stored;
}

/** The default textures that a call has touched, and then the named ones in rising order. */
export function usedTextures(gl: Context): TextureObject[] {
  const touched = defaultTextures(gl).filter(
    ({ images, writers, palette }) => images.length > 0 || palette || Object.keys(writers).length > 0,
  );
  const named = Array.from(gl.shared.objects(TEXTURES).entries(), ([, object]) => object);
  return [...touched, ...named.filter(({ target }) => target !== RESERVED).sort((a, b) => a.name - b.name)];
}

export function listTextures(gl: Context): TextureInfo[] {
  return usedTextures(gl).map((object) => describeTexture(gl, object));
}
