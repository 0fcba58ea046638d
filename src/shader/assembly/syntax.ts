// A parsed assembly program, with its names resolved.
import type { SamplerTarget, ShaderStage } from '../ir.js';
import type { StateReference } from '../state-reference.js';
import type { AssemblyToken } from './scanner.js';

/** Four constants, or four floats of GL state. */
export type ParameterValue = readonly number[] | StateReference;

export type Register =
  | { readonly file: 'temporary' | 'address'; readonly index: number }
  /** `slot` is of slots.ts. */
  | { readonly file: 'input' | 'output'; readonly slot: number }
  | { readonly file: 'parameter'; readonly value: ParameterValue }
  /** The element is the address register's value plus `offset`. */
  | { readonly file: 'relative'; readonly array: readonly ParameterValue[]; readonly offset: number };

/** What a declared name stands for. */
export type AssemblyVariable = Register | { readonly file: 'array'; readonly values: readonly ParameterValue[] };

/** Beside x to w, which are 0 to 3, SWZ can choose these. */
export enum Selector {
  Zero = 4,
  One,
}

export interface SourceOperand {
  readonly register: Register;
  /** Four of each. */
  readonly swizzle: readonly number[];
  readonly negated: readonly boolean[];
}

export interface AssemblyDestination {
  readonly register: Register;
  /** The components that are written, in order. */
  readonly mask: readonly number[];
  /** As the program has it, with the mask. */
  readonly name: string;
}

export interface TextureOperand {
  readonly unit: number;
  readonly target: SamplerTarget;
  readonly shadow: boolean;
}

export interface AssemblyInstruction {
  readonly start: AssemblyToken;
  readonly opcode: string;
  readonly saturates: boolean;
  /** Null for KIL. */
  readonly destination: AssemblyDestination | null;
  readonly sources: readonly SourceOperand[];
  readonly texture: TextureOperand | null;
}

export interface AssemblyOptions {
  positionInvariant?: true;
  fog?: 'linear' | 'exp' | 'exp2';
  precision?: 'fastest' | 'nicest';
  drawBuffers?: true;
  shadow?: true;
  originUpperLeft?: true;
  integerCentres?: true;
}

export interface ParsedProgram {
  readonly stage: ShaderStage;
  readonly options: AssemblyOptions;
  readonly instructions: readonly AssemblyInstruction[];
  readonly end: AssemblyToken;
  readonly variables: ReadonlyMap<string, AssemblyVariable>;
  /** How many it declares or binds. */
  readonly temporaries: number;
  readonly addressRegisters: number;
  readonly parameters: number;
  readonly attributes: number;
}
