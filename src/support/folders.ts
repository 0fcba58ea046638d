import { existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { errorCode, withFileErrors } from './errors.js';

/** Makes the folders above a file, one by one: Node's recursive mkdir never returns on some file systems, as /proc. */
export function makeFolderOf(path: string): void {
  const folder = dirname(path);
  if (folder === path || existsSync(folder)) return;
  makeFolderOf(folder);
  withFileErrors(folder, 'create', () => {
    try {
      mkdirSync(folder);
    } catch (error) {
      // Another process may have just made it.
      if (errorCode(error) !== 'EEXIST') throw error;
    }
  });
}
