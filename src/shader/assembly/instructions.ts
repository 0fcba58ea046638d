// The instructions: their operands, and what each computes (section 2.14.5 of ARB_vertex_program, and 3.11.5 of
// ARB_fragment_program).

import type { ShaderBuilder, ShaderOperand } from '../builder.js';
import type { ShaderStage, ShaderValue } from '../ir.js';
import { clamp, cos, exp2, fract, inverseSqrt, log2, pow, sin } from '../math.js';
import type { Operation } from '../operations.js';

/** Gives a component when it is asked for, so that what is masked or not read costs nothing. */
export type LazyVector<Value = ShaderValue> = (component: number) => Value;

type Compute = (b: ShaderBuilder, ...sources: LazyVector[]) => LazyVector<ShaderOperand>;

export interface InstructionRule {
  /** A letter for each source: `v` a vector, `s` a scalar, `x` one with an extended swizzle, `t` a texture. */
  readonly sources: string;
  readonly only?: ShaderStage;
  /** Missing for those that do more than compute: ARL, KIL and the look-ups. */
  readonly compute?: Compute;
}

const [X, Y, Z, W] = [0, 1, 2, 3];
/** LIT's exponent stays short of 128. */
const LARGEST_EXPONENT = 128 - 1 / 256;

const replicated = (value: ShaderOperand) => (): ShaderOperand => value;
const listed =
  (...components: (ShaderOperand | (() => ShaderOperand))[]): LazyVector<ShaderOperand> =>
  (i) => {
    const component = components[i];
    return typeof component === 'function' ? component() : component;
  };

function eachComponent(
  sources: string,
  of: (b: ShaderBuilder, ...args: ShaderValue[]) => ShaderOperand,
): InstructionRule {
  return {
    sources,
    compute:
      (b, ...vectors) =>
      (i) =>
        of(b, ...vectors.map((vector) => vector(i))),
  };
}

const operation = (sources: string, op: Operation): InstructionRule =>
  eachComponent(sources, (b, ...args) => b.op(op, ...args));

function scalar(sources: string, of: (b: ShaderBuilder, ...args: ShaderValue[]) => ShaderOperand): InstructionRule {
  return { sources, compute: (b, ...vectors) => replicated(of(b, ...vectors.map((vector) => vector(X)))) };
}

/** Summed from x on, as the fixed vertex stage sums a matrix's row. */
export function dot(b: ShaderBuilder, u: LazyVector, v: LazyVector, size: number): ShaderValue {
  let sum = b.op('mul', u(X), v(X));
  for (let i = Y; i < size; i++) sum = b.op('add', sum, b.op('mul', u(i), v(i)));
  return sum;
}

export const interpolate = (b: ShaderBuilder, t: ShaderValue, to: ShaderValue, from: ShaderValue): ShaderValue =>
  b.op('add', b.op('mul', t, to), b.op('mul', b.op('sub', 1, t), from));

const lighting: Compute = (b, v) => {
  const specular = (): ShaderValue => {
    const exponent = clamp(b, v(W), -LARGEST_EXPONENT, LARGEST_EXPONENT);
    return b.op('select', b.op('lt', 0, v(X)), pow(b, b.op('max', 0, v(Y)), exponent), 0);
  };
  return listed(1, () => b.op('max', 0, v(X)), specular, 1);
};

const exponential: Compute = (b, v) =>
  listed(
    () => exp2(b, b.op('floor', v(X))),
    () => fract(b, v(X)),
    () => exp2(b, v(X)),
    1,
  );

const logarithm: Compute = (b, v) => {
  const size = b.op('abs', v(X));
  const exact = log2(b, size);
  // Just below a power of two, the logarithm rounds up to the next integer.
  const rounded = b.op('floor', exact);
  const whole = b.op('select', b.op('lt', size, exp2(b, rounded)), b.op('sub', rounded, 1), rounded);
  return listed(whole, () => b.op('div', size, exp2(b, whole)), exact, 1);
};

/** The specification leaves w open. */
const cross: Compute = (b, u, v) => (i) => {
  const [j, k] = [(i + 1) % 3, (i + 2) % 3];
  return i === W ? 1 : b.op('sub', b.op('mul', u(j), v(k)), b.op('mul', u(k), v(j)));
};

const move: Compute = (_, v) => v;
const lookUp: InstructionRule = { sources: 'vt', only: 'fragment' };

export const INSTRUCTIONS: ReadonlyMap<string, InstructionRule> = new Map(
  Object.entries<InstructionRule>({
    ABS: operation('v', 'abs'),
    ADD: operation('vv', 'add'),
    ARL: { sources: 's', only: 'vertex' },
    CMP: { ...eachComponent('vvv', (b, test, x, y) => b.op('select', b.op('lt', test, 0), x, y)), only: 'fragment' },
    COS: { ...scalar('s', cos), only: 'fragment' },
    DP3: { sources: 'vv', compute: (b, u, v) => replicated(dot(b, u, v, 3)) },
    DP4: { sources: 'vv', compute: (b, u, v) => replicated(dot(b, u, v, 4)) },
    DPH: { sources: 'vv', compute: (b, u, v) => replicated(b.op('add', dot(b, u, v, 3), v(W))) },
    DST: {
      sources: 'vv',
      compute: (b, u, v) =>
        listed(
          1,
          () => b.op('mul', u(Y), v(Y)),
          () => u(Z),
          () => v(W),
        ),
    },
    EX2: scalar('s', exp2),
    EXP: { sources: 's', only: 'vertex', compute: exponential },
    FLR: operation('v', 'floor'),
    FRC: eachComponent('v', fract),
    KIL: { sources: 'v', only: 'fragment' },
    LG2: scalar('s', log2),
    LIT: { sources: 'v', compute: lighting },
    LOG: { sources: 's', only: 'vertex', compute: logarithm },
    LRP: { ...eachComponent('vvv', interpolate), only: 'fragment' },
    MAD: eachComponent('vvv', (b, x, y, z) => b.op('add', b.op('mul', x, y), z)),
    MAX: operation('vv', 'max'),
    MIN: operation('vv', 'min'),
    MOV: { sources: 'v', compute: move },
    MUL: operation('vv', 'mul'),
    POW: scalar('ss', pow),
    RCP: scalar('s', (b, x) => b.op('div', 1, x)),
    RSQ: scalar('s', (b, x) => inverseSqrt(b, b.op('abs', x))),
    SCS: {
      sources: 's',
      only: 'fragment',
      compute: (b, v) =>
        listed(
          () => cos(b, v(X)),
          () => sin(b, v(X)),
          0,
          1,
        ),
    },
    SGE: eachComponent('vv', (b, x, y) => b.op('select', b.op('le', y, x), 1, 0)),
    SIN: { ...scalar('s', sin), only: 'fragment' },
    SLT: eachComponent('vv', (b, x, y) => b.op('select', b.op('lt', x, y), 1, 0)),
    SUB: operation('vv', 'sub'),
    SWZ: { sources: 'x', compute: move },
    TEX: lookUp,
    TXB: lookUp,
    TXP: lookUp,
    XPD: { sources: 'vv', compute: cross },
  }),
);
