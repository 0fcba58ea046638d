import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { readPicture } from '../../src/replay/picture.js';
import { Playback } from '../../src/replay/playback.js';
import { Session } from '../../src/replay/session.js';
import { stateItems } from '../../src/state/index.js';
import { CallSet } from '../../src/trace/call-set.js';
import { convertTrace } from '../../src/trace/convert/convert.js';
import { scratchFolder } from '../helpers/cli.js';
import { parseText } from '../helpers/text.js';
import { traceFile } from './helpers.js';

const SWAP = 'glXSwapBuffers(0x1, 1);';
const START = `glXCreateContext(0x1, NULL, NULL, 1) = 0x10; glXCreateContext(0x1, NULL, 0x10, 1) = 0x20;
  glXCreateContext(0x1, NULL, NULL, 1) = 0x30; glXMakeCurrent(0x1, 1, 0x10) = 1; glViewport(0, 0, 16, 16);`;
const CLEAR = `glDisable(GL_SCISSOR_TEST); glDepthMask(1); glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);`;
const pick = (n, words) => words.split(' ')[n % words.split(' ').length];
const color = (n) => `glColor4ub(${(n * 67) & 255}, ${(n * 29) & 255}, 200, 128);`;
const triangle = (n, inside = '') =>
  `glBegin(GL_TRIANGLES); glVertex2f(0, 0); ${inside} glVertex2f(1, 0.${n}); glVertex2f(0, 1); glEnd();`;
const toggle = (n, words) => `gl${n & 1 ? 'En' : 'Dis'}able(${pick(n >> 1, words)});`;

/** The last picture and the state of every context, and how many calls ran. */
function play(frames) {
  const quiet = `${CLEAR} ${triangle(1)} ${SWAP}`;
  const padding = 'glNormal3f(0, 0, 1);'.repeat(400);
  const ending = `glEnd(); glEndList(); ${SWAP} ${quiet} ${padding} ${quiet}`;
  const text = `${START} ${SWAP} ${frames.join(`\n${SWAP}\n`)} ${ending}`;
  const path = join(scratchFolder(), 'binary.trace');
  convertTrace(traceFile(text), path);
  const calls = CallSet.parse(`${parseText(text).length - 1}`);
  return [true, false].map((skipsDrawing) => {
    const session = new Session(path, { limits: { listDepth: 3 } });
    const { replayer } = session;
    const pictures = [];
    const sink = { take: (device, view) => pictures.push(readPicture(device, view).pixels.join()), close() {} };
    const execute = vi.spyOn(replayer, 'execute');
    new Playback(session, { snapshots: { calls, sink }, skipsDrawing }).run();
    const items = [...replayer.windowSystem.liveContexts()].flatMap(({ gl }) => (gl ? [...stateItems(gl)] : []));
    const state = items.filter(({ name }) => name !== 'GL_ERROR').map(({ name, value }) => `${name} ${value}`);
    session.close();
    return { result: { pictures, state }, ran: execute.mock.calls.length };
  });
}

test('skipped frames run only the calls that last', () => {
  const object = (n) =>
    `glPushMatrix(); glRotatef(${n}, 0, 0, 1); glCallList(1); ${triangle(n, color(n))} glPopMatrix();`;
  const frame = CLEAR + Array.from({ length: 20 }, (_, n) => object(n)).join('');
  const list = `glNewList(1, GL_COMPILE); glScalef(2, 2, 2); ${triangle(3)} glEndList();`;
  const [fast, plain] = play([list, ...new Array(30).fill(frame)]);
  expect(fast.result).toEqual(plain.result);
  expect(fast.result.pictures).toHaveLength(1);
  expect(fast.ran).toBeLessThan(plain.ran / 3);
});

test('a push that overflows is not paired with the next pop', () => {
  const pair = 'glPushMatrix(); glTranslatef(0.1, 0, 0); glPopMatrix();';
  const [fast, plain] = play([pair, pair, `${'glPushMatrix();'.repeat(31)} ${pair}`]);
  expect(fast.result).toEqual(plain.result);
});

const arrayDraw = (n) =>
  `glEnableClientState(GL_VERTEX_ARRAY); glEnableClientState(GL_COLOR_ARRAY); glVertexPointer(2, GL_FLOAT, 0, {0, 0});
  glColorPointer(3, GL_FLOAT, 0, {0.${n}, 0, 1}); glDrawArrays(GL_POINTS, 0, 1);`;

test.each([
  [
    "the colour that a list's array draw leaves",
    `glNewList(1, GL_COMPILE); ${arrayDraw(5)} glEndList();`,
    (n) => `${color(n)} glCallList(1);`,
  ],
  [
    'the bindings of late units',
    '',
    (n) =>
      [0, 8, 9, 1, 16]
        .map(
          (unit) =>
            `glActiveTexture(${0x84c0 + unit}); glBindTexture(GL_TEXTURE_2D, ${1 + ((unit + n) % 3)}); glEnable(GL_FOG);`,
        )
        .join(''),
  ],
  [
    'both faces of the stencil test',
    '',
    (n) =>
      ['BACK', 'FRONT']
        .map(
          (face) =>
            `glActiveStencilFaceEXT(GL_${face}); glStencilFunc(GL_LESS, ${n}, 255); glStencilFuncSeparate(GL_${face}, GL_EQUAL, ${n}, 7);`,
        )
        .join(''),
  ],
])('skipping keeps %s', (_, start, frame) => {
  const [fast, plain] = play([start, ...Array.from({ length: 9 }, (_, n) => frame(n))]);
  expect(fast.result).toEqual(plain.result);
});

const STEPS = [
  color,
  triangle,
  (n) => triangle(n, `${color(n)} glMaterialfv(GL_FRONT, GL_DIFFUSE, {0.${n}, 1, 1, 1});`),
  (n) => triangle(n, pick(n, 'glEnable(GL_FOG); glCallList(1); glPushMatrix(); glShadeModel(GL_FLAT);')),
  (n) => pick(n, 'glBegin(GL_LINES); glEnd(); glEnd(); glBegin(99); glVertex2f(0,0); glFinish(); glGetError();'),
  (n) => toggle(n, 'GL_BLEND GL_TEXTURE_2D GL_LIGHTING GL_COLOR_MATERIAL GL_TEXTURE_COORD_ARRAY 7'),
  (n) => toggle(n, 'GL_COLOR_MATERIAL') + color(n),
  (n) => `glColorMaterial(GL_FRONT, ${pick(n, 'GL_AMBIENT GL_SPECULAR')});`,
  (n) => `glMaterialfv(GL_FRONT, GL_SHININESS, {${pick(n, '1 2 200 3,0,0,0 300,0,0,0')}});`,
  (n) =>
    `glMaterialfv(GL_FRONT, ${pick(n, 'GL_AMBIENT GL_AMBIENT_AND_DIFFUSE')}, {0.${n}${n % 5 ? ', 0, 0, 1' : ''}});`,
  (n) => `glLightfv(GL_LIGHT0, ${pick(n, 'GL_POSITION GL_DIFFUSE')}, {${n}, 1, 1, 1});`,
  (n) => `glBlendFunc(${pick(n, 'GL_ONE GL_SRC_ALPHA GL_FOG')}, GL_ONE); glLineWidth(${(n % 4) - 1});`,
  (n) => `glBindTexture(GL_TEXTURE_${1 + (n % 2)}D, ${n % 3});`,
  (n) => `glDeleteTextures(1, {${n % 3}});`,
  (n) => `gl${n & 1 ? 'Client' : ''}ActiveTexture(${0x84c0 + [0, 1, 9][n % 3]});`,
  (n) => `glMultiTexCoord2f(${0x84c0 + [0, 1, 9][n % 3]}, ${n}, 0); glTexCoord2f(0, ${n});`,
  (n) =>
    `glTexCoordPointer(${n % 3}, GL_FLOAT, 4, NULL); gl${n & 1 ? 'En' : 'Dis'}ableClientState(GL_TEXTURE_COORD_ARRAY);`,
  (n) => `glMatrixMode(${pick(n, 'GL_MODELVIEW GL_MODELVIEW GL_PROJECTION GL_TEXTURE GL_FOG')});`,
  (n) => `glTranslatef(0.0${n}, 0, 0);`,
  (n) => pick(n, 'glLoadIdentity(); glOrtho(0,0,0,1,0,1); glOrtho(0,2,0,2,0,2); glLoadMatrixf({1,2});'),
  (n) => 'glPushMatrix();'.repeat(n % 8 ? 1 : 31),
  () => 'glPopMatrix();',
  (n) => `glPushMatrix(); glScalef(1, 0.${n}, 1); glCallList(${1 + (n % 3)}); glPopMatrix();`,
  (n) => `glCallList(${1 + (n % 3)});`,
  (n) => pick(n, 'glPushAttrib(GL_ALL_ATTRIB_BITS); glPopAttrib(); glDeleteLists(1,1); glRasterPos2i(0,0);'),
  (n) => `glXMakeCurrent(0x1, 1, 0x${1 + (n % 3)}0) = 1;`,
  (n) => `@1 glXMakeCurrent(0x1, 1, 0x20) = 1; @1 ${color(n)} @0 glFlush();`,
];

test('state and pictures of any trace are the same after the call filter', () => {
  const number = fc.noBias(fc.nat(59));
  const numbers = (maxLength) => fc.array(fc.tuple(number, number), { minLength: 1, maxLength, size: 'max' });
  // Few kinds of step in one trace, so that they meet and repeat.
  const kinds = fc.array(fc.noBias(fc.constantFrom(...STEPS)), { minLength: 4, maxLength: 12 });
  const frame = fc.tuple(number, numbers(4), numbers(40));
  const property = fc.property(kinds, fc.array(frame, { minLength: 6, maxLength: 8 }), (steps, frames) => {
    const textOf = (picks) => picks.map(([kind, n]) => steps[kind % steps.length](n)).join(' ');
    const texts = frames.map(([n, listed, calls], index) => {
      const name = 1 + ((index < 3 ? index : n) % 3);
      const list = `glNewList(${name}, GL_COMPILE); ${textOf(listed)} glEndList();`;
      return (index < 3 || n < 15 ? list : '') + textOf(calls);
    });
    const [fast, plain] = play(texts);
    expect(fast.result).toEqual(plain.result);
  });
  fc.assert(property, { seed: 1, numRuns: 60, endOnFailure: true });
}, 60_000);
