// Blending and logic operations (OpenGL 1.1, sections 4.1.6 and 4.1.8), a channel at a time.
import type { Blend, BlendFactor, BlendFunction } from '../render-state.js';
import { type Color, mix, multiply } from './color.js';

export type Blender = (src: Color, dst: Color, constant: Color) => Color;
type Channel = (src: Color, dst: Color, constant: Color, channel: number) => number;

const FACTORS: Readonly<Record<BlendFactor, Channel>> = {
  zero: () => 0,
  one: () => 255,
  srcColor: (s, _d, _c, i) => s[i],
  srcAlpha: (s) => s[3],
  dstColor: (_s, d, _c, i) => d[i],
  dstAlpha: (_s, d) => d[3],
  constantColor: (_s, _d, c, i) => c[i],
  constantAlpha: (_s, _d, c) => c[3],
  '1-srcColor': (s, _d, _c, i) => 255 - s[i],
  '1-srcAlpha': (s) => 255 - s[3],
  '1-dstColor': (_s, d, _c, i) => 255 - d[i],
  '1-dstAlpha': (_s, d) => 255 - d[3],
  '1-constantColor': (_s, _d, c, i) => 255 - c[i],
  '1-constantAlpha': (_s, _d, c) => 255 - c[3],
  srcAlphaSaturate: (s, d, _c, i) => (i === 3 ? 255 : Math.min(s[3], 255 - d[3])),
};

function channelBlender({ equation, source, destination }: BlendFunction): Channel {
  const [ofSource, ofDestination] = [FACTORS[source], FACTORS[destination]];
  if (equation === 'min') return (s, d, _c, i) => Math.min(s[i], d[i]);
  if (equation === 'max') return (s, d, _c, i) => Math.max(s[i], d[i]);
  // Factors that sum to one are rounded once.
  if (equation === 'add' && destination === `1-${source}`) return (s, d, c, i) => mix(s[i], d[i], ofSource(s, d, c, i));
  return (s, d, c, i) => {
    const a = multiply(s[i], ofSource(s, d, c, i));
    const b = multiply(d[i], ofDestination(s, d, c, i));
    return equation === 'add' ? Math.min(a + b, 255) : Math.max(equation === 'subtract' ? a - b : b - a, 0);
  };
}

export function blender(blend: Pick<Blend, 'rgb' | 'alpha'>): Blender {
  const [rgb, alpha] = [channelBlender(blend.rgb), channelBlender(blend.alpha)];
  return (s, d, c) => [rgb(s, d, c, 0), rgb(s, d, c, 1), rgb(s, d, c, 2), alpha(s, d, c, 3)];
}

export function logicOp(table: number, s: number, d: number): number {
  return (table & 1 ? s & d : 0) | (table & 2 ? s & ~d : 0) | (table & 4 ? ~s & d : 0) | (table & 8 ? ~s & ~d : 0);
}
