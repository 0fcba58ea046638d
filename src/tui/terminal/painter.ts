// Brings the terminal from one screen to the next by writing only the cells and images that differ. Ink would clear a
// full screen and write it anew, which flickers, is slow over ssh, and wipes images.
import type { PaneImage } from '../../debugger/screen.js';
import { characterWidth } from '../../debugger/text/width.js';
import type { Rect } from '../../raster/render-state.js';
import { type Graphics, itermImage, kittyImage, kittyRemoval } from '../picture/graphics.js';
import { sixelImage } from '../picture/sixel.js';
import { styledCharsToString, stylesOf, type TerminalCell, tokenize } from './cells.js';

/** An image over cells that the text leaves blank. */
export type Placement = Pick<PaneImage, 'rect' | 'dots'>;

const BLANK: TerminalCell = { value: ' ', styles: '' };
/** Moving the cursor costs about as much as writing this many cells again. */
const SHORT_GAP = 4;

const moveTo = (x: number, y: number): string => `\x1b[${y + 1};${x + 1}H`;

/** One entry for each column: a wide character is followed by an empty cell. */
function columnsOf(text: string): TerminalCell[] {
  const columns: TerminalCell[] = [];
  for (const cell of tokenize(text)) {
    columns.push(cell);
    if (characterWidth(cell.value) === 2) columns.push({ value: '', styles: cell.styles });
  }
  return columns;
}

function lineChanges(before: readonly TerminalCell[], after: readonly TerminalCell[], y: number): string {
  const width = Math.max(before.length, after.length);
  const differs = (x: number): boolean => {
    const [old, fresh] = [before[x] ?? BLANK, after[x] ?? BLANK];
    return old.value !== fresh.value || stylesOf(old) !== stylesOf(fresh);
  };
  let text = '';
  for (let start = 0; start < width; start++) {
    if (!differs(start)) continue;
    let last = start;
    for (let x = start + 1; x < width && x <= last + SHORT_GAP; x++) if (differs(x)) last = x;
    const cells = Array.from({ length: last + 1 - start }, (_, offset) => after[start + offset] ?? BLANK);
    text += moveTo(start, y) + styledCharsToString(cells);
    start = last;
  }
  return text;
}

function samePlace(a: Placement, b: Placement | undefined): boolean {
  return JSON.stringify(a.rect) === JSON.stringify(b?.rect) && a.dots.width === b?.dots.width;
}

function sameImage(a: Placement, b: Placement | undefined): boolean {
  const bytes = ({ dots }: Placement): Uint8Array => new Uint8Array(dots.colors.buffer);
  return b !== undefined && samePlace(a, b) && (a.dots === b.dots || Buffer.compare(bytes(a), bytes(b)) === 0);
}

function blanks({ x, y, width, height }: Rect): string {
  return Array.from({ length: height }, (_, row) => `${moveTo(x, y + row)}\x1b[${width}X`).join('');
}

export class Painter {
  private lines: readonly string[] = [];
  private readonly columns: TerminalCell[][] = [];
  private images: readonly Placement[] = [];
  private graphics: Graphics = 'blocks';

  /** What to write for a blank screen. */
  clear(): string {
    const removal = this.graphics === 'kitty' ? this.images.map((_, index) => kittyRemoval(index + 1)).join('') : '';
    this.lines = [];
    this.columns.length = 0;
    this.images = [];
    return `${removal}\x1b[2J`;
  }

  /** What to write for this screen. */
  update(frame: string, images: readonly Placement[] = [], graphics: Graphics = this.graphics): string {
    let text = graphics === this.graphics ? '' : this.clear();
    this.graphics = graphics;
    for (const [index, old] of this.images.entries()) {
      if (graphics === 'kitty') text += samePlace(old, images[index]) ? '' : kittyRemoval(index + 1);
      else if (!sameImage(old, images[index])) text += blanks(old.rect);
    }
    text += this.textChanges(frame.split('\n'));
    for (const [index, image] of images.entries()) {
      if (!sameImage(image, this.images[index])) text += moveTo(image.rect.x, image.rect.y) + this.encode(image, index);
    }
    this.images = images;
    return text;
  }

  private textChanges(lines: readonly string[]): string {
    let text = '';
    for (let y = 0; y < Math.max(lines.length, this.lines.length); y++) {
      if (lines[y] === this.lines[y]) continue;
      const columns = columnsOf(lines[y] ?? '');
      text += lineChanges(this.columns[y] ?? [], columns, y);
      this.columns[y] = columns;
    }
    this.lines = lines;
    return text;
  }

  private encode({ dots, rect }: Placement, index: number): string {
    if (this.graphics === 'kitty') return kittyImage(dots, rect, index + 1);
    return this.graphics === 'iterm2' ? itermImage(dots, rect) : sixelImage(dots);
  }
}
