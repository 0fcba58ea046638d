// The buffers that can be looked at by name: the attachments of the bound framebuffer object, and the window's.

import { type ColorBuffer, IMAGE_BUFFERS, type ImageAttachment, type Surface } from '../raster/surface.js';
import { colorlessView, shownView, type View, windowView } from '../replay/picture.js';
import type { Replayer } from '../replay/replayer.js';
import { type AttachedImage, attachedText } from '../state/framebuffers/completeness.js';
import { renderableFormat } from '../state/framebuffers/formats.js';
import { DEPTH_POINT, DRAW_BINDING } from '../state/framebuffers/objects.js';
import { boundFramebuffer } from '../state/framebuffers/resolved.js';
import type { Context } from '../state/index.js';
import { internalFormatName } from '../state/textures/completeness.js';
import type { LevelImage } from '../state/textures/image.js';
import { imageOf, TEXTURES } from '../state/textures/object.js';
import { listText } from '../support/wording.js';
import type { AttachmentChoice, AttachmentName } from './json-types.js';

export interface NamedView {
  readonly name: AttachmentName;
  /** Such as `texture 3, GL_RGBA8`. */
  readonly label: string;
  readonly view: View;
  /** Set where it is no colour buffer. */
  readonly part?: 'depth' | 'stencil';
}

/** What a question about pixels looks at: the draw buffer, or else the depth or stencil image, or else the window. */
export function defaultView(replayer: Replayer): View | null {
  return replayer.view() ?? (replayer.context && colorlessView(replayer.context)) ?? replayer.view(true);
}

/** A surface of the one image, which may be larger than its framebuffer. */
function viewOfImage(name: AttachmentName, label: string, image: LevelImage, slice: number): NamedView {
  const { width, height, internalFormat } = image;
  const attachment: ImageAttachment = { image: image.stored, slice };
  const part = name === 'depth' || name === 'stencil' ? name : undefined;
  const format = renderableFormat(internalFormat)?.color;
  const buffer = part ? IMAGE_BUFFERS[0] : (name as ColorBuffer);
  const colors = part || !format ? {} : { [buffer]: { ...attachment, format } };
  const images = {
    colors,
    depth: part === 'depth' ? attachment : null,
    stencil: part === 'stencil' ? attachment : null,
  };
  const view = { surface: { width, height, images }, buffer, indexed: false, colorless: part !== undefined };
  return { name, label: `${label}, ${internalFormatName(internalFormat)}`, view, part };
}

function attachmentView({ attached, image }: AttachedImage, point: number, whole: Surface): NamedView {
  const name = IMAGE_BUFFERS[point] ?? (point === DEPTH_POINT ? 'depth' : 'stencil');
  const label = attachedText(attached).replace('level 0 of ', '');
  const named = viewOfImage(name, label, image as LevelImage, attached.slice);
  const { surface } = named.view;
  if (named.part || !surface.images || !whole.images) return named;
  // A colour's history also has what became of the depth and stencil beside it.
  const images = { ...whole.images, colors: surface.images.colors };
  return surface.width === whole.width && surface.height === whole.height
    ? { ...named, view: { ...named.view, surface: { ...surface, images } } }
    : named;
}

/** Those of the draw framebuffer, and then the window's colours. Depth and stencil are the window's only while it is bound. */
export function namedViews(gl: Context): NamedView[] {
  const view = windowView(gl) ?? shownView(gl.drawable);
  const window: NamedView = { name: 'window', label: `${view.buffer} buffer`, view };
  const framebuffer = boundFramebuffer(gl, DRAW_BINDING);
  if (!framebuffer)
    return [window, ...(['depth', 'stencil'] as const).map((part) => ({ name: part, label: 'window', view, part }))];
  const { images, surface, fault } = framebuffer;
  return [...images.flatMap((each, point) => (each && !fault ? attachmentView(each, point, surface) : [])), window];
}

/** The image of a texture that the draw framebuffer has attached, or else its base level. */
function textureView(gl: Context, name: number): NamedView | string {
  const texture = gl.shared.objects(TEXTURES).get(name);
  if (!texture) return `there is no texture ${name}`;
  const isOwn = (image?: ImageAttachment | null): boolean =>
    texture.images.some((each) => each?.stored === image?.image && each);
  const attached = namedViews(gl).find(({ view: { surface, buffer }, part }) =>
    isOwn(part ? surface.images?.[part] : surface.images?.colors[buffer]),
  );
  if (attached) return attached;
  const image = texture.target < 0 ? null : imageOf(texture, texture.parameters.baseLevel, 0);
  const format = image && renderableFormat(image.internalFormat);
  if (!image || !(format?.color || format?.depth)) return `texture ${name} has no image that can be drawn to`;
  return viewOfImage(format.color ? 'color0' : 'depth', `texture ${name}`, image, 0);
}

/** Gives a sentence where there is none. */
export function chosenView(gl: Context, choice: AttachmentChoice): NamedView | string {
  if (typeof choice === 'object') return textureView(gl, choice.texture);
  const views = namedViews(gl);
  const framebuffer = boundFramebuffer(gl, DRAW_BINDING);
  const subject = framebuffer ? `framebuffer ${framebuffer.object.name}` : 'the window';
  const missing = framebuffer?.fault
    ? `${subject} is incomplete: ${framebuffer.fault.reason}`
    : `${subject} is bound, which has no ${choice}; there ${views.length > 1 ? 'are' : 'is'} ${listText(views.map(({ name }) => name))}`;
  return views.find(({ name }) => name === choice) ?? missing;
}
