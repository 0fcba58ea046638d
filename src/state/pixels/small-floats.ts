// The floats of fewer than 32 bits that client memory may hold: halves, packed floats and shared exponents.
import type { ColorFormat } from '../../raster/color-format.js';
import { roundWide } from '../../raster/scalar/color-encoding.js';
import { floatBits, floatOfBits } from '../../support/float32.js';

/** Moves one element's components between client memory and `values`, from `first` on. */
export interface FloatCodec {
  read(view: DataView, at: number, little: boolean, values: Float64Array, first: number): void;
  write(view: DataView, at: number, little: boolean, values: Float64Array, first: number): void;
}

const BIAS = 15;
const INFINITE = 31;
const HALF: ColorFormat = { base: 'red', encoding: 'float', bits: [16] };
const PACKED: ColorFormat = { base: 'rgb', encoding: 'unsignedFloat', bits: [11, 11, 10] };
const SHARED_BITS = 9;
const LARGEST_SHARED = 65408;

const powerOfTwo = (exponent: number): number => floatOfBits((exponent + 127) << 23);
const exponentOf = (value: number): number => ((floatBits(value) >> 23) & 255) - 127;

/** Five bits of exponent above the mantissa, and no sign. NaN becomes 0. */
function valueOfBits(bits: number, mantissaBits: number): number {
  const [exponent, mantissa] = [(bits >> mantissaBits) & 31, bits & ((1 << mantissaBits) - 1)];
  if (exponent === INFINITE) return mantissa === 0 ? Number.POSITIVE_INFINITY : 0;
  return (exponent === 0 ? 2 * mantissa : mantissa + (1 << mantissaBits)) * powerOfTwo(exponent - BIAS - mantissaBits);
}

/** Of a value that the format holds exactly. */
function bitsOfValue(value: number, mantissaBits: number): number {
  const exponent = Math.max(exponentOf(value), 1 - BIAS);
  return ((exponent + BIAS - 1) << mantissaBits) + value * powerOfTwo(mantissaBits - exponent);
}

export const HALF_FLOATS: FloatCodec = {
  read(view, at, little, values, first) {
    const bits = view.getUint16(at, little);
    values[first] = valueOfBits(bits, 10) * (bits & 0x8000 ? -1 : 1);
  },
  write(view, at, little, values, first) {
    const value = roundWide(HALF, 0, values[first]);
    view.setUint16(at, bitsOfValue(Math.abs(value), 10) | (value < 0 ? 0x8000 : 0), little);
  },
};

export const PACKED_FLOATS: FloatCodec = {
  read(view, at, little, values, first) {
    const word = view.getUint32(at, little);
    for (let i = 0; i < 3; i++) values[first + i] = valueOfBits(word >>> (11 * i), PACKED.bits[i] - 5);
  },
  write(view, at, little, values, first) {
    let word = 0;
    for (let i = 0; i < 3; i++)
      word |= bitsOfValue(roundWide(PACKED, i, values[first + i]), PACKED.bits[i] - 5) << (11 * i);
    view.setUint32(at, word, little);
  },
};

/** As EXT_texture_shared_exponent gives it. */
export const SHARED_EXPONENTS: FloatCodec = {
  read(view, at, little, values, first) {
    const word = view.getUint32(at, little);
    const step = powerOfTwo((word >>> 27) - BIAS - SHARED_BITS);
    for (let i = 0; i < 3; i++) values[first + i] = ((word >>> (SHARED_BITS * i)) & 511) * step;
  },
  write(view, at, little, values, first) {
    const color = [0, 1, 2].map((i) => Math.min(LARGEST_SHARED, Math.max(0, values[first + i] || 0)));
    const largest = Math.max(...color);
    const steps = (value: number, exponent: number): number =>
      Math.round(value * powerOfTwo(BIAS + SHARED_BITS - exponent));
    const least = Math.max(exponentOf(largest), -BIAS - 1) + 1 + BIAS;
    const exponent = steps(largest, least) === 1 << SHARED_BITS ? least + 1 : least;
    view.setUint32(
      at,
      color.reduce((word, c, i) => word | (steps(c, exponent) << (SHARED_BITS * i)), exponent << 27),
      little,
    );
  },
};

/** A float, and then a word whose low byte is the stencil index. */
export const FLOAT_DEPTH_AND_STENCIL: FloatCodec = {
  read(view, at, little, values, first) {
    values[first] = view.getFloat32(at, little) || 0;
    values[first + 1] = view.getUint32(at + 4, little) & 255;
  },
  write(view, at, little, values, first) {
    view.setFloat32(at, values[first], little);
    view.setUint32(at + 4, values[first + 1] & 255, little);
  },
};
