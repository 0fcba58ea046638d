// A stage's uniform words: the shader's own uniforms, and the GL state that it reads.
import type { ShaderBuilder } from '../../builder.js';
import type { ShaderValue } from '../../ir.js';
import type { StateReference, UniformBinding } from '../../state-reference.js';
import type { StateUniform } from '../built-in/state.js';
import { fieldAt, type GlslMember, type GlslType, membersOf, scalarTypeOf } from '../types.js';
import { type DynamicIndex, dynamicPart, type GlslMemory, reachOf, readByChoice, readUniform } from './memory.js';

export class UniformMemory implements GlslMemory {
  /** The members that are read, by name, each with its first uniform word or its first sampler. */
  readonly placed = new Map<string, number>();
  private readonly members: GlslMember[];
  private first = -1;

  constructor(
    private readonly b: ShaderBuilder,
    name: string,
    private readonly type: GlslType,
  ) {
    this.members = [...membersOf(name, type)];
  }

  read(words: readonly number[], indices: readonly DynamicIndex[]): ShaderValue[] {
    const { b } = this;
    const dynamic = dynamicPart(b, indices);
    return words.map((word) => {
      const member = fieldAt(this.members, word);
      if (member.leaf.sampler) {
        if (indices.length > 0) return readByChoice(b, this, [word], indices)[0];
        return b.constant('int', this.place(member) + word - member.offset);
      }
      this.place(member);
      if (this.members.length > 1)
        for (const other of reachOf([word], indices)) this.place(fieldAt(this.members, other));
      return readUniform(b, scalarTypeOf(member.leaf), { base: this.first + word, dynamic });
    });
  }

  private place({ name, type, leaf, offset }: GlslMember): number {
    const { b } = this;
    let first = this.placed.get(name);
    if (first !== undefined) return first;
    if (leaf.sampler) {
      first = b.samplers.length;
      for (let i = 0; i < type.words; i++) b.samplers.push(leaf.sampler);
    } else {
      if (this.first < 0) this.first = b.reserveUniforms(this.type.words);
      first = this.first + offset;
    }
    this.placed.set(name, first);
    return first;
  }
}

/** Binds each vector of state, or each table of them, once in a stage. */
export class StateBindings {
  private readonly firstWords = new Map<string, number>();

  constructor(
    private readonly b: ShaderBuilder,
    private readonly bindings: UniformBinding[],
  ) {}

  bind(references: readonly StateReference[]): number {
    const key = JSON.stringify(references);
    let first = this.firstWords.get(key);
    if (first === undefined) {
      first = this.b.reserveUniforms(4 * references.length);
      this.firstWords.set(key, first);
      for (let i = 0; i < references.length; i++) this.bindings.push({ word: first + 4 * i, reference: references[i] });
    }
    return first;
  }
}

/** Binds only the vectors that are read, since each is evaluated whenever its state changes. */
export class StateMemory implements GlslMemory {
  constructor(
    private readonly b: ShaderBuilder,
    private readonly uniform: StateUniform,
    private readonly state: StateBindings,
  ) {}

  read(words: readonly number[], indices: readonly DynamicIndex[]): ShaderValue[] {
    const { b, uniform } = this;
    // A table can follow one index from vector to vector, but none within a vector.
    if (indices.length > 1 || indices[0]?.stride === 1) return readByChoice(b, this, words, indices);
    const dynamic = dynamicPart(
      b,
      indices.map((index) => ({ ...index, stride: 4 })),
    );
    return words.map((word) => {
      const first = this.state.bind(reachOf([word], indices).map((each) => uniform.locate(each)[0]));
      return b.uniform('float', { base: first + uniform.locate(word)[1], dynamic });
    });
  }
}
