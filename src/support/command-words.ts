// Splits a command line into words as a POSIX shell would, but expands nothing.
import { UserError } from './errors.js';

const SHELL_OPERATORS = '|&;<>`';

/**
 * Single and double quotes group words, and a backslash takes the next character as it is. With `windows` it does so
 * only before a double quote, since paths are full of them. An operator outside quotes is refused: no shell will run it.
 */
export function splitCommand(text: string, windows = process.platform === 'win32'): string[] {
  const words: string[] = [];
  let word: string | null = null;
  let quote: string | null = null;
  const escapes = (next: string): boolean => (windows ? next === '"' : quote === null || '"\\$`'.includes(next));
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '\\' && quote !== "'" && at + 1 < text.length && escapes(text[at + 1]))
      word = (word ?? '') + text[++at];
    else if (character === quote) quote = null;
    else if (quote !== null) word += character;
    else if (character === '"' || character === "'") [quote, word] = [character, word ?? ''];
    else if (SHELL_OPERATORS.includes(character))
      throw new UserError(`the command runs with no shell, so ${character} means nothing; quote it, or use sh -c '…'`);
    else if (!/\s/.test(character)) word = (word ?? '') + character;
    else if (word !== null) {
      words.push(word);
      word = null;
    }
  }
  if (quote !== null) throw new UserError(`the command has a ${quote} that is never closed`);
  if (word !== null) words.push(word);
  if (!words[0]) throw new UserError('the command is empty');
  return words;
}
