// Constructors of scalars, vectors, matrices, structures and arrays.
import type { ShaderValue } from '../ir.js';
import { convertScalar } from './arithmetic.js';
import { operation } from './constants.js';
import { converted } from './conversions.js';
import { fail, type TextPosition } from './errors.js';
import { checkLimit } from './limits.js';
import type { GlslParser } from './parser.js';
import type { EmitOperation, GlslExpression } from './tree.js';
import { arrayType, type GlslType, isNumeric } from './types.js';

const joined: EmitOperation = (_, operands) => operands.flat();

function aggregate(parser: GlslParser, at: TextPosition, declared: GlslType, args: GlslExpression[]): GlslExpression {
  const { element, fields } = declared;
  const type = element && declared.length === 0 ? arrayType(element, args.length) : declared;
  checkLimit(at, 'components in one type', type.words);
  const count = element ? type.length : fields.length;
  if (args.length !== count) fail(at, `${type.name} is made of ${count} values, not ${args.length}`);
  const operands = args.map((arg, i) =>
    converted(parser, arg, element ?? fields[i].type, `argument ${i + 1} of ${type.name}`),
  );
  return operation(parser, at, type, operands, joined);
}

function matrix(type: GlslType, pick: (column: number, row: number) => ShaderValue): ShaderValue[] {
  return Array.from({ length: type.words }, (_, i) => pick(Math.floor(i / type.rows), i % type.rows));
}

function numericEmitter(parser: GlslParser, at: TextPosition, type: GlslType, from: GlslType[]): EmitOperation {
  const [first] = from;
  if (from.length === 1 && first.words === 1) {
    return (b, [[scalar]]) => {
      const value = convertScalar(b, scalar, first.component, type.component);
      return matrix(type, (column, row) => (type.columns === 1 || column === row ? value : b.constant('float', 0)));
    };
  }
  if (type.columns > 1 && from.some(({ columns }) => columns > 1)) {
    parser.language.require(at, 'making a matrix from a matrix', 120);
    if (from.length > 1) fail(at, 'a matrix that is made from a matrix takes no other argument');
    return (b, [words]) =>
      matrix(type, (column, row) =>
        column < first.columns && row < first.rows
          ? words[column * first.rows + row]
          : b.constant('float', Number(column === row)),
      );
  }
  const given = from.reduce((sum, { words }) => sum + words, 0);
  if (given < type.words) fail(at, `${type.name} needs ${type.words} components, but is given ${given}`);
  if (given - from[from.length - 1].words >= type.words)
    parser.language.refuse(at, `${type.name} is given more arguments than it can use`);
  return (b, operands) => {
    const results: ShaderValue[] = [];
    operands.forEach((words, i) => {
      for (let j = 0; j < words.length && results.length < type.words; j++)
        results.push(convertScalar(b, words[j], from[i].component, type.component));
    });
    return results;
  };
}

export function construct(
  parser: GlslParser,
  at: TextPosition,
  type: GlslType,
  args: GlslExpression[],
): GlslExpression {
  if (type.holdsSampler || type.component === 'void') fail(at, `${type.name} has no constructor`);
  if (args.length === 0) fail(at, `the constructor of ${type.name} needs an argument`);
  if (!isNumeric(type)) return aggregate(parser, at, type, args);
  const unfit = args.find((arg) => !isNumeric(arg.type));
  if (unfit) fail(unfit.at, `${type.name} cannot be made from ${unfit.type.name}`);
  const from = args.map((arg) => arg.type);
  return operation(parser, at, type, args, numericEmitter(parser, at, type, from));
}
