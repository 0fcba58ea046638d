// Replays generated traces of growing length, to show that time grows in proportion and memory stays level.
// Usage: npx tsx tools/bench-long-trace.ts [MILLIONS_OF_CALLS...] (10 and 100 by default)
import '../src/platform/node.js';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { generate, meshFrame, opening } from './generated-traces.js';
import { cli, ensureBuilt } from './set-up.mjs';
import { timedRun } from './timed-run.js';

const MEGABYTE = 1024 * 1024;

const printRow = (...cells: (string | number)[]): void =>
  console.log(cells.map((cell) => `${cell}`.padStart(11)).join(''));

ensureBuilt();
const folder = mkdtempSync(join(tmpdir(), 'glrewind-bench-'));
try {
  const frame = meshFrame();
  printRow('calls', 'file MB', 'seconds', 'CPU s', 'Mcalls/s', 'peak MB');
  for (const millions of process.argv.length > 2 ? process.argv.slice(2).map(Number) : [10, 100]) {
    const path = join(folder, 'long.trace');
    const frames = Math.ceil((millions * 1e6) / frame.length);
    generate(path, [opening()], [frame, frames]);
    const { seconds, cpuSeconds, peakMegabytes } = timedRun(cli, 'replay', path);
    const calls = frames * frame.length;
    const figures = [statSync(path).size / MEGABYTE, seconds, cpuSeconds, calls / seconds / 1e6];
    printRow(calls, ...figures.map((figure) => figure.toFixed(2)), peakMegabytes);
  }
} finally {
  rmSync(folder, { recursive: true });
}
