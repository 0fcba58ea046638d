// Random programs of the shader representation, with every operation and every kind of control flow.
import { ShaderBuilder } from '../../src/shader/builder.js';
import * as math from '../../src/shader/math.js';
import { OPERATIONS } from '../../src/shader/operations.js';

/** Of one or two arguments. */
const FUNCTIONS = Object.values(math).filter(({ length }) => length <= 3);

export const UNIFORM_WORDS = 12;
const TYPES = ['float', 'int', 'bool'];
const POSITION = { source: 0, line: 1, column: 1 };
const FLOATS = [0, -0, 1, -1, 0.5, 2, 2.5, -1.5, 3, 1e-40, 3e38, 4e9, -4e9, Infinity, -Infinity, Number.NaN];
const INTS = [0, 1, -1, 2, 3, 5, 31, 33, -7, 0x7fffffff, -0x80000000];

/** The same numbers for a seed. */
export function randomOf(seed) {
  let state = seed;
  const unit = () => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    const again = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((again ^ (again >>> 15)) >>> 0) / 2 ** 32;
  };
  const below = (count) => Math.floor(unit() * count);
  const pick = (list) => list[below(list.length)];
  const float = () => Math.fround(unit() < 0.2 ? pick(FLOATS) : 8 * unit() - 4);
  return { unit, below, pick, float, int: () => (unit() < 0.3 ? pick(INTS) : below(6)) };
}

/** `input` gives a float or an int, and `finish` takes the values that are left and writes the outputs. */
export function randomShader(seed, { stage = 'fragment', depth: deepest = 3, input, finish }) {
  const random = randomOf(seed);
  const { unit, below, pick } = random;
  const b = new ShaderBuilder(stage);
  b.reserveUniforms(UNIFORM_WORDS);
  b.samplers.push({ target: '2d', shadow: false, result: 'float' });
  const variables = TYPES.flatMap((type) => [1, 4].map((words) => ({ type, name: type, words })));
  // Some programs take few inputs, so that much of their control flow is uniform.
  const inputShare = pick([0.05, 0.3, 0.6]);
  const scope = [];
  const labels = [];

  function addressIn(words) {
    const base = below(words);
    return unit() < (deepest > 0 ? 0.25 : 0) ? { base, dynamic: { index: any('int'), last: words - 1 - base } } : base;
  }
  const load = (variable, at) => b.load(variable.type, variable, at);
  function leaf(type) {
    const choice = unit();
    const variable = pick(variables.filter((each) => each.type === type));
    if (choice < 0.3) return load(variable, addressIn(variable.words));
    if (type === 'bool') return b.op('lt', leaf('float'), leaf('float'));
    if (unit() < inputShare) return input(b, type, random);
    if (choice < 0.6) return b.constant(type, random[type]());
    return b.uniform(type, type === 'int' ? addressIn(UNIFORM_WORDS) : 2 * below(UNIFORM_WORDS / 2));
  }
  function any(type) {
    const known = scope.slice(-12).filter((value) => value.type === type);
    return known.length > 0 && unit() < 0.6 ? pick(known) : leaf(type);
  }
  function compute() {
    const [op, open] = [pick(Object.keys(OPERATIONS)), pick(TYPES)];
    scope.push(b.op(op, ...OPERATIONS[op].args.map((type) => any(type === 'any' ? open : type))));
  }
  function store() {
    const variable = pick(variables);
    b.store(variable, addressIn(variable.words), any(variable.type));
  }
  function sample() {
    const coordinates = [0, 1].map(() => (unit() < 0.5 ? any('float') : input(b, 'float', random)));
    scope.push(
      ...b.sample({ sampler: 0, coordinates, reference: null, level: { kind: 'implicit', bias: null }, offset: null }),
    );
    b.note(POSITION, [{ name: 'texel', type: 'vec4', values: scope.slice(-4) }]);
  }
  function nested(depth, count = 1 + below(8)) {
    const size = scope.length;
    for (let i = 0; i < count; i++) statement(depth);
    scope.length = size;
  }
  const block = (fill) => b.block((label) => [labels.push(label), fill(label), labels.pop()]);
  function loop(depth) {
    const counter = { name: 'i', words: 1 };
    const turns = unit() < 0.4 ? b.constant('int', below(5)) : b.op('iand', any('int'), depth > 2 ? 127 : 3);
    b.store(counter, 0, b.constant('int', 0));
    block((label) =>
      b.loop(POSITION, () => {
        const i = b.load('int', counter, 0);
        b.if(b.op('not', b.op('ilt', i, turns)), () => b.exit(label));
        b.store(counter, 0, b.op('iadd', i, 1));
        scope.push(i);
        block(() => nested(depth - 1));
        scope.pop();
      }),
    );
  }
  function exit() {
    if (unit() < 0.15) b.exit(pick(labels));
    else b.if(any('bool'), () => [nested(0, below(3)), b.exit(pick(labels))]);
  }
  function statement(depth) {
    const choice = below(depth > 0 ? 25 : 19);
    const inner = () => nested(depth - 1);
    if (choice < 6) compute();
    else if (choice < 12) store();
    else if (choice === 12) scope.push(pick(FUNCTIONS)(b, any('float'), any('float')));
    else if (choice < 15) sample();
    else if (choice < 17 && stage === 'vertex') compute();
    else if (choice === 15) scope.push(b.derivative(pick(['x', 'y']), any('float')));
    else if (choice === 16 && unit() < 0.3) b.if(b.op('and', any('bool'), any('bool')), () => b.discard(POSITION));
    else if (choice < 19) (labels.length > 0 ? exit : compute)();
    else if (choice < 22) b.if(any('bool'), inner, unit() < 0.5 ? inner : undefined);
    else if (choice < 23) block(inner);
    else loop(depth);
  }

  for (let i = 4 + below(16); i > 0; i--) statement(deepest);
  const held = variables.flatMap((variable) => Array.from({ length: variable.words }, (_, i) => load(variable, i)));
  finish(b, [...held.filter(() => unit() < 0.8), ...scope.slice(-12)], random);
  return b.finish(['']);
}
