// WebAssembly code as typed expression trees. An expression belongs to no module, so any number of them can use it.

/** Bytes, nested so that joining costs nothing. A function stands for bytes that depend on where the code goes. */
export type Code = number | readonly Code[] | ((linker: Linker) => Code);

export const ValueType = { i32: 0x7f, i64: 0x7e, f32: 0x7d, f64: 0x7c, v128: 0x7b } as const;
export type TypeName = keyof typeof ValueType;

/** Leaves one value on the stack. It is evaluated where it is used, and each time: bind it to use it twice. */
export interface Expression<T extends TypeName = TypeName> {
  readonly type: T;
  readonly code: Code;
  readonly isInvariant?: true;
}

export interface Variable<T extends TypeName> extends Expression<T> {
  /** Pops a value into the variable. */
  readonly assign: Code;
}

/** Where an i32 is wanted, a plain number is a constant. */
export type Operand<T extends TypeName> = Expression<T> | (T extends 'i32' ? number : never);

export type Int = Expression<'i32'>;
export type Long = Expression<'i64'>;
export type Double = Expression<'f64'>;
export type Vector = Expression<'v128'>;
export type IntVariable = Variable<'i32'>;

export interface FunctionType {
  readonly name: string;
  readonly parameters: readonly TypeName[];
  readonly result: TypeName;
}

/** Adds to the function or module being built what its code refers to, each thing once. */
export interface Linker {
  /** Reads a local that is set to `value` at the function's start. */
  hoist(value: Expression): Code;
  /** Uses with the same `identity` share one global. */
  globalIndex(identity: unknown, initial: Expression): number;
  functionIndex(callee: FunctionType): number;
}

/** A value that a function computes once, at its start, wherever it is used. */
export const invariant = <T extends TypeName>(value: Expression<T>): Expression<T> => ({
  type: value.type,
  code: (linker) => linker.hoist(value),
  isInvariant: true,
});
