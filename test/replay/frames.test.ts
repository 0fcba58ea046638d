import { describe, expect, test } from 'vitest';
import { NOTES } from '../../src/replay/notes.js';
import { current, fill, inPbuffer, RELEASE, RGBA_2D, setFormat, swap, viewport, WGL, wglPbuffer } from './captures.js';
import { BLUE, clearTo, GREEN, RED, replay, WHITE } from './helpers.js';

const CLEAR = 'glClear(GL_COLOR_BUFFER_BIT);';

describe('with no swap or flush, frames', () => {
  test('end with the call before each clear, and with the last', () => {
    const { frames, colors, notes } = replay(
      `${viewport(8)} ${CLEAR} glRectf(-1, -1, 1, 1); glColor3f(1, 0, 0); ${CLEAR} glRectf(-1, -1, 1, 1);`,
    );
    expect([frames.map(({ call }) => call), colors, notes.at(-1)]).toEqual([[3, 5], [WHITE, RED], NOTES.clearFrames]);
  });

  test.each([
    ['a clear of depth alone', 'glClear(GL_DEPTH_BUFFER_BIT);'],
    ['a scissored clear', `glEnable(GL_SCISSOR_TEST); glScissor(0, 0, 39, 40); ${CLEAR}`],
    ['a masked clear', `glColorMask(1, 0, 1, 1); ${CLEAR}`],
    ['a clear of no buffer', `glDrawBuffer(GL_NONE); ${CLEAR} glDrawBuffer(GL_BACK);`],
    ['a clear that is only compiled', `glNewList(1, GL_COMPILE); ${CLEAR} glEndList();`],
    ['a clear while picking', `glSelectBuffer(8, NULL); glRenderMode(GL_SELECT) = 0; ${CLEAR}`],
    ["a pbuffer's clear", wglPbuffer(RGBA_2D) + inPbuffer(CLEAR)],
  ])('do not end at %s', (_name, calls) => {
    expect(
      replay(`${WGL} glClear(GL_DEPTH_BUFFER_BIT); ${CLEAR} ${fill(RED)} ${calls} ${fill(RED)}`).frames,
    ).toHaveLength(1);
  });

  test.each([
    ['a scissor box that holds the window', `glEnable(GL_SCISSOR_TEST); glScissor(0, 0, 40, 40); ${CLEAR}`],
    ['a mask of alpha alone', `glColorMask(1, 1, 1, 0); ${CLEAR}`],
    [
      'a list',
      `glNewList(1, GL_COMPILE); ${CLEAR} glEndList(); glNewList(2, GL_COMPILE); glCallList(1); glEndList(); glCallList(2);`,
    ],
  ])('end at a clear with %s', (_name, calls) => {
    expect(replay(`${WGL} glFinish(); ${fill(RED)} ${calls} ${fill(GREEN)}`).colors).toEqual([RED, GREEN]);
  });

  test('show the window that was drawn, also once another or none is current', () => {
    const text = `${WGL} ${setFormat(101)} ${clearTo(RED)} ${current(101)} ${viewport(40)} ${clearTo(GREEN)} ${RELEASE}`;
    expect(replay(text).colors).toEqual([RED, GREEN]);
  });
});

test.each([swap(), 'glFlush();'])('a single %s, however late, keeps clears from ending frames', (end) => {
  expect(replay(`${WGL} ${clearTo(RED)} ${clearTo(GREEN)} ${clearTo(BLUE)} ${end}`).colors).toEqual([BLUE]);
});
