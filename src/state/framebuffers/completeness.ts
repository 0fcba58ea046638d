// Whether a framebuffer can be used, and if not, why (OpenGL 3.0, section 4.4.4).
import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import { sameSize } from '../../support/geometry.js';
import type { LevelImage } from '../textures/image.js';
import type { RenderableFormat } from './formats.js';
import { type AttachedObject, COLOR_POINTS, DEPTH_POINT, type FramebufferObject, POINTS } from './objects.js';

/** What an attachment point has, with the image as it is now. */
export interface AttachedImage {
  readonly attached: AttachedObject;
  readonly image: LevelImage | null;
  readonly format: RenderableFormat | null;
  readonly samples: number;
}

export interface FramebufferFault {
  readonly status: number;
  readonly reason: string;
}

export function remedyFor({ status }: FramebufferFault): string {
  if (status === GL.FRAMEBUFFER_INCOMPLETE_MULTISAMPLE) return 'give every attachment the same number of samples';
  if (status === GL.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT)
    return 'attach an image, or bind framebuffer 0 for the window';
  return "give it a size, and a format of the attachment's kind, with glTexImage2D or glRenderbufferStorage";
}

type AttachedImages = readonly (AttachedImage | null)[];

/** "level 1 of texture 3", or "renderbuffer 2". */
export function attachedText({ type, name, level, face, slice, orphan }: AttachedObject): string {
  const object = `${orphan === null ? '' : 'deleted '}${type === GL.TEXTURE ? 'texture' : 'renderbuffer'} ${name}`;
  if (type !== GL.TEXTURE) return object;
  const faceText = face === null ? '' : `${enumName(GL.TEXTURE_CUBE_MAP_POSITIVE_X + face)} of `;
  return `${slice > 0 ? `slice ${slice} of ` : ''}level ${level} of ${faceText}${object}`;
}

function attachmentFault({ attached, image, format }: AttachedImage, point: number): string | null {
  if (!image) return attached.type === GL.TEXTURE ? 'has no image' : 'has no storage';
  const made = `(call ${image.setBy})`;
  if (image.width === 0 || image.height === 0) return `is ${image.width}x${image.height} ${made}`;
  if (attached.slice >= image.depth) return `lies past the image's depth of ${image.depth} ${made}`;
  const needs = point < COLOR_POINTS ? 'color' : point === DEPTH_POINT ? 'depth' : 'stencil';
  if (format?.[needs]) return null;
  const holds = needs === 'color' ? 'colours' : needs === 'depth' ? 'depths' : 'stencil values';
  return `has the internal format ${enumName(image.internalFormat)} ${made}, to which no ${holds} can be drawn`;
}

/** Null for a complete framebuffer. The rules are those of today's drivers. */
export function faultOf(images: AttachedImages): FramebufferFault | null {
  for (const [point, each] of images.entries()) {
    const fault = each && attachmentFault(each, point);
    if (!fault) continue;
    const place = `${enumName(POINTS[point])} is ${attachedText(each.attached)} (call ${each.attached.setBy[0]})`;
    return { status: GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT, reason: `${place}, which ${fault}` };
  }
  const present = images.filter((each) => each !== null);
  if (present.length === 0)
    return { status: GL.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT, reason: 'nothing is attached to it' };
  const [many, one] = [present.find(({ samples }) => samples > 0), present.find(({ samples }) => samples === 0)];
  if (!many || !one) return null;
  const reason = `${attachedText(many.attached)} is multisampled, and ${attachedText(one.attached)} is not`;
  return { status: GL.FRAMEBUFFER_INCOMPLETE_MULTISAMPLE, reason };
}

/** For a complete framebuffer: whether a driver with an older or a stricter rule may give this status all the same. */
export function mayBeRefusedAs(status: number, object: FramebufferObject, images: AttachedImages): boolean {
  const present = images.filter((each) => each !== null);
  const [first] = present;
  const lacks = (buffer: number): boolean => buffer !== GL.NONE && images[buffer - GL.COLOR_ATTACHMENT0] === null;
  const colors = images.slice(0, COLOR_POINTS).flatMap((each) => each?.image?.internalFormat ?? []);
  switch (status) {
    case GL.FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER:
      return object.drawBuffers.some(lacks);
    case GL.FRAMEBUFFER_INCOMPLETE_READ_BUFFER:
      return lacks(object.readBuffer);
    case GL.FRAMEBUFFER_INCOMPLETE_DIMENSIONS:
      return present.some(({ image }) => !sameSize(image as LevelImage, first.image as LevelImage));
    case GL.FRAMEBUFFER_INCOMPLETE_FORMATS:
      return new Set(colors).size > 1;
    // Drivers round counts of samples up.
    case GL.FRAMEBUFFER_INCOMPLETE_MULTISAMPLE:
      return present.some(({ samples }) => samples !== first.samples);
    // Later versions want such a texture complete, and drivers differ in the rarer formats.
    case GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT:
      return present.some(
        ({ attached: { level, face }, format }) =>
          level > 0 || face !== null || (format?.color != null && format.color.base !== 'rgba'),
      );
    default:
      return false;
  }
}
