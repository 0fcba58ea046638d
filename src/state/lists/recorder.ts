// Collects the calls between glNewList and glEndList.

import { Mode } from '../../raster/vertices.js';
import type { Context } from '../context.js';
import { isMode } from '../draw.js';
import {
  type Argument,
  type AttributeFormat,
  type EntryPoint,
  EXECUTE_NOW,
  type Numbers,
  type Stored,
} from '../entry.js';
import { RunAction, runActionOf } from '../runs/layout.js';
import { OBJECT_BYTES } from '../shared.js';
import { CALL_HEAD, type DisplayList, type StoredCall } from './list.js';
import { isPacked, ListPacker } from './packed.js';

/** What a list's arrays and buffer take when they are empty. It counts in a font of thousands of small lists. */
const LIST_BYTES = 1280;
const FIRST_CAPACITY = 64;
const RECENT_CALLS = 32;
/** A list whose code outgrows this many numbers is packed, and from then on whenever it has the second many. */
const LARGE_CODE = 1 << 21;
const PACKED_STRETCH = 1 << 17;

/** The place of glEnd in `primitiveCalls`, after the modes. */
export const END_CALL = Mode.polygon + 1;

function areNumbers(args: readonly Argument[]): boolean {
  for (let i = 0; i < args.length; i++) if (typeof args[i] !== 'number') return false;
  return true;
}

function keep(argument: Argument): Argument {
  if (argument === null || typeof argument === 'number') return argument;
  if (argument instanceof Uint8Array) return new Uint8Array(argument);
  // `Array.from` is many times slower for a few numbers.
  const numbers: number[] = new Array(argument.length);
  for (let i = 0; i < numbers.length; i++) numbers[i] = (argument as Numbers)[i];
  return numbers;
}

function keepWithoutBytes(argument: Argument): Argument {
  const isBytes = argument instanceof Uint8Array || (Array.isArray(argument) && typeof argument[0] === 'object');
  return isBytes ? null : keep(argument);
}

/** Leaves getters alone, since one may decode an image. */
function sizeOf(data: unknown): number {
  if (typeof data !== 'object' || data === null) return 8;
  if (ArrayBuffer.isView(data)) return OBJECT_BYTES + data.byteLength;
  const parts = Array.isArray(data)
    ? data
    : Object.keys(data).map((key) => Object.getOwnPropertyDescriptor(data, key)?.value);
  let bytes = OBJECT_BYTES;
  for (let i = 0; i < parts.length; i++) bytes += typeof parts[i] === 'number' ? 8 : sizeOf(parts[i]);
  return bytes;
}

function isSameArgument(kept: Argument, given: Argument): boolean {
  if (typeof given === 'number') return Object.is(kept, given);
  if (!(given instanceof Float64Array && Array.isArray(kept)) || kept.length !== given.length) return false;
  for (let i = 0; i < given.length; i++) if (!Object.is(kept[i], given[i])) return false;
  return true;
}

/** Where `recent` may have a call like this one. The first two arguments mostly say what it sets. */
function recentPlace(args: readonly Argument[]): number {
  const first = typeof args[0] === 'number' ? args[0] | 0 : 0;
  const second = args.length > 1 && typeof args[1] === 'number' ? args[1] | 0 : 0;
  return (5 * first + 3 * second + (second >> 8) + args.length) & (RECENT_CALLS - 1);
}

/** The call's place in `primitiveCalls`, or -1. */
function primitiveSlot(entry: EntryPoint, args: readonly Argument[]): number {
  const action = runActionOf(entry);
  if (action === RunAction.End) return END_CALL;
  return action === RunAction.Begin && isMode(args[0] as number) ? (args[0] as number) : -1;
}

/** The code of the last list that was finished, as memory for the next. Fresh memory is slow to touch. */
let spareCode: Float64Array | null = null;

export class ListRecorder {
  /** Those of the names that `code` refers to. */
  readonly entries: EntryPoint[] = [];
  /** The operands of glBegin, by mode, and of glEnd, once the list has such a call. */
  readonly primitiveCalls = new Map<number, number>();
  private packer: ListPacker | null = null;
  private readonly calls: StoredCall[] = [];
  /** Operands, by `recentPlace`. An exported model repeats its material and its texture before every triangle. */
  private readonly recent: number[] = [];
  private code = spareCode ?? new Float64Array(FIRST_CAPACITY);
  /** How much of `code` counts as the list's memory. */
  private capacity = FIRST_CAPACITY;
  private used = 0;
  private length = 0;
  private callBytes = 0;

  constructor(
    readonly name: number,
    /** True for GL_COMPILE_AND_EXECUTE. */
    readonly executes: boolean,
    readonly madeBy: number,
  ) {
    spareCode = null;
  }

  get bytes(): number {
    return 8 * this.capacity + this.callBytes + (this.packer?.bytes ?? 0);
  }

  /** How many numbers `appendCode` can take. */
  get room(): number {
    return this.capacity - this.used;
  }

  /** Takes `count` calls that are already in the form of `DisplayList.code`. */
  appendCode(code: Float64Array, count: number): void {
    this.code.set(code, this.used);
    this.used += code.length;
    this.length += count;
  }

  /** False where the call is not one for the list after all. */
  record(gl: Context, entry: EntryPoint, args: readonly Argument[]): boolean {
    if (entry.format) {
      const { targeted, vector } = entry.format;
      const start = targeted ? 1 : 0;
      const numbers = (vector ? args[start] : args) as Numbers;
      this.recordVertex(gl, entry, targeted ? (args[0] as number) : 0, numbers, vector ? 0 : start);
      return true;
    }
    const slot = primitiveSlot(entry, args);
    const mayShare = slot < 0 && entry.stored === null && args.length > 0;
    const known = mayShare ? this.findRecent(args) : this.primitiveCalls.get(slot);
    if (known !== undefined) {
      this.append(gl, entry, known, 0);
      return true;
    }
    const plain = entry.stored === null && areNumbers(args);
    const call: StoredCall | null = plain ? { args: args.slice() } : this.storedCall(gl, entry, args);
    if (!call) return false;
    const bytes = plain ? OBJECT_BYTES + 8 * (args.length + 1) : sizeOf(call.args) + sizeOf(call.prepared);
    gl.shared.checkRoom(bytes);
    this.callBytes += bytes;
    if (slot >= 0) this.primitiveCalls.set(slot, this.calls.length);
    if (mayShare) this.recent[recentPlace(args)] = this.calls.length;
    this.append(gl, entry, this.calls.push(call) - 1, 0);
    return true;
  }

  recordVertex(gl: Context, entry: EntryPoint, target: number, numbers: Numbers, start: number): void {
    const { size } = entry.format as AttributeFormat;
    const at = this.append(gl, entry, target, size);
    for (let i = 0; i < size; i++) this.code[at + i] = numbers[start + i];
  }

  /** The recorder takes no more calls. */
  finish(): DisplayList {
    const { calls, length, madeBy, packer } = this;
    packer?.add(this.code.subarray(0, this.used), this.entries);
    const parts = packer?.finish() ?? [this.code.slice(0, this.used)];
    const packed = packer && parts.some(isPacked) ? { parts, endsPrimitives: packer.endsPrimitives } : undefined;
    const code = packed ? new Float64Array(0) : (parts[0] as Float64Array);
    const bytes = LIST_BYTES + (packer?.bytes ?? code.byteLength) + this.callBytes;
    const names = this.entries.map((entry) => entry.name);
    spareCode = this.code;
    return { names, code, packed, calls, length, bytes, madeBy, compiled: true };
  }

  private findRecent(args: readonly Argument[]): number | undefined {
    const operand = this.recent[recentPlace(args)];
    if (operand === undefined) return undefined;
    const kept = this.calls[operand].args;
    if (kept.length !== args.length) return undefined;
    for (let i = 0; i < args.length; i++) if (!isSameArgument(kept[i], args[i])) return undefined;
    return operand;
  }

  private storedCall(gl: Context, entry: EntryPoint, args: readonly Argument[]): StoredCall | null {
    if (!entry.stored) return { args: args.map(keep) };
    gl.functionName = entry.name;
    const prepared = (entry.stored as Stored<Argument[]>).prepare(gl, ...args);
    return prepared === EXECUTE_NOW ? null : { args: args.map(keepWithoutBytes), prepared };
  }

  /** Returns where the call's `extra` numbers go. */
  private append(gl: Context, entry: EntryPoint, operand: number, extra: number): number {
    if (CALL_HEAD + extra > this.room) this.makeRoom(gl);
    const at = this.used;
    this.used += CALL_HEAD + extra;
    const index = this.entries.indexOf(entry);
    this.code[at] = index < 0 ? this.entries.push(entry) - 1 : index;
    this.code[at + 1] = gl.callNo;
    this.code[at + 2] = operand;
    this.length++;
    return at + CALL_HEAD;
  }

  private makeRoom(gl: Context): void {
    if (this.packer === null && this.capacity < LARGE_CODE) return this.grow(gl);
    gl.shared.checkRoom(8 * this.capacity);
    this.packer ??= new ListPacker();
    this.packer.add(this.code.subarray(0, this.used), this.entries);
    this.capacity = PACKED_STRETCH;
    this.used = 0;
  }

  private grow(gl: Context): void {
    gl.shared.checkRoom(3 * 8 * this.capacity);
    this.capacity *= 2;
    if (this.capacity <= this.code.length) return;
    // Pages that are never touched take no memory.
    const code = new Float64Array(Math.min(16 * this.capacity, LARGE_CODE));
    code.set(this.code);
    this.code = code;
  }
}
