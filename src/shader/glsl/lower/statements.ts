// Lowers the body of a function, once for each call.
import type { ShaderValue } from '../../ir.js';
import { combine } from '../arithmetic.js';
import type { TextPosition } from '../errors.js';
import type { GlslExpression, GlslFunction, GlslLoop, GlslStatement, SwitchSection } from '../tree.js';
import { leafAt, scalarTypeOf } from '../types.js';
import { evaluate } from './expressions.js';
import type { CallResult, Lowering } from './lowering.js';
import { type GlslPlace, wholeOf } from './memory.js';

/** The stack that a level of statements takes, where a level of an expression takes 1. */
const WEIGHT = 4;

export class InlinedCall {
  private breakLabel = -1;
  private continueLabel = -1;
  /** Only for a function that returns early. */
  private exit: { readonly label: number; readonly result: GlslPlace } | null = null;
  private result: ShaderValue[] | null = null;

  constructor(
    private readonly lowering: Lowering,
    private readonly callee: GlslFunction,
  ) {}

  run(args: readonly ShaderValue[][]): CallResult {
    const { lowering, callee } = this;
    const { at, parameters, result: type } = callee;
    lowering.enter(at, WEIGHT);
    lowering.noting(at, callee.name !== 'main', () => {
      parameters.forEach(({ direction, variable }, i) => {
        lowering.declare(variable, direction === 'out' ? null : args[i]);
        if (direction !== 'out') lowering.show(variable.name, variable.type, args[i]);
      });
    });
    if (callee.returnsEarly) {
      const result = wholeOf(lowering.variable(callee.name, type), type.words);
      lowering.b.block((label) => {
        this.exit = { label, result };
        this.sequence(callee.body ?? []);
      });
      this.result = lowering.read(result);
    } else this.sequence(callee.body ?? []);
    const outputs = parameters.map(({ direction, variable }) =>
      direction === 'in' ? [] : lowering.read(wholeOf(lowering.memoryOf(variable), variable.type.words)),
    );
    lowering.leave(WEIGHT);
    lowering.charge(type.words);
    this.result ??= Array.from({ length: type.words }, (_, i) => lowering.b.constant(scalarTypeOf(leafAt(type, i)), 0));
    return { result: this.result, outputs };
  }

  /** Says whether its end can be reached. */
  private sequence(statements: readonly GlslStatement[]): boolean {
    for (const statement of statements) {
      this.lowering.enter(statement.at, WEIGHT);
      const continues = this.statement(statement);
      this.lowering.leave(WEIGHT);
      if (!continues) return false;
    }
    return true;
  }

  /** Evaluates, and notes the value under `name`. */
  private shown(at: TextPosition, name: string, value: GlslExpression): ShaderValue[] {
    const { lowering } = this;
    return lowering.noting(at, true, () => {
      const values = evaluate(lowering, value);
      lowering.show(name, value.type, values);
      return values;
    });
  }

  private perform(at: TextPosition, value: GlslExpression | null): void {
    this.lowering.noting(at, true, () => value && evaluate(this.lowering, value));
  }

  private statement(statement: GlslStatement): boolean {
    const { lowering } = this;
    const { b } = lowering;
    const { at } = statement;
    switch (statement.kind) {
      case 'expression':
        this.perform(at, statement.value);
        return true;
      case 'declare': {
        const { variable, value } = statement;
        const values = value && this.shown(at, variable.name, value);
        if (!variable.value) lowering.declare(variable, values);
        return true;
      }
      case 'if': {
        const [condition] = this.shown(at, 'if', statement.condition);
        if (condition.constant !== undefined)
          return this.sequence(condition.constant ? statement.body : statement.otherwise);
        let continues = false;
        const branch = (body: readonly GlslStatement[]) => (): void => {
          continues = this.sequence(body) || continues;
        };
        b.if(condition, branch(statement.body), branch(statement.otherwise));
        return continues;
      }
      case 'loop':
        this.breakable(() => b.loop(lowering.position(at), () => this.turn(statement)));
        return true;
      case 'switch':
        this.switch(this.shown(at, 'switch', statement.value)[0], statement.sections);
        return true;
      case 'return':
        this.return(at, statement.value);
        return false;
      case 'discard':
        this.perform(at, null);
        b.discard(lowering.position(at));
        return true;
      default:
        this.perform(at, null);
        b.exit(statement.kind === 'break' ? this.breakLabel : this.continueLabel);
        return false;
    }
  }

  private return(at: TextPosition, value: GlslExpression | null): void {
    const values = value && this.shown(at, 'return', value);
    if (!value) this.perform(at, null);
    if (!this.exit) this.result = values;
    else {
      if (values) this.lowering.write(this.exit.result, values);
      this.lowering.b.exit(this.exit.label);
    }
  }

  private breakable(body: () => void): void {
    const outer = this.breakLabel;
    this.lowering.b.block((label) => {
      this.breakLabel = label;
      body();
    });
    this.breakLabel = outer;
  }

  private test({ keyword, prelude, condition }: GlslLoop): void {
    if (!condition) return;
    const { b } = this.lowering;
    this.sequence(prelude);
    const [holds] = this.shown(condition.at, keyword === 'do' ? 'while' : keyword, condition);
    if (!holds.constant) b.if(b.op('not', holds), () => b.exit(this.breakLabel));
  }

  private turn(loop: GlslLoop): void {
    if (loop.keyword !== 'do') this.test(loop);
    if (loop.continues) {
      const outer = this.continueLabel;
      this.lowering.b.block((label) => {
        this.continueLabel = label;
        this.sequence(loop.body);
      });
      this.continueLabel = outer;
    } else if (!this.sequence(loop.body)) return;
    if (loop.step) this.perform(loop.step.at, loop.step);
    if (loop.keyword === 'do') this.test(loop);
  }

  /** A section runs if its own label or an earlier one matches: those that left by `break` are no longer there. */
  private switch(value: ShaderValue, sections: readonly SwitchSection[]): void {
    const { b } = this.lowering;
    const never = b.constant('bool', 0);
    const matches = sections.map(({ labels }) =>
      combine(b, 'or', [never, ...labels.flatMap((label) => (label === null ? [] : [b.op('ieq', value, label)]))]),
    );
    this.breakable(() => {
      let runs = never;
      sections.forEach(({ labels, body }, i) => {
        runs = labels.includes(null)
          ? b.op('not', combine(b, 'or', [never, ...matches.slice(i + 1)]))
          : b.op('or', runs, matches[i]);
        if (runs.constant !== 0) b.if(runs, () => this.sequence(body));
      });
    });
  }
}
