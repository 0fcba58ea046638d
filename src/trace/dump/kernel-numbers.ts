// The dump kernel's number formats. Each function takes the address to write at, and returns the address after its text.
import type { Double, Int, IntVariable, Long, Variable } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { f64, type IntOperand, i32, i64, select } from '../../wasm/instructions.js';
import { defineFunction } from '../../wasm/module.js';
import { move16 } from '../../wasm/simd-support.js';
import { DumpMemory } from './kernel-layout.js';

const { add, sub, mul, and, or, shl, shr, shrU, eqz, lt, ltU, gtU, fromLong } = i32;

const ZEROS = 0x3030303030303030n;
const HUNDRED_MILLION = 100_000_000n;
/** What the formats of floats return for a value that is huge, tiny, not finite, or too near to a tie. */
const UNSETTLED = 0;

/** Up to four characters as the word that stores them. */
export const characters = (text: string): number =>
  text.split('').reduce((word, letter, i) => word | (letter.charCodeAt(0) << (8 * i)), 0);

/** Turns a number below 10^8 into its eight digits, one a byte and the first lowest, by halving all lanes at once. */
function spreadDigits(f: FunctionBuilder, value: Variable<'i64'>): void {
  const upper = f.declare('i64');
  const split = (factor: bigint, shift: bigint, mask: bigint, divisor: bigint, lane: bigint): void => {
    f.set(upper, i64.and(i64.shrU(i64.mul(value, factor), shift), mask));
    f.set(value, i64.or(upper, i64.shl(i64.sub(value, i64.mul(upper, divisor)), lane)));
  };
  split(109951163n, 40n, 0x3fffn, 10000n, 32n);
  split(10486n, 20n, 0x7f0000007fn, 100n, 16n);
  split(103n, 10n, 0xf000f000f000fn, 10n, 8n);
}

const zeroDigitsAtEnd = (digits: Long): Int => shrU(fromLong(i64.clz(digits)), 3);
const power = (exponent: IntOperand): Double => f64.load(shl(exponent, 3), DumpMemory.powers);

/** Writes the `count` digits at `DumpMemory.digits` without an exponent, the first standing for 10^exponent, from -4 up. */
function placePoint(f: FunctionBuilder, out: IntVariable, count: Int, exponent: IntOperand): void {
  const belowOne = (): void => {
    f.store(out, 0, i64.of(0x3030303030302e30n));
    f.increase(out, sub(1, exponent));
    move16(f, [out, 0], [0, DumpMemory.digits]);
    f.increase(out, count);
  };
  f.if(lt(exponent, 0), belowOne, () => {
    move16(f, [out, 0], [0, DumpMemory.digits]);
    f.storeByte(add(out, exponent), 1, characters('.'));
    move16(f, [add(out, exponent), 2], [exponent, DumpMemory.digits + 1]);
    f.increase(out, add(select(gtU(count, add(exponent, 1)), count, exponent), 1));
  });
}

/** Writes the sign, finishes a zero, and gives the power of ten that makes the whole part of `size` `precision` digits. */
function startFloat(f: FunctionBuilder, out: IntVariable, size: Variable<'f64'>, precision: 7 | 16): Int {
  f.storeByte(out, 0, characters('-'));
  f.increase(out, fromLong(i64.shrU(i64.bitsOf(size), 63n)));
  f.set(size, f64.abs(size));
  f.if(f64.eq(size, 0), () => {
    f.storeByte(out, 0, characters('0'));
    f.return(add(out, 1));
  });
  f.returnIf(eqz(and(f64.ge(size, precision === 7 ? 1e-46 : 1e-4), f64.lt(size, power(precision)))), UNSETTLED);
  const binaryExponent = sub(fromLong(i64.shrU(i64.bitsOf(size), 52n)), 1023);
  // 1233 / 4096 is log10(2), near enough to leave the scale right or one too high.
  const scale = f.let(sub(precision - 1, shr(mul(binaryExponent, 1233), 12)));
  return f.let(sub(scale, f64.ge(f64.mul(size, power(scale)), power(precision))));
}

/** `%.7g`. Up to a scale of 12 the product is exact, so `nearest` breaks a true tie as C does. */
export const formatFloat = defineFunction('formatFloat', ['i32', 'f64'], 'i32', (f, out, size) => {
  const scale = startFloat(f, out, size, 7);
  const scaled = f.let(f64.mul(size, power(scale)));
  const nearTie = f64.lt(0.499999, f64.abs(f64.sub(scaled, f64.nearest(scaled))));
  f.if(gtU(scale, 12), () => f.returnIf(nearTie, UNSETTLED));
  const digits = f.let(i64.mul(i64.fromDouble(f64.nearest(scaled)), 10n));
  const exponent = f.let(sub(6, scale));
  f.if(i64.geU(digits, HUNDRED_MILLION), () => {
    f.returnIf(eqz(scale), UNSETTLED);
    f.set(digits, i64.of(10_000_000n));
    f.increase(exponent, 1);
  });
  spreadDigits(f, digits);
  const count = f.let(sub(8, zeroDigitsAtEnd(digits)));
  f.store(DumpMemory.digits, 0, i64.or(digits, ZEROS));
  f.if(lt(-5, exponent), () => {
    placePoint(f, out, count, exponent);
    f.return(out);
  });
  placePoint(f, out, count, 0);
  f.set(exponent, sub(0, exponent));
  const tens = shrU(mul(exponent, 103), 10);
  f.store(out, 0, add(characters('e-00'), or(shl(tens, 16), shl(sub(exponent, mul(tens, 10)), 24))));
  return add(out, 4);
});

/** What `product`, which is `a` times `b`, lost in its rounding: Dekker's method. */
function roundingError(f: FunctionBuilder, a: Double, b: Double, product: Double): Double {
  const [[aHigh, aLow], [bHigh, bLow]] = [a, b].map((value) => {
    const high = f.let(f64.mul(value, 134217729));
    f.set(high, f64.sub(high, f64.sub(high, value)));
    return [high, f64.sub(value, high)];
  });
  const terms = [f64.mul(aHigh, bLow), f64.mul(aLow, bHigh), f64.mul(aLow, bLow)];
  return f.let(terms.reduce((sum, term) => f64.add(sum, term), f64.sub(f64.mul(aHigh, bHigh), product)));
}

/** `%.16g`. From 10^-4 up the sums are exact. */
export const formatDouble = defineFunction('formatDouble', ['i32', 'f64'], 'i32', (f, out, size) => {
  const scale = startFloat(f, out, size, 16);
  const factor = f.let(power(scale));
  const scaled = f.let(f64.mul(size, factor));
  const error = roundingError(f, size, factor, scaled);
  f.returnIf(f64.lt(f64.add(f64.sub(scaled, power(15)), error), 0), UNSETTLED);
  const second = f.let(i64.fromDouble(scaled));
  const odd = i64.and(second, 1n);
  const rest = f64.add(f64.add(f64.sub(scaled, f64.floor(scaled)), f64.fromLong(odd)), error);
  f.set(second, i64.add(i64.sub(second, odd), i64.fromDouble(f64.nearest(rest))));
  const first = f.let(i64.divU(second, HUNDRED_MILLION));
  f.returnIf(i64.geU(first, HUNDRED_MILLION), UNSETTLED);
  f.set(second, i64.sub(second, i64.mul(first, HUNDRED_MILLION)));
  for (const [i, digits] of [first, second].entries()) {
    spreadDigits(f, digits);
    f.store(DumpMemory.digits + 8 * i, 0, i64.or(digits, ZEROS));
  }
  const count = f.let(select(i64.eqz(second), sub(8, zeroDigitsAtEnd(first)), sub(16, zeroDigitsAtEnd(second))));
  placePoint(f, out, count, sub(15, scale));
  return out;
});

/** A whole number below 10^16. */
export const formatDecimal = defineFunction('formatDecimal', ['i32', 'i64'], 'i32', (f, out, value) => {
  const isLong = i64.geU(value, HUNDRED_MILLION);
  const first = f.let(value);
  f.if(isLong, () => f.set(first, i64.divU(value, HUNDRED_MILLION)));
  const second = f.let(i64.sub(value, i64.mul(first, HUNDRED_MILLION)));
  spreadDigits(f, first);
  const skipped = f.let(and(fromLong(i64.ctz(i64.or(first, 1n << 56n))), 0x38));
  f.store(out, 0, i64.or(i64.shrU(first, i64.fromIntU(skipped)), ZEROS));
  f.increase(out, sub(8, shrU(skipped, 3)));
  f.returnIf(eqz(isLong), out);
  spreadDigits(f, second);
  f.store(out, 0, i64.or(second, ZEROS));
  return add(out, 8);
});

export const formatHex = defineFunction('formatHex', ['i32', 'i64'], 'i32', (f, out, value) => {
  const shift = f.let(and(sub(67, fromLong(i64.clz(i64.or(value, 1n)))), -4));
  f.doWhile(shift, () => {
    f.increase(shift, -4);
    const digit = f.let(and(fromLong(i64.shrU(value, i64.fromIntU(shift))), 15));
    f.storeByte(out, 0, add(digit, select(ltU(digit, 10), characters('0'), characters('a') - 10)));
    f.increase(out, 1);
  });
  return out;
});
