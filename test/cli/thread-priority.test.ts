import { execFileSync } from 'node:child_process';
import { getPriority } from 'node:os';
import { expect, test } from 'vitest';

const SCRIPT = `
  import { readdirSync } from 'node:fs';
  import { getPriority } from 'node:os';
  import { favourMainThread } from './src/cli/thread-priority.ts';
  favourMainThread();
  const others = readdirSync('/proc/self/task').map(Number).filter((thread) => thread !== process.pid);
  console.log(JSON.stringify([getPriority(), ...new Set(others.map((thread) => getPriority(thread)))]));`;

test.runIf(process.platform === 'linux')('the other threads become nicer, and the main one does not', () => {
  const output = execFileSync(process.execPath, ['--import=tsx', '--input-type=module', '-e', SCRIPT]);
  expect(JSON.parse(output.toString())).toEqual([getPriority(), Math.min(getPriority() + 5, 19)]);
});
