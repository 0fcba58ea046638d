// Pictures in a grid, each with a caption, and a cursor that scrolls it.
import type { Rect } from '../../raster/render-state.js';
import { clamp, type Point, type Size } from '../../support/geometry.js';
import type { Command } from '../keys.js';
import type { Dots } from '../picture/resample.js';
import { type PaneContent, type PaneImage, type PaneRow, textRow } from '../screen.js';
import { type Line, plainText, span } from '../text/line.js';
import { dotsIn } from './image.js';

export interface Thumbnail {
  readonly key: string;
  caption(): Line;
  /** Null where there is no picture. */
  dots(size: Size): Dots | null;
}

const LEAST_CELL_WIDTH = 13;

class GridShape {
  /** Of a picture, in cells. Its caption takes one more row. */
  readonly picture: Size;
  readonly cellWidth: number;
  readonly columns: number;
  readonly bands: number;

  constructor({ width, height }: Size) {
    const bands = Math.max(1, Math.round(height / (height >= 26 ? 9 : 6)));
    const rows = clamp(Math.floor(height / bands) - 1, 1, 8);
    this.picture = { width: 2 * rows, height: rows };
    this.cellWidth = Math.min(width, Math.max(LEAST_CELL_WIDTH, 2 * rows + 2));
    this.columns = Math.max(1, Math.floor(width / this.cellWidth));
    this.bands = Math.max(1, Math.floor(height / (rows + 1)));
  }
}

/** One image for a row of the grid. */
function bandImage(thumbnails: readonly Thumbnail[], rect: Rect, shape: GridShape, cell: Size | null): PaneImage {
  const { width, height } = dotsIn(rect, cell);
  const colors = new Uint32Array(width * height);
  const size = dotsIn({ ...shape.picture, width: Math.min(shape.picture.width, shape.cellWidth - 1) }, cell);
  for (const [column, thumbnail] of thumbnails.entries()) {
    const dots = thumbnail.dots(size);
    const left = dotsIn({ width: column * shape.cellWidth + 1, height: 0 }, cell).width;
    for (let y = 0; dots && y < size.height; y++)
      colors.set(dots.colors.subarray(y * size.width, (y + 1) * size.width), y * width + left);
  }
  return { rect, dots: { width, height, colors }, cursor: null };
}

export class ThumbnailGrid {
  /** Of the thumbnail that the user chose; until then, the first has the cursor. */
  key: string | undefined;
  private topBand = 0;

  cursorIn(thumbnails: readonly Thumbnail[]): number {
    return Math.max(
      0,
      thumbnails.findIndex(({ key }) => key === this.key),
    );
  }

  content(
    thumbnails: readonly Thumbnail[],
    rect: Rect,
    cell: Size | null,
  ): Required<Pick<PaneContent, 'rows' | 'images'>> & PaneContent {
    const shape = new GridShape(rect);
    const { columns, bands, picture, cellWidth } = shape;
    const cursor = this.cursorIn(thumbnails);
    const [band, count] = [Math.floor(cursor / columns), Math.ceil(thumbnails.length / columns)];
    this.topBand = clamp(clamp(this.topBand, band - bands + 1, band), 0, Math.max(0, count - bands));
    const rows: PaneRow[] = [];
    const images: PaneImage[] = [];
    for (let at = this.topBand; at < Math.min(count, this.topBand + bands); at++) {
      const shown = thumbnails.slice(at * columns, (at + 1) * columns);
      images.push(bandImage(shown, { ...rect, y: rect.y + rows.length, height: picture.height }, shape, cell));
      const captionOf = (thumbnail: Thumbnail): Line =>
        thumbnail === thumbnails[cursor]
          ? [span('caret', `►${plainText(thumbnail.caption()).slice(1)}`)]
          : thumbnail.caption();
      rows.push(...Array<PaneRow>(picture.height).fill(textRow([])));
      rows.push({ kind: 'columns', cells: shown.map(captionOf), columnWidth: cellWidth });
    }
    return { rows, images, scroll: count > bands ? [this.topBand / count, (this.topBand + bands) / count] : undefined };
  }

  /** Returns whether the command is one that moves the cursor. */
  move({ name, amount }: Command, thumbnails: readonly Thumbnail[], size: Size): boolean {
    const { columns, bands } = new GridShape(size);
    const strides: Partial<Record<Command['name'], number>> = {
      horizontal: 1,
      vertical: columns,
      page: columns * bands,
      end: Infinity,
    };
    const stride = strides[name];
    if (stride === undefined) return false;
    this.key = thumbnails[clamp(this.cursorIn(thumbnails) + Math.sign(amount) * stride, 0, thumbnails.length - 1)]?.key;
    return true;
  }

  click({ x, y }: Point, thumbnails: readonly Thumbnail[], size: Size): void {
    const { columns, cellWidth, picture, bands } = new GridShape(size);
    const [column, band] = [Math.floor(x / cellWidth), Math.floor(y / (picture.height + 1))];
    if (column < columns && band < bands)
      this.key = thumbnails[(this.topBand + band) * columns + column]?.key ?? this.key;
  }
}
