// C's %.7g and %.16g, exactly. Arithmetic settles nearly every value; the rest go through the decimal expansion.
import type { TextBuffer } from './text-buffer.js';

const ZERO = 0x30;
const POINT = 0x2e;
const MINUS = 0x2d;

/** The powers of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
/** A fraction this near to a half might round either way, after the rounding of the arithmetic itself. */
const DOUBT = 1e-6;

/** `%.{precision}g` of any value. `negative` is the sign of a NaN. */
export function formatGeneral(value: number, precision: number, negative = false): string {
  if (Number.isNaN(value)) return negative ? '-nan' : 'nan';
  if (value < 0 || Object.is(value, -0)) return `-${formatGeneral(-value, precision)}`;
  if (value === Infinity) return 'inf';
  const [mantissa, exponentText] = roundToEven(value, precision).split('e');
  const digits = mantissa.replace('.', '').replace(/0+$/, '');
  const exponent = Number(exponentText);
  const withPoint = (whole: string, fraction: string): string => (fraction === '' ? whole : `${whole}.${fraction}`);
  if (exponent < -4 || exponent >= precision) {
    return `${withPoint(digits[0], digits.slice(1))}e${exponentText[0]}${exponentText.slice(1).padStart(2, '0')}`;
  }
  if (exponent < 0) return `0.${'0'.repeat(-exponent - 1)}${digits}`;
  return withPoint(digits.slice(0, exponent + 1).padEnd(exponent + 1, '0'), digits.slice(exponent + 1));
}

/** `toExponential` rounds an exact tie up; C rounds it to even. */
function roundToEven(value: number, precision: number): string {
  const longer = value.toExponential(precision);
  const mayTie = longer[precision + 1] === '5' && Number(longer[precision]) % 2 === 0;
  if (mayTie && /^50+e/.test(value.toExponential(100).slice(precision + 1)))
    return longer.slice(0, precision + 1) + longer.slice(precision + 2);
  return value.toExponential(precision - 1);
}

/**
 * Turns the `count` digits at the end of the buffer, the first of which stands for 10^exponent, into %g's form.
 */
function placePoint(out: TextBuffer, count: number, exponent: number): void {
  const { bytes } = out;
  const start = out.length - count;
  const scientific = exponent < -4;
  const whole = scientific ? 1 : exponent + 1;
  let end = out.length;
  while (bytes[end - 1] === ZERO && end > start + whole) end--;
  if (whole <= 0) {
    const shift = 2 - whole;
    for (let at = end - 1; at >= start; at--) bytes[at + shift] = bytes[at];
    for (let at = start; at < start + shift; at++) bytes[at] = ZERO;
    bytes[start + 1] = POINT;
    end += shift;
  } else if (end > start + whole) {
    for (let at = end - 1; at >= start + whole; at--) bytes[at + 1] = bytes[at];
    bytes[start + whole] = POINT;
    end++;
  }
  out.length = end;
  if (!scientific) return;
  bytes[out.length++] = 0x65;
  bytes[out.length++] = MINUS;
  out.digits(-exponent, 2);
}

/** The least power of ten, as an index, that brings a size up to `least`; -1 when none of them does. */
function scaleUpTo(size: number, least: number, guess: number): number {
  let scale = guess;
  while (scale > 0 && size * POWERS[scale - 1] >= least) scale--;
  while (scale < POWERS.length && size * POWERS[scale] < least) scale++;
  return scale < POWERS.length ? scale : -1;
}

/** Writes `%.7g` of a 32-bit float, which is no NaN, into the buffer's slack. */
export function writeFloat(out: TextBuffer, value: number): void {
  const size = Math.abs(value);
  const scale = size < 9999999 ? scaleUpTo(size, 1e6, 6) : -1;
  const scaled = size * POWERS[Math.max(scale, 0)];
  let digits = scaled | 0;
  const fraction = scaled - digits;
  // Up to 10^12 the product is exact, so a half is a true tie.
  if ((scale < 0 && size !== 0) || (scale > 12 && Math.abs(fraction - 0.5) < DOUBT)) {
    out.text(formatGeneral(value, 7));
    return;
  }
  if (1 / value < 0) out.bytes[out.length++] = MINUS;
  digits += fraction > 0.5 ? 1 : fraction === 0.5 ? digits & 1 : 0;
  const carried = digits === 1e7 ? 1 : 0;
  out.digits(carried ? 1e6 : digits, 7);
  placePoint(out, 7, size === 0 ? 0 : 6 - scale + carried);
}

/** What the product of two doubles loses in its rounding, exactly (Dekker's method). */
function productError(a: number, b: number, product: number): number {
  const splitA = a * 134217729;
  const highA = splitA - (splitA - a);
  const lowA = a - highA;
  const splitB = b * 134217729;
  const highB = splitB - (splitB - b);
  const lowB = b - highB;
  return highA * highB - product + highA * lowB + lowA * highB + lowA * lowB;
}

/** Writes `%.16g` of a double, which is no NaN, into the buffer's slack. */
export function writeDouble(out: TextBuffer, value: number): void {
  const size = Math.abs(value);
  if (size < 1e6 && Number.isInteger(size)) {
    writeFloat(out, value);
    return;
  }
  const scale = size < 1e15 ? scaleUpTo(size, 1e15, 15) : -1;
  const power = POWERS[Math.max(scale, 0)];
  const scaled = size * power;
  let upper = Math.floor(scaled / 1e8);
  const rest = scaled - upper * 1e8 + productError(size, power, scaled);
  let lower = Math.floor(rest + 0.5);
  const doubtful = Math.abs(Math.abs(rest - lower) - 0.5) < DOUBT || (scaled === 1e15 && rest < 0);
  const carry = Math.floor(lower / 1e8);
  upper += carry;
  lower -= carry * 1e8;
  if (scale < 0 || doubtful || upper >= 1e8) {
    out.text(formatGeneral(value, 16));
    return;
  }
  if (value < 0) out.bytes[out.length++] = MINUS;
  out.digits(upper, 8);
  out.digits(lower, 8);
  placePoint(out, 16, 15 - scale);
}
