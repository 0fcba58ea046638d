// Writes the lines and images that differ from the last screen's. Ink's own writer clears a full window for each frame,
// which flickers, is slow over ssh, and wipes images.
import type { PaneImage } from '../../debugger/screen.js';
import type { Rect } from '../../raster/render-state.js';
import type { Point } from '../../support/geometry.js';
import { type Graphics, itermImage, kittyImage, kittyRemoval } from '../picture/graphics.js';
import { sixelImage } from '../picture/sixel.js';

/** Text for `width` cells of one row. Where it is shorter, the rest is blank. */
export interface ScreenLine extends Point {
  readonly width: number;
  readonly text: string;
}

/** An image over cells that no line has. */
export type Placement = Pick<PaneImage, 'rect' | 'dots'>;

const moveTo = (x: number, y: number): string => `\x1b[${y + 1};${x + 1}H`;

/** Leaves the terminal's cursor at the first cell. */
const erase = (x: number, y: number, width: number): string => `${moveTo(x, y)}\x1b[${width}X`;

function eraseRect({ x, y, width, height }: Rect): string {
  return Array.from({ length: height }, (_, row) => erase(x, y + row, width)).join('');
}

function samePlace(a: Placement, b: Placement | undefined): boolean {
  return JSON.stringify(a.rect) === JSON.stringify(b?.rect) && a.dots.width === b?.dots.width;
}

function sameImage(a: Placement, b: Placement | undefined): boolean {
  const bytes = ({ dots }: Placement): Uint8Array => new Uint8Array(dots.colors.buffer);
  return b !== undefined && samePlace(a, b) && (a.dots === b.dots || Buffer.compare(bytes(a), bytes(b)) === 0);
}

export class ScreenWriter {
  /** By the sequence that erases each one's cells. */
  private lines = new Map<string, string>();
  private images: readonly Placement[] = [];
  private graphics: Graphics = 'blocks';

  /** What to write for a blank screen. */
  clear(): string {
    const removal = this.graphics === 'kitty' ? this.images.map((_, index) => kittyRemoval(index + 1)).join('') : '';
    this.lines = new Map();
    this.images = [];
    return `${removal}\x1b[2J`;
  }

  /** What to write for this screen. */
  update(lines: readonly ScreenLine[], images: readonly Placement[] = [], graphics = this.graphics): string {
    let text = graphics === this.graphics ? '' : this.clear();
    this.graphics = graphics;
    for (const [index, old] of this.images.entries()) {
      if (graphics === 'kitty') text += samePlace(old, images[index]) ? '' : kittyRemoval(index + 1);
      else if (!sameImage(old, images[index])) text += eraseRect(old.rect);
    }
    text += this.changedLines(lines);
    for (const [index, image] of images.entries()) {
      if (!sameImage(image, this.images[index])) text += moveTo(image.rect.x, image.rect.y) + this.encode(image, index);
    }
    this.images = images;
    return text;
  }

  private changedLines(lines: readonly ScreenLine[]): string {
    const before = this.lines;
    this.lines = new Map(lines.map(({ x, y, width, text }) => [erase(x, y, width), text]));
    const gone = [...before.keys()].filter((place) => !this.lines.has(place));
    const changed = [...this.lines].filter(([place, text]) => before.get(place) !== text);
    return gone.join('') + changed.flat().join('');
  }

  private encode({ dots, rect }: Placement, index: number): string {
    if (this.graphics === 'kitty') return kittyImage(dots, rect, index + 1);
    return this.graphics === 'iterm2' ? itermImage(dots, rect) : sixelImage(dots);
  }
}
