// Dots as DEC sixel graphics, in a palette of their own.
import type { Dots } from '../../debugger/picture/resample.js';
import { quantize } from '../../image/quantize.js';

const BAND = 6;
const BLANK = 63;

function runLengths(columns: Uint8Array): string {
  let text = '';
  for (let x = 0, end = 1; x < columns.length; x = end++) {
    while (columns[end] === columns[x]) end++;
    if (end === columns.length && columns[x] === 0) break;
    const character = String.fromCharCode(BLANK + columns[x]);
    text += end - x > 3 ? `!${end - x}${character}` : character.repeat(end - x);
  }
  return text;
}

/** Six rows, as one pass for each colour that they have. */
function band({ width, height, colors }: Dots, indexes: Uint8Array, top: number): string {
  const passes: (Uint8Array | undefined)[] = [];
  for (let y = top; y < Math.min(height, top + BAND); y++) {
    for (let x = 0, at = y * width; x < width; x++, at++) {
      if (colors[at] === 0) continue;
      const columns = passes[indexes[at]] ?? new Uint8Array(width);
      passes[indexes[at]] = columns;
      columns[x] |= 1 << (y - top);
    }
  }
  return passes.flatMap((columns, index) => (columns ? `#${index}${runLengths(columns)}` : [])).join('$');
}

/** Dots outside the picture leave the screen as it is. */
export function sixelImage(dots: Dots): string {
  const { palette, indexes } = quantize(new Uint8Array(dots.colors.buffer));
  const percent = (level: number): number => Math.round((level * 100) / 255);
  const registers = palette.map((color, index) => `#${index};2;${color.map(percent).join(';')}`).join('');
  const bands = Array.from({ length: Math.ceil(dots.height / BAND) }, (_, index) => band(dots, indexes, index * BAND));
  return `\x1bP0;1;0q"1;1;${dots.width};${dots.height}${registers}${bands.join('-')}\x1b\\`;
}
