// The dump kernel's number formats. Each function takes the address to write at, and returns the address after its text.
import {
  type Assembler,
  above,
  add,
  advance,
  and,
  below,
  type Code,
  double,
  doWhile,
  F64,
  f64,
  finish,
  I32,
  I64,
  type Instruction,
  i64,
  load128,
  loadDouble,
  long,
  mul,
  not,
  or,
  select,
  set,
  shl,
  shr,
  signedBelow,
  signedShr,
  store8,
  store32,
  store64,
  store128,
  sub,
  type Variable,
  when,
} from '../assembler.js';
import { DIGITS, POWERS } from './kernel-layout.js';

export interface NumberFormats {
  readonly decimal: Instruction;
  readonly hex: Instruction;
  /** These two return 0 for a value that arithmetic does not settle: huge, tiny, not finite, or too near to a tie. */
  readonly float: Instruction;
  readonly double: Instruction;
}

const ZEROS = long(0x3030303030303030n);
const HUNDRED_MILLION = long(100_000_000n);

/** Up to four characters as the word that stores them. */
export const characters = (text: string): number => Buffer.from(text.padEnd(4, '\0'), 'latin1').readInt32LE();

/** Turns a number below 10^8 into its eight digits, one a byte and the first lowest, by halving all lanes at once. */
function spreadDigits(value: Variable, upper: Variable): Code {
  const split = (factor: bigint, shift: bigint, mask: bigint, divisor: bigint, lane: bigint): Code => [
    set(upper, i64.and(i64.shr(i64.mul(value, long(factor)), long(shift)), long(mask))),
    set(value, i64.or(upper, i64.shl(i64.sub(value, i64.mul(upper, long(divisor))), long(lane)))),
  ];
  return [
    split(109951163n, 40n, 0x3fffn, 10000n, 32n),
    split(10486n, 20n, 0x7f0000007fn, 100n, 16n),
    split(103n, 10n, 0xf000f000f000fn, 10n, 8n),
  ];
}

const zeroDigitsAtEnd = (digits: Code): Code => shr(i64.low(i64.leadingZeros(digits)), 3);
const power = (exponent: Code): Code => loadDouble(shl(exponent, 3), POWERS);

/** Writes the `count` digits at `DIGITS` without an exponent, the first standing for 10^exponent, from -4 up. */
function placePoint(out: Variable, count: Variable, exponent: Code): Code {
  const point = add(out, exponent);
  return when(
    signedBelow(exponent, 0),
    [
      store64(out, long(0x3030303030302e30n)),
      advance(out, sub(1, exponent)),
      store128(out, load128(DIGITS)),
      advance(out, count),
    ],
    [
      store128(out, load128(DIGITS)),
      store8(point, characters('.'), 1),
      store128(point, load128(exponent, DIGITS + 1), 2),
      advance(out, add(select(count, exponent, above(count, add(exponent, 1))), 1)),
    ],
  );
}

/** Writes the sign, finishes a zero, and finds the `scale` that gives `size` a whole part of `precision` digits. */
function startFloat(out: Variable, size: Variable, scale: Variable, precision: number, least: number): Code {
  const binaryExponent = sub(i64.low(i64.shr(i64.bitsOf(size), long(52n))), 1023);
  return [
    store8(out, characters('-')),
    advance(out, i64.low(i64.shr(i64.bitsOf(size), long(63n)))),
    set(size, f64.abs(size)),
    when(f64.equal(size, double(0)), [store8(out, characters('0')), finish(add(out, 1))]),
    when(not(and(f64.atLeast(size, double(least)), f64.below(size, power(precision)))), finish(0)),
    // 1233 / 4096 is log10(2), near enough to leave the scale right or one too high.
    set(scale, sub(precision - 1, signedShr(mul(binaryExponent, 1233), 12))),
    set(scale, sub(scale, f64.atLeast(f64.mul(size, power(scale)), power(precision)))),
  ];
}

/** `%.7g`. Up to a scale of 12 the product is exact, so `nearest` breaks a true tie as C does. */
function float(...[out, size, scaled, digits, upper, scale, count, exponent]: Variable[]): Code {
  const nearTie = f64.below(double(0.499999), f64.abs(f64.sub(scaled, f64.nearest(scaled))));
  const tens = shr(mul(exponent, 103), 10);
  return [
    startFloat(out, size, scale, 7, 1e-46),
    set(scaled, f64.mul(size, power(scale))),
    when(above(scale, 12), when(nearTie, finish(0))),
    set(digits, i64.mul(i64.fromDouble(f64.nearest(scaled)), long(10n))),
    set(exponent, sub(6, scale)),
    when(i64.atLeast(digits, HUNDRED_MILLION), [
      when(not(scale), finish(0)),
      set(digits, long(10_000_000n)),
      advance(exponent, 1),
    ]),
    spreadDigits(digits, upper),
    set(count, sub(8, zeroDigitsAtEnd(digits))),
    store64(DIGITS, i64.or(digits, ZEROS)),
    when(signedBelow(-5, exponent), [placePoint(out, count, exponent), finish(out)]),
    placePoint(out, count, 0),
    set(exponent, sub(0, exponent)),
    store32(out, add(characters('e-00'), or(shl(tens, 16), shl(sub(exponent, mul(tens, 10)), 24)))),
    finish(add(out, 4)),
  ];
}

/** `%.16g`. Dekker's method gives what the product lost in its rounding, and from 10^-4 up the sums are exact. */
function doubleFloat(
  ...[out, size, scaled, factor, high, factorHigh, error, first, second, upper, scale, count]: Variable[]
): Code {
  const highHalf = (half: Variable, value: Code): Code => [
    set(half, f64.mul(value, double(134217729))),
    set(half, f64.sub(half, f64.sub(half, value))),
  ];
  const [low, factorLow] = [f64.sub(size, high), f64.sub(factor, factorHigh)];
  const terms = [f64.mul(high, factorLow), f64.mul(low, factorHigh), f64.mul(low, factorLow)];
  const odd = i64.and(second, long(1n));
  const rest = f64.add(f64.add(f64.sub(scaled, f64.floor(scaled)), f64.fromLong(odd)), error);
  return [
    startFloat(out, size, scale, 16, 1e-4),
    set(factor, power(scale)),
    set(scaled, f64.mul(size, factor)),
    [highHalf(high, size), highHalf(factorHigh, factor)],
    set(
      error,
      terms.reduce((sum, term) => f64.add(sum, term), f64.sub(f64.mul(high, factorHigh), scaled)),
    ),
    when(f64.below(f64.add(f64.sub(scaled, power(15)), error), double(0)), finish(0)),
    set(second, i64.fromDouble(scaled)),
    set(second, i64.add(i64.sub(second, odd), i64.fromDouble(f64.nearest(rest)))),
    set(first, i64.div(second, HUNDRED_MILLION)),
    when(i64.atLeast(first, HUNDRED_MILLION), finish(0)),
    set(second, i64.sub(second, i64.mul(first, HUNDRED_MILLION))),
    [spreadDigits(first, upper), spreadDigits(second, upper)],
    set(count, select(sub(8, zeroDigitsAtEnd(first)), sub(16, zeroDigitsAtEnd(second)), i64.isZero(second))),
    [store64(DIGITS, i64.or(first, ZEROS)), store64(DIGITS + 8, i64.or(second, ZEROS))],
    placePoint(out, count, sub(15, scale)),
    finish(out),
  ];
}

/** A whole number below 10^16. */
function decimal(...[out, value, first, second, upper, skipped]: Variable[]): Code {
  const isLong = i64.atLeast(value, HUNDRED_MILLION);
  return [
    set(first, value),
    when(isLong, set(first, i64.div(value, HUNDRED_MILLION))),
    set(second, i64.sub(value, i64.mul(first, HUNDRED_MILLION))),
    spreadDigits(first, upper),
    set(skipped, and(i64.low(i64.trailingZeros(i64.or(first, long(1n << 56n)))), 0x38)),
    store64(out, i64.or(i64.shr(first, i64.fromInt(skipped)), ZEROS)),
    advance(out, sub(8, shr(skipped, 3))),
    when(isLong, [spreadDigits(second, upper), store64(out, i64.or(second, ZEROS)), advance(out, 8)]),
    finish(out),
  ];
}

function hex(...[out, value, shift, digit]: Variable[]): Code {
  const write = [
    advance(shift, -4),
    set(digit, and(i64.low(i64.shr(value, i64.fromInt(shift))), 15)),
    store8(out, add(digit, select(characters('0'), characters('a') - 10, below(digit, 10)))),
    advance(out, 1),
  ];
  return [
    set(shift, and(sub(67, i64.low(i64.leadingZeros(i64.or(value, long(1n))))), -4)),
    doWhile(write, shift),
    finish(out),
  ];
}

export function defineNumberFormats(assembler: Assembler): NumberFormats {
  const ofWhole = { parameters: [I32, I64], result: I32 };
  const ofFloat = { parameters: [I32, F64], result: I32 };
  return {
    decimal: assembler.define(ofWhole, [I64, I64, I64, I32], decimal),
    hex: assembler.define(ofWhole, [I32, I32], hex),
    float: assembler.define(ofFloat, [F64, I64, I64, I32, I32, I32], float),
    double: assembler.define(ofFloat, [F64, F64, F64, F64, F64, I64, I64, I64, I32, I32], doubleFloat),
  };
}
