// GLSL 1.10, 1.20 and 1.30: the compiler and the linker. Neither throws for any text.
import type { LinkedProgram, LinkOptions, ShaderDiagnostic } from '../compiled.js';
import type { ShaderStage } from '../ir.js';

export interface GlslOptions {
  /** Also takes what lax drivers take against the specification. */
  readonly lenient?: boolean;
}

/** Immutable. */
export interface CompiledGlsl {
  readonly stage: ShaderStage;
  readonly text: string;
  /** Why it did not compile; null if it did. */
  readonly error: ShaderDiagnostic | null;
}

export type GlslLinkResult =
  | { readonly program: LinkedProgram; readonly error: null }
  /** `shader` is the index of the shader in which the error's line lies, or -1. */
  | { readonly program: null; readonly error: ShaderDiagnostic; readonly shader: number };

const UNWRITTEN: ShaderDiagnostic = { line: 0, column: 0, reason: 'GLSL is not compiled yet', unsupported: true };

export function compileGlsl(stage: ShaderStage, text: string, _options: GlslOptions = {}): CompiledGlsl {
  return { stage, text, error: UNWRITTEN };
}

/** A stage's `Shader.sources` are the texts of its shaders, in the order given here. */
export function linkGlsl(_shaders: readonly CompiledGlsl[], _options: LinkOptions & GlslOptions): GlslLinkResult {
  return { program: null, error: UNWRITTEN, shader: -1 };
}
