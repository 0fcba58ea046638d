// The five kinds of texture, and the targets that name them.
import { GL } from '../../gl/constants.js';
import type { TextureKind } from '../../raster/texture.js';

export interface TextureTarget {
  /** The place in `TARGETS`. */
  readonly index: number;
  readonly kind: TextureKind;
  readonly target: number;
  readonly proxy: number;
  readonly binding: number;
  readonly dimensions: number;
  readonly faces: number;
  readonly levels: number;
}

const MAX_RECTANGLE_SIZE = 16384;

/** From the lowest precedence to the highest, where several are enabled on one unit. */
export const TARGETS: readonly TextureTarget[] = (
  [
    ['1d', GL.TEXTURE_1D, GL.PROXY_TEXTURE_1D, GL.TEXTURE_BINDING_1D, 1, 1, 15],
    ['2d', GL.TEXTURE_2D, GL.PROXY_TEXTURE_2D, GL.TEXTURE_BINDING_2D, 2, 1, 15],
    ['rectangle', GL.TEXTURE_RECTANGLE, GL.PROXY_TEXTURE_RECTANGLE, GL.TEXTURE_BINDING_RECTANGLE, 2, 1, 1],
    ['3d', GL.TEXTURE_3D, GL.PROXY_TEXTURE_3D, GL.TEXTURE_BINDING_3D, 3, 1, 12],
    ['cube', GL.TEXTURE_CUBE_MAP, GL.PROXY_TEXTURE_CUBE_MAP, GL.TEXTURE_BINDING_CUBE_MAP, 2, 6, 15],
  ] as const
).map(([kind, target, proxy, binding, dimensions, faces, levels], index) => {
  return { index, kind, target, proxy, binding, dimensions, faces, levels };
});

/** The longest side of an image at a level, without the border. */
export function maxSizeOf({ kind, levels }: TextureTarget, level = 0): number {
  return (kind === 'rectangle' ? MAX_RECTANGLE_SIZE : 1 << (levels - 1)) >> level;
}

export const TARGETS_BY_NAME: ReadonlyMap<number, TextureTarget> = new Map(TARGETS.map((each) => [each.target, each]));

/** What the calls that take one image mean by `target`. */
export interface ImageTarget {
  readonly target: TextureTarget;
  readonly face: number;
  readonly isProxy: boolean;
}

export function faceName(target: TextureTarget, face: number): number {
  return target.kind === 'cube' ? GL.TEXTURE_CUBE_MAP_POSITIVE_X + face : target.target;
}

export const IMAGE_TARGETS: ReadonlyMap<number, ImageTarget> = new Map(
  TARGETS.flatMap((target): [number, ImageTarget][] => [
    ...Array.from({ length: target.faces }, (_, face): [number, ImageTarget] => [
      faceName(target, face),
      { target, face, isProxy: false },
    ]),
    [target.proxy, { target, face: 0, isProxy: true }],
  ]),
);

export function isProxyTarget(target: number): boolean {
  return IMAGE_TARGETS.get(target)?.isProxy ?? false;
}
