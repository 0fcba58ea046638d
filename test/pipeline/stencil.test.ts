// Section 4.1.5 of the specification.
import { describe, expect, it } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { COMPARISONS, fillWindow, openWindow, RASTERIZERS } from './harness.js';

const REFERENCE = 0x5a;
const OPERATIONS = {
  KEEP: (stored) => stored,
  ZERO: () => 0,
  REPLACE: () => REFERENCE,
  INCR: (stored) => Math.min(stored + 1, 255),
  DECR: (stored) => Math.max(stored - 1, 0),
  INVERT: (stored) => 255 - stored,
  INCR_WRAP: (stored) => (stored + 1) & 255,
  DECR_WRAP: (stored) => (stored - 1) & 255,
};

describe.each(RASTERIZERS)('the stencil test, %s', (rasterizer) => {
  function openStencil() {
    const window = openWindow(rasterizer);
    const { c } = window;
    c.glEnable(GL.STENCIL_TEST);
    const drawOver = (stored, writeMask = 255) => {
      c.glStencilMask(255);
      c.glClearStencil(stored);
      c.glClear(GL.COLOR_BUFFER_BIT | GL.STENCIL_BUFFER_BIT);
      c.glStencilMask(writeMask);
      fillWindow(c);
    };
    return { ...window, drawOver };
  }

  it.each([
    ['fails', 0, GL.NEVER, GL.ALWAYS],
    ['passes, and the depth test fails', 1, GL.ALWAYS, GL.NEVER],
    ['passes with the depth test', 2, GL.ALWAYS, GL.ALWAYS],
  ])('applies each operation where it %s', (_, argument, stencilFunc, depthFunc) => {
    const { c, drawOver, stencilAt } = openStencil();
    c.glEnable(GL.DEPTH_TEST);
    c.glDepthFunc(depthFunc);
    c.glStencilFunc(stencilFunc, REFERENCE, 255);
    for (const [name, operation] of Object.entries(OPERATIONS)) {
      c.glStencilOp(...[GL.KEEP, GL.KEEP, GL.KEEP].with(argument, GL[name]));
      for (const stored of [0, 7, 255]) {
        drawOver(stored);
        expect(stencilAt(), `${name} of ${stored}`).toBe(operation(stored));
      }
    }
  });

  it('keeps the values of a scissored clear through a clear of depth alone', () => {
    const { c, stencilAt } = openWindow(rasterizer);
    c.glScissor(0, 0, 4, 4);
    c.glEnable(GL.SCISSOR_TEST);
    c.glClearStencil(REFERENCE);
    c.glClear(GL.STENCIL_BUFFER_BIT);
    c.glDisable(GL.SCISSOR_TEST);
    c.glClear(GL.DEPTH_BUFFER_BIT);
    expect([stencilAt(3, 3), stencilAt(4, 4)]).toEqual([REFERENCE, 0]);
  });

  it('compares the bits of the value mask, and writes those of the write mask', () => {
    const { c, drawOver, stencilAt, colorAt } = openStencil();
    c.glStencilOp(GL.KEEP, GL.KEEP, GL.REPLACE);
    for (const [name, outcomes] of Object.entries(COMPARISONS)) {
      c.glStencilFunc(GL[name], REFERENCE, 0x0f);
      for (const [i, stored] of [0x1b, 0x2a, 0xc9].entries()) {
        drawOver(stored, 0xf0);
        expect([colorAt()[0], stencilAt()], name).toEqual(outcomes[i] ? [1, 0x50 | (stored & 15)] : [0, stored]);
      }
    }
  });
});
