// Declarations of variables, inside functions and out.
import { assignment } from './assignment.js';
import { longestBuiltInArray } from './built-in/variables.js';
import { reference } from './calls.js';
import { construct } from './constructors.js';
import { converted } from './conversions.js';
import { fail, quoted } from './errors.js';
import { parseArraySuffix, parseAssignment } from './parse-expressions.js';
import { parsePrototype } from './parse-prototypes.js';
import {
  allowOnly,
  type GlslQualifiers,
  hasPrecision,
  parseQualifiers,
  qualifierRank,
  seesPrecision,
} from './parse-qualifiers.js';
import { parseType } from './parse-types.js';
import type { GlslParser } from './parser.js';
import { checkInvariant, checkVariable, storageOf } from './storage-rules.js';
import type { GlslToken } from './tokens.js';
import {
  constantWords,
  type GlslExpression,
  type GlslFunction,
  type GlslStatement,
  type GlslVariable,
  isBuiltIn,
  newVariable,
} from './tree.js';
import { FLOAT, type GlslType, INT, isUnsized, sameType } from './types.js';

const seesDefaultPrecision = (parser: GlslParser): boolean =>
  parser.sees('precision') && hasPrecision(parser.language) && !parser.lookUp('precision');

/** As against an expression, which may begin with a constructor. */
export function seesDeclaration(parser: GlslParser): boolean {
  if (!parser.seesWord) return false;
  if (qualifierRank(parser) > 0 || parser.sees('struct') || seesDefaultPrecision(parser)) return true;
  const unsigned = parser.sees('unsigned') && parser.peek(1).text === 'int';
  if (!unsigned && !parser.typeNamed(parser.token.text)) return false;
  let ahead = unsigned ? 2 : 1;
  for (let depth = 0; parser.peek(ahead).kind !== 'end' && (depth > 0 || parser.peek(ahead).text === '['); ahead++) {
    const { text } = parser.peek(ahead);
    depth += Number(text === '[') - Number(text === ']');
  }
  return parser.peek(ahead).text !== '(';
}

/** Every precision is that of a 32-bit float or int. */
function parseDefaultPrecision(parser: GlslParser): void {
  parser.next();
  if (!seesPrecision(parser)) parser.unexpected('lowp, mediump or highp');
  parser.next();
  const at = parser.token;
  const type = parseType(parser);
  if (type !== FLOAT && type !== INT && !type.sampler)
    parser.language.refuse(at, `${type.name} has no default precision`);
}

function parseInvariantNames(parser: GlslParser): void {
  if (!parser.atGlobalScope) parser.language.refuse(parser.token, "'invariant' cannot stand inside a function");
  do {
    const name = parser.identifier();
    const variable = parser.variableNamed(name.text) ?? parser.undeclared(name);
    checkInvariant(parser, variable, name);
    variable.invariant = true;
  } while (parser.accept(','));
}

/** Lax compilers also take C's braces. */
function parseInitialValue(parser: GlslParser, type: GlslType): GlslExpression {
  if (!parser.language.lenient || !parser.sees('{')) return parseAssignment(parser);
  const at = parser.next();
  parser.enter();
  const values: GlslExpression[] = [];
  do values.push(parseInitialValue(parser, type.element ?? type.fields[values.length]?.type ?? type));
  while (parser.accept(',') && !parser.sees('}'));
  parser.leave();
  parser.expect('}');
  return construct(parser, at, type, values);
}

function parseInitializer(parser: GlslParser, variable: GlslVariable, isConst: boolean): GlslExpression {
  const { language } = parser;
  const { at, storage } = variable;
  const name = quoted(variable.name);
  if (storage === 'input' || storage === 'output') fail(at, `${name} is an ${storage}, and cannot have an initialiser`);
  if (storage === 'uniform') language.require(at, 'the initialiser of a uniform', 120);
  if (variable.type.element) language.require(at, 'the initialiser of an array', 120);
  if (variable.type.holdsSampler) fail(at, 'a sampler cannot have an initialiser');
  const given = parseInitialValue(parser, variable.type);
  if (isUnsized(variable.type) && given.type.element === variable.type.element) variable.type = given.type;
  const value = converted(parser, given, variable.type, `the initialiser of ${name}`);
  if (!constantWords(value)) {
    const reason = `the initialiser of ${name} must be a constant expression`;
    if (storage === 'uniform') fail(value.at, reason);
    if (isConst) language.refuse(value.at, reason);
  }
  if (isConst && storage !== 'uniform') variable.value = constantWords(value);
  return value;
}

const COLOR_VARYINGS = /^gl_(Front|Back)?(Secondary)?Color$/;

/** An array may be given its size later, and a built-in colour its interpolation. Says whether this does either. */
function redeclare(parser: GlslParser, earlier: GlslVariable, again: GlslVariable): boolean {
  const { language } = parser;
  const { at, name, type } = again;
  if (isUnsized(earlier.type) && type.element === earlier.type.element) {
    const longest = longestBuiltInArray(name);
    if (longest > 0 && type.length > longest) fail(at, `${name} cannot have more than ${longest} elements`);
    if (type.length > 0 && type.length < earlier.leastLength)
      fail(at, `${quoted(name)} has already been indexed with ${earlier.leastLength - 1}`);
    earlier.type = type;
  } else if (!isBuiltIn(earlier) || !sameType(earlier.type, type)) return false;
  else if (!COLOR_VARYINGS.test(name) || !language.hasIntegers) language.refuse(at, `${name} cannot be declared again`);
  if (earlier.storage !== again.storage)
    language.refuse(at, `${quoted(name)} is declared again with another qualifier`);
  earlier.interpolation = again.interpolation ?? earlier.interpolation;
  earlier.invariant ||= again.invariant;
  return true;
}

export function parseVariable(
  parser: GlslParser,
  qualifiers: GlslQualifiers,
  base: GlslType,
  name: GlslToken,
): GlslStatement {
  const fresh = newVariable(name.text, name, storageOf(parser, qualifiers, name), parseArraySuffix(parser, base));
  fresh.readOnly ||= qualifiers.isConst;
  fresh.interpolation = qualifiers.interpolation;
  fresh.centroid = qualifiers.centroid;
  fresh.invariant = qualifiers.invariant;
  checkVariable(parser, fresh, qualifiers, name);
  const value = parser.accept('=') ? parseInitializer(parser, fresh, qualifiers.isConst) : null;
  if (qualifiers.isConst && !value)
    parser.language.refuse(name, `the constant ${quoted(name.text)} needs an initialiser`);
  const earlier =
    isBuiltIn(fresh) && parser.atGlobalScope ? parser.variableNamed(name.text) : parser.declaredHere(name.text);
  const variable = earlier && 'storage' in earlier && redeclare(parser, earlier, fresh) ? earlier : fresh;
  if (variable === fresh) {
    if (isBuiltIn(fresh) && fresh.storage !== 'local')
      fail(name, `${quoted(name.text)} begins with gl_, which is reserved`);
    parser.declare(name, name.text, variable);
    if (parser.atGlobalScope) parser.globals.push(variable);
  } else if (variable.storage === 'local') {
    // The array keeps what it holds.
    const whole = reference(name, variable);
    return {
      kind: 'expression',
      at: name,
      value: value ? assignment(parser, { ...name, text: '=' }, whole, name.text, value) : whole,
    };
  }
  if (parser.atGlobalScope) variable.initializer = value;
  return { kind: 'declare', at: name, variable, value };
}

/** Adds to `statements`. Gives a function whose body follows, and otherwise reads through the semicolon. */
export function parseDeclaration(parser: GlslParser, statements: GlslStatement[]): GlslFunction | null {
  if (seesDefaultPrecision(parser)) parseDefaultPrecision(parser);
  else {
    const qualifiers = parseQualifiers(parser);
    if (qualifiers.invariant && qualifiers.words.length === 1 && /^[,;]$/.test(parser.peek(1).text))
      parseInvariantNames(parser);
    else {
      const declared = parseDeclarators(parser, qualifiers, statements);
      if (declared && parser.atGlobalScope && parser.sees('{')) return declared;
    }
  }
  parser.expect(';');
  return null;
}

function parseDeclarators(
  parser: GlslParser,
  qualifiers: GlslQualifiers,
  statements: GlslStatement[],
): GlslFunction | null {
  const base = parseType(parser, qualifiers);
  if (parser.sees(';')) return null;
  const name = parser.identifier();
  if (parser.sees('(')) {
    allowOnly(parser, qualifiers, [], 'what a function returns');
    return parsePrototype(parser, name, base);
  }
  statements.push(parseVariable(parser, qualifiers, base, name));
  while (parser.accept(',')) statements.push(parseVariable(parser, qualifiers, base, parser.identifier()));
  return null;
}
