// Times `reduce --pixel` on a trace's last frame, and checks each result with `pixel`.
// Usage: npx tsx tools/bench-reduce.ts TRACE [X,Y…]. It exits 1 past a budget, or if a result has another pixel.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { PixelHistory } from '../src/inspect/pixel/events.js';
import type { Reduction } from '../src/trim/reduce/reduction.js';
import { cli, ensureBuilt } from './set-up.mjs';
import { judge, timedRun } from './timed-run.js';

const MOST_CALLS = 149;
const MOST_SECONDS = 30;
/** As shares of the window's width and height. */
const DEFAULT_PLACES = [
  [0.5, 0.5],
  [0.3, 0.6],
  [0.7, 0.2],
  [0.5, 0.9],
];

const pixelOf = (trace: string, place: string): PixelHistory =>
  JSON.parse(timedRun(cli, 'pixel', trace, ...place.split(','), '--json').stdout);

const describe = ({ color, width, height }: PixelHistory): string => `(${color.join(', ')}) in ${width}x${height}`;

function defaultPlaces(trace: string): string[] {
  const { width, height } = pixelOf(trace, '0,0');
  return DEFAULT_PLACES.map(([x, y]) => `${Math.floor(x * width)},${Math.floor(y * height)}`);
}

function measure(trace: string, place: string, output: string): void {
  const run = timedRun(cli, 'reduce', trace, '--pixel', place, '-o', output, '--json');
  const { calls, draws, tests }: Reduction = JSON.parse(run.stdout);
  const [wanted, found] = [trace, output].map((path) => describe(pixelOf(path, place)));
  judge(`${place}: time`, run.seconds, MOST_SECONDS, 's', `${tests} tests, ${run.peakMegabytes} MB`);
  judge(`${place}: size`, calls, MOST_CALLS, 'calls', `${draws} draws and clears, ${found}`);
  if (found === wanted) return;
  console.log(`${place}: WRONG, the source has ${wanted}`);
  process.exitCode = 1;
}

const [trace, ...places] = process.argv.slice(2);
if (trace === undefined) {
  console.error('usage: npx tsx tools/bench-reduce.ts TRACE [X,Y…]');
  process.exit(2);
}
ensureBuilt();
const folder = mkdtempSync(join(tmpdir(), 'glrewind-bench-'));
try {
  for (const place of places.length > 0 ? places : defaultPlaces(trace))
    measure(trace, place, join(folder, 'out.trace'));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
