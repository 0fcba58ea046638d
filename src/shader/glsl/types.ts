// GLSL's types. A value is a flat list of words: an array's elements, a structure's fields, a matrix's columns.
import type { BasicType } from '../compiled.js';
import type { ScalarType, ShaderSampler } from '../ir.js';

export type NumericComponent = 'float' | 'int' | 'uint' | 'bool';

export interface GlslField {
  readonly name: string;
  readonly type: GlslType;
  readonly offset: number;
}

/** Only array types are ever made twice, so the others are compared by identity. */
export interface GlslType {
  readonly name: string;
  readonly component: NumericComponent | 'sampler' | 'void' | 'struct' | 'array';
  /** 0 for a structure, an array and void. */
  readonly rows: number;
  readonly columns: number;
  /** A sampler is one word: its index in `Shader.samplers`. */
  readonly words: number;
  readonly fields: readonly GlslField[];
  readonly element: GlslType | null;
  /** Of an array; 0 while it has no size. */
  readonly length: number;
  readonly sampler: ShaderSampler | null;
  readonly holdsSampler: boolean;
  /** Of structures within each other. */
  readonly depth: number;
}

export const VOID: GlslType = {
  name: 'void',
  component: 'void',
  rows: 0,
  columns: 0,
  words: 0,
  fields: [],
  element: null,
  length: 0,
  sampler: null,
  holdsSampler: false,
  depth: 0,
};

const numericTypes: Record<NumericComponent, GlslType[]> = { float: [], int: [], uint: [], bool: [] };

function numericName(component: NumericComponent, rows: number, columns: number): string {
  if (columns > 1) return rows === columns ? `mat${rows}` : `mat${columns}x${rows}`;
  return rows === 1 ? component : `${component === 'float' ? '' : component[0]}vec${rows}`;
}

export function numericType(component: NumericComponent, rows = 1, columns = 1): GlslType {
  const known = numericTypes[component];
  const key = 4 * (columns - 1) + rows - 1;
  known[key] ??= {
    ...VOID,
    name: numericName(component, rows, columns),
    component,
    rows,
    columns,
    words: rows * columns,
  };
  return known[key];
}

export const FLOAT = numericType('float');
export const INT = numericType('int');
export const UINT = numericType('uint');
export const BOOL = numericType('bool');
export const VEC4 = numericType('float', 4);

export function arrayType(element: GlslType, length: number): GlslType {
  const { holdsSampler, depth } = element;
  const name = `${element.name}[${length || ''}]`;
  const words = element.words * length;
  return { ...VOID, name, component: 'array', words, element, length, holdsSampler, depth };
}

export function structType(name: string, members: Iterable<readonly [string, GlslType]>): GlslType {
  const fields: GlslField[] = [];
  let words = 0;
  let depth = 0;
  for (const [field, type] of members) {
    fields.push({ name: field, type, offset: words });
    words += type.words;
    depth = Math.max(depth, type.depth + 1);
  }
  const holdsSampler = fields.some(({ type }) => type.holdsSampler);
  return { ...VOID, name, component: 'struct', words, fields, holdsSampler, depth };
}

export type NumericGlslType = GlslType & { readonly component: NumericComponent };

/** A scalar, a vector or a matrix, also of bools. */
export const isNumeric = (type: GlslType): type is NumericGlslType => type.rows > 0 && type.sampler === null;
export const isInteger = ({ component }: GlslType): boolean => component === 'int' || component === 'uint';
export const isUnsized = ({ element, length }: GlslType): boolean => element !== null && length === 0;

export function sameType(a: GlslType, b: GlslType): boolean {
  return a === b || (a.element !== null && a.element === b.element && a.length === b.length);
}

/** Between shaders, where a structure is declared once in each. */
export function equivalentTypes(a: GlslType, b: GlslType): boolean {
  if (a.name !== b.name || a.words !== b.words || a.fields.length !== b.fields.length) return false;
  if (a.element && b.element) return equivalentTypes(a.element, b.element);
  return a.fields.every(({ name, type }, i) => name === b.fields[i].name && equivalentTypes(type, b.fields[i].type));
}

/** How the representation holds a word of a type that is no structure and no array. */
export function scalarTypeOf({ component }: GlslType): ScalarType {
  return component === 'float' || component === 'bool' ? component : 'int';
}

/** The innermost type, no structure and no array, in which a word lies. */
export function leafAt(whole: GlslType, word: number): GlslType {
  let type = whole;
  let rest = word;
  while (type.rows === 0) {
    if (type.element) {
      type = type.element;
      rest %= type.words;
    } else {
      const field = fieldAt(type.fields, rest);
      type = field.type;
      rest -= field.offset;
    }
  }
  return type;
}

export function fieldAt<Field extends GlslField>(fields: readonly Field[], word: number): Field {
  let low = 0;
  for (let high = fields.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (fields[middle].offset <= word) low = middle;
    else high = middle - 1;
  }
  return fields[low];
}

export interface GlslMember extends GlslField {
  /** `type`, or its element. */
  readonly leaf: GlslType;
}

/** Takes structures and their arrays apart, as in `lights[1].color`. An array of anything else stays whole. */
export function* membersOf(name: string, type: GlslType, offset = 0): Generator<GlslMember> {
  const leaf = type.element ?? type;
  if (leaf.component !== 'struct') yield { name, type, offset, leaf };
  else if (type.element) {
    for (let i = 0; i < type.length; i++) yield* membersOf(`${name}[${i}]`, leaf, offset + i * leaf.words);
  } else for (const field of type.fields) yield* membersOf(`${name}.${field.name}`, field.type, offset + field.offset);
}

/** Of a type that is no structure, or of its element. */
export function basicTypeOf(type: GlslType): BasicType {
  const leaf = type.element ?? type;
  return {
    name: leaf.name,
    component: isNumeric(leaf) ? leaf.component : 'sampler',
    rows: leaf.rows,
    columns: leaf.columns,
  };
}
