import { expect, test } from 'vitest';
import { assembly } from '../../tools/fuzz/assembly.js';
import { dispatcher } from '../../tools/fuzz/dispatcher.js';
import { glsl } from '../../tools/fuzz/glsl.js';
import { apitrace, protobuf, text } from '../../tools/fuzz/parsers.js';
import { fuzz } from '../../tools/fuzz/run.js';
import { runCli, scratchFolder } from '../helpers/cli.js';

test.each([
  ['apitrace', apitrace, 200],
  ['text', text, 200],
  ['protobuf', protobuf, 200],
  ['assembly', assembly, 20],
  ['dispatcher', dispatcher, 20],
  ['glsl', glsl, 100],
])('the %s fuzz cases are all run or refused', (name, target, cases) => {
  const { accepted, failures } = fuzz(target, { name, folder: scratchFolder(), firstCase: 0, cases });
  expect(failures).toEqual([]);
  expect(accepted).toBeGreaterThan(cases / 10);
});

test('a list that calls itself twice reaches the limit on work after few of its calls', () => {
  const input = 'glNewList(1, GL_COMPILE) glEnable(0) glCallList(1) glCallList(1) glEndList() glCallList(1)\n';
  const { status, stdout, stderr } = runCli(['check', '--json', '-'], { input });
  expect([status, stderr]).toEqual([2, expect.stringContaining('--max-work-per-call')]);
  expect(stdout.split('GL_INVALID_ENUM').length).toBeLessThan(20_000);
});
