import { expect, test } from 'vitest';
import { trimText } from './helpers.js';
import { randomProgram } from './programs.js';

const FRAMES = 7;
const SETS = [[6], [3], [2, 5], [4, 5], [1, 3, 6]];
const seeds = Array.from({ length: Number(process.env.GLREWIND_TRIM_SEEDS ?? 40) }, (_, seed) => seed + 1);

test.each(seeds)('program %i keeps its frames without falling back', (seed) => {
  const wanted = SETS[seed % SETS.length];
  const { report, source, result } = trimText(randomProgram(seed, FRAMES), wanted.join());
  const expected = wanted.map((frame) => source.frames[frame]);
  expect(report.fellBack).toBe(false);
  expect(result.frames).toHaveLength(wanted.length + report.extraFrames);
  if (report.extraFrames === 0) expect(result.frames).toEqual(expected);
  else expect(result.frames).toEqual(expect.arrayContaining(expected));
  expect(result.calls.length).toBeLessThan(source.calls.length);
});
