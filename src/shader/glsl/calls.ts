// Finds the function that a call means, among the shader's own and the built-in ones.
import { markAssigned } from './assignment.js';
import { builtInOverloads } from './built-in/functions.js';
import type { BuiltInOverload } from './built-in/overloads.js';
import { operation } from './constants.js';
import { conversionHint, converted, matchOf, TypeMatch } from './conversions.js';
import { fail, quoted } from './errors.js';
import type { GlslLanguage } from './language.js';
import { binary } from './operators.js';
import type { GlslParser } from './parser.js';
import type { GlslToken } from './tokens.js';
import {
  constant,
  constantWords,
  expression,
  type GlslExpression,
  type GlslFunction,
  type GlslVariable,
} from './tree.js';
import { FLOAT, type GlslType, isInteger } from './types.js';

export function reference(at: GlslToken, variable: GlslVariable): GlslExpression {
  variable.used = true;
  if (variable.value) return constant(at, variable.type, variable.value);
  return expression(at, variable.type, { kind: 'variable', variable });
}

/** The candidates that match best, and how well. One with fewer lax conversions is better. */
function best<T>(candidates: readonly T[], matches: (candidate: T) => number[] | null): [T[], number] {
  let chosen: T[] = [];
  let least = Number.POSITIVE_INFINITY;
  for (const candidate of candidates) {
    const each = matches(candidate);
    if (!each || each.includes(TypeMatch.none)) continue;
    const cost =
      each.reduce((worst, match) => Math.max(worst, match), 0) + each.filter((match) => match === TypeMatch.lax).length;
    if (cost < least) chosen = [];
    least = Math.min(least, cost);
    if (cost === least) chosen.push(candidate);
  }
  return [chosen, least];
}

function matchesOfOwn({ parameters }: GlslFunction, types: GlslType[], language: GlslLanguage): number[] | null {
  if (parameters.length !== types.length) return null;
  return parameters.map(({ direction, variable }, i) => {
    if (direction === 'in') return matchOf(types[i], variable.type, language);
    const back = matchOf(variable.type, types[i], language);
    return back === TypeMatch.exact || (direction === 'out' && back === TypeMatch.implicit) ? back : TypeMatch.none;
  });
}

function callOwn(parser: GlslParser, name: GlslToken, callee: GlslFunction, args: GlslExpression[], spell: Spell) {
  parser.caller?.callees.add(callee);
  const texts = callee.parameters.map(({ direction }, i) => (direction === 'in' ? '' : spell(i)));
  const operands = callee.parameters.map(({ direction, variable }, i) => {
    if (direction === 'in') return converted(parser, args[i], variable.type, 'the argument');
    markAssigned(parser, args[i], texts[i]);
    return args[i];
  });
  return expression(name, callee.result, { kind: 'call', callee, texts }, operands);
}

function callBuiltIn(
  parser: GlslParser,
  name: GlslToken,
  overload: BuiltInOverload,
  args: GlslExpression[],
  spell: Spell,
) {
  const { parameters, result, emit, constantArgument } = overload;
  const operands = args.map((arg, i) => converted(parser, arg, parameters[i], 'the argument'));
  if (constantArgument !== undefined && !constantWords(operands[constantArgument]))
    fail(args[constantArgument].at, `the offset of ${name.text} must be a constant expression`);
  if (overload.writesLast) {
    const text = spell(args.length - 1);
    markAssigned(parser, operands[args.length - 1], text);
    return expression(name, result, { kind: 'operationWithOutput', emit, text }, operands, true);
  }
  // In GLSL 1.10 a call is never a constant expression.
  if (!overload.varies && parser.language.has(120)) return operation(parser, name, result, operands, emit);
  return expression(name, result, { kind: 'operation', emit }, operands, overload.varies);
}

/** Gives an argument as the source spells it. */
type Spell = (argument: number) => string;

export function call(parser: GlslParser, name: GlslToken, args: GlslExpression[], spell: Spell): GlslExpression {
  const { language } = parser;
  if (parser.lookUp(name.text) && language.version > 110)
    language.refuse(name, `${quoted(name.text)} names a variable here, not a function`);
  const types = args.map(({ type }) => type);
  const own = parser.functions.get(name.text) ?? [];
  const [chosen, cost] = best(own, (each) => matchesOfOwn(each, types, language));
  // A shader's own function hides the built-in ones of that name.
  const hidden = cost === TypeMatch.exact || (own.length > 0 && !language.lenient);
  const overloads = hidden ? null : builtInOverloads(name.text, types, language);
  const [builtIn, builtInCost] = best(overloads ?? [], ({ parameters }) =>
    parameters.length === types.length ? types.map((type, i) => matchOf(type, parameters[i], language)) : null,
  );
  if (builtInCost < cost) return callBuiltIn(parser, name, builtIn[0], args, spell);
  const called = `${name.text}(${types.map((type) => type.name).join(', ')})`;
  if (chosen.length > 1)
    language.refuse(name, `${quoted(called)} could mean ${chosen[0].signature} or ${chosen[1].signature}`);
  if (chosen.length > 0) return callOwn(parser, name, chosen[0], args, spell);
  if (called === 'ftransform()' && own.length === 0) return fixedTransform(parser, name);
  if (own.length === 0 && !overloads) parser.undeclared(name);
  const hint = conversionHint(types.find(isInteger) ?? FLOAT, FLOAT, language);
  fail(name, `there is no function ${quoted(called)} in this ${language.stage} shader${hint}`);
}

function fixedTransform(parser: GlslParser, at: GlslToken): GlslExpression {
  const [matrix, vertex] = ['gl_ModelViewProjectionMatrix', 'gl_Vertex'].map((name) =>
    reference(at, parser.variableNamed(name) ?? fail(at, 'ftransform() is for vertex shaders')),
  );
  return binary(parser, at, '*', matrix, vertex);
}
