// Blends, masks and stores a quad's float colours, in any format. Twin: scalar-color-write.ts.
import type { Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { f32x4, floats, i32x4, uniform, v128 } from '../../wasm/instructions.js';
import { CHANNELS, holdsLinearBytes, isFloat, isWide, KEPT_CHANNELS } from '../color-format.js';
import { FragmentBlock } from '../memory/layout.js';
import type { ColorWriteKey } from '../pipeline/fragment-key.js';
import type { BlendFactor, BlendFunction } from '../render-state.js';
import { decodeByte, encodeSrgb, roundWide, toQuadColor } from '../simd/color-encoding.js';
import { type ColorDestination, writeColor } from '../simd/color-write.js';
import type { Components } from '../simd/float-math.js';

const { add, sub, mul } = f32x4;

type FloatBlendInputs = Readonly<Record<'src' | 'dst' | 'constant', Components>>;

function factorOf(factor: string, inputs: FloatBlendInputs, i: number): Vector {
  if (factor.startsWith('1-')) return sub(1, factorOf(factor.slice(2), inputs, i));
  if (factor === 'srcAlphaSaturate') return i === 3 ? floats(1) : f32x4.min(inputs.src[3], sub(1, inputs.dst[3]));
  const color = factor.startsWith('src') ? inputs.src : factor.startsWith('dst') ? inputs.dst : inputs.constant;
  return color[factor.endsWith('Alpha') ? 3 : i];
}

function blendChannel({ equation, source, destination }: BlendFunction, inputs: FloatBlendInputs, i: number): Vector {
  const [s, d] = [inputs.src[i], inputs.dst[i]];
  if (equation === 'min' || equation === 'max') return f32x4[equation](s, d);
  const term = (value: Vector, factor: BlendFactor): Vector => {
    if (factor === 'zero') return floats(0);
    return factor === 'one' ? value : mul(value, factorOf(factor, inputs, i));
  };
  const [a, b] = [term(s, source), term(d, destination)];
  if (equation === 'add') return add(a, b);
  return equation === 'subtract' ? sub(a, b) : sub(b, a);
}

/** ARB_color_buffer_float: only a fixed-point buffer clamps what goes into blending. */
function blended(
  f: FunctionBuilder,
  key: ColorWriteKey,
  to: ColorDestination,
  color: Components,
  dst: Components,
): Components {
  const { blend, format } = key;
  if (!blend) return color;
  const limited = (value: Vector): Vector => (isFloat(format) ? value : f32x4.clamp(value, 0, 1));
  const src = color.map((value) => f.let(limited(value)));
  const constant = CHANNELS.map((i) => limited(uniform(to.block, FragmentBlock.floatBlendColor + 4 * i)));
  return CHANNELS.map((i) => blendChannel(i === 3 ? blend.alpha : blend.rgb, { src, dst, constant }, i));
}

/** The planes that are constant in the format are never written. A logic operation does not apply to floats. */
function writeWide(f: FunctionBuilder, key: ColorWriteKey, to: ColorDestination, color: Components): void {
  const { words, mask, colorMask } = to;
  const sources = KEPT_CHANNELS[key.format.base];
  const stored = CHANNELS.map((plane) => f.let(words.load(plane)));
  const result = blended(f, key, to, color, stored);
  for (const channel of CHANNELS.filter((i) => sources[i] === i)) {
    const value = roundWide(f, key.format, channel, result[channel]);
    const isOn = i32x4.ne(v128.and(colorMask, 255 << (8 * channel)), 0);
    const writable = key.masked ? f.let(v128.and(mask, isOn)) : mask;
    for (const plane of CHANNELS.filter((i) => sources[i] === channel))
      words.store(plane, v128.select(writable, value, stored[plane]));
  }
}

/** EXT_framebuffer_sRGB: blending is linear. */
function writeSrgb(f: FunctionBuilder, key: ColorWriteKey, to: ColorDestination, color: Components): void {
  const stored = key.blend && f.let(to.words.load(0));
  const linear = blended(f, key, to, color, stored ? CHANNELS.map((i) => decodeByte(f, true, stored, i)) : []);
  const encoded = linear.map((value, i) => (i === 3 ? value : encodeSrgb(f, value)));
  writeColor(f, { ...key, blend: null }, to, toQuadColor(f, encoded));
}

/** `color` is red to alpha, unclamped. */
export function writeFloatColor(f: FunctionBuilder, key: ColorWriteKey, to: ColorDestination, color: Components): void {
  if (holdsLinearBytes(key.format)) writeColor(f, key, to, toQuadColor(f, color));
  else if (isWide(key.format))
    writeWide(f, key, to, key.clamps ? color.map((value) => f32x4.clamp(value, 0, 1)) : color);
  else writeSrgb(f, key, to, color);
}
