// Packed colours, red lowest, as a terminal can show them.

export type ColorMode = 'truecolor' | '256' | 'none';

export interface Theme {
  readonly color: ColorMode;
  /** Whether the terminal's background is light. */
  readonly light?: boolean;
}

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
