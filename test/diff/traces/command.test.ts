import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runCli, scratchFolder } from '../../helpers/cli.js';
import { START, SWAP, textTrace } from './harness.js';

const trace = (red: number, marker = 'x') =>
  textTrace([
    ...START,
    `glStringMarkerGREMEDY(0, "${marker}")`,
    SWAP,
    `glColor3f(${red}, 0, 0)`,
    'glRectf(0, 0, 1, 1)',
    SWAP,
  ]);

it('exits 0 when equal, 1 when different and 2 on trouble', () => {
  expect(runCli(['diff', trace(1), '-'], { input: readFileSync(trace(1)) }).status).toBe(0);
  const different = runCli(['diff', trace(1), trace(0.5)]);
  expect(different.status).toBe(1);
  expect(different.stdout).toContain(
    'frame 1, draw at call 4: GL_CURRENT_COLOR is (1, 0, 0, 1) (call 3) in A and (0.5, 0, 0, 1) (call 3) in B; 256 pixels differ\n',
  );
  const missing = runCli(['diff', trace(1), 'absent.trace']);
  expect(missing).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('absent.trace') });
  expect(runCli(['diff', '--only', 'colours', trace(1), trace(1)]).status).toBe(2);
});

it('prints JSON, and writes the reports', () => {
  const [html, junit] = ['page.html', 'junit.xml'].map((name) => join(scratchFolder(), name));
  const { stdout } = runCli(['diff', '--json', '--html', html, '--junit', junit, trace(1), trace(0.5)]);
  expect(JSON.parse(stdout)).toMatchObject({
    equal: false,
    frames: [{ status: 'equal' }, { status: 'changed' }],
    cause: { frame: 1, drawCall: 4, setBy: { a: 3, b: 3 } },
  });
  for (const path of [html, junit]) expect(readFileSync(path, 'utf8')).toContain('256 pixels differ');
});

it("takes apitrace's options, and --only", () => {
  const ignored = ['-t', 'diff', '--call-nos', '--suppress-common-lines', '-w', '80'];
  expect(runCli(['diff', ...ignored, '--calls=0-2', trace(1), trace(0.5)]).status).toBe(0);
  expect(runCli(['diff', '--ref-calls=3-5', '--src-calls=3-5', trace(1), trace(0.5)]).status).toBe(1);
  expect(runCli(['diff', '--only', 'pictures', trace(1), trace(1, 'y')]).status).toBe(0);
});

it("shows a trace's control characters as text", () => {
  const { status, stdout } = runCli(['diff', trace(1), trace(1, '\\x1b[2J')]);
  expect(status).toBe(1);
  expect(stdout).not.toContain('\x1b');
});

it('ignores state, and shows every cause on the page with its own pixels', () => {
  const scene = (red: number) =>
    textTrace([
      ...START,
      `glColor3f(${red}, 0, 1)`,
      'glRectf(0, 0, 1, 1)',
      'glColor3f(1, 1, 1)',
      `glScalef(${red}, 1, 1)`,
      'glRectf(-1, -1, 0, 0)',
      SWAP,
    ]);
  const [paths, html] = [[scene(1), scene(0.5)], join(scratchFolder(), 'page.html')];
  runCli(['diff', '--html', html, ...paths]);
  expect(readFileSync(html, 'utf8')).toMatch(
    /Cause 1 of 2.*256 pixels within 16x16 at \(16, 16\).*Cause 2 of 2.*128 pixels within 8x16 at \(0, 0\)/s,
  );
  const ignored = ['--ignore-state', 'matrix', '--ignore-state', 'GL_CURRENT_COLOR'];
  expect(runCli(['diff', '--only', 'pictures,state', ...ignored, ...paths]).status).toBe(0);
});
