import { readFileSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep, win32 } from 'node:path';
import { UserError, withFileErrors } from '../support/errors.js';
import { noteFileRead } from '../support/file-identity.js';

function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route.split(sep)[0] !== '..' && !isAbsolute(route);
}

/** Reads a file that a trace names, unless it lies outside `folder`. `checkSize` may refuse it first. */
export function readBlobFile(folder: string, name: string, checkSize: (size: number) => void): Uint8Array {
  const outside = `blob file "${name}" is outside the trace's folder`;
  const route = name.replaceAll('\\', '/');
  if (win32.isAbsolute(route) || /^[a-z]:/i.test(route) || route.includes('\0')) {
    throw new UserError(`${outside}: give its path from that folder`);
  }
  return withFileErrors(`blob file "${name}"`, 'read', () => {
    const home = realpathSync(folder);
    // The first test comes before any look at the disk, so that an error tells nothing of what lies outside.
    if (!isInside(home, resolve(home, route))) throw new UserError(outside);
    const path = realpathSync(resolve(home, route));
    if (!isInside(home, path)) throw new UserError(`${outside}: a symbolic link leads there`);
    const stats = statSync(path);
    if (!stats.isFile()) throw new UserError(`blob file "${name}" is not a regular file`);
    checkSize(stats.size);
    noteFileRead(path);
    return readFileSync(path);
  });
}
