import { describe, expect, test } from 'vitest';
import { BLACK, BLUE, clearTo, GREEN, RED, replay, rgbAt, WHITE } from './helpers.js';

const GLX = 'glXCreateContext(1, 2, NULL, 1) = 10; glXMakeCurrent(1, 100, 10) = 1;';
const SWAP = 'glXSwapBuffers(1, 100);';
const RED_LIST = `glNewList(1, GL_COMPILE); ${clearTo(RED)} glEndList();`;
const sizes = (text: string, options = {}) => replay(text, options).frames.map(({ width, height }) => [width, height]);
const drawableOf = (text: string) => replay(text).replayer.context?.drawable;
const descriptor = (flags: number, type = 0) =>
  `&{dwFlags = ${flags}, iPixelType = ${type}, cDepthBits = 24, cStencilBits = 0, cAccumBits = 0}`;

describe('each window system draws and swaps', () => {
  test.each([
    ['GLX', GLX, SWAP],
    ['WGL', 'wglCreateContext(5) = 10; wglMakeCurrent(5, 10) = 1;', 'wglSwapBuffers(5) = 1;'],
    ['CGL', 'CGLCreateContext(2, NULL, &10) = 0; CGLSetCurrentContext(10) = 0;', 'CGLFlushDrawable(10) = 0;'],
    ['EGL', 'eglCreateContext(1, 2, NULL, NULL) = 10; eglMakeCurrent(1, 7, 7, 10) = 1;', 'eglSwapBuffers(1, 7) = 1;'],
  ])('%s', (_name, start, swap) => {
    const { colors, notes, problems } = replay(
      `${start} glViewport(0, 0, 32, 32); ${clearTo(RED)} ${swap} ${clearTo(GREEN)} ${swap}`,
    );
    expect({ colors, notes, problems }).toEqual({ colors: [RED, GREEN], notes: [], problems: [] });
  });

  test('a swap copies the back buffer to the front, and keeps the back', () => {
    const text = `${GLX} ${clearTo(RED)} ${SWAP} ${SWAP} ${clearTo(GREEN)} glDrawBuffer(GL_FRONT); ${SWAP}`;
    expect(replay(text).colors).toEqual([RED, RED, RED]);
  });

  test('a window that is not current swaps its own picture', () => {
    const text = `${GLX} ${clearTo(RED)} glXMakeCurrent(1, 200, 10) = 1; ${clearTo(BLUE)} ${SWAP} glXSwapBuffers(1, 200);`;
    expect(replay(text).colors).toEqual([RED, BLUE]);
  });

  test('handles past 2^53 that differ in their last bit are two windows', () => {
    const [a, b] = ['0xffffffff9a012000', '0xffffffff9a012001'];
    const text = `wglSetPixelFormat(${a}, 1, NULL) = 1; wglSetPixelFormat(${b}, 1, NULL) = 1;
      wglMakeCurrent(${a}, 1) = 1; ${clearTo(RED)} wglMakeCurrent(${b}, 1) = 1; ${clearTo(GREEN)}
      wglSwapBuffers(${a}) = 1; wglSwapBuffers(${b}) = 1; wglSwapBuffers(${b}) = 0;`;
    expect(replay(text).colors).toEqual([RED, GREEN]);
  });
});

describe('contexts', () => {
  test.each([
    ['are apart', 'glXCreateContext(1, 2, NULL, 1) = 11; glXMakeCurrent(1, 100, 11) = 1;', BLACK],
    ['share from their creation', 'glXCreateContext(1, 2, 10, 1) = 11; glXMakeCurrent(1, 100, 11) = 1;', RED],
    ['share later', 'wglCreateContext(5) = 11; wglMakeCurrent(100, 11) = 1; wglShareLists(10, 11) = 1;', RED],
    ['start anew under a reused handle', `glXMakeCurrent(1, 0, 0) = 1; glXDestroyContext(1, 10); ${GLX}`, BLACK],
    ['live on while current', 'glXDestroyContext(1, 10);', RED],
    ['stay when glXMakeCurrent fails', 'glXMakeCurrent(1, 100, 11) = 0;', RED],
  ])('%s', (_name, between, color) => {
    expect(replay(`${GLX} ${RED_LIST} ${between} glCallList(1); ${SWAP}`).colors).toEqual([color]);
  });

  test('read from another window when only that has changed', () => {
    const text = `${GLX} glXMakeCurrent(1, 200, 10) = 1; ${clearTo(GREEN)} glXMakeCurrent(1, 100, 10) = 1; ${clearTo(RED)}
      glXMakeContextCurrent(1, 100, 200, 10) = 1; glCopyPixels(0, 0, 4, 4, GL_COLOR); ${SWAP}`;
    expect(replay(text).colors).toEqual([GREEN]);
  });

  test('a failed wglMakeCurrent leaves none current', () => {
    expect(replay('wglMakeCurrent(5, 1) = 1; wglMakeCurrent(5, 2) = 0; glFlush();').problems).toEqual(['no-context']);
  });

  test('each thread has its own', () => {
    const text = `0 @1 glXMakeCurrent(1, 100, 10) = 1
      1 @2 glXMakeCurrent(1, 200, 11) = 1
      2 @1 glClearColor(1, 0, 0, 1)
      3 @2 glClearColor(0, 1, 0, 1)
      4 @1 glClear(GL_COLOR_BUFFER_BIT)
      5 @2 glClear(GL_COLOR_BUFFER_BIT)
      6 @3 glClear(GL_COLOR_BUFFER_BIT)
      7 @1 glXSwapBuffers(1, 100)
      8 @2 glXSwapBuffers(1, 200)`;
    expect(replay(text)).toMatchObject({ colors: [RED, GREEN], problems: ['no-context'] });
  });
});

describe('window size', () => {
  test('starts at 32, grows to hold each viewport, and never shrinks', () => {
    const viewports = ['0, 0, 64, 20', '10, 10, 40, 40', '0, 0, 8, 8'].map((box) => `glViewport(${box}); ${SWAP}`);
    expect(sizes(GLX + viewports.join('')).join(' ')).toBe('64,32 64,50 64,50');
  });

  test('is what --size says', () => {
    expect(sizes(`${GLX} glViewport(0, 0, 640, 480); ${SWAP}`, { size: { width: 20, height: 10 } })).toEqual([
      [20, 10],
    ]);
  });

  test.each([
    ['GLX', 'glXCreatePbuffer(1, 2, {0x8041, 12, 0x8040, 9, 0}) = 7; glXMakeContextCurrent(1, 7, 7, 10) = 1;'],
    ['WGL', 'wglCreatePbufferARB(5, 1, 12, 9, NULL) = 6; wglGetPbufferDCARB(6) = 7; wglMakeCurrent(7, 10) = 1;'],
    [
      'CGL',
      'CGLCreatePBuffer(12, 9, 0, 0, 0, &7) = 0; CGLSetCurrentContext(10) = 0; CGLSetPBuffer(10, 7, 0, 0, 0) = 0;',
    ],
    ['EGL', 'eglCreatePbufferSurface(1, 2, {0x3057, 12, 0x3056, 9, 0x3038}) = 7; eglMakeCurrent(1, 7, 7, 10) = 1;'],
  ])('of a %s pbuffer is fixed', (_name, start) => {
    expect(sizes(`${start} glViewport(0, 0, 64, 64); ${clearTo(RED)} glFinish();`)).toEqual([[12, 9]]);
  });

  test("a whole-window scissor box grows too, and the program's own does not", () => {
    const corner = (box: string) => {
      const text = `${GLX} glViewport(0, 0, 40, 40); glScissor(${box}); glEnable(GL_SCISSOR_TEST); glViewport(0, 0, 60, 60);`;
      return rgbAt(replay(`${text} ${clearTo(RED)} ${SWAP}`).frames[0], 59, 59);
    };
    expect([corner('0, 0, 40, 40'), corner('0, 0, 20, 20')]).toEqual([RED, BLACK]);
  });

  test('has a limit, which names the call and the flag', () => {
    expect(() => replay(`${GLX} glXCreatePbuffer(1, 2, {0x8041, 100000, 0x8040, 9, 0}) = 7;`)).toThrow(
      /test\.txt.*call 2 \(glXCreatePbuffer\).*--max-window-size/,
    );
  });
});

describe('pixel formats', () => {
  const visual = (list: string) => `glXChooseVisual(1, 0, {${list}}) = 2; ${GLX}`;
  const wgl = (pfd: string) =>
    `wglSetPixelFormat(5, 1, ${pfd}) = 1; wglCreateContext(5) = 10; wglMakeCurrent(5, 10) = 1;`;
  const cgl = (list: string) =>
    `CGLChoosePixelFormat({${list}}, &2, &1) = 0; CGLCreateContext(2, NULL, &10) = 0; CGLSetCurrentContext(10) = 0;`;
  const config = (list: string, more = '') =>
    `glXChooseFBConfig(1, 0, {${list}}, &1) = &3; ${more} glXCreateNewContext(1, 3, 0x8014, NULL, 1) = 10; glXMakeCurrent(1, 100, 10) = 1;`;

  test.each([
    [visual('4, 5, 12, 16, 0'), true, false],
    [visual('4, 12, 5, 0'), false, false],
    [visual('5, 0'), true, true],
    [config('5, 0, 0') + SWAP, false, false],
    [config('0') + SWAP, true, false],
    [config('0'), false, false],
    [config('0', 'glXGetFBConfigAttrib(1, 3, 5, &1) = 0;'), true, false],
    [wgl(descriptor(37)), true, false],
    [wgl(descriptor(36, 1)), false, true],
    [`wglChoosePixelFormatARB(5, {0x2011, 1, 0}, NULL, 1, &1, &1) = 1; ${wgl(descriptor(36))}`, true, false],
    [cgl('73, 5, 8, 24, 0'), true, false],
    [cgl('12, 5, 0'), false, false],
    [GLX, true, false],
  ])('%s', (text, doubleBuffered, colorIndex) => {
    expect(drawableOf(text)).toMatchObject({ doubleBuffered, colorIndex });
  });

  test('colour indexes show through the palette', () => {
    const frames = [1, 2, 4, 7, 16 + 5 * 36].map(
      (index) => `glClearIndex(${index}); glClear(GL_COLOR_BUFFER_BIT); ${SWAP}`,
    );
    expect(replay(visual('5, 0') + frames.join('')).colors).toEqual([RED, GREEN, BLUE, WHITE, RED]);
  });
});
