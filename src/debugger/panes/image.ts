// A picture as the image of a pane.
import type { Rect } from '../../raster/render-state.js';
import type { Picture } from '../../replay/picture.js';
import type { Point, Size } from '../../support/geometry.js';
import { platform } from '../../support/platform.js';
import { dotAt, type PanZoom, project } from '../picture/pan-zoom.js';
import { drawCrosshair, type Highlight, highlight, resample } from '../picture/resample.js';
import type { PaneImage } from '../screen.js';

export interface ImageRequest {
  readonly picture: Picture;
  readonly rect: Rect;
  /** The dots of a cell where the terminal draws graphics; null for half blocks. */
  readonly cell: Size | null;
  readonly panZoom?: PanZoom;
  /** The pixels to mark, and how. */
  readonly mask?: Uint8Array;
  readonly highlightKind?: Highlight;
  readonly cursor?: Point | null;
}

export const HALF_BLOCK: Size = { width: 1, height: 2 };
export const WHOLE: PanZoom = { zoom: 0, centre: { x: 0, y: 0 } };

export function dotsIn(rect: Size, cell: Size | null): Size {
  const { width, height } = cell ?? HALF_BLOCK;
  return { width: rect.width * width, height: rect.height * height };
}

function imageOf({
  picture,
  rect,
  cell,
  panZoom = WHOLE,
  mask,
  highlightKind = 'off',
  cursor,
}: ImageRequest): PaneImage {
  const size = dotsIn(rect, cell);
  const projection = project(picture, size, panZoom);
  const dots = resample(picture, size, projection);
  if (mask) highlight(dots, picture, mask, projection, highlightKind);
  const dot = cursor ? dotAt(projection, cursor) : null;
  if (cell && dot) drawCrosshair(dots, dot, Math.ceil(0.5 / projection.pixelsPerDot) + 1);
  return { rect, dots, cursor: dot };
}

const bytesOf = ({ pixels }: Picture): Uint8Array =>
  new Uint8Array(pixels.buffer, pixels.byteOffset, pixels.byteLength);

/** Most steps draw nothing. */
function samePixels(one: Picture, other: Picture): boolean {
  return one === other || (one.width === other.width && platform.equalBytes(bytesOf(one), bytesOf(other)));
}

/** Keeps the last image, since most screens show it again. */
export class ImageCache {
  private last: { readonly request: ImageRequest; readonly settings: string; readonly image: PaneImage } | undefined;

  image(request: ImageRequest): PaneImage {
    const { picture, mask, ...rest } = request;
    const settings = JSON.stringify(rest);
    const { last } = this;
    if (last?.settings === settings && samePixels(last.request.picture, picture) && last.request.mask === mask)
      return last.image;
    this.last = { request, settings, image: imageOf(request) };
    return this.last.image;
  }
}
