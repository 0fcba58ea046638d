// Buffer objects.

import { GL } from '../gl/constants.js';
import { enumName } from '../gl/enums.js';
import type { ContentRange, ObjectAspect } from './access.js';
import { type Answer, answer } from './answer.js';
import { badEnum, checkEnum, checkNotNegative } from './arguments.js';
import type { Context } from './context.js';
import { ASKS, CHANGES_OBJECTS, type Data, defineUnlisted, type Numbers, naming } from './entry.js';
import { stateError } from './excerpt.js';
import { defineNamespace, OBJECT_BYTES } from './shared.js';
import { type StateVariable, scalar, variablesOf } from './table.js';

export interface BufferObject {
  /** Changed in place only while `Shared.owns` it. */
  readonly bytes: Uint8Array;
  readonly usage: number;
  readonly access: number;
  /** Null unless it is mapped. */
  readonly mapping: { readonly address: number; readonly call: number } | null;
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
  dataBy: -1,
};

const arrayVariable = variablesOf('vertex arrays', { clientAttrib: GL.CLIENT_VERTEX_ARRAY_BIT });
const pixelVariable = variablesOf('pixels', { clientAttrib: GL.CLIENT_PIXEL_STORE_BIT });
export const ARRAY_BUFFER = arrayVariable(scalar(GL.ARRAY_BUFFER_BINDING, 'int', 0));

const TARGETS: ReadonlyMap<number, StateVariable<number>> = new Map([
  [GL.ARRAY_BUFFER, ARRAY_BUFFER],
  [GL.ELEMENT_ARRAY_BUFFER, arrayVariable(scalar(GL.ELEMENT_ARRAY_BUFFER_BINDING, 'int', 0))],
  [GL.PIXEL_PACK_BUFFER, pixelVariable(scalar(GL.PIXEL_PACK_BUFFER_BINDING, 'int', 0))],
  [GL.PIXEL_UNPACK_BUFFER, pixelVariable(scalar(GL.PIXEL_UNPACK_BUFFER_BINDING, 'int', 0))],
]);

/** Every variable that holds a buffer's name, which deleting the buffer resets. */
export const BUFFER_BINDINGS: StateVariable<number>[] = [...TARGETS.values()];

function boundName(gl: Context, target: number): number {
  return gl.get(TARGETS.get(target) as StateVariable<number>);
}

/** Takes a valid target. */
export function boundBuffer(gl: Context, target: number, aspect?: ObjectAspect): BufferObject | null {
  const name = boundName(gl, target);
  // A vertex array object has a binding of its own.
  if (target === GL.ELEMENT_ARRAY_BUFFER) gl.relyOn('vertex arrays');
  if (name !== 0) gl.relyOnObject('buffer', name);
  return name === 0 ? null : (gl.shared.objects(BUFFERS).get(name, aspect) ?? null);
}

function bindingCall(gl: Context, target: number): number {
  return gl.writerOf(TARGETS.get(target) as StateVariable<number>);
}

/** The calls that bound the buffer and filled it. */
export function bufferCalls(gl: Context, target: number): number[] {
  return [bindingCall(gl, target), boundBuffer(gl, target, 'name')?.dataBy ?? -1];
}

function update(
  gl: Context,
  name: number,
  changes: Partial<BufferObject>,
  aspect?: ObjectAspect,
  range?: ContentRange,
): void {
  const buffers = gl.shared.objects(BUFFERS);
  buffers.set(name, { ...(buffers.get(name, 'name') ?? NEW_BUFFER), ...changes }, aspect, range);
}

/** The caller overwrites `range` for certain. */
function bytesToChange(gl: Context, name: number, range?: ContentRange): Uint8Array {
  const kept = (gl.shared.objects(BUFFERS).get(name, 'storage') ?? NEW_BUFFER).bytes;
  const bytes = gl.shared.owns(kept) ? kept : gl.shared.own(new Uint8Array(kept));
  update(gl, name, { bytes, dataBy: gl.callNo }, 'contents', range);
  return bytes;
}

/** The bytes of the buffer that is bound to `target`, for the running call to change. */
export function writableBytes(gl: Context, target: number): Uint8Array {
  return bytesToChange(gl, boundName(gl, target));
}

/** The tracer's memcpy into a mapping. False where no mapping holds `address`. */
export function writeMapped(gl: Context, address: number, bytes: Uint8Array): boolean {
  for (const [name, buffer] of gl.shared.objects(BUFFERS).entries()) {
    const offset = buffer.mapping ? address - buffer.mapping.address : -1;
    if (offset < 0 || offset >= Math.max(1, buffer.bytes.length)) continue;
    const part = bytes.subarray(0, buffer.bytes.length - offset);
    bytesToChange(gl, name, [offset, offset + part.length]).set(part, offset);
    return true;
  }
  return false;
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

function targetBuffer(gl: Context, target: number, aspect: ObjectAspect = 'storage'): BufferObject | undefined {
  if (!checkEnum(gl, 'target', target, TARGETS)) return undefined;
  return (
    boundBuffer(gl, target, aspect) ??
    stateError(gl, [bindingCall(gl, target)], GL.INVALID_OPERATION, `no buffer is bound to ${enumName(target)}`)
  );
}

function checkRange(gl: Context, target: number, offset: number, size: number): BufferObject | undefined {
  const buffer = targetBuffer(gl, target);
  if (!buffer || !checkNotNegative(gl, 'offset', offset) || !checkNotNegative(gl, 'size', size)) return undefined;
  if (offset + size <= buffer.bytes.length) return checkUnmapped(gl, buffer) ? buffer : undefined;
  const sized = buffer.dataBy < 0 ? 'it has had no glBufferData' : `it has ${buffer.bytes.length}`;
  return stateError(
    gl,
    bufferCalls(gl, target),
    GL.INVALID_VALUE,
    `offset and size need a buffer of ${offset + size} bytes; ${sized}`,
  );
}

function copyData(gl: Context, data: Data, size: number, to: Uint8Array, offset: number): void {
  if (!(data instanceof Uint8Array)) return;
  if (data.length < size) gl.warn('short-data', `data has ${data.length} of the ${size} bytes that size gives`);
  to.set(data.subarray(0, size), offset);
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
    if (name !== 0 && !gl.shared.objects(BUFFERS).get(name, 'name')) update(gl, name, {});
    gl.set(binding, name);
  }
}

function glDeleteBuffers(gl: Context, count: number, names: Numbers): void {
  for (const name of listedNames(gl, count, names)) {
    if (name === 0) continue;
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
  const bytes = gl.shared.own(new Uint8Array(size));
  copyData(gl, data, size, bytes, 0);
  update(gl, boundName(gl, target), { ...NEW_BUFFER, bytes, usage, dataBy: gl.callNo }, 'storage');
}

function glBufferSubData(gl: Context, target: number, offset: number, size: number, data: Data): void {
  if (!checkRange(gl, target, offset, size) || size === 0) return;
  const given = data instanceof Uint8Array ? Math.min(size, data.length) : 0;
  copyData(gl, data, size, bytesToChange(gl, boundName(gl, target), [offset, offset + given]), offset);
}

function glGetBufferSubData(gl: Context, target: number, offset: number, size: number): Answer | undefined {
  const bytes = checkRange(gl, target, offset, size) && boundBuffer(gl, target)?.bytes.slice(offset, offset + size);
  return bytes && { values: [], type: 'int', comparable: false, bytes };
}

function glMapBuffer(gl: Context, target: number, access: number, address: number): Answer | undefined {
  if (!checkEnum(gl, 'access', access, [GL.READ_ONLY, GL.WRITE_ONLY, GL.READ_WRITE])) return undefined;
  const buffer = targetBuffer(gl, target);
  if (!buffer || !checkUnmapped(gl, buffer)) return undefined;
  update(gl, boundName(gl, target), { access, mapping: { address, call: gl.callNo } });
  return answer(address, 'int', 'double', false);
}

function glUnmapBuffer(gl: Context, target: number): Answer | undefined {
  const buffer = targetBuffer(gl, target);
  if (!buffer) return undefined;
  if (!buffer.mapping)
    return stateError(
      gl,
      bufferCalls(gl, target),
      GL.INVALID_OPERATION,
      `buffer ${boundName(gl, target)} is not mapped`,
    );
  update(gl, boundName(gl, target), { mapping: null });
  return answer(true, 'boolean');
}

function glGetBufferParameteriv(gl: Context, target: number, pname: number): Answer | undefined {
  const buffer = targetBuffer(gl, target);
  if (!buffer) return undefined;
  if (pname === GL.BUFFER_SIZE) return answer(buffer.bytes.length, 'int');
  if (pname === GL.BUFFER_USAGE) return answer(buffer.usage, 'enum');
  // ES maps only for writing.
  if (pname === GL.BUFFER_ACCESS) return answer(gl.profile === 'es1' ? GL.WRITE_ONLY : buffer.access, 'enum');
  if (pname === GL.BUFFER_MAPPED) return answer(buffer.mapping !== null, 'boolean');
  return badEnum(gl, 'pname', pname, [GL.BUFFER_SIZE, GL.BUFFER_USAGE, GL.BUFFER_ACCESS, GL.BUFFER_MAPPED]);
}

function glGetBufferPointerv(gl: Context, target: number, pname: number): Answer | undefined {
  const buffer = checkEnum(gl, 'pname', pname, [GL.BUFFER_MAP_POINTER]) && targetBuffer(gl, target);
  return buffer ? answer(buffer.mapping?.address ?? 0, 'int', 'double', false) : undefined;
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
defineUnlisted({ glMapBuffer }, { takesResult: true, changesObjects: true });
defineUnlisted({ glBufferData, glUnmapBuffer }, CHANGES_OBJECTS);
defineUnlisted({ glBufferSubData }, { changesObjects: true, writesRange: true });
defineUnlisted({ glIsBuffer }, { ...naming('buffer', 'use', 0), onlyAsks: true });
defineUnlisted({ glGetBufferSubData, glGetBufferParameteriv, glGetBufferPointerv }, ASKS);
