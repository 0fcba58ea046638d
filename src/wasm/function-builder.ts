// Builds the body of one function. Each method appends a statement.
import {
  type Code,
  type Expression,
  type FunctionType,
  type Int,
  type IntVariable,
  type Linker,
  type Operand,
  type TypeName,
  ValueType,
  type Variable,
} from './code.js';
import { type IntOperand, i32, memoryAccess, operand, STORE_OPCODES } from './instructions.js';
import { unsigned } from './leb128.js';

/** Jumping to a block's label leaves it; jumping to a loop's repeats it. */
export interface Label {
  readonly depth: number;
}

const NO_RESULT = 0x40;
export const END = 0x0b;

/** Appends the bytes of `code` to `bytes`. */
export function flatten(code: Code, bytes: number[], linker?: Linker): number[] {
  if (typeof code === 'number') bytes.push(code);
  else if (typeof code === 'function') flatten(code(linker as Linker), bytes, linker);
  else {
    for (let i = 0; i < code.length; i++) {
      const part = code[i];
      if (typeof part === 'number') bytes.push(part);
      else flatten(part, bytes, linker);
    }
  }
  return bytes;
}

export class FunctionBuilder {
  readonly parameters: readonly Variable<TypeName>[];
  private readonly linker: Linker;
  /** The parameters come first. */
  private readonly locals: TypeName[] = [];
  private readonly prologue: number[] = [];
  private readonly body: number[] = [];
  /** By their bytes, and by identity, which is quicker. */
  private readonly invariants = new Map<string | Expression, Code>();
  private depth = 0;

  constructor(type: FunctionType, module: Omit<Linker, 'hoist'>) {
    this.parameters = type.parameters.map((parameter) => this.declare(parameter));
    this.linker = { ...module, hoist: (value) => this.invariants.get(value) ?? this.hoist(value) };
  }

  /** The variable is 0 when the function starts. */
  declare<T extends TypeName>(type: T): Variable<T> {
    const index = unsigned(this.locals.push(type) - 1);
    return { type, code: [0x20, index], assign: [0x21, index] };
  }

  /** Evaluates `value` here, once. */
  let<T extends TypeName = 'i32'>(value: Operand<T>): Variable<T> {
    const variable = this.declare(operand(value).type);
    this.set(variable, value);
    return variable;
  }

  set<T extends TypeName>(variable: Variable<T>, value: NoInfer<Operand<T>>): void {
    this.emit([operand(value).code, variable.assign]);
  }

  increase(variable: IntVariable, step: IntOperand): void {
    this.set(variable, i32.add(variable, step));
  }

  store(address: IntOperand, offset: number, value: Expression | number): void {
    const { type, code } = operand(value);
    this.emit([operand(address).code, code, memoryAccess(STORE_OPCODES[type], offset)]);
  }

  /** The low or the high 64 bits of a vector. */
  storeHalf(address: IntOperand, offset: number, value: Expression<'v128'>, half: 0 | 1): void {
    this.emit([operand(address).code, value.code, memoryAccess([0xfd, 91], offset), half]);
  }

  storeByte(address: IntOperand, offset: number, value: IntOperand): void {
    this.emit([operand(address).code, operand(value).code, memoryAccess(0x3a, offset)]);
  }

  copyMemory(target: Int, source: Int, length: Int): void {
    this.emit([target.code, source.code, length.code, 0xfc, 0x0a, 0, 0]);
  }

  block(body: (exit: Label) => void): void {
    this.nest(0x02, body);
  }

  loop(body: (repeat: Label) => void): void {
    this.nest(0x03, body);
  }

  /** Runs `body` once before it first tests `condition`. */
  doWhile(condition: Int, body: () => void): void {
    this.loop((repeat) => {
      body();
      this.jumpIf(condition, repeat);
    });
  }

  while(condition: Int, body: () => void): void {
    this.if(condition, () => this.doWhile(condition, body));
  }

  if(condition: Int, then: () => void, otherwise?: () => void): void {
    this.emit(condition.code);
    this.nest(0x04, () => {
      then();
      if (!otherwise) return;
      this.emit(0x05);
      otherwise();
    });
  }

  jump(label: Label): void {
    this.emit([0x0c, unsigned(this.depth - label.depth)]);
  }

  jumpIf(condition: Int, label: Label): void {
    this.emit([condition.code, 0x0d, unsigned(this.depth - label.depth)]);
  }

  return(result: Expression | number): void {
    this.emit([operand(result).code, 0x0f]);
  }

  returnIf(condition: Int, result: Expression | number): void {
    this.if(condition, () => this.return(result));
  }

  /** Ends the function with `result`, and gives its entry in the code section. */
  finish(result: Expression | number): number[] {
    this.emit([operand(result).code, END]);
    const locals = this.locals.slice(this.parameters.length);
    const declarations = flatten([unsigned(locals.length), locals.map((type) => [1, ValueType[type]])], []);
    const size = flatten(unsigned(declarations.length + this.prologue.length + this.body.length), []);
    return size.concat(declarations, this.prologue, this.body);
  }

  private nest(opcode: number, body: (label: Label) => void): void {
    this.emit([opcode, NO_RESULT]);
    body({ depth: ++this.depth });
    this.depth--;
    this.emit(END);
  }

  private emit(code: Code): void {
    flatten(code, this.body, this.linker);
  }

  private hoist(value: Expression): Code {
    const bytes = flatten(value.code, [], this.linker);
    const text = bytes.join();
    let code = this.invariants.get(text);
    if (code === undefined) {
      const variable = this.declare(value.type);
      flatten([bytes, variable.assign], this.prologue);
      code = variable.code;
    }
    this.invariants.set(text, code).set(value, code);
    return code;
  }
}
