// Times whole glrewind processes beside apitrace on Mesa's llvmpipe, and prints the ratios as a Markdown table.
import '../src/platform/node.js';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { describeError, UserError } from '../src/support/errors.js';
import { openTrace } from '../src/trace/open.js';
import { traitsOf } from '../src/trace/traits.js';
import { cli, ensureBuilt } from './set-up.mjs';

const USAGE =
  'usage: npx tsx tools/bench-apitrace.ts [--jobs replay,images,last,dump] [--runs 3] [--cold] [--node PATH] TRACE...';
/** A dump of fewer calls times little but Node's start. */
const FEWEST_DUMPED_CALLS = 150_000;

interface Subject {
  /** A snappy file, as apitrace records them. */
  readonly path: string;
  readonly calls: number;
  readonly frames: number;
  readonly lastFrameEnd: number;
}

interface Contest {
  /** glrewind's arguments, and the peer's program and arguments. The trace follows each. */
  readonly ours: readonly string[];
  readonly peer: readonly string[];
}

/** Undefined where the job does not suit the trace. `prefix` is for pictures. */
type Job = (subject: Subject, prefix: string) => Contest | undefined;

const JOBS: Readonly<Record<string, Job>> = {
  replay: () => ({ ours: ['replay'], peer: ['glretrace', '-b'] }),
  images: ({ frames }, prefix) =>
    frames > 0 ? { ours: ['dump-images', '-o', prefix], peer: ['glretrace', '-b', '-s', prefix] } : undefined,
  last: ({ frames, lastFrameEnd: no }, prefix) =>
    frames > 0
      ? { ours: ['dump-images', `--calls=${no}`, '-o', prefix], peer: ['glretrace', '-b', '-s', prefix, '-S', `${no}`] }
      : undefined,
  dump: ({ calls }) => (calls > FEWEST_DUMPED_CALLS ? { ours: ['dump'], peer: ['apitrace', 'dump'] } : undefined),
};

function readOptions() {
  const { values, positionals: traces } = parseArgs({
    allowPositionals: true,
    options: {
      jobs: { type: 'string', default: Object.keys(JOBS).join() },
      runs: { type: 'string', default: '3' },
      cold: { type: 'boolean', default: false },
      node: { type: 'string', default: process.execPath },
    },
  });
  const [jobs, runs] = [values.jobs.split(','), Number(values.runs)];
  if (traces.length === 0 || !Number.isInteger(runs) || runs < 1 || !jobs.every((job) => Object.hasOwn(JOBS, job)))
    throw new UserError(USAGE);
  return { ...values, jobs, runs, traces };
}

/** Gives the milliseconds that the process took. */
function run([program, ...args]: readonly string[], env = process.env): number {
  const start = performance.now();
  const { status, signal, error } = spawnSync(program, args, { env, stdio: 'ignore' });
  if (error) throw new UserError(`cannot run ${program}: ${describeError(error)}`);
  if (status !== 0) throw new UserError(`${[program, ...args].join(' ')} ended with ${signal ?? status}`);
  return performance.now() - start;
}

function subjectOf(trace: string, path: string): Subject {
  const reader = openTrace(trace);
  let [calls, frames, lastFrameEnd] = [0, 0, 0];
  for (let call = reader.next(); call !== null; call = reader.next(), calls++) {
    if (traitsOf(call.signature).endsFrame) [frames, lastFrameEnd] = [frames + 1, call.no];
  }
  reader.close();
  run(['apitrace', 'repack', '--snappy', trace, path]);
  return { path, calls, frames, lastFrameEnd };
}

function median(values: readonly number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

const geometricMean = (values: readonly number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

const printRow = (cells: readonly unknown[]): void => console.log(`| ${cells.join(' | ')} |`);

function benchmark({ jobs, runs, cold, node, traces }: ReturnType<typeof readOptions>, folder: string): void {
  const [pictures, cache] = [join(folder, 'pictures'), join(folder, 'cache')];
  const env = {
    ...process.env,
    LIBGL_ALWAYS_SOFTWARE: '1',
    GALLIUM_DRIVER: 'llvmpipe',
    GLREWIND_CACHE_DIR: cache,
    // Node would read these certificates at each start.
    NODE_EXTRA_CA_CERTS: undefined,
  };

  function timed(command: readonly string[]): { milliseconds: number; files: number } {
    for (const path of cold ? [pictures, cache] : [pictures]) rmSync(path, { recursive: true, force: true });
    mkdirSync(pictures);
    return { milliseconds: run(command, env), files: readdirSync(pictures).length };
  }

  /** The two take turns, so that a busy machine slows both. The first turn fills their caches, and does not count. */
  function measure(job: string, subject: Subject): { ours: number; ratio: number } | undefined {
    const contest = JOBS[job](subject, `${pictures}/`);
    if (!contest) return undefined;
    const commands = [[node, cli, ...contest.ours], contest.peer].map((words) => [...words, subject.path]);
    const [first, ...turns] = Array.from({ length: runs + 1 }, () => commands.map(timed));
    if (first[0].files !== first[1].files)
      throw new UserError(`${job}: glrewind wrote ${first[0].files} pictures, and glretrace ${first[1].files}`);
    const [ours, peer] = [0, 1].map((side) => median(turns.map((turn) => turn[side].milliseconds)));
    return { ours, ratio: peer / ours };
  }

  const heads = ['Trace', 'Frames', ...jobs.flatMap((job) => [`${job}, ms`, job])];
  printRow(heads);
  console.log(`${'|---'.repeat(heads.length)}|`);
  const results = traces.map((trace) => {
    const subject = subjectOf(trace, join(folder, basename(trace)));
    const row = jobs.map((job) => measure(job, subject));
    const cells = row.flatMap((result) => (result ? [result.ours.toFixed(0), result.ratio.toFixed(2)] : ['', '']));
    printRow([basename(trace, '.trace'), subject.frames, ...cells]);
    rmSync(subject.path);
    return row;
  });
  const ratios = jobs.map((_, column) => results.flatMap((row) => row[column]?.ratio ?? []));
  const summarize = (label: string, of: (values: number[]) => number): void =>
    printRow([label, '', ...ratios.flatMap((values) => ['', values.length > 0 ? of(values).toFixed(2) : ''])]);
  summarize('Geometric mean', geometricMean);
  summarize('Worst', (values) => Math.min(...values));
}

const folder = mkdtempSync(join(tmpdir(), 'glrewind-bench-'));
try {
  const options = readOptions();
  if (!process.env.DISPLAY && options.jobs.some((job) => job !== 'dump'))
    throw new UserError('glretrace needs an X display: put xvfb-run -a -s "-screen 0 1280x1024x24" before the command');
  ensureBuilt();
  benchmark(options, folder);
} catch (error) {
  console.error(`error: ${describeError(error)}`);
  process.exitCode = 2;
} finally {
  rmSync(folder, { recursive: true });
}
