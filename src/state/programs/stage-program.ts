// What a programmed stage runs, in either language. stages.ts makes the rasterizer's stage of it.
import type { CompiledStage } from '../../shader/compiled.js';
import type { ShaderStage } from '../../shader/ir.js';
import type { Context } from '../context.js';

export interface StageProgram {
  readonly compiled: CompiledStage;
  /** The texture image unit of each of the shader's samplers. */
  readonly samplerUnits: ArrayLike<number>;
  /** The uniform words, before the bindings are filled in. The builder copies them. Null for zeros. */
  readonly words: Int32Array | null;
}

/**
 * Asked where GLSL leaves a stage alone, for the enabled assembly program. Whatever the answer or a program's
 * parameters depend on must mark `Dirty.shaders`, or raise `Shared.revision`.
 */
export const ASSEMBLY_STAGES: { programOf(gl: Context, stage: ShaderStage): StageProgram | null } = {
  programOf: () => null,
};
