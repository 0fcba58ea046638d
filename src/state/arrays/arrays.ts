// The state of the vertex arrays.
import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import { TEXTURE_UNITS } from '../../raster/render-state.js';
import { Attribute } from '../../raster/vertices.js';
import { BUFFER_BINDINGS } from '../buffers.js';
import { INDEX_ATTRIBUTE } from '../current.js';
import { ALL_TYPES, COORDINATE_TYPES, FLOAT_TYPES, INDEX_TYPES, NORMAL_TYPES } from '../number-types.js';
import { hidden, type StateVariable, scalar, variablesOf } from '../table.js';
import { PER_CLIENT_UNIT } from '../units.js';

interface ArraySpec {
  /** For texture coordinates, that of unit 0. */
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

/** One array of one texture unit. */
export interface ArraySlot {
  readonly array: VertexArray;
  readonly unit: number;
  readonly attribute: number;
}

function defineArray(spec: ArraySpec): VertexArray {
  const instances = spec.attribute === Attribute.texCoord ? PER_CLIENT_UNIT : undefined;
  const common = { clientAttrib: GL.CLIENT_VERTEX_ARRAY_BIT, instances, esOnly: spec.esOnly };
  // A pointer call on client memory shows in a trace only at the next draw.
  const variable = variablesOf('vertex arrays', { ...common, untraced: true });
  const [enabled, size, type, stride, buffer] = spec.pnames;
  const largest = Math.max(...spec.sizes);
  const array: VertexArray = {
    ...spec,
    enabled: variable<boolean>({ pname: enabled, type: 'boolean', initial: false, enable: 'client', untraced: false }),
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

/** In the order of the attributes that they reach the rasterizer as. */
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

export const ARRAY_SLOTS: readonly ArraySlot[] = ARRAYS.flatMap((array) =>
  Array.from({ length: array === TEXTURE_COORD_ARRAY ? TEXTURE_UNITS : 1 }, (_, unit) => ({
    array,
    unit,
    attribute: array.attribute + unit,
  })),
);

export function slotName({ array, unit }: ArraySlot): string {
  return enumName(array.pnames[0]) + (unit > 0 ? ` of unit ${unit}` : '');
}
