// Emits a shader's code for four lanes. Twin: ../interpreter.ts.
// Where lanes part, `mask` holds those that are at the current statement, and a body that none takes is passed over.
import type { Int, IntVariable, Variable, Vector } from '../../wasm/code.js';
import type { FunctionBuilder, Label } from '../../wasm/function-builder.js';
import { f32x4, i32, i32x4, ints, v128 } from '../../wasm/instructions.js';
import type { ScalarType, ShaderBody, ShaderStatement, ShaderValue, TextureLookup } from '../ir.js';
import { LaneDivergence } from '../optimizer/divergence.js';
import { HELPER_TURNS, mapLookup, type StatementOf, turnCostOf } from '../statements.js';
import { VECTOR_OPERATIONS } from './operations.js';
import type { ShaderPart, ShaderPlan } from './plan.js';
import { type ShaderAddresses, ValueEmitter } from './values.js';

/** What the kernel around a shader gives it. */
export interface ShaderPorts extends ShaderAddresses {
  /** The lanes that have a fragment. The shader narrows it, and ends early once it is empty. */
  readonly live: Variable<'v128'>;
  /** The operations that loops may still take. Once it is negative, no lane is live. */
  readonly budget: IntVariable;
  /** It is evaluated at each use. */
  input(word: number, type: ScalarType): Vector;
  output(word: number, value: Vector): void;
  /** Gives red to alpha, of which only those that the shader uses are evaluated. */
  sample(lookup: TextureLookup<Vector>): readonly Vector[];
  textureSize(sampler: number, level: Vector): readonly Vector[];
}

/** So few statements cost less than a branch that may be mispredicted. */
const MOST_UNSKIPPED = 12;

const isShort = (body: ShaderBody): boolean =>
  body.length <= MOST_UNSKIPPED && body.every((statement) => !('body' in statement) && statement.kind !== 'sample');

const isEmpty = (mask: Vector): Int => i32.eqz(v128.any(mask));

class ShaderEmitter {
  private readonly divergence: LaneDivergence;
  private readonly values: ValueEmitter;
  private readonly mask: Variable<'v128'>;
  /** By label: where an exit jumps, or for a masked block, the lanes that wait at its end. */
  private readonly jumps = new Map<number, Label>();
  private readonly waiting = new Map<number, Variable<'v128'>>();
  /** The labels of the masked exits so far. */
  private readonly maskedExits: number[] = [];
  /** Where to go when no lane is left: the next place at which some may be waiting. */
  private readonly rejoins: Label[] = [];
  private readonly spareVectors: Variable<'v128'>[] = [];
  private readonly spareCounters: IntVariable[] = [];

  constructor(
    private readonly f: FunctionBuilder,
    private readonly part: ShaderPart,
    private readonly ports: ShaderPorts,
    start: number,
  ) {
    this.divergence = new LaneDivergence(part.shader, new Set(part.storage.indexed.keys()));
    this.values = new ValueEmitter(f, part, this.divergence, ports, start);
    this.mask = f.let(ints(-1));
  }

  emit(): void {
    this.values.clearVariables();
    this.rejoinAfter(this.part.shader.body, false);
  }

  private rejoinAfter(body: ShaderBody, mayBeUntaken: boolean): void {
    this.f.block((end) => {
      if (mayBeUntaken) this.f.jumpIf(isEmpty(this.mask), end);
      this.rejoins.push(end);
      this.body(body);
      this.rejoins.pop();
    });
  }

  private body(body: ShaderBody): void {
    const { f, maskedExits, rejoins } = this;
    for (const statement of body) {
      const before = maskedExits.length;
      this.statement(statement);
      if (statement.kind === 'exit') return;
      if (maskedExits.length > before && maskedExits.slice(before).some((label) => this.waiting.has(label)))
        f.jumpIf(isEmpty(this.mask), rejoins[rejoins.length - 1]);
    }
  }

  private statement(statement: ShaderStatement): void {
    const { f, values, ports } = this;
    const mask = this.divergence.isDivergent(statement) ? this.mask : null;
    switch (statement.kind) {
      case 'compute': {
        const [a, b, c] = statement.args.map((arg) => values.get(arg));
        const context = { f, temporary: values.temporary, second: statement.args[1]?.constant };
        values.set(statement.result, VECTOR_OPERATIONS[statement.op](a, b, c, context));
        break;
      }
      case 'derivative':
        this.derivative(statement, mask);
        break;
      case 'input':
        values.alias(statement.result, ports.input(statement.word, statement.result.type));
        break;
      case 'output':
        ports.output(statement.word, values.get(statement.value));
        break;
      case 'uniform':
        values.uniform(statement);
        break;
      case 'load':
        values.load(statement);
        break;
      case 'store':
        values.store(statement, mask);
        break;
      case 'sample':
        this.sample(statement, mask);
        break;
      case 'textureSize':
        this.setAll(statement.results, ports.textureSize(statement.sampler, values.get(statement.level)));
        break;
      case 'if':
        this.branch(statement);
        break;
      case 'block':
        this.block(statement);
        break;
      case 'exit':
        this.exit(statement.label);
        break;
      case 'loop':
        this.loop(statement.body);
        break;
      case 'discard':
        f.set(ports.live, v128.andNot(ports.live, this.mask));
        f.jumpIf(isEmpty(ports.live), this.rejoins[0]);
    }
  }

  private setAll(results: readonly ShaderValue[], vectors: readonly Vector[]): void {
    for (const [i, result] of results.entries())
      if (this.part.storage.isUsed(result)) this.values.set(result, vectors[i]);
  }

  private borrow(value: Vector): Variable<'v128'> {
    const variable = this.spareVectors.pop() ?? this.f.declare('v128');
    this.f.set(variable, value);
    return variable;
  }

  /** Gives the lanes outside `mask` their neighbours' values. Give the variable back afterwards. */
  private filled(value: ShaderValue, mask: Vector | null): Variable<'v128'> {
    const { f } = this;
    const lanes = this.borrow(this.values.get(value));
    if (!mask || !this.divergence.varies(value)) return lanes;
    const across = (vector: Vector): Vector => i32x4.shuffle(vector, vector, [1, 0, 3, 2]);
    f.set(lanes, v128.select(mask, lanes, across(lanes)));
    f.set(lanes, v128.select(v128.or(mask, across(mask)), lanes, i32x4.shuffle(lanes, lanes, [2, 3, 0, 1])));
    return lanes;
  }

  private derivative({ result, axis, of }: StatementOf<'derivative'>, mask: Vector | null): void {
    const lanes = this.filled(of, mask);
    const step = axis === 'x' ? 1 : 2;
    const side = (pick: (lane: number) => number): Vector => i32x4.shuffle(lanes, lanes, [0, 1, 2, 3].map(pick));
    const [far, near] = [side((lane) => lane | step), side((lane) => lane & ~step)];
    this.values.set(result, f32x4.sub(far, near));
    this.spareVectors.push(lanes);
  }

  private sample({ results, lookup }: StatementOf<'sample'>, mask: Vector | null): void {
    const borrowed: Variable<'v128'>[] = [];
    const operands = mapLookup(lookup, (value) => {
      borrowed.push(this.filled(value, mask));
      return borrowed[borrowed.length - 1];
    });
    this.setAll(results, this.ports.sample(operands));
    this.spareVectors.push(...borrowed);
  }

  private branch({ condition, body, otherwise }: StatementOf<'if'>): void {
    const { f, mask } = this;
    const holds = this.values.get(condition);
    if (!this.divergence.varies(condition)) {
      f.if(i32x4.lane(holds, 0), () => this.body(body), otherwise.length > 0 ? () => this.body(otherwise) : undefined);
      return;
    }
    const others = this.borrow(v128.andNot(mask, holds));
    f.set(mask, v128.and(mask, holds));
    this.rejoinAfter(body, !isShort(body));
    if (otherwise.length > 0) {
      f.set(this.values.temporary, mask);
      f.set(mask, others);
      f.set(others, this.values.temporary);
      this.rejoinAfter(otherwise, !isShort(otherwise));
    }
    f.set(mask, v128.or(mask, others));
    this.spareVectors.push(others);
  }

  private block({ label, body }: StatementOf<'block'>): void {
    const { f, mask } = this;
    if (!this.divergence.isMasked(label)) {
      f.block((end) => {
        this.jumps.set(label, end);
        this.body(body);
      });
      return;
    }
    const waiting = this.borrow(ints(0));
    this.waiting.set(label, waiting);
    this.rejoinAfter(body, false);
    this.waiting.delete(label);
    f.set(mask, v128.or(mask, waiting));
    this.spareVectors.push(waiting);
  }

  private exit(label: number): void {
    const { f, mask, rejoins } = this;
    const waiting = this.waiting.get(label);
    if (waiting) {
      this.maskedExits.push(label);
      f.set(waiting, v128.or(waiting, mask));
      f.set(mask, ints(0));
    }
    f.jump(waiting ? rejoins[rejoins.length - 1] : (this.jumps.get(label) as Label));
  }

  private loop(body: ShaderBody): void {
    const { f } = this;
    const { live, budget } = this.ports;
    const turns = this.spareCounters.pop() ?? f.declare('i32');
    f.set(turns, 0);
    f.doWhile(i32.or(i32.lt(turns, HELPER_TURNS), v128.any(v128.and(this.mask, live))), () => {
      f.increase(budget, -turnCostOf(body));
      f.if(i32.lt(budget, 0), () => {
        f.set(live, ints(0));
        f.jump(this.rejoins[0]);
      });
      this.body(body);
      f.increase(turns, 1);
    });
    this.spareCounters.push(turns);
  }
}

/** Emits what must run once for the uniforms, before `emitShader`'s code runs with the same scratch memory. */
export function emitPrologue(f: FunctionBuilder, plan: ShaderPlan, { uniforms, scratch }: ShaderAddresses): void {
  const unused = (): never => {
    throw new Error('a prologue reads only uniforms');
  };
  const ports: ShaderPorts = {
    uniforms,
    scratch,
    live: f.declare('v128'),
    budget: f.declare('i32'),
    output: (word, value) => f.store(scratch, 4 * word, i32x4.lane(value, 0)),
    input: unused,
    sample: unused,
    textureSize: unused,
  };
  new ShaderEmitter(f, plan.prologue, ports, plan.hoistedBytes).emit();
}

/** Emits the whole shader, or one of its segments. The outputs are left out where no lane is live at the end. */
export function emitShader(f: FunctionBuilder, plan: ShaderPlan, ports: ShaderPorts, part = plan.main): void {
  new ShaderEmitter(f, part, ports, plan.hoistedBytes).emit();
}
