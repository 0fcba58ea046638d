// glTexStorage: all of a texture's images at once, in shapes that no later call changes (ARB_texture_storage).
import { GL } from '../../gl/constants.js';
import { badEnum, badValue } from '../arguments.js';
import type { Context } from '../context.js';
import { CHANGES_OBJECTS, defineUnlisted } from '../entry.js';
import { volumeOf } from '../pixels/layout.js';
import { internalFormatName, sizeText } from './completeness.js';
import { halved } from './downsample.js';
import { type ImageShape, shapeOf } from './image.js';
import { checkShape } from './image-checks.js';
import { defineStorage } from './image-writes.js';
import { isUnsized } from './internal-formats.js';
import { TARGETS } from './targets.js';
import { sizeOf } from './uploads.js';

/** Down to one texel, or to `most` levels. */
function levelsFrom(first: ImageShape, most: number): ImageShape[] {
  const shapes = [first];
  for (let last = first; shapes.length < most && volumeOf(last) > 1; shapes.push(last))
    last = shapeOf(halved(last), 0, last.internalFormat);
  return shapes;
}

function texStorage(gl: Context, dimensions: number, args: readonly number[]): void {
  const [name, levels, requested] = args;
  const targets = TARGETS.filter((each) => each.dimensions === dimensions);
  const target = targets.find((each) => each.target === name || each.proxy === name);
  if (!target)
    return badEnum(
      gl,
      'target',
      name,
      targets.flatMap((each) => [each.target, each.proxy]),
    );
  if (isUnsized(requested))
    return gl.error(
      GL.INVALID_ENUM,
      `internalformat is ${internalFormatName(requested)}; it takes a sized one, such as GL_RGBA8`,
    );
  const place = { target, face: 0, level: 0, isProxy: name === target.proxy };
  const size = sizeOf(args, dimensions);
  const shape = checkShape(gl, place, requested, size, 0, GL.INVALID_ENUM);
  if (!shape) return;
  for (const [parameter, value] of Object.entries({ ...size, levels }))
    if (value < 1) return badValue(gl, parameter, value, 'be 1 or more');
  const shapes = levelsFrom(shape, Math.min(levels, target.levels));
  if (shapes.length === levels) return defineStorage(gl, place, shapes, requested);
  gl.error(
    GL.INVALID_OPERATION,
    `levels is ${levels}; such a texture of ${sizeText(size, dimensions)} has at most ${shapes.length}`,
  );
}

for (const n of [1, 2, 3])
  defineUnlisted({ [`glTexStorage${n}D`]: (gl, ...args: number[]) => texStorage(gl, n, args) }, CHANGES_OBJECTS);
