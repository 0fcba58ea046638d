// Just enough of WebAssembly for the byte-by-byte kernels of this layer. Unlike JavaScript, they are fast from their
// first call, which decides the time of a process that lives for a tenth of a second.
import { signed, unsigned } from '../support/leb128.js';

/** Bytes, nested so that joining costs nothing. As an operand, a plain number is an i32 constant. */
export type Code = number | readonly Code[];
export type Variable = readonly [get: number, index: number];

export const I32 = 0x7f;
export const I64 = 0x7e;
export const F64 = 0x7c;

function flatten(code: readonly Code[], bytes: number[] = []): number[] {
  for (let i = 0; i < code.length; i++) {
    const part = code[i];
    if (typeof part === 'number') bytes.push(part);
    else flatten(part, bytes);
  }
  return bytes;
}

const signedLong = (value: bigint): Code =>
  value >= -64n && value < 64n ? Number(value & 0x7fn) : [Number(value & 0x7fn) | 0x80, signedLong(value >> 7n)];

const operand = (code: Code): Code => (typeof code === 'number' ? [0x41, signed(code)] : code);
export const long = (value: bigint): Code => [0x42, signedLong(value)];
export const double = (value: number): Code => [0x44, ...new Uint8Array(Float64Array.of(value).buffer)];

export type Instruction = (...operands: Code[]) => Code;
const op =
  (...opcode: number[]): Instruction =>
  (...operands) => [operands.map(operand), opcode];
const load =
  (...opcode: number[]) =>
  (address: Code, offset = 0): Code => [operand(address), opcode, 0, unsigned(offset)];
const store =
  (...opcode: number[]) =>
  (address: Code, value: Code, offset = 0): Code => [operand(address), operand(value), opcode, 0, unsigned(offset)];

export const [load8, load16, load32, loadFloat, loadDouble] = [0x2d, 0x2f, 0x28, 0x2a, 0x2b].map((code) => load(code));
export const [store8, store16, store32, store64] = [0x3a, 0x3b, 0x36, 0x37].map((code) => store(code));
export const load128 = load(0xfd, 0x00);
export const store128 = store(0xfd, 0x0b);
export const copyMemory = op(0xfc, 0x0a, 0, 0);

/** On i32. Comparisons and shifts are unsigned unless they say otherwise. */
export const [not, equal, differ, signedBelow, below, above, atLeast] = [0x45, 0x46, 0x47, 0x48, 0x49, 0x4b, 0x4f].map(
  (code) => op(code),
);
export const [add, sub, mul, and, or, shl, signedShr, shr] = [0x6a, 0x6b, 0x6c, 0x71, 0x72, 0x74, 0x75, 0x76].map(
  (code) => op(code),
);
/** Takes the value for yes, the value for no, and the condition. */
export const select = op(0x1b);
export const finish = op(0x0f);

export const i64 = {
  isZero: op(0x50),
  atLeast: op(0x5a),
  leadingZeros: op(0x79),
  trailingZeros: op(0x7a),
  add: op(0x7c),
  sub: op(0x7d),
  mul: op(0x7e),
  div: op(0x80),
  and: op(0x83),
  or: op(0x84),
  shl: op(0x86),
  shr: op(0x88),
  low: op(0xa7),
  fromInt: op(0xad),
  fromDouble: op(0xb0),
  bitsOf: op(0xbd),
};

export const f64 = {
  equal: op(0x61),
  below: op(0x63),
  atLeast: op(0x66),
  abs: op(0x99),
  floor: op(0x9c),
  nearest: op(0x9e),
  add: op(0xa0),
  sub: op(0xa1),
  mul: op(0xa2),
  fromLong: op(0xb9),
  fromFloat: op(0xbb),
};

export const global = (index: number): Variable => [0x23, index];
/** In both kinds of variable, the opcode that sets follows the one that gets. */
export const set = ([get, index]: Variable, value: Code): Code => [operand(value), get + 1, index];
export const advance = (variable: Variable, by: Code): Code => set(variable, add(variable, by));
export const when = (condition: Code, then: Code, otherwise?: Code): Code => [
  condition,
  0x04,
  0x40,
  then,
  otherwise ? [0x05, otherwise] : [],
  0x0b,
];
export const doWhile = (body: Code, condition: Code): Code => [0x03, 0x40, body, operand(condition), 0x0d, 0, 0x0b];
export const loopWhile = (condition: Code, body: Code): Code => when(condition, doWhile(body, condition));

function sized(...code: Code[]): Code {
  const bytes = flatten(code);
  return [unsigned(bytes.length), bytes];
}

const name = (text: string): Code => sized([...Buffer.from(text)]);
const list = (items: readonly Code[]): Code => sized(items.length, items);

export interface FunctionType {
  readonly parameters: readonly number[];
  readonly result?: number;
}

/** A module that imports `env.memory`, and exports its last function as `run`. */
export class Assembler {
  private readonly types: Code[] = [];
  private readonly imports: Code[] = [];
  private readonly bodies: Code[] = [];

  constructor(private readonly globalCount = 0) {}

  /** Imports come before all other functions. */
  import(field: string, type: FunctionType): Instruction {
    this.imports.push([name('env'), name(field), 0x00, this.types.length]);
    return this.declare(type);
  }

  /** `body` gets the parameters and then the locals. Returns the instruction that calls the function. */
  define(type: FunctionType, locals: readonly number[], body: (...variables: Variable[]) => Code): Instruction {
    const variables = [...type.parameters, ...locals].map((_, index): Variable => [0x20, index]);
    const declarations = locals.map((local) => [1, local]);
    // Every path returns by `finish`, so the end of a function with a result is unreachable.
    this.bodies.push(sized(locals.length, declarations, body(...variables), type.result ? 0x00 : [], 0x0b));
    return this.declare(type);
  }

  compile(): WebAssembly.Module {
    const bytes = flatten([
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      [1, list(this.types)],
      [2, list([...this.imports, [name('env'), name('memory'), 0x02, 0, 1]])],
      [3, list(this.bodies.map((_, index) => this.imports.length + index))],
      [6, list(new Array(this.globalCount).fill([I32, 1, 0x41, 0, 0x0b]))],
      [7, list([[name('run'), 0x00, this.types.length - 1]])],
      [10, list(this.bodies)],
    ]);
    return new WebAssembly.Module(Uint8Array.from(bytes));
  }

  private declare({ parameters, result }: FunctionType): Instruction {
    return op(0x10, this.types.push([0x60, sized(parameters), sized(result ?? [])]) - 1);
  }
}
