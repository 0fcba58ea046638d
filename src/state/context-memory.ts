// The memory that a context holds beside its shared objects.
import { arrayObjects } from './arrays/array-objects.js';
import { ALL_ARRAY_SLOTS } from './arrays/arrays.js';
import { pushedClientValues } from './attribs.js';
import type { Context } from './context.js';
import { OBJECT_BYTES } from './shared.js';
import { defaultTextures } from './textures/bindings.js';
import { textureBytes } from './textures/object.js';

export function contextBytes(gl: Context): number {
  let bytes = gl.immediate.data.byteLength + (gl.immediate.spilled?.bytes ?? 0) + (gl.openList?.bytes ?? 0);
  for (const texture of defaultTextures(gl)) if (texture.images.length > 0) bytes += textureBytes(texture);
  // Copies of client arrays may share their memory.
  const held = [...ALL_ARRAY_SLOTS.map(({ array, unit }) => gl.get(array.pointer, unit)), ...pushedClientValues(gl)];
  for (const [, values] of arrayObjects(gl)) {
    bytes += OBJECT_BYTES * (1 + values.size);
    for (const { value } of values.values()) held.push(value);
  }
  const buffers = new Set(held.flatMap((value) => (value instanceof Uint8Array ? [value.buffer] : [])));
  for (const buffer of buffers) bytes += buffer.byteLength;
  return bytes;
}
