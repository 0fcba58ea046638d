// What a terminal sends: keys, the mouse, and replies to queries.
import type { Key, Mouse } from '../../debugger/keys.js';

export type TerminalInput = { readonly key: Key } | { readonly mouse: Mouse } | { readonly reply: string };

const ESC = '\x1b';
const STRING = `(?:_G|P>\\||]11;)[^${ESC}\x07]*`;
/** What may follow an escape: a control sequence, a keypad key, or a string. */
const SEQUENCE = new RegExp(`^(?:\\[[0-?]*[ -/]*[@-~]|O[A-Z]|${STRING}(?:${ESC}\\\\|\x07))`);
const UNFINISHED = new RegExp(`^(?:|\\[[0-?]*[ -/]*|O|_|P>?|]1?1?|${STRING}${ESC}?)$`);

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
/** By SGR button code; 32 is the left button while it moves. */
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

function inputsOf(sequence: string): TerminalInput[] {
  const mouse = /^\[<(\d+);(\d+);(\d+)([Mm])$/.exec(sequence);
  if (mouse) {
    const action = MOUSE_ACTIONS[Number(mouse[1])];
    return action && mouse[4] === 'M' ? [{ mouse: { action, x: Number(mouse[2]) - 1, y: Number(mouse[3]) - 1 } }] : [];
  }
  const [, number, modifier, letter] = /^[[O](\d*)(?:;(\d+))?([A-Z~])$/.exec(sequence) ?? [];
  if (!letter) return [{ reply: sequence }];
  const key = letter === '~' ? BY_NUMBER[number] : BY_LETTER[letter];
  return key ? [{ key: modifier === '2' ? `shift+${key}` : key }] : [];
}

export class InputDecoder {
  private held = '';

  /** Whether the text so far ends in an escape that may be the key, or the start of a sequence. */
  get waiting(): boolean {
    return this.held !== '';
  }

  /** With `final`, nothing is held back for more text. */
  decode(text: string, final = false): TerminalInput[] {
    const inputs: TerminalInput[] = [];
    let rest = this.held + text;
    while (rest !== '') {
      const tail = rest[0] === ESC ? rest.slice(1) : null;
      const sequence = tail && SEQUENCE.exec(tail)?.[0];
      if (tail !== null && !sequence && !final && UNFINISHED.test(tail)) break;
      const [character] = rest;
      inputs.push(...(sequence ? inputsOf(sequence) : [{ key: keyOf(character) }]));
      rest = rest.slice(character.length + (sequence ? sequence.length : 0));
    }
    this.held = rest;
    return inputs;
  }
}
