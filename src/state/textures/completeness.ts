// Whether a texture can be sampled, and if not, why (OpenGL 1.5, section 3.8.10).
import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import { type ImageSize, volumeOf } from '../pixels/layout.js';
import { halved } from './downsample.js';
import { type ImageShape, type LevelImage, sameSize, shapeOf } from './image.js';
import { storageOf } from './internal-formats.js';
import { imageOf, levelRangeOf, type TextureObject, targetOf } from './object.js';
import type { ColorTable } from './palette.js';
import { FILTERS } from './parameter-table.js';
import { faceName } from './targets.js';

/** The images that sampling may use, by level and face; or a sentence that says what is at fault. */
export type Completeness = readonly (readonly LevelImage[])[] | string;

export function sizeText({ width, height, depth }: ImageSize, dimensions: number): string {
  return [width, height, depth].slice(0, dimensions).join('x');
}

/** The component counts are shown as the numbers they are. */
export function internalFormatName(internalFormat: number): string {
  return internalFormat >= 0 && internalFormat <= 4 ? String(internalFormat) : enumName(internalFormat);
}

function placeText(texture: TextureObject, level: number, face: number): string {
  const target = targetOf(texture);
  return target.faces === 1 ? `level ${level}` : `level ${level} of ${enumName(faceName(target, face))}`;
}

function imageFault(texture: TextureObject, level: number, face: number, wanted: ImageShape): string | null {
  const image = imageOf(texture, level, face);
  const { dimensions } = targetOf(texture);
  if (!image) return `${placeText(texture, level, face)} (${sizeText(wanted, dimensions)}) has no image`;
  const differs = (has: string, needs: string): string =>
    `${placeText(texture, level, face)} (call ${image.setBy}) ${has}, and must ${needs}`;
  if (!sameSize(image, wanted))
    return differs(`is ${sizeText(image, dimensions)}`, `be ${sizeText(wanted, dimensions)}`);
  if (image.border !== wanted.border) return differs(`has border ${image.border}`, `have ${wanted.border}`);
  if (image.internalFormat === wanted.internalFormat) return null;
  const format = internalFormatName(image.internalFormat);
  return differs(`has internal format ${format}`, `have ${internalFormatName(wanted.internalFormat)}`);
}

function levelOrFault(texture: TextureObject, level: number, wanted: ImageShape): LevelImage[] | string {
  const images: LevelImage[] = [];
  for (let face = 0; face < targetOf(texture).faces; face++) {
    const fault = imageFault(texture, level, face, wanted);
    if (fault) return fault;
    images.push(imageOf(texture, level, face) as LevelImage);
  }
  return images;
}

function mipmapFault(texture: TextureObject, fault: string): string {
  const call = texture.writers.minFilter?.[0];
  const filter = `${enumName(texture.parameters.minFilter)} (${call === undefined ? 'the default' : `call ${call}`})`;
  const cure = `supply every level, or set the filter to ${enumName(GL.LINEAR)} or ${enumName(GL.NEAREST)}`;
  return `GL_TEXTURE_MIN_FILTER is ${filter}, which needs mipmaps, but ${fault}; ${cure}`;
}

function baseFault(texture: TextureObject, base: LevelImage | null, palette: ColorTable | null): string | null {
  const { baseLevel } = levelRangeOf(texture);
  const place = placeText(texture, baseLevel, 0);
  if (!base) return baseLevel === 0 ? `${place} has no image` : `${place}, its GL_TEXTURE_BASE_LEVEL, has no image`;
  if (volumeOf(base) === 0) return `${place} (call ${base.setBy}) is ${sizeText(base, targetOf(texture).dimensions)}`;
  if (storageOf(base.internalFormat).base !== 'index' || palette) return null;
  return `${place} (call ${base.setBy}) holds indexes, and glColorTable gave it no palette`;
}

export function completenessOf(texture: TextureObject, palette: ColorTable | null): Completeness {
  const { baseLevel, maxLevel } = levelRangeOf(texture);
  const base = imageOf(texture, baseLevel, 0);
  let wanted = base as ImageShape;
  const first = baseFault(texture, base, palette) ?? levelOrFault(texture, baseLevel, wanted);
  if (typeof first === 'string') return first;
  const levels = [first];
  if (!FILTERS.get(texture.parameters.minFilter)?.[1]) return levels;
  if (maxLevel < baseLevel) {
    return mipmapFault(texture, `GL_TEXTURE_MAX_LEVEL (${maxLevel}) is below GL_TEXTURE_BASE_LEVEL (${baseLevel})`);
  }
  for (let level = baseLevel + 1; level <= maxLevel && volumeOf(wanted) > 1; level++) {
    wanted = shapeOf(halved(wanted), wanted.border, wanted.internalFormat);
    const images = levelOrFault(texture, level, wanted);
    if (typeof images === 'string') return mipmapFault(texture, images);
    levels.push(images);
  }
  return levels;
}
