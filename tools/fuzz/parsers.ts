// Damages small valid files of each format, and reads them.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import type { Bookmark, CallRecord } from '../../src/trace/call.js';
import type { OutputFormat } from '../../src/trace/convert/formats.js';
import { jsonLine } from '../../src/trace/convert/json-lines.js';
import { createWriter } from '../../src/trace/convert/writers.js';
import { formatCall } from '../../src/trace/dump/format.js';
import { openTrace } from '../../src/trace/open.js';
import { spellCall } from '../../src/trace/text/spell-call.js';
import { parseText } from '../../test/helpers/text.js';
import { EVERYTHING } from '../../test/trace/apitrace/stream.js';
import type { Random } from './random.js';
import type { Target } from './target.js';

const EVERY_KIND = fileURLToPath(new URL('../../test/fixtures/formats/version-1.txt', import.meta.url));
const DRAWING = `
  glXChooseVisual(0x10, 0, {GLX_RGBA, GLX_DEPTH_SIZE, 1, None}) = &{visualid = 33}
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT); glBegin(GL_QUADS); glVertex2f(0, 1); glVertex3dv({1, 2, 3})
  glColor4ub(1, 2, 3, 4); glVertex2f(1, 1); glEnd(); glGetString(GL_VENDOR) = "a vendor"`;

const PASTED = `Here is the frame:
\`\`\`text
> me@box:~$ apitrace dump --calls=700- game.trace
> 0 700 glPopMatrix()
> 700: warning: glGetError(glPopMatrix) = GL_STACK_UNDERFLOW
> 701) glTexImage1D(GL_TEXTURE_1D, 0, 3, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, blob(12))
> [...]
> 900 @1 glVertexPointer(2, GL_FLOAT, 0, [binary data, size = 1.5 kb]) // fake
> 901 glGetString(GL_VENDOR) = \u201ctwo
> lines\u201d
> glColor3fv([1, 0,5, \u22121]) glLoadMatrixf([1, 0, 0...1]) gluOrtho2D(0, 1, 0, 1e\u22122)
\`\`\`
Any ideas?`;

const BINARY_PIECES = [
  '00',
  '01',
  '0b010b010b01',
  '0e0e0e',
  '7f',
  '80',
  'ffffff7f',
  'ffffffff0f',
  'ffffffffffffffffff01',
].map((hex) => Buffer.from(hex, 'hex'));
const TEXT_PIECES = [
  ...'(){},=&|+?;"\\@#\n\r\0-.[]>$`:\u2212\u201c\u201d\u2026',
  ...['\n```\n', '\n> ', '\n...\n', '\n[snip]\n', '\n1: warning: ', '\n$ ', 'blob(7)', '[binary data, size = 9 kb]'],
  ...['/*', '//', 'L"', '0x', '1e999', '99999999999999999999', 'nan(0x1)', 'blob(', 'blob("..")', 'blob(float {1})'],
  ...[
    'forms(',
    '(struct a)',
    '(void *)',
    '(bitmask)',
    '(array)',
    '\nBacktrace:\n',
    '\\u{ffffffff}',
    'GL_ONE',
    '\u{1f600}',
  ],
].map((text) => Buffer.from(text));

function mutateOnce(bytes: Buffer, pieces: readonly Buffer[], random: Random): Buffer {
  const at = random.below(bytes.length + 1);
  const splice = (removed: number, added: Uint8Array): Buffer =>
    Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
  const from = random.below(bytes.length);
  return random.pick([
    () => splice(1, Uint8Array.of((bytes[at] ?? 0) ^ (1 << random.below(8)))),
    () => splice(1, Uint8Array.of(random.below(16))),
    () => splice(random.below(4), random.bytes(random.below(4))),
    () => splice(random.below(2), random.pick(pieces)),
    () => splice(0, Buffer.concat(Array(random.below(5000)).fill(random.pick(pieces)))),
    () => splice(random.below(40), bytes.subarray(from, from + random.below(40))),
    () => bytes.subarray(0, at),
  ])();
}

export function mutate(bytes: Buffer, pieces: readonly Buffer[], random: Random): Buffer {
  const once = mutateOnce(bytes, pieces, random);
  return random.oneIn(3) ? mutate(once, pieces, random) : once;
}

const seeds = new Map<OutputFormat, Buffer>();

function seedFile(format: OutputFormat, scratch: string): Buffer {
  const known = seeds.get(format);
  if (known) return known;
  const writer = createWriter(scratch, { format });
  for (const record of parseText(
    `${readFileSync(EVERY_KIND, 'utf8')}${DRAWING}\n...\nglBitmap(8, 1, 0, 0, 0, 0, blob(4))`,
  ))
    writer.write(record);
  writer.close();
  seeds.set(format, readFileSync(scratch));
  return readFileSync(scratch);
}

function damagedApitrace(file: Buffer, random: Random): Buffer {
  const brotli = (stream: Buffer): Buffer =>
    brotliCompressSync(stream, { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } });
  const pack = random.oneIn(4) ? brotli : gzipSync;
  if (random.oneIn(4)) return mutate(random.oneIn(2) ? file : pack(EVERYTHING), BINARY_PIECES, random);
  return pack(mutate(EVERYTHING, BINARY_PIECES, random));
}

function damagedText(file: Buffer, random: Random): Buffer {
  const text = mutate(random.pick([file, Buffer.from(DRAWING), Buffer.from(PASTED)]), TEXT_PIECES, random);
  return random.oneIn(8) ? mutate(Buffer.from(`\ufeff${text}`, 'utf16le'), TEXT_PIECES, random) : text;
}

/** Whatever was read must print, and must come through exact text as it is. */
function checkRecord(record: CallRecord): void {
  JSON.parse(jsonLine(record));
  const text = spellCall(record);
  assert.doesNotThrow(() => assert.equal(formatCall(parseText(text)[0]), formatCall(record)), text);
}

function readAndSeek(path: string): void {
  const reader = openTrace(path, { seekable: true });
  const seen: [Bookmark, string][] = [];
  try {
    for (let mark = reader.bookmark(), call = reader.next(); call; mark = reader.bookmark(), call = reader.next()) {
      if (seen.length >= 100) continue;
      checkRecord(call.toRecord());
      seen.push([mark, spellCall(call.toRecord())]);
    }
    for (const [mark, line] of seen.reverse()) {
      reader.seek(mark);
      const again = reader.next();
      assert.equal(again && spellCall(again.toRecord()), line);
    }
  } finally {
    reader.close();
  }
}

function parserTarget(format: OutputFormat, damage: (file: Buffer, random: Random) => Buffer): Target {
  return { write: (path, random) => writeFileSync(path, damage(seedFile(format, path), random)), run: readAndSeek };
}

export const apitrace = parserTarget('trace', damagedApitrace);
export const text = parserTarget('txt', damagedText);
export const protobuf = parserTarget('pb', (file, random) => mutate(file, BINARY_PIECES, random));
