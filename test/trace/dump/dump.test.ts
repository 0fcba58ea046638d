import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CallSet } from '../../../src/trace/call-set.js';
import { formatGeneral } from '../../../src/trace/dump/floats.js';
import { formatCall, formatValue } from '../../../src/trace/dump/format.js';
import { DEFAULT_STYLE } from '../../../src/trace/dump/style.js';
import { dumpOf, fileReader, recordsOf } from '../apitrace/read.js';
import {
  args,
  array,
  blob,
  bytes,
  callsWith,
  double,
  enter,
  float,
  header,
  int,
  leave,
  names,
  snappy,
  string,
  text,
  uint,
} from '../apitrace/stream.js';
import { MemoryReader } from './memory-reader.js';

test.each([
  [100000.25, 7, '100000.2'],
  [100000.75, 7, '100000.8'],
  [2 ** -11, 7, '0.0004882812'],
  [16777216, 7, '1.677722e+07'],
  [9999999.5, 7, '1e+07'],
  [1e-5, 7, '1e-05'],
  [0.0001, 7, '0.0001'],
  [-0, 7, '-0'],
  [-Infinity, 7, '-inf'],
  [0.1, 16, '0.1'],
  [1e15, 16, '1000000000000000'],
  [1e16, 16, '1e+16'],
  [5e-324, 16, '4.940656458412465e-324'],
  [1000000000000000.5, 16, '1000000000000000'],
])('%d to %i digits is %s, as in C', (value, precision, expected) => {
  expect(formatGeneral(value, precision)).toBe(expected);
});

/** The kernel reads the stream; a reader of records takes the plain path. */
function expectTwinsAgree(stream, selection?, style?) {
  const read = fileReader();
  const plain = dumpOf(new MemoryReader(read(snappy(stream), recordsOf)), selection, style).split('\n');
  const fast = read(snappy(stream, 70_001), (reader) => dumpOf(reader, selection, style)).split('\n');
  const index = plain.findIndex((line, i) => line !== fast[i]);
  expect([fast.length, fast[index]]).toEqual([plain.length, plain[index]]);
}

test('the kernel prints floats as the plain path does', () => {
  const mantissa = fc.noBias(fc.integer({ min: -(2 ** 24), max: 2 ** 24 }));
  const scaled = fc.tuple(mantissa, fc.nat(40)).map(([digits, shift]) => digits / 2 ** shift);
  const nearPowers = Array.from({ length: 70 }, (_, i) => Number(`1e${i - 48}`)).flatMap((power) =>
    [1, 1 - 2 ** -53, 1 - 2 ** -52, 1 + 2 ** -52, 1 - 2 ** -24, 1 - 2 ** -23, 1 + 2 ** -23].map(
      (factor) => power * factor,
    ),
  );
  const powersOfTwo = Array.from({ length: 220 }, (_, i) => 2 ** (i - 155));
  const any = fc.oneof(
    scaled,
    scaled.map((value) => value / 3),
    fc.float(),
    fc.double(),
    fc.noBias(fc.float()),
  );
  const values = [...nearPowers, ...powersOfTwo, ...fc.sample(any, { seed: 6, numRuns: 15_000 })];
  expectTwinsAgree(callsWith(values.map((value) => array([float(value), double(value)]))));
});

test('the kernel prints whole calls as the plain path does', () => {
  const whole = fc.oneof(
    fc.nat(3),
    fc.nat(),
    fc.bigInt({ min: 0n, max: 2n ** 63n }),
    fc.nat(62).map((shift) => 1n << BigInt(shift)),
  );
  const scalar = fc.oneof(
    whole.map(int),
    whole.map((value) => [3, uint(value)]),
    whole.map((value) => [13, uint(value)]),
    whole.map((value) => [9, 0, int(value)]),
    whole.map((value) => [10, 0, uint(value)]),
    fc.uint8Array().map(blob),
    fc.constantFrom(0, 0, 0, 2, float(0), text('s')),
  );
  const value = fc.oneof(scalar, fc.array(scalar, { maxLength: 3 }).map(array));
  const functions = [
    names('f', 'a', 'a_rather_long_name_for_an_argument'),
    names('glGetError'),
    names('glIsList', 'list', 'b'),
    names('glXSwapBuffers', 'a', 'b'),
  ];
  const call = fc.record({
    id: fc.nat(3),
    values: fc.tuple(value, value),
    entered: fc.nat(2),
    result: fc.option(value),
    fake: fc.boolean(),
    thread: fc.nat(300),
  });
  const events = fc
    .sample(call, { seed: 7, numRuns: 3000 })
    .map(({ id, values, entered, result, fake, thread }, index) => {
      const details = id === 1 ? [] : args(...values);
      return [
        enter(id, [details.slice(0, entered), fake ? [5, 1] : []], thread),
        leave(index + 4, [details.slice(entered), result === null ? [] : [2, result]]),
      ];
    });
  const named = args(
    [9, 0, 2, string('ZERO'), int(0), string('TWO'), int(2), int(0)],
    [10, 0, 2, string('A'), 1, string('B'), 2, 0],
  );
  const stream = bytes(
    header(),
    functions.map((body, id) => [enter([id, body], id === 0 ? named : []), leave(id)]),
    events,
  );
  expectTwinsAgree(stream);
  expectTwinsAgree(
    stream,
    { verbose: false, calls: CallSet.parse('5-900,1000-2000/3,2500-') },
    { ...DEFAULT_STYLE, threads: true },
  );
  expectTwinsAgree(
    stream,
    { verbose: false, grep: /^gl/ },
    { ...DEFAULT_STYLE, callNumbers: false, argumentNames: false, multiline: false },
  );
});

test('a call whose text is larger than the kernel has room for is printed whole', () => {
  expectTwinsAgree(callsWith([int(1), int(2), array(new Array(60_000).fill(double(1 / 3))), int(3)]));
});

test('a call set does not miss a call that returned late', () => {
  const others = Array.from({ length: 300 }, (_, i) => [enter(0), leave(i + 1)]);
  const stream = bytes(header(), enter([0, names('f')]), others, leave(0));
  expect(fileReader()(snappy(stream), (reader) => dumpOf(reader, { verbose: true, calls: CallSet.parse('0') }))).toBe(
    '0 f()\n',
  );
});

test('formatCall and formatValue give one line with no control character', () => {
  const stream = bytes(header(), enter([0, names('f\x1b[2J', 'x')], args(text('a\n\tb'))), leave(0));
  const [record] = fileReader()(snappy(stream), recordsOf);
  expect(formatCall(record)).toBe('0 f\\x1b[2J(x = "a\\n\\tb")');
  expect(formatValue(undefined)).toBe('?');
});

test('a long name that a call repeats without end is an error', () => {
  const first = [9, 0, 1, string('a'.repeat(1 << 20)), int(0), int(0)];
  const stream = callsWith([array([first, ...new Array(99).fill([9, 0, int(0)])])]);
  expect(() => fileReader()(snappy(stream), dumpOf)).toThrow(/test\.trace: at offset \d+: the names in one call/);
});
