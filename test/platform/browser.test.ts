// The parts of the browser's platform that run anywhere. test/view runs the rest in Chromium.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { BLOCK_SIZE } from '../../src/platform/browser/blocks.js';
import { equalBytes, includesBytes } from '../../src/platform/browser/compare-bytes.js';
import { decompress } from '../../src/platform/browser/decompress.js';
import { BlobSpool } from '../../src/platform/browser/spool.js';
import { memorySource, TraceInput } from '../../src/trace/input.js';
import { root } from '../helpers/cli.js';

const patterned = (size: number) =>
  Buffer.alloc(size).map((_, at) => (Math.imul(at >> 3, at >> 9) >>> 7) & 31) as Buffer;

test("bytes compare as by Node's Buffer", () => {
  const bytes = fc
    .tuple(fc.uint8Array({ max: 1, maxLength: 14 }), fc.nat(4))
    .map(([all, start]) => all.subarray(start));
  const agrees = (a: Uint8Array, b: Uint8Array, at: number) => {
    const changed = a.map((byte, place) => byte ^ Number(place === at));
    expect(equalBytes(a, changed)).toBe(at >= a.length);
    expect(equalBytes(a, b)).toBe(Buffer.compare(a, b) === 0);
    expect(includesBytes(a, b)).toBe(Buffer.from(a).includes(Buffer.from(b)));
  };
  fc.assert(fc.property(bytes, bytes, fc.nat(14), agrees), { seed: 1, numRuns: 500 });
});

test('a spool reads back across its blocks, also while it grows', () => {
  const data = patterned(2.5 * BLOCK_SIZE);
  const spool = new BlobSpool();
  for (let size = 0; size < data.length; ) {
    spool.append(data.subarray(size, size + 700_001));
    size = Math.min(data.length, size + 700_001);
    const target = Buffer.alloc(data.length);
    expect(target.subarray(0, spool.read(target, 5)).equals(data.subarray(5, size))).toBe(true);
  }
});

describe.each([
  ['gzip', gzipSync],
  ['brotli', (data: Buffer) => brotliCompressSync(data, { params: { 1: 2 } })],
] as const)('%s', (format, compress) => {
  const data = patterned(BLOCK_SIZE);
  const file = compress(data);

  function unpack(bytes: Uint8Array) {
    vi.stubGlobal(
      'BROTLI_MODULE',
      readFileSync(join(root, 'node_modules/brotli-dec-wasm/pkg/brotli_dec_wasm_bg.wasm'), 'base64'),
    );
    onTestFinished(() => void vi.unstubAllGlobals());
    const pieces = decompress(format, new TraceInput(memorySource('a', bytes)));
    const output: Buffer[] = [];
    for (let step = pieces.next(); ; step = pieces.next()) {
      if (step.done) return { output: Buffer.concat(output), failure: step.value };
      output.push(Buffer.from(step.value));
    }
  }

  test('gives back what zlib packed', () => {
    const { output, failure } = unpack(file);
    expect([output.equals(data), failure]).toEqual([true, undefined]);
  });

  test('gives the start of a file that was cut', () => {
    const { output, failure } = unpack(file.subarray(0, file.length >> 1));
    expect(failure?.cut).toBe(true);
    expect(output.length).toBeGreaterThan(data.length / 4);
    expect(output.equals(data.subarray(0, output.length))).toBe(true);
  });

  test('tells damage from a cut', () => {
    expect(unpack(Buffer.from(file).fill(255, 10, 40)).failure?.cut).toBe(false);
  });
});
