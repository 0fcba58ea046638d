// The compiler of ARB_vertex_program and ARB_fragment_program.
import type { ShaderStage } from '../ir.js';
import { parseAssembly } from './parser.js';
import type { AssemblyResult } from './program.js';
import { AssemblyError } from './scanner.js';
import { translateAssembly } from './translate.js';

export function compileAssembly(stage: ShaderStage, text: string): AssemblyResult {
  try {
    return { program: translateAssembly(parseAssembly(stage, text), text) };
  } catch (error) {
    if (!(error instanceof AssemblyError)) throw error;
    const { offset, line, column } = error.token;
    return { error: { offset, line, column, reason: error.message, unsupported: error.unsupported } };
  }
}
