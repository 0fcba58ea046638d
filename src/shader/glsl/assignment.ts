// Assignments, and what may be assigned to.
import { converted } from './conversions.js';
import { fail, quoted } from './errors.js';
import { binary } from './operators.js';
import type { GlslParser } from './parser.js';
import type { GlslToken } from './tokens.js';
import { constant, expression, type GlslExpression, type GlslVariable } from './tree.js';
import { isNumeric, isUnsized, numericType } from './types.js';

function whyReadOnly({ storage }: GlslVariable): string {
  return storage === 'uniform' ? 'a uniform' : storage === 'input' ? 'an input of this shader' : 'constant';
}

/** Checks that `target`, which the source spells as `text`, can be written, and marks its variable. */
export function markAssigned(parser: GlslParser, target: GlslExpression, text: string): void {
  const { language } = parser;
  const { at, type } = target;
  if (type.holdsSampler) fail(at, 'a sampler cannot be assigned to');
  if (isUnsized(type)) fail(at, 'an array without a size cannot be assigned to');
  if (type.element) language.require(at, 'assigning a whole array', 120);
  let part = target;
  for (; /^(part|index|swizzle)$/.test(part.form.kind); part = part.operands[0]) {
    if (part.form.kind === 'swizzle' && new Set(part.form.components).size < part.form.components.length)
      fail(at, `${quoted(text)} names a component twice, and so cannot be assigned to`);
  }
  if (part.form.kind !== 'variable')
    fail(
      at,
      `${quoted(text)} is ${part.form.kind === 'constant' ? 'constant' : 'no variable'}, and cannot be assigned to`,
    );
  const { variable } = part.form;
  // Lax compilers give a shader its own copy of an input.
  if (variable.readOnly && !(language.lenient && variable.storage === 'input'))
    fail(at, `${quoted(variable.name)} is ${whyReadOnly(variable)}, and cannot be assigned to`);
  variable.assigned = true;
}

function updated(parser: GlslParser, at: GlslToken, operator: string, target: GlslExpression, by: GlslExpression) {
  const result = binary(parser, at, operator, expression(at, target.type, { kind: 'previous' }), by);
  return converted(parser, result, target.type, `the result of ${at.text}`);
}

/** `operator` is `=`, or one like `+=`. */
export function assignment(
  parser: GlslParser,
  operator: GlslToken,
  target: GlslExpression,
  text: string,
  value: GlslExpression,
): GlslExpression {
  markAssigned(parser, target, text);
  const plain = operator.text === '=';
  const result = plain
    ? converted(parser, value, target.type, `the value assigned to ${quoted(text)}`)
    : updated(parser, operator, operator.text.slice(0, -1), target, value);
  return expression(target.at, target.type, { kind: 'assign', text, style: plain ? 'plain' : 'compound' }, [
    target,
    result,
  ]);
}

/** `operator` is `++` or `--`. */
export function increment(
  parser: GlslParser,
  operator: GlslToken,
  target: GlslExpression,
  text: string,
  style: 'compound' | 'postfix',
): GlslExpression {
  const { type } = target;
  if (!isNumeric(type) || type.component === 'bool')
    fail(operator, `the operator ${operator.text} cannot take ${type.name}`);
  markAssigned(parser, target, text);
  const result = updated(
    parser,
    operator,
    operator.text[0],
    target,
    constant(operator, numericType(type.component), [1]),
  );
  return expression(target.at, type, { kind: 'assign', text, style }, [target, result]);
}
