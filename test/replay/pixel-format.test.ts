import { describe, expect, test } from 'vitest';
import { openTrace } from '../../src/index.js';
import { checkTrace } from '../../src/inspect/check/check-trace.js';
import { recorded } from '../diff/baseline/harness.js';
import { runCli } from '../helpers/cli.js';
import {
  current,
  descriptor,
  fill,
  GLX,
  GLX_SWAP,
  setFormat,
  showTexture,
  swap,
  texturing,
  viewport,
  WGL,
} from './captures.js';
import { BLACK, BLUE, GREEN, RED, replay, traceFile } from './helpers.js';

const RECORDED = { pixelFormat: 'recorded' } as const;
const had = (buffer: string, bits: number) => `glGetIntegerv(GL_${buffer}_BITS, &${bits});`;
const CLEAR = 'glClearColor(0, 0, 1, 0); glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);';
/** Red where destination alpha is 1, and blue where it is the cleared 0. */
const BLEND = `glEnable(GL_BLEND); glBlendFunc(GL_DST_ALPHA, GL_ONE_MINUS_DST_ALPHA); ${fill(RED)}`;
const depthTest = (gap: number) =>
  `glEnable(GL_DEPTH_TEST); glDepthFunc(GL_LEQUAL); ${fill(RED, 0.3)} ${fill(GREEN, 0.3 + gap)}`;
const stencilIs = (value: number) => `glEnable(GL_STENCIL_TEST); glStencilFunc(GL_EQUAL, ${value}, 255); ${fill(RED)}`;
const COUNT_TO_3 = `glEnable(GL_STENCIL_TEST); glStencilOp(GL_KEEP, GL_KEEP, GL_INCR); ${fill(GREEN).repeat(4)}`;

const bothWays = (text: string) => [replay(text).colors.at(-1), replay(text, RECORDED).colors.at(-1)];
const warnings = (text: string, options = {}) => {
  const found = [];
  checkTrace(traceFile(text), { ...options, sink: { warning: (warning) => found.push(warning) } });
  return found.filter(({ kind }) => kind === 'pixel-format');
};

describe('a result that depends on the format', () => {
  test.each([
    ['no alpha, in blending', had('ALPHA', 0), BLEND, [BLUE, RED]],
    [
      'no alpha, in saturation',
      had('ALPHA', 0),
      `glEnable(GL_BLEND); glBlendFunc(GL_SRC_ALPHA_SATURATE, GL_ZERO); ${fill(RED)}`,
      [RED, BLACK],
    ],
    [
      'no alpha, in a copy',
      had('ALPHA', 0),
      `${texturing()} glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, 1, 1, 0); glClearColor(0, 1, 0, 0); glClear(GL_COLOR_BUFFER_BIT);
        glEnable(GL_ALPHA_TEST); glAlphaFunc(GL_GREATER, 0.5); ${showTexture()}`,
      [GREEN, BLUE],
    ],
    ['no depth', had('DEPTH', 0), depthTest(0.5), [RED, GREEN]],
    ['16 bits of depth', had('DEPTH', 16), depthTest(1e-6), [RED, GREEN]],
    ['no stencil', had('STENCIL', 0), stencilIs(1), [BLUE, RED]],
    ['a stencil that saturates at 3', had('STENCIL', 2), COUNT_TO_3 + stencilIs(3), [GREEN, RED]],
    [
      'a stencil that masks its clear value',
      had('STENCIL', 2),
      `glClearStencil(5); ${CLEAR} ${stencilIs(1)}`,
      [BLUE, RED],
    ],
  ])('%s', (_name, answer, calls, expected) => {
    for (const text of [GLX + answer + CLEAR + calls + GLX_SWAP, GLX + CLEAR + calls + GLX_SWAP + answer]) {
      expect(bothWays(text)).toEqual(expected);
      expect(warnings(text)[0].reason).toContain('--pixel-format recorded');
      expect(warnings(text, RECORDED)).toEqual([]);
    }
  });

  test('is blamed on its draw, though the answer comes later', () => {
    const text = `${viewport(8)} glEnable(GL_STENCIL_TEST); glStencilFunc(GL_NEVER, 0, 0); glRectf(0, 0, 1, 1); glFlush();`;
    expect(warnings(text + had('STENCIL', 0))).toMatchObject([{ call: 3 }]);
  });
});

test.each([
  ['the buffers were there', had('ALPHA', 8) + had('DEPTH', 32) + CLEAR + BLEND + depthTest(1e-6)],
  ['they were only not asked for', CLEAR + BLEND],
  ['nothing uses them', had('ALPHA', 0) + had('DEPTH', 0) + had('STENCIL', 0) + CLEAR + fill(RED)],
  [
    'alpha is 1 anyway',
    `${had('ALPHA', 0)} glClearColor(0, 0, 0, 1); glClear(GL_COLOR_BUFFER_BIT); ${fill(GREEN)} ${BLEND} ${BLEND}`,
  ],
  ['16 bits of depth are enough', had('DEPTH', 16) + CLEAR + depthTest(0.1)],
  [
    'an offset of one unit still resolves',
    `${had('DEPTH', 16)} ${CLEAR} glEnable(GL_DEPTH_TEST); ${fill(RED, 0.3)} glEnable(GL_POLYGON_OFFSET_FILL); glPolygonOffset(0, -2); ${fill(GREEN, 0.3)}`,
  ],
  [
    "the answer was a framebuffer object's",
    `glBindFramebuffer(GL_FRAMEBUFFER, 1); ${had('ALPHA', 0)} glBindFramebuffer(GL_FRAMEBUFFER, 0); ${CLEAR} ${BLEND}`,
  ],
  [
    "the answer was another format's",
    `glXMakeCurrent(1, 101, 11) = 1; ${had('ALPHA', 0)} glXMakeCurrent(1, 100, 10) = 1; ${CLEAR} ${BLEND}`,
  ],
])('no difference and no warning where %s', (_name, calls) => {
  const [full, asRecorded] = bothWays(GLX + calls + GLX_SWAP);
  expect([asRecorded, warnings(GLX + calls + GLX_SWAP)]).toEqual([full, []]);
});

test('a translucent draw makes destination alpha matter again', () => {
  const text = `${GLX} ${had('ALPHA', 0)} glClearColor(0, 0, 0, 1); glClear(GL_COLOR_BUFFER_BIT); glColor4f(0, 0, 1, 0); glRectf(-1, -1, 1, 1);`;
  expect(warnings(text + BLEND + GLX_SWAP)).toHaveLength(1);
});

test.each([
  ['glXGetConfig', `${GLX} glXGetConfig(1, 2, GLX_ALPHA_SIZE, &0) = 0;`, GLX_SWAP],
  [
    "a visual's config",
    'glXGetVisualFromFBConfig(1, 3) = 2; glXCreateContext(1, 2, NULL, 1) = 10; glXMakeCurrent(1, 100, 10) = 1; glXGetFBConfigAttrib(1, 3, GLX_ALPHA_SIZE, &0) = 0;',
    GLX_SWAP,
  ],
  [
    'wglDescribePixelFormat',
    `${WGL} wglDescribePixelFormat(100, 37, 40, ${descriptor(37, 'cAlphaBits = 0')}) = 99;`,
    swap(),
  ],
  [
    'wglGetPixelFormatAttribivARB',
    `wglGetPixelFormatAttribivARB(100, 37, 0, 1, &WGL_ALPHA_BITS_ARB, &0) = 1; ${WGL}`,
    swap(),
  ],
  ['another window of the format', `${WGL} ${had('ALPHA', 0)} ${setFormat(101)} ${current(101)}`, swap(101)],
  [
    'CGLDescribePixelFormat',
    'CGLChoosePixelFormat({5, 0}, &2, &1) = 0; CGLCreateContext(2, NULL, &10) = 0; CGLDescribePixelFormat(2, 0, 11, &0) = 0; CGLSetCurrentContext(10) = 0;',
    'CGLFlushDrawable(10) = 0;',
  ],
  [
    'eglGetConfigAttrib',
    'eglBindAPI(EGL_OPENGL_API) = 1; eglGetConfigAttrib(1, 2, EGL_ALPHA_SIZE, &0) = 1; eglCreateContext(1, 2, NULL, NULL) = 10; eglMakeCurrent(1, 7, 7, 10) = 1;',
    'eglSwapBuffers(1, 7) = 1;',
  ],
])('%s shows the bits', (_name, start, end) => {
  expect(bothWays(start + CLEAR + BLEND + end)).toEqual([BLUE, RED]);
});

test('pixels of a buffer that was not there are an error, and its alpha shows as 1', () => {
  const text = `${GLX} ${had('ALPHA', 0)} ${had('STENCIL', 0)} ${CLEAR} glReadPixels(0, 0, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, 0x10);
    glCopyPixels(0, 0, 1, 1, GL_STENCIL); glCopyPixels(0, 0, 1, 1, GL_DEPTH); ${GLX_SWAP}`;
  const { problems, frames } = replay(text, RECORDED);
  expect(problems).toEqual([
    'glReadPixels: the window has no stencil buffer',
    'glCopyPixels: the window has no stencil buffer',
  ]);
  expect([frames[0].pixels[0] >>> 24, replay(text).problems]).toEqual([255, []]);
});

describe('the option', () => {
  const TEXT = GLX + had('ALPHA', 0) + CLEAR + BLEND + GLX_SWAP;

  test('is a flag, also for standard input', () => {
    const { stdout } = runCli(['pixel', '--json', '--pixel-format', 'recorded', '-', '5', '5'], { input: TEXT });
    expect(JSON.parse(stdout).color).toEqual([255, 0, 0, 255]);
  });

  test("is the library's", () => {
    const path = traceFile(TEXT);
    const trace = openTrace(path, RECORDED);
    trace.seekFrame(0);
    expect(trace.pixelHistory(5, 5).color).toEqual([255, 0, 0, 255]);
    trace.close();
    expect(() => openTrace(path, { pixelFormat: 'none' })).toThrow(/pixelFormat must be one of/);
  });

  test('is remembered by a baseline', () => {
    const baseline = recorded(TEXT, { session: RECORDED });
    expect([baseline.run('verify').status, baseline.run('update').status]).toEqual(['match', 'match']);
    expect(baseline.run('verify', { session: { pixelFormat: 'full' } }).message).toContain(
      'with --pixel-format recorded',
    );
    expect(recorded(TEXT).run('verify', { session: RECORDED }).message).toContain('with --pixel-format full');
  });
});
