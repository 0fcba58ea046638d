// Rebuilds a shader without its notes: folds constants, shares common subexpressions, forwards stores to loads, and
// unrolls the loops that constants end. Only lanes that reach a statement can see its result, so a lane is a plain program.
import type {
  ScalarType,
  Shader,
  ShaderBody,
  ShaderStatement,
  ShaderValue,
  ShaderVariable,
  WordAddress,
} from '../ir.js';
import { OPERATIONS, type Operation } from '../operations.js';
import { forEachStatement, HELPER_TURNS, mapLookup, type StatementOf } from '../statements.js';
import { ANY_WORD, KnownValues } from './known-values.js';

/** The statements of one unrolled loop, and those that all tries may make. */
const MOST_UNROLLED = 3072;
const MOST_TRIED = 1 << 15;

/** By operation: the second operand that gives the first, to the bit. */
const IDENTITIES: Partial<Record<Operation, number>> = {
  add: -0,
  sub: 0,
  mul: 1,
  div: 1,
  iadd: 0,
  isub: 0,
  imul: 1,
  and: 1,
  or: 0,
};
const COMMUTATIVE: ReadonlySet<Operation> = new Set(['add', 'mul', 'iadd', 'imul', 'and', 'or']);

interface StoredWord {
  readonly variable: ShaderVariable;
  readonly word: number;
}

class Simplifier {
  valueCount = 0;
  /** The body being filled. */
  out: ShaderStatement[] = [];
  /** By the old ids and labels. */
  private readonly values: ShaderValue[] = [];
  private readonly labels: number[] = [];
  private labelCount = 0;
  private readonly constants = new Map<string, ShaderValue>();
  private readonly known = new KnownValues();
  /** Of all the stores and exits so far. */
  private readonly stored: StoredWord[] = [];
  private readonly exits: number[] = [];
  private size = 0;
  private tried = 0;
  private foldedConditions = 0;

  /** Returns whether no lane reaches its end. */
  body(body: ShaderBody): boolean {
    for (let i = 0; i < body.length; i++) if (this.statement(body[i])) return true;
    return false;
  }

  private statement(statement: ShaderStatement): boolean {
    switch (statement.kind) {
      case 'if':
        return this.branch(statement);
      case 'block':
        return this.block(statement);
      case 'loop':
        return this.unroll(statement.body) || this.loop(statement);
      case 'exit':
        this.exits.push(this.labels[statement.label]);
        this.add({ kind: 'exit', label: this.labels[statement.label] });
        return true;
      case 'note':
        break;
      case 'discard':
        this.add(statement);
        break;
      case 'output':
        this.add({ kind: 'output', word: statement.word, value: this.value(statement.value) });
        break;
      case 'store':
        this.store(statement);
        break;
      case 'sample': {
        const lookup = mapLookup(statement.lookup, (value) => this.value(value));
        this.add({ kind: 'sample', results: this.renamed(statement.results), lookup });
        break;
      }
      case 'textureSize':
        this.add({ ...statement, level: this.value(statement.level), results: this.renamed(statement.results) });
        break;
      default:
        this.values[statement.result.id] = this.expression(statement);
    }
    return false;
  }

  private expression(statement: Extract<ShaderStatement, { result: ShaderValue }>): ShaderValue {
    const { type } = statement.result;
    switch (statement.kind) {
      case 'compute':
        return this.compute(
          statement.op,
          type,
          statement.args.map((arg) => this.value(arg)),
        );
      case 'derivative':
        return this.define(type, (result) => ({ ...statement, result, of: this.value(statement.of) }));
      case 'input':
        return this.shared(`input ${type} ${statement.word}`, type, (result) => ({ ...statement, result }));
      case 'uniform': {
        const at = this.address(statement.at);
        const text = `uniform ${type} ${at.base} ${at.dynamic?.index.id} ${at.dynamic?.last}`;
        return this.shared(text, type, (result) => ({ kind: 'uniform', result, at }));
      }
      case 'load':
        return this.load(type, statement.variable, this.address(statement.at));
    }
  }

  private compute(op: Operation, type: ScalarType, args: ShaderValue[]): ShaderValue {
    if (args.every(({ constant }) => constant !== undefined)) {
      const [a, b, c] = args.map(({ constant }) => constant as number);
      return this.constant(type, OPERATIONS[op].evaluate(a, b, c));
    }
    if (op === 'select' && args[0].constant !== undefined) return args[args[0].constant ? 1 : 2];
    if (op === 'select' && args[1] === args[2]) return args[1];
    if (COMMUTATIVE.has(op) && args[0].constant !== undefined) args.reverse();
    const second = args[1]?.constant;
    if (second !== undefined && Object.is(second, IDENTITIES[op])) return args[0];
    if (second !== undefined && (op === 'and' || op === 'or')) return args[1];
    const text = `${op} ${args[0].id} ${args[1]?.id} ${args[2]?.id}`;
    return this.shared(text, type, (result) => ({ kind: 'compute', result, op, args }));
  }

  private load(type: ScalarType, variable: ShaderVariable, at: WordAddress): ShaderValue {
    const held = at.dynamic ? null : this.known.word(variable, at.base);
    if (held !== null) return held ?? this.constant(type, 0);
    const value = this.define(type, (result) => ({ kind: 'load', result, variable, at }));
    if (!at.dynamic) this.known.setWord(variable, at.base, value);
    return value;
  }

  private store(statement: StatementOf<'store'>): void {
    const { variable } = statement;
    const [at, value] = [this.address(statement.at), this.value(statement.value)];
    const word = at.dynamic ? ANY_WORD : at.base;
    if (!at.dynamic && this.known.word(variable, word) === value) return;
    this.known.setWord(variable, word, at.dynamic ? null : value);
    this.stored.push({ variable, word });
    this.add({ kind: 'store', variable, at, value });
  }

  private branch(statement: StatementOf<'if'>): boolean {
    const condition = this.value(statement.condition);
    if (condition.constant !== undefined) {
      this.foldedConditions++;
      return this.body(condition.constant ? statement.body : statement.otherwise);
    }
    const sides = [this.nested(statement.body), this.nested(statement.otherwise)];
    for (const { ends, stored } of sides) if (!ends) this.forget(stored);
    this.add({ kind: 'if', condition, body: sides[0].body, otherwise: sides[1].body });
    return sides[0].ends && sides[1].ends;
  }

  /** A block that is left only at its end gives its statements to the body around it. */
  private block(statement: StatementOf<'block'>): boolean {
    const label = this.labelCount++;
    this.labels[statement.label] = label;
    const { out, known } = this;
    const [start, mark, firstStore, firstExit] = [out.length, known.mark, this.stored.length, this.exits.length];
    let ends = this.body(statement.body);
    const last = out[out.length - 1];
    if (last?.kind === 'exit' && last.label === label) {
      out.pop();
      this.exits.splice(this.exits.lastIndexOf(label), 1);
      ends = false;
    }
    if (!this.exits.includes(label, firstExit)) return ends;
    known.rollBack(mark);
    this.forget(this.stored.slice(firstStore));
    this.add({ kind: 'block', label, body: out.splice(start) });
    return false;
  }

  /** Returns false, and leaves no trace, unless constants end the loop soon. */
  private unroll(body: ShaderBody): boolean {
    const { out, known, stored, exits, size } = this;
    const [start, mark, firstStore, firstExit] = [out.length, known.mark, stored.length, exits.length];
    for (let turn = 0; turn < HELPER_TURNS && this.size - size < MOST_UNROLLED && this.tried < MOST_TRIED; turn++) {
      const [folded, before] = [this.foldedConditions, this.size];
      if (this.body(body)) return true;
      this.tried += 1 + this.size - before;
      if (this.foldedConditions === folded) break;
    }
    known.rollBack(mark);
    [out.length, stored.length, exits.length, this.size] = [start, firstStore, firstExit, size];
    return false;
  }

  private loop(statement: StatementOf<'loop'>): false {
    forEachStatement(statement.body, (inner) => {
      if (inner.kind === 'store') this.known.setWord(inner.variable, inner.at.dynamic ? ANY_WORD : inner.at.base, null);
    });
    this.add({ ...statement, body: this.nested(statement.body).body });
    return false;
  }

  private nested(from: ShaderBody): { body: ShaderBody; ends: boolean; stored: StoredWord[] } {
    const [outer, mark, firstStore] = [this.out, this.known.mark, this.stored.length];
    const body: ShaderStatement[] = [];
    this.out = body;
    const ends = this.body(from);
    this.out = outer;
    this.known.rollBack(mark);
    return { body, ends, stored: this.stored.slice(firstStore) };
  }

  private forget(stored: readonly StoredWord[]): void {
    for (const { variable, word } of stored) this.known.setWord(variable, word, null);
  }

  private address(at: WordAddress): WordAddress {
    if (!at.dynamic) return at;
    const { last } = at.dynamic;
    const index = this.value(at.dynamic.index);
    if (index.constant === undefined && last > 0) return { base: at.base, dynamic: { index, last } };
    return { base: at.base + Math.max(0, Math.min(last, index.constant ?? 0)), dynamic: null };
  }

  private value({ id, type, constant }: ShaderValue): ShaderValue {
    this.values[id] ??= this.constant(type, constant as number);
    return this.values[id];
  }

  /** Equal constants are one value. */
  private constant(type: ScalarType, constant: number): ShaderValue {
    const text = `${type} ${Object.is(constant, -0) ? '-0' : constant}`;
    const value = this.constants.get(text) ?? { id: this.valueCount++, type, constant };
    this.constants.set(text, value);
    return value;
  }

  private renamed(results: readonly ShaderValue[]): ShaderValue[] {
    return results.map(({ id, type }) => {
      this.values[id] = { id: this.valueCount++, type };
      return this.values[id];
    });
  }

  private shared(text: string, type: ScalarType, statement: (result: ShaderValue) => ShaderStatement): ShaderValue {
    const known = this.known.expression(text);
    if (known) return known;
    const result = this.define(type, statement);
    this.known.set(text, result);
    return result;
  }

  private define(type: ScalarType, statement: (result: ShaderValue) => ShaderStatement): ShaderValue {
    const result = { id: this.valueCount++, type };
    this.add(statement(result));
    return result;
  }

  private add(statement: ShaderStatement): void {
    this.out.push(statement);
    this.size++;
  }
}

export function simplify(shader: Shader): Shader {
  const simplifier = new Simplifier();
  simplifier.body(shader.body);
  return { ...shader, body: simplifier.out, valueCount: simplifier.valueCount };
}
