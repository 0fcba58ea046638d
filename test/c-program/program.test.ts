import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { numberLiteral, stringLiteral } from '../../src/c-program/literals.js';
import { writeProgram } from '../../src/c-program/write-program.js';
import { comparePictures } from '../../src/image/compare.js';
import { parseEdit } from '../../src/replay/edits/edit.js';
import { readPicture } from '../../src/replay/picture.js';
import { Session } from '../../src/replay/session.js';
import { root, runCli, scratchFolder } from '../helpers/cli.js';
import { hasXServer, useXServer } from '../helpers/x-server.js';
import { BLUE, GREEN, RED, rgbAt, traceFile } from '../replay/helpers.js';
import { COLORED, DRAW, location, program, SWAP, WINDOW } from '../state/programs/scripts.js';

function sourceOf(text, options?) {
  const path = join(scratchFolder(), 'out.c');
  const { warnings } = writeProgram(traceFile(text), path, options);
  return { path, warnings, source: readFileSync(path, 'latin1') };
}

test('a string holds its bytes, and nothing that C would read otherwise', () => {
  const bytes = fc.string({ unit: fc.constantFrom(...'"\\?/*\n\r\t\0 7a\xff=') });
  const SHORT = { n: '\n', r: '\r', t: '\t' };
  fc.assert(
    fc.property(bytes, (text) => {
      const literal = stringLiteral(text);
      expect(literal).toMatch(/^"([ !#-[\]-~]|\\[0-7]{3}|\\[nrt"\\])*"$/);
      expect(literal).not.toMatch(/\?\?|\/\*|\*\//);
      const read = (_, code) =>
        code.length === 3 ? String.fromCharCode(Number.parseInt(code, 8)) : (SHORT[code] ?? code);
      expect(literal.slice(1, -1).replace(/\\([0-7]{3}|.)/g, read)).toBe(text);
    }),
    { seed: 1 },
  );
});

test.each([
  [0.1, 'float', '0.1f'],
  [0.1, 'double', '0.1'],
  [3e9, 'float', '3000000000.0f'],
  [-0, 'float', '-0.0'],
  [1e39, 'float', 'INFINITY'],
  [300, 'ubyte', '44'],
  [-1, 'uint', '0xffffffff'],
  [0xffffffff, 'int', '-1'],
])('%d as a GL%s is %s', (number, type, literal) => expect(numberLiteral(number, type)).toBe(literal));

test('has a function for each frame, names for enums and variables for objects', () => {
  const { source, path } = sourceOf(`${WINDOW}glGenTextures(1, &7)\nglBindTexture(GL_TEXTURE_2D, 7)\nglGenLists(3) = 20
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)\n${SWAP}glCallList(22)\nglVertexPointer(2, GL_SHORT, 0, {1, -2})\n${SWAP}`);
  for (const part of [
    'glBindTexture(GL_TEXTURE_2D, texture7);',
    'list20 = glGenLists(3);',
    'glCallList(list20 + 2);',
    'static const GLshort array_1[] = {1, -2};',
  ])
    expect(source).toContain(part);
  expect(source).toMatch(/glClear\(GL_\w+_BIT \| GL_\w+_BIT\)/);
  expect(source.match(/^static void frame\d/gm)).toHaveLength(2);
  expect(existsSync(path.replace(/c$/, 'data'))).toBe(false);
});

test('names the masks and small enums that a trace has as numbers', () => {
  const { source } =
    sourceOf(`${WINDOW}glClear(16640) glClear(3) glPushAttrib(32) glPushClientAttrib(2) glBlendFunc(1, 0)
    glBegin(7) glEnd() glDrawArrays(4, 0, 0)`);
  for (const part of [
    'glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);',
    'glClear(0x3);',
    'glPushAttrib(GL_PIXEL_MODE_BIT);',
    'glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);',
    'glBlendFunc(GL_ONE, GL_ZERO);',
    'glBegin(GL_QUADS);',
    'glDrawArrays(GL_TRIANGLES, 0, 0);',
  ])
    expect(source).toContain(part);
});

test('takes no clear after the last swap for the last frame', () => {
  const { source } = sourceOf(`${WINDOW}${DRAW}${SWAP}glClear(GL_COLOR_BUFFER_BIT)`);
  expect(source.match(/^ +end_frame\(\);/gm)).toHaveLength(1);
});

test('keeps large data once, and at multiples of 8 bytes', () => {
  const upload = (byte) => `glBufferData(GL_ARRAY_BUFFER, 601, blob(hex "${byte.repeat(601)}"), GL_STATIC_DRAW)\n`;
  const { source, path } = sourceOf(WINDOW + ['01', '02', '01'].map(upload).join('') + DRAW);
  expect(source.match(/data \+ \d+/g)).toEqual(['data + 0', 'data + 608', 'data + 0']);
  expect([...readFileSync(path.replace(/c$/, 'data')).subarray(600, 609)]).toEqual([1, 0, 0, 0, 0, 0, 0, 0, 2]);
});

test('says what it leaves out', () => {
  const { warnings } = sourceOf(`${WINDOW}glVertexPointer(2, GL_FLOAT, 0, 0x7ffe0000)\n${DRAW}`);
  expect(warnings).toEqual([expect.stringMatching(/glVertexPointer is left out: the trace has only the address/)]);
});

test('never replaces its input, even as the file of data', () => {
  const input = traceFile(WINDOW + DRAW, 'bug.data');
  const { status, stderr } = runCli(['convert', input, input.replace(/data$/, 'c')]);
  expect([status, stderr, readFileSync(input, 'utf8')]).toEqual([
    2,
    expect.stringContaining('bug.data'),
    WINDOW + DRAW,
  ]);
});

const canBuild = spawnSync('cc', ['-E', '-'], { input: '#include <GL/freeglut.h>' }).status === 0 && hasXServer;

describe.runIf(canBuild)('built and run on Mesa', () => {
  const display = useXServer();

  function pictureOf(path) {
    const [binary, picture] = ['program', 'last.ppm'].map((name) => join(scratchFolder(), name));
    const built = spawnSync('cc', ['-Wall', '-Wextra', '-std=c99', path, '-o', binary, '-lglut', '-lGL'], {
      encoding: 'utf8',
    });
    expect([built.status, built.stderr]).toEqual([0, '']);
    const run = spawnSync(binary, [picture], {
      encoding: 'utf8',
      timeout: 60_000,
      env: { ...process.env, DISPLAY: display() },
    });
    expect([run.status, run.stderr]).toEqual([0, '']);
    const bytes = readFileSync(picture);
    const [header, width, height] = /^P6\n(\d+) (\d+)\n255\n/.exec(bytes.toString('latin1', 0, 40));
    const size = { width: Number(width), height: Number(height) };
    const pixels = Uint32Array.from({ length: size.width * size.height }, (_, i) => {
      const row = size.height - 1 - Math.floor(i / size.width);
      return 0xff000000 | bytes.readUIntLE(header.length + 3 * (row * size.width + (i % size.width)), 3);
    });
    return { ...size, pixels };
  }

  test.each(readdirSync(join(root, 'traces')).filter((name) => name.endsWith('.trace')))(
    '%s draws what we draw',
    (name) => {
      const [trace, path] = [join(root, 'traces', name), join(scratchFolder(), 'sample.c')];
      writeProgram(trace, path);
      const session = new Session(trace);
      let ours: unknown;
      session.driver.runToEnd({ frameEnd: ({ view }) => (ours = readPicture(session.replayer.device, view)) });
      session.close();
      const { difference } = comparePictures(ours, pictureOf(path));
      expect(difference.psnr ?? Infinity).toBeGreaterThan(45);
    },
  );

  const NASTY = 'x */ "); exit(3); /* ??/ \\\n';
  const QUAD = '{-1, -1, 1, -1, 1, 1, -1, 1}';
  const FLOATS = 'blob(hex "000080bf000080bf0000803f000080bf0000803f0000803f000080bf0000803f")';
  test.each([
    [
      "a uniform at another driver's location, and strings that look like code",
      `${program(1, `${COLORED} // ${NASTY.trim().replace(' \\', '')}`)}glUseProgram(1)\n${location('color', 77)}glUniform4f(77, 0, 1, 0, 1)
       glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 1, -1, ${JSON.stringify(NASTY)})\n${DRAW}${SWAP}`,
      GREEN,
    ],
    [
      'lists by offsets, after a context that only asks',
      `glXCreateContext(1, 2, NULL, 1) = 11\nglXMakeCurrent(1, 101, 11) = 1\nglGetError() = GL_NO_ERROR\nglXMakeCurrent(1, 100, 10) = 1
       glGenLists(2) = 50\nglNewList(51, GL_COMPILE)\nglColor3f(1, 0, 0)\n${DRAW}glEndList()\nglListBase(40)
       glCallLists(1, GL_UNSIGNED_BYTE, {11})\n${SWAP}`,
      RED,
    ],
    [
      'a mapped buffer that was never generated, beside one that was',
      `glGenBuffers(1, &9)\nglBindBuffer(GL_ARRAY_BUFFER, 1)\nglBufferData(GL_ARRAY_BUFFER, 40, NULL, GL_STATIC_DRAW)
       glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY) = 0x1000\nmemcpy(0x1008, ${FLOATS}, 32)\nglUnmapBuffer(GL_ARRAY_BUFFER) = GL_TRUE
       glVertexPointer(2, GL_FLOAT, 0, 0x8)\nglBindBuffer(GL_ARRAY_BUFFER, 9)\nglBufferData(GL_ARRAY_BUFFER, 4, NULL, GL_STATIC_DRAW)
       glEnableClientState(GL_VERTEX_ARRAY)\nglColor3f(0, 0, 1)\nglDrawArrays(GL_QUADS, 0, 4)\n${SWAP}`,
      BLUE,
    ],
    [
      'two windows, each with its own state',
      `glColor3f(0, 0, 1)\n${DRAW}${SWAP}glXCreateContext(1, 2, NULL, 1) = 11\nglXMakeCurrent(1, 101, 11) = 1
       glViewport(0, 0, 40, 40)\nglColor3f(1, 0, 0)\n${DRAW}glXSwapBuffers(1, 101)\nglXMakeCurrent(1, 100, 10) = 1\n${DRAW}${SWAP}`,
      BLUE,
    ],
    [
      'what is drawn after the last swap, whatever the state of reading',
      `${SWAP}glPixelStorei(GL_PACK_SKIP_PIXELS, 9)\nglPixelTransferf(GL_GREEN_SCALE, 0)\ngluOrtho2D(-1, 1, -1, 1)\nglColor3f(0, 1, 0)
       glEnableClientState(GL_VERTEX_ARRAY)\nglVertexPointer(2, GL_FLOAT, 0, ${QUAD})\nglDrawArrays(GL_QUADS, 0, 4)\n`,
      GREEN,
    ],
  ])('%s', (_title, text, color) => {
    const { path, warnings } = sourceOf(WINDOW + text);
    expect([rgbAt(pictureOf(path)), warnings]).toEqual([color, []]);
  });

  test('with edits', () => {
    const { path } = sourceOf(WINDOW + DRAW + SWAP, { edits: [parseEdit('with', '4: glColor3f(0, 0, 1)')] });
    expect(rgbAt(pictureOf(path))).toBe(BLUE);
  });
});
