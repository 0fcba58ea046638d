// Which part of a picture a pane shows, and how large.
import type { Point, Size } from '../../support/geometry.js';
import { clamp } from '../../support/geometry.js';

export interface PanZoom {
  /** How many times the size that fits has been doubled. */
  readonly zoom: number;
  /** In the picture's pixels, y up. */
  readonly centre: Point;
}

/** Maps the dots of a pane, y down, to the pixels of a picture, y up. */
export interface Projection {
  readonly pixelsPerDot: number;
  /** Where the pane's top left corner is in the picture. */
  readonly left: number;
  readonly top: number;
}

function scaleOf(picture: Size, pane: Size, zoom: number): number {
  const fit = Math.max(picture.width / pane.width, picture.height / pane.height);
  if (zoom === 0) return fit;
  // Powers of two give every magnified pixel the same number of dots.
  return 2 ** (Math.ceil(Math.log2(fit)) - zoom);
}

export function project(picture: Size, pane: Size, { zoom, centre }: PanZoom): Projection {
  const pixelsPerDot = scaleOf(picture, pane, zoom);
  const start = (size: number, dots: number, middle: number): number => {
    const seen = dots * pixelsPerDot;
    const wanted = seen >= size ? (size - seen) / 2 : clamp(middle - seen / 2, 0, size - seen);
    return Math.round(wanted / pixelsPerDot) * pixelsPerDot;
  };
  const left = start(picture.width, pane.width, centre.x);
  return { pixelsPerDot, left, top: picture.height - start(picture.height, pane.height, picture.height - centre.y) };
}

export function pixelAt({ pixelsPerDot, left, top }: Projection, dot: Point): Point {
  return { x: Math.floor(left + (dot.x + 0.5) * pixelsPerDot), y: Math.floor(top - (dot.y + 0.5) * pixelsPerDot) };
}

export function dotAt({ pixelsPerDot, left, top }: Projection, { x, y }: Point): Point {
  return { x: Math.floor((x + 0.5 - left) / pixelsPerDot), y: Math.floor((top - y - 0.5) / pixelsPerDot) };
}

/** Pans just far enough to show a pixel, with a margin. */
export function panToShow(picture: Size, pane: Size, panZoom: PanZoom, pixel: Point): PanZoom {
  const scale = scaleOf(picture, pane, panZoom.zoom);
  const near = (middle: number, at: number, dots: number): number =>
    clamp(middle, at + 0.5 - 0.35 * dots * scale, at + 0.5 + 0.35 * dots * scale);
  const { x, y } = panZoom.centre;
  return { ...panZoom, centre: { x: near(x, pixel.x, pane.width), y: near(y, pixel.y, pane.height) } };
}
