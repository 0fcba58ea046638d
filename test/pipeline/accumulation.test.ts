// Section 4.2.4 of the specification.
import { it } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { expectColor, openWindow } from './harness.js';

const HELD = [0.1, 0.4, -0.2, 0.3];
const COLOR = [0.8, 0.2, 0.6, 0.4];

it.each([
  ['ACCUM', [0.5, 0.5, 0.1, 0.5]],
  ['LOAD', [0.4, 0.1, 0.3, 0.2]],
  ['MULT', [0.05, 0.2, -0.1, 0.15]],
  ['ADD', [0.6, 0.9, 0.3, 0.8]],
])('glAccum(GL_%s, 0.5) works on what the buffer holds', (operation, held) => {
  const { c, colorAt } = openWindow('simd');
  c.glClearAccum(...HELD);
  c.glClearColor(...COLOR);
  c.glClear(GL.COLOR_BUFFER_BIT | GL.ACCUM_BUFFER_BIT);
  c.glAccum(GL[operation], 0.5);
  c.glAccum(GL.RETURN, 0.8);
  expectColor(
    colorAt(),
    held.map((value) => Math.max(0, 0.8 * value)),
  );
});
