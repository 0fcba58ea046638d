// Times `diff` against one `replay`, for changes that `apitrace sed` makes early, midway and late in a trace.
// Usage: npx tsx tools/bench-diff.ts TRACE [RUNS]. It needs apitrace, and exits 1 past three times the replay.
import '../src/platform/node.js';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { DiffResult } from '../src/diff/result.js';
import { GL } from '../src/gl/constants.js';
import { openTrace } from '../src/trace/open.js';
import { traitsOf } from '../src/trace/traits.js';
import { cli, ensureBuilt } from './set-up.mjs';

const MOST_REPLAYS = 3;
const EDIT = 's/GL_TRIANGLES/GL_LINES/';

interface Change {
  readonly label: string;
  /** For `apitrace sed`. */
  readonly options: readonly string[];
  /** Where just one call changes. */
  readonly call?: number;
}

/** The last draw of triangles in each frame that has one, which nothing is likely to cover. */
function lastDraws(path: string): number[] {
  const reader = openTrace(path);
  const draws: number[] = [];
  let last = -1;
  for (let call = reader.next(); call !== null; call = reader.next()) {
    if (/^gl(Begin$|Draw(Arrays|Elements))/.test(call.signature.name) && call.numbers[0] === GL.TRIANGLES)
      last = call.no;
    if (traitsOf(call.signature).endsFrame && last > (draws.at(-1) ?? -1)) draws.push(last);
  }
  reader.close();
  return draws;
}

function changesOf(path: string): Change[] {
  const draws = lastDraws(path);
  if (draws.length === 0) throw new Error(`${path} draws no GL_TRIANGLES`);
  const single = (label: string, call: number): Change => ({ label, options: ['-e', EDIT, `--calls=${call}`], call });
  return [
    single('one call, first frame', draws[0]),
    single('one call, middle frame', draws[draws.length >> 1]),
    single('one call, last frame', draws[draws.length - 1]),
    { label: 'every GL_MODULATE', options: ['-e', 's/GL_MODULATE/GL_DECAL/'] },
    { label: 'every GL_LEQUAL', options: ['-e', 's/GL_LEQUAL/GL_LESS/'] },
  ];
}

function timed(args: readonly string[]): { seconds: number; stdout: string } {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, [cli, ...args], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (status !== 0 && status !== 1) throw new Error(stderr);
  return { seconds: (performance.now() - start) / 1000, stdout };
}

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];

/** The two commands take turns, so that a busy machine slows both. */
function measure(trace: string, changed: string, { label, call }: Change, runs: number): boolean {
  const turns = Array.from({ length: runs }, () => [
    timed(['replay', trace]),
    timed(['diff', '--json', trace, changed]),
  ]);
  const [replay, diff] = [0, 1].map((which) => median(turns.map((turn) => turn[which].seconds)));
  const { cause }: DiffResult = JSON.parse(turns[0][1].stdout);
  const named = call === undefined || !cause || cause.setBy.b === call;
  console.log(
    `${label}: diff ${diff.toFixed(2)} s, replay ${replay.toFixed(2)} s, ${(diff / replay).toFixed(2)} times`,
  );
  console.log(`  ${named ? '' : `not call ${call}: `}${cause?.sentence ?? 'same pictures'}`);
  return named && diff <= MOST_REPLAYS * replay;
}

const [trace, runs = '3'] = process.argv.slice(2);
if (!trace) throw new Error('usage: npx tsx tools/bench-diff.ts TRACE [RUNS]');
ensureBuilt();
const folder = mkdtempSync(join(tmpdir(), 'glrewind-bench-'));
try {
  const changed = join(folder, 'changed.trace');
  for (const change of changesOf(trace)) {
    execFileSync('apitrace', ['sed', ...change.options, '-o', changed, trace], { stdio: 'ignore' });
    if (!measure(trace, changed, change, Number(runs))) process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true });
}
