import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, scratchFolder } from '../helpers/cli.js';

/** The manual's examples, each with what it is said to print. */
export const EXAMPLES = Array.from(
  readFileSync(join(root, 'docs', 'library.md'), 'utf8').matchAll(/```ts\n(.*?)```\s*(?:```text\n(.*?)```)?/gs),
  ([, code, output]) => ({ code, output }),
);

/** A project that has the built package installed, and the samples in traces/. */
export function consumerFolder() {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(root, join(folder, 'node_modules', 'glrewind'), 'junction');
  cpSync(join(root, 'traces'), join(folder, 'traces'), { recursive: true });
  return folder;
}

export function runModule(code: string) {
  const cwd = consumerFolder();
  writeFileSync(join(cwd, 'main.mjs'), code);
  const env = { ...process.env, FORCE_COLOR: '0' };
  const { status, stdout, stderr } = spawnSync(process.execPath, ['main.mjs'], {
    cwd,
    env,
    encoding: 'utf8',
    timeout: 50_000,
  });
  return { status, stdout, stderr };
}
