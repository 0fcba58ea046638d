// Blending and logic operations (OpenGL 1.1, sections 4.1.6 and 4.1.8), on packed colours.
import type { Blend, BlendFactor, BlendFunction } from '../render-state.js';
import { channel, multiply } from './color.js';

export type Blender = (source: number, destination: number, constant: number) => number;

const alphas = (color: number): number => Math.imul(color >>> 24, 0x01010101);

const FACTORS: Readonly<Record<BlendFactor, Blender>> = {
  zero: () => 0,
  one: () => -1,
  srcColor: (s) => s,
  srcAlpha: (s) => alphas(s),
  dstColor: (_s, d) => d,
  dstAlpha: (_s, d) => alphas(d),
  constantColor: (_s, _d, c) => c,
  constantAlpha: (_s, _d, c) => alphas(c),
  '1-srcColor': (s) => ~s,
  '1-srcAlpha': (s) => ~alphas(s),
  '1-dstColor': (_s, d) => ~d,
  '1-dstAlpha': (_s, d) => ~alphas(d),
  '1-constantColor': (_s, _d, c) => ~c,
  '1-constantAlpha': (_s, _d, c) => ~alphas(c),
  srcAlphaSaturate: (s, d) => (Math.min(s >>> 24, ~d >>> 24) * 0x010101) | 0xff000000,
};

function equate(equation: BlendFunction['equation'], s: number, d: number, ofS: number, ofD: number): number {
  if (equation === 'add') return Math.min(multiply(s, ofS) + multiply(d, ofD), 255);
  if (equation === 'subtract') return Math.max(multiply(s, ofS) - multiply(d, ofD), 0);
  if (equation === 'reverseSubtract') return Math.max(multiply(d, ofD) - multiply(s, ofS), 0);
  return equation === 'min' ? Math.min(s, d) : Math.max(s, d);
}

/** Gives channels `first` to `last`. */
function channelBlender({ equation, source, destination }: BlendFunction, first: number, last: number): Blender {
  const [sourceFactor, destinationFactor] = [FACTORS[source], FACTORS[destination]];
  return (src, dst, constant) => {
    const ofSource = sourceFactor(src, dst, constant);
    const ofDestination = destinationFactor(src, dst, constant);
    let color = 0;
    for (let i = first; i <= last; i++) {
      const s = channel(src, i);
      const d = channel(dst, i);
      color |= equate(equation, s, d, channel(ofSource, i), channel(ofDestination, i)) << (8 * i);
    }
    return color;
  };
}

export function blender(blend: Pick<Blend, 'rgb' | 'alpha'>): Blender {
  const [rgb, alpha] = [channelBlender(blend.rgb, 0, 2), channelBlender(blend.alpha, 3, 3)];
  return (s, d, c) => rgb(s, d, c) | alpha(s, d, c);
}

export function logicOp(table: number, s: number, d: number): number {
  return (table & 1 ? s & d : 0) | (table & 2 ? s & ~d : 0) | (table & 4 ? ~s & d : 0) | (table & 8 ? ~s & ~d : 0);
}
