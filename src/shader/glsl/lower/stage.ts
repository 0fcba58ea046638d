// Lowers one stage of a program: its global variables, then main with all that it calls, then its outputs.
import { ShaderBuilder } from '../../builder.js';
import type { CompiledStage, NamedState, NamedWords } from '../../compiled.js';
import type { ShaderValue } from '../../ir.js';
import { stateUniform } from '../built-in/state.js';
import { GlslError, type TextPosition } from '../errors.js';
import type { LinkedGlobal, MergedStage } from '../link/merge.js';
import { type GlslFunction, type GlslVariable, isBuiltIn } from '../tree.js';
import { evaluate } from './expressions.js';
import { type CallResult, Lowering } from './lowering.js';
import { type GlslMemory, InputMemory, type VariableMemory, wholeOf } from './memory.js';
import { InlinedCall } from './statements.js';
import { portSymbols, stateSymbols } from './symbols.js';
import { StateBindings, StateMemory, UniformMemory } from './uniform-memory.js';

/** For each word of an input or an output: four times its slot, plus its place there. None if nothing takes the output. */
export type PortLayout = (global: LinkedGlobal, b: ShaderBuilder) => readonly number[];

export class StageLowering extends Lowering {
  /** Those of the shader's own uniforms that it reads. */
  readonly uniforms = new Map<string, UniformMemory>();
  /** The inputs that it reads. */
  readonly inputs = new Set<LinkedGlobal>();
  private readonly outputs = new Map<LinkedGlobal, VariableMemory>();
  private readonly memories = new Map<LinkedGlobal, GlslMemory>();
  private readonly state = new StateBindings(this.b, this.bindings);
  private readonly symbols = { inputs: [] as NamedWords[], outputs: [] as NamedWords[], state: [] as NamedState[] };

  constructor(
    private readonly merged: MergedStage,
    private readonly layout: PortLayout,
  ) {
    super(new ShaderBuilder(merged.stage));
  }

  run(): CompiledStage {
    const { merged } = this;
    try {
      for (const global of merged.globals.values()) this.initialize(global);
      this.inline(merged.main, [], merged.main.at);
    } catch (error) {
      if (error instanceof GlslError) error.shader = merged.units[this.source].index;
      throw error;
    }
    for (const [global, memory] of this.outputs) this.output(global, memory);
    return {
      shader: this.b.finish(merged.units.map(({ text }) => text)),
      bindings: this.bindings,
      symbols: this.symbols,
    };
  }

  inline(callee: GlslFunction, args: ShaderValue[][], at: TextPosition): CallResult {
    const caller = this.source;
    const { definition, source } = this.merged.resolve(callee, at);
    this.source = source;
    const returned = new InlinedCall(this, definition).run(args);
    this.source = caller;
    return returned;
  }

  protected globalMemory({ name }: GlslVariable): GlslMemory {
    return this.memoryOfGlobal(this.merged.globals.get(name) as LinkedGlobal);
  }

  private memoryOfGlobal(global: LinkedGlobal): GlslMemory {
    const memory = this.memories.get(global) ?? this.allocate(global);
    this.memories.set(global, memory);
    return memory;
  }

  private allocate(global: LinkedGlobal): GlslMemory {
    const { b } = this;
    const { name, type, storage } = global;
    if (storage === 'uniform') {
      const state = isBuiltIn(global) && stateUniform(name);
      if (state) {
        this.symbols.state.push(...stateSymbols(name, state));
        return new StateMemory(b, state, this.state);
      }
      const memory = new UniformMemory(b, name, type);
      this.uniforms.set(name, memory);
      return memory;
    }
    if (storage === 'input') {
      const words = this.layout(global, b);
      this.inputs.add(global);
      this.symbols.inputs.push(...portSymbols(name, type, words));
      return new InputMemory(b, type, (word) => words[word]);
    }
    const memory = this.variable(name, type, storage === 'output');
    if (storage === 'output') this.outputs.set(global, memory);
    return memory;
  }

  private initialize(global: LinkedGlobal): void {
    const { name, type, storage, initializer } = global;
    if (storage === 'input' && global.assigned)
      this.memories.set(global, this.initialized(global, this.read(wholeOf(this.allocate(global), type.words))));
    if (storage !== 'global' || !initializer || (!global.used && !initializer.guarded)) return;
    this.source = global.source;
    const values = this.noting(global.at, true, () => {
      const initial = evaluate(this, initializer);
      this.show(name, type, initial);
      return initial;
    });
    // A function that an earlier initialiser called may have reached it already.
    const earlier = this.memories.get(global);
    if (earlier) this.write(wholeOf(earlier, type.words), values);
    else this.memories.set(global, this.initialized(global, values));
  }

  /** A slot is put out whole, or not at all. What is left unwritten of a texture coordinate is that of (0, 0, 0, 1). */
  private output(global: LinkedGlobal, memory: VariableMemory): void {
    const { b } = this;
    const { written } = memory;
    if (!written?.size) return;
    const words = this.layout(global, b);
    this.symbols.outputs.push(...portSymbols(global.name, global.type, words));
    const slots = new Set([...written].map((word) => words[word] >> 2));
    words.forEach((at, word) => {
      if (!slots.has(at >> 2)) return;
      const isQ = global.name === 'gl_TexCoord' && word % 4 === 3 && !written.has(word);
      b.output(at >> 2, at & 3, isQ ? b.constant('float', 1) : memory.read([word], [])[0]);
    });
  }
}
