import { linkSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { AtomicFile, writeFileAtomic } from '../../src/support/atomic-file.js';
import { escapeControls } from '../../src/support/escape.js';
import { BufferedSink } from '../../src/support/sink.js';
import { scratchFolder } from '../helpers/cli.js';

test('an older file stays whole until the commit, and after an abort', () => {
  const folder = scratchFolder();
  const path = join(folder, 'a');
  writeFileSync(path, 'old');
  const file = new AtomicFile(path);
  file.write(Buffer.alloc(1 << 17));
  expect(readFileSync(path, 'utf8')).toBe('old');
  file.abort();
  expect(readFileSync(path, 'utf8')).toBe('old');
  writeFileAtomic(path, 'new');
  expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['a'], 'new']);
});

test('a file of several pieces arrives whole, and only if it is accepted', () => {
  const folder = scratchFolder();
  const bytes = Buffer.from(new Uint32Array(2_200_001).map((_, at) => at).buffer);
  for (const accepts of [false, true]) {
    const file = new AtomicFile(join(folder, 'a'), { accept: ({ size }) => accepts && size === bytes.length });
    file.write(bytes);
    expect(readdirSync(folder)).toEqual([]);
    file.commit();
  }
  expect(readFileSync(join(folder, 'a')).equals(bytes)).toBe(true);
});

test('an input is not written over, under any of its names', () => {
  const folder = scratchFolder();
  const [input, other] = [join(folder, 'in'), join(folder, 'other')];
  writeFileSync(input, 'trace');
  linkSync(input, other);
  expect(() => writeFileAtomic(other, '', { inputs: [input] })).toThrow('it is an input');
});

test('a missing folder is named', () => {
  expect(() => writeFileAtomic(join(scratchFolder(), 'no', 'a'), '')).toThrow(/a: cannot write: no such file/);
});

test('a buffered sink keeps the order of small and large writes', () => {
  const drained = [];
  const sink = new BufferedSink((bytes) => drained.push(Buffer.from(bytes)));
  const writes = ['é', Buffer.alloc(40_000, 'a'), 'b'.repeat(70_000), ...new Array(9).fill('€'.repeat(9000))];
  for (const data of writes) sink.write(data);
  sink.flush();
  expect(Buffer.concat(drained).toString()).toBe(writes.join(''));
});

test('control characters are escaped, and other text is not', () => {
  expect(escapeControls('é\x1b[0m\n\x9b\u202e')).toBe('é\\x1b[0m\\n\\x9b\\u202e');
});
