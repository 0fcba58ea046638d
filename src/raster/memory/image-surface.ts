// Copies between the images of a surface and plain rows, on the calling thread.

import { CHANNELS, isWide } from '../color-format.js';
import type { TexelBox } from '../image.js';
import { type PixelBox, surfaceBox } from '../pipeline/assembly-block.js';
import { formatKeyOf } from '../pipeline/attachments-key.js';
import type { Rect } from '../render-state.js';
import { decodeByte, encodeColor, reducePixel, toPixel } from '../scalar/color-encoding.js';
import {
  type Attachment,
  type ColorAttachment,
  type ImageAttachment,
  type ImageSurface,
  imagesOf,
} from '../surface.js';
import type { Heap } from './heap.js';
import type { ImageMemory } from './image-memory.js';
import type { ImagePool } from './image-pool.js';

function texelBoxOf(
  { image: { border, axes }, slice }: ImageAttachment,
  [left, bottom, right, top]: PixelBox,
): TexelBox {
  const [y, z] = [axes > 1 ? bottom + border : 0, axes > 2 ? slice + border : 0];
  return { x: left + border, y, z, width: right - left, height: top - bottom, depth: 1 };
}

export class ImageSurfaceMemory {
  constructor(
    private readonly heap: Heap,
    private readonly pool: ImagePool,
  ) {}

  /** As `Device.read`. It reaches as far as each image does. */
  read(surface: ImageSurface, attachment: Attachment, rect: Rect): Uint32Array {
    const pixels = new Uint32Array(rect.width * rect.height);
    const color = attachment === 'depthStencil' ? undefined : surface.images.colors[attachment];
    if (color && isWide(color.format)) {
      const floats = this.readWide(color, rect);
      return pixels.map((_, at) => toPixel(CHANNELS.map((i) => floats[4 * at + i])));
    }
    for (const [{ image: stored, slice }, bits] of imagesOf(surface, attachment)) {
      const image = this.readable(stored as ImageMemory);
      const [left, bottom, right, top] = surfaceBox(image, rect);
      const { i32 } = this.heap;
      for (let y = bottom; y < top; y++) {
        const from = (image.sliceAddress(slice) + y * image.rowBytes) >>> 2;
        const to = (y - rect.y) * rect.width - rect.x;
        for (let x = left; x < right; x++) pixels[to + x] |= i32[from + x] & bits;
      }
    }
    return pixels;
  }

  /** Four floats for each pixel. */
  readWide({ image: stored, slice }: ColorAttachment, rect: Rect): Float32Array {
    const floats = new Float32Array(4 * rect.width * rect.height);
    const image = this.readable(stored as ImageMemory);
    const [left, bottom, right, top] = surfaceBox(image, rect);
    const { f32 } = this.heap;
    for (const plane of CHANNELS) {
      for (let y = bottom; y < top; y++) {
        const from = (image.sliceAddress(slice) + plane * image.planeBytes + y * image.rowBytes) >>> 2;
        const to = (y - rect.y) * rect.width - rect.x;
        for (let x = left; x < right; x++) floats[4 * (to + x) + plane] = f32[from + x];
      }
    }
    return floats;
  }

  /** Four floats for each pixel of a rectangle that lies inside the image. */
  writeFloats(color: ColorAttachment, rect: Rect, floats: Float32Array): void {
    const image = this.writable(color, surfaceBox(color.image, rect));
    for (let y = 0, at = 0; y < rect.height; y++) {
      const row = image.sliceAddress(color.slice) + (rect.y + y) * image.rowBytes + 4 * rect.x;
      for (let x = 0; x < rect.width; x++, at += 4) {
        for (const [plane, word] of encodeColor(color.format, floats.subarray(at, at + 4)).entries())
          this.heap.setInt(row + 4 * x + plane * image.planeBytes, word);
      }
    }
  }

  write(surface: ImageSurface, attachment: Attachment, rect: Rect, pixels: Uint32Array, wanted: number): void {
    const box = surfaceBox(surface, rect);
    const [left, bottom, right, top] = box;
    const color = attachment === 'depthStencil' ? undefined : surface.images.colors[attachment];
    if (color && isWide(color.format)) {
      const inside = { x: left, y: bottom, width: right - left, height: top - bottom };
      const given = (at: number): number =>
        pixels[(bottom + Math.floor(at / inside.width) - rect.y) * rect.width + left + (at % inside.width) - rect.x];
      const merge = (old: number, at: number): number =>
        (wanted >>> (8 * (at & 3))) & 255 ? decodeByte(false, given(at >> 2), at & 3) : old;
      this.writeFloats(color, inside, this.readWide(color, inside).map(merge));
      return;
    }
    const format = formatKeyOf(color?.format);
    for (const [place, bits] of imagesOf(surface, attachment)) {
      const mask = wanted & bits;
      if (mask === 0) continue;
      const image = this.writable(place, box);
      const { i32 } = this.heap;
      for (let y = bottom; y < top; y++) {
        const to = (image.sliceAddress(place.slice) + y * image.rowBytes) >>> 2;
        const from = (y - rect.y) * rect.width - rect.x;
        for (let x = left; x < right; x++) {
          const merged = (pixels[from + x] & mask) | (i32[to + x] & ~mask);
          i32[to + x] = format ? reducePixel(format, merged) : merged;
        }
      }
    }
  }

  /** Returns what puts these attachments' texels back as they are now, whatever their formats. */
  preserve(surface: ImageSurface, attachments: readonly Attachment[], rect: Rect): () => void {
    const box = surfaceBox(surface, rect);
    const places = attachments.flatMap((attachment) => imagesOf(surface, attachment).map(([place]) => place));
    const rowsOf = (place: ImageAttachment, image: ImageMemory): Uint8Array[] => {
      const { x, y, z, width, height } = texelBoxOf(place, box);
      return Array.from({ length: height * image.planes }, (_, row) => {
        const start = image.addressOf({ x, y: y + (row % height), z }) + Math.floor(row / height) * image.planeBytes;
        return this.heap.u8.subarray(start, start + 4 * width);
      });
    };
    const saved = places.map((place) =>
      rowsOf(place, this.readable(place.image as ImageMemory)).map((row) => row.slice()),
    );
    return () => {
      for (const [i, place] of places.entries())
        for (const [y, row] of rowsOf(place, this.writable(place, box)).entries()) row.set(saved[i][y]);
    };
  }

  /** Another device's image is read through a copy, which the next collection frees. */
  private readable(image: ImageMemory): ImageMemory {
    if (!this.pool.adopt(image)) return this.readable(this.pool.copy(image) as ImageMemory);
    image.settle();
    return image;
  }

  private writable(place: ImageAttachment, box: PixelBox): ImageMemory {
    const image = place.image as ImageMemory;
    this.pool.adopt(image);
    // The write may be masked, so the texels stay even where it covers them all.
    this.pool.separateFromQueue(image, true);
    this.pool.prepareToWrite(image, texelBoxOf(place, box));
    return image;
  }
}
