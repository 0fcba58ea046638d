// Where the words of a variable or a value are while a shader is lowered, and how an index reaches them.
import type { ShaderBuilder } from '../../builder.js';
import type { ShaderValue, ShaderVariable, WordAddress } from '../../ir.js';
import { bitsOfFloat } from '../../operations.js';
import type { UniformBinding } from '../../state-reference.js';
import { type GlslType, leafAt, scalarTypeOf } from '../types.js';

/** Moves an access on by `stride` words for each step. `index` is already below `count`. */
export interface DynamicIndex {
  readonly index: ShaderValue;
  readonly stride: number;
  readonly count: number;
}

export interface GlslMemory {
  /** The words at those offsets, each moved on by all the indices. */
  read(words: readonly number[], indices: readonly DynamicIndex[]): ShaderValue[];
}

/** What an expression names. */
export interface GlslPlace {
  readonly memory: GlslMemory;
  readonly base: number;
  readonly size: number;
  /** Offsets from `base`, in place of the first `size`. */
  readonly swizzle: readonly number[] | null;
  readonly indices: readonly DynamicIndex[];
}

export const wholeOf = (memory: GlslMemory, size: number): GlslPlace => ({
  memory,
  base: 0,
  size,
  swizzle: null,
  indices: [],
});

export function wordsOf({ base, size, swizzle }: GlslPlace): number[] {
  const words: number[] = [];
  for (let i = 0; i < size; i++) words.push(base + (swizzle ? swizzle[i] : i));
  return words;
}

export function dynamicPart(b: ShaderBuilder, indices: readonly DynamicIndex[]): WordAddress['dynamic'] {
  let dynamic: WordAddress['dynamic'] = null;
  for (const { index, stride, count } of indices) {
    const offset: ShaderValue = stride === 1 ? index : b.op('imul', index, stride);
    const last: number = stride * (count - 1);
    dynamic = dynamic
      ? { index: b.op('iadd', dynamic.index, offset), last: dynamic.last + last }
      : { index: offset, last };
  }
  return dynamic;
}

/** Every word that an access may reach. */
export function reachOf(words: readonly number[], indices: readonly DynamicIndex[]): readonly number[] {
  return indices.reduce(
    (sofar, { stride, count }) => sofar.flatMap((word) => Array.from({ length: count }, (_, i) => word + i * stride)),
    words,
  );
}

/** Follows the last index by reading all that it can reach, and choosing. */
export function readByChoice(
  b: ShaderBuilder,
  memory: GlslMemory,
  words: readonly number[],
  indices: readonly DynamicIndex[],
) {
  const { index, stride, count } = indices[indices.length - 1];
  const outer = indices.slice(0, -1);
  let chosen = memory.read(words, outer);
  for (let i = 1; i < count; i++) {
    const here = b.op('ieq', index, i);
    const others = chosen;
    const moved = words.map((word) => word + i * stride);
    chosen = memory.read(moved, outer).map((value, j) => b.op('select', here, value, others[j]));
  }
  return chosen;
}

/** A uniform holds a bool as an int. */
export function readUniform(b: ShaderBuilder, type: ShaderValue['type'], at: WordAddress): ShaderValue {
  return type === 'bool' ? b.op('not', b.op('ieq', b.uniform('int', at), 0)) : b.uniform(type, at);
}

export const uniformBits = (type: ShaderValue['type'], value: number): number =>
  type === 'float' ? bitsOfFloat(value) : value;

/** Up to this many, constants are chosen among; more are looked up in a table. */
const FEW_CONSTANTS = 4;

/** Values that never change. */
export class ValueMemory implements GlslMemory {
  private table = -1;

  constructor(
    private readonly b: ShaderBuilder,
    private readonly values: readonly ShaderValue[],
    private readonly bindings: UniformBinding[],
  ) {}

  read(words: readonly number[], indices: readonly DynamicIndex[]): ShaderValue[] {
    const { b, values } = this;
    if (indices.length === 0) return words.map((word) => values[word]);
    if (this.table < 0) {
      if (values.length <= FEW_CONSTANTS || values.some(({ constant }) => constant === undefined))
        return readByChoice(b, this, words, indices);
      this.table = b.reserveUniforms(values.length);
      this.bindings.push({
        word: this.table,
        constants: values.map(({ type, constant = 0 }) => uniformBits(type, constant)),
      });
    }
    const dynamic = dynamicPart(b, indices);
    return words.map((word) => readUniform(b, values[word].type, { base: this.table + word, dynamic }));
  }
}

export class VariableMemory implements GlslMemory {
  /** Of an output: the words that may have been written. */
  readonly written: Set<number> | null;
  private readonly variable: ShaderVariable;

  constructor(
    private readonly b: ShaderBuilder,
    name: string,
    private readonly type: GlslType,
    isOutput = false,
  ) {
    this.variable = { name, words: type.words };
    this.written = isOutput ? new Set() : null;
  }

  read(words: readonly number[], indices: readonly DynamicIndex[]): ShaderValue[] {
    const dynamic = dynamicPart(this.b, indices);
    return words.map((base) => this.b.load(scalarTypeOf(leafAt(this.type, base)), this.variable, { base, dynamic }));
  }

  write(words: readonly number[], indices: readonly DynamicIndex[], values: readonly ShaderValue[]): void {
    const dynamic = dynamicPart(this.b, indices);
    for (let i = 0; i < words.length; i++) this.b.store(this.variable, { base: words[i], dynamic }, values[i]);
    if (this.written) for (const word of reachOf(words, indices)) this.written.add(word);
  }
}

export class InputMemory implements GlslMemory {
  constructor(
    private readonly b: ShaderBuilder,
    private readonly type: GlslType,
    /** Four times a word's slot, plus its place there. */
    private readonly locate: (word: number) => number,
  ) {}

  read(words: readonly number[], indices: readonly DynamicIndex[]): ShaderValue[] {
    if (indices.length > 0) return readByChoice(this.b, this, words, indices);
    const type = scalarTypeOf(leafAt(this.type, 0));
    return words.map(this.locate).map((at) => this.b.input(at >> 2, at & 3, type));
  }
}
