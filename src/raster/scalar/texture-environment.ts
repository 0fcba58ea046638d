// One unit's texture function, a channel at a time.
import type { TextureFunction } from '../pipeline/texture-functions.js';
import type { CombineArgument, Combiner } from '../render-state.js';
import { type Color, mix, multiply } from './color.js';
import { clamp, mul, round } from './float32.js';

export interface Sources {
  readonly constant: Color;
  readonly primary: Color;
  readonly previous: Color;
  /** By texture unit. */
  readonly texels: readonly Color[];
}

function operand({ source, alpha, invert }: CombineArgument, sources: Sources, channel: number): number {
  const color = typeof source === 'number' ? sources.texels[source] : sources[source];
  const value = color[alpha ? 3 : channel];
  return invert ? 255 - value : value;
}

function dot3({ args: [a, b], scale }: Combiner, sources: Sources): number {
  let sum = 0;
  for (let i = 0; i < 3; i++) sum += (2 * operand(a, sources, i) - 255) * (2 * operand(b, sources, i) - 255);
  return round(clamp(mul(sum, Math.fround(scale / 255)), 0, 255));
}

function combine(combiner: Combiner, sources: Sources, channel: number): number {
  const { func, args, scale } = combiner;
  if (func === 'dot3Rgb' || func === 'dot3Rgba') return dot3(combiner, sources);
  let result = operand(args[0], sources, channel);
  if (func !== 'replace') {
    const b = operand(args[1], sources, channel);
    if (func === 'modulate') result = multiply(result, b);
    else if (func === 'add') result += b;
    else if (func === 'addSigned') result += b - 128;
    else if (func === 'subtract') result -= b;
    else result = mix(result, b, operand(args[2], sources, channel));
  }
  return clamp(result * scale, 0, 255);
}

export function applyTextureFunction({ rgb, alpha }: TextureFunction, sources: Sources): Color {
  return [combine(rgb, sources, 0), combine(rgb, sources, 1), combine(rgb, sources, 2), combine(alpha, sources, 3)];
}
