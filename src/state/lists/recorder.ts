// Collects the calls between glNewList and glEndList.
import type { Context } from '../context.js';
import {
  type Argument,
  type AttributeFormat,
  type EntryPoint,
  EXECUTE_NOW,
  type Numbers,
  type Stored,
} from '../entry.js';
import { OBJECT_BYTES } from '../shared.js';
import { CALL_HEAD, type DisplayList, type StoredCall } from './list.js';

/** What a list's arrays and buffer take when they are empty. It counts in a font of thousands of small lists. */
const LIST_BYTES = 1280;

function areNumbers(args: readonly Argument[]): boolean {
  for (let i = 0; i < args.length; i++) if (typeof args[i] !== 'number') return false;
  return true;
}

function keep(argument: Argument): Argument {
  if (argument === null || typeof argument === 'number') return argument;
  return argument instanceof Uint8Array ? new Uint8Array(argument) : Array.from(argument as Numbers);
}

function keepWithoutBytes(argument: Argument): Argument {
  const isBytes = argument instanceof Uint8Array || (Array.isArray(argument) && typeof argument[0] === 'object');
  return isBytes ? null : keep(argument);
}

/** Leaves getters alone, since one may decode an image. */
function sizeOf(data: unknown): number {
  if (typeof data !== 'object' || data === null) return 8;
  if (ArrayBuffer.isView(data)) return OBJECT_BYTES + data.byteLength;
  const parts = Array.isArray(data) ? data : Object.values(Object.getOwnPropertyDescriptors(data)).map((d) => d.value);
  let bytes = OBJECT_BYTES;
  for (let i = 0; i < parts.length; i++) bytes += typeof parts[i] === 'number' ? 8 : sizeOf(parts[i]);
  return bytes;
}

export class ListRecorder {
  private readonly entries: EntryPoint[] = [];
  private readonly calls: StoredCall[] = [];
  private code = new Float64Array(64);
  private used = 0;
  private length = 0;
  private callBytes = 0;

  constructor(
    readonly name: number,
    /** True for GL_COMPILE_AND_EXECUTE. */
    readonly executes: boolean,
    readonly madeBy: number,
  ) {}

  get bytes(): number {
    return this.code.byteLength + this.callBytes;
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
    const plain = entry.stored === null && areNumbers(args);
    const call: StoredCall | null = plain ? { args: args.slice() } : this.storedCall(gl, entry, args);
    if (!call) return false;
    const bytes = plain ? OBJECT_BYTES + 8 * (args.length + 1) : sizeOf(call.args) + sizeOf(call.prepared);
    gl.shared.checkRoom(bytes);
    this.callBytes += bytes;
    this.append(gl, entry, this.calls.push(call) - 1, 0);
    return true;
  }

  recordVertex(gl: Context, entry: EntryPoint, target: number, numbers: Numbers, start: number): void {
    const { size } = entry.format as AttributeFormat;
    const at = this.append(gl, entry, target, size);
    for (let i = 0; i < size; i++) this.code[at + i] = numbers[start + i];
  }

  finish(): DisplayList {
    const { calls, length, madeBy } = this;
    const code = this.code.slice(0, this.used);
    const bytes = LIST_BYTES + code.byteLength + this.callBytes;
    return { names: this.entries.map((entry) => entry.name), code, calls, length, bytes, madeBy, compiled: true };
  }

  private storedCall(gl: Context, entry: EntryPoint, args: readonly Argument[]): StoredCall | null {
    if (!entry.stored) return { args: args.map(keep) };
    gl.functionName = entry.name;
    const prepared = (entry.stored as Stored<Argument[]>).prepare(gl, ...args);
    return prepared === EXECUTE_NOW ? null : { args: args.map(keepWithoutBytes), prepared };
  }

  /** Returns where the call's `extra` numbers go. */
  private append(gl: Context, entry: EntryPoint, operand: number, extra: number): number {
    const at = this.used;
    this.used += CALL_HEAD + extra;
    if (this.used > this.code.length) this.grow(gl);
    const index = this.entries.indexOf(entry);
    this.code[at] = index < 0 ? this.entries.push(entry) - 1 : index;
    this.code[at + 1] = gl.callNo;
    this.code[at + 2] = operand;
    this.length++;
    return at + CALL_HEAD;
  }

  private grow(gl: Context): void {
    gl.shared.checkRoom(this.code.byteLength * 3);
    const code = new Float64Array(this.code.length * 2);
    code.set(this.code);
    this.code = code;
  }
}
