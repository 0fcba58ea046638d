// GLSL's arithmetic on scalars and lists of them, in the operations of the representation.
import type { ShaderBuilder, ShaderOperand } from '../builder.js';
import type { ShaderValue } from '../ir.js';
import type { Operation } from '../operations.js';
import type { GlslType, NumericComponent } from './types.js';

type Component = GlslType['component'];

export function convertScalar(b: ShaderBuilder, value: ShaderValue, from: Component, to: Component): ShaderValue {
  if (from === to) return value;
  if (to === 'bool') return from === 'float' ? b.op('ne', value, 0) : b.op('not', b.op('ieq', value, 0));
  if (from === 'bool') return b.op('select', value, b.constant(to === 'float' ? to : 'int', 1), 0);
  if (to === 'float') return b.op(from === 'int' ? 'intToFloat' : 'uintToFloat', value);
  return from === 'float' ? b.op(to === 'int' ? 'floatToInt' : 'floatToUint', value) : value;
}

/** Applies `each` to every component. A scalar among vectors is repeated. */
export function componentwise(
  operands: readonly (readonly ShaderValue[])[],
  each: (x: ShaderValue, y: ShaderValue, z: ShaderValue) => ShaderValue,
): ShaderValue[] {
  const x = operands[0];
  const y = operands[1] ?? x;
  const z = operands[2] ?? x;
  const results: ShaderValue[] = [];
  for (let i = 0, count = Math.max(x.length, y.length, z.length); i < count; i++)
    results.push(each(x[i] ?? x[0], y[i] ?? y[0], z[i] ?? z[0]));
  return results;
}

/** For floats, ints and unsigned ints. */
const ARITHMETIC: Readonly<Record<string, readonly [Operation | null, Operation, Operation]>> = {
  '+': ['add', 'iadd', 'iadd'],
  '-': ['sub', 'isub', 'isub'],
  '*': ['mul', 'imul', 'imul'],
  '/': ['div', 'idiv', 'udiv'],
  '%': [null, 'irem', 'urem'],
  '&': [null, 'iand', 'iand'],
  '|': [null, 'ior', 'ior'],
  '^': [null, 'ixor', 'ixor'],
  '<<': [null, 'shl', 'shl'],
  '>>': [null, 'ishr', 'ushr'],
};

/** Null where the operator does not take that component. */
export function arithmeticOperation(operator: string, component: Component): Operation | null {
  return ARITHMETIC[operator][['float', 'int', 'uint'].indexOf(component)] ?? null;
}

export function less(b: ShaderBuilder, component: Component, x: ShaderOperand, y: ShaderOperand): ShaderValue {
  return b.op(component === 'float' ? 'lt' : component === 'int' ? 'ilt' : 'ult', x, y);
}

export function equal(b: ShaderBuilder, x: ShaderValue, y: ShaderValue): ShaderValue {
  return x.type === 'bool' ? b.op('not', b.op('xor', x, y)) : b.op(x.type === 'float' ? 'eq' : 'ieq', x, y);
}

export function compare(
  b: ShaderBuilder,
  operator: string,
  component: NumericComponent,
  x: ShaderValue,
  y: ShaderValue,
): ShaderValue {
  if (operator === '==') return equal(b, x, y);
  if (operator === '!=') return component === 'float' ? b.op('ne', x, y) : b.op('not', equal(b, x, y));
  const low = operator[0] === '<' ? x : y;
  const high = operator[0] === '<' ? y : x;
  if (operator.length === 1) return less(b, component, low, high);
  return component === 'float' ? b.op('le', low, high) : b.op('not', less(b, component, high, low));
}

export const combine = (b: ShaderBuilder, op: Operation, values: readonly ShaderValue[]): ShaderValue =>
  values.reduce((sofar, value) => b.op(op, sofar, value));

export const dot = (b: ShaderBuilder, x: readonly ShaderValue[], y: readonly ShaderValue[]): ShaderValue =>
  combine(
    b,
    'add',
    x.map((value, i) => b.op('mul', value, y[i])),
  );

/** `inner` is the number of columns on the left, and of rows on the right. */
export function matrixProduct(
  b: ShaderBuilder,
  left: readonly ShaderValue[],
  right: readonly ShaderValue[],
  inner: number,
): ShaderValue[] {
  const rows = left.length / inner;
  const results: ShaderValue[] = [];
  for (let column = 0; column < right.length; column += inner) {
    for (let row = 0; row < rows; row++) {
      let sum = b.op('mul', left[row], right[column]);
      for (let k = 1; k < inner; k++) sum = b.op('add', sum, b.op('mul', left[k * rows + row], right[column + k]));
      results.push(sum);
    }
  }
  return results;
}

/** `condition ? x : y`, which for && and || is one operation. */
export function choose(b: ShaderBuilder, condition: ShaderValue, x: ShaderValue, y: ShaderValue): ShaderValue {
  if (x.type === 'bool' && y.constant === 0) return b.op('and', condition, x);
  if (x.type === 'bool' && x.constant === 1) return b.op('or', condition, y);
  return b.op('select', condition, x, y);
}
