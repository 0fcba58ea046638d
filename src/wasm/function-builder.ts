// Builds a module of one function, `run`, which takes integers, returns one, and works on the imported heap.

import { MAX_HEAP_PAGES } from '../raster/memory/layout.js';
import { unsigned } from '../support/leb128.js';
import { type Code, type Expression, type Int, type Invariant, isInvariant, type TypeName, ValueType } from './code.js';
import { type IntOperand, i32, int, storeCode } from './instructions.js';

export interface Variable<T extends TypeName> extends Expression<T> {
  readonly index: number;
}

/** Jumping to a block's label leaves it; jumping to a loop's repeats it. */
export interface Label {
  readonly depth: number;
}

const NO_RESULT = 0x40;
const END = 0x0b;
const SHARED_MEMORY = [0x02, 0x03, 1, unsigned(MAX_HEAP_PAGES)];

const name = (text: string): Code => [text.length, [...text].map((letter) => letter.charCodeAt(0))];

export class FunctionBuilder {
  readonly parameters: readonly Variable<'i32'>[];
  private readonly locals: TypeName[] = [];
  private readonly prologue: number[] = [];
  private readonly body: number[] = [];
  /** By their code, and by identity, which is quicker. */
  private readonly invariants = new Map<string | Invariant, Code>();
  private depth = 0;

  constructor(parameterCount: number) {
    this.parameters = Array.from({ length: parameterCount }, (_, index) => ({
      type: 'i32',
      index,
      code: [0x20, index],
    }));
  }

  declare<T extends TypeName>(type: T): Variable<T> {
    const index = this.parameters.length + this.locals.push(type) - 1;
    return { type, index, code: [0x20, unsigned(index)] };
  }

  /** Evaluates `value` here, once. */
  let<T extends TypeName>(value: Expression<T>): Variable<T> {
    const variable = this.declare(value.type);
    this.set(variable, value);
    return variable;
  }

  set<T extends TypeName>(variable: Variable<T>, value: Expression<T>): void {
    this.emit([value.code, 0x21, unsigned(variable.index)]);
  }

  increase(variable: Variable<'i32'>, step: IntOperand): void {
    this.set(variable, i32.add(variable, step));
  }

  store(address: IntOperand, offset: number, value: Expression<TypeName>): void {
    this.emit(storeCode(address, offset, value));
  }

  block(body: (exit: Label) => void): void {
    this.nest(0x02, body);
  }

  loop(body: (repeat: Label) => void): void {
    this.nest(0x03, body);
  }

  while(condition: Int, body: () => void): void {
    this.if(condition, () =>
      this.loop((repeat) => {
        body();
        this.jumpIf(condition, repeat);
      }),
    );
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

  jumpIf(condition: Int, label: Label): void {
    this.emit([condition.code, 0x0d, this.depth - label.depth]);
  }

  returnIf(condition: Int, result: IntOperand): void {
    this.if(condition, () => this.emit([int(result).code, 0x0f]));
  }

  /** `title` names the function in profiles. */
  compile(title: string, result: IntOperand = 0): WebAssembly.Module {
    const { parameters, locals } = this;
    const sized = (code: Code): Code => {
      const bytes = this.flatten(code, []);
      return [unsigned(bytes.length), bytes];
    };
    this.emit([int(result).code, END]);
    const declarations = this.flatten([unsigned(locals.length), locals.map((type) => [1, ValueType[type]])], []);
    const length = declarations.length + this.prologue.length + this.body.length;
    const count = this.flatten([1, unsigned(length)], []);
    const sections = [
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      [1, sized([1, 0x60, parameters.length, parameters.map(() => ValueType.i32), 1, ValueType.i32])],
      [2, sized([1, name('heap'), name('memory'), SHARED_MEMORY])],
      [3, sized([1, 0])],
      [7, sized([1, name('run'), 0, 0])],
      [10, unsigned(count.length + length), count],
    ];
    const names = this.flatten([0, sized([name('name'), 1, sized([1, 0, name(title.slice(0, 127))])])], []);
    const bytes = this.flatten(sections, []).concat(declarations, this.prologue, this.body, names);
    return new WebAssembly.Module(new Uint8Array(bytes));
  }

  private nest(opcode: number, body: (label: Label) => void): void {
    this.emit([opcode, NO_RESULT]);
    body({ depth: ++this.depth });
    this.depth--;
    this.emit(END);
  }

  private emit(code: Code): void {
    this.flatten(code, this.body);
  }

  private flatten(code: Code, bytes: number[]): number[] {
    if (typeof code === 'number') bytes.push(code);
    else if (isInvariant(code)) this.flatten(this.invariants.get(code) ?? this.hoist(code), bytes);
    else {
      for (let i = 0; i < code.length; i++) {
        const part = code[i];
        if (typeof part === 'number') bytes.push(part);
        else this.flatten(part, bytes);
      }
    }
    return bytes;
  }

  private hoist(invariant: Invariant): Code {
    const { value } = invariant;
    const bytes = this.flatten(value.code, []);
    const name = bytes.join();
    let code = this.invariants.get(name);
    if (code === undefined) {
      const variable = this.declare(value.type);
      this.flatten([bytes, 0x21, unsigned(variable.index)], this.prologue);
      code = variable.code;
      this.invariants.set(name, code);
    }
    this.invariants.set(invariant, code);
    return code;
  }
}
