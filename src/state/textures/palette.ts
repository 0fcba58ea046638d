// The colour tables of paletted textures (EXT_paletted_texture).
import type { TextureImage } from '../../raster/texture.js';

/** Immutable. */
export interface ColorTable {
  readonly internalFormat: number;
  /** A power of two in length, and spread as texels are. */
  readonly colors: Uint32Array;
  readonly setBy: number;
  readonly setThrough: number;
}

interface Colored extends TextureImage {
  readonly palette: ColorTable;
}

const colored = new WeakMap<TextureImage, Colored>();

/** The image with its indexes looked up, which happens when a draw first needs them. */
export function throughPalette(image: TextureImage, palette: ColorTable): TextureImage {
  const known = colored.get(image);
  if (known?.palette === palette && known.revision === image.revision) return known;
  const { width, height, depth, border, revision } = image;
  const { colors } = palette;
  const fresh: Colored = {
    width,
    height,
    depth,
    border,
    revision,
    palette,
    get texels(): Uint32Array {
      return image.texels.map((index) => colors[index & (colors.length - 1)]);
    },
  };
  colored.set(image, fresh);
  return fresh;
}
