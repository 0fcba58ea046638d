import { describe, expect, test } from 'vitest';
import { swap, WGL } from './captures.js';
import { replay, rgbAt } from './helpers.js';

const START = `${WGL} glViewport(0, 0, 64, 64); glOrtho(0, 64, 0, 64, -64, 64);`;
const marker = (height: number) =>
  `glStringMarkerGREMEDY(0, "lfFaceName = Arial, lfHeight = ${height}, lfWeight = 400");`;

/** The box of the set pixels, as left, bottom, right and top, and their number. */
function ink(text: string) {
  const { frames, problems } = replay(START + text + swap());
  expect(problems).toEqual([]);
  const set = Array.from({ length: 64 * 64 }, (_, i) => [i % 64, i >> 6]).filter(([x, y]) => rgbAt(frames[0], x, y));
  const [xs, ys] = [set.map(([x]) => x), set.map(([, y]) => y)];
  return { box: [Math.min(...xs), Math.min(...ys), Math.max(...xs) + 1, Math.max(...ys) + 1], count: set.length };
}

describe('a bitmap font', () => {
  const TWO_HS = 'wglUseFontBitmapsW(100, 72, 1, 1) = 1; glRasterPos2i(2, 10); glCallList(1); glCallList(1);';

  // A capital is 0.7 em high and 0.5 em wide, and moves the next by 0.6 em.
  test.each([
    [marker(-30), 30],
    [marker(23), 20],
    [marker(-4), 10],
    [`${marker(-30)} wglUseFontBitmapsW(100, 65, 1, 9) = 1;`, 10],
    ['glStringMarkerGREMEDY(0, "lfHeight = -30");', 10],
  ])('after %s has an em of %i', (before, em) => {
    expect(ink(before + TWO_HS).box).toEqual([2, 10, 2 + (11 * em) / 10, 10 + (7 * em) / 10]);
  });

  test('has no lists after a call that failed', () => {
    expect(replay(`${START} wglUseFontBitmapsW(100, 72, 1, 1) = 0; glCallList(1);`).problems).toEqual(['missing-list']);
  });

  test("that the tracer recorded ignores the program's storage modes, and keeps them", () => {
    const glyph = (fake: string) => `\nglBitmap(32, 1, 0, 0, 0, 2, blob(hex "f0000000")) ${fake}\n`;
    const text = `glPixelStorei(GL_UNPACK_LSB_FIRST, 1); glNewList(1, GL_COMPILE); ${glyph('// fake')} glEndList();
      glRasterPos2i(0, 0); glCallList(1); ${glyph('')}`;
    expect(ink(text)).toEqual({ box: [0, 0, 8, 3], count: 8 });
  });
});

describe('an outline font', () => {
  const METRICS = `&{gmfBlackBoxX = 0.5, gmfBlackBoxY = 0.875, gmfptGlyphOrigin = {x = 0.125, y = 1}, gmfCellIncX = 0.75, gmfCellIncY = 0.25}`;
  const font = (format: string, extrusion = 0) =>
    `wglUseFontOutlinesA(100, 72, 1, 1, 0, ${extrusion}, ${format}, ${METRICS}) = 1; glScalef(40, 40, 40);`;

  test('fills the recorded box, and moves on by the recorded advance', () => {
    expect(ink(`${font('WGL_FONT_POLYGONS')} glCallList(1);`).box).toEqual([5, 5, 25, 40]);
    expect(ink(`${font('WGL_FONT_POLYGONS')} glCallList(1); glCallList(1);`).box).toEqual([5, 5, 55, 50]);
  });

  test('of lines is not filled', () => {
    // The left stem of the H covers x from 5 to 9.
    const stem = (format: string) => {
      const [frame] = replay(`${START} glTranslatef(0.5, 0.5, 0); ${font(format)} glCallList(1); ${swap()}`).frames;
      return [rgbAt(frame, 5, 12) > 0, rgbAt(frame, 7, 12) > 0, rgbAt(frame, 8, 12) > 0];
    };
    expect(stem('WGL_FONT_LINES')).toEqual([true, false, false]);
    expect(stem('WGL_FONT_POLYGONS').slice(1)).toEqual([true, true]);
  });

  test('is as deep as its extrusion, with sides that face outwards', () => {
    const text = `${font('WGL_FONT_POLYGONS', 0.5)} glEnable(GL_CULL_FACE); glRotatef(-90, 0, 1, 0); glCallList(1);`;
    expect(ink(text)).toEqual({ box: [0, 5, 20, 40], count: 20 * 35 });
  });
});
