// What the lowering of one stage's expressions and statements share.
import type { ShaderBuilder } from '../../builder.js';
import type { NamedValue, ShaderValue, SourcePosition } from '../../ir.js';
import type { UniformBinding } from '../../state-reference.js';
import type { TextPosition } from '../errors.js';
import { checkLimit } from '../limits.js';
import { type GlslFunction, type GlslVariable, sizedType } from '../tree.js';
import { type GlslType, membersOf } from '../types.js';
import { type GlslMemory, type GlslPlace, ValueMemory, VariableMemory, wholeOf, wordsOf } from './memory.js';

/** Of one array or structure, in a note. */
const MOST_SHOWN = 64;
/** An array of more words than this is indexed faster in a variable than by choosing among its values. */
const FEW_WORDS = 16;

export interface CallResult {
  readonly result: ShaderValue[];
  /** What each `out` parameter holds at the end. */
  readonly outputs: ShaderValue[][];
}

export abstract class Lowering {
  readonly bindings: UniformBinding[] = [];
  /** The index of the shader whose text is being lowered, among the stage's. */
  source = 0;
  /** What an assignment's target held, for the `previous` in its value. */
  previous: ShaderValue[] = [];
  /** Tables of constants, by the words that they were folded to. */
  readonly constants = new Map<readonly number[], GlslMemory>();
  private readonly locals = new Map<GlslVariable, GlslMemory>();
  private shown: NamedValue[] = [];
  private at: TextPosition = { line: 0, column: 0 };
  private depth = 0;
  private work = 0;
  private variableWords = 0;

  constructor(readonly b: ShaderBuilder) {}

  abstract inline(callee: GlslFunction, args: ShaderValue[][], at: TextPosition): CallResult;

  protected abstract globalMemory(variable: GlslVariable): GlslMemory;

  position({ line, column }: TextPosition): SourcePosition {
    return { source: this.source, line, column };
  }

  /** Each is paired with `leave`. `weight` is roughly the stack that a level takes. */
  enter(at: TextPosition, weight: number): void {
    this.at = at;
    this.depth += weight;
    checkLimit(at, 'levels of nesting, with functions inlined', this.depth);
    this.charge(1);
  }

  leave(weight: number): void {
    this.depth -= weight;
  }

  charge(words: number): void {
    this.work += words / 4;
    checkLimit(this.at, 'operations, with functions inlined', this.b.size + this.work);
  }

  variable(name: string, type: GlslType, isOutput = false): VariableMemory {
    this.variableWords += type.words;
    checkLimit(this.at, 'components of variables', this.variableWords);
    return new VariableMemory(this.b, name, type, isOutput);
  }

  values(values: readonly ShaderValue[]): GlslMemory {
    return new ValueMemory(this.b, values, this.bindings);
  }

  /** What is never assigned to again simply stands for its first value. */
  initialized(variable: GlslVariable, values: readonly ShaderValue[] | null): GlslMemory {
    const { name, assigned } = variable;
    const type = sizedType(variable);
    if (values && !assigned && (values.length <= FEW_WORDS || values.every(({ constant }) => constant !== undefined)))
      return this.values(values);
    const memory = this.variable(name, type);
    if (values) this.write(wholeOf(memory, type.words), values);
    return memory;
  }

  declare(variable: GlslVariable, values: readonly ShaderValue[] | null): void {
    this.locals.set(variable, this.initialized(variable, values));
  }

  memoryOf(variable: GlslVariable): GlslMemory {
    if (variable.storage !== 'local') return this.globalMemory(variable);
    // A switch can jump over a declaration.
    if (!this.locals.has(variable)) this.declare(variable, null);
    return this.locals.get(variable) as GlslMemory;
  }

  read(place: GlslPlace): ShaderValue[] {
    const { memory, size, indices } = place;
    this.charge(memory instanceof VariableMemory ? size : indices.reduce((words, { count }) => words * count, size));
    return memory.read(wordsOf(place), indices);
  }

  write(place: GlslPlace, values: readonly ShaderValue[]): void {
    if (!(place.memory instanceof VariableMemory)) throw new TypeError('only a variable can be written');
    this.charge(place.size);
    place.memory.write(wordsOf(place), place.indices, values);
  }

  /** Adds to the note of the statement that is being lowered. */
  show(name: string, type: GlslType, values: readonly ShaderValue[]): void {
    const { shown } = this;
    if (type.rows > 0) {
      if (!type.sampler) shown.push({ name, type: type.name, values });
      return;
    }
    if (type.words === 0) return;
    const most = shown.length + MOST_SHOWN;
    for (const { name: path, type: whole, leaf, offset } of membersOf(name, type)) {
      for (let i = 0; i * leaf.words < whole.words && !leaf.sampler; i++) {
        if (shown.length >= most) return;
        const first = offset + i * leaf.words;
        shown.push({
          name: whole.element ? `${path}[${i}]` : path,
          type: leaf.name,
          values: values.slice(first, first + leaf.words),
        });
      }
    }
  }

  /** Runs `lower`, and notes what it shows. With `always` false there is no note if it shows nothing. */
  noting<T>(at: TextPosition, always: boolean, lower: () => T): T {
    const outer = this.shown;
    this.shown = [];
    const result = lower();
    if (always || this.shown.length > 0) this.b.note(this.position(at), this.shown);
    this.shown = outer;
    return result;
  }
}
