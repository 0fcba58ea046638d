// A shader as text. It shows all that the shader's code depends on, so equal texts mean equal kernels.
import type {
  Shader,
  ShaderBody,
  ShaderStatement,
  ShaderValue,
  ShaderVariable,
  TextureLookup,
  WordAddress,
} from './ir.js';
import { lookupOperands } from './statements.js';

function printConstant(type: ShaderValue['type'], constant: number): string {
  if (type === 'bool') return String(constant !== 0);
  if (type === 'int') return String(constant);
  if (Object.is(constant, -0)) return '-0.0';
  return Number.isInteger(constant) && Math.abs(constant) < 1e21 ? constant.toFixed(1) : String(constant);
}

/** Numbers things in the order in which they appear. */
function numberOf<Thing>(numbers: Map<Thing, number>, thing: Thing): number {
  if (!numbers.has(thing)) numbers.set(thing, numbers.size);
  return numbers.get(thing) as number;
}

const printWord = (word: number): string => `${word >> 2}.${'xyzw'[word & 3]}`;

class Printer {
  readonly lines: string[] = [];
  readonly variables = new Map<ShaderVariable, number>();
  private readonly values = new Map<number, number>();
  private readonly labels = new Map<number, number>();

  body(body: ShaderBody, indent: string): void {
    for (const statement of body) {
      this.lines.push(indent + this.statement(statement));
      if (!('body' in statement)) continue;
      this.body(statement.body, `${indent}  `);
      if (statement.kind === 'if' && statement.otherwise.length > 0) {
        this.lines.push(`${indent}else`);
        this.body(statement.otherwise, `${indent}  `);
      }
      this.lines.push(`${indent}end`);
    }
  }

  private value({ id, type, constant }: ShaderValue): string {
    return constant === undefined ? `%${numberOf(this.values, id)}` : printConstant(type, constant);
  }

  private list(values: readonly ShaderValue[]): string {
    return values.map((value) => this.value(value)).join(', ');
  }

  private address({ base, dynamic }: WordAddress): string {
    return dynamic ? `[${base} + ${this.value(dynamic.index)} up to ${dynamic.last}]` : `[${base}]`;
  }

  private lookup(lookup: TextureLookup): string {
    const { sampler, reference, level, offset } = lookup;
    const kind = level.kind === 'implicit' && level.bias ? 'biased' : level.kind;
    const options = `${reference ? ' compared' : ''}${offset ? ` offset(${offset.join()})` : ''}`;
    return `sampler${sampler} ${kind}${options} ${this.list(lookupOperands(lookup))}`;
  }

  private expression(statement: Extract<ShaderStatement, { result: ShaderValue }>): string {
    switch (statement.kind) {
      case 'compute':
        return `${statement.op} ${this.list(statement.args)}`;
      case 'derivative':
        return `derivative ${statement.axis} ${this.value(statement.of)}`;
      case 'input':
        return `input ${printWord(statement.word)}`;
      case 'uniform':
        return `uniform${this.address(statement.at)}`;
      case 'load':
        return `$${numberOf(this.variables, statement.variable)}${this.address(statement.at)}`;
    }
  }

  private statement(statement: ShaderStatement): string {
    switch (statement.kind) {
      case 'output':
        return `output ${printWord(statement.word)} = ${this.value(statement.value)}`;
      case 'store':
        return `$${numberOf(this.variables, statement.variable)}${this.address(statement.at)} = ${this.value(statement.value)}`;
      case 'sample':
        return `${statement.results[0].type} ${this.list(statement.results)} = sample ${this.lookup(statement.lookup)}`;
      case 'textureSize':
        return `int ${this.list(statement.results)} = size sampler${statement.sampler} ${this.value(statement.level)}`;
      case 'if':
        return `if ${this.value(statement.condition)}`;
      case 'block':
      case 'exit':
        return `${statement.kind} ${numberOf(this.labels, statement.label)}`;
      case 'loop':
      case 'discard':
        return statement.kind;
      case 'note': {
        const shown = statement.shown.map(({ name, values }) => ` ${name} = (${this.list(values)})`);
        return `note line ${statement.position.line}${shown.join('')}`;
      }
      default:
        return `${statement.result.type} ${this.value(statement.result)} = ${this.expression(statement)}`;
    }
  }
}

export function printShader({ stage, body, uniformWords, samplers, interpolation }: Shader): string {
  const printer = new Printer();
  printer.body(body, '');
  return [
    `${stage} shader with ${uniformWords} uniform words`,
    ...samplers.map(({ target, shadow, result }, i) => `sampler${i}: ${result} ${target}${shadow ? ' shadow' : ''}`),
    ...Object.entries(interpolation).map(([slot, kind]) => `input ${slot}: ${kind}`),
    ...[...printer.variables].map(([{ name, words }, i]) => `$${i}: ${name}, ${words} words`),
    ...printer.lines,
  ].join('\n');
}
