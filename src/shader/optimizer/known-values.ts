// What the simplifier knows at a point of a shader: the values computed so far, and what each variable holds.
import type { ShaderValue, ShaderVariable } from '../ir.js';

/** In place of a word, for a store whose index is not known. */
export const ANY_WORD = -1;

/** Gives each word of each variable a number, and its `ANY_WORD` too. */
export class WordNumbers {
  private readonly firsts = new Map<ShaderVariable, number>();
  private count = 0;

  of(variable: ShaderVariable, word: number): number {
    let first = this.firsts.get(variable);
    if (first === undefined) {
      first = this.count + 1;
      this.count = first + variable.words;
      this.firsts.set(variable, first);
    }
    return first + word;
  }
}

interface Fact {
  /** Null for a word whose value is not known. */
  readonly value: ShaderValue | null;
  readonly time: number;
}

/** A string for an expression, or a word's number. */
type FactKey = string | number;

export class KnownValues {
  private readonly words = new WordNumbers();
  private readonly facts = new Map<FactKey, Fact | undefined>();
  /** What each change replaced. */
  private readonly changes: { readonly key: FactKey; readonly before: Fact | undefined }[] = [];

  /** For `rollBack`. */
  get mark(): number {
    return this.changes.length;
  }

  rollBack(mark: number): void {
    for (let i = this.changes.length - 1; i >= mark; i--) this.facts.set(this.changes[i].key, this.changes[i].before);
    this.changes.length = mark;
  }

  expression(text: string): ShaderValue | null {
    return this.facts.get(text)?.value ?? null;
  }

  /** Undefined for a word that has never been stored to, and so is 0. */
  word(variable: ShaderVariable, word: number): ShaderValue | null | undefined {
    const own = this.facts.get(this.words.of(variable, word));
    const any = this.facts.get(this.words.of(variable, ANY_WORD));
    return any && (!own || own.time < any.time) ? null : own?.value;
  }

  setWord(variable: ShaderVariable, word: number, value: ShaderValue | null): void {
    this.set(this.words.of(variable, word), value);
  }

  set(key: FactKey, value: ShaderValue | null): void {
    this.changes.push({ key, before: this.facts.get(key) });
    this.facts.set(key, { value, time: this.changes.length });
  }
}
