// Stores images in the bound texture, once a call has passed its checks.

import { GL } from '../../gl/constants.js';
import { checkLimit } from '../../support/limits.js';
import type { Context } from '../context.js';
import { chargePixels } from '../pixels/client-memory.js';
import { volumeOf } from '../pixels/layout.js';
import { hidden, variablesOf } from '../table.js';
import { activeTexture, replaceTexture, textureId } from './bindings.js';
import { downsample, halved } from './downsample.js';
import {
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
import { type ImagePlace, type Region, sizeFault } from './image-checks.js';
import { storageOf } from './internal-formats.js';
import { imageOf, type TextureObject, targetOf, withImage } from './object.js';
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
  const bytes = 4 * volumeOf(image) * place.target.faces;
  const fits = sizeFault(place, image) === null && longestSide(image) <= textureSize && bytes <= glMemory;
  const variable = PROXIES[place.target.index];
  const levels = Array.from({ length: place.target.levels }, (_, level) => gl.get(variable)[level] ?? null);
  levels[place.level] = fits ? image : null;
  gl.set(variable, levels);
}

/** An image that keeps its shape keeps its identity too, unless a checkpoint holds it: the device reuses its copy. */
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
  const image: LevelImage = {
    width,
    height,
    depth,
    border,
    internalFormat,
    requestedFormat,
    texels,
    blocks,
    revision: old ? old.revision + 1 : 0,
    setBy: gl.callNo,
    setThrough: gl.listCallNo,
    updates: [],
    updatesDropped: false,
  };
  const reusable = old && gl.shared.owns(old) && sameShape(old, shape);
  return withImage(texture, level, face, reusable ? Object.assign(old, image) : gl.shared.own(image));
}

/** Derives the levels above the base level for one face (section 3.8.8). */
export function withMipmaps(gl: Context, texture: TextureObject, face: number): TextureObject {
  const { baseLevel, maxLevel } = texture.parameters;
  const { dimensions, levels, faces } = targetOf(texture);
  const source = baseLevel * faces + face;
  gl.recorder?.readObject(textureId(gl, texture), texture, 'contents', [source, source + 1]);
  let result = texture;
  for (let level = baseLevel + 1; level <= maxLevel && level < levels; level++) {
    const above = imageOf(result, level - 1, face);
    if (!above || volumeOf(above) <= 1) break;
    chargePixels(gl, above);
    const { base } = storageOf(above.internalFormat);
    const texels = downsample(above, dimensions, base === 'depth' || base === 'index' ? base : 'color');
    const shape = shapeOf(halved(above), above.border, above.internalFormat);
    result = withContent(
      gl,
      result,
      { level, face },
      shape,
      above.requestedFormat,
      contentOfTexels(shape.internalFormat, shape, texels),
    );
  }
  return result;
}

function commit(gl: Context, texture: TextureObject, { level, face }: ImagePlace): void {
  const { generateMipmap, baseLevel } = texture.parameters;
  gl.chargeWork(IMAGE_STEPS);
  replaceTexture(gl, generateMipmap && level === baseLevel ? withMipmaps(gl, texture, face) : texture);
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
  const size = outerSize(shape, place.target.dimensions);
  checkLimit(gl.limits, 'textureSize', longestSide(shape));
  // An image that it replaces stays until this one is filled.
  gl.shared.checkRoom(4 * volumeOf(size));
  chargePixels(gl, size);
  const content = fill();
  if (content) commit(gl, withContent(gl, texture, place, shape, requestedFormat, content), place);
}

export function updateImage(gl: Context, { place, image, box }: Region, content: ImageContent): void {
  if (volumeOf(box) === 0) return;
  chargePixels(gl, box);
  const writable = gl.shared.owns(image) ? image : gl.shared.own(copyOf(image));
  paste(writable, place.target.dimensions, { ...box, call: gl.callNo, through: gl.listCallNo }, content);
  commit(gl, withImage(activeTexture(gl, place.target, 'name'), place.level, place.face, writable), place);
}
