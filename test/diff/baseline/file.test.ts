import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import protobuf from 'protobufjs';
import { describe, expect, test } from 'vitest';
import { DamagedBaseline, decodeBaseline, encodeBaseline } from '../../../src/diff/baseline/file.js';
import { chosenFrames } from '../../../src/diff/baseline/picture-choice.js';
import { type BaselineTask, runTask } from '../../../src/diff/baseline/task.js';
import { decodeImage } from '../../../src/image/image-files.js';
import { fixturePath, root, runCli, samplePath, scratchFolder } from '../../helpers/cli.js';
import { BLUE, GREEN, RED, rgbAt } from '../../replay/helpers.js';
import { frames, recorded } from './harness.js';

const fixture = {
  trace: fixturePath('baselines/version-1.txt'),
  baseline: fixturePath('baselines/version-1.baseline'),
};
const file = readFileSync(fixture.baseline);
const schema = protobuf.loadSync(join(root, 'proto', 'baseline.proto')).lookupType('glrewind.baseline.Baseline');

/** Puts the checksum after the fields. */
function sealed(fields: Uint8Array) {
  const head = Buffer.concat([fields, Uint8Array.of((15 << 3) | 2, 16)]);
  return Buffer.concat([head, createHash('sha256').update(head).digest().subarray(0, 16)]);
}

function bytesOf(trace: string, session: BaselineTask['session'] = {}) {
  const baseline = join(scratchFolder(), 'any.baseline');
  expect(runTask({ trace, baseline, mode: 'record', session }).result.status).toBe('recorded');
  return readFileSync(baseline);
}

describe('a file of version 1', () => {
  test('holds what its trace does', () => {
    const {
      frames: [first, second],
      pictures,
    } = decodeBaseline(file);
    expect(first.state).toEqual(
      expect.arrayContaining([
        { name: 'GL_DIFFUSE[GL_LIGHT1]', value: [0.25, 0.5, 0.75, 1] },
        { name: 'GL_LIGHT1', value: [1] },
        { name: 'GL_TEXTURE_IMAGE', value: expect.stringMatching(/^[0-9a-f]{16}$/) },
      ]),
    );
    expect(second.state).toContainEqual({ name: 'GL_MODELVIEW_MATRIX', value: null });
    expect(second.errors).toMatchObject([
      { function: 'glDepthFunc', code: 0x500, count: 1 },
      { function: 'glLineWidth', code: 0x501, count: 2 },
    ]);
    const picture = decodeImage(pictures.get(1) as Uint8Array, '');
    expect([rgbAt(picture, 3, 1), rgbAt(picture, 4, 1), rgbAt(picture, 3, 2)]).toEqual([BLUE, RED, RED]);
  });

  test('still verifies, so no digest has changed its definition', () => {
    expect(runTask({ ...fixture, mode: 'verify', session: {} }).result).toMatchObject({
      status: 'match',
      difference: null,
    });
  });

  test('is written back byte for byte', () => {
    expect(Buffer.from(encodeBaseline(decodeBaseline(file)))).toEqual(file);
  });

  test('may have fields that this release does not know', () => {
    const later = sealed(Buffer.concat([file.subarray(0, -18), Uint8Array.of(10 << 3, 7)]));
    expect(decodeBaseline(later)).toEqual(decodeBaseline(file));
  });
});

describe('the bytes', () => {
  test('are the same with either rasterizer and any number of threads', () => {
    const simd = bytesOf(samplePath('bugs'));
    expect(bytesOf(samplePath('bugs'), { rasterizer: 'scalar' }).equals(simd)).toBe(true);
    const dir = scratchFolder();
    runCli(['baseline', 'record', '--threads', '3', '--dir', dir, samplePath('bugs')]);
    expect(readFileSync(join(dir, 'bugs.baseline')).equals(simd)).toBe(true);
  });

  test.each([
    ['convert', 'other.txt'],
    ['convert', 'other.pb'],
    ['repack', 'other.trace', '--zstd'],
  ])('are the same after %s to %s', (command, name, ...flags) => {
    const copy = join(scratchFolder(), name);
    expect(runCli([command, ...flags, samplePath('texenv'), copy]).status).toBe(0);
    expect(bytesOf(copy).equals(bytesOf(samplePath('texenv')))).toBe(true);
  });

  test('do not depend on addresses, handles or answers', () => {
    const text = readFileSync(fixture.trace, 'utf8');
    const other = text.replaceAll('0x55d0c', '0x7f11a').replaceAll('2097154', '77').replace('&16384', '&2048');
    expect(recorded(other).bytes()).toEqual(recorded(text).bytes());
  });

  test('stay few for state that does not change and errors that repeat', () => {
    const long = frames(Array(500).fill(RED), { 0: 'glLineWidth(-1);'.repeat(5000) });
    expect(recorded(long).bytes().length).toBeLessThan(500 * 40);
  });
});

describe('damage', () => {
  test('is found at any byte and any length', () => {
    for (let at = 0; at < file.length; at++) {
      expect(() => decodeBaseline(file.subarray(0, at))).toThrow(DamagedBaseline);
      expect(() => decodeBaseline(Buffer.from(file.with(at, file[at] ^ 4)))).toThrow(DamagedBaseline);
    }
  });

  test.each([
    ['is empty', Buffer.alloc(0)],
    ['not a baseline', Buffer.from('hello')],
    ['Git LFS', Buffer.from('version https://git-lfs.github.com/spec/v1\n')],
    ['version 4', sealed(schema.encode({ format: 'glrewind.baseline', version: 4 }).finish())],
    ['lacks a frame', sealed(schema.encode({ format: 'glrewind.baseline', version: 1 }).finish())],
  ])('is named: %s', (cause, bytes) => {
    const test = recorded(frames([RED]));
    writeFileSync(test.baseline, bytes);
    expect(test.run('verify')).toMatchObject({ status: 'damaged', message: expect.stringContaining(cause) });
  });
});

describe('pictures', () => {
  test.each([
    ['last', [9]],
    ['first,middle', [0, 5]],
    ['none', []],
    ['all/4', [0, 4, 8]],
    ['7-99,2', [2, 7, 8, 9]],
    ['1-6/2', [1, 3, 5]],
  ])('%s', (choice, expected) => expect([...chosenFrames(choice, 10)]).toEqual(expected));

  test('are of the right frames where glFlush ends them', () => {
    const { pictures } = recorded(frames([RED, GREEN, BLUE]).replaceAll('glXSwapBuffers(0x1, 2)', 'glFlush()')).read();
    expect([...pictures].map(([frame, png]) => [frame, rgbAt(decodeImage(png, ''))])).toEqual([[2, BLUE]]);
  });
});
