// The variables of the current colour, normal and so on, whose values live in `Context.current`.
import { GL } from '../gl/constants.js';
import { Attribute } from '../raster/vertices.js';
import { floats } from './arguments.js';
import type { Context } from './context.js';
import { CURRENT_SLOTS, INDEX_ATTRIBUTE, INDEX_SCALE, initialCurrent, storedAttribute } from './current.js';
import {
  hidden,
  type Instances,
  type StateVariable,
  scalar,
  type ValueType,
  type VariableSpec,
  variablesOf,
} from './table.js';
import { PER_UNIT } from './units.js';

const INITIAL = initialCurrent();
/** Undoes the rounding of a colour index that was stored over `INDEX_SCALE`. */
const INDEX_STEPS = 4096;

function placeOf(gl: Context, attribute: number): number {
  return storedAttribute(attribute, gl.colorIndex) * 4;
}

export function indexOfRed(red: number): number {
  return Math.round(red * INDEX_SCALE * INDEX_STEPS) / INDEX_STEPS + 0;
}

/** The columns of a variable that holds `size` of an attribute's floats, from `first`. */
export function attributeColumns(
  type: ValueType,
  attribute: number,
  size: number,
  first = 0,
): VariableSpec<readonly number[]> {
  return {
    type,
    initial: floats(INITIAL, size, attribute * 4 + first),
    attribute: first === 0 ? attribute : undefined,
    read: (gl, instance) => floats(gl.current, size, placeOf(gl, attribute + instance) + first),
    write: (gl, value, instance) => gl.current.set(value, placeOf(gl, attribute + instance) + first),
  };
}

/** The columns of a variable that holds an attribute's first float. */
export function firstFloatColumns(pname: number, attribute: number): VariableSpec<number> {
  return {
    ...scalar(pname, 'float', 0),
    attribute,
    read: (gl) => gl.current[attribute * 4] + 0,
    write: (gl, value) => gl.current.set([value], attribute * 4),
  };
}

export const PER_ATTRIBUTE: Instances = { count: CURRENT_SLOTS, label: String };

/** By attribute: the last array draw in a list that wrote it. */
export const LEFT_BY_DRAW = variablesOf('current values', { instances: PER_ATTRIBUTE })(
  hidden<number | null>(null, 'none'),
);

/** GL leaves such a value open, and drivers differ. */
export function isLeftByDraw(gl: Context, attribute: number): boolean {
  return gl.get(LEFT_BY_DRAW, attribute) === gl.writers[attribute];
}

function variable<T>(spec: VariableSpec<T>): StateVariable<T> {
  const indeterminate = (gl: Context, unit: number): boolean => isLeftByDraw(gl, (spec.attribute ?? 0) + unit);
  return variablesOf('current values', { attrib: GL.CURRENT_BIT })({ ...spec, indeterminate });
}

export const CURRENT_COLOR = variable({ pname: GL.CURRENT_COLOR, ...attributeColumns('color', Attribute.color, 4) });
export const CURRENT_SECONDARY_COLOR = variable({
  pname: GL.CURRENT_SECONDARY_COLOR,
  ...attributeColumns('color', Attribute.secondaryColor, 4),
});
export const CURRENT_INDEX = variable({
  ...scalar(GL.CURRENT_INDEX, 'float', 1),
  attribute: INDEX_ATTRIBUTE,
  read: (gl) => indexOfRed(gl.current[placeOf(gl, INDEX_ATTRIBUTE)]),
  write: (gl, index) => gl.current.set([index / INDEX_SCALE], placeOf(gl, INDEX_ATTRIBUTE)),
});
export const CURRENT_TEXTURE_COORDS = variable({
  pname: GL.CURRENT_TEXTURE_COORDS,
  instances: PER_UNIT,
  ...attributeColumns('float', Attribute.texCoord, 4),
});
variable({ pname: GL.CURRENT_NORMAL, ...attributeColumns('normalized', Attribute.normal, 3) });
export const CURRENT_FOG_COORD = variable(firstFloatColumns(GL.CURRENT_FOG_COORD, Attribute.fogCoord));
variable<boolean>({
  pname: GL.EDGE_FLAG,
  type: 'boolean',
  initial: true,
  attribute: Attribute.edgeFlag,
  read: (gl) => gl.current[Attribute.edgeFlag * 4] !== 0,
  write: (gl, flag) => gl.current.set([Number(flag)], Attribute.edgeFlag * 4),
});
