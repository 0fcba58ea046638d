// Section 4.1.4 of the specification.
import { describe, expect, it } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { COMPARISONS, drawInWindow, openWindow, RASTERIZERS } from './harness.js';

describe.each(RASTERIZERS)('the alpha test, %s', (rasterizer) => {
  it('follows each function and reference, where nothing else changes between draws', () => {
    const { c, colorAt } = openWindow(rasterizer);
    const outcomes = Object.values(COMPARISONS);
    c.glEnable(GL.ALPHA_TEST);
    c.glColor4ub(255, 0, 0, 100);
    for (const [y, name] of Object.keys(COMPARISONS).entries()) {
      for (const [x, reference] of [101, 100, 99].entries()) {
        c.glAlphaFunc(GL[name], reference / 255);
        drawInWindow(c, GL.POINTS, [[x + 0.5, y + 0.5]]);
      }
    }
    expect(outcomes.map((row, y) => row.map((_, x) => colorAt(x, y)[0]))).toEqual(outcomes);
  });
});
