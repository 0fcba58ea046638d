// Times the debugger's engine: npx tsx tools/bench-timeline.ts [--samples N] [--checkpoint-memory SIZE] TRACE...
// Exits with 1 if a 95th percentile is over its limit.
import '../src/platform/node.js';
import { basename } from 'node:path';
import { Command } from 'commander';
import { integerParser, parseSize } from '../src/cli/options.js';
import { addReplayOptions, type ReplayFlags, sessionOptionsOf } from '../src/cli/replay-options.js';
import { stateChanges } from '../src/inspect/changes.js';
import { explainDraw } from '../src/inspect/draw/explain.js';
import { openTimeline } from '../src/inspect/open-timeline.js';
import { pixelHistory } from '../src/inspect/pixel/history.js';
import { readPicture } from '../src/replay/picture.js';
import { type Job, runNow } from '../src/replay/timeline/job.js';
import { positionAt } from '../src/replay/timeline/position.js';
import type { Timeline } from '../src/replay/timeline/timeline.js';

/** In milliseconds, at the 95th percentile. The other rows have no limit. */
const LIMITS: Readonly<Record<string, number>> = {
  'step forwards': 30,
  'step back': 100,
  jump: 500,
  'pixel history': 1000,
};

class Stopwatch {
  readonly rows = new Map<string, { wall: number[]; cpu: number[] }>();

  /** Also notes the longest that the job kept a key waiting. */
  time(name: string, job: Job<unknown>): void {
    const [start, usage] = [performance.now(), process.cpuUsage()];
    let [last, longest] = [start, 0];
    const lap = (): void => {
      longest = Math.max(longest, performance.now() - last);
      last = performance.now();
    };
    runNow(job, lap);
    lap();
    const { user, system } = process.cpuUsage(usage);
    this.note(name, last - start, (user + system) / 1000);
    this.note('longest slice', longest, Number.NaN);
  }

  private note(name: string, wall: number, cpu: number): void {
    const row = this.rows.get(name) ?? { wall: [], cpu: [] };
    this.rows.set(name, row);
    row.wall.push(wall);
    row.cpu.push(cpu);
  }
}

function seeded(): (below: number) => number {
  let state = 1;
  return (below) => {
    state = (state * 48271) % 0x7fffffff;
    return Math.floor((state / 0x7fffffff) * below);
  };
}

/** A move counts until the picture and a screen of calls are in hand. */
function* move(timeline: Timeline, index: number): Job<void> {
  yield* timeline.seek(index);
  const view = timeline.replayer.view();
  if (view) readPicture(timeline.replayer.device, view);
  timeline.calls(index - 25, 50);
}

function sample(timeline: Timeline, watch: Stopwatch, random: (below: number) => number): void {
  const { index } = timeline;
  const nearDraw = (direction: 1 | -1): number => {
    const draw = index.draws.next(timeline.position.index, direction);
    return draw < 0 ? timeline.position.index : draw;
  };
  watch.time('jump', move(timeline, random(index.length)));
  watch.time('step forwards', move(timeline, timeline.position.index + 1));
  watch.time('step back', move(timeline, timeline.position.index - 1));
  watch.time('previous draw', move(timeline, nearDraw(-1)));
  watch.time('next draw', move(timeline, nearDraw(1)));
  watch.time('state changes', stateChanges(timeline, timeline.position));
  watch.time('explain', explainDraw(timeline, timeline.position));
  const { width = 1, height = 1 } = timeline.replayer.view()?.surface ?? {};
  const frameEnd = positionAt(index.frameSpan(index.frameOf(timeline.position.index)).last);
  watch.time('pixel history', pixelHistory(timeline, frameEnd, random(width), random(height)));
}

const percentile = (values: readonly number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];

function bench(path: string, flags: ReplayFlags & { samples: number; checkpointMemory?: number }): void {
  const watch = new Stopwatch();
  const timeline = openTimeline(path, { ...sessionOptionsOf(flags), checkpointMemory: flags.checkpointMemory });
  watch.time('first screen', move(timeline, 50));
  watch.time('whole index', timeline.indexTo());
  if (timeline.failure) throw timeline.failure;
  const random = seeded();
  for (let round = 0; round < flags.samples; round++) sample(timeline, watch, random);
  const { index, checkpoints } = timeline;
  const memory = `${checkpoints.count} checkpoints in ${Math.round(checkpoints.bytes / 2 ** 20)} MB`;
  console.log(`${basename(path)}: ${index.length} calls, ${index.frameCount} frames, ${memory}`);
  const line = (name: string, ...cells: string[]): void =>
    console.log(`  ${name.padEnd(16)}${cells.map((cell) => cell.padStart(10)).join('')}`);
  line('milliseconds', 'median', '95th', 'most', '95th CPU', 'limit');
  for (const [name, { wall, cpu }] of watch.rows) {
    const figures = [...[0.5, 0.95, 1].map((share) => percentile(wall, share)), percentile(cpu, 0.95)];
    const over = figures[1] > LIMITS[name];
    if (over) process.exitCode = 1;
    line(
      name,
      ...figures.map((each) => (each >= 0 ? each.toFixed(1) : '')),
      `${LIMITS[name] ?? ''}`,
      over ? 'OVER' : '',
    );
  }
  timeline.close();
}

addReplayOptions(new Command('bench-timeline'))
  .option('--checkpoint-memory <size>', 'the bytes that checkpoints may take', parseSize)
  .argument('<traces...>')
  .option('--samples <n>', 'how many places to measure at', integerParser(1), 100)
  .action((paths: string[], flags) => {
    for (const path of paths) bench(path, flags);
  })
  .parse();
