// Dots as text: two to a cell, one above the other.
import type { Dots } from '../../debugger/picture/resample.js';
import type { Point } from '../../support/geometry.js';
import { brightness, type ColorMode, colorParameters, shade } from '../terminal/colors.js';

const RESET = '\x1b[0m';

/** The last two are SGR parameters, or empty for the terminal's own colour. Only the cursor has other attributes. */
type Cell = readonly [character: string, foreground: string, background: string];

const BLANK: Cell = [' ', '', ''];

type ToneCurve = (level: number) => number;

/** Five shades are few, so they span only the brightness that occurs. */
function toneCurveOf(colors: Uint32Array): ToneCurve {
  const levels = colors.filter(Boolean).map(brightness).sort();
  const [darkest, brightest] = [levels[0], levels[levels.length - 1]];
  return (level) => (brightest > darkest ? 255 * Math.sqrt((level - darkest) / (brightest - darkest)) : level);
}

function cellOf(upper: number, lower: number, mode: ColorMode, toneCurve: ToneCurve): Cell {
  if (!upper && !lower) return BLANK;
  if (mode === 'none') return [shade(toneCurve((brightness(upper || lower) + brightness(lower || upper)) / 2)), '', ''];
  if (!upper || !lower) return [upper ? '▀' : '▄', `38;${colorParameters(upper || lower, mode)}`, ''];
  const [front, back] = [colorParameters(upper, mode), colorParameters(lower, mode)];
  return front === back ? [' ', '', `48;${back}`] : ['▀', `38;${front}`, `48;${back}`];
}

function cursorCell(color: number, mode: ColorMode): Cell {
  if (mode === 'none') return ['+', '1;7', ''];
  const ink = brightness(color) < 128 ? 0xffffff : 0;
  return ['┼', `1;38;${colorParameters(ink, mode)}`, `48;${colorParameters(color, mode)}`];
}

const sgr = (...parts: string[]): string => (parts.some(Boolean) ? `\x1b[${parts.filter(Boolean).join(';')}m` : '');

/** Sends only the colours that change, since the terminal takes longer to read a picture than it takes to make. */
function restyle([, foreground, background]: Cell, [, nextForeground, nextBackground]: Cell): string {
  const needsReset = (foreground && !nextForeground) || (background && !nextBackground) || foreground.startsWith('1;');
  if (needsReset) return RESET + sgr(nextForeground, nextBackground);
  return sgr(nextForeground === foreground ? '' : nextForeground, nextBackground === background ? '' : nextBackground);
}

/** `cursor` is a dot. */
export function halfBlocks({ width, height, colors }: Dots, mode: ColorMode, cursor: Point | null = null): string[] {
  const lines: string[] = [];
  const toneCurve = mode === 'none' ? toneCurveOf(colors) : Number;
  for (let y = 0; y < height; y += 2) {
    let text = '';
    let before = BLANK;
    for (let x = 0; x < width; x++) {
      const cell =
        cursor?.x === x && cursor.y >> 1 === y >> 1
          ? cursorCell(colors[cursor.y * width + x], mode)
          : cellOf(colors[y * width + x], colors[(y + 1) * width + x] ?? 0, mode, toneCurve);
      text += restyle(before, cell) + cell[0];
      before = cell;
    }
    lines.push(text + restyle(before, BLANK));
  }
  return lines;
}
