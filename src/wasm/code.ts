// WebAssembly code as typed expression trees.

/** Bytes, nested so that joining costs nothing. */
export type Code = number | readonly Code[] | Invariant;

/** A value that a function computes once, at its start, wherever it is used. */
export interface Invariant {
  readonly value: Expression<TypeName>;
}

export const ValueType = { i32: 0x7f, f32: 0x7d, f64: 0x7c, v128: 0x7b } as const;
export type TypeName = keyof typeof ValueType;

/** Leaves one value on the stack. It is evaluated where it is used, and each time: bind it to use it twice. */
export interface Expression<T extends TypeName> {
  readonly type: T;
  readonly code: Code;
}

export type Vector = Expression<'v128'>;
export type Int = Expression<'i32'>;
export type Float = Expression<'f32'>;
export type Double = Expression<'f64'>;

export const invariant = <T extends TypeName>(value: Expression<T>): Expression<T> => ({
  type: value.type,
  code: { value },
});
export const isInvariant = (code: Code): code is Invariant => typeof code === 'object' && 'value' in code;
