// Deleting an attached texture or renderbuffer (OpenGL 3.0, section 4.4.2). It leaves the bound framebuffers, and any
// other keeps its image.
import { GL } from '../../gl/constants.js';
import type { Context } from '../context.js';
import { TEXTURE_DELETIONS } from '../hooks.js';
import type { LevelImage } from '../textures/image.js';
import {
  type AttachedObject,
  DRAW_BINDING,
  FRAMEBUFFERS,
  READ_BINDING,
  RENDERBUFFERS,
  replaceFramebuffer,
} from './objects.js';
import { attachedImage } from './resolved.js';

export function releaseObject(gl: Context, type: number, name: number): void {
  const framebuffers = gl.shared.objects(FRAMEBUFFERS);
  if (framebuffers.size === 0) return;
  gl.chargeWork(framebuffers.size);
  const renderbuffers = gl.shared.objects(RENDERBUFFERS);
  const orphans = new Map<LevelImage | null, number>();
  const orphanOf = (attached: AttachedObject): AttachedObject => {
    const { image, samples } = gl.readingFor('state', () => attachedImage(gl, attached));
    let orphan = orphans.get(image) ?? -1;
    if (!orphans.has(image)) {
      while (renderbuffers.has(orphan)) orphan--;
      renderbuffers.set(orphan, { wasBound: true, image, samples });
    }
    orphans.set(image, orphan);
    return { ...attached, orphan };
  };
  for (const [, found] of [...framebuffers.entries()]) {
    let framebuffer = found;
    const isBound = [DRAW_BINDING, READ_BINDING].some((binding) => gl.peek(binding) === found.name);
    for (const [point, attached] of found.attachments.entries()) {
      if (attached?.type !== type || attached.name !== name || attached.orphan !== null) continue;
      // What becomes of the attachment depends on how it came there, and on what is bound.
      gl.readingFor('state', () => [framebuffers.get(found.name), gl.get(DRAW_BINDING), gl.get(READ_BINDING)]);
      framebuffer = {
        ...framebuffer,
        attachments: framebuffer.attachments.with(point, isBound ? null : orphanOf(attached)),
      };
      replaceFramebuffer(gl, framebuffer, point);
    }
  }
}

export function dropUnusedOrphans(gl: Context): void {
  const renderbuffers = gl.shared.objects(RENDERBUFFERS);
  const unused = new Set<number>();
  for (const [key] of renderbuffers.entries()) if (key < 0) unused.add(key);
  if (unused.size === 0) return;
  for (const [, { attachments }] of gl.shared.objects(FRAMEBUFFERS).entries())
    for (const attached of attachments) unused.delete(attached?.orphan ?? 0);
  for (const key of unused) renderbuffers.delete(key);
}

TEXTURE_DELETIONS.push((gl, name) => releaseObject(gl, GL.TEXTURE, name));
