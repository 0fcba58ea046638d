import { describe, expect, test } from 'vitest';
import { runCli } from '../helpers/cli.js';
import { current, GLX, GLX_SWAP, paint, RELEASE, setFormat, swap, viewport, WGL } from './captures.js';
import { BLACK, BLUE, clearTo, GREEN, RED, replay, rgbAt } from './helpers.js';

/** Each frame's width and first pixel. */
const shown = (text: string, options = {}) => replay(text, options).frames.map((frame) => [frame.width, rgbAt(frame)]);
const times = (count: number, each: (index: number) => string) =>
  Array.from({ length: count }, (_, i) => each(i)).join('');

describe('a DC with no pixel format', () => {
  test('has the size and the pixels of its window, however many there are', () => {
    const text = `${WGL} ${clearTo(RED)} ${RELEASE} ${times(100, (i) => paint(1000 + i, ''))}`;
    expect(shown(text, { limits: { glMemory: 16 << 20 } })).toEqual(Array(100).fill([40, RED]));
  });

  test('gives a new context the format of the newest window', () => {
    const { replayer } = replay(`${WGL} ${setFormat(101, 36)} wglCreateContext(1000) = 501; ${current(1001, 501)}`);
    expect(replayer.context?.drawable.doubleBuffered).toBe(false);
  });

  test('keeps the pixels when each paint makes a context too', () => {
    const once = (dc: number, calls: string) =>
      `wglCreateContext(${dc}) = 500; ${paint(dc, viewport(40) + calls)} wglDeleteContext(500) = 1;`;
    expect(shown(setFormat(100) + once(1000, clearTo(RED)) + once(1001, ''))).toEqual(Array(2).fill([40, RED]));
  });

  test('follows its context, when two windows are lent the same handle', () => {
    const second = `${setFormat(101)} wglCreateContext(101) = 501;`;
    const paints = [paint(1000, clearTo(RED)), paint(1000, viewport(40) + clearTo(GREEN), 501), paint(1000, '')];
    expect(replay(WGL + second + paints.join('')).colors).toEqual([RED, GREEN, RED]);
  });

  test('is swapped without a context, and under yet another handle', () => {
    expect(shown(`${WGL} ${current(1000)} ${clearTo(RED)} ${RELEASE} ${swap(1000)} ${swap(1001)}`)).toEqual([
      [40, RED],
      [40, RED],
    ]);
  });

  test.each([
    ['a pbuffer', `wglCreatePbufferARB(100, 37, 8, 8, NULL) = 600; wglGetPbufferDCARB(600) = 601; ${current(601)}`],
    ['a bitmap', `${setFormat(601, 40)} ${current(601)} ${viewport(64)}`],
  ])('never stands for %s', (_name, elsewhere) => {
    expect(shown(`${WGL} ${clearTo(RED)} ${elsewhere} ${clearTo(BLUE)} ${paint(1000, '')}`)).toEqual([[40, RED]]);
  });

  test("is no longer a pbuffer's once that is destroyed", () => {
    const pbuffer = 'wglCreatePbufferARB(100, 37, 8, 8, NULL) = 600; wglGetPbufferDCARB(600) = 601;';
    expect(shown(`${WGL} ${clearTo(RED)} ${pbuffer} wglDestroyPbufferARB(600) = 1; ${paint(601, '')}`)).toEqual([
      [40, RED],
    ]);
  });

  test('makes a window with its context where no format was traced at all', () => {
    const text = `wglCreateContext(100) = 500; wglCreateContext(101) = 501; ${paint(100, viewport(64) + clearTo(RED))}
      ${paint(101, viewport(40) + clearTo(GREEN), 501)} ${paint(1000, '')}`;
    expect(shown(text).flat()).toEqual([64, RED, 40, GREEN, 64, RED]);
  });
});

test('a DC that is given another pixel format is a new window, and with the same one it is not', () => {
  const again = (flags: number) =>
    shown(`${WGL} ${viewport(64)} ${clearTo(RED)} ${RELEASE} ${setFormat(100, flags)} ${paint(100, viewport(40))}`);
  expect([again(37), again(0x425)]).toEqual([[[64, RED]], [[40, BLACK]]]);
});

describe('three child windows on one context', () => {
  const CHILDREN = `${times(3, (i) => setFormat(100 + i))} wglCreateContext(100) = 500;`;
  const [SIZES, COLORS] = [
    [64, 40, 50],
    [RED, GREEN, BLUE],
  ];
  const first = (dc: number) =>
    times(3, (i) => paint(dc + i, clearTo(COLORS[i]) + viewport(SIZES[i]) + clearTo(COLORS[i])));

  test('stay three with their own DCs, at one size', () => {
    const text = CHILDREN + times(3, (i) => paint(100 + i, viewport(40) + clearTo(COLORS[i])));
    expect(replay(text + times(3, (i) => paint(100 + i, ''))).colors).toEqual([...COLORS, ...COLORS]);
  });

  test.each([
    ['after their own', 100, {}],
    ['from the start', 2000, {}],
    ['under --size', 2000, { size: { width: 20, height: 20 } }],
  ])('stay three with new DCs, %s', (_name, dc, options) => {
    const again = [1, 0, 2].map((child, i) => paint(1000 + i, viewport(SIZES[child]))).join('');
    expect(replay(CHILDREN + first(dc) + again, options).colors).toEqual([...COLORS, GREEN, RED, BLUE]);
  });

  test('have their own sizes, and a resized one is known by the nearest', () => {
    const paints = times(3, (i) => paint(2000 + i, viewport(SIZES[i]) + clearTo(COLORS[i])));
    expect(shown(CHILDREN + paints + paint(1000, viewport(42))).flat()).toEqual([
      64,
      RED,
      40,
      GREEN,
      50,
      BLUE,
      42,
      GREEN,
    ]);
  });
});

describe('a new drawable', () => {
  test.each([
    ['GLX', `${GLX} ${viewport(70)} glXMakeCurrent(1, 101, 10) = 1;`, 'glXSwapBuffers(1, 101);'],
    ['WGL', `${WGL} ${viewport(70)} ${setFormat(101)} ${current(101)}`, swap(101)],
    [
      'CGL',
      `CGLSetCurrentContext(10) = 0; ${viewport(70)} CGLSetSurface(10, 1, 2, 3) = 0;`,
      'CGLFlushDrawable(10) = 0;',
    ],
    [
      'EGL',
      `eglMakeCurrent(1, 7, 7, 10) = 1; ${viewport(70)} eglMakeCurrent(1, 8, 8, 10) = 1;`,
      'eglSwapBuffers(1, 8) = 1;',
    ],
  ])("of %s takes its context's viewport, unless it gets one first", (_name, start, end) => {
    const { frames, notes } = replay(`${start} ${clearTo(RED)} ${end}`);
    expect([frames[0].width, rgbAt(frames[0], 69, 69), notes]).toEqual([70, RED, [expect.stringContaining('--size')]]);
    const sized = replay(`${start} ${viewport(50)} ${clearTo(RED)} ${end}`);
    expect([sized.frames[0].width, sized.notes]).toEqual([50, []]);
  });

  test('gets no note where a viewport follows its first clear, or --size is given', () => {
    const start = `glXMakeCurrent(1, 100, 10) = 1; ${clearTo(RED)}`;
    expect(replay(start + viewport(40) + GLX_SWAP).notes).toEqual([]);
    expect(replay(start + GLX_SWAP, { size: { width: 9, height: 9 } }).notes).toEqual([]);
  });
});

describe('a huge viewport', () => {
  test.each([
    ['0, 0, 32768, 32768', '--max-window-size'],
    ['100000, 0, 1, 1', '--max-window-size'],
    ['0, 0, 8192, 8192', '--max-gl-memory'],
  ])('%s leaves the window as it is', (box, flag) => {
    const { frames, notes } = replay(`${GLX} glViewport(${box}); ${clearTo(RED)} ${GLX_SWAP}`);
    expect([frames[0].width, frames[0].height, notes]).toEqual([40, 40, [expect.stringContaining(flag)]]);
  });

  test('is not brought to a new window', () => {
    const text = `${GLX} ${viewport(32768)} glXMakeCurrent(1, 101, 10) = 1; ${clearTo(RED)} glXSwapBuffers(1, 101);`;
    expect(shown(text)).toEqual([[32, RED]]);
  });

  test("is an error where it is the tracer's, and only memory is lacking", () => {
    expect(() => replay(`${GLX}\nglViewport(0, 0, 8000, 8000) // fake\n`)).toThrow(/--max-gl-memory/);
  });
});

describe('windows that are no longer used', () => {
  // Each takes 3 MB.
  const LIMITS = { limits: { glMemory: 48 << 20 } };
  const glxFrame = (window: number, calls: string) =>
    `glXMakeCurrent(1, ${window}, 10) = 1; ${viewport(512)} ${calls} glXSwapBuffers(1, ${window});`;
  const MANY = times(30, (i) => glxFrame(200 + i, clearTo(GREEN)));

  test('are freed, but not one that comes back', () => {
    const { colors, replayer } = replay(glxFrame(100, clearTo(RED)) + MANY + glxFrame(100, ''), LIMITS);
    expect([colors.length, colors.at(-1)]).toEqual([32, RED]);
    expect(replayer.windowSystem.liveWindows().size).toBe(1);
  });

  test('are freed in WGL, also while new DCs keep coming', () => {
    const text = times(30, (i) => {
      const start = `${setFormat(200 + i)} wglCreateContext(${200 + i}) = ${500 + i};`;
      return start + paint(1000 + i, viewport(512) + clearTo(GREEN), 500 + i) + paint(2000 + i, '', 500 + i);
    });
    expect(replay(text, LIMITS).colors).toEqual(Array(60).fill(GREEN));
  });

  test('do not include one that only a new DC reaches', () => {
    const other = `${setFormat(101)} wglCreateContext(101) = 501; ${paint(101, viewport(40) + clearTo(BLACK), 501)}`;
    expect(replay(`${WGL} ${viewport(512)} ${clearTo(RED)} ${other} ${paint(1000, '')}`, LIMITS).colors.at(-1)).toBe(
      RED,
    );
  });

  test('are freed on standard input', () => {
    const { status, stdout } = runCli(['replay', `--max-gl-memory=${48 << 20}`, '--threads=1', '-'], { input: MANY });
    expect([status, stdout]).toEqual([0, expect.stringContaining('Rendered 30 frames')]);
  });
});
