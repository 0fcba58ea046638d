// The errors of the calls that define or change a texture image. A check that fails has raised its error.

import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import type { TexelBox } from '../../raster/image.js';
import { badEnum, badValue, checkNotNegative } from '../arguments.js';
import type { Context } from '../context.js';
import { stateError } from '../excerpt.js';
import { PIXEL_FORMATS } from '../pixels/formats.js';
import type { ImageSize } from '../pixels/layout.js';
import { skipUnsupportedEnum } from '../unsupported-enums.js';
import { activeTexture, imageCalls } from './bindings.js';
import { internalFormatName, sizeText } from './completeness.js';
import { type ImageShape, type LevelImage, outerSize, shapeOf } from './image.js';
import { INTERNAL_FORMATS, resolveGenericFormat, storageOf } from './internal-formats.js';
import { imageOf, type TextureObject, targetOf, textureLabel } from './object.js';
import { BLOCK_SIZE } from './s3tc-blocks.js';
import { faceName, IMAGE_TARGETS, type ImageTarget, maxSizeOf } from './targets.js';

export interface ImagePlace extends ImageTarget {
  readonly level: number;
}

/** Which targets a call takes: those with so many dimensions, or any; with their proxies or without. */
export interface TargetRule {
  readonly dimensions?: number;
  readonly proxies: boolean;
}

const SIZE_NAMES = ['width', 'height', 'depth'] as const;
/** GL_RGB565, and EXT_texture_format_BGRA8888's. */
const ES_INTERNAL_FORMATS: ReadonlyMap<number, number> = new Map([
  [0x8d62, GL.RGB],
  [GL.BGRA, GL.RGBA],
]);
const OFFSET_NAMES = ['x', 'y', 'z'] as const;

function allows({ dimensions, proxies }: TargetRule, { target, isProxy }: ImageTarget): boolean {
  return (proxies || !isProxy) && (dimensions === undefined || dimensions === target.dimensions);
}

export function checkPlace(gl: Context, rule: TargetRule, targetName: number, level: number): ImagePlace | undefined {
  const found = IMAGE_TARGETS.get(targetName);
  if (!found || !allows(rule, found)) {
    const choices = [...IMAGE_TARGETS].filter(([, target]) => allows(rule, target)).map(([name]) => name);
    return badEnum(gl, 'target', targetName, choices);
  }
  const { target, face, isProxy } = found;
  if (level >= 0 && level < target.levels) return { target, face, isProxy, level };
  return badValue(gl, 'level', level, target.levels === 1 ? 'be 0' : `be from 0 to ${target.levels - 1}`);
}

export function checkSize(gl: Context, { width, height, depth }: ImageSize): boolean {
  return (
    checkNotNegative(gl, 'width', width) &&
    checkNotNegative(gl, 'height', height) &&
    checkNotNegative(gl, 'depth', depth)
  );
}

export function checkBorder(gl: Context, { target }: ImagePlace, border: number): boolean {
  const isRectangle = target.kind === 'rectangle';
  if (border === 0 || (border === 1 && !isRectangle)) return true;
  badValue(gl, 'border', border, isRectangle ? 'be 0 for a rectangle texture' : 'be 0 or 1');
  return false;
}

/** `size` has the border. `code` is the error for an unknown internal format, which differs from call to call. */
export function checkShape(
  gl: Context,
  { target }: ImagePlace,
  requested: number,
  size: ImageSize,
  border: number,
  code: number,
): ImageShape | undefined {
  const takesBlocks = target.kind === '2d' || target.kind === 'cube';
  const isEs = gl.profile === 'es1' || gl.profile === 'es2';
  const named = (isEs && ES_INTERNAL_FORMATS.get(requested)) || requested;
  const internalFormat = resolveGenericFormat(named, takesBlocks && border === 0);
  const storage = INTERNAL_FORMATS.get(internalFormat);
  if (!storage) {
    if (skipUnsupportedEnum(gl, 'internalformat', requested)) return undefined;
    const kinds = 'a base format such as GL_RGBA, a sized one such as GL_RGBA8, or a compressed one';
    return gl.error(code, `internalformat is ${internalFormatName(requested)}; it takes ${kinds}`);
  }
  if (storage.compression && !takesBlocks) {
    return gl.error(GL.INVALID_ENUM, `${enumName(requested)} is only for GL_TEXTURE_2D and the faces of a cube map`);
  }
  if (storage.compression && border !== 0) {
    return gl.error(GL.INVALID_OPERATION, `border is ${border}; ${enumName(requested)} allows none`);
  }
  if (storage.base === 'depth' && target.kind === '3d') {
    return gl.error(GL.INVALID_OPERATION, `${enumName(requested)} is a depth format, which a 3D texture cannot have`);
  }
  // One -0 would make V8 keep the sizes of all images as doubles.
  return shapeOf(outerSize(size, target.dimensions, 0 - border), border, internalFormat);
}

/** Why the target cannot hold such an image, which is no error for a proxy; null where it can. */
export function sizeFault({ target, level }: ImagePlace, shape: ImageShape): string | null {
  const most = maxSizeOf(target, level);
  const borders = 2 * shape.border;
  for (let axis = 0; axis < target.dimensions; axis++) {
    const inner = shape[SIZE_NAMES[axis]];
    if (inner >= 0 && inner <= most) continue;
    return `${SIZE_NAMES[axis]} is ${inner + borders}; at level ${level} it must be from ${borders} to ${most + borders}`;
  }
  if (target.kind !== 'cube' || shape.width === shape.height) return null;
  return `the size is ${sizeText(outerSize(shape, 2), 2)}; a cube map's face must be square`;
}

/** Whether pixels of `format` can fill an image of this internal format, which `calls` have set. */
export function checkFormatsAgree(gl: Context, internalFormat: number, format: number, calls: number[] = []): boolean {
  const { base } = storageOf(internalFormat);
  const kind = PIXEL_FORMATS.get(format)?.kind;
  let needs: string | null;
  if (base === 'depth') needs = kind === 'depth' || kind === 'depthStencil' ? null : 'GL_DEPTH_COMPONENT';
  else if (base === 'index') needs = kind === 'index' ? null : 'GL_COLOR_INDEX';
  else needs = kind === 'color' || kind === 'index' ? null : 'a colour format';
  if (needs === null) return true;
  const internal = internalFormatName(internalFormat);
  stateError(
    gl,
    calls,
    GL.INVALID_OPERATION,
    `format is ${enumName(format)}; the internal format ${internal} needs ${needs}`,
  );
  return false;
}

export function placeName(texture: TextureObject, { target, face, level }: ImagePlace): string {
  return `level ${level} of ${target.faces > 1 ? `${enumName(faceName(target, face))} of ` : ''}${textureLabel(texture)}`;
}

/** Whether the bound texture may get new images. */
export function checkMutable(gl: Context, texture: TextureObject): boolean {
  if (texture.immutableLevels === 0) return true;
  const target = targetOf(texture);
  const first = imageOf(activeTexture(gl, target, 'storage'), 0, 0) as LevelImage;
  const reason = `${textureLabel(texture)} has immutable storage, since call ${first.setBy}; change it with glTexSubImage`;
  stateError(gl, imageCalls(gl, target, first), GL.INVALID_OPERATION, reason);
  return false;
}

/** The part of an existing image that a sub-image call replaces. */
export interface Region {
  readonly place: ImagePlace;
  readonly image: LevelImage;
  /** Counts from the corner of the border. */
  readonly box: TexelBox;
}

function isBlockAligned({ x, y, width, height }: TexelBox, image: ImageSize): boolean {
  const fits = (start: number, size: number, end: number): boolean =>
    start % BLOCK_SIZE === 0 && (size % BLOCK_SIZE === 0 || start + size === end);
  return fits(x, width, image.width) && fits(y, height, image.height);
}

export function checkRegion(gl: Context, place: ImagePlace, given: TexelBox): Region | undefined {
  if (!checkSize(gl, given)) return undefined;
  const texture = activeTexture(gl, place.target, 'storage');
  const image = imageOf(texture, place.level, place.face);
  if (!image) {
    return stateError(
      gl,
      imageCalls(gl, place.target, image),
      GL.INVALID_OPERATION,
      `${placeName(texture, place)} has no image; define it with glTexImage first`,
    );
  }
  const { dimensions } = place.target;
  const { border } = image;
  const describe = (): string => `${placeName(texture, place)} (call ${image.setBy})`;
  for (let axis = 0; axis < dimensions; axis++) {
    const [start, size, end] = [given[OFFSET_NAMES[axis]], given[SIZE_NAMES[axis]], image[SIZE_NAMES[axis]] + border];
    if (start >= -border && start + size <= end) continue;
    const span = `${OFFSET_NAMES[axis]}offset is ${start} and ${SIZE_NAMES[axis]} is ${size}`;
    return stateError(
      gl,
      imageCalls(gl, place.target, image),
      GL.INVALID_VALUE,
      `${span}; ${describe()} reaches from ${-border} to ${end}`,
    );
  }
  if (image.blocks && !isBlockAligned(given, image)) {
    const part = `${sizeText(given, 2)} at (${given.x}, ${given.y})`;
    return stateError(
      gl,
      imageCalls(gl, place.target, image),
      GL.INVALID_OPERATION,
      `${describe()} is compressed, and ${part} is not made of whole 4x4 blocks`,
    );
  }
  const [x, y, z] = OFFSET_NAMES.map((name, axis) => (axis < dimensions ? given[name] + border : 0));
  return { place, image, box: { ...given, x, y, z } };
}
