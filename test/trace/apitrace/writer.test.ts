import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ApitraceWriter } from '../../../src/trace/apitrace/writer.js';
import { scratchFolder } from '../../helpers/cli.js';
import { fileReader, recordsOf } from './read.js';
import { blob, callsWith, EVERYTHING, float, snappy } from './stream.js';

function rewrite(records, header?) {
  const path = join(scratchFolder(), 'out.trace');
  const writer = new ApitraceWriter(path, header);
  for (const record of records) writer.write(record);
  writer.close();
  return readFileSync(path);
}

test('every value and detail survives, and calls are numbered anew', () => {
  const [records, header] = fileReader()(snappy(EVERYTHING), (reader) => [recordsOf(reader), reader.header] as const);
  const comparable = (record, no) => ({ ...record, no, signature: { ...record.signature, index: 0 } });
  fileReader()(rewrite(records, header), (reader) => {
    expect(reader.header).toEqual(header);
    expect(recordsOf(reader).map((record) => comparable(record, record.no))).toEqual(records.map(comparable));
  });
});

test("it writes the format's own bytes, and an equal signature only once", () => {
  const stream = callsWith([float(1), float(2)]);
  const records = fileReader()(snappy(stream), recordsOf).map((record) => structuredClone(record));
  expect(
    Buffer.concat(
      fileReader()(rewrite(records), (reader) => Array.from(reader.rawStream(), (piece) => Buffer.from(piece))),
    ),
  ).toEqual(stream);
});

test('no chunk holds more than the 1 MiB that apitrace has room for', () => {
  const file = rewrite(fileReader()(snappy(callsWith([blob(Buffer.alloc(3 << 20))])), recordsOf));
  const sizes = [];
  for (let at = 2; at < file.length; at += 4 + file.readUInt32LE(at)) sizes.push([...file.subarray(at + 4, at + 7)]);
  expect(sizes.slice(0, -1)).toEqual(new Array(3).fill([0x80, 0x80, 0x40]));
});

test('an aborted trace leaves no file', () => {
  const folder = scratchFolder();
  new ApitraceWriter(join(folder, 'out.trace')).abort();
  expect(readdirSync(folder)).toEqual([]);
});
