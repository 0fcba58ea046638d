import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { bisectTrace } from '../../../src/index.js';
import { cli, runCli, scratchFolder } from '../../helpers/cli.js';
import { CLEAR, SWAP, sceneFile, square, WINDOW } from './scenes.js';

const SLOW = 60_000;
const node = (...words: string[]) => [process.execPath, ...words].map((word) => JSON.stringify(word)).join(' ');
const OWN = node(cli, 'replay');
const scene = () => sceneFile(WINDOW, CLEAR, 'glLineWidth(3) // fails', square(9, 9, 30, '1, 0, 0, 1', 'draw'), SWAP);

/** It gives no picture, and runs `failure` on a trace with a glLineWidth. */
function mockDriver(failure: string) {
  const script = join(scratchFolder(), 'mock driver.sh');
  const lines = ['echo a greeting', 'for trace; do :; done', 'grep -q LineW "$trace" || exit 0', 'echo bad width >&2'];
  writeFileSync(script, [...lines, failure].join('\n'));
  return `sh '${script}'`;
}

test(
  'exits 0 where the driver agrees, and leaves no file',
  () => {
    const folder = scratchFolder();
    const { status, stdout } = runCli(['bisect', '--json', '--driver', OWN, scene().path], {
      env: { ...process.env, TMPDIR: folder },
    });
    expect([status, JSON.parse(stdout).drawCall, readdirSync(folder)]).toEqual([0, null, []]);
  },
  SLOW,
);

test(
  'holds two drivers against each other, and writes a page',
  () => {
    const { path, at } = scene();
    const page = join(dirname(path), 'page.html');
    const driver = `${OWN} --with '*: glColorMask(0, 1, 1, 1)'`;
    const { status, stdout } = runCli([
      'bisect',
      '--driver',
      driver,
      '--against',
      OWN,
      '--html',
      page,
      '--interactive',
      path,
    ]);
    expect([status, stdout]).toEqual([1, expect.stringContaining(`frame 0, draw at call ${at('draw')} (glEnd)`)]);
    expect(readFileSync(page, 'utf8')).toMatch(/The driver differs from the other.*After call.*data:image\/png/s);
    expect(readFileSync(page, 'utf8')).toMatch(new RegExp(`Debug this call.*"call":${at('draw')},.*"pixel":`, 's'));
  },
  SLOW,
);

test.skipIf(process.platform === 'win32').each([
  ['crashes', 'kill -SEGV $$', 'was ended by SIGSEGV'],
  ['hangs', 'sleep 60', 'gave nothing for 1 s'],
])(
  'names the call at which a program %s',
  (status, failure, how) => {
    const { path, at } = sceneFile(WINDOW, 'glLineWidth(3) // fails', CLEAR, SWAP);
    const result = bisectTrace(path, { driver: mockDriver(failure), timeout: status === 'hangs' ? 1 : 30 });
    expect(result).toMatchObject({ status, drawCall: at('fails'), failure: { how, stderr: 'bad width' } });
  },
  SLOW,
);

test.each([
  ['no-such-driver-anywhere', /no-such-driver-anywhere: cannot run: no such program/],
  ['glretrace | tee', /no shell/],
  ['', /command is empty/],
  [
    node('-e', 'console.error("no display"); process.exit(1)', '--'),
    /even on a trace with no calls.*exited with 1: no display/,
  ],
  [node('-e', '0', '--'), /gave no picture of call/],
])(
  'refuses the command %j',
  (driver, message) => {
    const { status, stderr } = runCli(['bisect', '--driver', driver, scene().path]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  },
  SLOW,
);

test(
  'gives the driver a file where the calls are too many for a command line',
  () => {
    const { path } = sceneFile(WINDOW.slice(0, 2), Array(1000).fill([CLEAR, SWAP]).flat());
    expect(bisectTrace(path, { driver: OWN })).toMatchObject({ status: 'agrees', frames: 1000 });
  },
  SLOW,
);

test('refuses a trace that draws nothing, a missing one, and a misspelt option', () => {
  expect(() => bisectTrace(sceneFile(WINDOW.slice(0, 2)).path, { driver: OWN })).toThrow(/draws nothing/);
  expect(() => bisectTrace(join(scratchFolder(), 'none.trace'), { driver: OWN })).toThrow(/no such file/);
  expect(() => bisectTrace(scene().path, { driver: OWN, level: 3 })).toThrow(/'level'/);
});
