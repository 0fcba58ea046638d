// Implicit conversions: those of GLSL 1.20, and the wider ones of lax compilers.
import { convertScalar } from './arithmetic.js';
import { operation } from './constants.js';
import { fail } from './errors.js';
import type { GlslLanguage } from './language.js';
import type { GlslParser } from './parser.js';
import type { GlslExpression } from './tree.js';
import { type GlslType, isInteger, isNumeric, isUnsized, sameType } from './types.js';

/** From best to worst. */
export const TypeMatch = { exact: 0, implicit: 1, lax: 2, none: 3 } as const;

export function matchOf(from: GlslType, to: GlslType, language: GlslLanguage): number {
  if (sameType(from, to)) return isUnsized(from) ? TypeMatch.none : TypeMatch.exact;
  if (!isNumeric(from) || !isNumeric(to) || from.columns > 1 || to.columns > 1) return TypeMatch.none;
  if (from.rows === to.rows && isInteger(from) && to.component === 'float' && language.has(120))
    return TypeMatch.implicit;
  // NVIDIA's compiler changes any component, cuts a vector short and repeats a scalar.
  return language.lenient && (from.rows >= to.rows || from.rows === 1) ? TypeMatch.lax : TypeMatch.none;
}

/** `what` names the value in the reason, if it does not convert. */
export function converted(parser: GlslParser, value: GlslExpression, to: GlslType, what: string): GlslExpression {
  const from = value.type;
  const match = matchOf(from, to, parser.language);
  if (match === TypeMatch.exact) return value;
  if (match === TypeMatch.none) {
    if (isUnsized(from)) fail(value.at, 'an array without a size can only be indexed');
    fail(value.at, `${what} must be ${to.name}, not ${from.name}${conversionHint(from, to, parser.language)}`);
  }
  return operation(parser, value.at, to, [value], (b, [words]) =>
    Array.from({ length: to.words }, (_, i) => convertScalar(b, words[i] ?? words[0], from.component, to.component)),
  );
}

export function conversionHint(a: GlslType, b: GlslType, language: GlslLanguage): string {
  const mixed = (isInteger(a) && b.component === 'float') || (isInteger(b) && a.component === 'float');
  return mixed && !language.has(120) ? ' (GLSL 1.10 never converts an int to a float)' : '';
}
