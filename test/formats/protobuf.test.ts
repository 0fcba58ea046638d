// protobufjs's reflection, which knows only proto/trace.proto, stands in for another language.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import protobuf from 'protobufjs';
import { expect, test } from 'vitest';
import { formatCall } from '../../src/trace/dump/format.js';
import { openTrace } from '../../src/trace/open.js';
import { fixturePath, root, scratchFolder } from '../helpers/cli.js';
import { essenceOfCall, readAll } from './records.js';

const Record = protobuf.loadSync(join(root, 'proto', 'trace.proto')).lookupType('glrewind.trace.Record');
const HEADER = { header: { format: 'glrewind.trace', version: 1 } };
const encode = (records: object[]) =>
  Buffer.concat(records.map((each) => Record.encodeDelimited(Record.fromObject(each)).finish()));
const callOf = (...args: object[]) => ({ call: { functionName: 'f', arguments: args } });

function fileOf(bytes: Uint8Array) {
  const path = join(scratchFolder(), 'trace.pb');
  writeFileSync(path, bytes);
  return path;
}

test('a trace that is written from the schema reads', () => {
  const bytes = encode([
    HEADER,
    { call: { functionName: 'glVertex2f', arguments: [{ floatValue: 0.5 }, { intValue: -1 }] } },
    {},
    { enumDefinition: { id: 70, entries: [{ name: 'GL_POINTS' }, { name: 'GL_LINES', value: 1 }] } },
    { functionDefinition: { id: 9, name: 'glBegin', partNames: ['mode'] } },
    { call: { number: 7, functionId: 9, arguments: [{ enumValue: { definitionId: 70 } }] } },
    { call: { functionId: 9, incomplete: true } },
  ]);
  const unknownRecord = Buffer.from([3, (15 << 3) | 2, 1, 0]);
  expect(readAll(fileOf(Buffer.concat([bytes, unknownRecord]))).records.map((record) => formatCall(record))).toEqual([
    '0 glVertex2f(x = 0.5, y = -1)',
    '7 glBegin(mode = GL_POINTS)',
    '8 glBegin(mode = ?) // incomplete',
  ]);
});

test('every field that we write is in the schema', () => {
  const path = fixturePath('formats/version-1.pb');
  const wire = protobuf.Reader.create(readFileSync(path));
  const records = [];
  while (wire.pos < wire.len) records.push(Record.toObject(Record.decodeDelimited(wire), { longs: String }));
  expect(readAll(fileOf(encode(records))).records.map(essenceOfCall)).toEqual(readAll(path).records.map(essenceOfCall));
});

test('a cut file gives every whole call and one warning', () => {
  const whole = encode([HEADER, callOf()]);
  const last = encode([callOf({ blobValue: new Uint8Array(200) })]);
  for (const length of [1, 2, 3, last.length - 1]) {
    const { records, warnings } = readAll(fileOf(Buffer.concat([whole, last.subarray(0, length)])));
    expect([records.length, warnings.length]).toEqual([1, 1]);
  }
});

test('a seek goes back over definitions and windows', () => {
  const define = (id: number) => ({ functionDefinition: { id, name: `f${id}`, partNames: ['data'] } });
  const call = (id: number) => ({
    call: { functionId: id, arguments: [{ blobValue: new Uint8Array(100_000).fill(id) }] },
  });
  const ids = [1, 2, 3, 4, 5, 6, 7, 8];
  const reader = openTrace(fileOf(encode([HEADER, ...ids.flatMap((id) => [define(id), call(id)])])), {
    seekable: true,
  });
  const marks = ids.map(() => [reader.bookmark(), reader.next()] as const).map(([mark]) => mark);
  for (const id of [1, 8, 4, 5, 3]) {
    reader.seek(marks[id - 1]);
    const found = reader.next();
    expect([found?.no, found?.signature.name, found?.blob(0)?.at(-1)]).toEqual([id - 1, `f${id}`, id]);
  }
  reader.close();
});

const nested = (depth: number): object => ({ arrayValue: { elements: depth > 0 ? [nested(depth - 1)] : [] } });

test.each([
  [[{ header: { ...HEADER.header, version: 2 } }], {}, 'at offset 0: protobuf trace version 2 needs a newer glrewind'],
  [[HEADER, { call: { functionId: 3 } }], {}, 'at offset 21: function 3 is used before it is defined'],
  [[HEADER, { call: {} }], {}, 'neither a function_id nor a function_name'],
  [[HEADER, { structDefinition: { id: 1 } }, { structDefinition: { id: 1 } }], {}, 'struct 1 is defined twice'],
  [[HEADER, callOf(nested(5))], { nesting: 4 }, '--max-nesting'],
  [[HEADER, callOf({ arrayValue: { elements: [{}, {}] } })], { arraySize: 2 }, '--max-array-size'],
  [[HEADER, callOf({ blobValue: new Uint8Array(9) })], { blobSize: 8 }, '--max-blob-size'],
  [[HEADER, callOf({ stringValue: new Uint8Array(99) })], { stringSize: 50 }, '--max-string-size'],
])('damage and limits are named: %#', (records, limits, message) => {
  expect(() => readAll(fileOf(encode(records)), { limits })).toThrow(message);
});
