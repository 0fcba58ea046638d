import { safeJson } from './escape.js';

/** Digits in groups of three, without loading a locale: "4,102". */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 call", "4,102 calls". */
export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

/** "a, b and c". */
export function listText(words: readonly string[]): string {
  return words.length < 2 ? words.join() : `${words.slice(0, -1).join(', ')} and ${words.at(-1)}`;
}

/** JSON as the commands print it. */
export const jsonText = (value: unknown): string => `${safeJson(value, 2)}\n`;

/** "a, b, ...", with at most `most` of the words. */
export function shortList(words: readonly string[], most: number): string {
  return [...words.slice(0, most), ...(words.length > most ? ['...'] : [])].join(', ');
}

/** "512 B", "1.5 KB", in powers of 1024. */
export function byteCount(bytes: number): string {
  const units = ['B', 'KB', 'MB', 'GB'];
  let [amount, unit] = [bytes, 0];
  for (; amount >= 1024 && unit < units.length - 1; unit++) amount /= 1024;
  return `${Number(amount.toFixed(amount < 10 ? 1 : 0))} ${units[unit]}`;
}
