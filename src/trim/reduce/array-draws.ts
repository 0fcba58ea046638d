// Reads what a draw from vertex arrays takes: its elements, and the arrays that they are in.
import { GL } from '../../gl/constants.js';
import { FIRST_GENERIC } from '../../raster/generic-attributes.js';
import { Attribute, EVERY_ATTRIBUTE } from '../../raster/vertices.js';
import { VERTEX_ARRAY_BINDING } from '../../state/arrays/array-binding.js';
import { IS_NORMALIZED } from '../../state/arrays/arrays.js';
import { enabledSources, type Source } from '../../state/arrays/source.js';
import { ARRAY_BUFFER, elementBuffer } from '../../state/buffers.js';
import { variableOf } from '../../state/find-variable.js';
import type { Context } from '../../state/index.js';
import { numberType } from '../../state/number-types.js';
import { clientUnit } from '../../state/units.js';
import { viewOf } from '../../support/bytes.js';
import type { Value } from '../../trace/call.js';
import { numberOf } from '../../trace/record-call.js';
import { argumentOf, hasArgument, type KeptCall, numberIn, valuesIn } from './candidate.js';

export interface DrawnArray extends Source {
  /** The arguments of its pointer call. */
  readonly size: number;
  readonly type: number;
  readonly isNormalized: boolean;
}

export interface ArrayDraw {
  readonly mode: number;
  /** The elements of each draw that the call stands for. */
  readonly strips: readonly (readonly number[])[];
  readonly arrays: readonly DrawnArray[];
  /** The state that new pointer calls have to step around. */
  readonly arrayBuffer: number;
  readonly elementBuffer: number;
  readonly clientUnit: number;
  readonly takesClientArrays: boolean;
  readonly takesBegin: boolean;
}

function indicesOf(gl: Context, type: number, count: number, given: Value | undefined): number[] | null {
  const { bytes: size, read } = numberType(type);
  const bytes = given?.kind === 'blob' ? given.bytes : elementBuffer(gl)?.bytes.subarray(numberOf(given));
  if (!bytes || bytes.length < count * size) return null;
  const view = viewOf(bytes);
  return Array.from({ length: count }, (_, i) => read(view, i * size));
}

function stripsOf(gl: Context, call: KeptCall, longest: number): (number[] | null)[] {
  const type = numberIn(call, 'type');
  const starts = valuesIn(argumentOf(call, hasArgument(call, 'first') ? 'first' : 'indices'));
  return valuesIn(argumentOf(call, 'count')).map((value, i) => {
    const count = Math.max(0, numberOf(value));
    if ([GL.UNSIGNED_BYTE, GL.UNSIGNED_SHORT, GL.UNSIGNED_INT].some((each) => each === type))
      return indicesOf(gl, type, count, starts[i]);
    if (!hasArgument(call, 'first') || count > longest) return null;
    return Array.from({ length: count }, (_, element) => numberOf(starts[i]) + element);
  });
}

/** Undefined for any other call, and for a draw that cannot be rebuilt. */
export function arrayDrawOf(call: KeptCall, gl: Context): ArrayDraw | undefined {
  if (call.effects.source !== 'arrays' || call.effects.draws === null) return undefined;
  const sources = enabledSources(gl, EVERY_ATTRIBUTE) ?? [];
  const strips = stripsOf(gl, call, Math.max(0, ...sources.map(({ length }) => length)));
  if (!strips.every((strip) => strip?.every((element) => element >= 0))) return undefined;
  const last = (strips as number[][]).flat().reduce((most, element) => Math.max(most, element), 0);
  const arrays = sources
    .filter(({ length }) => last < length)
    .map((source): DrawnArray => {
      const { array, unit } = source.slot;
      const isNormalized = array.attribute === FIRST_GENERIC && gl.get(IS_NORMALIZED, unit);
      const [size, type] = [gl.get(array.size, unit), gl.get(array.type, unit)];
      // A buffer's bytes are written in place.
      const bytes = source.bytes.slice(source.offset, source.offset + last * source.step + source.format.bytes);
      return { ...source, bytes, offset: 0, size, type, isNormalized };
    });
  if (!arrays.some(isPosition) && !arrays.some(({ slot }) => slot.array.attribute === FIRST_GENERIC)) return undefined;
  return {
    mode: numberIn(call, 'mode'),
    strips: strips as number[][],
    arrays,
    arrayBuffer: gl.get(ARRAY_BUFFER),
    elementBuffer: gl.get(variableOf(GL.ELEMENT_ARRAY_BUFFER_BINDING)) as number,
    clientUnit: clientUnit(gl),
    takesClientArrays: gl.get(VERTEX_ARRAY_BINDING) === 0,
    takesBegin: !gl.restricted,
  };
}

export const isPosition = ({ slot: { array, unit } }: Source): boolean =>
  array.attribute === Attribute.position || (array.attribute === FIRST_GENERIC && unit === 0);
