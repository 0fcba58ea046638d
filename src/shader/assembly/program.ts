// What comes of compiling an assembly program. It is plain, immutable data.
import type { CompiledStage, ShaderDiagnostic } from '../compiled.js';
import type { AssemblyResource } from './limits.js';

export interface AssemblyProgram extends CompiledStage {
  /** The texture image unit of each of the shader's samplers. */
  readonly samplerUnits: readonly number[];
  readonly counts: Readonly<Record<AssemblyResource, number>>;
}

export interface AssemblyDiagnostic extends ShaderDiagnostic {
  /** In the text, from 0. */
  readonly offset: number;
}

export type AssemblyResult = { readonly program: AssemblyProgram } | { readonly error: AssemblyDiagnostic };
