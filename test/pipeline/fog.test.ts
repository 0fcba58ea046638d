// Section 3.10 of the specification.
import { describe, expect, it } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { clamp, drawLargePoint, expectColor, fillWindow, mix, modelview, openWindow, RASTERIZERS } from './harness.js';

const COLOR = [1, 0.2, 0.4, 0.6];
const FOG_COLOR = [0, 0.8, 1, 0.2];
/** The factor and the result are each rounded to 8 bits. */
const LEVELS = 1.5;

const FACTORS = {
  LINEAR: (c, { start, end }) => (end - c) / (end - start),
  EXP: (c, { density }) => Math.exp(-density * c),
  EXP2: (c, { density }) => Math.exp(-((density * c) ** 2)),
};
const SETTINGS = [
  { density: 0.25, start: 2, end: 7 },
  { density: 0.1, start: -3, end: 12 },
  { density: 0, start: 8, end: 1 },
];

/** Fog leaves alpha alone. */
const fogged = (factor, color = COLOR) => [...mix(FOG_COLOR, color, clamp(factor)).slice(0, 3), color[3]];

function setFog(c, mode, { density, start, end }) {
  c.glFogi(GL.FOG_MODE, GL[mode]);
  c.glFogf(GL.FOG_DENSITY, density);
  c.glFogf(GL.FOG_START, start);
  c.glFogf(GL.FOG_END, end);
}

describe.each(RASTERIZERS)('fog, %s', (rasterizer) => {
  function openFog(format) {
    const window = openWindow(rasterizer, format);
    const { c } = window;
    c.glMatrixMode(GL.PROJECTION);
    c.glOrtho(-1, 1, -1, 1, -100, 100);
    c.glMatrixMode(GL.MODELVIEW);
    c.glEnable(GL.FOG);
    c.glFogfv(GL.FOG_COLOR, FOG_COLOR);
    c.glColor4f(...COLOR);
    return window;
  }

  it('is exponential with a density of 1 by default, and stops when disabled', () => {
    const { c, colorAt } = openFog();
    fillWindow(c, () => -Math.LN2);
    expectColor(colorAt(), [0.5, 0.5, 0.7, 0.6], LEVELS);
    c.glDisable(GL.FOG);
    fillWindow(c, () => -Math.LN2);
    expectColor(colorAt(), COLOR);
  });

  describe.each(Object.entries(FACTORS))('GL_%s', (mode, factor) => {
    it('follows the distance from the eye, before it or behind it', () => {
      const { c, colorAt } = openFog();
      for (const settings of SETTINGS) {
        setFog(c, mode, settings);
        for (const z of [0, -1, -3, -6, -10, -90, 4]) {
          modelview({ scale: [1, 1, 2], move: [0, 0, z - 2] }).load(c);
          fillWindow(c, () => 1);
          expectColor(colorAt(), fogged(factor(Math.abs(z), settings)), LEVELS, `at z = ${z}`);
        }
      }
    });

    it.each(['FRAGMENT_DEPTH', 'FOG_COORD'])('is computed for each fragment from GL_%s', (source) => {
      const { c, colorAt } = openFog();
      setFog(c, mode, SETTINGS[0]);
      c.glFogi(GL.FOG_COORD_SRC, GL[source]);
      fillWindow(c, (x, y) => {
        c.glFogCoordf(8 * y);
        return -16 * x;
      });
      for (const x of [0, 3, 6, 13]) {
        const distance = source === 'FOG_COORD' ? (15 - x + 0.5) / 2 : x + 0.5;
        expectColor(colorAt(x, 15 - x), fogged(factor(distance, SETTINGS[0])), LEVELS);
      }
    });

    it('adds a share of the fog index in colour-index mode', () => {
      const { c, indexAt } = openFog({ colorIndex: true });
      setFog(c, mode, SETTINGS[0]);
      c.glFogf(GL.FOG_INDEX, 100);
      c.glIndexf(30);
      fillWindow(c, () => -3);
      expect(Math.abs(indexAt() - (30 + (1 - factor(3, SETTINGS[0])) * 100))).toBeLessThan(1);
    });
  });

  it('changes its mode and its source between draws', () => {
    const { c, colorAt } = openFog();
    c.glFogCoordf(6);
    for (const [source, distance] of Object.entries({ FRAGMENT_DEPTH: 3, FOG_COORD: 6 })) {
      c.glFogi(GL.FOG_COORD_SRC, GL[source]);
      for (const [mode, factor] of Object.entries(FACTORS)) {
        setFog(c, mode, SETTINGS[0]);
        drawLargePoint(c, [0, 0, -3]);
        expectColor(colorAt(), fogged(factor(distance, SETTINGS[0])), LEVELS, `${mode} ${source}`);
      }
    }
  });

  it('interpolates the distance in perspective', () => {
    const { c, colorAt } = openFog();
    c.glMatrixMode(GL.PROJECTION);
    c.glLoadIdentity();
    c.glFrustum(-0.5, 0.5, -0.5, 0.5, 0.5, 20);
    setFog(c, 'LINEAR', { density: 1, start: 0, end: 10 });
    c.glBegin(GL.QUADS);
    for (const corner of [
      [-1, 1, -1],
      [-1, -1, -1],
      [9, -9, -9],
      [9, 9, -9],
    ])
      c.glVertex3f(...corner);
    c.glEnd();
    // The reciprocal of the distance is linear across the window.
    for (const x of [2, 9, 15])
      expectColor(colorAt(x, 8), fogged(1 - 0.1 / mix([1], [1 / 9], (x + 0.5) / 16)[0]), LEVELS);
  });

  it('comes after the colour sum', () => {
    const { c, colorAt } = openFog();
    c.glEnable(GL.COLOR_SUM);
    c.glSecondaryColor3f(0.4, 0.4, 0.2);
    fillWindow(c, () => -1);
    expectColor(colorAt(), fogged(1 / Math.E, [1, 0.6, 0.6, 0.6]), LEVELS);
  });
});
