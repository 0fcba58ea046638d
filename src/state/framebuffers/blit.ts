// glBlitFramebuffer (OpenGL 3.0, section 4.3.3). Of the fragment operations, only the scissor test applies.

import { GL } from '../../gl/constants.js';
import type { Blit } from '../../raster/device.js';
import { type Attachment, DEPTH_MAX, STENCIL_BITS } from '../../raster/surface.js';
import { checkEnum } from '../arguments.js';
import { FRAMEBUFFER_SRGB } from '../color-clamping.js';
import type { Context } from '../context.js';
import { readBuffer } from '../draw-buffers.js';
import { type Drawable, FULL_BITS } from '../drawable.js';
import { defineEntries } from '../entry.js';
import { FROM_THE_START, stateError } from '../excerpt.js';
import { noteDrawn } from './drawn-images.js';
import { DRAW_BINDING, READ_BINDING } from './objects.js';
import { boundFramebuffer, checkComplete, drawFramebuffer, readFramebuffer } from './resolved.js';

const DEPTH_AND_STENCIL = GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT;
const PIXELS_PER_STEP = 64;

type Spans = Pick<Blit, 'x' | 'y'>;

function refuse(gl: Context, reason: string): false {
  stateError(gl, FROM_THE_START, GL.INVALID_OPERATION, reason);
  return false;
}

function checkSamples(gl: Context, { x, y }: Spans): boolean {
  const [from, to] = [READ_BINDING, DRAW_BINDING].map((binding) => boundFramebuffer(gl, binding)?.samples);
  const isScaled = [x, y].some((span) => Math.abs(span.from[1] - span.from[0]) !== Math.abs(span.to[1] - span.to[0]));
  // Drivers round counts of samples up, and a window may have some.
  if ((from && to && from !== to) || (isScaled && (from === undefined || to === undefined)))
    gl.unknown.add('error flag');
  return !((from || to) && isScaled) || refuse(gl, 'a blit from or to a multisampled framebuffer cannot scale');
}

/** The bits of `depthStencil` that both sides have. Undefined after an error. */
function sharedBits(gl: Context, mask: number, from: Drawable, to: Drawable): number | undefined {
  const hasDepth = mask & GL.DEPTH_BUFFER_BIT && from.bits.depth > 0 && to.bits.depth > 0;
  const hasStencil = mask & GL.STENCIL_BUFFER_BIT && from.bits.stencil > 0 && to.bits.stencil > 0;
  const isBetweenObjects = from.surface.images && to.surface.images;
  if (hasDepth && isBetweenObjects && from.bits.depth !== to.bits.depth)
    return void refuse(gl, `the source has ${from.bits.depth} bits of depth, and the destination ${to.bits.depth}`);
  // The formats must match, and which one a window or an unsized format has is the driver's choice.
  if (hasDepth || hasStencil) gl.unknown.add('error flag');
  return (hasDepth ? DEPTH_MAX : 0) | (hasStencil ? STENCIL_BITS : 0);
}

function glBlitFramebuffer(gl: Context, ...args: number[]): void {
  const [srcX0, srcY0, srcX1, srcY1, dstX0, dstY0, dstX1, dstY1, mask, filter] = args;
  const spans: Spans = {
    x: { from: [srcX0, srcX1], to: [dstX0, dstX1] },
    y: { from: [srcY0, srcY1], to: [dstY0, dstY1] },
  };
  if (!checkComplete(gl, DRAW_BINDING) || !checkComplete(gl, READ_BINDING)) return;
  if (!checkEnum(gl, 'filter', filter, [GL.NEAREST, GL.LINEAR])) return;
  if (mask & ~(GL.COLOR_BUFFER_BIT | DEPTH_AND_STENCIL))
    return gl.error(
      GL.INVALID_VALUE,
      'mask takes only GL_COLOR_BUFFER_BIT, GL_DEPTH_BUFFER_BIT and GL_STENCIL_BUFFER_BIT',
    );
  if (mask & DEPTH_AND_STENCIL && filter !== GL.NEAREST)
    return gl.error(GL.INVALID_OPERATION, 'depth and stencil cannot be filtered; filter must be GL_NEAREST');
  if (!checkSamples(gl, spans)) return;
  // It comes first, since it may put copies in the place of images that the source has too.
  const state = gl.renderState();
  const [from, to] = [readFramebuffer(gl), drawFramebuffer(gl)];
  const bits = sharedBits(gl, mask, from, to);
  if (bits === undefined) return;

  const { surface, buffers, scissor } = state.target;
  const copy = (source: Attachment, destination: Attachment, mask: number): void => {
    gl.chargeWork((surface.width * surface.height) / PIXELS_PER_STEP);
    gl.device.blit({
      source: { surface: from.surface, attachment: source },
      destination: { surface, attachment: destination },
      ...spans,
      scissor,
      mask,
      filters: filter === GL.LINEAR,
      srgb: gl.get(FRAMEBUFFER_SRGB),
      depthBits: to.bits.depth < FULL_BITS.depth ? to.bits.depth : undefined,
    });
  };
  const color = mask & GL.COLOR_BUFFER_BIT ? readBuffer(gl) : null;
  const written =
    (color ? GL.COLOR_BUFFER_BIT : 0) |
    (bits & DEPTH_MAX ? GL.DEPTH_BUFFER_BIT : 0) |
    (bits & STENCIL_BITS ? GL.STENCIL_BUFFER_BIT : 0);
  gl.observer?.blit?.(gl, written, state.target);
  noteDrawn(gl, written);
  if (color) for (const buffer of buffers) copy(color, buffer, -1);
  if (bits !== 0) copy('depthStencil', 'depthStencil', bits);
}

defineEntries({ glBlitFramebuffer }, { draws: 'pixels', source: 'framebuffer' });
