// Which texel a look-up meets, and which call last wrote its image.
import type { Wrap } from '../../raster/texture.js';
import type { Context } from '../../state/index.js';
import { paletteOf } from '../../state/textures/color-tables.js';
import { completenessOf } from '../../state/textures/completeness.js';
import { lastWriterOf } from '../../state/textures/image.js';
import { type TextureObject, targetOf } from '../../state/textures/object.js';
import { WRAPS } from '../../state/textures/parameter-table.js';
import type { TexelSource } from './invocation.js';

export interface LookupPlace {
  readonly coordinates: readonly number[];
  /** Counted from the base level. */
  readonly level?: number;
  /** Whether the coordinates are a texel's own, which do not wrap. */
  readonly isFetch?: boolean;
  readonly offset?: readonly number[] | null;
}

/** OpenGL 2.1, table 3.19: the face, and s and t on it. */
function onCubeFace([x, y, z]: readonly number[]): [face: number, coordinates: number[]] {
  const [ax, ay, az] = [x, y, z].map(Math.abs);
  const [face, s, t, major] =
    ax >= ay && ax >= az
      ? [x < 0 ? 1 : 0, x < 0 ? z : -z, -y, ax]
      : ay >= az
        ? [y < 0 ? 3 : 2, x, y < 0 ? -z : z, ay]
        : [z < 0 ? 5 : 4, z < 0 ? -x : x, -y, az];
  return [face, [(s / major + 1) / 2, (t / major + 1) / 2]];
}

/** A texel of the border stays outside the image. */
function wrapped(texel: number, size: number, wrap: Wrap): number {
  const modulo = (by: number): number => ((texel % by) + by) % by;
  if (wrap === 'repeat') return modulo(size);
  if (wrap === 'mirror') return Math.min(modulo(2 * size), 2 * size - 1 - modulo(2 * size));
  return wrap === 'clampToBorder' ? texel : Math.max(0, Math.min(size - 1, texel));
}

export function texelSource(gl: Context, object: TextureObject, place: LookupPlace): TexelSource | null {
  const levels = completenessOf(object, paletteOf(gl, object));
  if (typeof levels === 'string') return null;
  const { kind, dimensions } = targetOf(object);
  const { wrapS, wrapT, wrapR } = object.parameters;
  const { isFetch, offset, level: asked = 0 } = place;
  const step = isFetch ? asked : Math.max(0, Math.min(levels.length - 1, Math.round(asked)));
  const [face, coordinates] = kind === 'cube' ? onCubeFace(place.coordinates) : [null, place.coordinates];
  const image = levels[step]?.[face ?? 0];
  if (!image) return null;
  const sizes = [image.width, image.height, image.depth];
  const texel = [wrapS, wrapT, wrapR].map((wrap, axis) => {
    if (axis >= dimensions) return 0;
    const scale = isFetch || kind === 'rectangle' ? 1 : sizes[axis];
    const at = Math.floor(coordinates[axis] * scale) + (offset?.[axis] ?? 0);
    if (face !== null) return Math.min(at, sizes[axis] - 1);
    return isFetch ? at : wrapped(at, sizes[axis], WRAPS.get(wrap) as Wrap);
  });
  if (!texel.every((at, axis) => at >= 0 && at < sizes[axis])) return null;
  const [call, through] = lastWriterOf(image);
  return {
    texture: object.name,
    level: Math.floor(object.images.indexOf(image) / targetOf(object).faces),
    face,
    x: texel[0],
    y: texel[1],
    z: texel[2],
    writtenBy: { kind: image.drawnBy ? 'draw' : 'upload', call, ...(through >= 0 && { through }) },
  };
}
