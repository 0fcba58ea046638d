// Holds `pixel`, `diff`, `trim` and the library's `explain` to their budgets of time and memory at large sizes.
// Usage: npx tsx tools/bench-scale.ts [--scale 0.1] [--only PARTS] [--traces DIR] [GAME.trace]. Exits 1 over a budget.
import '../src/platform/node.js';
import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Command, Option } from 'commander';
import { integerParser } from '../src/cli/options.js';
import type { DiffResult } from '../src/diff/result.js';
import { runNow } from '../src/replay/timeline/job.js';
import { Timeline } from '../src/replay/timeline/timeline.js';
import { parseText } from '../test/helpers/text.js';
import * as traces from './generated-traces.js';
import { cli, ensureBuilt, root } from './set-up.mjs';
import { judge, type TimedRun, timedRun } from './timed-run.js';

interface Flags {
  readonly scale: number;
  readonly runs: number;
  readonly only: readonly string[];
  readonly traces?: string;
}

const BUDGETS = { windowMegabytes: 600, trimMegabytes: 300, trimReplays: 2, diffReplays: 3, explainSeconds: 2 };
const FULL_SIZES = { framesAt4k: 120, trimmedCalls: 30e6, callsInFrame: 1.5e6, explainedDraws: 437 };

/** Prints how many seconds the library takes to seek to each call and explain it, with the trace's opening. */
const EXPLAIN_EACH = `
  const [library, path, ...calls] = process.argv.slice(1);
  const { openTrace } = await import(library);
  const start = performance.now();
  const trace = openTrace(path);
  trace.seek(Number(calls[0]));
  const reached = performance.now();
  for (const call of calls) { trace.seek(Number(call)); trace.explain(); }
  console.log(JSON.stringify([reached - start, performance.now() - reached].map((time) => time / 1000)));
  trace.close();`;

/** The calls that draw in the frame that has most of them. */
function busiestFrame(path: string): number[] {
  const timeline = new Timeline(path, { paced: false, checkpointSpacing: Infinity });
  const { index } = timeline;
  timeline.indexer.player.driver.skipping = true;
  runNow(timeline.indexTo());
  timeline.close();
  const frames = Array.from({ length: index.frameCount }, (): number[] => []);
  for (let i = 0; i < index.draws.length; i++)
    frames[index.frameOf(index.draws.at(i))].push(index.numberAt(index.draws.at(i)));
  return frames.reduce((most, draws) => (draws.length > most.length ? draws : most));
}

class Benchmark {
  constructor(
    private readonly folder: string,
    private readonly flags: Flags,
    private readonly game: string | undefined,
  ) {}

  window(): void {
    const [frame, half] = [traces.panelsFrame(), this.scaled(FULL_SIZES.framesAt4k / 2)];
    const start: traces.Passage[] = [[traces.opening(3840, 2160)], [frame, half]];
    const a = this.trace('4k', ...start, [frame, half]);
    const b = this.trace('4k-changed', ...start, [parseText('glShadeModel(GL_FLAT)')], [frame, half]);
    const commands = [
      ['replay', a],
      ['pixel', a, '1900', '1000'],
      ['diff', '--json', a, b],
    ];
    const [replay, ...others] = commands.map((args) => timedRun(cli, ...args));
    checkCause(others[1]);
    for (const [i, { peakMegabytes, seconds }] of others.entries()) {
      const remark = `${seconds.toFixed(2)} s; replay ${replay.seconds.toFixed(2)} s, ${replay.peakMegabytes} MB`;
      judge(`${commands[i + 1][0]} at 4K`, peakMegabytes, BUDGETS.windowMegabytes, 'MB', remark);
    }
  }

  trim(): void {
    const kinds = { meshes: traces.meshFrame(), sprites: [...traces.clear(), ...traces.sprites(), ...traces.swap()] };
    for (const [kind, frame] of Object.entries(kinds)) {
      const frames = this.scaled(FULL_SIZES.trimmedCalls / frame.length);
      const path = this.trace(`long-${kind}`, [traces.opening()], [frame, frames]);
      const label = `trim, ${frames * frame.length} calls of ${kind}`;
      const args = ['trim', '--frames', `${frames - 1}`, '-o', join(this.folder, 'trimmed.trace'), path];
      const { peakMegabytes } = this.againstReplay(label, path, args, BUDGETS.trimReplays);
      judge(label, peakMegabytes, BUDGETS.trimMegabytes, 'MB', '');
    }
  }

  frame(): void {
    for (const [kind, part] of Object.entries({ meshes: traces.nearerMesh(), sprites: traces.sprites() })) {
      const half = this.scaled(FULL_SIZES.callsInFrame / 2 / part.length);
      const write = (name: string, between: string): string =>
        this.trace(
          name,
          [traces.opening()],
          [traces.clear()],
          [part, half],
          [parseText(between)],
          [part, half],
          [traces.swap()],
        );
      const a = write(`frame-${kind}`, 'glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE)');
      const b = write(`frame-${kind}-changed`, 'glColorMask(GL_FALSE, GL_TRUE, GL_TRUE, GL_TRUE)');
      const label = `diff, ${2 * half * part.length} calls of ${kind}`;
      checkCause(this.againstReplay(label, a, ['diff', '--json', a, b], BUDGETS.diffReplays));
    }
  }

  explain(): void {
    const frame = [...traces.clear(), ...traces.sprites(), ...traces.swap()];
    const path = this.game ?? this.trace('game', [traces.opening(640, 480)], [frame, this.scaled(10)]);
    const draws = busiestFrame(path).slice(0, this.scaled(FULL_SIZES.explainedDraws));
    const library = pathToFileURL(join(root, 'dist', 'index.js')).href;
    const { stdout } = timedRun('--input-type=module', '-e', EXPLAIN_EACH, library, path, ...draws.map(String));
    const [reaching, explaining] = JSON.parse(stdout);
    const remark = `and ${reaching.toFixed(2)} s to reach call ${draws[0]}`;
    judge(`seek and explain, ${draws.length} draws`, explaining, BUDGETS.explainSeconds, 's', remark);
  }

  private scaled(size: number): number {
    return Math.ceil(size * this.flags.scale);
  }

  private trace(name: string, ...passages: readonly traces.Passage[]): string {
    const path = join(this.folder, `${name}-${this.flags.scale}.trace`);
    if (!existsSync(path)) traces.generate(path, ...passages);
    return path;
  }

  /** The two commands take turns, so that a busy machine slows both. Gives the command's median run. */
  private againstReplay(label: string, path: string, args: readonly string[], budget: number): TimedRun {
    const turns = Array.from({ length: this.flags.runs }, () => [
      timedRun(cli, 'replay', path),
      timedRun(cli, ...args),
    ]);
    const [replay, own] = [0, 1].map(
      (which) => turns.map((turn) => turn[which]).sort((x, y) => x.seconds - y.seconds)[turns.length >> 1],
    );
    const remark = `${own.seconds.toFixed(2)} s; replay ${replay.seconds.toFixed(2)} s`;
    judge(label, own.seconds / replay.seconds, budget, 'replays', remark);
    return own;
  }
}

/** A diff that found nothing would have skipped most of its work. */
function checkCause({ stdout }: TimedRun): void {
  const { cause }: DiffResult = JSON.parse(stdout);
  if (!cause?.draw.b) throw new Error('diff did not find the draw that differs');
}

const PARTS = ['window', 'trim', 'frame', 'explain'] as const;

new Command('bench-scale')
  .argument('[game]', 'a trace whose busiest frame is explained, in place of a generated one')
  .option('--scale <share>', 'of the full numbers of frames, calls and draws', Number, 1)
  .option('--runs <n>', 'times are the median of this many runs', integerParser(1), 3)
  .addOption(new Option('--only <parts...>', 'what to measure').choices(PARTS).default(PARTS))
  .option('--traces <dir>', 'keep the generated traces there, and use them again')
  .action((game: string | undefined, flags: Flags) => {
    ensureBuilt();
    const folder = flags.traces ?? mkdtempSync(join(tmpdir(), 'glrewind-bench-'));
    mkdirSync(folder, { recursive: true });
    try {
      const benchmark = new Benchmark(folder, flags, game);
      for (const part of PARTS) if (flags.only.includes(part)) benchmark[part]();
    } finally {
      if (!flags.traces) rmSync(folder, { recursive: true });
    }
  })
  .parse();
