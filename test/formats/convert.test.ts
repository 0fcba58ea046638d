import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { convertTrace } from '../../src/trace/convert/convert.js';
import { createWriter } from '../../src/trace/convert/writers.js';
import { fixturePath, runCli, samplePath, scratchFolder } from '../helpers/cli.js';
import { anyCalls, essenceOfCall, readAll } from './records.js';

const EVERY_KIND = fixturePath('formats/version-1.txt');

function convertThrough(input: string, ...formats: string[]) {
  const folder = scratchFolder();
  return formats.reduce((from, format, step) => {
    const to = join(folder, `${step}.${format}`);
    expect(convertTrace(from, to).warnings).toEqual([]);
    return to;
  }, input);
}

describe('nothing is lost', () => {
  test.each(['txt', 'pb', 'trace'])('of any call in .%s', (format) => {
    const path = join(scratchFolder(), `calls.${format}`);
    const property = fc.property(anyCalls, (records) => {
      const writer = createWriter(path);
      for (const record of records) writer.write(record);
      writer.close();
      expect(readAll(path).records.map(essenceOfCall)).toEqual(records.map(essenceOfCall));
    });
    fc.assert(property, { seed: 6, numRuns: 150 });
  });

  test('of a recording, through every format', () => {
    const [before, after] = [samplePath('scene'), convertThrough(samplePath('scene'), 'txt', 'pb', 'trace')].map(
      (path) => readAll(path),
    );
    expect(after.header).toEqual(before.header);
    expect(after.records.map(essenceOfCall)).toEqual(before.records.map(essenceOfCall));
  });

  test('of the first version of text and of protobuf', () => {
    const text = readFileSync(EVERY_KIND, 'utf8');
    expect(readFileSync(convertThrough(EVERY_KIND, 'trace', 'pb', 'txt'), 'utf8')).toBe(text);
    expect(readFileSync(convertThrough(fixturePath('formats/version-1.pb'), 'txt'), 'utf8')).toBe(text);
  });

  test('of the numbers of calls that return late', () => {
    const path = join(scratchFolder(), 'threads.txt');
    const delays = fc.array(fc.oneof({ arbitrary: fc.nat(2), weight: 9 }, fc.nat(200)), {
      minLength: 1,
      maxLength: 300,
      size: 'max',
    });
    const property = fc.property(delays, (late) => {
      const order = [...late.keys()].sort((a, b) => a + late[a] - b - late[b]);
      writeFileSync(path, order.map((no) => `${no} glCallList(${no})\n`).join(''));
      const { records } = readAll(convertThrough(path, 'trace'));
      expect(records.map(({ no, args }) => [no, args[0]])).toEqual(order.map((no) => [no, { kind: 'int', value: no }]));
    });
    fc.assert(property, { seed: 6, numRuns: 40 });
  });
});

describe('the command', () => {
  test('writes JSON Lines from a pipe to a pipe', () => {
    const { status, stdout } = runCli(['convert', '--to', 'jsonl', '-', '-'], { input: readFileSync(EVERY_KIND) });
    const calls = stdout
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(status).toBe(0);
    expect(calls.map(({ call }) => call)).toEqual([0, 2, 1, 3, 5, 6, 4]);
    expect(calls[0].args.ppfd).toEqual([{ dwFlags: ['PFD_DOUBLEBUFFER', '0x100000'], '#1': true }]);
    expect(calls[1]).toEqual({
      call: 2,
      thread: 31,
      function: 'glVertex4f',
      args: { x: 0.1, y: 0, z: 'NaN', w: '-Infinity' },
    });
    expect(calls[3]).toMatchObject({ fake: true, args: { type: 'GL_BYTE', pointer: { size: 2, base64: 'AP8=' } } });
    expect(calls[4].args).toEqual({ a: 'D3D_OK', b: 'h€', c: 'one', d: [], e: '18446744073709551615', f: null });
  });

  test('says when a gap in the numbers is closed', () => {
    const { status, stderr } = runCli(['convert', '-', 'a.trace'], {
      cwd: scratchFolder(),
      input: '3 glEnd()\n9 glEnd()\n',
    });
    expect([status, stderr]).toEqual([0, expect.stringContaining('renumbered')]);
  });

  test('refuses its input as its output, and a name that tells no format', () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'a.txt'), 'glEnd()\n');
    expect(runCli(['convert', 'a.txt', './a.txt'], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('input'),
    });
    expect(runCli(['convert', 'a.txt', 'a.xml'], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--to'),
    });
    expect([readdirSync(cwd), readFileSync(join(cwd, 'a.txt'), 'utf8')]).toEqual([['a.txt'], 'glEnd()\n']);
  });

  test('keeps the calls before damage, unless an older file would go', () => {
    const cwd = scratchFolder();
    const run = (input: string) => runCli(['convert', '-', 'a.pb'], { cwd, input });
    expect([run('glEnd(,)\n').status, existsSync(join(cwd, 'a.pb'))]).toEqual([2, false]);
    expect(run('glEnd()\nglEnd()\nglEnd(,)\n')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/:3:7: .*a\.pb holds/),
    });
    expect(run('glEnd()\nglEnd(,)\n').status).toBe(2);
    expect(readAll(join(cwd, 'a.pb')).records).toHaveLength(2);
  });
});
