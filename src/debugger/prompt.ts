// The line of input at the bottom of the screen.
import type { Key } from './keys.js';

export interface Prompt {
  readonly label: string;
  /** Shown beside the input, to say what it takes. */
  readonly examples?: string;
  /** Starts selected, so the first typed character replaces it. */
  readonly initialText?: string;
  accept(text: string): void;
  /** Called after each edit, and with the initial text if the prompt is cancelled. */
  preview?(text: string): void;
}

const LONGEST = 1024;

export class LineEditor {
  /** By code point. */
  private characters: string[];
  private cursor: number;
  private untouched = true;

  constructor(readonly prompt: Prompt) {
    this.characters = [...(prompt.initialText ?? '')];
    this.cursor = this.characters.length;
  }

  get text(): string {
    return this.characters.join('');
  }

  /** The text before and after the cursor. */
  get halves(): readonly [string, string] {
    return [this.characters.slice(0, this.cursor).join(''), this.characters.slice(this.cursor).join('')];
  }

  get isSelected(): boolean {
    return this.untouched && this.characters.length > 0;
  }

  edit(key: Key): void {
    const { cursor, characters } = this;
    const moves: Readonly<Record<string, number>> = {
      left: Math.max(0, cursor - 1),
      right: Math.min(characters.length, cursor + 1),
      home: 0,
      'ctrl+a': 0,
      end: characters.length,
      'ctrl+e': characters.length,
    };
    if (key in moves) this.cursor = moves[key];
    else if (key === 'backspace') this.replace(moves.left, cursor);
    else if (key === 'delete') this.replace(cursor, moves.right);
    else if (key === 'ctrl+u') this.replace(0, cursor);
    else if (key === 'ctrl+w') this.replace([...this.halves[0].replace(/\S*\s*$/, '')].length, cursor);
    else if ([...key].length === 1 && characters.length < LONGEST)
      this.replace(this.isSelected ? 0 : cursor, cursor, key);
    this.untouched = false;
    this.prompt.preview?.(this.text);
  }

  private replace(from: number, to: number, ...typed: readonly string[]): void {
    this.characters.splice(from, to - from, ...typed);
    this.cursor = from + typed.length;
  }
}
