// Section 4.1.4 of the specification.
import { describe, expect, it } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { drawInWindow, openWindow, RASTERIZERS } from './harness.js';

/** Whether an alpha below, equal to and above the reference passes. */
const FUNCTIONS = {
  NEVER: [0, 0, 0],
  LESS: [1, 0, 0],
  EQUAL: [0, 1, 0],
  LEQUAL: [1, 1, 0],
  GREATER: [0, 0, 1],
  NOTEQUAL: [1, 0, 1],
  GEQUAL: [0, 1, 1],
  ALWAYS: [1, 1, 1],
};

describe.each(RASTERIZERS)('the alpha test, %s', (rasterizer) => {
  it('follows each function and reference, where nothing else changes between draws', () => {
    const { c, colorAt } = openWindow(rasterizer);
    const outcomes = Object.values(FUNCTIONS);
    c.glEnable(GL.ALPHA_TEST);
    c.glColor4ub(255, 0, 0, 100);
    for (const [y, name] of Object.keys(FUNCTIONS).entries()) {
      for (const [x, reference] of [101, 100, 99].entries()) {
        c.glAlphaFunc(GL[name], reference / 255);
        drawInWindow(c, GL.POINTS, [[x + 0.5, y + 0.5]]);
      }
    }
    expect(outcomes.map((row, y) => row.map((_, x) => colorAt(x, y)[0]))).toEqual(outcomes);
  });
});
