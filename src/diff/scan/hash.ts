// 32-bit hashes for telling calls and state apart within one run. A change to any one word always changes the hash.
import { mix, NOT_A_NUMBER } from '../../support/mix.js';
import type { Value } from '../../trace/call.js';
import { forReplay, numberOf } from '../../trace/record-call.js';

export { mix };

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

/** Both zeros hash alike, and so do all NaNs. */
export function mixNumber(hash: number, value: number): number {
  if (Number.isNaN(value)) return mix(hash, NOT_A_NUMBER);
  double[0] = value + 0;
  return mix(mix(hash, halves[0]), halves[1]);
}

export function mixText(hash: number, text: string): number {
  let result = mix(hash, text.length);
  for (let i = 0; i < text.length; i++) result = mix(result, text.charCodeAt(i));
  return result;
}

/** Quicker than `mix`, and enough for words that are hashes already. */
export function turn(lane: number, word: number): number {
  const product = Math.imul(lane ^ word, 0x9e3779b1);
  return (product << 13) | (product >>> 19);
}

export function mixBytes(hash: number, bytes: ArrayBufferView): number {
  const { byteLength } = bytes;
  const view = new DataView(bytes.buffer, bytes.byteOffset, byteLength);
  let [a, b, c, d, at] = [hash, 1, 2, byteLength, 0];
  for (; at + 16 <= byteLength; at += 16) {
    a = turn(a, view.getInt32(at, true));
    b = turn(b, view.getInt32(at + 4, true));
    c = turn(c, view.getInt32(at + 8, true));
    d = turn(d, view.getInt32(at + 12, true));
  }
  for (; at < byteLength; at++) a = turn(a, view.getUint8(at));
  return mix(mix(mix(mix(0, a), b), c), d);
}

/** Of an address, only whether it is null counts. */
export function mixValue(hash: number, given: Value | undefined): number {
  const value = forReplay(given);
  switch (value?.kind) {
    case 'pointer':
      return mix(hash, 1);
    case 'string':
      return mixText(hash, value.value);
    case 'wideString':
      return value.codes.reduce(mix, hash);
    case 'blob':
      return mixBytes(hash, value.bytes);
    case 'array':
      return value.elements.reduce<number>(mixValue, hash);
    case 'struct':
      return value.members.reduce<number>(mixValue, hash);
    default:
      return mixNumber(hash, numberOf(value));
  }
}

/** For the state machine's plain data. Getters are left alone, since one may decode an image. */
export function mixData(hash: number, data: unknown): number {
  if (typeof data === 'number' || typeof data === 'boolean') return mixNumber(hash, Number(data));
  if (typeof data !== 'object' || data === null) return mix(hash, 0);
  if (ArrayBuffer.isView(data)) return mixBytes(hash, data);
  const parts = Array.isArray(data) ? data : Object.values(Object.getOwnPropertyDescriptors(data)).map((d) => d.value);
  return parts.reduce(mixData, hash);
}
