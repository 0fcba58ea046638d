// Chooses the frames that a page shows, and packs their pictures.

import { compactPng } from '../../image/compact-png.js';
import { comparePictures, comparisonText, type Measured, type Tolerance } from '../../image/compare.js';
import { heatMap, thumbnail } from '../../image/drawings.js';
import type { Picture } from '../../replay/picture.js';
import type { Point } from '../../support/geometry.js';
import type { Cause, Pair } from '../result.js';
import type { PngImage, Slide } from './model.js';

const THUMBNAIL_SIZE = 200;

export function imageOf(picture: Picture): PngImage {
  return { png: compactPng(picture), width: picture.width, height: picture.height };
}

/** Among the pixels past the tolerance, if there are any. */
function worstOf({ width, height }: Picture, { distances, offMask }: Measured): Slide['worst'] {
  const weight = (at: number): number => (offMask[at] << 8) | distances[at];
  const at = distances.reduce((worst, _, each) => (weight(each) > weight(worst) ? each : worst), 0);
  return [at % width, height - 1 - Math.floor(at / width)];
}

/** Null without any picture. `alone` is the caption where only one side has one. */
export function slideOf(
  cell: number,
  pictures: Pair<Picture | null>,
  alone: string,
  tolerance?: Tolerance,
): Slide | null {
  const { a, b } = pictures;
  const shown = b ?? a;
  if (!shown) return null;
  const measured = a && b && comparePictures(a, b, tolerance);
  const same = measured?.difference.differing === 0;
  const differences = same ? null : measured;
  return {
    cell,
    caption: a && b ? comparisonText(a, b, measured) : alone,
    thumbnail: imageOf(thumbnail(shown, THUMBNAIL_SIZE)),
    images: { a: a && !same ? imageOf(a) : null, b: b && imageOf(b) },
    heat: differences && imageOf(heatMap(shown, differences)),
    worst: differences && worstOf(shown, differences),
    hasTolerated: differences !== null && differences.difference.off < differences.difference.differing,
  };
}

/** Where its pictures differ most, with rows from the bottom. */
export function worstPixel(slide: Slide | undefined): Point | undefined {
  return slide?.worst && slide.heat ? { x: slide.worst[0], y: slide.heat.height - 1 - slide.worst[1] } : undefined;
}

/** The region's centre; or with the mask of a picture of some width, the nearest of its pixels to that. */
export function pixelOfCause({ region }: Cause, mask?: Uint8Array | null, width?: number): Point | undefined {
  if (region.pixels === 0) return undefined;
  const centre = { x: region.x + (region.width >> 1), y: region.y + (region.height >> 1) };
  if (!mask || !width) return centre;
  let [nearest, least] = [centre, Infinity];
  for (let at = mask.findIndex(Boolean); at >= 0 && at < mask.length; at++) {
    const [x, y] = [at % width, Math.floor(at / width)];
    const distance = mask[at] ? Math.hypot(x - centre.x, y - centre.y) : Infinity;
    if (distance < least) [nearest, least] = [{ x, y }, distance];
  }
  return nearest;
}

export function slideBytes({ thumbnail: small, images, heat }: Slide): number {
  return [small, images.a, images.b, heat].reduce((sum, image) => sum + (image?.png.length ?? 0), 0);
}

/** At most `count` of them, evenly apart, with the first and the last. */
export function sampleEvenly<T>(items: readonly T[], count: number): T[] {
  if (items.length <= count) return [...items];
  return Array.from({ length: count }, (_, i) => items[Math.round((i * (items.length - 1)) / Math.max(1, count - 1))]);
}

/** Makes slides in turn while they fit into `budget` bytes. The first is always made. */
export function slidesWithin<T>(budget: number, items: Iterable<T>, make: (item: T) => Slide | null): Slide[] {
  const slides: Slide[] = [];
  let left = budget;
  for (const item of items) {
    const slide = make(item);
    if (!slide) continue;
    left -= slideBytes(slide);
    if (left < 0 && slides.length > 0) break;
    slides.push(slide);
  }
  return slides;
}
