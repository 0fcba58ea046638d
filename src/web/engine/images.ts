// Pictures as a canvas takes them.
import { WHOLE } from '../../debugger/panes/image.js';
import { project } from '../../debugger/picture/pan-zoom.js';
import { type Dots, type Highlight, highlight, resample } from '../../debugger/picture/resample.js';
import type { Picture } from '../../replay/picture.js';
import type { Size } from '../../support/geometry.js';
import type { CanvasImage } from '../protocol.js';

const OPAQUE = 0xff000000;
/** What `highlight` starts from, and what its spotlight makes of that. */
const [UNMARKED, DIMMED] = [0xff000004, 0xff000001];
const SHADE = 0xc0000000;

export function imageOfDots({ width, height, colors }: Dots): CanvasImage {
  return { width, height, data: new Uint8ClampedArray(colors.buffer as ArrayBuffer) };
}

export function imageOf({ width, height, pixels }: Picture): CanvasImage {
  const colors = new Uint32Array(width * height);
  for (let y = 0, to = 0; y < height; y++) {
    for (let from = (height - 1 - y) * width, end = from + width; from < end; from++)
      colors[to++] = pixels[from] | OPAQUE;
  }
  return imageOfDots({ width, height, colors });
}

export function thumbnailOf(picture: Picture, most: Size): CanvasImage {
  const scale = Math.min(1, most.width / picture.width, most.height / picture.height);
  const size = { width: Math.ceil(picture.width * scale), height: Math.ceil(picture.height * scale) };
  return imageOfDots(resample(picture, size, project(picture, size, WHOLE)));
}

/** A layer of its own, so that the picture's canvas keeps the pixels of its digest. */
export function markOf({ width, height }: Size, mask: Uint8Array, kind: Highlight): CanvasImage {
  const dots = { width, height, colors: new Uint32Array(width * height).fill(UNMARKED) };
  const { colors } = dots;
  highlight(dots, dots, mask, { pixelsPerDot: 1, left: 0, top: height }, kind);
  for (let at = 0; at < colors.length; at++) {
    if (colors[at] === UNMARKED) colors[at] = 0;
    else if (colors[at] === DIMMED) colors[at] = SHADE;
  }
  return imageOfDots(dots);
}
