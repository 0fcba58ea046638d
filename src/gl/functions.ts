// Signatures and origins of all of window system GL's functions.
import { FUNCTION_TABLE } from './functions.generated.js';
import { GLU_TABLE } from './glu.js';
import { findNamed, firstFields } from './table-text.js';

/**
 * `array` points to typed input, `data` to untyped input (`const void *`), `dataArray` to several such pointers,
 * and `output` to anything that the call fills.
 */
export type ParameterKind = 'number' | 'array' | 'data' | 'dataArray' | 'output';

export interface Parameter {
  readonly name: string;
  readonly kind: ParameterKind;
  /** The C type of the value or element, without `GL`: `enum`, `bitfield`, `boolean`, `float`, `ubyte`, `void`... */
  readonly type: string;
  /** How many elements a pointer has; 0 where that depends on other arguments. */
  readonly length: number;
}

export interface FunctionInfo {
  readonly name: string;
  /** The name under which the function entered the core; its own where it has no other. */
  readonly coreName: string;
  /** The version ("1.3") or extension ("GL_ARB_multitexture") that brought this name. */
  readonly requirement: string;
  /** A type as in `Parameter`, or `pointer`. */
  readonly result: string;
  readonly parameters: readonly Parameter[];
}

function kindOf(type: string, pointers: string): ParameterKind {
  if (pointers === '') return 'number';
  if (pointers[0] === '&') return 'output';
  if (pointers.length > 1) return 'dataArray';
  return type === 'void' ? 'data' : 'array';
}

function parseParameter(text: string): Parameter {
  const [name, declaration, length] = text.split(':');
  const type = declaration.replace(/[*&]+$/, '');
  return { name, kind: kindOf(type, declaration.slice(type.length)), type, length: Number(length ?? 0) };
}

/** Searches the table each time: keep the result. */
export function functionInfo(name: string): FunctionInfo | undefined {
  const line = findNamed(FUNCTION_TABLE, name) ?? findNamed(GLU_TABLE, name);
  if (!line) return undefined;
  const [, requirement, alias, result, ...parameters] = line;
  return {
    name,
    coreName: alias === '-' ? name : alias,
    requirement,
    result: /[*&]$/.test(result) ? 'pointer' : result,
    parameters: parameters.map(parseParameter),
  };
}

export function functionNames(): string[] {
  return firstFields(FUNCTION_TABLE);
}
