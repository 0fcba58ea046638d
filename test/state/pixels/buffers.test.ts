// Pixel maps and the polygon stipple in pixel buffers, from a trace's text, since a typed pointer is then an offset.
import { expect, test } from 'vitest';
import { GL } from '../../../src/gl/constants.js';
import { boundBuffer } from '../../../src/state/buffers.js';
import { stateItems } from '../../../src/state/index.js';
import { indexed } from '../../replay/timeline/programs.js';
import { bytes, open } from '../harness.js';

const buffer = (target, size, data) =>
  `glBindBuffer(GL_PIXEL_${target}_BUFFER, ${target.length}); glBufferData(GL_PIXEL_${target}_BUFFER, ${size}, ${data}, GL_STATIC_DRAW);`;

function replayed(text) {
  const timeline = indexed(`glViewport(0, 0, 16, 16); ${text}`);
  const gl = timeline.probe.replayer.context;
  const value = (name) => stateItems(gl).find((item) => item.name === name).value;
  return { value, packed: () => [...boundBuffer(gl, GL.PIXEL_PACK_BUFFER).bytes] };
}

test('a map is read at its offset, and written at another in the type asked for', () => {
  const { value, packed } = replayed(`${buffer('UNPACK', 16, 'blob(float {9, 9, 0.2, 1})')} ${buffer('PACK', 8, 'NULL')}
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 2, 0x8); glGetPixelMapusv(GL_PIXEL_MAP_R_TO_R, 0x2);`);
  expect(value('GL_PIXEL_MAP_R_TO_R')).toEqual([Math.fround(0.2), 1]);
  expect(packed()).toEqual([0, 0, 0x33, 0x33, 255, 255, 0, 0]);
});

test('a list takes a map from the buffer as it is compiled', () => {
  const { value } = replayed(`${buffer('UNPACK', 4, 'blob(ushort {7, 3})')}
    glNewList(1, GL_COMPILE); glPixelMapusv(GL_PIXEL_MAP_I_TO_I, 2, NULL); glEndList();
    glDeleteBuffers(1, {6}); glCallList(1);`);
  expect(value('GL_PIXEL_MAP_I_TO_I')).toEqual([7, 3]);
});

test('a stipple goes from one offset to another', () => {
  const pattern = Array.from({ length: 128 }, (_, i) => i + 1);
  const { packed } =
    replayed(`${buffer('UNPACK', 132, `blob(ubyte {0, 0, 0, 0, ${pattern}})`)} ${buffer('PACK', 136, 'NULL')}
    glPolygonStipple(0x4); glGetPolygonStipple(0x8);`);
  expect(packed()).toEqual([...Array(8).fill(0), ...pattern]);
});

test('an offset that is misaligned or too near the end, or a mapped buffer, is an error', () => {
  const { c, errors } = open();
  for (const target of [GL.PIXEL_PACK_BUFFER, GL.PIXEL_UNPACK_BUFFER]) c.glBindBuffer(target, 1);
  c.glBufferData(GL.PIXEL_PACK_BUFFER, 12, bytes(Float32Array, 1, 1, 1), GL.STATIC_DRAW);
  for (const offset of [2, 8]) c.glPixelMapfv(GL.PIXEL_MAP_R_TO_R, 2, offset);
  for (const offset of [2, 12]) c.glGetPixelMapfv(GL.PIXEL_MAP_R_TO_R, offset);
  c.glMapBuffer(GL.PIXEL_PACK_BUFFER, GL.READ_ONLY, 0x1000);
  c.glPixelMapfv(GL.PIXEL_MAP_R_TO_R, 2, 0);
  c.glGetPixelMapfv(GL.PIXEL_MAP_R_TO_R, 0);
  expect([errors, c.glGetIntegerv(GL.PIXEL_MAP_R_TO_R_SIZE)]).toEqual([Array(6).fill('GL_INVALID_OPERATION'), [1]]);
});
