// Times the outline of a trace's last frame: npx tsx tools/bench-outline.ts [--runs N] TRACE
// It needs a build. Exits with 1 if the median from an open timeline is over the limit.
import '../src/platform/node.js';
import { spawnSync } from 'node:child_process';
import { Command } from 'commander';
import { integerParser } from '../src/cli/options.js';
import { addReplayOptions, type ReplayFlags, sessionOptionsOf } from '../src/cli/replay-options.js';
import { openTimeline } from '../src/inspect/open-timeline.js';
import { frameOutline } from '../src/inspect/outline/outline.js';
import { runNow } from '../src/replay/timeline/job.js';
import { cli } from './set-up.mjs';

/** In milliseconds. */
const LIMIT = 1000;

function time(name: string, runs: number, work: () => void): number {
  const times = Array.from({ length: runs }, () => {
    const start = performance.now();
    work();
    return Math.round(performance.now() - start);
  });
  const median = times.toSorted((a, b) => a - b)[runs >> 1];
  console.log(`${name}: median ${median} ms (${times.join(', ')})`);
  return median;
}

function runCommand(...words: readonly string[]): void {
  const { status, stderr } = spawnSync(process.execPath, [cli, ...words], { stdio: ['ignore', 'ignore', 'pipe'] });
  if (status !== 0) throw new Error(String(stderr));
}

function bench(trace: string, flags: ReplayFlags & { readonly runs: number }): void {
  const timeline = openTimeline(trace, sessionOptionsOf(flags));
  runNow(timeline.indexTo());
  const frame = timeline.index.frameEnds.length - 1;
  const median = time(`frame ${frame}, from an open timeline`, flags.runs, () => runNow(frameOutline(timeline, frame)));
  timeline.close();
  time(`the command with --frame ${frame}`, flags.runs, () => runCommand('outline', trace, '--frame', String(frame)));
  time('the command, which finds the last frame', flags.runs, () => runCommand('outline', trace));
  if (median > LIMIT) process.exitCode = 1;
}

const command = new Command().argument('<trace>').option('--runs <n>', 'of each measurement', integerParser(1), 5);
addReplayOptions(command).action(bench).parse();
