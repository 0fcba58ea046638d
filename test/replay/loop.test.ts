import { expect, test } from 'vitest';
import { runCli, samplePath } from '../helpers/cli.js';

test('--loop repeats the last frame with the objects that the program destroys as it ends', () => {
  const { bytes, stderr } = runCli(['replay', '--loop=1', '-s', '-', '--snapshot-format=MD5', samplePath('scene')]);
  const pictures = bytes.toString().trimEnd().split('\n');
  expect(stderr).toBe('');
  expect(pictures).toHaveLength(25);
  expect(pictures[24]).toBe(pictures[23]);
});
