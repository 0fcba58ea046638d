// Hashes what a call tells GL: no addresses, no answers, and numbers as their parameters' types hold them.
import { GL } from '../../gl/constants.js';
import type { FunctionInfo, Parameter } from '../../gl/functions.js';
import { Precision, precisionOf } from '../../replay/runs/run-calls.js';
import { elementsOf } from '../../replay/values.js';
import { variableOf } from '../../state/find-variable.js';
import type { Context, Effects } from '../../state/index.js';
import { unpackStoreOf } from '../../state/pixels/store-state.js';
import { NOT_A_NUMBER } from '../../support/mix.js';
import type { Call } from '../../trace/call.js';
import { numberOf } from '../../trace/record-call.js';
import { partRead, type ReadRule, readRuleOf } from '../read-data.js';
import { mix, mixBytes, mixNumber, mixValue } from './hash.js';

export type ArgumentHash = (hash: number, call: Call, gl: Context | null) => number;

const single = new Float32Array(1);
const singleBits = new Int32Array(single.buffer);
let numbers = new Float64Array(16);

function mixFloat(hash: number, value: number): number {
  if (Number.isNaN(value)) return mixNumber(hash, value);
  single[0] = value + 0;
  return mix(hash, singleBits[0]);
}

const MIXERS = { [Precision.Float]: mixFloat, [Precision.Integer]: mix, [Precision.Double]: mixNumber };

const mixerOf = (parameter: Parameter): ((hash: number, value: number) => number) => MIXERS[precisionOf(parameter)];

/** An array argument's numbers, valid until the next use; null where it is no array. */
export function arrayOf(call: Call, position: number): Float64Array | null {
  const length = call.readArray(position, numbers);
  if (length > numbers.length) {
    numbers = new Float64Array(length);
    call.readArray(position, numbers);
  }
  return length < 0 ? null : numbers.subarray(0, length);
}

function arrayHash(parameter: Parameter, position: number): ArgumentHash {
  const mixer = mixerOf(parameter);
  return (hash, call) => {
    const length = call.readArray(position, numbers);
    if (length < 0) return mixValue(hash, call.value(position));
    if (length > numbers.length) arrayOf(call, position);
    let result = hash;
    for (let i = 0; i < length; i++) result = mixer(result, numbers[i]);
    return result;
  };
}

const BINDINGS = {
  vertices: GL.ARRAY_BUFFER_BINDING,
  indices: GL.ELEMENT_ARRAY_BUFFER_BINDING,
  pack: GL.PIXEL_PACK_BUFFER_BINDING,
  unpack: GL.PIXEL_UNPACK_BUFFER_BINDING,
};

function pointerHash({ pointsInto }: Effects, { kind }: Parameter, position: number): ArgumentHash {
  const binding = pointsInto && variableOf(BINDINGS[pointsInto]);
  return (hash, call, gl) => {
    const bytes = kind === 'output' ? null : call.blob(position);
    if (bytes) return mixBytes(hash, bytes);
    if (!binding || !gl?.get(binding)) return kind === 'output' ? hash : mixValue(hash, call.value(position));
    if (kind !== 'dataArray') return mixNumber(hash, call.numbers[position]);
    return elementsOf(call.value(position)).map(numberOf).reduce(mixNumber, hash);
  };
}

function parameterHash(effects: Effects, parameter: Parameter, position: number): ArgumentHash[] {
  const { kind, type } = parameter;
  if (kind === 'output' && type !== 'void' && effects.pointsInto !== 'pack') return [];
  if (kind === 'array' && effects.pointsInto === 'unpack') {
    // A pixel map or a stipple is typed, and may still be an offset into a buffer.
    const [ofArray, ofPointer] = [arrayHash(parameter, position), pointerHash(effects, parameter, position)];
    return [(hash, call, gl) => (call.kindOf(position) === 'array' ? ofArray : ofPointer)(hash, call, gl)];
  }
  if (kind === 'array') return [arrayHash(parameter, position)];
  if (kind !== 'number') return [pointerHash(effects, parameter, position)];
  if (type.includes('PROC')) return [];
  const mixer = mixerOf(parameter);
  return [(hash, call) => mixer(hash, call.numbers[position])];
}

/** `whole` takes an argument that holds no data. */
function readPartHash(rule: ReadRule, parameter: Parameter, whole: ArgumentHash): ArgumentHash {
  const mixer = mixerOf(parameter);
  return (hash, call, gl) => {
    const data = call.blob(rule.position) ?? (parameter.kind === 'array' ? arrayOf(call, rule.position) : null);
    if (!data) return whole(hash, call, gl);
    const part = partRead(rule, call.numbers, data, () => gl && unpackStoreOf(gl));
    return part instanceof Uint8Array ? mixBytes(hash, part) : part.reduce(mixer, hash);
  };
}

/** Whether the pixel store makes GL read less than all of a call's data. */
export function isCroppedByStore(rule: ReadRule, call: Call, gl: Context | null): boolean {
  const data = rule.readsStore ? (call.blob(rule.position) ?? arrayOf(call, rule.position)) : null;
  if (!data) return false;
  const part = partRead(rule, call.numbers, data, () => gl && unpackStoreOf(gl));
  return part.length !== data.length || part.buffer !== data.buffer;
}

/** It passes no float to another function, since V8 would allocate for that. */
const floatsHash =
  (count: number): ArgumentHash =>
  (hash, { numbers: values }) => {
    let result = hash;
    for (let i = 0; i < count; i++) {
      single[0] = values[i] + 0;
      result = mix(result, Number.isNaN(values[i]) ? NOT_A_NUMBER : singleBits[0]);
    }
    return result;
  };

const integersHash =
  (count: number): ArgumentHash =>
  (hash, { numbers: values }) => {
    let result = hash;
    for (let i = 0; i < count; i++) result = mix(result, values[i] | 0);
    return result;
  };

/** Whether an argument names objects, or is a uniform's location. */
export function isChosenByDriver({ names, secondName, uniformLocation }: Effects, position: number): boolean {
  return position === names?.position || position === secondName?.position || position === uniformLocation;
}

/** Leaves out the arguments that a driver chose. From 0, it gives a vertex call the hash that `RunCalls` does. */
export function argumentsHash({ name, parameters }: FunctionInfo, effects: Effects): ArgumentHash {
  // Most of a trace is glVertex3f and its like.
  if (parameters.every(({ kind, type }) => kind === 'number' && type === 'float')) return floatsHash(parameters.length);
  if (parameters.every((each, at) => each.kind === 'number' && mixerOf(each) === mix && !isChosenByDriver(effects, at)))
    return integersHash(parameters.length);
  const rule = readRuleOf(name);
  const parts = parameters.flatMap((each, position) => {
    const hashes = isChosenByDriver(effects, position) ? [] : parameterHash(effects, each, position);
    return position === rule?.position ? hashes.map((whole) => readPartHash(rule, each, whole)) : hashes;
  });
  if (parts.length === 1) return parts[0];
  return (hash, call, gl) => {
    let result = hash;
    for (const part of parts) result = part(result, call, gl);
    return result;
  };
}

/** For a function that is not GL's. */
export const anyArgumentsHash: ArgumentHash = (hash, call) =>
  call.signature.argumentNames.reduce((result, _, position) => mixValue(result, call.value(position)), hash);
