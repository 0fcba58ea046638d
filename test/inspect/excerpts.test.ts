import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkTrace } from '../../src/inspect/check/check-trace.js';
import { stateAt } from '../../src/inspect/state-at.js';
import { stateJson } from '../../src/inspect/state-listing.js';
import { runCli, samplePath, scratchFolder } from '../helpers/cli.js';

function fileOf(text: string) {
  const path = join(scratchFolder(), 'paste.txt');
  writeFileSync(path, `${text}\n`);
  return path;
}

const check = (text: string) => checkTrace(fileOf(text));
const kinds = (text: string) => check(text).warnings.groups.map(({ kind }) => kind);

const IMAGE = 'glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL)';
const SUB_IMAGE = 'glTexSubImage2D(GL_TEXTURE_2D, 0, 7, 7, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, {1, 2, 3})';
const BIND = 'glBindBuffer(GL_ARRAY_BUFFER, 3)';
const FILL = 'glBufferData(GL_ARRAY_BUFFER, 4, NULL, GL_STATIC_DRAW)';
const UPDATE = 'glBufferSubData(GL_ARRAY_BUFFER, 64, 1, blob(hex "00"))';

describe('an excerpt', () => {
  // A bar is where calls may be left out.
  test.each([
    '| glVertex2f(0, 0) glEnd()',
    '| glEndList()',
    '| glPopMatrix() glPopAttrib() glPopClientAttrib()',
    `| ${SUB_IMAGE}`,
    `| glBindTexture(GL_TEXTURE_2D, 9) ${SUB_IMAGE}`,
    `| ${IMAGE} glBindTexture(GL_TEXTURE_2D, 0) ${SUB_IMAGE}`,
    `| ${FILL}`,
    `| ${BIND} ${UPDATE}`,
    `| ${BIND} glUnmapBuffer(GL_ARRAY_BUFFER)`,
    `| glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 3) ${IMAGE}`,
    '| glUnlockArraysEXT()',
    '| glEndQuery(GL_SAMPLES_PASSED) glGetQueryObjectiv(4, GL_QUERY_RESULT, &9)',
    '| glRenderMode(GL_SELECT)',
    '| glDrawBuffer(GL_BACK_RIGHT)',
    '| glAreTexturesResident(1, &5, NULL)',
    'glBegin(GL_LINES) | glEnable(GL_FOG)',
    'glBegin(GL_LINES) glEnd() | glEnd()',
    'glNewList(1, GL_COMPILE) | glNewList(2, GL_COMPILE)',
    'glLockArraysEXT(0, 3) | glLockArraysEXT(0, 3)',
    `${IMAGE} | ${SUB_IMAGE}`,
    `${BIND} glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY) | ${BIND} glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY)`,
    `${'glPushAttrib(0) '.repeat(16)} | glPushAttrib(0)`,
    `| ${IMAGE} glCallList(40) ${SUB_IMAGE}`,
    `| ${IMAGE} glPopAttrib() ${SUB_IMAGE}`,
  ])('has no error in %s, unlike a whole trace', (text) => {
    expect(check(text.replace('|', '')).errors.total).toBeGreaterThan(0);
    expect(check(text.replace('|', '\n...\n')).errors.groups).toEqual([]);
  });

  test.each([
    ['glEnable(GL_LINES)', 'GL_INVALID_ENUM'],
    ['glLineWidth(-1)', 'GL_INVALID_VALUE'],
    ['glEnd() glEnd()', 'GL_INVALID_OPERATION'],
    ['glEndList() glEndList()', 'GL_INVALID_OPERATION'],
    ['glBegin(GL_LINES) glEnable(GL_FOG)', 'GL_INVALID_OPERATION'],
    ['glNewList(1, GL_COMPILE) glNewList(2, GL_COMPILE)', 'GL_INVALID_OPERATION'],
    ['glUnlockArraysEXT() glLockArraysEXT(0, 1) glLockArraysEXT(0, 1)', 'GL_INVALID_OPERATION'],
    [`${IMAGE} ${SUB_IMAGE}`, 'GL_INVALID_VALUE'],
    [`glGenTextures(1, &9) glBindTexture(GL_TEXTURE_2D, 9) ${SUB_IMAGE}`, 'GL_INVALID_OPERATION'],
    ['glBindTexture(GL_TEXTURE_2D, 9) glBindTexture(GL_TEXTURE_1D, 9)', 'GL_INVALID_OPERATION'],
    [`${BIND} ${FILL} ${UPDATE}`, 'GL_INVALID_VALUE'],
    [`glBindBuffer(GL_ARRAY_BUFFER, 0) ${FILL}`, 'GL_INVALID_OPERATION'],
    ['glPushAttrib(0) '.repeat(17), 'GL_STACK_OVERFLOW'],
  ])('still has the error in %s', (text, error) => {
    expect(check(`5001 ${text}`).errors.groups).toMatchObject([{ error, count: 1 }]);
  });

  test.each([
    ['glGetIntegerv(GL_DEPTH_FUNC, &GL_GREATER)', 0],
    ['glGetError() = GL_INVALID_ENUM', 0],
    ['glIsTexture(3) = GL_TRUE', 0],
    ['glPushMatrix() glGetIntegerv(GL_MODELVIEW_STACK_DEPTH, &7)', 0],
    ['glScalef(2, 2, 2) glGetFloatv(GL_MODELVIEW_MATRIX, {9, 0, 0, 0})', 0],
    ['glEnable(GL_TEXTURE_2D) glActiveTexture(GL_TEXTURE0) glIsEnabled(GL_TEXTURE_2D) = GL_FALSE', 0],
    ['glDepthFunc(GL_LESS) glPopAttrib() glGetIntegerv(GL_DEPTH_FUNC, &GL_GREATER)', 0],
    ['glDepthFunc(GL_LESS) glGetIntegerv(GL_DEPTH_FUNC, &GL_GREATER)', 1],
  ])('finds in %s %i mismatches', (text, count) => expect(check(`5001 ${text}`).mismatches.total).toBe(count));

  test('gets a note from check and from state, and warnings that assume the defaults', () => {
    const path = fileOf('5001 glVertex2f(0, 0) glEnd() glCallList(40)');
    for (const { notes } of [checkTrace(path), stateAt(path)]) expect(notes[0]).toMatch(/excerpt.* call 5001/);
    expect(checkTrace(path).warnings.groups.map(({ kind }) => kind)).toEqual(['missing-list']);
  });

  test('has a context on each thread, until it gives that up', () => {
    const threads = '70 glBegin(GL_LINES) @1 glEnable(GL_FOG) glEnd() glXCreateContext(0x1) = 0x2 glFlush()';
    expect([check(threads).errors.total, kinds(threads)]).toEqual([0, []]);
    expect(kinds('70 glXMakeCurrent(0x1, 0, NULL) = True glFlush()')).toEqual(['no-context']);
  });

  test('of a correct program is clean wherever it starts and whatever it leaves out', () => {
    const dump = runCli(['dump', '-v', '--multiline=no', samplePath('scene')]).stdout.split('\n');
    const place = fc.integer({ min: 1, max: dump.length - 10 });
    const holds = (starts: number[]) => {
      const [a, b] = starts.toSorted((x, y) => x - y);
      const { errors, mismatches } = check(
        [...dump.slice(a, Math.min(b, a + 200)), '...', ...dump.slice(b, b + 200)].join('\n'),
      );
      expect([...errors.groups, ...mismatches.groups]).toEqual([]);
    };
    fc.assert(fc.property(fc.tuple(place, place), holds), { seed: 1, numRuns: 25 });
  });
});

describe('missing data', () => {
  test('is one warning, and the calls still take effect', () => {
    const image = IMAGE.replace('NULL', 'blob(48)');
    const report = check(`${image} ${image} glCallLists(2, GL_BYTE, blob(2)) ${SUB_IMAGE}`);
    expect(report.warnings.groups).toMatchObject([{ kind: 'missing-data', count: 1 }]);
    expect([report.readerWarnings, report.errors.groups[0].error]).toEqual([[], 'GL_INVALID_VALUE']);
    expect(kinds(IMAGE.replace('NULL', 'blob(47)'))).toContain('short-data');
  });

  test('leaves out the answers that depend on it, and no others', () => {
    const draw = 'glEnableClientState(GL_VERTEX_ARRAY) glVertexPointer(2, GL_FLOAT, 0, blob(24))';
    const hits = `glSelectBuffer(9, NULL) glRenderMode(GL_SELECT) ${draw} glDrawArrays(GL_POINTS, 0, 3) glRenderMode(GL_RENDER) = 0`;
    const text = 'glCallLists(2, GL_BYTE, blob(2)) glGetFloatv(GL_CURRENT_RASTER_POSITION, {16, 0, 0, 1})';
    expect([hits, text].map((each) => check(each).mismatches.total)).toEqual([0, 0]);
    expect(check(`${hits} glIsEnabled(GL_FOG) = GL_TRUE glGetError() = GL_INVALID_ENUM`).mismatches.total).toBe(2);
  });
});

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

// The matrices of GLU's reference pages, column by column.
test.each([
  ['gluPerspective(90, 2, 1, 3)', [0.5, 0, 0, 0, 0, 1, 0, 0, 0, 0, -2, -1, 0, 0, -3, 0]],
  ['gluPerspective(90, 0, 1, 3)', IDENTITY],
  ['gluOrtho2D(0, 4, 0, 8)', [0.5, 0, 0, 0, 0, 0.25, 0, 0, 0, 0, -1, 0, -1, -1, 0, 1]],
  ['gluLookAt(5, 1, 0, 0, 1, 0, 3, 3, 0)', [0, 0, 1, 0, 0, 1, 0, 0, -1, 0, 0, 0, 0, -1, -5, 1]],
  ['gluPickMatrix(30, 20, 10, 5, {10, 0, 100, 50})', [10, 0, 0, 0, 0, 10, 0, 0, 0, 0, 1, 0, 6, 2, 0, 1]],
  [
    'glNewList(1, GL_COMPILE) gluOrtho2D(0, 2, 0, 2) glEndList() glScalef(3, 3, 3) glCallList(1)',
    [3, 0, 0, 0, 0, 3, 0, 0, 0, 0, -3, 0, -3, -3, 0, 1],
  ],
])('%s multiplies by its matrix', (text, matrix) => {
  const { value } = stateJson(stateAt(fileOf(text)).groups).transformation.GL_MODELVIEW_MATRIX;
  expect(value).toEqual(matrix.map((number) => expect.closeTo(number, 5)));
});
