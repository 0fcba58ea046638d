// Turns lines into escape sequences. Text keeps to the terminal's own colours where those can be read.
import type { Line, TextSpan, Tone } from '../../debugger/text/line.js';

export type ColorMode = 'truecolor' | '256' | 'none';

export interface Theme {
  readonly color: ColorMode;
  /** Whether the terminal's background is light. */
  readonly light?: boolean;
}

export const RESET = '\x1b[0m';

const COLORED: Readonly<Record<Tone, string>> = {
  plain: '',
  dim: '2',
  strong: '1',
  accent: '36',
  title: '1;36',
  key: '1;36',
  constant: '36',
  good: '32',
  warning: '33',
  error: '1;31',
  marker: '35',
  changed: '1;33',
  selected: '4',
  caret: '7',
};

/** Cyan and yellow are too faint on white. */
const ON_LIGHT: typeof COLORED = {
  ...COLORED,
  accent: '34',
  title: '1;34',
  key: '1;34',
  constant: '34',
  warning: '38;5;130',
  changed: '1;38;5;130',
};

const UNCOLORED: Readonly<Partial<Record<Tone, string>>> = {
  dim: '2',
  strong: '1',
  title: '1',
  key: '1',
  error: '1',
  changed: '1',
  selected: '4',
  caret: '7',
};

const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];

function cubeStep(level: number): number {
  return level < 48 ? 0 : level < 115 ? 1 : Math.floor((level - 35) / 40);
}

/** The nearest colour of xterm's cube and grey ramp. */
export function paletteIndex(color: number): number {
  const channels = [color & 255, (color >> 8) & 255, (color >> 16) & 255];
  const steps = channels.map(cubeStep);
  const greyStep = Math.min(23, Math.max(0, Math.round(((channels[0] + channels[1] + channels[2]) / 3 - 8) / 10)));
  const distance = (level: (channel: number) => number): number =>
    channels.reduce((sum, value, channel) => sum + (value - level(channel)) ** 2, 0);
  const isGrey = distance(() => 8 + 10 * greyStep) < distance((channel) => CUBE_LEVELS[steps[channel]]);
  return isGrey ? 232 + greyStep : 16 + 36 * steps[0] + 6 * steps[1] + steps[2];
}

/** What follows `38;` or `48;`. */
export function colorParameters(color: number, mode: ColorMode): string {
  return mode === '256' ? `5;${paletteIndex(color)}` : `2;${color & 255};${(color >> 8) & 255};${(color >> 16) & 255}`;
}

/** From 0 to 255. */
export function brightness(color: number): number {
  return (77 * (color & 255) + 150 * ((color >> 8) & 255) + 29 * ((color >> 16) & 255)) >> 8;
}

/** A colour for a terminal that has none. */
export function shade(level: number): string {
  return ' ░▒▓█'[Math.round(level / 64)];
}

export function styled(text: string, parameters: string): string {
  return parameters && text ? `\x1b[${parameters}m${text}${RESET}` : text;
}

function paintSpan({ text, tone }: TextSpan, { color: mode, light }: Theme, selected: boolean): string {
  if (typeof tone === 'number') {
    if (mode === 'none') return shade(brightness(tone)).repeat(text.length);
    return styled(text, `38;${colorParameters(tone, mode)}`);
  }
  if (selected) return styled(text, `${mode === 'none' ? '7' : '97;44'}${UNCOLORED[tone] === '1' ? ';1' : ''}`);
  return styled(text, mode === 'none' ? (UNCOLORED[tone] ?? '') : (light ? ON_LIGHT : COLORED)[tone]);
}

export function paint(spans: Line, theme: Theme, selected = false): string {
  return spans.map((each) => paintSpan(each, theme, selected)).join('');
}
