// Turns lines into escape sequences. Text keeps to the terminal's own colours where those can be read.
import type { Line, TextSpan, Tone } from '../../debugger/text/line.js';

export type ColorMode = 'truecolor' | '256' | 'none';

export interface Theme {
  readonly color: ColorMode;
  /** Whether the terminal's background is light. */
  readonly light?: boolean;
}

export const RESET = '\x1b[0m';

/** SGR parameters on a dark background, on a light one (where cyan and yellow are too faint), and without colour. */
const TONES: Readonly<Record<Tone, readonly [dark: string, light: string, uncolored: string]>> = {
  plain: ['', '', ''],
  dim: ['2', '2', '2'],
  strong: ['1', '1', '1'],
  accent: ['36', '34', ''],
  title: ['1;36', '1;34', '1'],
  key: ['1;36', '1;34', '1'],
  constant: ['36', '34', ''],
  good: ['32', '32', ''],
  warning: ['33', '38;5;130', ''],
  error: ['1;31', '1;31', '1'],
  marker: ['35', '35', ''],
  changed: ['1;33', '1;38;5;130', '1'],
  selected: ['4', '4', '4'],
  caret: ['7', '7', '7'],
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

function styled(text: string, parameters: string): string {
  return parameters && text ? `\x1b[${parameters}m${text}${RESET}` : text;
}

function paintSpan({ text, tone }: TextSpan, { color: mode, light }: Theme, selected: boolean): string {
  if (typeof tone === 'number') {
    if (mode === 'none') return shade(brightness(tone)).repeat(text.length);
    return styled(text, `38;${colorParameters(tone, mode)}`);
  }
  const [onDark, onLight, uncolored] = TONES[tone];
  if (selected) return styled(text, `${mode === 'none' ? '7' : '97;44'}${uncolored === '1' ? ';1' : ''}`);
  return styled(text, mode === 'none' ? uncolored : light ? onLight : onDark);
}

export function paint(spans: Line, theme: Theme, selected = false): string {
  return spans.map((each) => paintSpan(each, theme, selected)).join('');
}
