// Stores images in the bound texture, once a call has passed its checks.

import { GL } from '../../gl/constants.js';
import { wholeBox } from '../../raster/image.js';
import { checkLimit } from '../../support/limits.js';
import type { Context } from '../context.js';
import { stateError } from '../excerpt.js';
import { chargePixels } from '../pixels/client-memory.js';
import { colorsOfTexels, pixelsOfColors } from '../pixels/float-colors.js';
import { volumeOf } from '../pixels/layout.js';
import { hidden, variablesOf } from '../table.js';
import { activeTexture, imageCalls, replaceTexture, textureId } from './bindings.js';
import { copyConversion } from './conversion.js';
import { downsample, downsampleColors, halved } from './downsample.js';
import {
  blankContent,
  contentOfColors,
  contentOfTexels,
  copyOf,
  type ImageContent,
  type ImageShape,
  type LevelImage,
  outerSize,
  paste,
  sameShape,
  shapeOf,
} from './image.js';
import { checkMutable, type ImagePlace, type Region, sizeFault } from './image-checks.js';
import { planeCountOf, storageOf } from './internal-formats.js';
import { imageOf, levelRangeOf, type TextureObject, targetOf, withImage } from './object.js';
import { TARGETS } from './targets.js';

/** What a change of an image costs beside its texels. */
const IMAGE_STEPS = 128;

export interface ProxyImage extends ImageShape {
  readonly requestedFormat: number;
}

/** By target: for each level, the last image that was tried, if it would have fitted. */
const PROXIES = TARGETS.map(() => variablesOf('texturing')(hidden<readonly (ProxyImage | null)[]>([])));

export function proxyImage(gl: Context, { target, level }: ImagePlace): ProxyImage | null {
  return gl.get(PROXIES[target.index])[level] ?? null;
}

function longestSide({ width, height, depth }: ImageShape): number {
  return Math.max(width, height, depth);
}

function tryProxy(gl: Context, place: ImagePlace, image: ProxyImage): void {
  const { textureSize, glMemory } = gl.limits;
  const bytes = 4 * planeCountOf(image.internalFormat) * volumeOf(image) * place.target.faces;
  const fits = sizeFault(place, image) === null && longestSide(image) <= textureSize && bytes <= glMemory;
  const variable = PROXIES[place.target.index];
  const levels = Array.from({ length: place.target.levels }, (_, level) => gl.get(variable)[level] ?? null);
  levels[place.level] = fits ? image : null;
  gl.set(variable, levels);
}

/** An image that keeps its shape keeps its identity and its memory too, unless a checkpoint holds it. */
function withContent(
  gl: Context,
  texture: TextureObject,
  { level, face }: Pick<ImagePlace, 'level' | 'face'>,
  shape: ImageShape,
  requestedFormat: number,
  { texels, blocks }: ImageContent,
): TextureObject {
  const old = imageOf(texture, level, face);
  const { width, height, depth, border, internalFormat } = shape;
  const reusable = old !== null && gl.shared.owns(old) && sameShape(old, shape);
  const { images } = gl.device;
  const extent = {
    width,
    height,
    depth,
    border,
    axes: targetOf(texture).dimensions,
    planes: planeCountOf(internalFormat),
  };
  const isBlank = typeof texels === 'number';
  const stored = reusable && !isBlank ? old.stored : images.create(extent, isBlank ? texels : 0);
  if (!isBlank) texels(images, stored, wholeBox(extent));
  const image: LevelImage = {
    width,
    height,
    depth,
    border,
    internalFormat,
    requestedFormat,
    stored,
    blocks,
    setBy: gl.callNo,
    setThrough: gl.listCallNo,
    updates: [],
    updatesDropped: false,
    drawnBy: null,
  };
  return withImage(texture, level, face, reusable ? Object.assign(old, image) : gl.shared.own(image));
}

/** Floats are averaged as they are, and sRGB colours once they are linear. */
function floatMipmapOf(above: LevelImage, shape: ImageShape, dimensions: number): ImageContent {
  const storage = storageOf(above.internalFormat);
  const colors = downsampleColors(above, colorsOfTexels(storage, above.stored.texels), dimensions);
  if (storage.encoding !== 'srgb') return contentOfColors(shape.internalFormat, shape, colors);
  return contentOfTexels(shape.internalFormat, shape, pixelsOfColors(colors, true));
}

function mipmapOf(gl: Context, texture: TextureObject, above: LevelImage, shape: ImageShape): ImageContent {
  const { dimensions } = targetOf(texture);
  const storage = storageOf(above.internalFormat);
  const decodes = storage.encoding === 'srgb' && texture.parameters.srgbDecode === GL.DECODE;
  if (decodes || above.stored.planes !== 1) return floatMipmapOf(above, shape, dimensions);
  const { base } = storage;
  const { width, height, depth, border, stored } = above;
  const isSquares = dimensions === 2 && border === 0 && width % 2 === 0 && height % 2 === 0;
  if (isSquares && copyConversion(storage)?.maxima === null && gl.shared.owns(above))
    return { texels: (images, image) => images.halve(stored, image), blocks: null };
  const source = { width, height, depth, border, texels: stored.texels };
  const texels = downsample(source, dimensions, base === 'depth' || base === 'index' ? base : 'color');
  return contentOfTexels(shape.internalFormat, shape, texels);
}

/** Derives the levels above the base level for one face (section 3.8.8). */
export function withMipmaps(gl: Context, texture: TextureObject, face: number): TextureObject {
  const { baseLevel, maxLevel } = levelRangeOf(texture);
  const { levels, faces } = targetOf(texture);
  const source = baseLevel * faces + face;
  gl.recorder?.readObject(textureId(gl, texture), texture, 'contents', [source, source + 1]);
  let result = texture;
  for (let level = baseLevel + 1; level <= maxLevel && level < levels; level++) {
    const above = imageOf(result, level - 1, face);
    if (!above || volumeOf(above) <= 1) break;
    chargePixels(gl, above);
    const shape = shapeOf(halved(above), above.border, above.internalFormat);
    const content = mipmapOf(gl, texture, above, shape);
    result = withContent(gl, result, { level, face }, shape, above.requestedFormat, content);
    gl.device.noteImageRead(above.stored, (imageOf(result, level, face) as LevelImage).stored);
  }
  return result;
}

function commit(gl: Context, texture: TextureObject, { level, face }: ImagePlace): void {
  const { generateMipmap, baseLevel } = texture.parameters;
  gl.chargeWork(IMAGE_STEPS);
  replaceTexture(gl, generateMipmap && level === baseLevel ? withMipmaps(gl, texture, face) : texture);
  gl.device.images.collect();
}

/** `fill` is asked only once the image is known to fit; it gives undefined after an error. */
export function defineImage(
  gl: Context,
  place: ImagePlace,
  shape: ImageShape,
  requestedFormat: number,
  fill: () => ImageContent | undefined,
): void {
  if (place.isProxy) return tryProxy(gl, place, { ...shape, requestedFormat });
  const fault = sizeFault(place, shape);
  if (fault) return gl.error(GL.INVALID_VALUE, fault);
  const texture = activeTexture(gl, place.target, 'name');
  if (!checkMutable(gl, texture)) return;
  const size = outerSize(shape, place.target.dimensions);
  checkLimit(gl.limits, 'textureSize', longestSide(shape));
  // An image that it replaces stays until this one is filled.
  gl.shared.checkRoom(4 * planeCountOf(shape.internalFormat) * volumeOf(size));
  chargePixels(gl, size);
  const content = fill();
  if (content) commit(gl, withContent(gl, texture, place, shape, requestedFormat, content), place);
}

/** Replaces all images with blank ones of these shapes, level by level. `place` is that of the first. */
export function defineStorage(
  gl: Context,
  place: ImagePlace,
  shapes: readonly ImageShape[],
  requestedFormat: number,
): void {
  const { target } = place;
  if (place.isProxy) {
    gl.set(PROXIES[target.index], []);
    for (const [level, shape] of shapes.entries())
      if (level === 0 || proxyImage(gl, place)) tryProxy(gl, { ...place, level }, { ...shape, requestedFormat });
    return;
  }
  const fault = sizeFault(place, shapes[0]);
  if (fault) return gl.error(GL.INVALID_VALUE, fault);
  const old = activeTexture(gl, target, 'name');
  if (old.name === 0) return stateError(gl, imageCalls(gl, target, null), GL.INVALID_OPERATION, 'no texture is bound');
  if (!checkMutable(gl, old)) return;
  checkLimit(gl.limits, 'textureSize', longestSide(shapes[0]));
  const texels = target.faces * shapes.reduce((sum, shape) => sum + volumeOf(shape), 0);
  gl.shared.checkRoom(4 * planeCountOf(shapes[0].internalFormat) * texels);
  let texture: TextureObject = { ...old, images: [], immutableLevels: shapes.length };
  for (const [level, shape] of shapes.entries()) {
    for (let face = 0; face < target.faces; face++) {
      gl.chargeWork(IMAGE_STEPS);
      chargePixels(gl, shape);
      texture = withContent(
        gl,
        texture,
        { level, face },
        shape,
        requestedFormat,
        blankContent(shape.internalFormat, shape),
      );
    }
  }
  replaceTexture(gl, texture);
  gl.device.images.collect();
}

export function updateImage(gl: Context, { place, image, box }: Region, content: ImageContent): void {
  if (volumeOf(box) === 0) return;
  chargePixels(gl, box);
  const writable = gl.shared.owns(image) ? image : gl.shared.own(copyOf(gl.device.images, image));
  const { x, y, z, width, height, depth } = box;
  const update = { x, y, z, width, height, depth, call: gl.callNo, through: gl.listCallNo };
  paste(gl.device.images, writable, update, content);
  commit(gl, withImage(activeTexture(gl, place.target, 'name'), place.level, place.face, writable), place);
}
