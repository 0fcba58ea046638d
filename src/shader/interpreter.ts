// Runs a shader as it is written, four lanes together, and can record one of them. Its twin is simd/emitter.ts.
// The lanes are a quad's bottom left, bottom right, top left and top right, and a mask has a bit for each.
import { floatOfBits } from '../support/float32.js';
import type {
  ScalarType,
  Shader,
  ShaderBody,
  ShaderStatement,
  ShaderValue,
  ShaderVariable,
  SourcePosition,
  TextureLookup,
  WordAddress,
} from './ir.js';
import { OPERATIONS } from './operations.js';
import {
  MOST_RECORDED_STEPS,
  type RecordedLookup,
  type RecordedOperation,
  type RecordedWord,
  type ShaderRecord,
  type ShaderStep,
} from './record.js';
import { forEachStatement, HELPER_TURNS, mapLookup, operandsOf, type StatementOf, turnCostOf } from './statements.js';

/** One value's four lanes. */
export type Lanes = ArrayLike<number>;

/** What a run takes from outside. */
export interface ShaderEnvironment {
  readonly uniforms: Int32Array;
  input(word: number, type: ScalarType, lane: number): number;
  /** Red to alpha. */
  sample(lookup: TextureLookup<Lanes>): readonly Lanes[];
  /** Width, height and depth. */
  textureSize(sampler: number, level: Lanes): readonly Lanes[];
}

export interface ShaderRunOptions {
  /** The lanes that have a fragment; all by default. */
  readonly live?: number;
  /** How many operations the loops may take. */
  readonly budget?: number;
  /** The lane to record. */
  readonly watch?: number;
}

export interface ShaderRun {
  /** By word. They hold until the next run, and mean nothing in a lane that is not live. */
  readonly outputs: ReadonlyMap<number, Lanes>;
  /** The lanes that still have a fragment. None has once the budget is passed. */
  readonly live: number;
  /** The operations that the loops took, which pass the budget if they were stopped. */
  readonly spent: number;
  readonly record: ShaderRecord | null;
}

export const ALL_LANES = 15;
const DEFAULT_BUDGET = 1 << 24;

/** Gives the lanes outside `mask` their neighbours' values. */
function filled(lanes: Lanes, mask: number): Lanes {
  if (mask === ALL_LANES) return lanes;
  const inRow = (lane: number): number => (mask & (1 << lane) ? lane : lane ^ 1);
  return [0, 1, 2, 3].map((lane) => lanes[inRow(mask & (3 << (lane & 2)) ? lane : lane ^ 2)]);
}

const nothingPending = () => ({
  lookups: [] as RecordedLookup[],
  madeNaN: null as RecordedOperation | null,
  madeInfinity: null as RecordedOperation | null,
});

export class ShaderInterpreter {
  /** Four for each value. */
  private readonly values: Float64Array;
  private readonly variables = new Map<ShaderVariable, Float64Array>();
  private readonly inputs = new Map<number, ScalarType>();
  private readonly outputs = new Map<number, Lanes>();
  private readonly outputTypes = new Map<number, ScalarType>();
  private readonly turnCosts = new Map<ShaderStatement, number>();
  /** By label: the lanes that wait at the block's end. */
  private readonly waiting: number[] = [];
  private environment!: ShaderEnvironment;
  private live = 0;
  private budget = 0;
  private spent = 0;
  private watched = -1;
  private steps: ShaderStep[] = [];
  private omittedSteps = 0;
  private turns: readonly number[] = [];
  private readonly uniformsRead = new Set<number>();
  /** What the watched lane has met since its last step. */
  private pending = nothingPending();
  private discardedAt: SourcePosition | null = null;
  private stoppedAt: SourcePosition | null = null;

  constructor(private readonly shader: Shader) {
    this.values = new Float64Array(4 * shader.valueCount);
    forEachStatement(shader.body, (statement) => this.prepare(statement));
  }

  run(
    environment: ShaderEnvironment,
    { live = ALL_LANES, budget = DEFAULT_BUDGET, watch = -1 }: ShaderRunOptions = {},
  ): ShaderRun {
    this.environment = environment;
    this.live = live;
    this.budget = budget;
    this.watched = watch;
    this.spent = this.omittedSteps = 0;
    this.discardedAt = this.stoppedAt = null;
    if (watch >= 0) {
      this.steps = [];
      this.pending = nothingPending();
      this.uniformsRead.clear();
    }
    for (const words of this.variables.values()) words.fill(0);
    this.body(this.shader.body, ALL_LANES);
    return { outputs: this.outputs, live: this.live, spent: this.spent, record: watch < 0 ? null : this.record() };
  }

  private prepare(statement: ShaderStatement): void {
    for (const { id, constant } of operandsOf(statement)) {
      if (constant !== undefined) this.values.fill(constant, 4 * id, 4 * id + 4);
    }
    if (statement.kind === 'input') this.inputs.set(statement.word, statement.result.type);
    else if (statement.kind === 'loop') this.turnCosts.set(statement, turnCostOf(statement.body));
    else if (statement.kind === 'output') {
      this.outputs.set(statement.word, this.lanes(statement.value));
      this.outputTypes.set(statement.word, statement.value.type);
    } else if ('variable' in statement && !this.variables.has(statement.variable))
      this.variables.set(statement.variable, new Float64Array(4 * statement.variable.words));
  }

  private record(): ShaderRecord {
    const { shader, steps, omittedSteps, discardedAt, stoppedAt, watched } = this;
    const words = (types: Map<number, ScalarType>, read: (word: number, type: ScalarType) => number): RecordedWord[] =>
      [...types].sort(([a], [b]) => a - b).map(([word, type]) => ({ word, type, value: read(word, type) }));
    const inputs = words(this.inputs, (word, type) => this.environment.input(word, type, watched));
    const hasOutputs = this.live & (1 << watched);
    const outputs = hasOutputs ? words(this.outputTypes, (word) => (this.outputs.get(word) as Lanes)[watched]) : [];
    const { stage, sources } = shader;
    return {
      stage,
      sources,
      inputs,
      uniforms: [...this.uniformsRead],
      steps,
      omittedSteps,
      discardedAt,
      stoppedAt,
      outputs,
    };
  }

  private lanes({ id }: ShaderValue): Lanes {
    return this.values.subarray(4 * id, 4 * id + 4);
  }

  private setAll(results: readonly ShaderValue[], values: readonly Lanes[]): void {
    for (let i = 0; i < results.length; i++) this.values.set(values[i], 4 * results[i].id);
  }

  private word({ base, dynamic }: WordAddress, lane: number): number {
    return dynamic ? base + Math.max(0, Math.min(dynamic.last, this.values[4 * dynamic.index.id + lane])) : base;
  }

  private isWatched(mask: number): boolean {
    return this.watched >= 0 && (mask & this.live & (1 << this.watched)) !== 0;
  }

  /** Returns the lanes that reach its end. */
  private body(body: ShaderBody, entering: number): number {
    let mask = entering;
    for (let i = 0; i < body.length && mask !== 0 && this.live !== 0; i++) {
      const statement = body[i];
      if (statement.kind === 'compute') this.compute(statement);
      else mask = this.statement(statement, mask);
      if (this.isWatched(mask)) this.observe(statement);
    }
    return mask;
  }

  private compute({ result, op, args }: StatementOf<'compute'>): void {
    const { values } = this;
    const { evaluate } = OPERATIONS[op];
    const a = 4 * args[0].id;
    const b = args.length > 1 ? 4 * args[1].id : a;
    const c = args.length > 2 ? 4 * args[2].id : a;
    for (let lane = 0; lane < 4; lane++)
      values[4 * result.id + lane] = evaluate(values[a + lane], values[b + lane], values[c + lane]);
  }

  private statement(statement: Exclude<ShaderStatement, { kind: 'compute' }>, mask: number): number {
    switch (statement.kind) {
      case 'if': {
        let taken = 0;
        for (let lane = 0; lane < 4; lane++) taken |= this.values[4 * statement.condition.id + lane] << lane;
        return this.body(statement.body, mask & taken) | this.body(statement.otherwise, mask & ~taken);
      }
      case 'block':
        this.waiting[statement.label] = 0;
        return this.body(statement.body, mask) | this.waiting[statement.label];
      case 'exit':
        this.waiting[statement.label] |= mask;
        return 0;
      case 'loop':
        return this.loop(statement, mask);
      case 'discard':
        if (this.isWatched(mask)) this.discardedAt = statement.position;
        this.live &= ~mask;
        break;
      case 'note':
        if (this.isWatched(mask)) this.note(statement);
        break;
      case 'sample':
        this.sample(statement, mask);
        break;
      case 'textureSize':
        this.setAll(statement.results, this.environment.textureSize(statement.sampler, this.lanes(statement.level)));
        break;
      case 'derivative':
        this.derivative(statement, mask);
        break;
      case 'store':
        this.store(statement, mask);
        break;
      case 'output':
        break;
      default:
        for (let lane = 0; lane < 4; lane++) this.values[4 * statement.result.id + lane] = this.read(statement, lane);
    }
    return mask;
  }

  private read(statement: StatementOf<'input' | 'uniform' | 'load'>, lane: number): number {
    const { type } = statement.result;
    if (statement.kind === 'input') return this.environment.input(statement.word, type, lane);
    const word = this.word(statement.at, lane);
    if (statement.kind === 'load') return (this.variables.get(statement.variable) as Float64Array)[4 * word + lane];
    const bits = this.environment.uniforms[word];
    return type === 'float' ? floatOfBits(bits) : bits;
  }

  private store({ variable, at, value }: StatementOf<'store'>, mask: number): void {
    const words = this.variables.get(variable) as Float64Array;
    for (let lane = 0; lane < 4; lane++) {
      if (mask & (1 << lane)) words[4 * this.word(at, lane) + lane] = this.values[4 * value.id + lane];
    }
  }

  private derivative({ result, axis, of }: StatementOf<'derivative'>, mask: number): void {
    const lanes = filled(this.lanes(of), mask);
    const step = axis === 'x' ? 1 : 2;
    for (let lane = 0; lane < 4; lane++)
      this.values[4 * result.id + lane] = Math.fround(lanes[lane | step] - lanes[lane & ~step]);
  }

  /** A sampler may choose one level for the quad from any lane's operands, so all are filled. */
  private sample({ results, lookup }: StatementOf<'sample'>, mask: number): void {
    this.setAll(results, this.environment.sample(mapLookup(lookup, (value) => filled(this.lanes(value), mask))));
  }

  private loop(statement: StatementOf<'loop'>, entering: number): number {
    const cost = this.turnCosts.get(statement) as number;
    const outer = this.turns;
    let mask = entering;
    for (let turns = 0; mask !== 0 && this.live !== 0 && (turns < HELPER_TURNS || mask & this.live); turns++) {
      this.spent += cost;
      if (this.spent > this.budget) {
        this.stoppedAt = statement.position;
        this.live = 0;
      }
      if (this.watched >= 0) this.turns = [...outer, turns];
      mask = this.body(statement.body, mask);
    }
    this.turns = outer;
    return mask;
  }

  /** After a statement that the watched lane has run. */
  private observe(statement: ShaderStatement): void {
    const { pending, watched } = this;
    const read = ({ id }: ShaderValue): number => this.values[4 * id + watched];
    if (statement.kind === 'uniform') this.uniformsRead.add(this.word(statement.at, watched));
    else if (statement.kind === 'sample') {
      const { sampler, coordinates, reference, level, offset } = statement.lookup;
      pending.lookups.push({
        sampler,
        coordinates: coordinates.map(read),
        reference: reference && read(reference),
        level: level.kind === 'fetch' ? read(level.level) : level.kind === 'explicit' ? read(level.lod) : 0,
        isFetch: level.kind === 'fetch',
        offset,
        texel: statement.results.map(read),
      });
    } else if (statement.kind === 'compute' && !Number.isFinite(read(statement.result))) {
      const [op, args] = [statement.op, statement.args.map(read)];
      if (!Number.isNaN(read(statement.result))) {
        if (args.every(Number.isFinite)) pending.madeInfinity ??= { op, args };
      } else if (!args.some(Number.isNaN)) pending.madeNaN ??= { op, args };
    }
  }

  private note({ position, shown }: StatementOf<'note'>): void {
    const { pending, turns } = this;
    this.pending = nothingPending();
    if (this.steps.length === MOST_RECORDED_STEPS) {
      this.omittedSteps++;
      return;
    }
    const read = ({ id }: ShaderValue): number => this.values[4 * id + this.watched];
    this.steps.push({
      position,
      turns,
      ...pending,
      shown: shown.map(({ name, type, values }) => ({ name, type, values: values.map(read) })),
    });
  }
}
