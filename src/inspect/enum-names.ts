// A trace's enums under the names that fit their place. `dump` and `convert` keep the names as they were recorded.
import { GL } from '../gl/constants.js';
import { enumName, fixedFunctionName } from '../gl/enums.js';
import { findEntry } from '../state/index.js';
import type { CallRecord, Value } from '../trace/call.js';
import { enumNameOf } from '../trace/dump/value-text.js';
import { numberOf } from '../trace/record-call.js';

/** The parameters, and the state, where 0 is GL_NONE. A tracer calls it GL_ZERO everywhere. */
const NONE_PARAMETERS = ['buf', 'src'];
const NONE_PNAMES: readonly number[] = [GL.DRAW_BUFFER, GL.READ_BUFFER, GL.TEXTURE_COMPARE_MODE];

/** In a trace that `usesCoreProfile`, the later of a value's meanings is the one that fits. */
export function fittingName(value: Value | undefined, usesCoreProfile: boolean): string {
  const number = numberOf(value);
  const recorded = value?.kind === 'enum' ? enumNameOf(value.signature, value.value) : undefined;
  if (recorded === undefined) return enumName(number);
  return usesCoreProfile ? recorded : fixedFunctionName(recorded, number);
}

/** A function that is not implemented, or that came after the fixed-function pipeline, keeps the later names. */
export function withFittingNames(record: CallRecord, usesCoreProfile: boolean): CallRecord {
  const info = findEntry(record.signature.name)?.info;
  if (!info) return record;
  const { parameters, requirement } = info;
  const keepsNames = usesCoreProfile || /^[2-9]/.test(requirement);
  const pname = numberOf(record.args[parameters.findIndex(({ name }) => name === 'pname')]);
  const renamed = (value: Value, takesNone: boolean): Value => {
    if (value.kind === 'array' && value.elements.length === 1)
      return { ...value, elements: [renamed(value.elements[0], takesNone)] };
    if (value.kind !== 'enum' || enumNameOf(value.signature, value.value) === undefined) return value;
    const name = takesNone && value.value === 0 ? 'GL_NONE' : fittingName(value, keepsNames);
    return { ...value, signature: { entries: [{ name, value: value.value }] } };
  };
  const takesNone = (position: number): boolean =>
    NONE_PARAMETERS.includes(parameters[position]?.name) || NONE_PNAMES.includes(pname);
  return { ...record, args: record.args.map((value, position) => value && renamed(value, takesNone(position))) };
}
