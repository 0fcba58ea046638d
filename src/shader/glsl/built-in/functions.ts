// The built-in functions by name. Only the overloads that could take a call's arguments are ever made.
import type { ShaderBuilder } from '../../builder.js';
import type { ShaderValue } from '../../ir.js';
import * as math from '../../math.js';
import type { Operation } from '../../operations.js';
import { combine, compare, componentwise, dot, matrixProduct } from '../arithmetic.js';
import type { GlslLanguage } from '../language.js';
import { namedType } from '../type-names.js';
import { type GlslType, type NumericComponent, numericType, VOID } from '../types.js';
import * as formulas from './formulas.js';
import type { BuiltInOverload } from './overloads.js';
import { textureOverloads } from './textures.js';

/** `component` is that of the first parameter. */
type Formula = (b: ShaderBuilder, operands: ShaderValue[][], component: NumericComponent) => ShaderValue[];

/**
 * Signatures stand between commas, each with its result first. F, I, U and B are a scalar or a vector of floats, ints,
 * unsigned ints and bools, all of one size, and f, i, u and b are scalars. M is a matrix.
 */
type Definition = readonly [signatures: string, formula: Formula];

const each =
  (scalar: (b: ShaderBuilder, x: ShaderValue, y: ShaderValue, z: ShaderValue) => ShaderValue): Formula =>
  (b, operands) =>
    componentwise(operands, (x, y, z) => scalar(b, x, y, z));

const ofFloat = (scalar: (b: ShaderBuilder, x: ShaderValue) => ShaderValue): Definition => ['F F', each(scalar)];
const ofOperation = (op: Operation): Definition => ofFloat((b, x) => b.op(op, x));
const zeros = (count: number): Definition => [
  `${numericType('float', count).name} F`,
  (b) => Array.from({ length: count }, () => b.constant('float', 0)),
];
const relation = (operator: string, more = ''): Definition => [
  `B F F,B I I,B U U${more}`,
  (b, operands, component) => componentwise(operands, (x, y) => compare(b, operator, component, x, y)),
];
const extreme = (pick: typeof formulas.min): Definition => [
  'F F F,F F f,I I I,I I i,U U U,U U u',
  (b, operands, component) => componentwise(operands, (x, y) => pick(b, component, x, y)),
];

const clamp: Formula = (b, operands, component) =>
  componentwise(operands, (x, low, high) => formulas.min(b, component, formulas.max(b, component, x, low), high));

const modf: Formula = (b, [words]) => {
  const whole = words.map((x) => b.op('trunc', x));
  return [...words.map((x, i) => b.op('sub', x, whole[i])), ...whole];
};

function define110(name: string): Definition | null {
  switch (name) {
    case 'radians':
      return ofFloat((b, x) => b.op('mul', x, Math.PI / 180));
    case 'degrees':
      return ofFloat((b, x) => b.op('mul', x, 180 / Math.PI));
    case 'sin':
      return ofFloat(math.sin);
    case 'cos':
      return ofFloat(math.cos);
    case 'tan':
      return ofFloat(math.tan);
    case 'asin':
      return ofFloat(math.asin);
    case 'acos':
      return ofFloat(math.acos);
    case 'atan':
      return [
        'F F,F F F',
        (b, args) => componentwise(args, (y, x) => (args[1] ? math.atan2(b, y, x) : math.atan(b, y))),
      ];
    case 'pow':
      return ['F F F', each(math.pow)];
    case 'exp':
      return ofFloat(math.exp);
    case 'log':
      return ofFloat(math.log);
    case 'exp2':
      return ofFloat(math.exp2);
    case 'log2':
      return ofFloat(math.log2);
    case 'inversesqrt':
      return ofFloat(math.inverseSqrt);
    case 'sqrt':
    case 'floor':
    case 'ceil':
      return ofOperation(name);
    case 'abs':
      return ['F F,I I', each(formulas.abs)];
    case 'sign':
      return ['F F,I I', each(formulas.sign)];
    case 'fract':
      return ofFloat(math.fract);
    case 'mod':
      return ['F F F,F F f', each(formulas.mod)];
    case 'min':
      return extreme(formulas.min);
    case 'max':
      return extreme(formulas.max);
    case 'clamp':
      return ['F F F F,F F f f,I I I I,I I i i,U U U U,U U u u', clamp];
    case 'mix':
      return ['F F F F,F F F f,F F F B', each(formulas.mix)];
    case 'step':
      return ['F F F,F f F', each((b, edge, x) => b.op('select', b.op('lt', x, edge), 0, 1))];
    case 'smoothstep':
      return ['F F F F,F f f F', each(formulas.smoothstep)];
    case 'length':
      return ['f F', (b, [x]) => [formulas.length(b, x)]];
    case 'distance':
      return [
        'f F F',
        (b, args) => [
          formulas.length(
            b,
            componentwise(args, (x, y) => b.op('sub', x, y)),
          ),
        ],
      ];
    case 'dot':
      return ['f F F', (b, [x, y]) => [dot(b, x, y)]];
    case 'cross':
      return ['vec3 vec3 vec3', (b, [x, y]) => formulas.cross(b, x, y)];
    case 'normalize':
      return ['F F', (b, [x]) => formulas.normalize(b, x)];
    case 'faceforward':
      return ['F F F F', (b, [normal, incident, reference]) => formulas.faceforward(b, normal, incident, reference)];
    case 'reflect':
      return ['F F F', (b, [incident, normal]) => formulas.reflect(b, incident, normal)];
    case 'refract':
      return ['F F F f', (b, [incident, normal, eta]) => formulas.refract(b, incident, normal, eta[0])];
    case 'matrixCompMult':
      return ['M M M', each((b, x, y) => b.op('mul', x, y))];
    case 'noise1':
    case 'noise2':
    case 'noise3':
    case 'noise4':
      return zeros(Number(name[5]));
    default:
      return null;
  }
}

/** These take no scalars. */
function defineRelational(name: string): Definition | null {
  const operators = { lessThan: '<', lessThanEqual: '<=', greaterThan: '>', greaterThanEqual: '>=' };
  const operator = Object.entries(operators).find(([known]) => known === name)?.[1];
  if (operator) return relation(operator);
  if (name === 'equal' || name === 'notEqual') return relation(name === 'equal' ? '==' : '!=', ',B B B');
  if (name === 'any' || name === 'all') return ['b B', (b, [x]) => [combine(b, name === 'any' ? 'or' : 'and', x)]];
  return name === 'not' ? ['B B', each((b, x) => b.op('not', x))] : null;
}

function defineDerivative(name: string): Definition | null {
  const { derivative } = formulas;
  if (name === 'dFdx' || name === 'dFdy') return ofFloat((b, x) => derivative(b, name === 'dFdx' ? 'x' : 'y', x));
  if (name !== 'fwidth') return null;
  return ofFloat((b, x) => b.op('add', b.op('abs', derivative(b, 'x', x)), b.op('abs', derivative(b, 'y', x))));
}

function define130(name: string): Definition | null {
  switch (name) {
    case 'sinh':
      return ofFloat(formulas.sinh);
    case 'cosh':
      return ofFloat(formulas.cosh);
    case 'tanh':
      return ofFloat(formulas.tanh);
    case 'asinh':
      return ofFloat(formulas.asinh);
    case 'acosh':
      return ofFloat(formulas.acosh);
    case 'atanh':
      return ofFloat(formulas.atanh);
    case 'trunc':
      return ofOperation('trunc');
    case 'round':
    case 'roundEven':
      return ofOperation('nearest');
    case 'modf':
      return ['F F F', modf];
    case 'isnan':
      return ['B F', each((b, x) => b.op('ne', x, x))];
    case 'isinf':
      return ['B F', each((b, x) => b.op('eq', b.op('abs', x), Number.POSITIVE_INFINITY))];
    default:
      return null;
  }
}

/** NVIDIA's compiler also has the functions of Cg. */
function defineCg(name: string): Definition | null {
  if (name === 'saturate') return ofFloat(math.saturate);
  const alias = ['lerp mix', 'frac fract', 'rsqrt inversesqrt', 'atan2 atan'].find((pair) =>
    pair.startsWith(`${name} `),
  );
  return alias ? define110(alias.split(' ')[1]) : null;
}

function defineOthers(name: string, language: GlslLanguage): Definition | null {
  const from = (known: boolean, define: typeof define110): Definition | null => (known ? define(name) : null);
  if (language.hasExtension('GL_EXT_gpu_shader4') && (name === 'round' || name === 'truncate'))
    return ofOperation(name === 'round' ? 'nearest' : 'trunc');
  return (
    from(language.stage === 'fragment', defineDerivative) ??
    from(language.has(130), define130) ??
    from(language.lenient, defineCg)
  );
}

function matrixOverloads(name: string, [x = VOID, y = VOID]: readonly GlslType[]): BuiltInOverload[] {
  if (name === 'transpose') {
    const { rows, columns } = x;
    if (columns < 2) return [];
    const emit: BuiltInOverload['emit'] = (_, [words]) =>
      words.map((_, i) => words[(i % columns) * rows + Math.floor(i / columns)]);
    return [{ parameters: [x], result: numericType('float', columns, rows), emit }];
  }
  if (x.rows < 2 || y.rows < 2) return [];
  const parameters = [numericType('float', x.rows), numericType('float', y.rows)];
  return [{ parameters, result: numericType('float', x.rows, y.rows), emit: (b, [c, r]) => matrixProduct(b, c, r, 1) }];
}

const LETTERS: Readonly<Record<string, NumericComponent>> = { f: 'float', i: 'int', u: 'uint', b: 'bool' };

/** Null if the shader's language has no function of that name. */
export function builtInOverloads(
  name: string,
  args: readonly GlslType[],
  language: GlslLanguage,
): BuiltInOverload[] | null {
  if (/^(tex|shadow)/.test(name)) return textureOverloads(name, args[0] ?? VOID, language);
  if (name === 'transpose' || name === 'outerProduct') return language.has(120) ? matrixOverloads(name, args) : null;
  const general = define110(name) ?? defineOthers(name, language);
  const definition = general ?? defineRelational(name);
  if (!definition) return null;
  const size = args.reduce((most, { rows }) => Math.max(most, rows), general ? 1 : 2);
  const typeOf = (word: string): GlslType => {
    if (word === 'M') return args[0]?.columns > 1 ? args[0] : numericType('float', 2, 2);
    if (word.length > 1) return namedType(word) ?? VOID;
    return word in LETTERS ? numericType(LETTERS[word]) : numericType(LETTERS[word.toLowerCase()], size);
  };
  const [signatures, formula] = definition;
  // As in Mesa, the overloads for ints are in every version.
  const isKnown = (signature: string): boolean =>
    signature === 'F F F B' ? language.has(130) : signature[0] !== 'U' || language.hasIntegers;
  return signatures
    .split(',')
    .filter(isKnown)
    .map((signature) => {
      const [result, ...parameters] = signature.split(' ').map(typeOf);
      const component = LETTERS[signature.split(' ')[1][0].toLowerCase()] ?? 'float';
      const emit: BuiltInOverload['emit'] = (b, operands) => formula(b, operands, component);
      return { parameters, result, emit, varies: name.startsWith('noise'), writesLast: name === 'modf' };
    });
}
