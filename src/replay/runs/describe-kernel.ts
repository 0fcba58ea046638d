// The part of the run kernels that fills in `RunCalls`. Its twin is `argumentsHash`, in diff/scan.
import { CallKind } from '../../state/runs/layout.js';
import { MIX, NOT_A_NUMBER } from '../../support/mix.js';
import type { Double, Int } from '../../wasm/code.js';
import { f32, f64, type IntOperand, i32, i64, select } from '../../wasm/instructions.js';
import { defineFunction, integers } from '../../wasm/module.js';
import { RUN_MEMORY, StreamKind, StreamMemory } from './layout.js';
import { Precision } from './run-calls.js';

const { add, sub, mul, xor, shl, shrU, eq, ltU, load } = i32;

const WORD_RANGE = 0x1_0000_0000;

/** For the call that has just been read. */
export const describeCall = defineFunction('describeCall', integers(2), 'i32', (f, kind, no) => {
  const [hash, at] = [f.let(0), f.let(StreamMemory.operands)];
  const value = f.declare('f64');
  const mix = (word: IntOperand): void => {
    f.set(hash, mul(xor(hash, word), MIX.firstFactor));
    f.set(hash, add(mul(xor(hash, shrU(hash, MIX.shift)), MIX.secondFactor), MIX.addend));
  };
  const isNumber = f64.eq(value, value);
  const withoutSignedZero: Double = f64.add(value, 0);
  const mixFloat = (): void => {
    f.store(StreamMemory.bits, 0, f32.fromDouble(withoutSignedZero));
    mix(select(isNumber, load(StreamMemory.bits), NOT_A_NUMBER));
  };
  const mixDouble = (): void => {
    f.store(StreamMemory.bits, 0, withoutSignedZero);
    mix(select(isNumber, load(StreamMemory.bits), NOT_A_NUMBER));
    f.if(isNumber, () => mix(load(StreamMemory.bits + 4)));
  };
  // As JavaScript makes 32 bits of any number.
  const mixInteger = (): void => {
    f.set(value, select(f64.lt(value, 0), f64.ceil(value), f64.floor(value)));
    f.set(value, f64.sub(value, f64.mul(f64.floor(f64.mul(value, 1 / WORD_RANGE)), WORD_RANGE)));
    mix(i32.fromLong(i64.fromDouble(select(isNumber, value, f64.of(0)))));
  };
  const eachNumber = (mixValue: () => void) => (): void =>
    f.while(ltU(at, add(RUN_MEMORY.numbers, shl(load(kind, CallKind.Count), 3))), () => {
      f.set(value, f64.load(at));
      mixValue();
      f.increase(at, 8);
    });
  const has = (precision: Precision): Int => eq(load(kind, StreamKind.Precision), precision);

  f.while(ltU(at, add(StreamMemory.operands, shl(load(kind, StreamKind.OperandArguments), 2))), () => {
    mix(load(at));
    f.increase(at, 4);
  });
  f.set(at, RUN_MEMORY.numbers);
  f.if(has(Precision.Float), eachNumber(mixFloat), () =>
    f.if(has(Precision.Integer), eachNumber(mixInteger), eachNumber(mixDouble)),
  );
  f.set(at, shl(sub(no, load(StreamMemory.firstDescribed)), 2));
  f.store(at, StreamMemory.describedFunctions, load(kind, StreamKind.Function));
  f.store(at, StreamMemory.describedHashes, hash);
  return kind;
});
