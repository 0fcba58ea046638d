// From one 32-bit value a pixel, through the pixel transfer, to client memory, which must hold all of its layout.
import { DEPTH_MAX } from '../../raster/surface.js';
import { indexMaskOf, normalizationOf, RowCodec } from './elements.js';
import { LUMINANCE, type PixelType } from './formats.js';
import type { ClientImage } from './layout.js';
import {
  indexToComponent,
  type PixelMap,
  type Transfer,
  transferComponent,
  transferDepth,
  transferIndex,
} from './transfer.js';

/** Gives one stored component of a pixel. */
type Component = (pixel: number) => number;

function packWith(image: ClientImage, pixels: Uint32Array, components: readonly Component[]): void {
  if (pixels.length === 0) return;
  const codec = new RowCodec(image);
  const { values } = codec;
  for (let row = 0, i = 0; i < pixels.length; row++) {
    for (let at = 0; at < values.length; i++) {
      for (const component of components) values[at++] = component(pixels[i]);
    }
    codec.write(row);
  }
}

/** Turns a component from 0 to 1 into what `type` stores. */
function stored(type: PixelType, position: number, component: Component): Component {
  if (type.kind === 'float') return component;
  const { offset, divisor } = normalizationOf(type, position);
  return (pixel) => Math.round(component(pixel) * divisor - offset);
}

function packChannels(image: ClientImage, pixels: Uint32Array, of: (pixel: number, channel: number) => number): void {
  const { format, type } = image.layout;
  const luminance: Component = (pixel) => Math.min(1, of(pixel, 0) + of(pixel, 1) + of(pixel, 2));
  const components = format.channels.map((channel, position) =>
    stored(type, position, channel === LUMINANCE ? luminance : (pixel) => of(pixel, channel)),
  );
  packWith(image, pixels, components);
}

/** Luminance is the sum of red, green and blue. */
export function packColors(image: ClientImage, pixels: Uint32Array, transfer: Transfer): void {
  packChannels(image, pixels, (pixel, channel) =>
    transferComponent(transfer, channel, ((pixel >>> (8 * channel)) & 0xff) / 255),
  );
}

export function packIndexesAsColors(image: ClientImage, indexes: Uint32Array, transfer: Transfer): void {
  packChannels(image, indexes, (index, channel) => indexToComponent(transfer, channel, index));
}

function storedIndex(type: PixelType, transfer: Transfer, map: PixelMap | null): Component {
  const mask = type.kind === 'float' ? -1 : indexMaskOf(type);
  return (index) => transferIndex(transfer, map, index) & mask;
}

export function packIndexes(image: ClientImage, indexes: Uint32Array, transfer: Transfer): void {
  packWith(image, indexes, [storedIndex(image.layout.type, transfer, transfer.indexMap)]);
}

/** `pixels` have depth in the low 24 bits and stencil in the high 8; the image's format picks either or both. */
export function packDepthStencil(image: ClientImage, pixels: Uint32Array, transfer: Transfer): void {
  const { format, type } = image.layout;
  const index = storedIndex(type, transfer, transfer.stencilMap);
  const components: Component[] = [];
  if (format.kind !== 'stencil') {
    components.push(stored(type, 0, (pixel) => transferDepth(transfer, (pixel & DEPTH_MAX) / DEPTH_MAX)));
  }
  if (format.kind !== 'depth') components.push((pixel) => index(pixel >>> 24));
  packWith(image, pixels, components);
}
