// One unit's texture function, a channel at a time.
import { HALF_OF_PRODUCT, type TextureFunction } from '../pipeline/texture-functions.js';
import { type CombineArgument, type Combiner, TEXTURE_UNITS } from '../render-state.js';
import { channel, mix, multiply, over255 } from './color.js';
import { clamp, mul, round } from './float32.js';

/** Packed colours. */
export class ScalarCombinerSources {
  constant = 0;
  primary = 0;
  previous = 0;
  readonly texels = new Int32Array(TEXTURE_UNITS);

  operand({ source, alpha, invert }: CombineArgument): number {
    let color = source === 'previous' ? this.previous : source === 'primary' ? this.primary : this.constant;
    if (typeof source === 'number') color = this.texels[source];
    if (source === 'zero') color = 0;
    if (alpha) color = Math.imul(color >>> 24, 0x01010101);
    return invert ? ~color : color;
  }
}

function dot3(a: number, b: number, scale: number): number {
  let sum = 0;
  for (let i = 0; i < 3; i++) sum += (2 * channel(a, i) - 255) * (2 * channel(b, i) - 255);
  return round(clamp(mul(sum, Math.fround(scale / 255)), 0, 255));
}

function unscaled(func: Combiner['func'], a: number, b: number, c: number, d: number): number {
  if (func === 'modulate') return multiply(a, b);
  if (func === 'replace') return a;
  if (func === 'add') return a + b;
  if (func === 'addSigned') return a + b - 128;
  if (func === 'modulateAdd') return multiply(a, c) + b;
  if (func === 'modulateSignedAdd') return over255(a * c + b * 255 - HALF_OF_PRODUCT);
  if (func === 'modulateSubtract') return multiply(a, c) - b;
  if (func === 'addProducts') return over255(a * b + c * d);
  if (func === 'addProductsSigned') return over255(a * b + c * d - HALF_OF_PRODUCT);
  return func === 'subtract' ? a - b : mix(a, b, c);
}

/** Gives channels `first` to `last`, packed. */
function combine({ func, args, scale }: Combiner, sources: ScalarCombinerSources, first: number, last: number): number {
  const a = sources.operand(args[0]);
  const b = args.length > 1 ? sources.operand(args[1]) : 0;
  const c = args.length > 2 ? sources.operand(args[2]) : 0;
  const d = args.length > 3 ? sources.operand(args[3]) : 0;
  const isDot = func === 'dot3Rgb' || func === 'dot3Rgba';
  let color = 0;
  for (let i = first; i <= last; i++) {
    const value = isDot
      ? dot3(a, b, scale)
      : unscaled(func, channel(a, i), channel(b, i), channel(c, i), channel(d, i)) * scale;
    color |= Math.max(0, Math.min(value, 255)) << (8 * i);
  }
  return color;
}

export function applyTextureFunction({ rgb, alpha }: TextureFunction, sources: ScalarCombinerSources): number {
  return combine(rgb, sources, 0, 2) | combine(alpha, sources, 3, 3);
}
