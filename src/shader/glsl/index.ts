// GLSL 1.10, 1.20 and 1.30: the compiler and the linker. Neither throws for any text.
import type { LinkedProgram, LinkOptions, ShaderDiagnostic } from '../compiled.js';
import type { ShaderStage } from '../ir.js';
import { fail, GlslError, NOWHERE } from './errors.js';
import { GlslLanguage } from './language.js';
import { MergedStage } from './link/merge.js';
import { linkStages } from './link/program.js';
import { parseUnit } from './parse-unit.js';
import type { TranslationUnit } from './tree.js';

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
  /** For the linker. */
  readonly unit: TranslationUnit | null;
}

export type GlslLinkResult =
  | { readonly program: LinkedProgram; readonly error: null }
  /** `shader` is the index of the shader in which the error's line lies, or -1. */
  | { readonly program: null; readonly error: ShaderDiagnostic; readonly shader: number };

function diagnosticOf(
  { at: { line, column }, message, unsupported }: GlslError,
  lacking: string | null,
): ShaderDiagnostic {
  if (unsupported) return { line, column, reason: message, unsupported };
  if (!lacking) return { line, column, reason: message };
  return {
    line,
    column,
    reason: `${message} (the shader asks for ${lacking}, which is not supported)`,
    unsupported: true,
  };
}

export function compileGlsl(stage: ShaderStage, text: string, { lenient = false }: GlslOptions = {}): CompiledGlsl {
  const language = new GlslLanguage(stage, lenient);
  try {
    return { stage, text, error: null, unit: parseUnit(text, language) };
  } catch (error) {
    if (!(error instanceof GlslError)) throw error;
    return { stage, text, error: diagnosticOf(error, language.lacking), unit: null };
  }
}

/** A stage's `Shader.sources` are the texts of its shaders, in the order given here. */
export function linkGlsl(shaders: readonly CompiledGlsl[], options: LinkOptions & GlslOptions): GlslLinkResult {
  const { lenient = false } = options;
  const merged = (stage: ShaderStage): MergedStage | null => {
    const units = shaders.flatMap(({ stage: own, text, unit }, index) =>
      own === stage ? [{ unit: unit ?? fail(NOWHERE, `a ${stage} shader is not compiled`), text, index }] : [],
    );
    return units.length > 0 ? new MergedStage(stage, units, lenient) : null;
  };
  try {
    return { program: linkStages(merged('vertex'), merged('fragment'), options, lenient), error: null };
  } catch (error) {
    if (!(error instanceof GlslError)) throw error;
    return { program: null, error: diagnosticOf(error, null), shader: error.shader };
  }
}
