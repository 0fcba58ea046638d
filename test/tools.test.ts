import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { root } from './helpers/cli.js';

// The benchmarks are neither run nor type-checked in CI, so a move in src would break them unnoticed.
test('all that the tools import exists', async () => {
  const entryPoints = readdirSync(join(root, 'tools'))
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join(root, 'tools', name));
  const options = { bundle: true, format: 'esm', splitting: true, platform: 'node', packages: 'external' };
  const { errors } = await build({ ...options, entryPoints, outdir: 'unused', write: false, logLevel: 'silent' });
  expect(errors).toEqual([]);
});
