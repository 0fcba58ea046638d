// ARB_map_buffer_range and APPLE_flush_buffer_range, with the memcpy calls that apitrace adds.
import { expect, test } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { writeMapped } from '../../src/state/buffer-mapping.js';
import { open } from './harness.js';

const TARGET = GL.ARRAY_BUFFER;
const [READ, WRITE, EXPLICIT] = [GL.MAP_READ_BIT, GL.MAP_WRITE_BIT, GL.MAP_FLUSH_EXPLICIT_BIT];

function withBuffer() {
  const context = open();
  context.c.glBindBuffer(TARGET, 1);
  context.c.glBufferData(TARGET, 8, new Uint8Array(8), GL.STREAM_DRAW);
  return { ...context, contents: () => context.call('glGetBufferSubData', TARGET, 0, 8).bytes.join('') };
}

test("a range's address is that of its offset, and a write ends with the range", () => {
  const { c, gl, contents, errors } = withBuffer();
  c.glMapBufferRange(TARGET, 2, 4, WRITE | EXPLICIT, 0x1000);
  expect([0xfff, 0x1004].map((address) => writeMapped(gl, address, Uint8Array.of(9)))).toEqual([false, false]);
  writeMapped(gl, 0x1001, Uint8Array.of(1, 2, 3, 4));
  c.glFlushMappedBufferRange(TARGET, 1, 3);
  c.glBufferSubData(TARGET, 0, 2, Uint8Array.of(7, 7));
  c.glUnmapBuffer(TARGET);
  expect([contents(), errors]).toEqual(['77012300', []]);
});

test('the queries describe the mapping, and are 0 without one', () => {
  const { c } = withBuffer();
  const pnames = [GL.BUFFER_ACCESS_FLAGS, GL.BUFFER_MAP_OFFSET, GL.BUFFER_MAP_LENGTH];
  const answers = () => pnames.flatMap((pname) => c.glGetBufferParameteriv(TARGET, pname));
  c.glMapBufferRange(TARGET, 2, 4, WRITE | EXPLICIT, 0x1000);
  expect([answers(), c.glGetBufferParameteriv(TARGET, GL.BUFFER_ACCESS)]).toEqual([[0x12, 2, 4], [GL.WRITE_ONLY]]);
  c.glUnmapBuffer(TARGET);
  expect(answers()).toEqual([0, 0, 0]);
  c.glMapBuffer(TARGET, GL.READ_ONLY, 0x1000);
  expect(answers()).toEqual([READ, 0, 8]);
});

test.each([
  [-1, 4, WRITE, 'VALUE'],
  [0, -1, WRITE, 'VALUE'],
  [5, 4, WRITE, 'VALUE'],
  [0, 4, WRITE | 0x100, 'VALUE'],
  [0, 0, WRITE, 'OPERATION'],
  [0, 4, GL.MAP_UNSYNCHRONIZED_BIT, 'OPERATION'],
  [0, 4, READ | GL.MAP_INVALIDATE_RANGE_BIT, 'OPERATION'],
  [0, 4, READ | WRITE | GL.MAP_UNSYNCHRONIZED_BIT, 'OPERATION'],
  [0, 4, READ | EXPLICIT, 'OPERATION'],
])('mapping from %d for %d bytes with access %d is an INVALID_%s', (offset, length, access, error) => {
  const { c, errors } = withBuffer();
  c.glMapBufferRange(TARGET, offset, length, access, 0x1000);
  expect([errors, c.glGetBufferParameteriv(TARGET, GL.BUFFER_MAPPED)]).toEqual([[`GL_INVALID_${error}`], [0]]);
});

test('a flush needs an explicit mapping that holds its range, and a mapped range is closed to other calls', () => {
  const { c, errors } = withBuffer();
  c.glFlushMappedBufferRange(TARGET, 0, 1);
  c.glMapBufferRange(TARGET, 2, 4, WRITE, 0x1000);
  c.glFlushMappedBufferRange(TARGET, 0, 1);
  c.glMapBufferRange(TARGET, 6, 2, WRITE, 0x2000);
  c.glBufferSubData(TARGET, 5, 2, Uint8Array.of(7, 7));
  c.glUnmapBuffer(TARGET);
  c.glMapBufferRange(TARGET, 2, 4, WRITE | EXPLICIT, 0x1000);
  c.glFlushMappedBufferRange(TARGET, 2, 3);
  expect(errors).toEqual([...Array(4).fill('GL_INVALID_OPERATION'), 'GL_INVALID_VALUE']);
});

test("Apple's flush goes with glMapBuffer, and its parameters outlast glBufferData", () => {
  const { c, errors } = withBuffer();
  c.glBufferParameteriAPPLE(TARGET, GL.BUFFER_FLUSHING_UNMAP_APPLE, 0);
  c.glBufferData(TARGET, 8, null, GL.STREAM_DRAW);
  c.glMapBuffer(TARGET, GL.WRITE_ONLY, 0x1000);
  c.glFlushMappedBufferRangeAPPLE(TARGET, 4, 4);
  const pnames = [GL.BUFFER_FLUSHING_UNMAP_APPLE, GL.BUFFER_SERIALIZED_MODIFY_APPLE];
  expect([pnames.flatMap((pname) => c.glGetBufferParameteriv(TARGET, pname)), errors]).toEqual([[0, 1], []]);
});
