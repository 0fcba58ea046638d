// A whole shader.
import type { ShaderStage } from '../ir.js';
import { fail, NOWHERE } from './errors.js';
import type { GlslLanguage } from './language.js';
import { parseDeclaration } from './parse-declarations.js';
import { parseFunctionBody } from './parse-statements.js';
import { GlslParser } from './parser.js';
import { preprocess } from './preprocessor.js';
import { findRecursion } from './recursion.js';
import { type GlslVariable, isBuiltIn, type TranslationUnit } from './tree.js';

/** Why a stage may not write all of these variables, if so. */
export function outputConflict(stage: ShaderStage, globals: readonly GlslVariable[]): string | null {
  const written = globals.filter(({ storage, assigned }) => storage === 'output' && assigned);
  const rivals = stage === 'vertex' ? ['gl_ClipVertex', 'gl_ClipDistance'] : ['gl_FragColor', 'gl_FragData'];
  const names = rivals.filter((rival) => written.some(({ name }) => name === rival));
  const own = stage === 'fragment' && written.find((variable) => !isBuiltIn(variable));
  if (own) names.push(own.name);
  return names.length > 1 ? `a ${stage} shader cannot write both ${names[0]} and ${names[1]}` : null;
}

export function parseUnit(text: string, language: GlslLanguage): TranslationUnit {
  const parser = new GlslParser(preprocess(text, language), language);
  if (parser.index === 0 && parser.token.kind === 'end') language.refuse(parser.token, 'the shader declares nothing');
  while (parser.token.kind !== 'end') {
    const defined = parser.accept(';') ? null : parseDeclaration(parser, []);
    if (defined) parseFunctionBody(parser, defined);
  }
  const { globals } = parser;
  if (language.invariantOutputs) for (const global of globals) global.invariant ||= global.storage === 'output';
  const functions = [...parser.functions.values()].flat();
  const recursive = findRecursion(functions, (callee) => callee);
  if (recursive) fail(recursive.at, `${recursive.signature} calls itself, and GLSL has no recursion`);
  const conflict = language.stage === 'fragment' && outputConflict(language.stage, globals);
  if (conflict) language.refuse(NOWHERE, conflict);
  return { version: language.version, globals, functions };
}
