// Buffer objects.

import { GL } from '../gl/constants.js';
import { enumName } from '../gl/enums.js';
import type { ContentRange, ObjectAspect } from './access.js';
import { type Answer, answer } from './answer.js';
import { badEnum, checkEnum, checkNotNegative } from './arguments.js';
import { arrayObjectVariable, VERTEX_ARRAY_BINDING } from './arrays/array-binding.js';
import type { Context } from './context.js';
import { ASKS, CHANGES_OBJECTS, type Data, defineUnlisted, type Numbers, naming } from './entry.js';
import { stateError } from './excerpt.js';
import { defineNamespace, OBJECT_BYTES } from './shared.js';
import { hidden, type StateVariable, scalar, variablesOf } from './table.js';

export interface BufferMapping {
  /** Of the byte at `offset`. */
  readonly address: number;
  readonly offset: number;
  readonly length: number;
  /** GL_MAP_READ_BIT and the like. */
  readonly flags: number;
  readonly call: number;
}

export interface BufferObject {
  /** Changed in place only while `Shared.owns` it. */
  readonly bytes: Uint8Array;
  readonly usage: number;
  readonly access: number;
  /** Null unless it is mapped. */
  readonly mapping: BufferMapping | null;
  /** The two parameters of APPLE_flush_buffer_range. They change nothing here. */
  readonly flushingUnmap: boolean;
  readonly serializedModify: boolean;
  /** The last call that changed its data. */
  readonly dataBy: number;
}

export const BUFFERS = defineNamespace<BufferObject>('buffers', (buffer) => OBJECT_BYTES + buffer.bytes.length, {
  writersOf: ({ dataBy, mapping }) => [dataBy, mapping?.call ?? -1],
  scopeOf: ({ mapping }) => mapping,
});

const USAGES = [GL.STREAM_DRAW, GL.STATIC_DRAW, GL.DYNAMIC_DRAW].flatMap((draw) => [draw, draw + 1, draw + 2]);
export const NEW_BUFFER: BufferObject = {
  bytes: new Uint8Array(0),
  usage: GL.STATIC_DRAW,
  access: GL.READ_WRITE,
  mapping: null,
  flushingUnmap: true,
  serializedModify: true,
  dataBy: -1,
};

const arrayVariable = variablesOf('vertex arrays', { clientAttrib: GL.CLIENT_VERTEX_ARRAY_BIT });
const pixelVariable = variablesOf('pixels', { clientAttrib: GL.CLIENT_PIXEL_STORE_BIT });
export const ARRAY_BUFFER = arrayVariable(scalar(GL.ARRAY_BUFFER_BINDING, 'int', 0));
export const ELEMENT_ARRAY_BUFFER = arrayObjectVariable(scalar(GL.ELEMENT_ARRAY_BUFFER_BINDING, 'int', 0));
/** Stands in for that buffer, if it was deleted while another vertex array object was bound. */
export const DELETED_ELEMENT_BUFFER = arrayObjectVariable(hidden<BufferObject | null>(null));
/** They run before a buffer is deleted. */
export const BUFFER_DELETION_HOOKS: ((gl: Context, name: number) => void)[] = [];

const TARGETS: ReadonlyMap<number, StateVariable<number>> = new Map([
  [GL.ARRAY_BUFFER, ARRAY_BUFFER],
  [GL.ELEMENT_ARRAY_BUFFER, ELEMENT_ARRAY_BUFFER],
  [GL.PIXEL_PACK_BUFFER, pixelVariable(scalar(GL.PIXEL_PACK_BUFFER_BINDING, 'int', 0))],
  [GL.PIXEL_UNPACK_BUFFER, pixelVariable(scalar(GL.PIXEL_UNPACK_BUFFER_BINDING, 'int', 0))],
]);

/** Every variable that holds a buffer's name, which deleting the buffer resets. */
export const BUFFER_BINDINGS: StateVariable<number>[] = [...TARGETS.values()];

export function boundName(gl: Context, target: number): number {
  return gl.get(TARGETS.get(target) as StateVariable<number>);
}

/** Takes a valid target. */
export function boundBuffer(gl: Context, target: number, aspect?: ObjectAspect): BufferObject | null {
  const name = boundName(gl, target);
  if (target === GL.ELEMENT_ARRAY_BUFFER) {
    gl.relyOn('vertex arrays');
    gl.recorder?.read(gl, VERTEX_ARRAY_BINDING);
  }
  if (name !== 0) gl.relyOnObject('buffer', name);
  return name === 0 ? null : (gl.shared.objects(BUFFERS).get(name, aspect) ?? null);
}

/** The buffer that a draw takes its indices from. */
export function elementBuffer(gl: Context): BufferObject | null {
  const bound = boundBuffer(gl, GL.ELEMENT_ARRAY_BUFFER);
  return gl.get(DELETED_ELEMENT_BUFFER) ?? bound;
}

function bindingCall(gl: Context, target: number): number {
  return gl.writerOf(TARGETS.get(target) as StateVariable<number>);
}

/** The calls that bound the buffer and filled it. */
export function bufferCalls(gl: Context, target: number): number[] {
  return [bindingCall(gl, target), boundBuffer(gl, target, 'name')?.dataBy ?? -1];
}

export function updateBuffer(
  gl: Context,
  name: number,
  changes: Partial<BufferObject>,
  aspect?: ObjectAspect,
  range?: ContentRange,
): void {
  const buffers = gl.shared.objects(BUFFERS);
  const old = buffers.get(name, 'name') ?? NEW_BUFFER;
  // Field by field, since a program may stream data before every draw, and two spreads are many times slower.
  const buffer: BufferObject = {
    bytes: changes.bytes ?? old.bytes,
    usage: changes.usage ?? old.usage,
    access: changes.access ?? old.access,
    mapping: changes.mapping === undefined ? old.mapping : changes.mapping,
    flushingUnmap: changes.flushingUnmap ?? old.flushingUnmap,
    serializedModify: changes.serializedModify ?? old.serializedModify,
    dataBy: changes.dataBy ?? old.dataBy,
  };
  buffers.set(name, buffer, aspect, range);
}

/** The caller overwrites `range` for certain. */
export function bytesToChange(gl: Context, name: number, range?: ContentRange): Uint8Array {
  const kept = (gl.shared.objects(BUFFERS).get(name, 'storage') ?? NEW_BUFFER).bytes;
  const bytes = gl.shared.owns(kept) ? kept : gl.shared.own(new Uint8Array(kept));
  updateBuffer(gl, name, { bytes, dataBy: gl.callNo }, 'contents', range);
  return bytes;
}

/** The bytes of the buffer that is bound to `target`, for the running call to change. */
export function writableBytes(gl: Context, target: number): Uint8Array {
  return bytesToChange(gl, boundName(gl, target));
}

/** Whether a buffer may be used; raises the error if it is mapped. */
export function checkUnmapped(gl: Context, buffer: BufferObject): boolean {
  if (buffer.mapping)
    stateError(
      gl,
      [buffer.mapping.call],
      GL.INVALID_OPERATION,
      `the buffer is still mapped, since call ${buffer.mapping.call}`,
    );
  return !buffer.mapping;
}

export function targetBuffer(gl: Context, target: number, aspect: ObjectAspect = 'storage'): BufferObject | undefined {
  if (!checkEnum(gl, 'target', target, TARGETS)) return undefined;
  return (
    boundBuffer(gl, target, aspect) ??
    stateError(gl, [bindingCall(gl, target)], GL.INVALID_OPERATION, `no buffer is bound to ${enumName(target)}`)
  );
}

/** The bound buffer, if it has that range. `name` is what the call names the range's size. */
export function bufferWithRange(
  gl: Context,
  target: number,
  offset: number,
  size: number,
  name = 'size',
): BufferObject | undefined {
  const buffer = targetBuffer(gl, target);
  if (!buffer || !checkNotNegative(gl, 'offset', offset) || !checkNotNegative(gl, name, size)) return undefined;
  if (offset + size <= buffer.bytes.length) return buffer;
  const sized = buffer.dataBy < 0 ? 'it has had no glBufferData' : `it has ${buffer.bytes.length}`;
  return stateError(
    gl,
    bufferCalls(gl, target),
    GL.INVALID_VALUE,
    `offset and ${name} need a buffer of ${offset + size} bytes; ${sized}`,
  );
}

function copyData(gl: Context, data: Data, size: number, to: Uint8Array, offset: number): void {
  if (!(data instanceof Uint8Array)) return;
  if (data.length < size) gl.warn('short-data', `data has ${data.length} of the ${size} bytes that size gives`);
  to.set(data.length > size ? data.subarray(0, size) : data, offset);
}

/** The names that a glDelete* call lists; none, with the error raised, for a negative count. */
export function listedNames(gl: Context, count: number, names: Numbers): number[] {
  if (!checkNotNegative(gl, 'n', count)) return [];
  if (names.length < count) gl.warn('short-data', `the array has ${names.length} of the ${count} names that n gives`);
  return Array.from(names).slice(0, count);
}

function glBindBuffer(gl: Context, target: number, name: number): void {
  const binding = TARGETS.get(target);
  if (!binding) badEnum(gl, 'target', target, TARGETS);
  else {
    if (name !== 0 && !gl.shared.objects(BUFFERS).get(name, 'name')) updateBuffer(gl, name, {});
    gl.set(binding, name);
    if (binding === ELEMENT_ARRAY_BUFFER && gl.peek(DELETED_ELEMENT_BUFFER)) gl.set(DELETED_ELEMENT_BUFFER, null);
  }
}

function glDeleteBuffers(gl: Context, count: number, names: Numbers): void {
  for (const name of listedNames(gl, count, names)) {
    if (name === 0) continue;
    for (const hook of BUFFER_DELETION_HOOKS) hook(gl, name);
    gl.shared.objects(BUFFERS).delete(name);
    gl.shared.unknown.delete(`buffer ${name}`);
    for (const variable of BUFFER_BINDINGS)
      for (let i = 0; i < variable.count; i++) if (gl.get(variable, i) === name) gl.set(variable, 0, i);
  }
}

function glBufferData(gl: Context, target: number, size: number, data: Data, usage: number): void {
  const buffer = targetBuffer(gl, target, 'name');
  if (!buffer || !checkNotNegative(gl, 'size', size) || !checkEnum(gl, 'usage', usage, USAGES)) return;
  gl.shared.checkRoom(size - buffer.bytes.length);
  // A streaming program gives a buffer new data of the same size again and again.
  const isReused = size === buffer.bytes.length && gl.recorder === null && gl.shared.owns(buffer.bytes);
  const bytes = isReused ? buffer.bytes : gl.shared.own(new Uint8Array(size));
  if (isReused) bytes.fill(0, data instanceof Uint8Array ? data.length : 0);
  copyData(gl, data, size, bytes, 0);
  const { access, mapping } = NEW_BUFFER;
  updateBuffer(gl, boundName(gl, target), { bytes, usage, access, mapping, dataBy: gl.callNo }, 'storage');
}

function glBufferSubData(gl: Context, target: number, offset: number, size: number, data: Data): void {
  const buffer = bufferWithRange(gl, target, offset, size);
  if (!buffer) return;
  const { mapping } = buffer;
  const besideMapping = mapping && (offset + size <= mapping.offset || offset >= mapping.offset + mapping.length);
  if (!(besideMapping || checkUnmapped(gl, buffer)) || size === 0) return;
  const given = data instanceof Uint8Array ? Math.min(size, data.length) : 0;
  copyData(gl, data, size, bytesToChange(gl, boundName(gl, target), [offset, offset + given]), offset);
}

function glGetBufferSubData(gl: Context, target: number, offset: number, size: number): Answer | undefined {
  const buffer = bufferWithRange(gl, target, offset, size);
  if (!buffer || !checkUnmapped(gl, buffer)) return undefined;
  const bytes = boundBuffer(gl, target)?.bytes.slice(offset, offset + size);
  return { values: [], type: 'int', comparable: false, bytes };
}

/** A name becomes a buffer when it is first bound, so only the record of accesses hears of it here. */
function glGenBuffers(gl: Context, count: number, recorded: Numbers | null): void {
  if (!checkNotNegative(gl, 'n', count) || !gl.recorder) return;
  const buffers = gl.shared.objects(BUFFERS);
  for (const name of Array.from(recorded ?? [])) {
    const buffer = buffers.get(name, 'name');
    gl.recorder.writeObject(buffers.idOf(name), buffer, buffer, 'name');
  }
}

function glIsBuffer(gl: Context, name: number): Answer {
  gl.relyOnObject('buffer', name);
  return answer(!!gl.shared.objects(BUFFERS).get(name, 'name'), 'boolean');
}

defineUnlisted({ glGenBuffers }, naming('buffer', 'make', 1));
defineUnlisted({ glBindBuffer }, { ...naming('buffer', 'use', 1), changesObjects: true });
defineUnlisted({ glDeleteBuffers }, naming('buffer', 'delete', 1));
defineUnlisted({ glBufferData }, CHANGES_OBJECTS);
defineUnlisted({ glBufferSubData }, { changesObjects: true, writesRange: true });
defineUnlisted({ glIsBuffer }, { ...naming('buffer', 'use', 0), onlyAsks: true });
defineUnlisted({ glGetBufferSubData }, ASKS);
