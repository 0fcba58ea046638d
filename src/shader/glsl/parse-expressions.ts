// The grammar of expressions.
import { assignment, increment } from './assignment.js';
import { call, reference } from './calls.js';
import { construct } from './constructors.js';
import { fail, quoted } from './errors.js';
import { checkLimit } from './limits.js';
import { literal } from './literals.js';
import { binary, conditional, unary } from './operators.js';
import type { GlslParser } from './parser.js';
import { PRECEDENCE } from './precedence.js';
import { arrayLength, indexed, member } from './selection.js';
import { constant, constantWords, expression, type GlslExpression } from './tree.js';
import { arrayType, BOOL, type GlslType, isInteger, UINT, VOID } from './types.js';

const ASSIGNMENTS = new Set('= += -= *= /= %= <<= >>= &= |= ^='.split(' '));

export function parseExpression(parser: GlslParser): GlslExpression {
  const first = parseAssignment(parser);
  if (!parser.sees(',')) return first;
  parser.sequences++;
  const operands = [first];
  while (parser.accept(',')) operands.push(parseAssignment(parser));
  const last = operands[operands.length - 1];
  return operands.every(constantWords) ? last : expression(first.at, last.type, { kind: 'sequence' }, operands);
}

/** An expression without a comma outside parentheses. */
export function parseAssignment(parser: GlslParser): GlslExpression {
  parser.enter();
  const first = parser.index;
  let value = parseBinary(parser, 1);
  if (parser.sees('?')) {
    const at = parser.next();
    const whenTrue = parseExpression(parser);
    parser.expect(':');
    value = conditional(parser, at, value, whenTrue, parseAssignment(parser));
  } else if (ASSIGNMENTS.has(parser.token.text)) {
    const text = parser.spell(first);
    value = assignment(parser, parser.next(), value, text, parseAssignment(parser));
  }
  parser.leave();
  return value;
}

/** `what` names it in the reason. */
export function parseConstantInteger(parser: GlslParser, what: string): [number, GlslType] {
  const value = parseAssignment(parser);
  if (!isInteger(value.type) || value.type.words > 1)
    fail(value.at, `${what} must be an integer, not ${value.type.name}`);
  const words = constantWords(value) ?? fail(value.at, `${what} must be a constant expression`);
  return [words[0], value.type];
}

/** Reads `[]` or `[size]` if it is there. */
export function parseArraySuffix(parser: GlslParser, element: GlslType): GlslType {
  const at = parser.token;
  if (!parser.accept('[')) return element;
  let length = 0;
  if (!parser.sees(']')) {
    const { sequences } = parser;
    [length] = parseConstantInteger(parser, 'the size of an array');
    if (parser.sequences > sequences) parser.language.refuse(at, 'the size of an array cannot have a comma operator');
    if (length <= 0) fail(at, `the size of an array must be above 0, not ${length}`);
  }
  parser.expect(']');
  if (element.element || parser.sees('[')) fail(at, 'there are no arrays of arrays');
  if (element === VOID) fail(at, 'there are no arrays of void');
  checkLimit(at, 'components in one type', length * element.words);
  return arrayType(element, length);
}

/** Reads the name of a type if it is there. */
export function parseTypeName(parser: GlslParser): GlslType | null {
  if (parser.sees('unsigned') && parser.peek(1).text === 'int' && parser.language.hasExtension('GL_EXT_gpu_shader4')) {
    parser.next();
    parser.next();
    return UINT;
  }
  const type = parser.typeNamed(parser.token.text);
  if (type) parser.next();
  return type;
}

function parseBinary(parser: GlslParser, least: number): GlslExpression {
  let left = parseUnary(parser);
  for (;;) {
    const precedence = PRECEDENCE.get(parser.token.text) ?? 0;
    if (precedence < least) return left;
    const operator = parser.next();
    left = binary(parser, operator, operator.text, left, parseBinary(parser, precedence + 1));
  }
}

function parseUnary(parser: GlslParser): GlslExpression {
  if (parser.token.kind !== 'symbol' || !/^(\+\+?|--?|[!~])$/.test(parser.token.text)) return parsePostfix(parser);
  const operator = parser.next();
  const first = parser.index;
  parser.enter();
  const operand = parseUnary(parser);
  parser.leave();
  if (operator.text.length === 1) return unary(parser, operator, operator.text, operand);
  return increment(parser, operator, operand, parser.spell(first), 'compound');
}

function parsePostfix(parser: GlslParser): GlslExpression {
  const first = parser.index;
  let value = parsePrimary(parser);
  for (;;) {
    if (parser.accept('.')) value = parseMember(parser, value);
    else if (parser.accept('[')) {
      value = indexed(parser, value, parseExpression(parser));
      parser.expect(']');
    } else if (parser.sees('++') || parser.sees('--')) {
      const text = parser.spell(first);
      value = increment(parser, parser.next(), value, text, 'postfix');
    } else return value;
  }
}

function parseMember(parser: GlslParser, whole: GlslExpression): GlslExpression {
  if (!parser.seesWord) parser.unexpected('a field or components');
  const name = parser.next();
  if (!parser.accept('(')) return member(parser, whole, name);
  if (name.text !== 'length') fail(name, `there is no method ${quoted(name.text)}`);
  parser.expect(')');
  return arrayLength(parser, whole, name);
}

/** `starts` is given the index of each argument's first token, and that of the token after the parenthesis. */
function parseArguments(parser: GlslParser, starts: number[] = []): GlslExpression[] {
  parser.expect('(');
  const args: GlslExpression[] = [];
  if (parser.peek(1).text === ')') parser.accept('void');
  if (!parser.sees(')')) {
    do {
      starts.push(parser.index);
      args.push(parseAssignment(parser));
    } while (parser.accept(','));
  }
  parser.expect(')');
  starts.push(parser.index);
  return args;
}

function parseParenthesized(parser: GlslParser): GlslExpression {
  const at = parser.next();
  const cast = parser.language.lenient && parser.peek(1).text === ')' ? parseTypeName(parser) : null;
  if (!cast) {
    const value = parseExpression(parser);
    parser.expect(')');
    return value;
  }
  parser.expect(')');
  parser.enter();
  const value = construct(parser, at, cast, [parseUnary(parser)]);
  parser.leave();
  return value;
}

function parsePrimary(parser: GlslParser): GlslExpression {
  const { token, language } = parser;
  if (token.kind === 'number') return literal(parser.next(), language);
  if (token.text === '(') return parseParenthesized(parser);
  if (!parser.seesWord) parser.unexpected('an expression');
  if (token.text === 'true' || token.text === 'false')
    return constant(parser.next(), BOOL, [Number(token.text === 'true')]);
  const named = parseTypeName(parser);
  if (named) {
    const type = parseArraySuffix(parser, named);
    if (type.element) language.require(token, 'the constructor of an array', 120);
    return construct(parser, token, type, parseArguments(parser));
  }
  parser.next();
  if (!parser.sees('(')) return reference(token, parser.variableNamed(token.text) ?? parser.undeclared(token));
  const starts: number[] = [];
  return call(parser, token, parseArguments(parser, starts), (i) => parser.spell(starts[i], starts[i + 1] - 1));
}
