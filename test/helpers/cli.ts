import { type SpawnOptions, type SpawnSyncOptions, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { cli, root } from '../../tools/set-up.mjs';

export { cli, root };

export const samplePath = (name: string) => join(root, 'traces', `${name}.trace`);
export const fixturePath = (name: string) => join(root, 'test', 'fixtures', name);

/** Runs the built command line to its end. */
export function runCli(args: readonly string[], options: Pick<SpawnSyncOptions, 'cwd' | 'input' | 'env'> = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [cli, ...args], { maxBuffer: 1 << 28, ...options });
  return { status, stdout: stdout.toString(), stderr: stderr.toString(), bytes: stdout as Buffer };
}

/** An empty folder that lasts as long as the running test. */
export function scratchFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'glrewind-test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Starts the built command line. `ended` gives its exit code, or the signal that ended it. */
export function startCli(args: readonly string[], options: SpawnOptions = {}, nodeFlags: readonly string[] = []) {
  const child = spawn(process.execPath, [...nodeFlags, cli, ...args], options);
  onTestFinished(() => void child.kill('SIGKILL'));
  return { child, ended: once(child, 'close').then(([status, signal]) => status ?? signal) };
}
