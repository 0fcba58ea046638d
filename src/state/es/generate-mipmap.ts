// glGenerateMipmapOES. It belongs to OES_framebuffer_object, but programs use it without any framebuffer object.
import { GL } from '../../gl/constants.js';
import { checkEnum } from '../arguments.js';
import type { Context } from '../context.js';
import { CHANGES_OBJECTS, defineUnlisted } from '../entry.js';
import { activeTexture, replaceTexture } from '../textures/bindings.js';
import { withMipmaps } from '../textures/image-writes.js';
import { TARGETS_BY_NAME, type TextureTarget } from '../textures/targets.js';

function glGenerateMipmapOES(gl: Context, targetName: number): void {
  if (!checkEnum(gl, 'target', targetName, [GL.TEXTURE_2D, GL.TEXTURE_CUBE_MAP])) return;
  const target = TARGETS_BY_NAME.get(targetName) as TextureTarget;
  let texture = activeTexture(gl, target, 'contents');
  for (let face = 0; face < target.faces; face++) texture = withMipmaps(gl, texture, face);
  replaceTexture(gl, texture);
}

defineUnlisted({ glGenerateMipmapOES }, CHANGES_OBJECTS);
