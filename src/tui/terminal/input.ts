// What a terminal sends: keys, the mouse, and replies to queries.
import type { Key, Mouse } from '../../debugger/keys.js';
import { latin1Bytes, textOf, textOfCodes, utf8Bytes } from '../../support/bytes.js';

export type TerminalInput = { readonly key: Key } | { readonly mouse: Mouse } | { readonly reply: string };

const ESC = '\x1b';
const STRING = `(?:_G|P>\\||]11;)[^${ESC}\x07]*`;
/** A terminal without SGR mouse reports sends three raw bytes: the button, the column and the row, each plus 32. */
const LEGACY_MOUSE = '\\[M';
const LEGACY_OFFSET = 32;
/** What may follow an escape: a legacy mouse report, a control sequence, a keypad key, or a string. */
const SEQUENCE = new RegExp(`^(?:${LEGACY_MOUSE}[^]{0,3}|\\[[0-?]*[ -/]*[@-~]|O[A-Z]|${STRING}(?:${ESC}\\\\|\x07))`);
const UNFINISHED = new RegExp(`^(?:|${LEGACY_MOUSE}[^]{0,2}|\\[[0-?]*[ -/]*|O|_|P>?|]1?1?|${STRING}${ESC}?)$`);
/** The bytes of one character in UTF-8, and too few of them. */
const CHARACTER = /^(?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|.)/s;
const UNFINISHED_CHARACTER = /^(?:[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})$/;

const BY_LETTER: Readonly<Record<string, Key>> = {
  A: 'up',
  B: 'down',
  C: 'right',
  D: 'left',
  H: 'home',
  F: 'end',
  Z: 'shift+tab',
};
const BY_NUMBER: Readonly<Record<string, Key>> = {
  1: 'home',
  3: 'delete',
  4: 'end',
  5: 'pageup',
  6: 'pagedown',
  7: 'home',
  8: 'end',
};
const CONTROLS: Readonly<Record<string, Key>> = {
  '\r': 'enter',
  '\n': 'enter',
  '\t': 'tab',
  '\b': 'backspace',
  '\x7f': 'backspace',
  [ESC]: 'escape',
};
/** By button code; 32 is the left button while it moves. */
const MOUSE_ACTIONS: Readonly<Record<number, Mouse['action']>> = {
  0: 'click',
  32: 'click',
  64: 'wheelUp',
  65: 'wheelDown',
};

function keyOf(character: string): Key {
  const code = character.charCodeAt(0);
  return CONTROLS[character] ?? (code < 32 ? `ctrl+${String.fromCharCode(code + 96)}` : character);
}

/** The column and the row count from 1. A legacy report has none past 223. */
function mouseInputs([button, column, row]: readonly number[]): TerminalInput[] {
  const action = MOUSE_ACTIONS[button];
  return action && column > 0 && row > 0 ? [{ mouse: { action, x: column - 1, y: row - 1 } }] : [];
}

function inputsOf(sequence: string): TerminalInput[] {
  if (sequence.startsWith('[M'))
    return mouseInputs(Array.from(latin1Bytes(sequence.slice(2)), (byte) => byte - LEGACY_OFFSET));
  const mouse = /^\[<(\d+);(\d+);(\d+)([Mm])$/.exec(sequence);
  if (mouse) return mouse[4] === 'M' ? mouseInputs(mouse.slice(1, 4).map(Number)) : [];
  const [, number, modifier, letter] = /^[[O](\d*)(?:;(\d+))?([A-Z~])$/.exec(sequence) ?? [];
  if (!letter) return [{ reply: sequence }];
  const key = letter === '~' ? BY_NUMBER[number] : BY_LETTER[letter];
  return key ? [{ key: modifier === '2' ? `shift+${key}` : key }] : [];
}

export class InputDecoder {
  private held = '';

  /** Whether the input so far ends inside a character, or in an escape that may be the key or start a sequence. */
  get waiting(): boolean {
    return this.held !== '';
  }

  /** With `final`, nothing is held back for more. */
  decode(data: Uint8Array | string, final = false): TerminalInput[] {
    const inputs: TerminalInput[] = [];
    // A character for each byte, since a legacy mouse report is not UTF-8.
    let rest = this.held + textOfCodes(typeof data === 'string' ? utf8Bytes(data) : data);
    while (rest !== '') {
      const tail = rest[0] === ESC ? rest.slice(1) : null;
      if (!final && (tail === null ? UNFINISHED_CHARACTER.test(rest) : UNFINISHED.test(tail))) break;
      const sequence = tail && SEQUENCE.exec(tail)?.[0];
      const [character] = CHARACTER.exec(rest) as RegExpExecArray;
      inputs.push(...(sequence ? inputsOf(sequence) : [{ key: keyOf(textOf(character)) }]));
      rest = rest.slice(character.length + (sequence ? sequence.length : 0));
    }
    this.held = rest;
    return inputs;
  }
}
