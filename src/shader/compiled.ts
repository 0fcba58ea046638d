// What the two front ends give the state machine. It is plain, immutable data, which checkpoints share.
import type { Shader, ShaderStage } from './ir.js';
import type { StateReference, UniformBinding } from './state-reference.js';

export interface ShaderDiagnostic {
  /** From 1, in the shader's text; 0 for a fault of linking that has no one place. */
  readonly line: number;
  readonly column: number;
  readonly reason: string;
  /** The shader may be valid, but needs a version or an extension that glrewind lacks. */
  readonly unsupported?: boolean;
}

/** A scalar or a vector among the inputs or outputs. A word is four times a slot, plus the component. */
export interface NamedWords {
  readonly name: string;
  readonly type: string;
  readonly words: readonly number[];
}

/** Each component is one of a vector of GL state. */
export interface NamedState {
  readonly name: string;
  readonly type: string;
  readonly components: readonly (readonly [StateReference, number])[];
}

/** The source's names for what a stage takes and gives, for a debugger. GLSL's own uniforms are in `LinkedProgram`. */
export interface ShaderSymbols {
  readonly inputs: readonly NamedWords[];
  readonly outputs: readonly NamedWords[];
  readonly state: readonly NamedState[];
}

export interface CompiledStage {
  readonly shader: Shader;
  readonly symbols: ShaderSymbols;
  /** The uniform words that come from GL state or are constant. */
  readonly bindings: readonly UniformBinding[];
}

/** A GLSL type that is no structure and no array. */
export interface BasicType {
  /** `vec3`, `mat2x4`, `sampler2DShadow`. */
  readonly name: string;
  readonly component: 'float' | 'int' | 'uint' | 'bool' | 'sampler';
  readonly rows: number;
  /** 1 but for a matrix. */
  readonly columns: number;
}

/** One for each name that glGetActiveUniform could list, so structures are taken apart: `lights[1].color`. */
export interface LinkedUniform {
  readonly name: string;
  readonly type: BasicType;
  /** Null for what is no array. */
  readonly length: number | null;
  /** Whether any stage uses it. Drivers differ on that, so the declared ones are all here. */
  readonly used: boolean;
  /** Its initialiser's words, laid out as `placements` are; null for zeros. */
  readonly initial: readonly number[] | null;
  /**
   * Where it lies in a stage's uniform words, `stride` words from one element to the next: columns follow each other
   * without gaps, and a bool is 0 or 1. For a sampler they count in `Shader.samplers`.
   */
  readonly placements: readonly { readonly stage: ShaderStage; readonly first: number; readonly stride: number }[];
}

export interface LinkedAttribute {
  readonly name: string;
  readonly type: BasicType;
  /** A matrix takes one for each column. -1 for a built-in one. */
  readonly location: number;
}

export interface LinkedVarying {
  readonly name: string;
  readonly type: BasicType;
  /** For each component: four times its slot, plus its place there. */
  readonly words: readonly number[];
  readonly written: boolean;
  readonly read: boolean;
}

export interface LinkedProgram {
  readonly vertex: CompiledStage | null;
  readonly fragment: CompiledStage | null;
  readonly uniforms: readonly LinkedUniform[];
  readonly attributes: readonly LinkedAttribute[];
  /** With the built-in ones that either stage uses. */
  readonly varyings: readonly LinkedVarying[];
  /** The draw buffer of each fragment output that the shader declares. */
  readonly fragmentOutputs: ReadonlyMap<string, number>;
}

export interface LinkOptions {
  readonly attributeLocations: ReadonlyMap<string, number>;
  readonly fragmentOutputLocations: ReadonlyMap<string, number>;
}
