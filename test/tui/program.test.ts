import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { hasTmux, Tmux } from '../../tools/tmux.mjs';
import { SHOOTER } from '../debugger/helpers.js';
import { cli, runCli, samplePath, scratchFolder } from '../helpers/cli.js';
import { traceFile } from '../replay/helpers.js';

if (!hasTmux) console.warn('tmux is not installed, so the debugger is not tested in a terminal.');

const BUGS = samplePath('bugs');
/** Notes the debugger's process id and the terminal's modes around its run. */
const SCRIPT = `stty -g > before; sh -c 'echo $$ > pid; exec "$@"' sh "$@"; s=$?; stty -g > after; echo "exit $s"; read x`;

function start(args: string[], { folder = scratchFolder(), env = {}, node = [], ...size } = {}) {
  const words = ['sh', '-c', SCRIPT, 'sh', process.execPath, ...node, cli, 'debug', ...args];
  const tmux = new Tmux(words, { ...size, cwd: folder, env: { GLREWIND_STATE_DIR: folder, CI: 'true', ...env } });
  onTestFinished(() => tmux.close());
  const read = (name: string) => readFileSync(join(folder, name), 'utf8');
  const endsWith = async (status: number) => {
    const screen = await tmux.shows(`exit ${status}`);
    expect(['alternate_on', 'cursor_flag', 'mouse_any_flag', 'wrap_flag'].map((name) => tmux.value(name))).toEqual([
      '0',
      '1',
      '0',
      '1',
    ]);
    expect(read('after')).toBe(read('before'));
    return screen;
  };
  return { tmux, folder, endsWith, pid: () => Number(read('pid')) };
}

test('without a terminal it names the commands to use', () => {
  expect(runCli(['debug', BUGS])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/needs a terminal.*pixel, explain/),
  });
});

describe.skipIf(!hasTmux)('in tmux', () => {
  test('it steps, follows a resize, quits cleanly, and comes back to the same call', async () => {
    const { tmux, folder, endsWith } = start([BUGS]);
    await tmux.shows(/► +\d+ +glXSwapBuffers/);
    expect(tmux.screen({ styled: true })).toContain('48;2;');
    tmux.press('g', 'w', 'd');
    await tmux.shows('culled as back-facing');
    tmux.run('resize-window', '-x', '200', '-y', '60');
    await tmux.shows(/GL_MODELVIEW_MATRIX[\s\S]*48 times/);
    tmux.run('resize-window', '-x', '80', '-y', '24');
    tmux.press('Up');
    const [call] = /call \d+\//.exec(await tmux.shows(/► +\d+ +glDisable\(GL_LIGHTING\)[\s\S]*q quit\s*$/));
    tmux.press('q');
    expect(await endsWith(0)).not.toContain('Calls');
    const again = start([BUGS], { folder });
    await again.tmux.shows(new RegExp(`${call}[\\s\\S]*where you left off`));
    again.tmux.press('q');
    await again.endsWith(0);
  });

  test.each([
    ['SIGTERM', 143],
    ['SIGINT', 130],
    ['SIGHUP', 129],
  ])('%s restores the terminal', async (signal, status) => {
    const { tmux, endsWith, pid } = start([BUGS]);
    await tmux.shows('q quit');
    process.kill(pid(), signal);
    await endsWith(status);
  });

  test('a terminal that goes away ends it as a hang-up, and not as an abort', async () => {
    const folder = scratchFolder();
    const words = ['sh', '-c', `trap '' HUP; "$@"; echo $? > status`, 'sh', process.execPath, cli, 'debug', BUGS];
    const tmux = new Tmux(words, { cwd: folder, env: { GLREWIND_STATE_DIR: folder } });
    onTestFinished(() => tmux.close());
    await tmux.shows('q quit');
    tmux.run('respawn-pane', '-k', 'sleep 60');
    await expect.poll(() => readFileSync(join(folder, 'status'), 'utf8'), { timeout: 30_000 }).toBe('129\n');
  });

  test('a crash restores the terminal, and its message stays', async () => {
    const fault = join(scratchFolder(), 'fault.mjs');
    writeFileSync(fault, "process.on('SIGUSR2', () => { throw new Error('planted fault'); });");
    const { tmux, endsWith, pid } = start([BUGS], { node: ['--import', pathToFileURL(fault).href] });
    await tmux.shows('q quit');
    process.kill(pid(), 'SIGUSR2');
    expect(await endsWith(2)).toContain('planted fault');
  });

  test('NO_COLOR holds, and Ctrl-C quits from a prompt', async () => {
    const { tmux, endsWith } = start([BUGS], { env: { NO_COLOR: '1' } });
    await tmux.shows(/► +\d+ +glXSwapBuffers/);
    expect(tmux.screen({ styled: true })).not.toMatch(/\[(3[0-8]|4[0-8]|9\d)[;m]/);
    tmux.press('/', 'C-c');
    await endsWith(0);
  });

  test('a file that is no trace gets one line', async () => {
    expect(await start([cli]).endsWith(2)).toMatch(/^error: /);
  });

  test("the outline finds a weapon's draws, and skipping them changes its pixel", async () => {
    const { tmux, endsWith } = start([traceFile(SHOOTER)]);
    await tmux.shows('It ends frame 0');
    tmux.press(':40,10', 'Enter');
    await tmux.shows(/40,10 ██ 255 255 0 255/);
    tmux.press('O', 'g', 'j');
    await tmux.shows(/►▸ perspective foreground/);
    tmux.press('i');
    await tmux.shows(/2 draws are skipped/);
    await tmux.shows(/40,10 ██ 0 51 0 255/);
    tmux.press('T');
    await tmux.shows(/40,10 ██ 255 255 0 255/);
    tmux.press('q');
    expect(await endsWith(0)).toContain('--skip 17,18');
  });

  test('two traces open at the cause', async () => {
    const { tmux } = start([BUGS, samplePath('bugs-fixed')], { width: 140, height: 40 });
    await tmux.shows(/GL_TEXTURE_MIN_FILTER\[texture 1\] +GL_NEAREST_MIPMAP_LINEAR +B: GL_LINEAR/);
    tmux.press('x');
    await tmux.shows('calls in a row differ');
  });
});
