import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { describe, expect, test } from 'vitest';
import { type BaselineLocation, findSuite } from '../../../src/diff/baseline/suite.js';
import { runCli } from '../../helpers/cli.js';
import { BLUE, GREEN, RED, WHITE } from '../../replay/helpers.js';
import { folderOf, frames } from './harness.js';

function baselinesOf(
  files: readonly string[],
  paths: readonly string[],
  { dir, root }: BaselineLocation = { dir: 'D' },
) {
  const folder = folderOf(
    Object.fromEntries(files.map((name) => [name, name.includes('notes') ? 'Use glClear(x).' : frames([RED])])),
  );
  const layout = { dir: dir && join(folder, dir), root: root && join(folder, root) };
  const suite = findSuite(
    paths.map((path) => join(folder, path)),
    layout,
  );
  return suite.map(({ baseline }) => relative(folder, baseline).replaceAll(sep, '/').replace('.baseline', ''));
}

describe('names', () => {
  const twins = ['s/a/x.trace', 's/b/x.trace'];

  test.each([
    ['follow the folders', twins, ['s'], ['D/a/x', 'D/b/x']],
    ['gain folders where files clash', twins, twins, ['D/a/x', 'D/b/x']],
    ['gain folders where folders clash', twins, ['s/b', 's/a'], ['D/a/x', 'D/b/x']],
    ['clash in any case', ['a/X.trace', 'b/x.trace'], ['a', 'b'], ['D/a/X', 'D/b/x']],
    [
      'keep extensions where one folder needs them',
      ['s/x.pb', 's/x.txt', 's/y.trace.gz'],
      ['s'],
      ['D/x.pb', 'D/x.txt', 'D/y'],
    ],
    ['are found from a file alone', [...twins, 'D/a/x.baseline', 'D/x.baseline'], [twins[0]], ['D/a/x']],
    ['are found from a folder', [twins[0], 'D/x.baseline'], ['s'], ['D/x']],
    ["are not another trace's", ['s/x.trace', twins[0], 'D/x.baseline'], ['s'], ['D/a/x', 'D/x']],
    ['stay with a text trace that is invalid', ['s/notes.txt', 'D/notes.baseline'], ['s'], ['D/notes']],
    ['come once', twins, ['s', twins[0], 's'], ['D/a/x', 'D/b/x']],
    ['are not for notes or hidden files', ['s/notes.txt', 's/.git/x.pb', 's/x.c', 's/y.txt'], ['s'], ['D/y']],
  ])('%s', (_, files, paths, expected) => expect(baselinesOf(files, paths)).toEqual(expected));

  test('lie beside the traces without a folder', () => {
    expect(baselinesOf(twins, ['s'], {})).toEqual(['s/a/x', 's/b/x']);
  });

  test('are fixed by a root', () => {
    expect(baselinesOf([...twins, 'D/x.baseline'], [twins[1]], { dir: 'D', root: 's' })).toEqual(['D/b/x']);
    expect(() => baselinesOf(twins, ['s'], { dir: 'D', root: 's/a' })).toThrow('not under the root');
  });
});

describe('the command', () => {
  function suite() {
    const colors = { 's/a/x.txt': RED, 's/b/x.txt': GREEN, 's/y.txt': BLUE, 's/z.txt': WHITE };
    const cwd = folderOf(Object.fromEntries(Object.entries(colors).map(([name, color]) => [name, frames([color])])));
    const run = (...args: string[]) => runCli(['baseline', ...args], { cwd });
    const statuses = (...args: string[]) => {
      const { status, stdout } = run('verify', '--json', ...args);
      return [status, ...JSON.parse(stdout).results.map((each: { status: string }) => each.status)];
    };
    return { cwd, run, statuses, write: (name: string, text: string) => writeFileSync(join(cwd, name), text) };
  }

  test('records, verifies, fails and updates', () => {
    const { cwd, run, statuses, write } = suite();
    expect(statuses('--dir', 'D', 's/y.txt')).toEqual([1, 'missing']);
    expect(run('record', '--dir', 'D', '--rasterizer', 'scalar', 's').status).toBe(0);
    expect(readdirSync(join(cwd, 'D')).sort()).toEqual(['a', 'b', 'y.baseline', 'z.baseline']);
    write('s/b/x.txt', frames([RED]));
    const failed = run('verify', '--dir', 'D', 's');
    expect(failed.status).toBe(1);
    expect(failed.stdout).toMatch(
      /FAILED +s.b.x.txt: regression: the pictures changed, first in frame 0.*1 with changed pictures, 3 unchanged/s,
    );
    expect(statuses('--dir', 'D', '--update', 's/b/x.txt')).toEqual([0, 'updated']);
    expect(statuses('--dir', 'D', 's')).toEqual([0, 'match', 'match', 'match', 'match']);
  });

  test('lets one broken trace fail alone, with any number of jobs, and reports it', () => {
    const { cwd, run, statuses, write } = suite();
    run('record', 's');
    write('s/b/x.txt', 'glClear(GL_NONSENSE)');
    write('s/z.txt', frames([RED]));
    for (const jobs of ['1', '3'])
      expect(statuses('--jobs', jobs, '--junit', 'out/r.xml', 's')).toEqual([
        2,
        'match',
        'broken',
        'match',
        'trace-changed',
      ]);
    expect(readFileSync(join(cwd, 'out', 'r.xml'), 'utf8')).toContain('tests="4" failures="1" errors="1"');
  });

  test('splits a suite into shards that have each trace once, under the same names', () => {
    const { run } = suite();
    const shard = (index: number) =>
      JSON.parse(
        run('record', '--json', '--dir', 'D', '--shard', `${index}/3`, 's/a', 's/b', 's/y.txt', 's/z.txt').stdout,
      ).results;
    const names = [1, 2, 3].map((index) =>
      shard(index).map(({ baseline }: { baseline: string }) => baseline.replaceAll(sep, '/')),
    );
    expect(names).toEqual([['D/a/x.baseline', 'D/z.baseline'], ['D/b/x.baseline'], ['D/y.baseline']]);
    expect(run('verify', '--shard', '9/9', 's').status).toBe(0);
    expect(run('verify', '--shard', '0/3', 's').status).toBe(2);
  });

  test('names a baseline whose trace is gone', () => {
    const { cwd, run, statuses } = suite();
    run('record', '--dir', 'D', 's');
    rmSync(join(cwd, 's', 'z.txt'));
    expect(statuses('--dir', 'D', '--root', 's', 's')).toEqual([1, 'match', 'match', 'match', 'orphaned']);
    expect(run('verify', '--dir', 'D', 's').stderr).toMatch(/may be stale: D.z.baseline/);
  });

  test('warns when it records over the baseline of an unrelated trace', () => {
    const { run } = suite();
    expect(run('record', '--dir', 'D', 's/a/x.txt').stderr).toBe('');
    expect(run('record', '--dir', 'D', 's/b/x.txt').stderr).toContain('--root');
  });

  test('never passes with nothing to verify', () => {
    const cwd = folderOf({ 'empty/README.md': '' });
    for (const path of ['empty', 'absent.trace', '-'])
      expect(runCli(['baseline', 'verify', path], { cwd }).status).toBe(2);
  });
});
