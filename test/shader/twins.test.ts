import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ShaderBuilder } from '../../src/shader/builder.js';
import { ShaderInterpreter } from '../../src/shader/interpreter.js';
import { optimize } from '../../src/shader/optimizer/index.js';
import { printShader } from '../../src/shader/printer.js';
import { emitPrologue, emitShader } from '../../src/shader/simd/emitter.js';
import { planShader } from '../../src/shader/simd/plan.js';
import { floatBits } from '../../src/support/float32.js';
import { f32x4, i32x4, int, v128 } from '../../src/wasm/instructions.js';
import { defineFunction, instantiate, integers } from '../../src/wasm/module.js';
import { compileModule } from '../helpers/wasm.js';
import { randomOf, randomShader, UNIFORM_WORDS } from './random-shaders.js';

const [INPUTS, UNIFORMS, LIVE, OUTPUTS, SCRATCH] = [0, 256, 512, 1024, 4096];
const LANES = [0, 1, 2, 3];
const POSITION = { source: 0, line: 7, column: 1 };
const memory = new WebAssembly.Memory({ initial: 8 });
const [words, floats] = [new Int32Array(memory.buffer), new Float32Array(memory.buffer)];

/** The look-up stands for one that takes its level from the whole quad. */
function kernelOf(shader) {
  const plan = planShader(shader);
  const main = defineFunction('test', integers(1), 'i32', (f, budget) => {
    const addresses = { uniforms: int(UNIFORMS), scratch: int(SCRATCH) };
    const live = f.let(v128.load(LIVE));
    emitPrologue(f, plan, addresses);
    emitShader(f, plan, {
      ...addresses,
      live,
      budget,
      input: (word) => v128.load(INPUTS + 16 * word),
      output: (word, value) => f.store(OUTPUTS + 16 * word, 0, value),
      sample: ({ coordinates: [s, t] }) => [s, t, f32x4.sub(s, t), i32x4.shuffle(s, s, [3, 2, 1, 0])],
    });
    return i32x4.bitmask(live);
  });
  return instantiate(compileModule(main, memory), memory);
}

const environment = {
  uniforms: words.subarray(UNIFORMS / 4),
  input: (word, type, lane) => (type === 'float' ? floats : words)[INPUTS / 4 + 4 * word + lane],
  sample: ({ coordinates: [s, t] }) => [s, t, LANES.map((i) => Math.fround(s[i] - t[i])), LANES.map((i) => s[3 - i])],
};

const outputsOf = (shader) => shader.body.filter(({ kind }) => kind === 'output');
const liveLanes = (live) => LANES.filter((lane) => live & (1 << lane));

function interpreted(shader, live, budget) {
  const run = new ShaderInterpreter(shader).run(environment, { live, budget });
  const outputs = outputsOf(shader).map(({ word }) => liveLanes(run.live).map((lane) => run.outputs.get(word)[lane]));
  return { live: run.live, outputs };
}

function emitted(shader, kernel, entering, budget) {
  for (const lane of LANES) words[LIVE / 4 + lane] = -((entering >> lane) & 1);
  const live = kernel(budget);
  const read = (type, at) => (type === 'float' ? floats[at] : type === 'int' ? words[at] : -words[at] | 0);
  const lanesOf = ({ word, value }) => liveLanes(live).map((lane) => read(value.type, OUTPUTS / 4 + 4 * word + lane));
  return { live, outputs: outputsOf(shader).map(lanesOf) };
}

/** Even words are floats, and odd ones are ints. */
const WORDS = {
  input: (b, type, { below }) => b.input(0, 2 * below(4) + Number(type === 'int'), type),
  finish: (b, values) => values.map((value, word) => b.output(0, word, value)),
};

function fillInputs(random) {
  const bits = (word) => (word & 1 ? random.int() : floatBits(random.float()));
  for (let i = 0; i < 32; i++) words[INPUTS / 4 + i] = bits(i >> 2);
  for (let i = 0; i < UNIFORM_WORDS; i++) words[UNIFORMS / 4 + i] = bits(i);
}

test('the optimiser and the emitter give what the interpreter gives', () => {
  const property = fc.property(fc.noShrink(fc.noBias(fc.integer())), (seed) => {
    const shader = randomShader(seed, WORDS);
    const [optimized, kernel, random] = [optimize(shader), kernelOf(shader), randomOf(~seed)];
    for (let round = 0; round < 4; round++) {
      fillInputs(random);
      const live = round < 2 ? 15 : 1 + random.below(15);
      const expected = interpreted(shader, live, 1 << 30);
      expect(interpreted(optimized, live, 1 << 30)).toEqual(expected);
      expect(emitted(shader, kernel, live, 1 << 30)).toEqual(expected);
    }
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 150) });
}, 30_000);

test('a loop that never ends stops at the budget, and leaves no fragment', () => {
  const b = new ShaderBuilder('fragment');
  b.loop(POSITION, () => {});
  b.output(0, 0, b.constant('float', 1));
  const shader = b.finish(['']);
  expect(emitted(shader, kernelOf(shader), 15, 10_000).live).toBe(0);
  const { live, spent, record } = new ShaderInterpreter(shader).run(environment, { budget: 10_000, watch: 0 });
  expect([live, spent > 10_000, record.stoppedAt]).toEqual([0, true, POSITION]);
});

test('a lane without a fragment keeps no loop running for ever', () => {
  const b = new ShaderBuilder('fragment');
  const x = b.input(0, 0);
  b.block((label) => b.loop(POSITION, () => b.if(b.op('lt', 0, x), () => b.exit(label))));
  b.output(0, 0, x);
  const shader = b.finish(['']);
  floats.set([1, 2, 3, -1], INPUTS / 4);
  const expected = { live: 7, outputs: [[1, 2, 3]] };
  expect(interpreted(shader, 7, 10_000)).toEqual(expected);
  expect(emitted(shader, kernelOf(shader), 7, 10_000)).toEqual(expected);
});

test('a shader with more live values than it may have locals still runs', () => {
  const b = new ShaderBuilder('vertex');
  const x = b.input(0, 1, 'int');
  const terms = Array.from({ length: 5000 }, (_, i) => b.op('iadd', x, i + 1));
  const sum = terms.reduce((all, term) => b.op('iadd', all, term));
  b.output(0, 0, sum);
  const shader = b.finish(['']);
  words.set([0, 1, 2, 3], INPUTS / 4 + 4);
  expect(emitted(shader, kernelOf(shader), 15, 0).outputs).toEqual([LANES.map((i) => 5000 * i + (5000 * 5001) / 2)]);
});

test('the optimiser unrolls, forwards, shares and drops, and the printer shows what is left', () => {
  const b = new ShaderBuilder('fragment');
  const [i, sum] = ['i', 'sum'].map((name) => ({ name, words: 1 }));
  b.reserveUniforms(2);
  b.store(sum, 0, b.input(1, 0));
  b.op('sqrt', b.input(1, 1));
  b.block((label) =>
    b.loop(POSITION, () => {
      b.if(b.op('ieq', b.load('int', i, 0), 2), () => b.exit(label));
      const weight = b.uniform('float', { base: 0, dynamic: { index: b.load('int', i, 0), last: 1 } });
      b.store(sum, 0, b.op('add', b.load('float', sum, 0), b.op('mul', weight, b.op('abs', b.input(1, 0)))));
      b.store(i, 0, b.op('iadd', b.load('int', i, 0), 1));
      b.note(POSITION, []);
    }),
  );
  b.output(0, 3, b.op('mul', b.load('float', sum, 0), 1));
  expect(printShader(optimize(b.finish(['']))).split('\n')).toEqual([
    'fragment shader with 2 uniform words',
    'float %0 = input 1.x',
    'float %1 = uniform[0]',
    'float %2 = abs %0',
    'float %3 = mul %1, %2',
    'float %4 = add %0, %3',
    'float %5 = uniform[1]',
    'float %6 = mul %5, %2',
    'float %7 = add %4, %6',
    'output 0.w = %7',
  ]);
});

test('the interpreter records one lane up to its discard', () => {
  const b = new ShaderBuilder('fragment');
  const x = b.input(0, 0);
  const at = (line) => ({ source: 0, line, column: 1 });
  const show = (line, value) => b.note(at(line), [{ name: 'y', type: 'float', values: [value] }]);
  show(1, b.op('mul', x, 2));
  b.if(
    b.op('lt', 2, x),
    () => [show(2, b.derivative('y', x)), b.discard(at(3))],
    () => show(4, x),
  );
  show(5, x);
  b.output(0, 0, x);
  const interpreter = new ShaderInterpreter(b.finish(['text']));
  floats.set([1, 3, 2, 8], INPUTS / 4);
  const seen = (watch) => {
    const { inputs, steps, discardedAt, outputs } = interpreter.run(environment, { watch }).record;
    const lines = steps.map(({ position, shown }) => `${position.line}: ${shown[0].values}`);
    return [inputs[0].value, lines, discardedAt?.line, outputs.map(({ value }) => value)];
  };
  expect(seen(0)).toEqual([1, ['1: 2', '4: 1', '5: 1'], undefined, [1]]);
  expect(seen(1)).toEqual([3, ['1: 6', '2: 5'], 3, []]);
});
