// Runs of consecutive frame numbers, as the reports of diff and baseline list them.
import { shortList } from '../support/wording.js';

export type FrameRun = readonly [first: number, last: number];

const RUNS_SHOWN = 8;

export function runsOf(frames: readonly number[]): FrameRun[] {
  const runs: [number, number][] = [];
  for (const frame of frames) {
    const run = runs.at(-1);
    if (run?.[1] === frame - 1) run[1] = frame;
    else runs.push([frame, frame]);
  }
  return runs;
}

/** "3-7, 12". */
export function runList(runs: readonly FrameRun[]): string {
  const texts = runs.map(([first, last]) => (first === last ? `${first}` : `${first}-${last}`));
  return shortList(texts, RUNS_SHOWN);
}
