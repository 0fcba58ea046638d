import { expect, test } from 'vitest';
import { dispatcher } from '../../tools/fuzz/dispatcher.js';
import { apitrace, protobuf, text } from '../../tools/fuzz/parsers.js';
import { fuzz } from '../../tools/fuzz/run.js';
import { scratchFolder } from '../helpers/cli.js';

test.each([
  ['apitrace', apitrace, 200],
  ['text', text, 200],
  ['protobuf', protobuf, 200],
  ['dispatcher', dispatcher, 20],
])('the %s fuzz cases are all run or refused', (name, target, cases) => {
  const { accepted, failures } = fuzz(target, { name, folder: scratchFolder(), firstCase: 0, cases });
  expect(failures).toEqual([]);
  expect(accepted).toBeGreaterThan(cases / 10);
});
