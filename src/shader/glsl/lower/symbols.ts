// The names of a stage's inputs, outputs and built-in uniforms, for a debugger.
import type { NamedState, NamedWords } from '../../compiled.js';
import type { StateUniform } from '../built-in/state.js';
import { type GlslType, membersOf, numericType } from '../types.js';

/** Takes structures and arrays apart. */
function* elementsOf(whole: string, wholeType: GlslType): Generator<[name: string, type: GlslType, offset: number]> {
  for (const { name, type, leaf, offset } of membersOf(whole, wholeType)) {
    for (let i = 0; i * leaf.words < type.words; i++)
      yield [type.element ? `${name}[${i}]` : name, leaf, offset + i * leaf.words];
  }
}

/** A matrix is given column by column. */
export function portSymbols(whole: string, wholeType: GlslType, words: readonly number[]): NamedWords[] {
  return [...elementsOf(whole, wholeType)].flatMap(([name, type, offset]) => {
    const { rows, columns } = type;
    return Array.from({ length: columns }, (_, column) => ({
      name: columns > 1 ? `${name}[${column}]` : name,
      type: (columns > 1 ? numericType('float', rows) : type).name,
      words: words.slice(offset + column * rows, offset + (column + 1) * rows),
    }));
  });
}

export function stateSymbols(whole: string, uniform: StateUniform): NamedState[] {
  return Array.from(elementsOf(whole, uniform.type), ([name, type, offset]) => ({
    name,
    type: type.name,
    components: Array.from({ length: type.words }, (_, word) => uniform.locate(offset + word)),
  }));
}
