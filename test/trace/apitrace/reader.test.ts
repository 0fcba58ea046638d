import { brotliCompressSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { TraceError } from '../../../src/support/errors.js';
import { RecordCall } from '../../../src/trace/record-call.js';
import { dumpOf, fileReader, recordsOf } from './read.js';
import {
  args,
  array,
  blob,
  bytes,
  callsWith,
  double,
  EVERYTHING,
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
} from './stream.js';

describe('versions', () => {
  const body = (value) => [0, names('f', 'x'), args(value), 0, leave(0)];

  test.each([0, 1, 2])('version %i has one name to an enum, and no value after it', (version) => {
    const stream = bytes(version, 0, body([9, 5, string('GL_ONE'), int(1)]), 0, 0, args([9, 5]), 0, leave(1));
    expect(fileReader()(snappy(stream), dumpOf)).toBe('0 f(x = GL_ONE)\n1 f(x = GL_ONE)\n');
    expect(fileReader()(snappy(stream), (reader) => reader.next().numbers[0])).toBe(1);
  });

  test.each([3, 4, 5])('version %i lists names, and has threads from 4 on', (version) => {
    const stream = bytes(version, 0, version >= 4 ? 7 : [], body([9, 5, 1, string('GL_ONE'), int(1), int(2)]));
    const [record] = fileReader()(snappy(stream), recordsOf);
    expect(record.thread).toBe(version >= 4 ? 7 : 0);
    expect(record.args[0]).toEqual({ kind: 'enum', signature: { entries: [{ name: 'GL_ONE', value: 1 }] }, value: 2 });
  });

  test('version 6 has a semantic version and properties', () => {
    const found = fileReader()(snappy(bytes(6, 1, string('a'), string('b'), 0)), (reader) => reader.header);
    expect(found).toEqual({ version: 6, semanticVersion: 1, properties: new Map([['a', 'b']]) });
  });

  test('a later version is refused', () => {
    expect(() => fileReader()(snappy(bytes(7, 0)), recordsOf)).toThrow('format version is 7');
  });
});

test('calls come in the order of their return, and those that never returned come last', () => {
  const records = fileReader()(snappy(EVERYTHING), recordsOf);
  expect(records.map(({ no }) => no)).toEqual([0, 1, 2, 3, 5, 4, 7, 8, 6]);
  expect(records.at(-1)).toMatchObject({ incomplete: true, fake: true, result: undefined });
  expect(records[0].args.slice(3)).toEqual([
    { kind: 'int', value: -(2n ** 63n) },
    { kind: 'int', value: 2n ** 64n - 1n },
    { kind: 'pointer', address: 0xffffffff9a012000n },
  ]);
});

test("a call's fast accessors agree with its record", () => {
  const vectors = callsWith([
    array([float(1.5), double(2), int(-3), text('x'), float(5)]),
    [14, 0, array([int(4)])],
    float(2),
    0,
  ]);
  const view = (call) => ({
    numbers: [...call.numbers],
    args: [0, 1, 2, 3, 4, 5, 20].map((position) => {
      const out = new Float64Array(4);
      return [
        call.kindOf(position),
        call.readArray(position, out),
        out,
        call.blob(position)?.slice(),
        call.value(position),
      ];
    }),
  });
  for (const stream of [EVERYTHING, vectors]) {
    fileReader()(snappy(stream), (reader) => {
      for (let call = reader.next(); call; call = reader.next())
        expect(view(call)).toEqual(view(new RecordCall(call.toRecord())));
    });
  }
});

test('every kind of short value reads alike in the first call of a function and in later ones', () => {
  const once = [
    [0, 0],
    [int(-70_000), -70_000],
    [[13, uint(0x1234)], 0x1234],
    [blob(Buffer.from('abc')), 0],
  ];
  const defined = [[10, 3, 1, string('BIT'), 4, 4], 4];
  const again = [[10, 3, uint(0x4100)], 0x4100];
  const values = [...once, defined, ...once, again];
  const fake = [5, 1];
  const calls = values.map(([value], no) => [
    enter([0, no === 0 ? names('f', 'x') : []], [no % 2 ? fake : [], args(value)]),
    leave(no),
  ]);
  const view = (call) => [call.numbers[0], call.fake, call.blob(0)?.length];
  const expected = values.map(([value, number], no) => [number, no % 2 === 1, value[0] === 8 ? 3 : undefined]);
  for (const size of [1 << 20, 3, 10]) {
    const seen = fileReader()(snappy(bytes(header(), calls), size), (reader) => values.map(() => view(reader.next())));
    expect(seen).toEqual(expected);
  }
});

test('the limit on blobs holds for a function that has come before', () => {
  const file = snappy(callsWith([blob(Buffer.alloc(100)), blob(Buffer.alloc(101))]));
  expect(() => fileReader()(file, recordsOf, { limits: { blobSize: 100 } })).toThrow('--max-blob-size');
});

test('chunks may end at any byte', () => {
  const read = fileReader();
  const whole = read(snappy(EVERYTHING), recordsOf);
  for (const size of [1, 2, 3, 5, 7, 11, 64]) expect(read(snappy(EVERYTHING, size), recordsOf)).toEqual(whole);
});

test('a blob may be far larger than a chunk', () => {
  const data = Buffer.alloc(20 << 20, 'texels');
  const lengths = fileReader()(snappy(callsWith([int(1), blob(data), int(2)])), (reader) => {
    reader.next();
    expect(data.equals(reader.next().blob(0))).toBe(true);
    return recordsOf(reader).length;
  });
  expect(lengths).toBe(1);
});

describe('a cut stream', () => {
  const first = bytes(header(), enter([0, names('f', 'x')], args(float(1))), leave(0));
  const entered = bytes(first, enter(0, args(double(2))));
  const whole = bytes(entered, leave(1, [2, text('result')]));

  test.each([
    ['in an enter event drops the call', entered.length - 3, [false], 1],
    ['after an enter event leaves it incomplete', entered.length, [false, true], 0],
    ['before the number in a leave event leaves it incomplete', entered.length + 1, [false, true], 1],
    ["in a leave event's details drops the call", whole.length - 2, [false], 1],
    ['in the header gives no calls', 1, [], 1],
  ])('%s', (_, length, incomplete, warnings) => {
    fileReader()(snappy(whole.subarray(0, length)), (reader) => {
      expect(recordsOf(reader).map((record) => record.incomplete)).toEqual(incomplete);
      expect(reader.next()).toBeNull();
      expect(reader.warnings).toHaveLength(warnings);
    });
  });
});

describe('damage and limits', () => {
  const nested = (depth) => (depth === 0 ? 0 : array([nested(depth - 1)]));

  test.each([
    ['value type', [0x42], /at offset 24: unknown value type 0x42/],
    ['detail', [0, 3], /unknown call detail 0x03/],
    ['position', [0, 1, 5, 0], /f has no argument 5/],
    ['varint', [4, new Uint8Array(11).fill(0x80)], /longer than 64 bits/],
    ['blob', [8, uint(2 ** 40)], /--max-blob-size/],
    ['string', [7, uint(2 ** 30)], /--max-string-size/],
    ['array', [11, uint(2 ** 30)], /--max-array-size/],
    ['nesting', nested(65), /--max-nesting/],
    ['signature', [9, 0, uint(2 ** 30)], /--max-signature-memory/],
  ])('a bad %s is an error, after the calls before it', (_, value, message) => {
    fileReader()(snappy(callsWith([int(1), value, int(1)])), (reader) => {
      expect(reader.next().no).toBe(0);
      expect(() => reader.next()).toThrow(message);
    });
  });

  test('a raised limit lets the value through', () => {
    expect(fileReader()(snappy(callsWith([nested(65)])), recordsOf, { limits: { nesting: 65 } })).toHaveLength(1);
  });

  test.each([
    ['argument', [1, 0, 0]],
    ['flag', [5, 0]],
    ['result', [2, 0]],
  ])('endless %s records are an error, in either event', (_, record) => {
    const endless = new Array(2000).fill(record);
    const call = [0, names('f', 'x')];
    for (const events of [enter(call, endless), [enter(call), leave(0, endless)], leave(7, endless)])
      expect(() => fileReader()(snappy(bytes(header(), events)), recordsOf)).toThrow(/test\.trace.*1024 records/);
  });

  test('endless returns of calls that never started are an error, and a few between calls are not', () => {
    const strays = new Array(3000).fill(leave(9));
    const [first, second] = [
      [enter([0, names('f')]), leave(0)],
      [enter(0), leave(1)],
    ];
    const read = (...events) => fileReader()(snappy(bytes(header(), events)), recordsOf);
    expect(read(first, strays, second, strays)).toHaveLength(2);
    expect(() => read(first, strays, strays)).toThrow('return without having started');
  });

  test('calls that never return are limited', () => {
    const stream = bytes(header(), enter([0, names('f')]), new Array(5).fill(enter(0)));
    expect(() => fileReader()(snappy(stream), recordsOf, { limits: { openCalls: 3 } })).toThrow('--max-open-calls');
  });

  test.each([
    ['an empty file', Buffer.alloc(0)],
    ['a PNG', Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex')],
    ['zeros', Buffer.alloc(5000)],
    ['a gzip of something else', gzipSync('hello')],
    ['a brotli of something else', brotliCompressSync('\x02hello')],
  ])('%s is no trace', (_, file) => {
    expect(() => fileReader()(file, recordsOf)).toThrow(/test\.trace.*not a trace/);
  });

  test('a mutated stream gives calls or a TraceError', () => {
    const read = fileReader();
    const edits = fc.array(fc.tuple(fc.nat(EVERYTHING.length - 1), fc.oneof(fc.nat(16), fc.nat(255))), {
      minLength: 1,
      maxLength: 4,
    });
    const outcomes = new Set();
    const survives = (changes, chunkSize) => {
      const stream = Buffer.from(EVERYTHING);
      for (const [at, byte] of changes) stream[at] = byte;
      try {
        outcomes.add(typeof read(snappy(stream, chunkSize), dumpOf));
      } catch (error) {
        expect(error).toBeInstanceOf(TraceError);
        outcomes.add('error');
      }
    };
    fc.assert(fc.property(edits, fc.integer({ min: 9, max: 999 }), survives), { seed: 1, numRuns: 150 });
    expect([...outcomes].sort()).toEqual(['error', 'string']);
  });
});

describe.each([
  ['snappy', (stream) => snappy(stream, 50_000)],
  ['gzip', (stream) => gzipSync(stream, { level: 1 })],
])('seeking in %s', (_, pack) => {
  test('resumes with the same calls, open ones included', () => {
    const filler = Array.from({ length: 40 }, (_, i) => [
      enter([20, i === 0 ? names('g', 'x') : []], args(blob(Buffer.alloc(30_000, i)))),
      leave(9 + i),
    ]);
    const summary = (call) =>
      call && [call.no, call.signature.name, call.incomplete, call.kindOf(0), call.blob(0)?.at(-1)];
    const walk = (reader) => {
      const marks = [];
      const calls = [];
      do marks.push(reader.bookmark());
      while (calls.push(summary(reader.next())) && calls.at(-1));
      for (const index of fc.sample(fc.nat(marks.length - 1), { seed: 2, numRuns: 150 })) {
        reader.seek(marks[index]);
        expect(reader.bookmark().ordinal).toBe(index);
        expect([summary(reader.next()), summary(reader.next())]).toEqual([calls[index], calls[index + 1] ?? null]);
      }
    };
    fileReader()(pack(bytes(EVERYTHING, filler)), walk, { seekable: true });
  });
});

test('plain calls, which take a path of their own, give their numbers and leave none behind', () => {
  const numeric = fc.oneof(
    fc.float().map((value) => [float(value), value]),
    fc.double().map((value) => [double(value), value]),
    fc
      .nat(40)
      .chain((bits) => fc.constantFrom(2 ** bits - 1, 2 ** bits))
      .chain((value) => fc.constantFrom([int(value), value], [[9, 0, int(value)], value])),
    fc.array(fc.constantFrom(float(1), float(2), double(3)), { maxLength: 3 }).map((elements) => [array(elements), 0]),
  );
  const calls = fc.sample(fc.array(numeric, { maxLength: 4 }), { seed: 8, numRuns: 17_000 });
  const ids = [0, 127, 128, 8191, 16384];
  const definitions = ids.map((id, count) => [
    enter([uint(id), names('f', ...'abcd'.slice(0, count))], count === 1 ? args([9, 0, 0, int(0)]) : []),
    leave(count),
  ]);
  const events = calls.map((values, index) => [
    enter(uint(ids[values.length]), args(...values.map(([encoded]) => encoded)), index % 130),
    leave(index + ids.length),
  ]);
  fileReader()(snappy(bytes(header(), definitions, events), 9973), (reader) => {
    for (const _ of ids) reader.next();
    const found = calls.map(() => {
      const call = reader.next();
      return [call.thread, ...call.numbers.subarray(0, 5)];
    });
    expect(found).toEqual(
      calls.map((values, index) => [index % 130, ...[0, 1, 2, 3, 4].map((position) => values[position]?.[1] ?? 0)]),
    );
  });
});
