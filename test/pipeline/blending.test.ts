// Sections 4.1.8 and 4.1.10 of the specification: tables 4.1 and 4.2 for blending, and the logic operations.
import { describe, expect, it } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { clamp, expectColor, fillWindow, openWindow, RASTERIZERS } from './harness.js';

const fromBytes = (...bytes) => bytes.map((byte) => byte / 255);
/** The source is above the destination in some channels and below it in others, and so is its alpha over the two. */
const SAMPLES = [
  { s: fromBytes(200, 60, 130, 170), d: fromBytes(40, 150, 90, 110), k: fromBytes(80, 220, 20, 50) },
  { s: fromBytes(30, 240, 100, 60), d: fromBytes(180, 70, 250, 140), k: fromBytes(160, 10, 120, 210) },
];
/** Each of the two products is rounded to 8 bits. */
const LEVELS = 1.01;

const PLAIN_FACTORS = {
  SRC_COLOR: ({ s }, i) => s[i],
  DST_COLOR: ({ d }, i) => d[i],
  CONSTANT_COLOR: ({ k }, i) => k[i],
  SRC_ALPHA: ({ s }) => s[3],
  DST_ALPHA: ({ d }) => d[3],
  CONSTANT_ALPHA: ({ k }) => k[3],
};
const FACTORS = {
  ZERO: () => 0,
  ONE: () => 1,
  SRC_ALPHA_SATURATE: ({ s, d }, i) => (i === 3 ? 1 : Math.min(s[3], 1 - d[3])),
};
for (const [name, factor] of Object.entries(PLAIN_FACTORS)) {
  FACTORS[name] = factor;
  FACTORS[`ONE_MINUS_${name}`] = (sample, i) => 1 - factor(sample, i);
}
const SOURCES = Object.keys(FACTORS);
const DESTINATIONS = SOURCES.filter((name) => name !== 'SRC_ALPHA_SATURATE');

const EQUATIONS = {
  FUNC_ADD: (s, d, ofS, ofD) => s * ofS + d * ofD,
  FUNC_SUBTRACT: (s, d, ofS, ofD) => s * ofS - d * ofD,
  FUNC_REVERSE_SUBTRACT: (s, d, ofS, ofD) => d * ofD - s * ofS,
  MIN: (s, d) => Math.min(s, d),
  MAX: (s, d) => Math.max(s, d),
};

const LOGIC_OPS = {
  CLEAR: () => 0,
  AND: (s, d) => s & d,
  AND_REVERSE: (s, d) => s & ~d,
  COPY: (s) => s,
  AND_INVERTED: (s, d) => ~s & d,
  NOOP: (_, d) => d,
  XOR: (s, d) => s ^ d,
  OR: (s, d) => s | d,
  NOR: (s, d) => ~(s | d),
  EQUIV: (s, d) => ~(s ^ d),
  INVERT: (_, d) => ~d,
  OR_REVERSE: (s, d) => s | ~d,
  COPY_INVERTED: (s) => ~s,
  OR_INVERTED: (s, d) => ~s | d,
  NAND: (s, d) => ~(s & d),
  SET: () => 255,
};

function draw({ c, colorAt }, { s, d, k }) {
  c.glClearColor(...d);
  c.glClear(GL.COLOR_BUFFER_BIT);
  c.glBlendColor(...k);
  c.glColor4f(...s);
  fillWindow(c);
  return colorAt();
}

/** `rgb` and `alpha` each name an equation, a source factor and a destination factor. */
function expectBlend(window, rgb, alpha = rgb) {
  for (const sample of SAMPLES) {
    const expected = [rgb, rgb, rgb, alpha].map(([equation, source, destination], i) =>
      clamp(EQUATIONS[equation](sample.s[i], sample.d[i], FACTORS[source](sample, i), FACTORS[destination](sample, i))),
    );
    expectColor(draw(window, sample), expected, LEVELS, `${rgb} and ${alpha}`);
  }
}

describe.each(RASTERIZERS)('blending, %s', (rasterizer) => {
  function openBlend(format) {
    const window = openWindow(rasterizer, format);
    window.c.glEnable(GL.BLEND);
    return window;
  }

  it('copies the source by default, and when disabled', () => {
    const window = openBlend();
    expectColor(draw(window, SAMPLES[0]), SAMPLES[0].s, 0);
    window.c.glBlendFunc(GL.ZERO, GL.ONE);
    expectColor(draw(window, SAMPLES[0]), SAMPLES[0].d, 0);
    window.c.glDisable(GL.BLEND);
    expectColor(draw(window, SAMPLES[0]), SAMPLES[0].s, 0);
  });

  it('follows every pair of factors', () => {
    const window = openBlend();
    for (const source of SOURCES) {
      for (const destination of DESTINATIONS) {
        window.c.glBlendFunc(GL[source], GL[destination]);
        expectBlend(window, ['FUNC_ADD', source, destination]);
      }
    }
  });

  it.each(Object.keys(EQUATIONS))('follows GL_%s', (equation) => {
    const window = openBlend();
    window.c.glBlendEquation(GL[equation]);
    for (const factors of [
      ['ONE', 'ZERO'],
      ['ONE', 'ONE'],
      ['SRC_ALPHA', 'ONE_MINUS_SRC_ALPHA'],
      ['CONSTANT_COLOR', 'SRC_COLOR'],
    ]) {
      window.c.glBlendFunc(GL[factors[0]], GL[factors[1]]);
      expectBlend(window, [equation, ...factors]);
    }
  });

  it('gives alpha its own factors', () => {
    const window = openBlend();
    for (const [i, source] of SOURCES.entries()) {
      const own = [source, DESTINATIONS[(i + 5) % DESTINATIONS.length]];
      for (const factors of [
        ['ONE', 'ZERO', ...own],
        [...own, 'ONE', 'ZERO'],
        ['SRC_ALPHA', 'DST_COLOR', ...own],
      ]) {
        window.c.glBlendFuncSeparate(...factors.map((name) => GL[name]));
        expectBlend(window, ['FUNC_ADD', factors[0], factors[1]], ['FUNC_ADD', factors[2], factors[3]]);
      }
    }
  });

  it('gives alpha its own equation', () => {
    const window = openBlend();
    window.c.glBlendFunc(GL.SRC_ALPHA, GL.DST_ALPHA);
    for (const rgb of Object.keys(EQUATIONS)) {
      for (const alpha of Object.keys(EQUATIONS)) {
        window.c.glBlendEquationSeparate(GL[rgb], GL[alpha]);
        expectBlend(window, [rgb, 'SRC_ALPHA', 'DST_ALPHA'], [alpha, 'SRC_ALPHA', 'DST_ALPHA']);
      }
    }
  });

  it('clamps the constant colour and the source first', () => {
    const window = openBlend();
    window.c.glBlendFunc(GL.CONSTANT_COLOR, GL.ZERO);
    const sample = { s: [0.4, 0.4, 3, 1], d: [0, 0, 0, 0], k: [2, -1, 0.2, 0.6] };
    expectColor(draw(window, sample), [0.4, 0, 0.2, 0.6], LEVELS);
  });

  it('keeps the channels that the colour mask shuts', () => {
    const { c, colorAt } = openBlend();
    c.glClearColor(0.2, 0.2, 0.4, 0.4);
    c.glClear(GL.COLOR_BUFFER_BIT);
    c.glBlendFunc(GL.ONE, GL.ONE);
    c.glColor4f(0.2, 0.2, 0.2, 0.2);
    fillWindow(c);
    c.glColorMask(1, 0, 0, 1);
    fillWindow(c);
    expectColor(colorAt(), [0.6, 0.4, 0.6, 0.8], 0.01);
  });

  it('gives way to each logic operation', () => {
    const window = openBlend();
    const { s, d } = SAMPLES[0];
    window.c.glBlendFunc(GL.ONE, GL.ONE);
    window.c.glEnable(GL.COLOR_LOGIC_OP);
    for (const [name, operation] of Object.entries(LOGIC_OPS)) {
      window.c.glLogicOp(GL[name]);
      const expected = s.map((_, i) => operation(Math.round(s[i] * 255), Math.round(d[i] * 255)) & 255);
      expectColor(draw(window, SAMPLES[0]), fromBytes(...expected), 0, name);
    }
  });

  it('does nothing in colour-index mode', () => {
    const { c, indexAt } = openBlend({ colorIndex: true });
    c.glBlendFunc(GL.ZERO, GL.ONE);
    c.glIndexf(77);
    fillWindow(c);
    expect(indexAt()).toBe(77);
  });
});
