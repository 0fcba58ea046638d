// Blends, masks and stores a fragment's float colour, in any format.
import { CHANNELS, holdsLinearBytes, isFloat, isWide, KEPT_CHANNELS } from '../color-format.js';
import type { Heap } from '../memory/heap.js';
import { FragmentBlock } from '../memory/layout.js';
import type { ColorWriteKey } from '../pipeline/fragment-key.js';
import type { BlendFactor, BlendFunction } from '../render-state.js';
import { decodeColor, encodeSrgb, roundWide, toPixel } from '../scalar/color-encoding.js';
import { ColorWriter } from '../scalar/color-write.js';
import { add, clamp, max, min, mul, sub } from '../scalar/float32.js';

type Colors = Readonly<Record<'src' | 'dst' | 'constant', readonly number[]>>;

function factorOf(factor: string, inputs: Colors, i: number): number {
  if (factor.startsWith('1-')) return sub(1, factorOf(factor.slice(2), inputs, i));
  if (factor === 'srcAlphaSaturate') return i === 3 ? 1 : min(inputs.src[3], sub(1, inputs.dst[3]));
  const color = factor.startsWith('src') ? inputs.src : factor.startsWith('dst') ? inputs.dst : inputs.constant;
  return color[factor.endsWith('Alpha') ? 3 : i];
}

function blendChannel({ equation, source, destination }: BlendFunction, inputs: Colors, i: number): number {
  const [s, d] = [inputs.src[i], inputs.dst[i]];
  if (equation === 'min' || equation === 'max') return (equation === 'min' ? min : max)(s, d);
  const term = (value: number, factor: BlendFactor): number => {
    if (factor === 'zero') return 0;
    return factor === 'one' ? value : mul(value, factorOf(factor, inputs, i));
  };
  const [a, b] = [term(s, source), term(d, destination)];
  if (equation === 'add') return add(a, b);
  return equation === 'subtract' ? sub(a, b) : sub(b, a);
}

export class FloatColorWriter {
  private readonly bytes: ColorWriter;

  constructor(
    private readonly heap: Heap,
    private readonly key: ColorWriteKey,
  ) {
    this.bytes = new ColorWriter(heap, holdsLinearBytes(key.format) ? key : { ...key, blend: null });
  }

  /** `color` is red to alpha, unclamped. The pixel's words are `planeBytes` apart. */
  write(block: number, address: number, planeBytes: number, mask: number, color: readonly number[]): void {
    const { heap, bytes } = this;
    const { format } = this.key;
    if (holdsLinearBytes(format)) {
      bytes.write(block, address, mask, toPixel(color));
      return;
    }
    const words = (isWide(format) ? CHANNELS : [0]).map((plane) => heap.int(address + plane * planeBytes));
    const result = this.blended(
      block,
      this.key.clamps ? color.map((c) => clamp(c, 0, 1)) : color,
      decodeColor(format, words),
    );
    if (isWide(format)) this.writeWide(address, planeBytes, mask, result);
    else bytes.write(block, address, mask, toPixel(result.map((c, i) => (i === 3 ? c : encodeSrgb(c)))));
  }

  private writeWide(address: number, planeBytes: number, mask: number, result: readonly number[]): void {
    const { heap } = this;
    const { format } = this.key;
    for (const [plane, source] of KEPT_CHANNELS[format.base].entries()) {
      if (source < 0 || (mask & (255 << (8 * source))) === 0) continue;
      heap.f32[(address + plane * planeBytes) >>> 2] = roundWide(format, source, result[source]);
    }
  }

  /** ARB_color_buffer_float: only a fixed-point buffer clamps what goes into blending. */
  private blended(block: number, color: readonly number[], dst: readonly number[]): readonly number[] {
    const { blend, format } = this.key;
    if (!blend) return color;
    const limited = (value: number): number => (isFloat(format) ? value : clamp(value, 0, 1));
    const constant = CHANNELS.map((i) => limited(this.heap.float(block + FragmentBlock.floatBlendColor + 4 * i)));
    const inputs = { src: color.map(limited), dst, constant };
    return CHANNELS.map((i) => blendChannel(i === 3 ? blend.alpha : blend.rgb, inputs, i));
  }
}
