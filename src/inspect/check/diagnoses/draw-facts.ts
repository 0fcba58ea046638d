// What several diagnoses ask of a draw.
import { GL } from '../../../gl/constants.js';
import { Attribute, floatsPerVertex, type Vertices } from '../../../raster/vertices.js';
import { effectsOf } from '../../../replay/binding.js';
import { variableOf } from '../../../state/find-variable.js';
import type { Context } from '../../../state/index.js';
import { type TextureObject, textureLabel } from '../../../state/textures/object.js';
import { hasAttribute, offsetOf } from '../../draw-inputs.js';

export const COORDINATE_ARRAY = variableOf(GL.TEXTURE_COORD_ARRAY);

export const isArrayDraw = (gl: Context): boolean => effectsOf(gl.functionName).source === 'arrays';

/** Whether the draw gives a unit coordinates that differ between its vertices, in use or not. */
export function givesCoordinates(gl: Context, vertices: Vertices, unit: number): boolean {
  const attribute = Attribute.texCoord + unit;
  if (!hasAttribute(vertices, attribute))
    return gl.get(COORDINATE_ARRAY, unit) === true && gl.listDepth === 0 && isArrayDraw(gl);
  const { data, count } = vertices;
  const [stride, first] = [floatsPerVertex(vertices.attributes), offsetOf(vertices, attribute)];
  for (let at = first + stride; at < count * stride; at += stride)
    if (data[at] !== data[first] || data[at + 1] !== data[first + 1]) return true;
  return false;
}

/** It stands for one texture while the name is not deleted. */
export const textureKey = ({ name, target, madeBy }: TextureObject): string => `${name} ${target} ${madeBy}`;

export const placeOf = (object: TextureObject, unit: number): string =>
  textureLabel(object) + (unit > 0 ? ` on unit ${unit}` : '');

/** "call 12", or "call 12, in the list that call 40 runs". */
export const runningCallText = ({ callNo, listCallNo }: Context): string =>
  listCallNo < 0 ? `call ${callNo}` : `call ${callNo}, in the list that call ${listCallNo} runs`;

export function valueIn<Key, Value>(
  map: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => NoInfer<Value>,
): Value {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}
