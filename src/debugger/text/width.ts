// How many cells of a terminal text takes.
import { eastAsianWidth } from 'get-east-asian-width';

/** ASCII, Latin, punctuation, arrows, box drawing and blocks: all that the debugger itself writes. */
const NARROW = /^[ -\u02ff\u2010-\u2027\u2190-\u22ff\u2500-\u25fc]*$/;
const COMBINING = /[\p{Mn}\p{Me}\p{Cf}]/u;

function characterWidth(character: string): number {
  const code = character.codePointAt(0) ?? 0;
  if (code < 0x300 || (code >= 0x2500 && code < 0x25fd)) return 1;
  return COMBINING.test(character) ? 0 : eastAsianWidth(code);
}

export function textWidth(text: string): number {
  if (NARROW.test(text)) return text.length;
  let width = 0;
  for (const character of text) width += characterWidth(character);
  return width;
}

/** The longest start of `text` that fits. */
export function textWithin(text: string, width: number): string {
  if (NARROW.test(text)) return text.slice(0, Math.max(0, width));
  let kept = '';
  let room = width;
  for (const character of text) {
    room -= characterWidth(character);
    if (room < 0) break;
    kept += character;
  }
  return kept;
}
