// Names what holds a surface's pixels, for the tools that follow them. Several framebuffers may have one image.
import type { StoredImage } from '../raster/image.js';
import { type Attachment, type ColorBuffer, DEPTH_MAX, STENCIL_BITS, type Surface } from '../raster/surface.js';
import { sameSize } from '../support/geometry.js';

export type LayerName = ColorBuffer | 'depth' | 'stencil';

/** One buffer of a window, or the colours, the depths or the stencil values of an image. */
export interface PixelLayer {
  /** The window's surface, or the image's origin. */
  readonly owner: object;
  /** An image's colours go by the name of the first attachment. */
  readonly name: LayerName;
  readonly isImage: boolean;
  /** Whether the surface reaches all of it. */
  readonly isWhole: boolean;
}

export const IMAGE_LAYERS: readonly LayerName[] = ['color0', 'depth', 'stencil'];

export const imageLayer = ({ origin }: StoredImage, name: LayerName, isWhole = true): PixelLayer => ({
  owner: origin,
  name,
  isImage: true,
  isWhole,
});

/** Null where nothing is attached. */
export function layerOf(surface: Surface, name: LayerName): PixelLayer | null {
  const { images } = surface;
  if (!images) return { owner: surface, name, isImage: false, isWhole: true };
  const isColor = name !== 'depth' && name !== 'stencil';
  const image = (isColor ? images.colors[name] : images[name])?.image;
  if (!image) return null;
  return imageLayer(
    image,
    isColor ? 'color0' : name,
    image.depth === 1 && image.border === 0 && sameSize(image, surface),
  );
}

/** The layers that `mask` touches, each with whether it has all of that layer's bits. */
export function layersOf(surface: Surface, attachment: Attachment, mask = -1): [PixelLayer, boolean][] {
  const parts: [LayerName, number][] =
    attachment === 'depthStencil'
      ? [
          ['depth', DEPTH_MAX],
          ['stencil', STENCIL_BITS],
        ]
      : [[attachment, -1]];
  return parts.flatMap(([name, bits]): [PixelLayer, boolean][] => {
    const layer = mask & bits ? layerOf(surface, name) : null;
    return layer ? [[layer, (mask & bits) === bits]] : [];
  });
}
