// Constant expressions. They are folded by the operations that would compute them, so the two agree to the bit.
import type { ShaderBuilder } from '../builder.js';
import type { ShaderValue } from '../ir.js';
import type { TextPosition } from './errors.js';
import type { GlslParser } from './parser.js';
import { constant, constantWords, type EmitOperation, expression, type GlslExpression } from './tree.js';
import { type GlslType, leafAt, scalarTypeOf } from './types.js';

export function constantValues(b: ShaderBuilder, type: GlslType, words: readonly number[]): ShaderValue[] {
  return words.map((word, i) => b.constant(scalarTypeOf(leafAt(type, i)), word));
}

/** A constant if all its operands are. */
export function operation(
  parser: GlslParser,
  at: TextPosition,
  type: GlslType,
  operands: readonly GlslExpression[],
  emit: EmitOperation,
): GlslExpression {
  if (!operands.every(constantWords)) return expression(at, type, { kind: 'operation', emit }, operands);
  const values = operands.map((operand) => {
    parser.chargeConstant(at, operand.type.words);
    return constantValues(parser.folder, operand.type, constantWords(operand) ?? []);
  });
  return constant(
    at,
    type,
    emit(parser.folder, values).map((value) => value.constant ?? 0),
  );
}
