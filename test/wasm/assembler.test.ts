import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { invariant } from '../../src/wasm/code.js';
import { f32x4, f64, floats, global, i32, i32x4, i64, intLanes, select, v128 } from '../../src/wasm/instructions.js';
import { memoryMap } from '../../src/wasm/memory-map.js';
import { defineFunction, instantiate, integers } from '../../src/wasm/module.js';
import { compileModule } from '../helpers/wasm.js';

const RUNS = { seed: 1, numRuns: 200 };
const newMemory = (shared = false) => new WebAssembly.Memory({ initial: 1, maximum: 1, shared });
const load = (main, memory = newMemory()) => instantiate(compileModule(main, memory), memory);
const build = (parameters, result, body, memory?) => load(defineFunction('test', parameters, result, body), memory);

describe('instructions', () => {
  const long = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });
  const unsigned = (value) => BigInt.asUintN(64, value);

  test.each([
    ['i32', fc.integer(), (value) => value],
    ['i64', long, i64.of],
    ['f64', fc.double(), f64.of],
  ])('any %s constant keeps its value', (type, anyValue, constant) => {
    const property = fc.property(anyValue, (value) => Object.is(build([], type, () => constant(value))(), value));
    fc.assert(property, RUNS);
  });

  test.each(
    Object.entries({
      lt: (a, b) => a < b,
      le: (a, b) => a <= b,
      gt: (a, b) => a > b,
      ge: (a, b) => a >= b,
      ltU: (a, b) => a >>> 0 < b >>> 0,
      gtU: (a, b) => a >>> 0 > b >>> 0,
      geU: (a, b) => a >>> 0 >= b >>> 0,
      divU: (a, b) => (a >>> 0) / (b >>> 0),
      shr: (a, b) => a >> b,
      shrU: (a, b) => a >>> b,
      min: Math.min,
      max: Math.max,
    }),
  )('i32.%s has the sign that its name says', (name, expected) => {
    const run = build(integers(2), 'i32', (_, a, b) => i32[name](a, b));
    const values = [-(2 ** 31), -7, -1, 1, 7, 2 ** 31 - 1];
    for (const a of values) for (const b of values) expect(run(a, b), `${a}, ${b}`).toBe(expected(a, b) | 0);
  });

  test.each(
    Object.entries({
      add: (a, b) => a + b,
      sub: (a, b) => a - b,
      mul: (a, b) => a * b,
      divU: (a, b) => unsigned(a) / unsigned(b),
      and: (a, b) => a & b,
      or: (a, b) => a | b,
      shl: (a, b) => a << (b & 63n),
      shrU: (a, b) => unsigned(a) >> (b & 63n),
    }),
  )('i64.%s', (name, expected) => {
    const run = build(['i64', 'i64'], 'i64', (_, a, b) => i64[name](a, b));
    const property = fc.property(long, long, (a, b) => b === 0n || run(a, b) === BigInt.asIntN(64, expected(a, b)));
    fc.assert(property, RUNS);
  });

  test.each([false, true])('a store writes as many bytes as its type has (shared memory: %s)', (shared) => {
    const memory = newMemory(shared);
    const body = (f) => {
      f.storeByte(0, 300, 0x1ff);
      f.store(300, 2, 0x04030201);
      f.store(300, 7, i64.of(-2n));
      return i32.load16U(301, 1);
    };
    expect(build([], 'i32', body, memory)()).toBe(0x0201);
    const bytes = [255, 0, 1, 2, 3, 4, 0, 254, 255, 255, 255, 255, 255, 255, 255, 0];
    expect([...new Uint8Array(memory.buffer, 300, 16)]).toEqual(bytes);
  });
});

describe('control flow', () => {
  test('while tests first, and doWhile afterwards', () => {
    const rounds = (loop) =>
      build(['i32'], 'i32', (f, limit) => {
        const count = f.declare('i32');
        f[loop](i32.lt(count, limit), () => f.increase(count, 1));
        return count;
      });
    expect([0, 3].map(rounds('while'))).toEqual([0, 3]);
    expect([0, 3].map(rounds('doWhile'))).toEqual([1, 3]);
  });

  test('a jump leaves any number of blocks', () => {
    const run = build(['i32'], 'i32', (f, leave) => {
      const ended = f.declare('i32');
      const nest = (depth, exit) => {
        f.block(() => (depth === 1 ? f.jumpIf(leave, exit) : nest(depth - 1, exit)));
        f.increase(ended, 1);
      };
      f.block((exit) => nest(200, exit));
      return ended;
    });
    expect([run(0), run(1)]).toEqual([200, 0]);
  });

  test('an invariant is read at the start, and any other expression where it is used', () => {
    const run = build([], 'i32', (f) => {
      f.store(0, 0, 5);
      return i32.add(i32.mul(invariant(i32.load(0)), 100), i32.load(0));
    });
    expect([run(), run()]).toEqual([5, 505]);
  });
});

describe('modules', () => {
  test('functions call each other and themselves, with any types', () => {
    const square = defineFunction('square', ['v128'], 'v128', (_, x) => f32x4.mul(x, x));
    const factorial = defineFunction('factorial', ['i32'], 'i32', (f, n) => {
      f.returnIf(i32.eqz(n), 1);
      return i32.mul(n, factorial(i32.sub(n, 1)));
    });
    const run = build(['i32'], 'i32', (_, yes) =>
      select(yes, factorial(5), i32x4.lane(i32x4.fromFloats(square(square(floats(3)))), 2)),
    );
    expect([run(1), run(0)]).toEqual([120, 81]);
  });

  test('a module may have hundreds of functions, locals and constants', () => {
    const parts = Array.from({ length: 300 }, (_, i) =>
      defineFunction(`part${i}`, [], 'v128', () => intLanes(0, 1, i, -i)),
    );
    const run = build([], 'i32', (f) => {
      const sum = parts.reduce((before, part) => f.let(i32x4.add(before, part())), f.declare('v128'));
      return i32x4.lane(sum, 3);
    });
    expect(run()).toBe((-299 * 300) / 2);
  });

  test('one constant serves any number of modules, and takes no memory', () => {
    const constant = intLanes(1, 2, 3, 4);
    const memory = newMemory();
    const first = build([], 'i32', () => i32x4.lane(constant, 1), memory);
    const second = build([], 'i32', () => i32x4.lane(v128.or(intLanes(8, 8, 8, 8), constant), 2), memory);
    expect([first(), second()]).toEqual([2, 11]);
    expect(new Uint8Array(memory.buffer).some(Boolean)).toBe(false);
  });

  test('the functions of an instance share a global, and instances do not', () => {
    const [total, other] = [global(), global()];
    const add = defineFunction('add', ['i32'], 'i32', (f, amount) => {
      f.increase(total, amount);
      f.set(other, 100);
      return other;
    });
    const main = defineFunction('main', ['i32'], 'i32', (_, amount) => i32.add(add(amount), total));
    const [a, b] = [load(main), load(main)];
    expect([a(1), a(2), b(7)]).toEqual([101, 103, 107]);
  });

  test('a function without a body is imported', () => {
    const twice = defineFunction('twice', ['i32'], 'i32');
    const main = defineFunction('main', ['i32'], 'i32', (_, x) => i32.add(twice(x), 1));
    const memory = newMemory();
    expect(instantiate(compileModule(main, memory, [twice]), memory, { twice: (x) => 2 * x })(20)).toBe(41);
    expect(() => compileModule(main, memory)).toThrow("twice is not among the module's imports");
  });

  test('a stack trace has the whole name of each function', () => {
    const name = `inner (${'field '.repeat(40)}last)`;
    const inner = defineFunction(name, [], 'i32', () => i32.load(-1));
    const trap = expect.objectContaining({ stack: expect.stringContaining(name) });
    expect(load(defineFunction('outer', [], 'i32', () => inner()))).toThrow(trap);
  });
});

test('a memory map places each region after the one before', () => {
  expect(memoryMap(100, { first: 4, second: 16, end: 0 })).toEqual({ first: 100, second: 104, end: 120 });
});
