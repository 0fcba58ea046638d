import '../../src/platform/node.js';
import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../src/support/errors.js';
import { Random } from './random.js';
import type { Target } from './target.js';

export interface Failure {
  /** The kept case. */
  readonly path: string;
  readonly cause: string;
}

export interface Campaign {
  readonly name: string;
  readonly folder: string;
  readonly firstCase: number;
  readonly cases: number;
  /** A case that takes more processor time than this fails. */
  readonly mostSeconds?: number;
}

export interface Tally {
  accepted: number;
  refused: number;
  readonly failures: Failure[];
}

/** The running case stays in the folder as NAME-running, where it can be found after a hang or a crash. */
export function fuzz(target: Target, { name, folder, firstCase, cases, mostSeconds }: Campaign): Tally {
  const tally: Tally = { accepted: 0, refused: 0, failures: [] };
  const running = join(folder, `${name}-running`);
  for (let no = firstCase; no < firstCase + cases; no++) {
    target.write(running, new Random(no));
    const start = process.cpuUsage();
    let cause: string | undefined;
    try {
      target.run(running);
      tally.accepted++;
    } catch (error) {
      if (error instanceof UserError) tally.refused++;
      else cause = error instanceof Error ? error.stack : String(error);
    }
    const seconds = process.cpuUsage(start).user / 1e6;
    if (mostSeconds !== undefined && seconds > mostSeconds) cause ??= `took ${seconds.toFixed(1)} s`;
    if (cause === undefined) continue;
    const path = join(folder, `${name}-${no}`);
    renameSync(running, path);
    tally.failures.push({ path, cause });
  }
  rmSync(running, { force: true });
  return tally;
}
