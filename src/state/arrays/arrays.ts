// The state of the vertex arrays.

import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import { bitOfAttribute, FIRST_GENERIC, genericAttribute } from '../../raster/generic-attributes.js';
import { Attribute } from '../../raster/vertices.js';
import { GENERIC_ATTRIBUTES } from '../../shader/slots.js';
import { BUFFER_BINDINGS } from '../buffers.js';
import type { Context } from '../context.js';
import { INDEX_ATTRIBUTE } from '../current.js';
import { ALL_TYPES, COORDINATE_TYPES, FLOAT_TYPES, INDEX_TYPES, NORMAL_TYPES } from '../number-types.js';
import { hidden, type Instances, type StateVariable, scalar, type VariableSpec, variablesOf } from '../table.js';
import { PER_CLIENT_UNIT } from '../units.js';
import { arrayObjectVariable } from './array-binding.js';

interface ArraySpec {
  /** For texture coordinates, that of unit 0. For the generic arrays, `FIRST_GENERIC`. */
  readonly attribute: number;
  readonly sizes: readonly number[];
  readonly types: readonly number[];
  /** What OpenGL ES takes instead. */
  readonly es?: Pick<ArraySpec, 'sizes' | 'types'>;
  readonly esOnly?: boolean;
  /** Integers map to [0, 1] or [-1, 1]. */
  readonly normalized: boolean;
  /** Of the enable, size, type, stride, buffer binding and pointer; 0 where GL has none. */
  readonly pnames: readonly number[];
}

export interface VertexArray extends ArraySpec {
  readonly enabled: StateVariable<boolean>;
  readonly size: StateVariable<number>;
  readonly type: StateVariable<number>;
  readonly stride: StateVariable<number>;
  readonly buffer: StateVariable<number>;
  /** A copy of the client memory, or an offset or address. */
  readonly pointer: StateVariable<Uint8Array | number>;
  /** The tracer made the copy, for one draw. */
  readonly isTracerCopy: StateVariable<boolean>;
}

/** One array of one texture unit, or one generic array, whose index is then in `unit`. */
export interface ArraySlot {
  readonly array: VertexArray;
  readonly unit: number;
  readonly attribute: number;
  /** In a mask of attributes. */
  readonly bit: number;
}

/** No generic array from this one on has ever been touched. While it is 0, draws pass them by. */
export const GENERICS_IN_USE = variablesOf('vertex arrays')(hidden(0, 'none'));
const PER_GENERIC: Instances = { count: GENERIC_ATTRIBUTES, label: String, used: (gl) => gl.get(GENERICS_IN_USE) };
const GENERIC_COLUMNS = { instances: PER_GENERIC, query: 'glGetVertexAttrib', sparse: true };

function forgetEnabledArrays(gl: Context): void {
  gl.enabledArrays = null;
}

function defineArray(spec: ArraySpec): VertexArray {
  const instances = spec.attribute === Attribute.texCoord ? PER_CLIENT_UNIT : undefined;
  const common = spec.attribute === FIRST_GENERIC ? GENERIC_COLUMNS : { instances, esOnly: spec.esOnly };
  // A pointer call on client memory shows in a trace only at the next draw.
  const variable = <T>(own: VariableSpec<T>): StateVariable<T> =>
    arrayObjectVariable({ ...common, untraced: true, ...own });
  const [enabled, size, type, stride, buffer] = spec.pnames;
  const largest = Math.max(...spec.sizes);
  const array: VertexArray = {
    ...spec,
    enabled: variable<boolean>({
      pname: enabled,
      type: 'boolean',
      initial: false,
      enable: 'client',
      untraced: false,
      beforeChange: forgetEnabledArrays,
    }),
    size: variable(size ? scalar(size, 'int', largest) : hidden(largest)),
    type: variable(type ? scalar(type, 'enum', GL.FLOAT) : hidden(spec.types[0])),
    stride: variable(scalar(stride, 'int', 0)),
    buffer: variable(scalar(buffer, 'int', 0)),
    pointer: variable(hidden<Uint8Array | number>(0)),
    isTracerCopy: variable(hidden(false)),
  };
  BUFFER_BINDINGS.push(array.buffer);
  return array;
}

const ES_TYPES = [GL.BYTE, GL.SHORT, GL.FIXED, GL.FLOAT];

export const VERTEX_ARRAY = defineArray({
  attribute: Attribute.position,
  sizes: [2, 3, 4],
  es: { sizes: [2, 3, 4], types: ES_TYPES },
  types: [...COORDINATE_TYPES, GL.HALF_FLOAT],
  normalized: false,
  pnames: [
    GL.VERTEX_ARRAY,
    GL.VERTEX_ARRAY_SIZE,
    GL.VERTEX_ARRAY_TYPE,
    GL.VERTEX_ARRAY_STRIDE,
    GL.VERTEX_ARRAY_BUFFER_BINDING,
    GL.VERTEX_ARRAY_POINTER,
  ],
});
export const COLOR_ARRAY = defineArray({
  attribute: Attribute.color,
  sizes: [3, 4],
  es: { sizes: [4], types: [GL.UNSIGNED_BYTE, GL.FIXED, GL.FLOAT] },
  types: [...ALL_TYPES, GL.HALF_FLOAT],
  normalized: true,
  pnames: [
    GL.COLOR_ARRAY,
    GL.COLOR_ARRAY_SIZE,
    GL.COLOR_ARRAY_TYPE,
    GL.COLOR_ARRAY_STRIDE,
    GL.COLOR_ARRAY_BUFFER_BINDING,
    GL.COLOR_ARRAY_POINTER,
  ],
});
export const INDEX_ARRAY = defineArray({
  attribute: INDEX_ATTRIBUTE,
  sizes: [1],
  types: INDEX_TYPES,
  normalized: false,
  pnames: [
    GL.INDEX_ARRAY,
    0,
    GL.INDEX_ARRAY_TYPE,
    GL.INDEX_ARRAY_STRIDE,
    GL.INDEX_ARRAY_BUFFER_BINDING,
    GL.INDEX_ARRAY_POINTER,
  ],
});
export const NORMAL_ARRAY = defineArray({
  attribute: Attribute.normal,
  sizes: [3],
  es: { sizes: [3], types: ES_TYPES },
  types: [...NORMAL_TYPES, GL.HALF_FLOAT],
  normalized: true,
  pnames: [
    GL.NORMAL_ARRAY,
    0,
    GL.NORMAL_ARRAY_TYPE,
    GL.NORMAL_ARRAY_STRIDE,
    GL.NORMAL_ARRAY_BUFFER_BINDING,
    GL.NORMAL_ARRAY_POINTER,
  ],
});
export const TEXTURE_COORD_ARRAY = defineArray({
  attribute: Attribute.texCoord,
  sizes: [1, 2, 3, 4],
  es: { sizes: [2, 3, 4], types: ES_TYPES },
  types: [...COORDINATE_TYPES, GL.HALF_FLOAT],
  normalized: false,
  pnames: [
    GL.TEXTURE_COORD_ARRAY,
    GL.TEXTURE_COORD_ARRAY_SIZE,
    GL.TEXTURE_COORD_ARRAY_TYPE,
    GL.TEXTURE_COORD_ARRAY_STRIDE,
    GL.TEXTURE_COORD_ARRAY_BUFFER_BINDING,
    GL.TEXTURE_COORD_ARRAY_POINTER,
  ],
});
export const SECONDARY_COLOR_ARRAY = defineArray({
  attribute: Attribute.secondaryColor,
  sizes: [3],
  types: [...ALL_TYPES, GL.HALF_FLOAT],
  normalized: true,
  pnames: [
    GL.SECONDARY_COLOR_ARRAY,
    GL.SECONDARY_COLOR_ARRAY_SIZE,
    GL.SECONDARY_COLOR_ARRAY_TYPE,
    GL.SECONDARY_COLOR_ARRAY_STRIDE,
    GL.SECONDARY_COLOR_ARRAY_BUFFER_BINDING,
    GL.SECONDARY_COLOR_ARRAY_POINTER,
  ],
});
export const FOG_COORD_ARRAY = defineArray({
  attribute: Attribute.fogCoord,
  sizes: [1],
  types: [...FLOAT_TYPES, GL.HALF_FLOAT],
  normalized: false,
  pnames: [
    GL.FOG_COORD_ARRAY,
    0,
    GL.FOG_COORD_ARRAY_TYPE,
    GL.FOG_COORD_ARRAY_STRIDE,
    GL.FOG_COORD_ARRAY_BUFFER_BINDING,
    GL.FOG_COORD_ARRAY_POINTER,
  ],
});
export const EDGE_FLAG_ARRAY = defineArray({
  attribute: Attribute.edgeFlag,
  sizes: [1],
  types: [GL.UNSIGNED_BYTE],
  normalized: false,
  pnames: [
    GL.EDGE_FLAG_ARRAY,
    0,
    0,
    GL.EDGE_FLAG_ARRAY_STRIDE,
    GL.EDGE_FLAG_ARRAY_BUFFER_BINDING,
    GL.EDGE_FLAG_ARRAY_POINTER,
  ],
});
export const POINT_SIZE_ARRAY = defineArray({
  attribute: Attribute.pointSize,
  sizes: [1],
  types: [GL.FIXED, GL.FLOAT],
  esOnly: true,
  normalized: false,
  pnames: [
    GL.POINT_SIZE_ARRAY_OES,
    0,
    GL.POINT_SIZE_ARRAY_TYPE_OES,
    GL.POINT_SIZE_ARRAY_STRIDE_OES,
    GL.POINT_SIZE_ARRAY_BUFFER_BINDING_OES,
    GL.POINT_SIZE_ARRAY_POINTER_OES,
  ],
});
export const GENERIC_ARRAY = defineArray({
  attribute: FIRST_GENERIC,
  sizes: [1, 2, 3, 4],
  types: [...ALL_TYPES, GL.HALF_FLOAT, GL.FIXED],
  normalized: false,
  pnames: [
    GL.VERTEX_ATTRIB_ARRAY_ENABLED,
    GL.VERTEX_ATTRIB_ARRAY_SIZE,
    GL.VERTEX_ATTRIB_ARRAY_TYPE,
    GL.VERTEX_ATTRIB_ARRAY_STRIDE,
    GL.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING,
    GL.VERTEX_ATTRIB_ARRAY_POINTER,
  ],
});
const genericFlag = (pname: number): StateVariable<boolean> =>
  arrayObjectVariable<boolean>({ ...GENERIC_COLUMNS, untraced: true, pname, type: 'boolean', initial: false });
export const IS_NORMALIZED = genericFlag(GL.VERTEX_ATTRIB_ARRAY_NORMALIZED);
export const IS_INTEGER = genericFlag(GL.VERTEX_ATTRIB_ARRAY_INTEGER);

/** The conventional ones, in the order of the attributes that they reach the rasterizer as. */
export const ARRAYS: readonly VertexArray[] = [
  VERTEX_ARRAY,
  COLOR_ARRAY,
  INDEX_ARRAY,
  NORMAL_ARRAY,
  TEXTURE_COORD_ARRAY,
  SECONDARY_COLOR_ARRAY,
  FOG_COORD_ARRAY,
  EDGE_FLAG_ARRAY,
  POINT_SIZE_ARRAY,
];

function slotsOf(array: VertexArray): ArraySlot[] {
  return Array.from({ length: array.enabled.count }, (_, unit) => {
    const attribute = array === GENERIC_ARRAY ? genericAttribute(unit) : array.attribute + unit;
    return { array, unit, attribute, bit: bitOfAttribute(attribute) };
  });
}

const ARRAY_SLOTS: readonly ArraySlot[] = ARRAYS.flatMap(slotsOf);

const placeInVertex = ({ array, bit }: ArraySlot): number => (array === INDEX_ARRAY ? Attribute.color : bit);

/** With the generic ones among them. Generic array 0 follows the vertex array, which it overrides. */
export const ALL_ARRAY_SLOTS: readonly ArraySlot[] = [...ARRAY_SLOTS, ...slotsOf(GENERIC_ARRAY)].sort(
  (a, b) => placeInVertex(a) - placeInVertex(b),
);

/** By `GENERICS_IN_USE`: those of `ALL_ARRAY_SLOTS` that can be enabled. */
const SLOTS_IN_USE: readonly (readonly ArraySlot[])[] = Array.from({ length: GENERIC_ATTRIBUTES + 1 }, (_, used) =>
  ALL_ARRAY_SLOTS.filter(({ array, unit }) => array !== GENERIC_ARRAY || unit < used),
);

/** Those that may be enabled. The record of accesses has to hear of the others too. */
export function slotsToTry(gl: Context): readonly ArraySlot[] {
  if (gl.recorder !== null) return SLOTS_IN_USE[gl.get(GENERICS_IN_USE)];
  gl.enabledArrays ??= SLOTS_IN_USE[gl.get(GENERICS_IN_USE)].filter(({ array, unit }) => gl.get(array.enabled, unit));
  return gl.enabledArrays;
}

/** The array that gives an attribute, if it is enabled. */
export function slotOfAttribute(gl: Context, attribute: number): ArraySlot | undefined {
  const slots = ALL_ARRAY_SLOTS.filter((slot) => slot.attribute === attribute);
  return slots.findLast(({ array, unit }) => gl.peek(array.enabled, unit)) ?? slots[0];
}

export function slotName({ array, unit }: ArraySlot): string {
  if (array === GENERIC_ARRAY) return `the array of attribute ${unit}`;
  return enumName(array.pnames[0]) + (unit > 0 ? ` of unit ${unit}` : '');
}
