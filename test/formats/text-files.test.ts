import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openTrace } from '../../src/trace/open.js';
import { scratchFolder } from '../helpers/cli.js';
import { parseText } from '../helpers/text.js';
import { essence, essenceOfCall, readAll } from './records.js';

function fileOf(data: string | Uint8Array, folder = scratchFolder()) {
  writeFileSync(join(folder, 'trace.txt'), data);
  return join(folder, 'trace.txt');
}

const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const TEXT = '// né = 1\nglGetString(GL_VENDOR) = "é😀\nb" // fake\nBacktrace:\nm: f\n\nglFlush() = L"é😀"\n';
const SAVED_AS: [string, (text: string) => string | Uint8Array][] = [
  ['UTF-8', (text) => text],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['UTF-16 from PowerShell', (text) => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
  ['UTF-16, big-endian', (text) => utf16(`\ufeff${text}`).swap16()],
  ['UTF-16 with no mark', utf16],
  ['tabs and no last line break', (text) => text.replaceAll(' = ', '\t=\t').trimEnd()],
];

describe.each(SAVED_AS)('saved with %s', (_, save) => {
  test('a trace reads the same', () => {
    const { records } = readAll(fileOf(save(TEXT)));
    expect(records.map(essenceOfCall)).toEqual(parseText(TEXT).map(essenceOfCall));
    expect(records[0].result).toEqual({ kind: 'string', value: '\xc3\xa9\xf0\x9f\x98\x80\nb' });
    expect(records[1].result).toEqual({ kind: 'wideString', codes: [0xe9, 0x1f600] });
  });

  test('a seek finds its call, line and number again', () => {
    const calls = Array.from({ length: 9000 }, (_, i) => `glCallList(${i}) // ${'é'.repeat(i % 90)}\n`);
    const reader = openTrace(fileOf(save(calls.join(''))), { seekable: true });
    const marks = calls.map(() => [reader.bookmark(), reader.next()] as const).map(([mark]) => mark);
    expect(reader.next()).toBeNull();
    for (const i of [0, 8999, 4000, 4001, 3999, 17]) {
      reader.seek(marks[i]);
      const call = reader.next();
      expect([call?.no, call?.numbers[0], reader.offset]).toMatchObject([i, i, { line: i + 1, column: 1 }]);
    }
    reader.close();
  });
});

test('a file that is cut anywhere in its last call gives the others and one warning', () => {
  const last =
    '1 @2 glCallLists(n = (int)-1, type = GL_BYTE | 0x4, lists = {forms(&1.5e-3f, blob(hex "01")), {"a\\x01" = L"b"}})';
  for (let length = 1; length < last.length; length++) {
    const { records, warnings } = readAll(fileOf(`0 glEnd()\n${last.slice(0, length)}`));
    expect([records.length, warnings], last.slice(0, length)).toEqual([
      1,
      [expect.stringContaining(':2: the file ends')],
    ]);
  }
});

test('a slip in a last line that has no line break is still an error', () => {
  expect(() => readAll(fileOf('glEnd()\nglBegin(GL_QUAD)'))).toThrow('did you mean GL_QUADS?');
  expect(() => readAll(fileOf('glEnd()\nglVertex2f(1)'))).toThrow('takes 2 arguments');
});

test.each(['# Notes\n\nSome words.\n', ' \n', '{"call":0}\n'])('%j is no trace', (text) => {
  expect(() => readAll(fileOf(text))).toThrow('not a trace');
});

describe('blob files', () => {
  function readBlob(name: (outer: string) => string, prepare = (_outer: string, _inner: string) => {}) {
    const outer = scratchFolder();
    const inner = join(outer, 'trace');
    mkdirSync(join(inner, 'data'), { recursive: true });
    writeFileSync(join(outer, 'trace-secret.bin'), 'secret');
    writeFileSync(join(inner, 'data', 'a.bin'), 'ab');
    prepare(outer, inner);
    const text = `glCallLists(2, GL_BYTE, blob(${JSON.stringify(name(outer))}))\n`;
    return essence(readAll(fileOf(text, inner)).records[0].args[2]);
  }

  test.each(['data/a.bin', 'data\\a.bin', './data/../data/a.bin'])('%s is found beside the trace', (name) => {
    expect(readBlob(() => name)).toEqual({ blob: '6162' });
  });

  test.each(['../trace-secret.bin', '..\\trace-secret.bin', 'data/../../absent', 'C:a.bin'])(
    '%s is refused',
    (name) => {
      expect(() => readBlob(() => name)).toThrow(/:1:25: .* is outside the trace's folder/);
    },
  );

  test('an absolute path and a link that leads out are refused', () => {
    expect(() => readBlob((outer) => join(outer, 'trace-secret.bin'))).toThrow('outside');
    const link = (outer: string, inner: string) => symlinkSync(outer, join(inner, 'link'), 'junction');
    expect(() => readBlob(() => 'link/trace-secret.bin', link)).toThrow('a symbolic link leads there');
  });

  test('a folder and a missing file are named', () => {
    expect(() => readBlob(() => 'data')).toThrow('"data" is not a regular file');
    expect(() => readBlob(() => 'b.bin')).toThrow('"b.bin": cannot read: no such file');
  });
});
