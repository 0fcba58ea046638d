// Compares an answer that a trace recorded with ours.

import { GL } from '../../gl/constants.js';
import { elementsOf, numberIn } from '../../replay/values.js';
import type { Answer, EntryPoint } from '../../state/index.js';
import { textOf } from '../../support/bytes.js';
import type { Call } from '../../trace/call.js';
import { fittingName } from '../enum-names.js';
import type { JsonValue } from '../json-types.js';
import { type Typed, valueJson, valueText } from '../value-text.js';
import type { Mismatch } from './findings.js';

/** Drivers keep floats in 32 bits and multiply matrices in their own order. */
const RELATIVE_TOLERANCE = 1e-4;
/** Of the largest value in the answer, for the sums in which large terms cancel. */
const SHARED_TOLERANCE = 1e-5;
/** Of the whole range of an integer that stands for -1 to 1. */
const INTEGER_COLOR_TOLERANCE = 0x7fffffff / 0x8000;

/** Empty where the trace has none: the call never returned, or only an address was kept. */
export function recordedValues(call: Call, { info }: EntryPoint, { position }: Answer): number[] {
  const output = position ?? info.parameters.findIndex(({ kind }) => kind === 'output');
  const values = info.result === 'void' ? elementsOf(call.value(output)) : [call.result()];
  return values.flatMap((value) => (value?.kind === 'null' ? [] : (numberIn(value) ?? [])));
}

export const isErrorFlag = ({ zero }: Answer): boolean => zero === 'GL_NO_ERROR';

function givesIntegers({ info }: EntryPoint): boolean {
  return !info.parameters.some(({ kind, type }) => kind === 'output' && /^(float|double|fixed)$/.test(type));
}

function agree(recorded: readonly number[], { values, type, tolerance = 0 }: Answer, integers: boolean): boolean {
  const largest = Math.max(1, ...values.slice(0, recorded.length).filter(Number.isFinite).map(Math.abs));
  return recorded.every((theirs, index) => {
    const ours = values[index];
    if (type === 'boolean') return (theirs === 0) === (ours === 0);
    if (type === 'mask' && (theirs | 0) === (ours | 0)) return true;
    if (theirs === ours || (Number.isNaN(theirs) && Number.isNaN(ours))) return true;
    if (type === 'enum' || type === 'int' || !Number.isFinite(ours)) return false;
    const apart = Math.abs(theirs - ours);
    if (apart <= tolerance) return true;
    if (integers) return (type === 'color' || type === 'normalized') && apart <= INTEGER_COLOR_TOLERANCE;
    return apart <= RELATIVE_TOLERANCE * Math.abs(ours) + SHARED_TOLERANCE * largest;
  });
}

/** The call as it was asked: "glGetLightfv(GL_LIGHT0, GL_POSITION)". */
function question(call: Call, { name, info }: EntryPoint, isCore: boolean): string {
  const inputs = info.parameters.flatMap(({ kind, type }, position) => {
    const value = call.numbers[position];
    const given = kind === 'array' && type === 'char' ? call.value(position) : undefined;
    if (given?.kind === 'string') return [JSON.stringify(textOf(given.value))];
    return kind === 'number' ? [type === 'enum' ? fittingName(call.value(position), isCore) : value] : [];
  });
  return `${name}(${inputs.join(', ')})`;
}

function mismatchOf(
  call: Call,
  entry: EntryPoint,
  recorded: readonly number[],
  answer: Answer,
  isCore: boolean,
): Mismatch {
  const plain = (values: readonly number[]): JsonValue => (values.length === 1 ? values[0] : values);
  const [theirs, ours] = [plain(recorded), plain(answer.values.slice(0, recorded.length))];
  const typed: Typed = answer;
  const source = answer.setBy !== undefined && answer.setBy >= 0 ? ` (set by call ${answer.setBy})` : '';
  return {
    call: call.no,
    function: entry.name,
    recorded: valueJson(theirs, typed),
    emulated: valueJson(ours, typed),
    reason: `${question(call, entry, isCore)}: the driver said ${valueText(theirs, typed)}, and the specification gives ${valueText(ours, typed)}${source}`,
  };
}

/** True where the two agree; undefined where they cannot be compared. */
export function compareAnswer(
  call: Call,
  entry: EntryPoint,
  answer: Answer,
  isCore: boolean,
): Mismatch | true | undefined {
  if (!answer.comparable || call.incomplete) return undefined;
  // A tracer that does not know a query's size keeps its first value, or more than it has.
  const recorded = recordedValues(call, entry, answer).slice(0, answer.values.length);
  if (recorded.length === 0 || (isErrorFlag(answer) && recorded[0] === GL.OUT_OF_MEMORY)) return undefined;
  return agree(recorded, answer, givesIntegers(entry)) || mismatchOf(call, entry, recorded, answer, isCore);
}
