import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type ComparisonOptions, diffTraces } from '../../../src/diff/comparison.js';
import { ApitraceWriter } from '../../../src/trace/apitrace/writer.js';
import type { CallRecord } from '../../../src/trace/call.js';
import { openTrace } from '../../../src/trace/open.js';
import { scratchFolder } from '../../helpers/cli.js';

export const SWAP = 'glXSwapBuffers(0x1, 2)';
export const START = ['glViewport(0, 0, 32, 32)'];
export const QUAD = [
  'glBegin(GL_QUADS)',
  ...['0, 0', '1, 0', '1, 1', '0, 1'].flatMap((corner) => [`glTexCoord2f(${corner})`, `glVertex2f(${corner})`]),
  'glEnd()',
];

export function textTrace(calls: readonly string[]) {
  const path = join(scratchFolder(), 'trace.txt');
  writeFileSync(path, `${calls.join('\n')}\n`);
  return path;
}

export function diffCalls(a: readonly string[], b: readonly string[], options?: ComparisonOptions) {
  return diffTraces(textTrace(a), textTrace(b), options);
}

/**
 * Diffs two traces written as one. `X | Y` is X in A and Y in B, and either may be empty. `guilty` has the numbers
 * of the line that starts with `!`, and `marked` those of the line that starts with `>`.
 */
export function diffScript(lines: readonly string[], options?: ComparisonOptions) {
  const calls = { a: [] as string[], b: [] as string[] };
  const guilty: { a?: number; b?: number } = {};
  const marked: { a?: number; b?: number } = {};
  for (const line of lines) {
    const [a, b = a] = line.replace(/^[!>]+/, '').split(/(?:^|\s)\|\|?(?=\s+gl|\s+mem|\s*$)/);
    for (const [side, text] of [
      ['a', a.trim()],
      ['b', b.trim()],
    ] as const) {
      if (text === '') continue;
      if (line.startsWith('!')) guilty[side] = calls[side].length;
      if (/^!?>/.test(line)) marked[side] = calls[side].length;
      calls[side].push(text);
    }
  }
  return { ...diffCalls(calls.a, calls.b, options), guilty, marked };
}

export function readRecords(path: string) {
  const reader = openTrace(path);
  const records: CallRecord[] = [];
  for (let call = reader.next(); call; call = reader.next()) records.push(call.toRecord());
  reader.close();
  return records;
}

export function writeRecords(records: readonly CallRecord[]) {
  const path = join(scratchFolder(), 'mutant.trace');
  const writer = new ApitraceWriter(path);
  for (const record of records) writer.write(record);
  writer.close();
  return path;
}
