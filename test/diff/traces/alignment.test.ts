import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CallMap } from '../../../src/diff/align/call-map.js';
import { alignSequences, UNMATCHED } from '../../../src/diff/align/sequences.js';
import { diffTraces } from '../../../src/diff/comparison.js';
import { WordLog } from '../../../src/support/word-log.js';
import { parseText } from '../../helpers/text.js';
import { writeRecords } from './harness.js';

const align = (a: ArrayLike<number>, b: ArrayLike<number>, shape = (key: number) => key) => {
  const level = { a: Int32Array.from(a), b: Int32Array.from(b) };
  return alignSequences([level, { a: level.a.map(shape), b: level.b.map(shape) }]);
};

function longestCommon(a: number[], b: number[]) {
  let row = new Array(b.length + 1).fill(0);
  for (const x of a) {
    const next = [0];
    for (const [j, y] of b.entries()) next.push(x === y ? row[j] + 1 : Math.max(row[j + 1], next[j]));
    row = next;
  }
  return row[b.length];
}

it('matches as many as can be matched, in rising order', () => {
  const keys = fc.array(fc.nat(4), { maxLength: 30 });
  const property = fc.property(keys, keys, (a, b) => {
    const partners = [...align(a, b)];
    const paired = partners.filter((j) => j !== UNMATCHED);
    expect(paired).toEqual([...new Set(paired)].sort((x, y) => x - y));
    expect(partners.filter((j, i) => b[j] === a[i]).length).toBe(longestCommon(a, b));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it('still aligns where Myers would take too long', () => {
  const a = Array.from({ length: 60_000 }, (_, i) => i);
  const partners = align(
    a,
    a.filter((key) => key % 3 > 0),
  );
  expect(a.every((key) => partners[key] === (key % 3 === 0 ? UNMATCHED : key - Math.ceil(key / 3)))).toBe(true);
  expect(
    align(
      a,
      a.map((key) => ~key),
      () => 0,
    ).every((j, i) => j === i),
  ).toBe(true);
});

it('aligns a frame that is longer than a window', () => {
  const [begin, end, odd, ...points] = parseText(
    'glBegin(0); glEnd(); glNormal3f(0, 1, 0); glVertex2i(5, 5); glVertex2i(6, 6)',
  );
  const calls = [begin, ...Array.from({ length: 300_000 }, (_, i) => points[i % 2]), end];
  const changed = calls.toSpliced(290_000, 0, odd).toSpliced(1000, 0, odd);
  const result = diffTraces(writeRecords(calls), writeRecords(changed), { only: ['calls'] });
  expect(result.calls.listed.map(({ b }) => b)).toEqual([1000, 290_001]);
});

it('finds the partners of equal calls whose numbers shift back after a changed call', () => {
  // Calls that are not compared leave gaps: here one in B before the changed call, and one in A after it.
  const map = new CallMap();
  map.addSame(0, 0);
  map.addDifference(1, 2, 0);
  map.addSame(3, 3);
  map.addSame(4, 4);
  expect([0, 1, 3, 4].map((no) => map.counterpart('a', no))).toEqual([0, 2, 3, 4]);
  map.close();
});

it('reads a log back after it has moved to disk', () => {
  const log = new WordLog(2);
  for (let i = 0; i < 100_000; i++) log.push(i * 7);
  for (const position of [99_999, 0, 50_000, 20_000, 80_000, 1, 98_303]) expect(log.at(position)).toBe(position * 7);
  log.close();
});
