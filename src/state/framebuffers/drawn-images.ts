// The images that drawing changes. Like any write, it must leave a checkpoint's image alone, and name its call.
import { GL } from '../../gl/constants.js';
import type { RenderState } from '../../raster/render-state.js';
import { someSampledImage } from '../../raster/sampled-images.js';
import type { Context } from '../context.js';
import { NOTHING_DRAWN } from '../drawable.js';
import { copyOf, type LevelImage } from '../textures/image.js';
import { TEXTURES, type TextureObject, withImage } from '../textures/object.js';
import {
  type AttachedObject,
  DEPTH_POINT,
  DRAW_BINDING,
  drawsToWindow,
  RENDERBUFFERS,
  STENCIL_POINT,
} from './objects.js';
import { attachedImage, boundFramebuffer, type ResolvedFramebuffer, renderbufferKeyOf } from './resolved.js';

/** The copy holds the same texels, so the record of accesses does not hear of it. */
function own(gl: Context, attached: AttachedObject): LevelImage {
  const { shared } = gl;
  const image = attachedImage(gl, attached).image as LevelImage;
  if (shared.owns(image)) return image;
  const copy = shared.own(copyOf(gl.device.images, image));
  const key = renderbufferKeyOf(attached);
  if (key === null) {
    const texture = shared.objects(TEXTURES).get(attached.name, 'name') as TextureObject;
    shared.objects(TEXTURES).store(attached.name, withImage(texture, attached.level, attached.face ?? 0, copy));
  } else {
    const samples = shared.objects(RENDERBUFFERS).get(key)?.samples ?? 0;
    shared.objects(RENDERBUFFERS).store(key, { wasBound: true, image: copy, samples });
  }
  shared.revision++;
  gl.device.images.collect();
  return copy;
}

/** The draw framebuffer, once no checkpoint holds an image that it draws to. Null for the window. */
export function writableFramebuffer(gl: Context): ResolvedFramebuffer | null {
  const framebuffer = boundFramebuffer(gl, DRAW_BINDING);
  gl.drawnImages = NOTHING_DRAWN;
  if (!framebuffer || framebuffer.fault) return framebuffer;
  const { attachments, drawBuffers } = framebuffer.object;
  const ownAt = (point: number): LevelImage | null => {
    const attached = attachments[point];
    return attached ? own(gl, attached) : null;
  };
  gl.shared.isDrawnInto = true;
  const colors = drawBuffers.flatMap((buffer) => ownAt(buffer - GL.COLOR_ATTACHMENT0) ?? []);
  gl.drawnImages = { colors, depth: ownAt(DEPTH_POINT), stencil: ownAt(STENCIL_POINT) };
  return boundFramebuffer(gl, DRAW_BINDING);
}

/** Names the running call as the writer of the images in `mask`, of glClear's bits. The render state must be current. */
export function noteDrawn(gl: Context, mask: number): void {
  const { drawnImages } = gl;
  if (drawnImages === NOTHING_DRAWN) return;
  const writer = [gl.callNo, gl.listCallNo] as const;
  const { colors, depth, stencil } = drawnImages;
  if (mask & GL.COLOR_BUFFER_BIT) for (let i = 0; i < colors.length; i++) colors[i].drawnBy = writer;
  if (mask & GL.DEPTH_BUFFER_BIT && depth) depth.drawnBy = writer;
  if (mask & GL.STENCIL_BUFFER_BIT && stencil) stencil.drawnBy = writer;
}

export function noteFragments(gl: Context, { target, depth, stencil }: RenderState): void {
  if (gl.drawnImages === NOTHING_DRAWN) return;
  const colors = target.colorMask === 0 ? 0 : GL.COLOR_BUFFER_BIT;
  noteDrawn(gl, colors | (depth?.write ? GL.DEPTH_BUFFER_BIT : 0) | (stencil?.writeMask ? GL.STENCIL_BUFFER_BIT : 0));
}

/** The size of an image that a draw both samples and draws to, and so has to copy; 0 without one. */
export function sampledTargetBytes({ drawnImages }: Context, state: RenderState): number {
  if (drawnImages === NOTHING_DRAWN) return 0;
  const { colors, depth } = drawnImages;
  const written = state.depth?.write && depth ? [...colors, depth] : colors;
  const sampled = written.find(({ stored }) => someSampledImage(state, ({ origin }) => origin === stored.origin));
  return sampled?.stored.bytes ?? 0;
}

/** Whether a draw would sample an image that it draws to. It then matters where one draw ends and the next starts. */
export const samplesDrawnImage = (gl: Context): boolean =>
  !drawsToWindow(gl) && sampledTargetBytes(gl, gl.renderState()) > 0;
