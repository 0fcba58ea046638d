// A picture as the image of a pane.
import { isDeepStrictEqual } from 'node:util';
import type { Picture } from '../../replay/picture.js';
import type { Rect } from '../model/layout.js';
import type { Image } from '../model/screen.js';
import { drawCrosshair, type Highlight, highlight, resample } from '../picture/resample.js';
import { dotAt, type Point, project, type Size, type Viewport } from '../picture/viewport.js';

export interface Sight {
  readonly picture: Picture;
  readonly rect: Rect;
  /** The dots of a cell where the terminal draws graphics; null for half blocks. */
  readonly cell: Size | null;
  readonly viewport?: Viewport;
  /** The pixels to mark, and how. */
  readonly mask?: Uint8Array;
  readonly marking?: Highlight;
  readonly cursor?: Point | null;
}

export const HALF_BLOCK: Size = { width: 1, height: 2 };
const WHOLE: Viewport = { zoom: 0, centre: { x: 0, y: 0 } };

export function dotsIn(rect: Size, cell: Size | null): Size {
  const { width, height } = cell ?? HALF_BLOCK;
  return { width: rect.width * width, height: rect.height * height };
}

function imageOf({ picture, rect, cell, viewport = WHOLE, mask, marking = 'off', cursor }: Sight): Image {
  const size = dotsIn(rect, cell);
  const projection = project(picture, size, viewport);
  const dots = resample(picture, size, projection);
  if (mask) highlight(dots, picture, mask, projection, marking);
  const dot = cursor ? dotAt(projection, cursor) : null;
  if (cell && dot) drawCrosshair(dots, dot, Math.ceil(0.5 / projection.pixelsPerDot) + 1);
  return { rect, dots, cursor: dot };
}

/** Most steps draw nothing. */
function samePixels(one: Picture, other: Picture): boolean {
  return one === other || (one.width === other.width && isDeepStrictEqual(one.pixels, other.pixels));
}

/** Keeps the last image, since most screens show it again. */
export class Easel {
  private last: { readonly sight: Sight; readonly settings: string; readonly image: Image } | undefined;

  image(sight: Sight): Image {
    const { picture, mask, ...rest } = sight;
    const settings = JSON.stringify(rest);
    const { last } = this;
    if (last?.settings === settings && samePixels(last.sight.picture, picture) && last.sight.mask === mask)
      return last.image;
    this.last = { sight, settings, image: imageOf(sight) };
    return this.last.image;
  }
}
