// An OpenGL ES program in the tools that are built on the replay.
import { expect, test } from 'vitest';
import { checkTrace } from '../../src/inspect/check/check-trace.js';
import { runCli } from '../helpers/cli.js';
import { trimText } from '../trim/helpers.js';
import { RED, replay, traceFile } from './helpers.js';

const START = 'eglCreateContext(1, 2, NULL, NULL) = 10; eglMakeCurrent(1, 7, 7, 10) = 1; glViewport(0, 0, 64, 64);';
const SWAP = 'eglSwapBuffers(1, 7) = 1;';
const FRAME = `glClear(GL_COLOR_BUFFER_BIT); glDrawTexiOES(0, 0, 0, 8, 8); glDrawArrays(GL_POINTS, 0, 1); ${SWAP}`;

const program = ({ crop = 0, size = 4 } = {}) => `${START}
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, blob(hex "ff0000ff00ff00ff"));
  glTexParameterx(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST); glGenerateMipmapOES(GL_TEXTURE_2D);
  glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_CROP_RECT_OES, {${crop}, 0, 1, 1});
  glPointSizePointerOES(GL_FIXED, 0, {${size * 65536}});
  glEnable(GL_TEXTURE_2D); glVertexPointer(2, GL_FIXED, 0, {32768, -32768}); glTranslatex(-16384, 0, 0);
  glEnableClientState(GL_VERTEX_ARRAY); glEnableClientState(GL_POINT_SIZE_ARRAY_OES);
  ${FRAME} ${FRAME} ${FRAME}`;

test('it draws, and is clean', () => {
  const { colors, frames, problems, notes } = replay(program());
  expect({ colors, problems, notes }).toEqual({ colors: [RED, RED, RED], problems: [], notes: [] });
  expect(frames[0].pixels.filter((pixel) => (pixel & 0xffffff) === RED)).toHaveLength(8 * 8 + 4 * 4);
});

test('a trim keeps what its frame needs, and adds no desktop call', () => {
  const { report, source, result } = trimText(program(), '2');
  expect([report.fellBack, result.frames]).toEqual([false, [source.frames[2]]]);
  expect(result.calls.filter((call) => /Attrib|DrawBuffer/.test(call))).toEqual([]);
});

test.each([
  [{ crop: 1 }, 6],
  [{ size: 8 }, 7],
])('diff blames the call that sets %j', (change, call) => {
  const { stdout } = runCli(['diff', '--json', traceFile(program()), traceFile(program(change))]);
  expect(JSON.parse(stdout).cause.setBy.b).toBe(call);
});

test('a fixed-point answer may be rounded either way, and no further', () => {
  const mismatches = (value) =>
    checkTrace(traceFile(`${START} glFogf(GL_FOG_DENSITY, 0.01); glGetFixedv(GL_FOG_DENSITY, &${value})`)).mismatches
      .total;
  expect([655, 656, 660].map(mismatches)).toEqual([0, 0, 1]);
});

test('an excerpt may have arrays of bytes', () => {
  expect(checkTrace(traceFile('[...]\nglVertexPointer(2, GL_BYTE, 0, {1, 2})')).errors.total).toBe(0);
});

test('info asks for no late desktop version', () => {
  const { stdout } = runCli(['info', traceFile(`${program()} glClearDepthf(1)`)]);
  expect(JSON.parse(stdout).RequiredVersion).toBe('1.1');
});
