// A checked shader: every name is resolved, every expression has its type, and constants are folded.
import type { ShaderBuilder } from '../builder.js';
import type { ShaderValue } from '../ir.js';
import type { TextPosition } from './errors.js';
import { checkLimit } from './limits.js';
import { arrayType, type GlslType, isUnsized } from './types.js';

/** `attribute` and `varying` are among `input` and `output`. */
export type GlslStorage = 'local' | 'global' | 'uniform' | 'input' | 'output';

export type InterpolationQualifier = 'smooth' | 'flat' | 'noperspective';

/** Changes only while its shader is compiled. */
export interface GlslVariable {
  readonly name: string;
  readonly at: TextPosition;
  readonly storage: GlslStorage;
  /** An array without a size may be declared again with one. */
  type: GlslType;
  readOnly: boolean;
  /** The words of a `const`. */
  value: readonly number[] | null;
  /** Of a global variable or a uniform. */
  initializer: GlslExpression | null;
  interpolation: InterpolationQualifier | null;
  centroid: boolean;
  invariant: boolean;
  /** Anywhere in the text, whether or not that runs. An initialiser is no assignment. */
  used: boolean;
  assigned: boolean;
  /** One more than the highest constant index. */
  leastLength: number;
}

export function newVariable(name: string, at: TextPosition, storage: GlslStorage, type: GlslType): GlslVariable {
  return {
    name,
    at,
    storage,
    type,
    readOnly: storage === 'uniform' || storage === 'input',
    value: null,
    initializer: null,
    interpolation: null,
    centroid: false,
    invariant: false,
    used: false,
    assigned: false,
    leastLength: 0,
  };
}

/** An array that was never given a size holds its highest index. */
export function sizedType({ type, leastLength }: GlslVariable): GlslType {
  return type.element && isUnsized(type) ? arrayType(type.element, Math.max(1, leastLength)) : type;
}

export const isBuiltIn = ({ name }: { readonly name: string }): boolean => name.startsWith('gl_');

export interface GlslParameter {
  readonly variable: GlslVariable;
  readonly direction: 'in' | 'out' | 'inout';
}

export interface GlslFunction {
  readonly name: string;
  /** With the parameters' types: `shade(vec3, float)`. */
  readonly signature: string;
  at: TextPosition;
  parameters: readonly GlslParameter[];
  readonly result: GlslType;
  /** Null for a prototype. */
  body: readonly GlslStatement[] | null;
  /** Whether it has a `return` other than as its last statement. */
  returnsEarly: boolean;
  readonly callees: Set<GlslFunction>;
}

/** Computes an operator, a constructor or a built-in function from the words of its operands. */
export type EmitOperation = (b: ShaderBuilder, operands: ShaderValue[][]) => ShaderValue[];

export type GlslExpressionForm =
  | { readonly kind: 'constant'; readonly words: readonly number[] }
  | { readonly kind: 'variable'; readonly variable: GlslVariable }
  /** A field, or what a constant index picks. */
  | { readonly kind: 'part'; readonly offset: number }
  | { readonly kind: 'swizzle'; readonly components: readonly number[] }
  /** The second operand picks one of `count` parts of the first. */
  | { readonly kind: 'index'; readonly count: number }
  | { readonly kind: 'operation'; readonly emit: EmitOperation }
  /** `modf`: the last operand, spelled `text`, is given the words that `emit` gives after the result's. */
  | { readonly kind: 'operationWithOutput'; readonly emit: EmitOperation; readonly text: string }
  /** The first operand chooses the second or the third. It also stands for && and ||. */
  | { readonly kind: 'conditional' }
  | { readonly kind: 'sequence' }
  /** In `a += b` and `a++` the second operand begins with `previous`, which is the value that the first had. */
  | { readonly kind: 'assign'; readonly text: string; readonly style: 'plain' | 'compound' | 'postfix' }
  | { readonly kind: 'previous' }
  /** `texts` has the operands that are written to, as the source spells them. */
  | { readonly kind: 'call'; readonly callee: GlslFunction; readonly texts: readonly string[] };

export interface GlslExpression {
  readonly form: GlslExpressionForm;
  readonly at: TextPosition;
  readonly type: GlslType;
  readonly operands: readonly GlslExpression[];
  readonly height: number;
  /** It has an effect or is costly, so it must not run unless its value is wanted. */
  readonly guarded: boolean;
}

export function expression(
  at: TextPosition,
  type: GlslType,
  form: GlslExpressionForm,
  operands: readonly GlslExpression[] = [],
  costly = false,
): GlslExpression {
  let height = 0;
  let guarded = costly || form.kind === 'assign' || form.kind === 'call';
  for (let i = 0; i < operands.length; i++) {
    height = Math.max(height, operands[i].height + 1);
    guarded ||= operands[i].guarded;
  }
  checkLimit(at, 'operators in a chain', height);
  return { form, at, type, operands, height, guarded };
}

export const constant = (at: TextPosition, type: GlslType, words: readonly number[]): GlslExpression =>
  expression(at, type, { kind: 'constant', words });

export const constantWords = ({ form }: GlslExpression): readonly number[] | null =>
  form.kind === 'constant' ? form.words : null;

export interface SwitchSection {
  /** Null stands for `default`. */
  readonly labels: (number | null)[];
  readonly body: GlslStatement[];
}

export interface GlslLoop {
  readonly kind: 'loop';
  readonly keyword: string;
  /** The variable that a condition declares, as in `while (bool more = next())`. */
  readonly prelude: readonly GlslStatement[];
  readonly condition: GlslExpression | null;
  readonly step: GlslExpression | null;
  readonly body: readonly GlslStatement[];
  readonly continues: boolean;
}

/** Braces leave no trace, since names are resolved. */
export type GlslStatement = { readonly at: TextPosition } & (
  | { readonly kind: 'expression'; readonly value: GlslExpression }
  | { readonly kind: 'declare'; readonly variable: GlslVariable; readonly value: GlslExpression | null }
  | {
      readonly kind: 'if';
      readonly condition: GlslExpression;
      readonly body: readonly GlslStatement[];
      readonly otherwise: readonly GlslStatement[];
    }
  | GlslLoop
  | { readonly kind: 'switch'; readonly value: GlslExpression; readonly sections: readonly SwitchSection[] }
  | { readonly kind: 'return'; readonly value: GlslExpression | null }
  | { readonly kind: 'break' | 'continue' | 'discard' }
);

/** One compiled shader. */
export interface TranslationUnit {
  readonly version: number;
  /** In the order of their declarations, with the built-in ones that the text names. */
  readonly globals: readonly GlslVariable[];
  readonly functions: readonly GlslFunction[];
}
