// Expands `*` and `?` in file names, which on Windows the shell leaves to the program. No name there can hold either.
import { existsSync, readdirSync } from 'node:fs';

/** In `\\?\C:\…` the question mark is no wildcard. */
const FIRST_WILD_PART = /^((?:[\\/]{2}\?[\\/])?(?:[^*?]*[\\/:])?)([^\\/]*[*?][^\\/]*)(.*)$/s;
const hasWildcard = (path: string): boolean => /[*?]/.test(path.replace(/^[\\/]{2}\?/, ''));

/** Whether a name fits a pattern, whatever their case. After a mismatch, the last star takes one more character. */
function fits(name: readonly string[], pattern: readonly string[]): boolean {
  let [at, next, star, starEnd] = [0, 0, -1, 0];
  while (at < name.length) {
    if (pattern[next] === '*') [star, starEnd] = [next++, at];
    else if (pattern[next] === '?' || pattern[next] === name[at]) [at, next] = [at + 1, next + 1];
    else if (star < 0) return false;
    else [at, next] = [++starEnd, star + 1];
  }
  return pattern.slice(next).every((character) => character === '*');
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder || '.');
  } catch {
    return [];
  }
}

function matchesOf(pattern: string): string[] {
  if (!hasWildcard(pattern)) return existsSync(pattern) ? [pattern] : [];
  const [, folder, part, rest] = FIRST_WILD_PART.exec(pattern) as RegExpExecArray;
  const letters = (text: string): string[] => [...text.toLowerCase()];
  return namesIn(folder)
    .filter((name) => (part[0] === '.' || name[0] !== '.') && !hasWildcard(name) && fits(letters(name), letters(part)))
    .sort()
    .flatMap((name) => matchesOf(folder + name + rest));
}

/** As a Unix shell does: in order, without names that start with a dot, and a word that matches nothing stays. */
export function expandWildcards(word: string): string[] {
  const matches = hasWildcard(word) ? matchesOf(word) : [];
  return matches.length > 0 ? matches : [word];
}
