// How a draw looks, as nearly as glTF can say it.

import { RGB } from '../../raster/digest.js';
import type { RenderState, Vec4 } from '../../raster/render-state.js';
import { pack, unpackFloats } from '../../raster/scalar/color.js';
import type { Texture } from '../../raster/texture.js';
import type { Picture } from '../../replay/picture.js';
import type { Context } from '../../state/index.js';
import { paletteOf } from '../../state/textures/color-tables.js';
import { levelsOf } from '../../state/textures/listing.js';
import { clamp } from '../../support/geometry.js';
import { texturesUsedBy } from '../used-textures.js';

/** A flat texture that colours a draw. */
export interface TextureLayer {
  readonly unit: number;
  readonly name: number;
  readonly texture: Texture;
  readonly picture: Picture;
  /** Whether it hides the colour that comes before it. */
  readonly replaces: boolean;
}

/** glTF only blends by alpha, so `add` and `multiply` have to be imitated. */
export type SceneBlend = 'off' | 'alpha' | 'add' | 'multiply';

export interface SceneMaterial {
  readonly layer: TextureLayer | null;
  readonly blend: SceneBlend;
  /** The least alpha that shows, or null. */
  readonly cutoff: number | null;
  readonly doubleSided: boolean;
  /** Whether the viewer has to light it, since the vertices' colours lack the program's own lighting. */
  readonly lit: boolean;
}

export function sceneBlend({ blend }: RenderState): SceneBlend {
  if (blend?.rgb.equation !== 'add') return 'off';
  const { source, destination } = blend.rgb;
  if (source === 'dstColor' || (source === 'zero' && destination === 'srcColor')) return 'multiply';
  if (destination === 'zero') return 'off';
  return destination === 'one' || destination === '1-srcColor' ? 'add' : 'alpha';
}

export const blendsByDestinationAlpha = ({ blend }: RenderState): boolean =>
  blend?.rgb.source === 'dstAlpha' || blend?.rgb.source === '1-dstAlpha';

/** For a blend that multiplies but can also brighten: its factor on the destination, by the source's value. */
export function brighteningOf({ blend }: RenderState): ((source: number) => number) | null {
  if (blend?.rgb.source !== 'dstColor' || blend.rgb.destination === 'zero') return null;
  return blend.rgb.destination === 'srcColor' ? (source) => 2 * source : (source) => 1 + source;
}

export function cutoffOf({ alphaTest }: RenderState): number | null {
  if (alphaTest?.func === 'gequal' || (alphaTest?.func === 'equal' && alphaTest.reference === 1))
    return alphaTest.reference;
  const isAbove = alphaTest?.func === 'greater' || (alphaTest?.func === 'notequal' && alphaTest.reference === 0);
  return isAbove ? alphaTest.reference + 0.5 / 255 : null;
}

export class LayerReader {
  private readonly pictures = new WeakMap<Texture, { readonly revision: number; readonly picture: Picture }>();

  /** Of a fragment shader's textures only the first, since nothing says what it does with them. */
  layersOf(gl: Context, state: RenderState): TextureLayer[] {
    const layers = texturesUsedBy(gl, { ...state, vertexShader: null }).flatMap(
      ({ unit, object, sampled: texture }) => {
        if (!texture || texture.depth || texture.kind === '3d' || texture.kind === 'cube') return [];
        const [[{ revision, border, width, height }]] = texture.levels;
        let picture =
          this.pictures.get(texture)?.revision === revision ? this.pictures.get(texture)?.picture : undefined;
        if (!picture) {
          const levels = levelsOf(object, paletteOf(gl, object));
          const level = levels.find((each) => each.level === object.parameters.baseLevel) ?? levels[0];
          const colors = level.colors();
          const start = border + (texture.kind === '1d' ? 0 : border * level.width);
          // An alpha texture leaves red, green and blue to the vertices.
          const fill = texture.format === 'alpha' ? RGB : 0;
          const texelAt = (i: number): number =>
            colors[start + Math.floor(i / width) * level.width + (i % width)] | fill;
          picture = { width, height, pixels: new Uint32Array(width * height).map((_, i) => texelAt(i)) };
          this.pictures.set(texture, { revision, picture });
        }
        const mode = state.fragmentShader ? undefined : state.units[unit]?.environment?.mode;
        const replaces = texture.format !== 'alpha' && (mode === 'replace' || mode === 'decal');
        return { unit, name: object.name, texture, picture, replaces };
      },
    );
    return state.fragmentShader ? layers.slice(0, 1) : layers;
  }
}

/** As glTF has them: from 0 to 1 across the image. */
export function normalizedCoordinates(
  { texture, picture }: TextureLayer,
  coordinates: readonly Vec4[],
): readonly Vec4[] {
  if (texture.kind === '1d') return coordinates.map(([s]) => [s, 0.5]);
  if (texture.kind === 'rectangle') return coordinates.map(([s, t]) => [s / picture.width, t / picture.height]);
  return coordinates;
}

/** About how many texels the draw spans. A light map spans far fewer than the picture that it lights. */
export function detailOf({ picture }: TextureLayer, coordinates: readonly Vec4[], indices: readonly number[]): number {
  let texels = 0;
  // Two corners of one primitive, since a light map's patches lie far apart.
  for (let i = 0; i + 1 < indices.length; i += 6) {
    const [[s, t], [nextS, nextT]] = [coordinates[indices[i]], coordinates[indices[i + 1]]];
    texels += Math.abs(s - nextS) * picture.width + Math.abs(t - nextT) * picture.height;
  }
  return texels;
}

/** The nearest texel, from 0 to 1. */
export function sampleLayer({ texture, picture }: TextureLayer, coordinates: Vec4): Vec4 {
  const [x, y] = [picture.width, picture.height].map((size, axis) => {
    const at = coordinates[axis];
    return clamp(Math.floor((texture.wrap[axis] === 'repeat' ? at - Math.floor(at) : at) * size), 0, size - 1);
  });
  const texel = picture.pixels[y * picture.width + x];
  return unpackFloats(texel);
}

/** The colour that, blended by its alpha, comes nearest to adding or multiplying by `color`. All are from 0 to 1. */
export function imitateBlend(blend: 'add' | 'multiply', [red, green, blue, alpha]: Vec4): Vec4 {
  if (blend === 'multiply') return [0, 0, 0, 1 - (red + green + blue) / 3];
  const brightest = Math.max(red, green, blue);
  return brightest === 0 ? [0, 0, 0, 0] : [red / brightest, green / brightest, blue / brightest, brightest * alpha];
}

export function imitatingPicture(blend: 'add' | 'multiply', picture: Picture): Picture {
  const convert = (texel: number): number => {
    const color = imitateBlend(blend, unpackFloats(texel));
    return pack(color.map((value) => Math.round(255 * value)));
  };
  return { ...picture, pixels: picture.pixels.map(convert) };
}
