// What a context draws to and reads from: its window, or a framebuffer object with the images that it has now.
import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import type { ColorFormat } from '../../raster/color-format.js';
import {
  type ColorAttachment,
  type ColorBuffer,
  IMAGE_BUFFERS,
  type ImageAttachment,
  type ImageSurface,
} from '../../raster/surface.js';
import type { Context } from '../context.js';
import { DEFAULT_FORMAT, type Drawable } from '../drawable.js';
import { FROM_THE_START, stateError } from '../excerpt.js';
import type { Shared } from '../shared.js';
import type { LevelImage } from '../textures/image.js';
import { imageOf, TEXTURES } from '../textures/object.js';
import { type AttachedImage, type FramebufferFault, faultOf, remedyFor } from './completeness.js';
import { renderableFormat } from './formats.js';
import {
  type AttachedObject,
  boundObject,
  DEPTH_POINT,
  DRAW_BINDING,
  type FramebufferBinding,
  type FramebufferObject,
  READ_BINDING,
  RENDERBUFFERS,
  STENCIL_POINT,
} from './objects.js';

/** An incomplete one has a surface of one pixel, with no images. */
export interface ResolvedFramebuffer extends Drawable {
  readonly surface: ImageSurface;
  readonly object: FramebufferObject;
  readonly images: readonly (AttachedImage | null)[];
  readonly fault: FramebufferFault | null;
  readonly samples: number;
}

/** The key in `RENDERBUFFERS`; null where the image is a texture's. */
export const renderbufferKeyOf = ({ type, name, orphan }: AttachedObject): number | null =>
  orphan ?? (type === GL.RENDERBUFFER ? name : null);

function textureImage(gl: Context, { name, level, face }: AttachedObject): LevelImage | null {
  const place = face === null ? level : 6 * level + face;
  const texture = gl.shared.objects(TEXTURES).get(name, 'contents', [place, place + 1]);
  return texture ? imageOf(texture, level, face ?? 0) : null;
}

export function attachedImage(gl: Context, attached: AttachedObject): AttachedImage {
  const key = renderbufferKeyOf(attached);
  const { image = null, samples = 0 } =
    key === null ? { image: textureImage(gl, attached) } : (gl.shared.objects(RENDERBUFFERS).get(key) ?? {});
  return { attached, image, format: image && renderableFormat(image.internalFormat), samples };
}

function surfaceOf(images: readonly (AttachedImage | null)[]): ImageSurface {
  const size = { width: Infinity, height: Infinity };
  const parts = images.map((each): ImageAttachment | null => {
    if (!each?.image) return null;
    size.width = Math.min(size.width, each.image.width);
    size.height = Math.min(size.height, each.image.height);
    return { image: each.image.stored, slice: each.attached.slice };
  });
  const colors: Partial<Record<ColorBuffer, ColorAttachment>> = {};
  for (const [point, buffer] of IMAGE_BUFFERS.entries()) {
    const part = parts[point];
    if (part) colors[buffer] = { ...part, format: images[point]?.format?.color as ColorFormat };
  }
  return { ...size, images: { colors, depth: parts[DEPTH_POINT], stencil: parts[STENCIL_POINT] } };
}

const NO_SURFACE: ImageSurface = { width: 1, height: 1, images: { colors: {}, depth: null, stencil: null } };

function build(object: FramebufferObject, images: readonly (AttachedImage | null)[]): ResolvedFramebuffer {
  const fault = faultOf(images);
  const bitsAt = (point: number, part: 'depth' | 'stencil'): number =>
    fault ? 0 : (images[point]?.format?.[part] ?? 0);
  return {
    ...DEFAULT_FORMAT,
    doubleBuffered: false,
    // An image without alpha holds 1 there.
    bits: { alpha: 8, depth: bitsAt(DEPTH_POINT, 'depth'), stencil: bitsAt(STENCIL_POINT, 'stencil') },
    accumulation: null,
    surface: fault ? NO_SURFACE : surfaceOf(images),
    object,
    images,
    fault,
    samples: fault ? 0 : Math.max(...images.map((each) => each?.samples ?? 0)),
  };
}

interface Resolution {
  readonly shared: Shared;
  readonly revision: number;
  readonly framebuffer: ResolvedFramebuffer;
}

const resolutions = new WeakMap<FramebufferObject, Resolution>();

/** It stays the same object until an image or an attachment changes. */
export function resolve(gl: Context, object: FramebufferObject): ResolvedFramebuffer {
  const { shared } = gl;
  const known = resolutions.get(object);
  const isCurrent = known?.shared === shared && known.revision === shared.imageRevision;
  if (isCurrent && gl.recorder === null) return known.framebuffer;
  const images = object.attachments.map((attached) => attached && attachedImage(gl, attached));
  if (isCurrent) return known.framebuffer;
  const framebuffer = build(object, images);
  resolutions.set(object, { shared, revision: shared.imageRevision, framebuffer });
  return framebuffer;
}

/** Null for the window's. */
export function boundFramebuffer(gl: Context, binding: FramebufferBinding): ResolvedFramebuffer | null {
  const object = boundObject(gl, binding);
  return object && resolve(gl, object);
}

export const drawFramebuffer = (gl: Context): Drawable => boundFramebuffer(gl, DRAW_BINDING) ?? gl.drawable;
export const readFramebuffer = (gl: Context): Drawable => boundFramebuffer(gl, READ_BINDING) ?? gl.readDrawable;

/** "the window", or "framebuffer 3". */
export const framebufferText = (drawable: Drawable): string =>
  'object' in drawable ? `framebuffer ${(drawable as ResolvedFramebuffer).object.name}` : 'the window';

/** Raises GL_INVALID_FRAMEBUFFER_OPERATION unless the bound framebuffer is complete. */
export function checkComplete(gl: Context, binding: FramebufferBinding): boolean {
  const framebuffer = boundFramebuffer(gl, binding);
  if (!framebuffer?.fault) return true;
  const { object, fault } = framebuffer;
  gl.relyOnObject('framebuffer', object.name);
  for (const attached of object.attachments)
    if (attached) gl.relyOnObject(attached.type === GL.TEXTURE ? 'texture' : 'renderbuffer', attached.name);
  const which = `the ${binding === DRAW_BINDING ? 'draw' : 'read'} framebuffer, ${object.name},`;
  const reason = `${which} is incomplete (${enumName(fault.status)}): ${fault.reason}; ${remedyFor(fault)}`;
  stateError(gl, FROM_THE_START, GL.INVALID_FRAMEBUFFER_OPERATION, reason);
  return false;
}

/** For the calls that read pixels one sample at a time. */
export function checkReadable(gl: Context): boolean {
  if (!checkComplete(gl, READ_BINDING)) return false;
  const framebuffer = boundFramebuffer(gl, READ_BINDING);
  if (!framebuffer?.samples) return true;
  const reason = `framebuffer ${framebuffer.object.name} is multisampled; resolve it with glBlitFramebuffer first`;
  stateError(gl, FROM_THE_START, GL.INVALID_OPERATION, reason);
  return false;
}
