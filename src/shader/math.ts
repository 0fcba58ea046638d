// The elementary functions, built from the operations, so that they give the same bits on every machine.
// Each is within a few units in the last place, or 2e-7 of a sine or cosine.
import type { ShaderBuilder, ShaderOperand } from './builder.js';
import type { ShaderValue } from './ir.js';

// Series have their highest power first. All but the logarithm's are least-squares fits.
/** (2^x - 1) / x, from 0 to 1. */
const EXP2 = [0.00186718275, 0.00901668791, 0.0558004468, 0.240164154, 0.693151363];
/** In y²: log2(m) / y, for y = (m - 1) / (m + 1). */
const LOG2 = [7, 5, 3, 1].map((n) => (2 * Math.LOG2E) / n);
/** In x², up to a quarter turn: (sin(x) / x - 1) / x², and (cos(x) - 1) / x². */
const SINE = [0.00000259927819, -0.00019806202, 0.00833301033, -0.166666567];
const COSINE = [-2.60738534e-7, 0.0000247616787, -0.00138883988, 0.0416666403, -0.5];
/** In x², up to 1: (atan(x) / x - 1) / x². */
const ARCTANGENT = [-0.00478045024, 0.0245849798, -0.0599952892, 0.0995408375, -0.140362161, 0.199733579, -0.333323414];

/** The first two have few bits, so that their multiples are exact. */
const PI_PARTS = [201 / 64, 507 / 0x80000, Math.PI - 201 / 64 - 507 / 0x80000];
const BITS_OF_HALF_SQRT2 = 0x3f3504f3;
/** Its sum with an exponent has the biased exponent in its low bits. */
const EXPONENT_ROUNDER = 0x800000 + 127;
/** Stands for log2(0) in a power, where an exponent of 0 must still give 1. */
const LOG2_OF_ZERO = -1e30;

function polynomial(b: ShaderBuilder, series: readonly number[], x: ShaderValue): ShaderValue {
  return series.slice(1).reduce((sum, term) => b.op('add', b.op('mul', sum, x), term), b.constant('float', series[0]));
}

/** Keeps NaN. */
export const clamp = (b: ShaderBuilder, x: ShaderValue, low: number, high: number): ShaderValue =>
  b.op('min', b.op('max', x, low), high);

/** Exact for an integer. It gives 0 in place of a denormal. */
export function exp2(b: ShaderBuilder, x: ShaderValue): ShaderValue {
  const bounded = clamp(b, x, -127, 128);
  const whole = b.op('floor', bounded);
  const rest = b.op('sub', bounded, whole);
  const scale = b.op('floatOfBits', b.op('shl', b.op('bitsOfFloat', b.op('add', whole, EXPONENT_ROUNDER)), 23));
  return b.op('mul', b.op('add', b.op('mul', polynomial(b, EXP2, rest), rest), 1), scale);
}

/** Exact for a power of two. A negative number gives NaN. */
function logarithm(b: ShaderBuilder, x: ShaderValue, ofZero: number, ofInfinity: ShaderOperand | null): ShaderValue {
  const bits = b.op('bitsOfFloat', x);
  const exponent = b.op('ishr', b.op('isub', bits, BITS_OF_HALF_SQRT2), 23);
  const mantissa = b.op('floatOfBits', b.op('isub', bits, b.op('shl', exponent, 23)));
  const y = b.op('div', b.op('sub', mantissa, 1), b.op('add', mantissa, 1));
  const finite = b.op('add', b.op('intToFloat', exponent), b.op('mul', y, polynomial(b, LOG2, b.op('mul', y, y))));
  const positive = ofInfinity === null ? finite : b.op('select', b.op('eq', x, Infinity), ofInfinity, finite);
  return b.op('select', b.op('lt', 0, x), positive, b.op('select', b.op('eq', x, 0), ofZero, Number.NaN));
}

export const log2 = (b: ShaderBuilder, x: ShaderValue): ShaderValue => logarithm(b, x, -Infinity, Infinity);
export const exp = (b: ShaderBuilder, x: ShaderValue): ShaderValue => exp2(b, b.op('mul', x, Math.LOG2E));
export const log = (b: ShaderBuilder, x: ShaderValue): ShaderValue => b.op('mul', log2(b, x), Math.LN2);
export const inverseSqrt = (b: ShaderBuilder, x: ShaderValue): ShaderValue => b.op('div', 1, b.op('sqrt', x));

/** A small constant exponent is multiplied out. Drivers do that too, so shaders square negative numbers with it. */
export function pow(b: ShaderBuilder, x: ShaderValue, y: ShaderValue): ShaderValue {
  if (y.constant === 0) return b.constant('float', 1);
  if (y.constant === 1) return x;
  if (y.constant === 2 || y.constant === 3 || y.constant === 4) {
    const square = b.op('mul', x, x);
    return y.constant === 2 ? square : b.op('mul', square, y.constant === 3 ? x : square);
  }
  return exp2(b, b.op('mul', logarithm(b, x, LOG2_OF_ZERO, null), y));
}

/** Takes whole half turns from an angle. `sign` is -1 for an odd number of them. */
function reduced(b: ShaderBuilder, x: ShaderValue): { angle: ShaderValue; square: ShaderValue; sign: ShaderValue } {
  const turns = b.op('nearest', b.op('mul', x, 1 / Math.PI));
  const angle = PI_PARTS.reduce((rest, part) => b.op('sub', rest, b.op('mul', turns, part)), x);
  const half = b.op('mul', turns, 0.5);
  const sign = b.op('sub', 1, b.op('mul', b.op('sub', half, b.op('floor', half)), 4));
  return { angle, square: b.op('mul', angle, angle), sign };
}

export function sin(b: ShaderBuilder, x: ShaderValue): ShaderValue {
  const { angle, square, sign } = reduced(b, x);
  const sine = b.op('add', angle, b.op('mul', b.op('mul', angle, square), polynomial(b, SINE, square)));
  return b.op('mul', clamp(b, sine, -1, 1), sign);
}

export function cos(b: ShaderBuilder, x: ShaderValue): ShaderValue {
  const { square, sign } = reduced(b, x);
  const cosine = b.op('add', 1, b.op('mul', square, polynomial(b, COSINE, square)));
  return b.op('mul', clamp(b, cosine, -1, 1), sign);
}

/** Near a pole the cosine's own polynomial has too few digits left, so this takes the sine of the complement. */
export function tan(b: ShaderBuilder, x: ShaderValue): ShaderValue {
  const { angle } = reduced(b, x);
  const quarterTurn = Math.fround(Math.PI / 2);
  const complement = b.op('add', b.op('sub', quarterTurn, b.op('abs', angle)), Math.PI / 2 - quarterTurn);
  return b.op('div', sin(b, angle), sin(b, complement));
}

/** The angle of the point (x, y), from -π to π; 0 at the origin. */
export function atan2(b: ShaderBuilder, y: ShaderValue, x: ShaderValue): ShaderValue {
  const [across, up] = [b.op('abs', x), b.op('abs', y)];
  const isSteep = b.op('lt', across, up);
  const quotient = b.op('div', b.op('select', isSteep, across, up), b.op('select', isSteep, up, across));
  // Two zeros and two infinities have no quotient.
  const slope = b.op('select', b.op('eq', across, up), b.op('select', b.op('eq', up, 0), 0, 1), quotient);
  const square = b.op('mul', slope, slope);
  const octant = b.op('add', slope, b.op('mul', b.op('mul', slope, square), polynomial(b, ARCTANGENT, square)));
  const quadrant = b.op('select', isSteep, b.op('sub', Math.PI / 2, octant), octant);
  const half = b.op('select', b.op('lt', x, 0), b.op('sub', Math.PI, quadrant), quadrant);
  return b.op('select', b.op('lt', y, 0), b.op('neg', half), half);
}

export const atan = (b: ShaderBuilder, x: ShaderValue): ShaderValue => atan2(b, x, b.constant('float', 1));

/** The other side of a right triangle in the unit circle. A side that rounding has taken past 1 counts as 1. */
const otherSide = (b: ShaderBuilder, x: ShaderValue): ShaderValue =>
  b.op('sqrt', b.op('max', b.op('mul', b.op('sub', 1, x), b.op('add', 1, x)), 0));

export const asin = (b: ShaderBuilder, x: ShaderValue): ShaderValue => atan2(b, x, otherSide(b, x));
export const acos = (b: ShaderBuilder, x: ShaderValue): ShaderValue => atan2(b, otherSide(b, x), x);

export const fract = (b: ShaderBuilder, x: ShaderValue): ShaderValue => b.op('sub', x, b.op('floor', x));

/** NaN gives 0, as it does on graphics processors. */
export const saturate = (b: ShaderBuilder, x: ShaderOperand): ShaderValue => b.op('min', b.op('max', 0, x), 1);
