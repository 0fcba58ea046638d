// The built-in functions that are more than one operation, as the specification's formulas give them.

import type { ShaderBuilder } from '../../builder.js';
import type { ShaderValue } from '../../ir.js';
import { clamp, exp, inverseSqrt, log, saturate } from '../../math.js';
import { dot, less } from '../arithmetic.js';
import type { NumericComponent } from '../types.js';

type Value = ShaderValue;
type Vector = readonly ShaderValue[];

/** As on graphics processors, an operand that is NaN gives the other. The operation itself gives its first. */
function ignoringNaN(b: ShaderBuilder, op: 'min' | 'max', x: Value, y: Value): Value {
  if (y.constant !== undefined && !Number.isNaN(y.constant)) return b.op(op, y, x);
  return b.op(op, b.op('select', b.op('ne', x, x), y, x), y);
}

export const min = (b: ShaderBuilder, component: NumericComponent, x: Value, y: Value): Value =>
  component === 'float' ? ignoringNaN(b, 'min', x, y) : b.op('select', less(b, component, y, x), y, x);

export const max = (b: ShaderBuilder, component: NumericComponent, x: Value, y: Value): Value =>
  component === 'float' ? ignoringNaN(b, 'max', x, y) : b.op('select', less(b, component, x, y), y, x);

export function abs(b: ShaderBuilder, x: Value): Value {
  return x.type === 'float' ? b.op('abs', x) : b.op('select', b.op('ilt', x, 0), b.op('isub', 0, x), x);
}

export function sign(b: ShaderBuilder, x: Value): Value {
  const component = x.type === 'float' ? 'float' : 'int';
  const positive = b.op('select', less(b, component, 0, x), b.constant(x.type, 1), 0);
  return b.op('select', less(b, component, x, 0), -1, positive);
}

export const mod = (b: ShaderBuilder, x: Value, y: Value): Value =>
  b.op('sub', x, b.op('mul', y, b.op('floor', b.op('div', x, y))));

export function mix(b: ShaderBuilder, x: Value, y: Value, a: Value): Value {
  if (a.type === 'bool') return b.op('select', a, y, x);
  return b.op('add', b.op('mul', x, b.op('sub', 1, a)), b.op('mul', y, a));
}

export function smoothstep(b: ShaderBuilder, low: Value, high: Value, x: Value): Value {
  const t = saturate(b, b.op('div', b.op('sub', x, low), b.op('sub', high, low)));
  return b.op('mul', b.op('mul', t, t), b.op('sub', 3, b.op('mul', t, 2)));
}

export const sinh = (b: ShaderBuilder, x: Value): Value =>
  b.op('mul', b.op('sub', exp(b, x), exp(b, b.op('neg', x))), 0.5);

export const cosh = (b: ShaderBuilder, x: Value): Value =>
  b.op('mul', b.op('add', exp(b, x), exp(b, b.op('neg', x))), 0.5);

/** Beyond 10 it is 1 to the last bit, and the power would overflow. */
export function tanh(b: ShaderBuilder, x: Value): Value {
  const power = exp(b, b.op('mul', clamp(b, x, -10, 10), 2));
  return b.op('div', b.op('sub', power, 1), b.op('add', power, 1));
}

const logOfSum = (b: ShaderBuilder, x: Value, added: number): Value =>
  log(b, b.op('add', x, b.op('sqrt', b.op('add', b.op('mul', x, x), added))));

export const asinh = (b: ShaderBuilder, x: Value): Value => b.op('mul', sign(b, x), logOfSum(b, b.op('abs', x), 1));
export const acosh = (b: ShaderBuilder, x: Value): Value => logOfSum(b, x, -1);
export const atanh = (b: ShaderBuilder, x: Value): Value =>
  b.op('mul', log(b, b.op('div', b.op('add', 1, x), b.op('sub', 1, x))), 0.5);

export const derivative = (b: ShaderBuilder, axis: 'x' | 'y', of: Value): Value =>
  of.constant === undefined ? b.derivative(axis, of) : b.constant('float', 0);

export const length = (b: ShaderBuilder, x: Vector): Value =>
  x.length === 1 ? b.op('abs', x[0]) : b.op('sqrt', dot(b, x, x));

export function normalize(b: ShaderBuilder, x: Vector): Value[] {
  if (x.length === 1) return [sign(b, x[0])];
  const scale = inverseSqrt(b, dot(b, x, x));
  return x.map((value) => b.op('mul', value, scale));
}

export const cross = (b: ShaderBuilder, x: Vector, y: Vector): Value[] =>
  [1, 2, 0].map((i) => b.op('sub', b.op('mul', x[i], y[(i + 1) % 3]), b.op('mul', y[i], x[(i + 1) % 3])));

export function faceforward(b: ShaderBuilder, normal: Vector, incident: Vector, reference: Vector): Value[] {
  const facing = b.op('lt', dot(b, reference, incident), 0);
  return normal.map((n) => b.op('select', facing, n, b.op('neg', n)));
}

export function reflect(b: ShaderBuilder, incident: Vector, normal: Vector): Value[] {
  const twice = b.op('mul', dot(b, normal, incident), 2);
  return incident.map((value, i) => b.op('sub', value, b.op('mul', twice, normal[i])));
}

export function refract(b: ShaderBuilder, incident: Vector, normal: Vector, eta: Value): Value[] {
  const cosine = dot(b, normal, incident);
  const k = b.op('sub', 1, b.op('mul', b.op('mul', eta, eta), b.op('sub', 1, b.op('mul', cosine, cosine))));
  const reflected = b.op('lt', k, 0);
  const along = b.op('add', b.op('mul', eta, cosine), b.op('sqrt', k));
  return incident.map((value, i) =>
    b.op('select', reflected, 0, b.op('sub', b.op('mul', eta, value), b.op('mul', along, normal[i]))),
  );
}
