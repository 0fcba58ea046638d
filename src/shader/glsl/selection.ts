// The parts of a value: fields, swizzles and indices.
import { longestBuiltInArray } from './built-in/variables.js';
import { converted } from './conversions.js';
import { fail, quoted, type TextPosition } from './errors.js';
import { checkLimit } from './limits.js';
import type { GlslParser } from './parser.js';
import type { GlslToken } from './tokens.js';
import { constant, constantWords, expression, type GlslExpression } from './tree.js';
import { arrayType, type GlslType, INT, isNumeric, isUnsized, numericType, UINT } from './types.js';

function part(parser: GlslParser, whole: GlslExpression, type: GlslType, offset: number): GlslExpression {
  const words = constantWords(whole);
  if (!words) return expression(whole.at, type, { kind: 'part', offset }, [whole]);
  parser.chargeConstant(whole.at, type.words);
  return constant(whole.at, type, words.slice(offset, offset + type.words));
}

export function member(parser: GlslParser, whole: GlslExpression, name: GlslToken): GlslExpression {
  const { type } = whole;
  const { text } = name;
  const field = type.fields.find((each) => each.name === text);
  if (field) return part(parser, whole, field.type, field.offset);
  if (!isNumeric(type) || type.columns > 1) fail(name, `${type.name} has no field ${quoted(text)}`);
  if (type.rows === 1)
    parser.language.refuse(name, `a scalar has no components, so ${quoted(`.${text}`)} needs a vector`);
  const letters = ['xyzw', 'rgba', 'stpq'].find((set) => set.includes(text[0])) ?? '';
  const components = text.split('').map((letter) => letters.indexOf(letter));
  if (components.length > 4 || components.some((component) => component < 0 || component >= type.rows))
    fail(name, `${type.name} has no components ${quoted(text)}`);
  const result = numericType(type.component, components.length);
  const words = constantWords(whole);
  if (!words) return expression(whole.at, result, { kind: 'swizzle', components }, [whole]);
  return constant(
    whole.at,
    result,
    components.map((component) => words[component]),
  );
}

function elementOf(type: GlslType, at: TextPosition): [GlslType, number] {
  if (type.element) return [type.element, type.length];
  if (!isNumeric(type) || type.words === 1) fail(at, `${type.name} cannot be indexed`);
  return type.columns > 1 ? [numericType('float', type.rows), type.columns] : [numericType(type.component), type.rows];
}

export function indexed(parser: GlslParser, whole: GlslExpression, by: GlslExpression): GlslExpression {
  const { language } = parser;
  const { at } = by;
  let [element, count] = elementOf(whole.type, at);
  const index = by.type === UINT ? by : converted(parser, by, INT, 'an index');
  const variable = whole.form.kind === 'variable' ? whole.form.variable : null;
  if (variable && isUnsized(whole.type)) count = longestBuiltInArray(variable.name);
  const known = constantWords(index)?.[0];
  if (known !== undefined) {
    if (known < 0 || (count > 0 && known >= count))
      fail(at, `the index ${known} lies outside ${whole.type.name}${count > 0 ? `, which ends at ${count - 1}` : ''}`);
    checkLimit(at, 'components in one type', (known + 1) * element.words);
    if (variable) variable.leastLength = Math.max(variable.leastLength, known + 1);
    return part(parser, whole, element, known * element.words);
  }
  if (isUnsized(whole.type)) {
    if (!variable || count === 0 || !language.lenient)
      fail(at, 'an array must be declared with a size before it takes an index that is not constant');
    variable.type = arrayType(element, count);
  }
  if (element.sampler && language.version >= 130)
    language.refuse(at, 'from GLSL 1.30 on, an array of samplers takes only constant indices');
  return expression(whole.at, element, { kind: 'index', count }, [whole, index]);
}

/** `array.length()`. */
export function arrayLength(parser: GlslParser, array: GlslExpression, at: TextPosition): GlslExpression {
  const { type } = array;
  parser.language.require(at, 'length()', 120);
  if (!type.element) parser.language.refuse(at, `${type.name} is no array, and has no length()`);
  if (isUnsized(type)) fail(at, 'an array without a size has no length()');
  const length = constant(array.at, INT, [elementOf(type, at)[1]]);
  return array.guarded ? expression(array.at, INT, { kind: 'sequence' }, [array, length]) : length;
}
