// Elementary functions from + - * / alone. The built-in ones differ between processors and Node versions.

const bits = new DataView(new ArrayBuffer(8));
// Pi/2 in two parts; the first has 33 bits, so that its multiples are exact.
const HALF_PI_HIGH = 1.5707963267341256;
const HALF_PI_LOW = 6.077100506506192e-11;
const SMALLEST_NORMAL = 2.2250738585072014e-308;
const TWO_TO_64 = 0x100000000 * 0x100000000;

/** The Taylor series of cos x for `first` = 1, and of sin x / x for `first` = 2. */
function alternatingSeries(x: number, first: number): number {
  let sum = 1;
  for (let n = first + 16; n >= first; n -= 2) sum = 1 - (sum * x * x) / (n * (n + 1));
  return sum;
}

function sinAfterQuarterTurns(angle: number, turns: number): number {
  const x = Math.abs(angle) > 1e6 ? angle % (2 * Math.PI) : angle;
  const quarters = Math.round(x / HALF_PI_HIGH);
  const rest = x - quarters * HALF_PI_HIGH - quarters * HALF_PI_LOW;
  const quadrant = (quarters + turns) & 3;
  const value = quadrant & 1 ? alternatingSeries(rest, 1) : rest * alternatingSeries(rest, 2);
  return quadrant & 2 ? -value : value;
}

export const sin = (radians: number): number => sinAfterQuarterTurns(radians, 0);
export const cos = (radians: number): number => sinAfterQuarterTurns(radians, 1);

function powerOfTwo(exponent: number): number {
  bits.setUint32(0, (exponent + 1023) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

export function exp2(x: number): number {
  if (x >= 1024) return Number.POSITIVE_INFINITY;
  if (x < -1075) return 0;
  const whole = Math.round(x);
  const rest = (x - whole) * Math.LN2;
  let sum = 1;
  for (let n = 14; n >= 1; n--) sum = 1 + (sum * rest) / n;
  const half = whole >> 1;
  return sum * powerOfTwo(half) * powerOfTwo(whole - half);
}

export function log2(x: number): number {
  if (x === 0) return Number.NEGATIVE_INFINITY;
  if (!(x > 0)) return Number.NaN;
  if (x === Number.POSITIVE_INFINITY) return x;
  if (x < SMALLEST_NORMAL) return log2(x * TWO_TO_64) - 64;
  bits.setFloat64(0, x);
  let exponent = (bits.getUint32(0) >>> 20) - 1023;
  let mantissa = x / powerOfTwo(exponent);
  if (mantissa > Math.SQRT2) {
    mantissa /= 2;
    exponent++;
  }
  const y = (mantissa - 1) / (mantissa + 1);
  let sum = 0;
  for (let n = 21; n >= 1; n -= 2) sum = sum * y * y + 1 / n;
  return exponent + 2 * y * sum * Math.LOG2E;
}

/** For a base that is not negative. */
export function pow(base: number, exponent: number): number {
  return exponent === 0 ? 1 : exp2(exponent * log2(base));
}
