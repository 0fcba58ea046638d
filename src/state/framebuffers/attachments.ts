// Attaching textures and renderbuffers (OpenGL 3.0, section 4.4.2). Where versions differ, the errors are Mesa's.
import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import { badEnum, badValue, checkEnum } from '../arguments.js';
import type { Context } from '../context.js';
import { defineUnlisted, type EntryOptions, naming } from '../entry.js';
import { FROM_THE_START, stateError } from '../excerpt.js';
import { namedTexture } from '../textures/bindings.js';
import { targetOf } from '../textures/object.js';
import { IMAGE_TARGETS, maxSizeOf, type TextureTarget } from '../textures/targets.js';
import { dropUnusedOrphans } from './deletion.js';
import { holdsStencil } from './formats.js';
import {
  type AttachedObject,
  COLOR_POINTS,
  DEPTH_POINT,
  FRAMEBUFFER_TARGETS,
  FRAMEBUFFERS,
  type FramebufferBinding,
  isColorPoint,
  newFramebuffer,
  POINTS,
  RENDERBUFFERS,
  replaceFramebuffer,
  runningCall,
  STENCIL_POINT,
} from './objects.js';

type Attachable = Omit<AttachedObject, 'orphan' | 'setBy'>;

/** The places that a name stands for. Undefined after an error. */
export function checkPoints(gl: Context, attachment: number): readonly number[] | undefined {
  if (attachment === GL.DEPTH_STENCIL_ATTACHMENT) return [DEPTH_POINT, STENCIL_POINT];
  if (POINTS.includes(attachment)) return [POINTS.indexOf(attachment)];
  if (!isColorPoint(attachment)) return badEnum(gl, 'attachment', attachment, [...POINTS, GL.DEPTH_STENCIL_ATTACHMENT]);
  return gl.error(GL.INVALID_OPERATION, `attachment is ${enumName(attachment)}; there are ${COLOR_POINTS} for colours`);
}

/** `find` gives null to detach, and undefined after an error. */
function attach(gl: Context, target: number, attachment: number, find: () => Attachable | null | undefined): void {
  if (!checkEnum(gl, 'target', target, FRAMEBUFFER_TARGETS)) return;
  const found = find();
  if (found === undefined) return;
  const binding = FRAMEBUFFER_TARGETS.get(target) as FramebufferBinding;
  const name = gl.get(binding);
  if (name === 0) {
    const reason = `no framebuffer object is bound to ${enumName(target)}, and the window's buffers cannot be replaced`;
    return stateError(gl, [gl.writerOf(binding)], GL.INVALID_OPERATION, reason);
  }
  const points = checkPoints(gl, attachment);
  if (!points) return;
  const framebuffer = gl.shared.objects(FRAMEBUFFERS).get(name, 'name') ?? newFramebuffer(name, true);
  const attached = found && { ...found, orphan: null, setBy: runningCall(gl) };
  const attachments = framebuffer.attachments.map((old, point) => (points.includes(point) ? attached : old));
  replaceFramebuffer(gl, { ...framebuffer, attachments }, points[0], points.at(-1));
  if (points.some((point) => framebuffer.attachments[point]?.orphan)) dropUnusedOrphans(gl);
}

/** Undefined after an error. */
function targetOfTexture(gl: Context, name: number): TextureTarget | undefined {
  const texture = namedTexture(gl, name);
  if (texture) return targetOf(texture);
  return stateError(
    gl,
    FROM_THE_START,
    GL.INVALID_OPERATION,
    `texture is ${name}, which was never bound or is deleted`,
  );
}

function checkImage(
  gl: Context,
  target: TextureTarget,
  image: Omit<Attachable, 'type'>,
  sliceName: string,
): Attachable | undefined {
  const { level, slice } = image;
  if (target.kind === '3d' && !(slice >= 0 && slice < maxSizeOf(target)))
    return badValue(gl, sliceName, slice, `be from 0 to ${maxSizeOf(target) - 1}`);
  if (level >= 0 && level < target.levels) return { type: GL.TEXTURE, ...image };
  return badValue(gl, 'level', level, target.levels === 1 ? 'be 0' : `be from 0 to ${target.levels - 1}`);
}

function findImage(
  gl: Context,
  dimensions: number,
  [textarget, name, level, slice = 0]: readonly number[],
): Attachable | null | undefined {
  if (name === 0) return null;
  const own = targetOfTexture(gl, name);
  if (!own) return undefined;
  const named = IMAGE_TARGETS.get(textarget);
  const given = `textarget is ${enumName(textarget, '0')}`;
  if (!named || named.isProxy) {
    if (textarget === GL.TEXTURE_CUBE_MAP)
      return gl.error(GL.INVALID_OPERATION, `${given}; it must name one of the faces`);
    return badEnum(gl, 'textarget', textarget, "the texture's target, or a face of a cube map");
  }
  if (named.target.dimensions !== dimensions)
    return gl.error(GL.INVALID_OPERATION, `${given}, which takes glFramebufferTexture${named.target.dimensions}D`);
  if (named.target !== own)
    return stateError(
      gl,
      FROM_THE_START,
      GL.INVALID_OPERATION,
      `${given}, but texture ${name} is a ${enumName(own.target)}`,
    );
  return checkImage(gl, own, { name, level, face: own.faces > 1 ? named.face : null, slice }, 'zoffset');
}

/** A cube map's layers are its faces. */
function findLayer(gl: Context, name: number, level: number, layer: number): Attachable | null | undefined {
  if (name === 0) return null;
  const own = targetOfTexture(gl, name);
  if (!own) return undefined;
  if (own.kind === '3d') return checkImage(gl, own, { name, level, face: null, slice: layer }, 'layer');
  if (own.kind !== 'cube')
    return stateError(
      gl,
      FROM_THE_START,
      GL.INVALID_OPERATION,
      `texture ${name} is a ${enumName(own.target)}, which has no layers`,
    );
  if (!(layer >= 0 && layer < own.faces)) return badValue(gl, 'layer', layer, 'be from 0 to 5 for a cube map');
  return checkImage(gl, own, { name, level, face: layer, slice: 0 }, 'layer');
}

/** Without a geometry shader, drawing into all layers reaches only the first. */
function findWhole(gl: Context, name: number, level: number): Attachable | null | undefined {
  const own = name === 0 ? null : targetOfTexture(gl, name);
  return own && checkImage(gl, own, { name, level, face: own.faces > 1 ? 0 : null, slice: 0 }, 'layer');
}

function findRenderbuffer(
  gl: Context,
  attachment: number,
  target: number,
  name: number,
): Attachable | null | undefined {
  if (!checkEnum(gl, 'renderbuffertarget', target, [GL.RENDERBUFFER])) return undefined;
  if (name === 0) return null;
  gl.relyOnObject('renderbuffer', name);
  const renderbuffer = gl.shared.objects(RENDERBUFFERS).get(name, 'name');
  const refuse = (why: string): undefined =>
    stateError(gl, FROM_THE_START, GL.INVALID_OPERATION, `renderbuffer ${name} ${why}`);
  if (!renderbuffer?.wasBound) return refuse('was never bound, or is deleted');
  const { image } = renderbuffer;
  if (attachment === GL.DEPTH_STENCIL_ATTACHMENT && image && !holdsStencil(image.internalFormat))
    return refuse(
      `is ${enumName(image.internalFormat)} (call ${image.setBy}), and does not hold both depth and stencil`,
    );
  return { type: GL.RENDERBUFFER, name, level: 0, face: null, slice: 0 };
}

const attaching = (kind: 'texture' | 'renderbuffer', position: number): EntryOptions => ({
  ...naming(kind, 'use', position),
  changesObjects: true,
  selects: 'drawBuffer',
  readsPixels: 'attachment',
});

for (const n of [1, 2, 3]) {
  const run = (gl: Context, target: number, attachment: number, ...image: number[]): void =>
    attach(gl, target, attachment, () => findImage(gl, n, image));
  defineUnlisted({ [`glFramebufferTexture${n}D`]: run }, attaching('texture', 3));
}
defineUnlisted(
  {
    glFramebufferTextureLayer: (gl, target: number, attachment: number, name: number, level: number, layer: number) =>
      attach(gl, target, attachment, () => findLayer(gl, name, level, layer)),
    glFramebufferTexture: (gl, target: number, attachment: number, name: number, level: number) =>
      attach(gl, target, attachment, () => findWhole(gl, name, level)),
  },
  attaching('texture', 2),
);
defineUnlisted(
  {
    glFramebufferRenderbuffer: (gl, target: number, attachment: number, renderbufferTarget: number, name: number) =>
      attach(gl, target, attachment, () => findRenderbuffer(gl, attachment, renderbufferTarget, name)),
  },
  attaching('renderbuffer', 3),
);
