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

export interface ShaderStep {
  readonly position: SourcePosition;
  readonly shown: readonly RecordedValue[];
}

export interface ShaderRecord {
  readonly stage: ShaderStage;
  /** The texts that positions are in. */
  readonly sources: readonly string[];
  /** Every word that the shader can read, in rising order. */
  readonly inputs: readonly RecordedWord[];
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
