// Which pixels a primitive reaches, and in which colour: sections 2.6, 2.12, 2.14.7 and 3.3 to 3.5 of the specification.
import { describe, expect, it } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { SIZE } from '../state/harness.js';
import { drawInWindow, fillWindow, openWindow, RASTERIZERS } from './harness.js';

const rowOf = ({ colorAt }, y) => Array.from({ length: SIZE }, (_, x) => (colorAt(x, y)[0] ? '#' : '.')).join('');
/** Each two digits are a vertex's x and y in hexadecimal, at that pixel's centre. */
const pixels = (text) => text.split(' ').map((pair) => [...pair].map((digit) => Number.parseInt(digit, 16) + 0.5));

describe.each(RASTERIZERS)('primitives, %s', (rasterizer) => {
  // Table 2.12. The pixels lie in different triangles, and vertices count from 1.
  it.each([
    ['LINES', '00 80 08 88', '40 48', [2, 4]],
    ['LINE_STRIP', '00 80 88', '40 84', [2, 3]],
    ['LINE_LOOP', '00 80 88 08', '40 84 48 04', [2, 3, 4, 1]],
    ['TRIANGLES', '00 80 08 99 f9 9f', '22 aa', [3, 6]],
    ['TRIANGLE_STRIP', '00 80 08 88', '22 66', [3, 4]],
    ['TRIANGLE_FAN', '00 80 88 08', '62 26', [3, 4]],
    ['QUADS', '00 80 88 08', '21 67', [4, 4]],
    ['QUAD_STRIP', '00 08 60 68 c0 c8', '14 54 74 b4', [4, 4, 6, 6]],
    ['POLYGON', '00 80 c4 88 08', '71 85 16', [1, 1, 1]],
  ])('colours a flat GL_%s by its provoking vertex', (mode, vertices, probes, provoking) => {
    const { c, colorAt } = openWindow(rasterizer);
    c.glShadeModel(GL.FLAT);
    drawInWindow(c, GL[mode], pixels(vertices), (i) => c.glColor3ub(i + 1, 0, 0));
    expect(pixels(probes).map(([x, y]) => Math.round(255 * colorAt(x - 0.5, y - 0.5)[0]))).toEqual(provoking);
  });

  it('follows a shade model that is the only change between two draws', () => {
    const { c, colorAt } = openWindow(rasterizer);
    const draw = (vertices) => drawInWindow(c, GL.LINES, pixels(vertices), (i) => c.glColor3ub(200 * i, 0, 0));
    draw('02 82');
    c.glShadeModel(GL.FLAT);
    draw('05 85');
    expect([2, 5].map((y) => Math.round(255 * colorAt(2, y)[0]))).toEqual([50, 200]);
  });

  it.each([
    ['BACK', 'CCW', [1, 0]],
    ['FRONT', 'CCW', [0, 1]],
    ['BACK', 'CW', [0, 1]],
    ['FRONT_AND_BACK', 'CCW', [0, 0]],
  ])('culls GL_%s with GL_%s in front', (face, front, drawn) => {
    const { c, colorAt } = openWindow(rasterizer);
    c.glEnable(GL.CULL_FACE);
    c.glCullFace(GL[face]);
    c.glFrontFace(GL[front]);
    drawInWindow(c, GL.TRIANGLES, pixels('00 60 06 88 8f f8'));
    expect([colorAt(1, 1)[0], colorAt(9, 9)[0]]).toEqual(drawn);
  });

  it.each([
    ['CCW', [0, 1]],
    ['CW', [1, 0]],
  ])('gives the front polygon mode to the triangles that are GL_%s', (front, filled) => {
    const { c, colorAt } = openWindow(rasterizer);
    c.glFrontFace(GL[front]);
    c.glPolygonMode(GL.FRONT, GL.POINT);
    drawInWindow(c, GL.TRIANGLES, pixels('00 60 06 88 8f f8'));
    expect([colorAt(1, 1)[0], colorAt(9, 9)[0]]).toEqual(filled);
  });

  it('ends a line where a clip plane cuts it, from either direction', () => {
    const window = openWindow(rasterizer);
    // It keeps what lies left of x = 4.5 in the window.
    window.c.glClipPlane(GL.CLIP_PLANE0, [-1, 0, 0, 4.5 / 8 - 1]);
    window.c.glEnable(GL.CLIP_PLANE0);
    drawInWindow(window.c, GL.LINES, pixels('02 f2 f5 05'));
    expect([rowOf(window, 2), rowOf(window, 5)]).toEqual(['####............', '.####...........']);
  });

  it.each([
    ['LINES', '02 32 32 f2', '##.##......##...'],
    ['LINE_STRIP', '02 32 f2', '##......##......'],
  ])('restarts the stipple as GL_%s asks', (mode, vertices, row) => {
    const window = openWindow(rasterizer);
    window.c.glEnable(GL.LINE_STIPPLE);
    window.c.glLineStipple(2, 0x1111);
    drawInWindow(window.c, GL[mode], pixels(vertices));
    expect(rowOf(window, 2)).toBe(row);
  });

  it("lays the polygon stipple from the window's bottom left", () => {
    const window = openWindow(rasterizer);
    window.c.glEnable(GL.POLYGON_STIPPLE);
    window.c.glPolygonStipple(Uint8Array.from({ length: 128 }, (_, i) => ({ 0: 0xc0, 5: 0x05 })[i] ?? 0));
    fillWindow(window.c);
    expect([0, 1, 2].map((y) => rowOf(window, y))).toEqual([
      '##..............',
      '.............#.#',
      '................',
    ]);
  });

  // ARB_point_sprite, and OpenGL 2.0 for the origin.
  it.each([
    ['UPPER_LEFT', [30, 40, 10, 20]],
    ['LOWER_LEFT', [10, 20, 30, 40]],
  ])("starts a sprite's texture at its GL_%s", (origin, texels) => {
    const { c, colorAt } = openWindow(rasterizer);
    c.glPixelStorei(GL.UNPACK_ALIGNMENT, 1);
    c.glTexImage2D(
      GL.TEXTURE_2D,
      0,
      GL.LUMINANCE,
      2,
      2,
      0,
      GL.LUMINANCE,
      GL.UNSIGNED_BYTE,
      Uint8Array.of(10, 20, 30, 40),
    );
    for (const filter of [GL.TEXTURE_MIN_FILTER, GL.TEXTURE_MAG_FILTER])
      c.glTexParameteri(GL.TEXTURE_2D, filter, GL.NEAREST);
    c.glEnable(GL.TEXTURE_2D);
    c.glEnable(GL.POINT_SPRITE);
    c.glTexEnvi(GL.POINT_SPRITE, GL.COORD_REPLACE, 1);
    c.glPointParameteri(GL.POINT_SPRITE_COORD_ORIGIN, GL[origin]);
    c.glPointSize(8);
    drawInWindow(c, GL.POINTS, [[8, 8]]);
    expect(pixels('55 a5 5a aa').map(([x, y]) => Math.round(255 * colorAt(x - 0.5, y - 0.5)[0]))).toEqual(texels);
  });
});
