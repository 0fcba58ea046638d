// How Ink shows each tone. Text keeps to the terminal's own colours where those can be read.
import type { TextProps } from 'ink';
import { createContext } from 'react';
import type { Tone } from '../../debugger/text/line.js';
import { type ColorMode, paletteIndex, type Theme } from '../terminal/colors.js';

export const ThemeContext = createContext<Theme>({ color: 'truecolor', light: false });

/** True within the row under the cursor. */
export const SelectionContext = createContext(false);

type Weight = Pick<TextProps, 'bold' | 'dimColor' | 'underline' | 'inverse' | 'strikethrough'>;

/** Cyan and yellow are too faint on a light background. */
const BROWN = 'ansi256(130)';
const BOLD = { bold: true };

const TONES: Readonly<Record<Tone, readonly [weight: Weight, onDark?: string, onLight?: string]>> = {
  plain: [{}],
  dim: [{ dimColor: true }],
  strong: [BOLD],
  accent: [{}, 'cyan', 'blue'],
  title: [BOLD, 'cyan', 'blue'],
  key: [BOLD, 'cyan', 'blue'],
  constant: [{}, 'cyan', 'blue'],
  good: [{}, 'green'],
  warning: [{}, 'yellow', BROWN],
  error: [BOLD, 'red'],
  marker: [{}, 'magenta'],
  changed: [BOLD, 'yellow', BROWN],
  selected: [{ underline: true }],
  skipped: [{ dimColor: true, strikethrough: true }],
  caret: [{ inverse: true }],
};

export function toneColor(tone: Tone, { color, light }: Theme): string | undefined {
  const [, onDark, onLight = onDark] = TONES[tone];
  if (color === 'none') return undefined;
  return light ? onLight : onDark;
}

export function toneStyle(tone: Tone, theme: Theme, isSelected: boolean): TextProps {
  const [weight] = TONES[tone];
  if (!isSelected) return { ...weight, color: toneColor(tone, theme) };
  const { bold, strikethrough } = weight;
  return theme.color === 'none'
    ? { bold, strikethrough, inverse: true }
    : { bold, strikethrough, color: 'whiteBright' };
}

/** `color` is packed, red lowest. */
export function swatchColor(color: number, mode: ColorMode): string {
  if (mode === '256') return `ansi256(${paletteIndex(color)})`;
  return `rgb(${color & 255},${(color >> 8) & 255},${(color >> 16) & 255})`;
}
