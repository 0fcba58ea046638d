// Mapping a buffer object, whole or in part. The tracer records what the program wrote there as a memcpy: before each
// explicit flush, of the flushed range, and otherwise before glUnmapBuffer, of the whole mapping.
import { GL } from '../gl/constants.js';
import { type Answer, answer } from './answer.js';
import { badEnum, checkEnum, checkNotNegative } from './arguments.js';
import {
  BUFFERS,
  type BufferObject,
  boundName,
  bufferCalls,
  bufferWithRange,
  bytesToChange,
  checkUnmapped,
  NEW_BUFFER,
  targetBuffer,
  updateBuffer,
} from './buffers.js';
import type { Context } from './context.js';
import { ASKS, CHANGES_OBJECTS, defineUnlisted } from './entry.js';
import { stateError } from './excerpt.js';

const READ_WRITE_BITS = GL.MAP_READ_BIT | GL.MAP_WRITE_BIT;
/** Invalidated bytes may hold anything, so they keep their values. */
const WRITE_ONLY_BITS = GL.MAP_INVALIDATE_RANGE_BIT | GL.MAP_INVALIDATE_BUFFER_BIT | GL.MAP_UNSYNCHRONIZED_BIT;
/** Of ARB_buffer_storage. They need a buffer from glBufferStorage, which is reported by itself. */
const STORAGE_BITS = GL.MAP_PERSISTENT_BIT | GL.MAP_COHERENT_BIT;
const ALL_BITS = READ_WRITE_BITS | WRITE_ONLY_BITS | GL.MAP_FLUSH_EXPLICIT_BIT | STORAGE_BITS;

/** By the read and write bits, from 1. */
const ACCESSES = [GL.READ_ONLY, GL.WRITE_ONLY, GL.READ_WRITE];

/** The tracer's memcpy into a mapping. False where no mapping holds `address`. */
export function writeMapped(gl: Context, address: number, bytes: Uint8Array): boolean {
  for (const [name, { mapping }] of gl.shared.objects(BUFFERS).scopedEntries()) {
    const within = mapping ? address - mapping.address : -1;
    if (!mapping || within < 0 || within >= Math.max(1, mapping.length)) continue;
    const part = bytes.subarray(0, mapping.length - within);
    const start = mapping.offset + within;
    bytesToChange(gl, name, [start, start + part.length]).set(part, start);
    return true;
  }
  return false;
}

function map(gl: Context, target: number, offset: number, length: number, flags: number, address: number): Answer {
  const mapping = { address, offset, length, flags, call: gl.callNo };
  updateBuffer(gl, boundName(gl, target), { access: ACCESSES[(flags & READ_WRITE_BITS) - 1], mapping });
  return answer(address, 'int', 'double', false);
}

function glMapBuffer(gl: Context, target: number, access: number, address: number): Answer | undefined {
  const buffer = checkEnum(gl, 'access', access, ACCESSES) && targetBuffer(gl, target);
  if (!buffer || !checkUnmapped(gl, buffer)) return undefined;
  return map(gl, target, 0, buffer.bytes.length, ACCESSES.indexOf(access) + 1, address);
}

function accessFault(access: number): string | null {
  if (!(access & READ_WRITE_BITS)) return 'neither GL_MAP_READ_BIT nor GL_MAP_WRITE_BIT';
  if (access & GL.MAP_READ_BIT && access & WRITE_ONLY_BITS)
    return 'GL_MAP_READ_BIT, and so can neither invalidate nor be unsynchronized';
  const flushesNothing = access & GL.MAP_FLUSH_EXPLICIT_BIT && !(access & GL.MAP_WRITE_BIT);
  return flushesNothing ? 'GL_MAP_FLUSH_EXPLICIT_BIT without GL_MAP_WRITE_BIT' : null;
}

function glMapBufferRange(
  gl: Context,
  target: number,
  offset: number,
  length: number,
  access: number,
  address: number,
): Answer | undefined {
  const buffer = bufferWithRange(gl, target, offset, length, 'length');
  if (!buffer) return undefined;
  if (length === 0) return gl.error(GL.INVALID_OPERATION, 'length is 0; it must be positive');
  const strays = (access & ~ALL_BITS) >>> 0;
  if (strays !== 0)
    return gl.error(GL.INVALID_VALUE, `access has the bits 0x${strays.toString(16).toUpperCase()}, which mean nothing`);
  const fault = accessFault(access);
  if (fault) return gl.error(GL.INVALID_OPERATION, `access has ${fault}`);
  return checkUnmapped(gl, buffer) ? map(gl, target, offset, length, access, address) : undefined;
}

function notMapped(gl: Context, target: number): undefined {
  return stateError(gl, bufferCalls(gl, target), GL.INVALID_OPERATION, `buffer ${boundName(gl, target)} is not mapped`);
}

/** `offset` counts from the start of the mapping. The memcpy before the call has brought the data. */
function flush(gl: Context, target: number, offset: number, length: number, needsBit: boolean): void {
  const buffer = targetBuffer(gl, target);
  if (!buffer || !checkNotNegative(gl, 'offset', offset) || !checkNotNegative(gl, 'length', length)) return;
  const { mapping } = buffer;
  if (!mapping) return notMapped(gl, target);
  if (needsBit && !(mapping.flags & GL.MAP_FLUSH_EXPLICIT_BIT))
    return stateError(
      gl,
      [mapping.call],
      GL.INVALID_OPERATION,
      `call ${mapping.call} mapped the buffer without GL_MAP_FLUSH_EXPLICIT_BIT`,
    );
  if (offset + length > mapping.length) {
    const mapped = `call ${mapping.call} mapped ${mapping.length}`;
    return stateError(
      gl,
      [mapping.call],
      GL.INVALID_VALUE,
      `offset and length need a mapping of ${offset + length} bytes; ${mapped}`,
    );
  }
  // On a driver the data counts only once it is flushed, so whatever depends on the contents depends on this call.
  updateBuffer(gl, boundName(gl, target), {});
}

function glUnmapBuffer(gl: Context, target: number): Answer | undefined {
  const buffer = targetBuffer(gl, target);
  if (!buffer) return undefined;
  if (!buffer.mapping) return notMapped(gl, target);
  updateBuffer(gl, boundName(gl, target), { mapping: null });
  return answer(true, 'boolean');
}

const SWITCHES: ReadonlyMap<number, keyof BufferObject> = new Map([
  [GL.BUFFER_FLUSHING_UNMAP_APPLE, 'flushingUnmap'],
  [GL.BUFFER_SERIALIZED_MODIFY_APPLE, 'serializedModify'],
]);

function glBufferParameteriAPPLE(gl: Context, target: number, pname: number, param: number): void {
  if (!targetBuffer(gl, target, 'name') || !checkEnum(gl, 'pname', pname, SWITCHES)) return;
  updateBuffer(gl, boundName(gl, target), { [SWITCHES.get(pname) as string]: param !== 0 });
}

function accessAnswer({ access, mapping }: BufferObject, gl: Context): Answer {
  // ES maps only for writing.
  if (gl.profile === 'es1' && !mapping) return answer(GL.WRITE_ONLY, 'enum');
  // Some drivers reset it when the buffer is unmapped.
  return answer(access, 'enum', 'int', mapping !== null || access === NEW_BUFFER.access);
}

const PARAMETERS = new Map<number, (buffer: BufferObject, gl: Context) => Answer>([
  [GL.BUFFER_SIZE, ({ bytes }) => answer(bytes.length, 'int')],
  [GL.BUFFER_USAGE, ({ usage }) => answer(usage, 'enum')],
  [GL.BUFFER_ACCESS, accessAnswer],
  [GL.BUFFER_MAPPED, ({ mapping }) => answer(mapping !== null, 'boolean')],
  [GL.BUFFER_ACCESS_FLAGS, ({ mapping }) => answer(mapping?.flags ?? 0, 'mask')],
  [GL.BUFFER_MAP_OFFSET, ({ mapping }) => answer(mapping?.offset ?? 0, 'int')],
  [GL.BUFFER_MAP_LENGTH, ({ mapping }) => answer(mapping?.length ?? 0, 'int')],
  [GL.BUFFER_FLUSHING_UNMAP_APPLE, ({ flushingUnmap }) => answer(flushingUnmap, 'boolean')],
  [GL.BUFFER_SERIALIZED_MODIFY_APPLE, ({ serializedModify }) => answer(serializedModify, 'boolean')],
]);

function glGetBufferParameteriv(gl: Context, target: number, pname: number): Answer | undefined {
  const buffer = targetBuffer(gl, target);
  return buffer && (PARAMETERS.get(pname)?.(buffer, gl) ?? badEnum(gl, 'pname', pname, PARAMETERS));
}

function glGetBufferPointerv(gl: Context, target: number, pname: number): Answer | undefined {
  const buffer = checkEnum(gl, 'pname', pname, [GL.BUFFER_MAP_POINTER]) && targetBuffer(gl, target);
  return buffer ? answer(buffer.mapping?.address ?? 0, 'int', 'double', false) : undefined;
}

const flusher = (needsBit: boolean) => (gl: Context, target: number, offset: number, length: number) =>
  flush(gl, target, offset, length, needsBit);

defineUnlisted({ glMapBuffer, glMapBufferRange }, { takesResult: true, changesObjects: true });
defineUnlisted({ glUnmapBuffer, glBufferParameteriAPPLE }, CHANGES_OBJECTS);
// Apple's call flushes what glMapBuffer has mapped.
defineUnlisted(
  { glFlushMappedBufferRange: flusher(true), glFlushMappedBufferRangeAPPLE: flusher(false) },
  CHANGES_OBJECTS,
);
defineUnlisted({ glGetBufferParameteriv, glGetBufferPointerv }, ASKS);
