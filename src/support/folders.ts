import { existsSync, mkdirSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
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

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Whoever reads it says what is wrong with it.
    return false;
  }
}

/**
 * The files under a folder, as names from there with `/` between them, in the same order everywhere. Links are
 * followed, but not in circles. `keeps` sees the name of each file and folder.
 */
export function filesUnder(folder: string, keeps: (name: string) => boolean): string[] {
  const walk = (prefix: string, above: readonly string[]): string[] => {
    const path = join(folder, prefix);
    const [real, entries] = withFileErrors(path, 'read', () => [realpathSync(path), readdirSync(path)] as const);
    if (above.includes(real)) return [];
    const names = entries.map((entry) => prefix + entry).filter(keeps);
    return names.flatMap((name) => (isFolder(join(folder, name)) ? walk(`${name}/`, [...above, real]) : name));
  };
  return walk('', []).sort();
}
