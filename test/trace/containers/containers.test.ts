import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, brotliDecompressSync, constants, gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { decompress } from 'fzstd';
import { snappyCompress } from 'hysnappy';
import { describe, expect, test } from 'vitest';
import { repack } from '../../../src/platform/repack.js';
import { TraceError } from '../../../src/support/errors.js';
import { Damage } from '../../../src/trace/containers/container.js';
import { openContainer } from '../../../src/trace/containers/open.js';
import { StreamWindow, WINDOW_START } from '../../../src/trace/containers/window.js';
import { memorySource, TraceInput } from '../../../src/trace/input.js';
import { openTrace } from '../../../src/trace/open.js';
import { fixturePath, scratchFolder } from '../../helpers/cli.js';
import { dumpOf, fileReader, recordsOf } from '../apitrace/read.js';
import { blob, bytes, callsWith, chunk, EVERYTHING, float, snappy, uint } from '../apitrace/stream.js';

function decompressor() {
  const path = join(scratchFolder(), 'packed');
  return (file: Uint8Array) => {
    writeFileSync(path, file);
    const input = new TraceInput(path);
    const container = openContainer(input, false);
    try {
      const window = new StreamWindow(container);
      while (window.advance(WINDOW_START, Infinity));
      return { data: Buffer.from(window.bytes.subarray(WINDOW_START, window.end)), cut: container.cut };
    } finally {
      container.close?.();
      input.close();
    }
  };
}

const oneBlock = (...block) => bytes(0x61, 0x74, chunk(block));

/** Runs, repeats and noise, so that every kind of element turns up. */
const compressible = fc
  .array(
    fc.tuple(
      fc.uint8Array({ minLength: 1, maxLength: 300, size: 'max' }),
      fc.integer({ min: 1, max: 300 }),
      fc.nat(2000),
    ),
    { minLength: 1, maxLength: 12 },
  )
  .map((parts) =>
    bytes(parts.map(([noise, period, length]) => [noise, Buffer.alloc(length, noise.subarray(0, period))])),
  );

describe('snappy', () => {
  test('each kind of element', () => {
    const file = oneBlock(
      15,
      [2 << 2, 1, 2, 3],
      [1 | (1 << 2), 2],
      [2 | (2 << 2), 8, 0],
      [3 | (1 << 2), 1, 0, 0, 0],
      [60 << 2, 1, 8, 9],
    );
    expect([...decompressor()(file).data]).toEqual([1, 2, 3, 2, 3, 2, 3, 2, 1, 2, 3, 3, 3, 8, 9]);
  });

  test('a copy from a short distance repeats those bytes', () => {
    const decompress = decompressor();
    for (let distance = 1; distance <= 17; distance++) {
      const pattern = Buffer.from(Array.from({ length: distance }, (_, i) => i + 1));
      const file = oneBlock(distance + 62, [(distance - 1) << 2, pattern], [2 | (60 << 2), distance, 0], [0, 99]);
      expect(decompress(file).data).toEqual(bytes(Buffer.alloc(distance + 61, pattern), 99));
    }
  });

  test.each([
    ['a copy from before the start', [5, 0, 1, 1, 2]],
    ['a copy from distance 0', [5, 0, 1, 1, 0]],
    ['more than its size', [1, 1 << 2, 1, 2]],
    ['less than its size', [3, 1 << 2, 1, 2]],
    ['a literal of 2^32 bytes', [3, 63 << 2, 255, 255, 255, 255, 1]],
    ['an impossible size', [uint(2 ** 31), 0, 1]],
  ])('%s is damage', (_, block) => {
    expect(() => decompressor()(oneBlock(block))).toThrow(Damage);
  });

  test("another library's blocks decompress, and their cut starts give the start of the data", () => {
    const decompress = decompressor();
    const holds = (data, where) => {
      const file = oneBlock(snappyCompress(data));
      expect(decompress(file).data.equals(data)).toBe(true);
      const cut = decompress(file.subarray(0, 3 + (where % (file.length - 3))));
      expect(cut.cut && cut.data.equals(data.subarray(0, cut.data.length))).toBe(true);
    };
    fc.assert(fc.property(compressible, fc.nat(), holds), { seed: 3, numRuns: 100 });
  });
});

describe.each(['snappy', 'zlib', 'brotli', 'zstd'])("a peer's %s file", (name) => {
  const file = readFileSync(fixturePath(`apitrace/${name}.trace`));

  test('holds the stream', () => {
    expect(decompressor()(file)).toEqual({ data: EVERYTHING, cut: false });
  });

  test('gives whole calls and one warning when it is cut', () => {
    const read = fileReader();
    const all = read(file, recordsOf);
    for (let length = file.length - 1; length > file.length * 0.6; length -= 7) {
      read(file.subarray(0, length), (reader) => {
        const returned = recordsOf(reader).filter((record) => !record.incomplete);
        expect(returned).toEqual(all.slice(0, returned.length));
        // A compressed zstd block gives nothing until it is whole.
        if (name !== 'zstd') expect(returned.length).toBeGreaterThan(0);
        expect(reader.warnings).toHaveLength(1);
      });
    }
  });

  test('gives calls or a TraceError when it is mutated', () => {
    const read = fileReader();
    let failures = 0;
    for (const [at, byte] of fc.sample(fc.tuple(fc.nat(file.length - 1), fc.nat(255)), { seed: 4, numRuns: 80 })) {
      try {
        read(Buffer.from(file).fill(byte, at, at + 1), dumpOf);
      } catch (error) {
        expect(error).toBeInstanceOf(TraceError);
        failures++;
      }
    }
    expect(failures).toBeGreaterThan(0);
  });
});

describe.each([
  ['gzip', (data) => gzipSync(data, { level: 1 })],
  ['brotli', (data) => brotliCompressSync(data, { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } })],
])('a %s file that is too large to decompress at once', (_, compress) => {
  const noise = createHash('shake256', { outputLength: 6 << 20 }).digest();
  const file = compress(noise);

  test('holds its data, though zeros follow it', () => {
    const { data, cut } = decompressor()(Buffer.concat([file, Buffer.alloc(100_000)]));
    expect([data.equals(noise), cut]).toEqual([true, false]);
  });

  test('gives its start when it is cut', () => {
    const { data, cut } = decompressor()(file.subarray(0, 3 << 20));
    expect(data.length).toBeGreaterThan(2.9 * 2 ** 20);
    expect([data.equals(noise.subarray(0, data.length)), cut]).toEqual([true, true]);
  });

  test('is read only a little ahead', () => {
    const input = new TraceInput(memorySource('large', file));
    const container = openContainer(input, false);
    new StreamWindow(container).advance(WINDOW_START, 1);
    container.close?.();
    expect(input.position).toBeLessThan(1 << 20);
  });

  test('may be small on disk', () => {
    const zeros = Buffer.alloc(25 << 20);
    expect(decompressor()(compress(zeros)).data.equals(zeros)).toBe(true);
  });
});

test('a gzip file gives the data before its damage, and then the cause', () => {
  const noise = createHash('shake256', { outputLength: 1 << 20 }).digest();
  const file = gzipSync(noise);
  file[file.length - 5] ^= 1;
  const window = new StreamWindow(openContainer(new TraceInput(memorySource('damaged', file)), false));
  window.advance(WINDOW_START, Infinity);
  expect(window.end - WINDOW_START).toBeGreaterThan(0.9 * noise.length);
  expect(() => window.advance(WINDOW_START, Infinity)).toThrow(/gzip data .* is damaged \(incorrect data check\)/);
});

describe('repack', () => {
  const parts = fc.sample(compressible, { seed: 5, numRuns: 200 });
  const stream = callsWith([...parts.map(blob), ...parts.map((_, i) => float(i)), blob(Buffer.alloc(1 << 20))]);

  test.each([
    ['snappy', undefined],
    ['gzip', gunzipSync],
    ['brotli', brotliDecompressSync],
    ['zstd', decompress],
  ] as const)('to %s keeps the stream, and shrinks it', async (container, peer) => {
    const path = join(scratchFolder(), 'out.trace');
    await repack(openTrace(memorySource('in.trace', snappy(stream))), path, { container, level: 1 });
    const file = readFileSync(path);
    expect(file.length).toBeLessThan(stream.length / 2);
    expect(stream.equals(decompressor()(file).data)).toBe(true);
    if (peer) expect(stream.equals(peer(file))).toBe(true);
  });
});

test('a search unpacks only the snappy chunks that hold its word', () => {
  const texts = ['first chunk', 'a Swap is here', 'nothing', 'Swap again', 'last'];
  const file = bytes(0x61, 0x74, ...texts.map((text) => chunk([...snappyCompress(Buffer.from(text))])));
  const container = openContainer(new TraceInput(memorySource('file', Uint8Array.from(file))), false);
  container.keepChunksWith(Buffer.from('Swap'));
  const window = new StreamWindow(container);
  while (window.advance(WINDOW_START, Infinity));
  expect(String(Buffer.from(window.bytes.subarray(WINDOW_START, window.end)))).toBe(texts[1] + texts[3]);
});
