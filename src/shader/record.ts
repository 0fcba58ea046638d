// What the interpreter saw in one lane, for a debugger. It is plain data.
import type { ScalarType, ShaderStage, SourcePosition } from './ir.js';

export interface RecordedWord {
  /** Four times a slot of slots.ts, plus the component. */
  readonly word: number;
  readonly type: ScalarType;
  readonly value: number;
}

/** A `NamedValue` as it stood. An unsigned integer is given as the signed one with its bits, and a bool as 0 or 1. */
export interface RecordedValue {
  readonly name: string;
  readonly type: string;
  readonly values: readonly number[];
}

export interface RecordedLookup {
  /** In `Shader.samplers`. */
  readonly sampler: number;
  readonly coordinates: readonly number[];
  readonly reference: number | null;
  /** The level that the shader names, or else 0. */
  readonly level: number;
  readonly isFetch: boolean;
  readonly offset: readonly number[] | null;
  readonly texel: readonly number[];
}

export interface RecordedOperation {
  readonly op: string;
  readonly args: readonly number[];
}

export interface ShaderStep {
  readonly position: SourcePosition;
  readonly shown: readonly RecordedValue[];
  /** For each loop around it, outermost first: the turn, from 0. */
  readonly turns: readonly number[];
  /** Those since the step before. */
  readonly lookups: readonly RecordedLookup[];
  /** Since then, the first operation that made such a value of operands that were none. */
  readonly madeNaN: RecordedOperation | null;
  readonly madeInfinity: RecordedOperation | null;
}

export interface ShaderRecord {
  readonly stage: ShaderStage;
  /** The texts that positions are in. */
  readonly sources: readonly string[];
  /** Every word that the shader can read, in rising order. */
  readonly inputs: readonly RecordedWord[];
  /** The uniform words that the lane read. */
  readonly uniforms: readonly number[];
  /** One for each note that the lane passed, up to its discard. */
  readonly steps: readonly ShaderStep[];
  /** How many more it passed, after `MOST_RECORDED_STEPS`. */
  readonly omittedSteps: number;
  readonly discardedAt: SourcePosition | null;
  /** The loop that met the work limit. */
  readonly stoppedAt: SourcePosition | null;
  /** Empty after a discard or a stop. */
  readonly outputs: readonly RecordedWord[];
}

export const MOST_RECORDED_STEPS = 1 << 15;
