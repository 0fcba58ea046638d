// Tells whether two names mean one file, so that no output replaces an input.
import { type BigIntStats, fstatSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { UserError } from './errors.js';

function statOf(path: string): BigIntStats | undefined {
  try {
    return path === '-' ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Follows links as far as the path exists. */
function realPathOf(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
  }
}

/** The same for all names of a file, also of one yet to be made. `-` is standard input. A pipe or a device has none. */
export function identityOf(path: string): string | undefined {
  const stats = statOf(path);
  if (stats && !stats.isFile()) return undefined;
  // Some network drives give every file the number 0.
  return stats?.ino ? `${stats.dev}:${stats.ino}` : realPathOf(resolve(path));
}

/** Absent in a program that uses the library, which may read a file and replace it later. */
let filesRead: Set<string | undefined> | undefined;

/** From now on, no file that this thread has read can be written over. */
export function protectFilesRead(): void {
  filesRead = new Set();
}

/** A command's own temporary folders, whose files it reads and replaces as it likes. */
export const workFolders = new Set<string>();

export function noteFileRead(path: string): void {
  if (!workFolders.has(dirname(path))) filesRead?.add(identityOf(path));
}

export function refuseInput(path: string, inputs: readonly string[] = []): void {
  const identity = identityOf(path);
  if (identity !== undefined && (filesRead?.has(identity) || inputs.some((input) => identityOf(input) === identity)))
    throw new UserError(`${path}: cannot write: it is an input of this command; choose another name`);
}
