import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { mayWantThread } from '../../src/cli/first-thread.js';
import { scratchFolder } from '../helpers/cli.js';

test.each([
  ['replay LONG', true],
  ['replay -b --snapshot-alpha LONG', true],
  ['dump-images -o missing/ LONG', true],
  ['replay SHORT', false],
  ['replay SHORT/x -', false],
  ['check LONG', false],
  ['replay --threads 1 LONG', false],
  ['replay --rasterizer=scalar LONG', false],
  ['replay -bS 5 LONG', false],
  ['dump-images --calls=5 LONG', false],
])('%s starts a thread early: %s', (line, expected) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'LONG'), new Uint8Array(1 << 20));
  writeFileSync(join(folder, 'SHORT'), 'at');
  expect(mayWantThread(line.split(' ').map((word) => (/^[A-Z]/.test(word) ? join(folder, word) : word)))).toBe(
    expected,
  );
});
