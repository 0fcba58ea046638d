// The colours of overlays and meshes. They differ in lightness, or along blue and yellow, which colour-blind people see too.
import type { Color8 } from '../../raster/observer.js';

/** Okabe and Ito's set. */
export const COLORS = {
  orange: [230, 159, 0],
  skyBlue: [86, 180, 233],
  green: [0, 158, 115],
  yellow: [240, 228, 66],
  blue: [0, 114, 178],
  vermilion: [213, 94, 0],
  purple: [204, 121, 167],
} as const;

/** From blue to white, each lighter than the last. */
export const RAMP: readonly Color8[] = [
  [30, 40, 150],
  [25, 95, 205],
  [20, 150, 190],
  [70, 185, 130],
  [190, 190, 50],
  [255, 200, 70],
  [255, 235, 160],
  [255, 255, 255],
];

const HUES = Object.values(COLORS);
const SHADES = [(byte: number) => byte, (byte: number) => byte * 0.55, (byte: number) => 140 + byte * 0.45];

/** Neighbouring numbers differ plainly. The low bits keep the first 86,016 colours distinct. */
export function categoryColor(n: number): Color8 {
  const shade = SHADES[Math.floor(n / HUES.length) % SHADES.length];
  const round = Math.floor(n / (HUES.length * SHADES.length));
  return HUES[n % HUES.length].map((byte, channel) => Math.floor(shade(byte)) ^ ((round >> (4 * channel)) & 15));
}
