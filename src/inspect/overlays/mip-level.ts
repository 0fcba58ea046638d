// Which mipmap level each pixel takes, found by sampling a texture whose texels hold their level.
import type { SampledTexture } from '../../raster/render-state.js';
import type { Texture, TextureImage } from '../../raster/texture.js';
import { marking, sampling } from './marking.js';
import { entry, type OverlayPainter } from './painter.js';
import { COLORS, RAMP } from './palette.js';

/** Red is this times one more than the level of detail, and 0 without mipmaps. */
const LEVEL_STEP = 16;
const LAST_SHOWN = RAMP.length - 2;
/** In green. */
const NO_MIPMAPS = 1 << 8;

const hasMipmaps = (unit: SampledTexture | null): boolean =>
  unit !== null && unit.texture.mipFilter !== null && unit.texture.levels.length > 1;

class LevelTextures {
  private readonly images = new Map<string, TextureImage>();
  private readonly textures = new Map<Texture, Texture>();

  of(texture: Texture): Texture {
    const made = this.textures.get(texture) ?? {
      ...texture,
      format: 'rgb',
      stored: undefined,
      swizzle: undefined,
      depth: null,
      wrap: ['clampToEdge', 'clampToEdge', 'clampToEdge'],
      magFilter: 'nearest',
      minFilter: 'nearest',
      mipFilter: 'linear',
      levels: texture.levels
        .slice(0, LAST_SHOWN + 1)
        .map((faces, level) => faces.map((face) => this.image(face, level))),
    };
    this.textures.set(texture, made);
    return made;
  }

  /** Only the base level's size has a say in the level of detail. */
  private image(like: TextureImage, level: number): TextureImage {
    const [width, height, depth] = level === 0 ? [like.width, like.height, like.depth] : [1, 1, 1];
    const key = `${level} ${width} ${height} ${depth}`;
    const texel = (255 << 24) | (LEVEL_STEP * (level + 1));
    const image = this.images.get(key) ?? {
      width,
      height,
      depth,
      border: 0,
      revision: 0,
      texels: new Uint32Array(width * height * depth).fill(texel),
    };
    this.images.set(key, image);
    return image;
  }
}

function entryOf(mark: number): number {
  const red = mark & 255;
  if (red === 0) return mark & 0xff00 ? RAMP.length : -1;
  return red <= LEVEL_STEP ? 0 : Math.round(red / LEVEL_STEP);
}

export function mipLevelPainter(): OverlayPainter {
  const levelTextures = new LevelTextures();
  const label = (level: number): string =>
    level < 0 ? 'magnified' : `level ${level}${level === LAST_SHOWN ? ' or more' : ''}`;
  return {
    mark({ state, target, paint }) {
      const units = state.fragmentShader?.textures ?? state.units;
      const place = units.findIndex(hasMipmaps);
      const unit = units[place];
      if (unit) return paint(sampling(state, target, place, levelTextures.of(unit.texture)));
      const mark = units.some(Boolean) ? NO_MIPMAPS : 0;
      // A light map or a tint leaves the level of what it is blended with.
      paint(marking(state, state.blend ? { ...target, colorMask: mark } : target, mark));
    },
    classes: () => ({
      title: 'the nearest level of the first texture with mipmaps',
      entries: [...RAMP.map((color, i) => entry(label(i - 1), color)), entry('no mipmaps', COLORS.vermilion)],
      entryOf,
    }),
  };
}
