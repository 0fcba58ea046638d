import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { deflateRuns } from '../../src/image/deflate.js';
import { encodePng } from '../../src/image/png.js';
import { runCli } from '../helpers/cli.js';
import { clearTo, traceFile } from './helpers.js';

test('zlib inflates what we deflate', () => {
  const run = fc.tuple(fc.constantFrom(0, 0, 128, 255), fc.oneof(fc.nat(600), fc.nat(40_000)));
  const part = fc.oneof(
    fc.uint8Array({ maxLength: 300 }),
    run.map(([byte, length]) => new Uint8Array(length).fill(byte)),
  );
  const property = fc.property(fc.array(part, { maxLength: 12 }), (parts) => {
    const bytes = Buffer.concat(parts);
    return inflateSync(deflateRuns(bytes)).equals(bytes);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('pngjs reads our picture, top row first', () => {
  const { data } = PNG.sync.read(
    Buffer.from(encodePng({ width: 1, height: 2, pixels: Uint32Array.of(0x04030201, 0xff0000fe) }, 4)),
  );
  expect([...data]).toEqual([254, 0, 0, 255, 1, 2, 3, 4]);
});

test('a long run writes the same files, in order, with and without its worker', () => {
  const frames = Array.from({ length: 200 }, (_, index) => `${clearTo(index)} glFlush();`);
  const path = traceFile(`glViewport(0, 0, 640, 480); ${frames.join('\n')}`);
  const [alone, shared] = ['1', '2'].map((threads) => {
    const folder = join(dirname(path), threads);
    const { stdout } = runCli(['dump-images', '--threads', threads, '-o', `${folder}/`, path]);
    const names = readdirSync(folder).sort();
    expect(stdout).toBe(names.map((name) => `Wrote ${folder}/${name}\n`).join(''));
    return names.map((name) => readFileSync(join(folder, name), 'base64'));
  });
  expect(new Set(alone).size).toBe(200);
  expect(shared).toEqual(alone);
});
