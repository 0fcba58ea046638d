// A program in a tmux server of its own, for the debugger's tests and its picture.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';

export const hasTmux = spawnSync('tmux', ['-V']).status === 0;

export class Tmux {
  #socket = `glrewind-${randomUUID().slice(0, 8)}`;

  /** `words` are the program and its arguments. */
  constructor(words, { width = 80, height = 24, cwd = process.cwd(), env = {} } = {}) {
    const settings = Object.entries(env).map(([name, value]) => `${name}=${value}`);
    const options = ['set', '-g', 'status', 'off', ';', 'set', '-g', 'remain-on-exit', 'on', ';'];
    const size = ['-x', String(width), '-y', String(height)];
    this.run(...options, 'new-session', '-d', ...size, '-c', cwd, 'env', '-u', 'NO_COLOR', ...settings, ...words);
  }

  run(...args) {
    return execFileSync('tmux', ['-u', '-L', this.#socket, '-f', '/dev/null', ...args], { encoding: 'utf8' });
  }

  /** A client in control mode: it takes commands as lines, and reports what the program writes as it comes. */
  control() {
    return spawn('tmux', ['-u', '-L', this.#socket, '-C', 'attach'], { stdio: ['pipe', 'pipe', 'ignore'] });
  }

  /** By tmux's names, such as `Enter` or `C-c`; other text is typed. */
  press(...keys) {
    this.run('send-keys', '--', ...keys);
  }

  screen({ styled = false } = {}) {
    return this.run('capture-pane', '-p', ...(styled ? ['-e', '-N'] : []));
  }

  /** One of tmux's formats, such as `alternate_on`. */
  value(name) {
    return this.run('display-message', '-p', `#{${name}}`).trim();
  }

  /** Waits until the screen has a text or matches a pattern, and returns it. */
  async shows(expected, seconds = 40) {
    const deadline = Date.now() + 1000 * seconds;
    for (; ; await sleep(50)) {
      const screen = this.screen();
      if (typeof expected === 'string' ? screen.includes(expected) : expected.test(screen)) return screen;
      if (Date.now() > deadline) throw new Error(`the screen never showed ${expected}:\n${screen}`);
    }
  }

  close() {
    this.run('kill-server');
  }
}
