import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { withFileErrors } from '../support/errors.js';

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
