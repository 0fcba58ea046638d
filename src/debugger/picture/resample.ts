// A picture as the dots of a pane, with the current draw marked.
import type { Picture } from '../../replay/picture.js';
import { wordsOf } from '../../support/bytes.js';
import type { Point, Size } from '../../support/geometry.js';
import type { Projection } from './pan-zoom.js';

/** Packed colours, red lowest, top row first. A dot outside the picture is 0; all others are opaque. */
export interface Dots extends Size {
  readonly colors: Uint32Array;
}

export const HIGHLIGHTS = ['outline', 'spotlight', 'off'] as const;
export type Highlight = (typeof HIGHLIGHTS)[number];

const OPAQUE = 0xff000000;
const OUTLINE = 0xffe060f0;
/** An outline of more than this share of the dots would swamp the picture, so the rest is dimmed in its place. */
const MOST_OUTLINE_SHARE = 0.06;
const SHORT_OUTLINE = 12;
/** From this many pixels to a dot, the picture shows through the outline. */
const COARSE_DOT = 8;

const halved = (color: number): number => (color >> 1) & 0x7f7f7f;

/** For each dot along an axis, its first pixel and the one after its last. */
function spansOf(dots: number, start: number, step: number, size: number): Int32Array {
  const spans = new Int32Array(2 * dots);
  for (let dot = 0; dot < dots; dot++) {
    const middle = start + (dot + 0.5) * step;
    if (middle < 0 || middle >= size) continue;
    const reach = Math.abs(step) / 2;
    spans[2 * dot] = reach <= 0.5 ? Math.floor(middle) : Math.max(0, Math.round(middle - reach));
    spans[2 * dot + 1] = reach <= 0.5 ? Math.floor(middle) + 1 : Math.min(size, Math.round(middle + reach));
  }
  return spans;
}

type Reduce = (x0: number, x1: number, y0: number, y1: number) => number;

function reduced(picture: Size, pane: Size, { pixelsPerDot, left, top }: Projection, reduce: Reduce): Uint32Array {
  const columns = spansOf(pane.width, left, pixelsPerDot, picture.width);
  const rows = spansOf(pane.height, top, -pixelsPerDot, picture.height);
  const values = new Uint32Array(pane.width * pane.height);
  for (let y = 0; y < pane.height; y++) {
    if (rows[2 * y + 1] === 0) continue;
    for (let x = 0; x < pane.width; x++) {
      if (columns[2 * x + 1] === 0) continue;
      values[y * pane.width + x] = reduce(columns[2 * x], columns[2 * x + 1], rows[2 * y], rows[2 * y + 1]);
    }
  }
  return values;
}

/** Each dot is the mean of its pixels. */
export function resample(picture: Picture, pane: Size, projection: Projection): Dots {
  const { width } = picture;
  // Signed words stay integers in V8.
  const pixels = wordsOf(picture.pixels);
  const colors = reduced(picture, pane, projection, (x0, x1, y0, y1) => {
    let red = 0;
    let green = 0;
    let blue = 0;
    for (let y = y0; y < y1; y++) {
      for (let at = y * width + x0, end = y * width + x1; at < end; at++) {
        red += pixels[at] & 255;
        green += (pixels[at] >> 8) & 255;
        blue += (pixels[at] >> 16) & 255;
      }
    }
    const count = (x1 - x0) * (y1 - y0);
    return OPAQUE | (red / count + 0.5) | ((green / count + 0.5) << 8) | ((blue / count + 0.5) << 16);
  });
  return { width: pane.width, height: pane.height, colors };
}

/** Marks the dots that have a pixel of `mask`, and leaves their own colours as they are. */
export function highlight(dots: Dots, picture: Size, mask: Uint8Array, projection: Projection, kind: Highlight): void {
  if (kind === 'off') return;
  const { width, colors } = dots;
  const covered = reduced(picture, dots, projection, (x0, x1, y0, y1) => {
    for (let y = y0; y < y1; y++) for (let x = x0; x < x1; x++) if (mask[y * picture.width + x]) return 1;
    return 0;
  });
  const touches = (at: number, x: number): number =>
    covered[at - width] || covered[at + width] || (x > 0 && covered[at - 1]) || (x + 1 < width ? covered[at + 1] : 0);
  const isOutside = (at: number): boolean => !covered[at] && colors[at] !== 0;
  const edge: number[] = [];
  for (let at = 0; at < colors.length && kind === 'outline'; at++)
    if (isOutside(at) && touches(at, at % width)) edge.push(at);
  if (kind === 'outline' && edge.length <= Math.max(SHORT_OUTLINE, colors.length * MOST_OUTLINE_SHARE)) {
    const isCoarse = projection.pixelsPerDot >= COARSE_DOT;
    for (const at of edge) colors[at] = isCoarse ? OPAQUE | (halved(colors[at]) + halved(OUTLINE)) : OUTLINE;
    return;
  }
  const dimmed = kind === 'spotlight' ? (color: number): number => halved(halved(color)) : halved;
  for (let at = 0; at < colors.length; at++) if (isOutside(at)) colors[at] = OPAQUE | dimmed(colors[at]);
}

/** Four black and white arms that leave the `gap` dots around `centre` in view. */
export function drawCrosshair({ width, height, colors }: Dots, centre: Point, gap: number): void {
  const plot = (x: number, y: number, color: number): void => {
    if (x >= 0 && x < width && y >= 0 && y < height) colors[y * width + x] = color;
  };
  for (let reach = gap + 1; reach < gap + 10; reach++) {
    for (const side of [-1, 0, 1]) {
      const color = side === 0 ? 0xffffffff : OPAQUE;
      for (const along of [-reach, reach]) {
        plot(centre.x + along, centre.y + side, color);
        plot(centre.x + side, centre.y + along, color);
      }
    }
  }
}
