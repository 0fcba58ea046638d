// Builds a shader, statement by statement. An operation on constants gives a constant, and adds no statement.
import type {
  Interpolation,
  NamedValue,
  ScalarType,
  Shader,
  ShaderSampler,
  ShaderStage,
  ShaderStatement,
  ShaderValue,
  ShaderVariable,
  SourcePosition,
  TextureLookup,
  WordAddress,
} from './ir.js';
import { OPERATIONS, type Operation } from './operations.js';

/** A plain number is a constant of the type that is wanted. */
export type ShaderOperand = ShaderValue | number;

const addressOf = (at: WordAddress | number): WordAddress =>
  typeof at === 'number' ? { base: at, dynamic: null } : at;

export class ShaderBuilder {
  readonly samplers: ShaderSampler[] = [];
  readonly interpolation: Record<number, Interpolation> = {};
  /** Statements so far, in all bodies. A front end stops at a limit, since inlining can multiply them. */
  size = 0;
  private body: ShaderStatement[] = [];
  private valueCount = 0;
  private labels = 0;
  private uniformWords = 0;

  constructor(readonly stage: ShaderStage) {}

  constant(type: ScalarType, value: number): ShaderValue {
    const constant = type === 'float' ? Math.fround(value) : type === 'int' ? value | 0 : Number(value !== 0);
    return { id: this.valueCount++, type, constant };
  }

  op(op: Operation, ...operands: readonly ShaderOperand[]): ShaderValue {
    const rule = OPERATIONS[op];
    const open = operands.find((each, i): each is ShaderValue => rule.args[i] === 'any' && typeof each !== 'number');
    const settled = (type: ScalarType | 'any'): ScalarType => (type === 'any' ? (open?.type ?? 'float') : type);
    const args = operands.map((each, i) =>
      typeof each === 'number' ? this.constant(settled(rule.args[i]), each) : each,
    );
    if (args.length !== rule.args.length || args.some(({ type }, i) => type !== settled(rule.args[i])))
      throw new TypeError(`${op} cannot take ${args.map(({ type }) => type).join(', ')}`);
    if (op === 'select' && args[0].constant !== undefined) return args[args[0].constant ? 1 : 2];
    if (args.every(({ constant }) => constant !== undefined)) {
      const [a, b, c] = args.map(({ constant }) => constant as number);
      return this.constant(settled(rule.result), rule.evaluate(a, b, c));
    }
    return this.define(settled(rule.result), (result) => ({ kind: 'compute', result, op, args }));
  }

  derivative(axis: 'x' | 'y', of: ShaderValue): ShaderValue {
    return this.define('float', (result) => ({ kind: 'derivative', result, axis, of }));
  }

  input(slot: number, component: number, type: ScalarType = 'float'): ShaderValue {
    return this.define(type, (result) => ({ kind: 'input', result, word: 4 * slot + component }));
  }

  output(slot: number, component: number, value: ShaderValue): void {
    this.add({ kind: 'output', word: 4 * slot + component, value });
  }

  /** Returns the first of them. */
  reserveUniforms(words: number): number {
    this.uniformWords += words;
    return this.uniformWords - words;
  }

  uniform(type: 'float' | 'int', at: WordAddress | number): ShaderValue {
    return this.define(type, (result) => ({ kind: 'uniform', result, at: addressOf(at) }));
  }

  load(type: ScalarType, variable: ShaderVariable, at: WordAddress | number): ShaderValue {
    return this.define(type, (result) => ({ kind: 'load', result, variable, at: addressOf(at) }));
  }

  store(variable: ShaderVariable, at: WordAddress | number, value: ShaderValue): void {
    this.add({ kind: 'store', variable, at: addressOf(at), value });
  }

  sample(lookup: TextureLookup): ShaderValue[] {
    const results = Array.from({ length: 4 }, () => this.fresh(this.samplers[lookup.sampler].result));
    this.add({ kind: 'sample', results, lookup });
    return results;
  }

  textureSize(sampler: number, level: ShaderValue): ShaderValue[] {
    const results = Array.from({ length: 3 }, () => this.fresh('int'));
    this.add({ kind: 'textureSize', results, sampler, level });
    return results;
  }

  if(condition: ShaderValue, body: () => void, otherwise?: () => void): void {
    this.add({ kind: 'if', condition, body: this.nested(body), otherwise: otherwise ? this.nested(otherwise) : [] });
  }

  block(body: (label: number) => void): void {
    const label = this.labels++;
    this.add({ kind: 'block', label, body: this.nested(() => body(label)) });
  }

  exit(label: number): void {
    this.add({ kind: 'exit', label });
  }

  loop(position: SourcePosition, body: () => void): void {
    this.add({ kind: 'loop', body: this.nested(body), position });
  }

  discard(position: SourcePosition): void {
    this.add({ kind: 'discard', position });
  }

  note(position: SourcePosition, shown: readonly NamedValue[]): void {
    this.add({ kind: 'note', position, shown });
  }

  finish(sources: readonly string[]): Shader {
    const { stage, body, valueCount, uniformWords, samplers, interpolation } = this;
    return { stage, body, valueCount, uniformWords, samplers, interpolation, sources };
  }

  private fresh(type: ScalarType): ShaderValue {
    return { id: this.valueCount++, type };
  }

  private define(type: ScalarType, statement: (result: ShaderValue) => ShaderStatement): ShaderValue {
    const result = this.fresh(type);
    this.add(statement(result));
    return result;
  }

  private add(statement: ShaderStatement): void {
    this.body.push(statement);
    this.size++;
  }

  private nested(fill: () => void): ShaderStatement[] {
    const outer = this.body;
    const inner: ShaderStatement[] = [];
    this.body = inner;
    try {
      fill();
    } finally {
      this.body = outer;
    }
    return inner;
  }
}
