// The rules of the operators: what each takes, and what it gives.
import { arithmeticOperation, combine, compare, componentwise, equal, matrixProduct } from './arithmetic.js';
import { operation } from './constants.js';
import { conversionHint, converted } from './conversions.js';
import { fail, type TextPosition } from './errors.js';
import type { GlslParser } from './parser.js';
import { constant, constantWords, expression, type GlslExpression } from './tree.js';
import { BOOL, type GlslType, isInteger, isNumeric, isUnsized, numericType, sameType } from './types.js';

type Pair = [GlslExpression, GlslExpression];

/** Gives two numeric operands one component, where a conversion can. */
function balanced(parser: GlslParser, left: GlslExpression, right: GlslExpression): Pair {
  const a = left.type;
  const b = right.type;
  if (a.component === b.component || !isNumeric(a) || !isNumeric(b)) return [left, right];
  const { language } = parser;
  const common = (['float', 'uint', 'int'] as const).find((each) => a.component === each || b.component === each);
  const converts = common === 'float' && (isInteger(a) || isInteger(b)) ? language.has(120) : language.lenient;
  if (!common || !converts) return [left, right];
  const widened = (value: GlslExpression): GlslExpression =>
    converted(parser, value, numericType(common, value.type.rows, value.type.columns), 'the operand');
  return [widened(left), widened(right)];
}

function productType(a: GlslType, b: GlslType): GlslType | null {
  if (a.columns === 1) return a.rows === b.rows ? numericType('float', b.columns) : null;
  return a.columns === b.rows ? numericType('float', a.rows, b.columns) : null;
}

function arithmetic(parser: GlslParser, at: TextPosition, operator: string, operands: Pair): GlslExpression | null {
  const a = operands[0].type;
  const b = operands[1].type;
  const op = arithmeticOperation(operator, a.component);
  const shifts = operator === '<<' || operator === '>>';
  if (!op || (shifts ? !isInteger(b) || b.words > a.words : a.component !== b.component)) return null;
  if (operator === '*' && a.words > 1 && b.words > 1 && (a.columns > 1 || b.columns > 1)) {
    const type = productType(a, b);
    return type && operation(parser, at, type, operands, (builder, [x, y]) => matrixProduct(builder, x, y, b.rows));
  }
  if (a.words > 1 && b.words > 1 && (a.rows !== b.rows || a.columns !== b.columns)) return null;
  return operation(parser, at, b.words > a.words ? b : a, operands, (builder, words) =>
    componentwise(words, (x, y) => builder.op(op, x, y)),
  );
}

function equality(parser: GlslParser, at: TextPosition, operator: string, operands: Pair): GlslExpression | null {
  const { type } = operands[0];
  if (!sameType(type, operands[1].type) || type.words === 0 || type.holdsSampler) return null;
  if (type.element) parser.language.require(at, 'comparing arrays', 120);
  return operation(parser, at, BOOL, operands, (b, words) => {
    const same = combine(
      b,
      'and',
      componentwise(words, (x, y) => equal(b, x, y)),
    );
    return [operator === '==' ? same : b.op('not', same)];
  });
}

function relation(parser: GlslParser, at: TextPosition, operator: string, operands: Pair): GlslExpression | null {
  const { type } = operands[0];
  if (type !== operands[1].type || !isNumeric(type) || type.words > 1 || type === BOOL) return null;
  return operation(parser, at, BOOL, operands, (b, [x, y]) => [compare(b, operator, type.component, x[0], y[0])]);
}

function logical(parser: GlslParser, at: TextPosition, operator: string, operands: Pair): GlslExpression {
  const [left, right] = operands.map((each) => converted(parser, each, BOOL, `an operand of ${operator}`));
  if (operator === '^^') return operation(parser, at, BOOL, [left, right], (b, [x, y]) => [b.op('xor', x[0], y[0])]);
  return operator === '&&'
    ? conditional(parser, at, left, right, constant(at, BOOL, [0]))
    : conditional(parser, at, left, constant(at, BOOL, [1]), right);
}

export function binary(
  parser: GlslParser,
  at: TextPosition,
  operator: string,
  left: GlslExpression,
  right: GlslExpression,
): GlslExpression {
  let rule = arithmetic;
  switch (operator) {
    case '&&':
    case '||':
    case '^^':
      return logical(parser, at, operator, [left, right]);
    case '==':
    case '!=':
      rule = equality;
      break;
    case '<':
    case '>':
    case '<=':
    case '>=':
      rule = relation;
      break;
    default:
      if (!'+-*/'.includes(operator))
        parser.language.require(at, `the operator ${operator}`, 130, 'GL_EXT_gpu_shader4');
  }
  const shifts = operator === '<<' || operator === '>>';
  const result = rule(parser, at, operator, shifts ? [left, right] : balanced(parser, left, right));
  if (result) return result;
  const hint = conversionHint(left.type, right.type, parser.language);
  fail(at, `the operator ${operator} cannot take ${left.type.name} and ${right.type.name}${hint}`);
}

export function unary(parser: GlslParser, at: TextPosition, operator: string, value: GlslExpression): GlslExpression {
  if (operator === '!') {
    const operand = converted(parser, value, BOOL, 'the operand of !');
    return operation(parser, at, BOOL, [operand], (b, [x]) => [b.op('not', x[0])]);
  }
  const { type } = value;
  if (operator === '~') parser.language.require(at, 'the operator ~', 130, 'GL_EXT_gpu_shader4');
  if (!isInteger(type) && (operator === '~' || type.component !== 'float'))
    fail(at, `the operator ${operator} cannot take ${type.name}`);
  return operation(parser, at, type, [value], (b, [words]) =>
    words.map((x) => {
      if (operator === '+') return x;
      if (operator === '~') return b.op('ixor', x, -1);
      return x.type === 'float' ? b.op('neg', x) : b.op('isub', 0, x);
    }),
  );
}

export function conditional(
  parser: GlslParser,
  at: TextPosition,
  test: GlslExpression,
  whenTrue: GlslExpression,
  whenFalse: GlslExpression,
): GlslExpression {
  const condition = converted(parser, test, BOOL, 'the condition of ?:');
  const [x, y] = balanced(parser, whenTrue, whenFalse);
  if (!sameType(x.type, y.type) || isUnsized(x.type))
    fail(at, `?: cannot choose between ${x.type.name} and ${y.type.name}`);
  if (x.type.element) parser.language.require(at, 'choosing between arrays', 120);
  if (x.type.holdsSampler) parser.language.refuse(at, '?: cannot choose between samplers');
  const known = constantWords(condition);
  if (known && constantWords(x) && constantWords(y)) return known[0] ? x : y;
  return expression(at, x.type, { kind: 'conditional' }, [condition, x, y]);
}
