// Times the built debugger in a real terminal of 200 by 50, in the trace's last frame: from a key to the last byte of the
// screen that shows its result, and of the last one, in which the other panes have caught up. Exits with 1 if a 95th percentile is over its limit.
// Usage: node tools/bench-debugger.mjs [--rounds N] [--graphics KIND] TRACE
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { cli } from './set-up.mjs';
import { Tmux } from './tmux.mjs';

/** The debugger ends each screen with this sequence, which tmux reports in octal. */
const SCREEN_END = '\\033[?2026l';
const KEY_LIMIT = 50;
const EDIT_LIMIT = 300;
const PATIENCE = 2000;
/** The Picture pane says this once it has the finished frame. */
const FINISHED = 'whole frame';

/** A cursor move into the panes. A screen in the middle of a seek changes only the first and the last rows. */
const IN_PANES = /\\033\[([2-9]|[1-3]\d|4[0-6]);/;

/** A round presses each of `keys`. `limit` is in milliseconds, for the result. */
const MEASURES = [
  { name: 'step', keys: ['k', 'k', 'j'], limit: KEY_LIMIT },
  { name: 'page', keys: ['PageUp', 'PageUp', 'PageDown'], limit: KEY_LIMIT },
  { name: 'draw', keys: ['D', 'D', 'd'], limit: KEY_LIMIT },
  { name: 'pane', keys: ['3', '4', '1'], limit: KEY_LIMIT },
  { name: 'scroll State', before: ['3'], keys: ['PageDown', 'PageUp'], limit: KEY_LIMIT },
  { name: 'pixel cursor', before: ['2'], keys: ['h', 'k'], limit: KEY_LIMIT },
  { name: 'outline', before: ['4', 'O'], keys: ['k', 'k', 'j'], limit: KEY_LIMIT },
  // Each round skips one more pass from the first on, so no earlier result answers it, and the whole frame is drawn again.
  { name: 'edit', between: ['j'], before: ['g'], keys: ['i'], quiet: 250, result: FINISHED, limit: EDIT_LIMIT },
  { name: 'flip', keys: ['T'], quiet: 250, result: FINISHED, limit: EDIT_LIMIT },
];

class Keyboard {
  /** The screens since the last key, each with the time of its end. */
  #screens = [];

  constructor(tmux) {
    let text = '';
    this.client = tmux.control();
    createInterface({ input: this.client.stdout }).on('line', (line) => {
      const screens = (text + (/^%output \S+ (.*)/.exec(line)?.[1] ?? '')).split(SCREEN_END);
      text = screens.pop();
      this.#screens.push(...screens.map((each) => ({ text: each, time: performance.now() })));
    });
  }

  /** The result is the first screen that changes a pane and has `result`. It then waits until none has come for `quiet` milliseconds. */
  async press(key, quiet, result = '') {
    this.#screens = [];
    const start = performance.now();
    this.client.stdin.write(`send-keys '${key}'\n`);
    const answer = () => this.#screens.find(({ text }) => text.includes(result) && IN_PANES.test(text));
    while (!answer() || performance.now() - this.#screens.at(-1).time < quiet) {
      if (!answer() && performance.now() - start > PATIENCE) return null;
      await sleep(10);
    }
    return { result: answer().time - start, complete: this.#screens.at(-1).time - start };
  }
}

const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
const printRow = (name, ...cells) => console.log(name.padEnd(14) + cells.map((cell) => cell.padStart(10)).join(''));

async function measure(keyboard, { name, before = [], between = [], keys, result, limit, quiet = 120 }, rounds) {
  for (const key of before) await keyboard.press(key, 300);
  const samples = [];
  for (let round = 0; round < rounds; round++) {
    for (const key of keys) samples.push(await keyboard.press(key, quiet, result));
    for (const key of between) await keyboard.press(key, quiet);
  }
  const answered = samples.filter(Boolean);
  const figure = (kind, share) =>
    percentile(
      answered.map((sample) => sample[kind]),
      share,
    );
  const isOver = !(figure('result', 0.95) <= limit);
  if (isOver) process.exitCode = 1;
  const figures = ['result', 'complete'].flatMap((each) =>
    [0.5, 0.95].map((share) => figure(each, share)?.toFixed(1) ?? '-'),
  );
  printRow(name, ...figures, String(limit), isOver ? 'OVER' : '');
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '10' }, graphics: { type: 'string', default: 'blocks' } },
});
if (positionals.length !== 1)
  throw new Error('Usage: node tools/bench-debugger.mjs [--rounds N] [--graphics KIND] TRACE');
const words = [process.execPath, cli, 'debug', '--no-session', '--graphics', values.graphics, positionals[0]];
const tmux = new Tmux(words, { width: 200, height: 50 });
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
process.on('exit', () => tmux.close());
const [, lastFrame] = /frame \d+\/(\d+) /.exec(await tmux.shows(/frame \d+\/\d+ /, 600));
tmux.press(`:f${lastFrame}`, 'Enter');
await tmux.shows(`It ends frame ${lastFrame}`);
const keyboard = new Keyboard(tmux);
await tmux.shows(/\d draws?[ ,]/);
await keyboard.press('D', 300);
printRow('milliseconds', 'result', '95th', 'complete', '95th', 'limit');
for (const each of MEASURES) await measure(keyboard, each, Number(values.rounds));
process.exit();
