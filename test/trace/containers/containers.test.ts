import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { decompress } from 'fzstd';
import { snappyCompress } from 'hysnappy';
import { describe, expect, test } from 'vitest';
import { TraceError } from '../../../src/support/errors.js';
import { Damage } from '../../../src/trace/containers/container.js';
import { openContainer } from '../../../src/trace/containers/open.js';
import { StreamWindow, WINDOW_START } from '../../../src/trace/containers/window.js';
import { Input } from '../../../src/trace/input.js';
import { repack } from '../../../src/trace/repack.js';
import { fixturePath, scratchFolder } from '../../helpers/cli.js';
import { dumpOf, fileReader, recordsOf } from '../apitrace/read.js';
import { blob, bytes, callsWith, chunk, EVERYTHING, float, snappy, uint } from '../apitrace/stream.js';

function unpacker() {
  const path = join(scratchFolder(), 'packed');
  return (file: Uint8Array) => {
    writeFileSync(path, file);
    const input = new Input(path);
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
    expect([...unpacker()(file).data]).toEqual([1, 2, 3, 2, 3, 2, 3, 2, 1, 2, 3, 3, 3, 8, 9]);
  });

  test.each([
    ['a copy from before the start', [5, 0, 1, 1, 2]],
    ['a copy from distance 0', [5, 0, 1, 1, 0]],
    ['more than its size', [1, 1 << 2, 1, 2]],
    ['less than its size', [3, 1 << 2, 1, 2]],
    ['a literal of 2^32 bytes', [3, 63 << 2, 255, 255, 255, 255, 1]],
    ['an impossible size', [uint(2 ** 31), 0, 1]],
  ])('%s is damage', (_, block) => {
    expect(() => unpacker()(oneBlock(block))).toThrow(Damage);
  });

  test("another library's blocks unpack, and their cut starts give the start of the data", () => {
    const unpack = unpacker();
    const holds = (data, where) => {
      const file = oneBlock(snappyCompress(data));
      expect(unpack(file).data.equals(data)).toBe(true);
      const cut = unpack(file.subarray(0, 3 + (where % (file.length - 3))));
      expect(cut.cut && cut.data.equals(data.subarray(0, cut.data.length))).toBe(true);
    };
    fc.assert(fc.property(compressible, fc.nat(), holds), { seed: 3, numRuns: 100 });
  });
});

describe.each(['snappy', 'zlib', 'brotli', 'zstd'])("a peer's %s file", (name) => {
  const file = readFileSync(fixturePath(`apitrace/${name}.trace`));

  test('holds the stream', () => {
    expect(unpacker()(file)).toEqual({ data: EVERYTHING, cut: false });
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

describe('repack', () => {
  const parts = fc.sample(compressible, { seed: 5, numRuns: 200 });
  const stream = callsWith([...parts.map(blob), ...parts.map((_, i) => float(i)), blob(Buffer.alloc(1 << 20))]);

  test.each([
    ['snappy', undefined],
    ['gzip', gunzipSync],
    ['brotli', brotliDecompressSync],
    ['zstd', decompress],
  ] as const)('to %s keeps the stream, and shrinks it', (container, peer) => {
    const path = join(scratchFolder(), 'out.trace');
    fileReader()(snappy(stream), (reader) => repack(reader, path, { container, level: 1 }));
    const file = readFileSync(path);
    expect(file.length).toBeLessThan(stream.length / 2);
    expect(stream.equals(unpacker()(file).data)).toBe(true);
    if (peer) expect(stream.equals(peer(file))).toBe(true);
  });
});
