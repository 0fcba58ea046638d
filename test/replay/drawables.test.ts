import { describe, expect, test } from 'vitest';
import { checkTrace } from '../../src/inspect/check/check-trace.js';
import {
  bindPbuffer,
  current,
  fill,
  GLX,
  GLX_SWAP,
  halves,
  inPbuffer,
  RGBA_2D,
  showTexture,
  swap,
  texturing,
  viewport,
  WGL,
  wglPbuffer,
} from './captures.js';
import { BLACK, BLUE, clearTo, GREEN, RED, replay, rgbAt, traceFile, WHITE } from './helpers.js';

/** The last frame's top and bottom colours, of a trace that has no problem. */
function topAndBottom(text: string) {
  const { frames, problems, replayer } = replay(text);
  expect([problems, [...replayer.unsupported.keys()]]).toEqual([[], []]);
  return [rgbAt(frames.at(-1), 20, 35), rgbAt(frames.at(-1), 20, 5)];
}

describe('a pbuffer', () => {
  const pbuffer = (list: string) => `${GLX} glXChooseFBConfig(1, 0, {${list} 0}, &1) = &3;
    glXCreatePbuffer(1, 3, {0x8041, 8, 0x8040, 8, 0}) = 7; glXCreateNewContext(1, 3, 0x8014, NULL, 1) = 11;`;
  const enter = (context: number) => `glXMakeContextCurrent(1, 7, 7, ${context}) = 1;`;
  const copyFront = (context: number) => `glXMakeContextCurrent(1, 100, 7, ${context}) = 1; glReadBuffer(GL_FRONT);
    glCopyPixels(0, 0, 8, 8, GL_COLOR); ${GLX_SWAP}`;

  test.each([
    ['with a context of its own', 11, ''],
    ["with the window's context", 10, ''],
    ['where the program names the back buffer', 11, 'glDrawBuffer(GL_BACK);'],
  ])('that never swaps has one buffer, %s', (_name, context, calls) => {
    const { colors, problems } = replay(`${pbuffer('')} ${enter(context)} ${calls} ${clearTo(GREEN)} ${copyFront(10)}`);
    expect([colors, problems]).toEqual([[GREEN], []]);
  });

  test('answers for its default buffer as the driver did, and its context draws to the back of a window', () => {
    const asks = (buffer: string) => `glGetIntegerv(GL_DRAW_BUFFER, &${buffer});`;
    const text = `${pbuffer('')} ${enter(11)} ${asks('GL_FRONT')} glXMakeCurrent(1, 100, 11) = 1; ${asks('GL_BACK')}
      ${enter(10)} ${asks('GL_BACK')} ${GLX_SWAP}`;
    expect(checkTrace(traceFile(text))).toMatchObject({ compared: 3, mismatches: { total: 0 } });
  });

  test('that swaps has two', () => {
    const text = `${pbuffer('')} ${enter(11)} ${clearTo(RED)} glXSwapBuffers(1, 7); ${clearTo(GREEN)} ${copyFront(10)}`;
    expect(replay(text).colors).toEqual([RED, RED]);
  });

  test('has one although it asked for two, if the program only pops attributes', () => {
    const pops = 'glPushAttrib(GL_COLOR_BUFFER_BIT); glPopAttrib();';
    expect(replay(`${pbuffer('5, 1,')} ${enter(11)} ${pops} ${clearTo(GREEN)} ${copyFront(10)}`).colors).toEqual([
      GREEN,
    ]);
  });

  test('keeps two that it asked for and draws on', () => {
    const both = `glDrawBuffer(GL_FRONT); ${clearTo(RED)} glDrawBuffer(GL_BACK); ${clearTo(GREEN)}`;
    expect(replay(`${pbuffer('5, 1,')} ${enter(11)} ${both} ${copyFront(10)}`).colors).toEqual([RED]);
  });
});

describe('as a texture', () => {
  const HALVES = halves(GREEN, RED);

  test.each([
    ['WGL_FRONT_LEFT_ARB', ''],
    ['WGL_BACK_LEFT_ARB', 'WGL_DOUBLE_BUFFER_ARB, 1,'],
  ])('a WGL pbuffer gives %s, past the pixel transfer', (buffer, format) => {
    const text = `${WGL} ${wglPbuffer(RGBA_2D, format)} ${inPbuffer(HALVES)} glPixelTransferf(GL_RED_SCALE, 0); ${texturing()}
      ${bindPbuffer(buffer)} ${showTexture()} wglReleaseTexImageARB(600, ${buffer}) = 1; ${swap()}`;
    expect(topAndBottom(text)).toEqual([GREEN, RED]);
  });

  test.each([
    ['WGL_TEXTURE_RGB_ARB', RED],
    ['WGL_TEXTURE_RGBA_ARB', BLACK],
  ])('%s decides whether alpha comes along', (format, expected) => {
    const text = `${WGL} ${wglPbuffer(`WGL_TEXTURE_FORMAT_ARB, ${format}`)}
      ${inPbuffer('glClearColor(1, 0, 0, 0); glClear(GL_COLOR_BUFFER_BIT);')} ${texturing()} ${bindPbuffer()}
      glEnable(GL_ALPHA_TEST); glAlphaFunc(GL_GREATER, 0.5); ${showTexture()} ${swap()}`;
    expect(replay(text).colors).toEqual([expected]);
  });

  test('a rectangle has texels for coordinates', () => {
    const text = `${WGL} ${wglPbuffer('WGL_TEXTURE_TARGET_ARB, WGL_TEXTURE_RECTANGLE_NV')} ${inPbuffer(HALVES)}
      ${texturing('GL_TEXTURE_RECTANGLE')} ${bindPbuffer()} ${showTexture(8)} ${swap()}`;
    expect(topAndBottom(text)).toEqual([GREEN, RED]);
  });

  test('depth is a depth texture', () => {
    const depths =
      'glClearDepth(0); glClear(GL_DEPTH_BUFFER_BIT); glEnable(GL_DEPTH_TEST); glDepthFunc(GL_ALWAYS); glDepthRange(1, 1); glRectf(-1, 0, 1, 1);';
    const text = `${WGL} ${wglPbuffer(RGBA_2D)} ${inPbuffer(depths)} ${texturing()} ${bindPbuffer('WGL_DEPTH_COMPONENT_NV')}`;
    expect(topAndBottom(text + showTexture() + swap())).toEqual([WHITE, BLACK]);
  });

  test('each face of a cube map keeps what was drawn on it', () => {
    const face = (name: string, calls: string) =>
      `wglSetPbufferAttribARB(600, {WGL_CUBE_MAP_FACE_ARB, WGL_TEXTURE_CUBE_MAP_${name}_ARB, 0}) = 1; ${inPbuffer(calls)}`;
    const look = (direction: string) => `glTexCoord3f(${direction}); glRectf(-1, -1, 1, 1); ${swap()}`;
    const text = `${WGL} ${wglPbuffer('WGL_TEXTURE_TARGET_ARB, WGL_TEXTURE_CUBE_MAP_ARB')} ${face('POSITIVE_X', clearTo(RED))}
      ${face('NEGATIVE_Z', clearTo(GREEN))} ${face('POSITIVE_Y', clearTo(BLUE))} ${face('POSITIVE_X', '')}
      ${texturing('GL_TEXTURE_CUBE_MAP')} ${bindPbuffer()} ${['1, 0, 0', '0, 0, -1', '0, 1, 0', '0, -1, 0'].map(look).join('')}`;
    expect(replay(text).colors).toEqual([RED, GREEN, BLUE, BLACK]);
  });

  test('a mipmap has the levels that were drawn, and derives the others', () => {
    const level = (n: number) =>
      `glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, ${n}); ${showTexture()} ${swap()}`;
    const text = `${WGL} ${wglPbuffer(`${RGBA_2D}, WGL_MIPMAP_TEXTURE_ARB, 1`)} ${inPbuffer(clearTo(RED))}
      wglSetPbufferAttribARB(600, {WGL_MIPMAP_LEVEL_ARB, 1, 0}) = 1; ${inPbuffer(clearTo(GREEN))}
      ${texturing('GL_TEXTURE_2D', 'GL_NEAREST_MIPMAP_NEAREST')} ${bindPbuffer()} ${[0, 1, 2].map(level).join('')}`;
    expect(replay(text).colors).toEqual([RED, GREEN, RED]);
  });

  const PIXMAP = 'glXCreatePixmap(1, 3, 6, {GLX_TEXTURE_TARGET_EXT, GLX_TEXTURE_2D_EXT, 0}) = 7;';
  const GLX_BIND = `glXBindTexImageEXT(1, 7, GLX_FRONT_LEFT_EXT, NULL); ${showTexture()} glXReleaseTexImageEXT(1, 7, GLX_FRONT_LEFT_EXT);`;

  // Mesa 22.3 turns the pixmap over.
  test.each([
    ['pbuffer', 'glXCreatePbuffer(1, 3, {0x8041, 8, 0x8040, 8, 0}) = 7;', [GREEN, RED]],
    ['pixmap', PIXMAP, [RED, GREEN]],
    ['pixmap that is not inverted', `glXGetFBConfigAttrib(1, 3, GLX_Y_INVERTED_EXT, &0) = 0; ${PIXMAP}`, [GREEN, RED]],
  ])('a GLX %s', (_name, create, expected) => {
    const text = `${GLX} ${create} glXMakeCurrent(1, 7, 11) = 1; ${viewport(8)} ${HALVES} glXMakeCurrent(1, 100, 10) = 1;`;
    expect(topAndBottom(text + texturing() + GLX_BIND + GLX_SWAP)).toEqual(expected);
  });

  test('a pixmap that only X drew on leaves the texture to the tracer', () => {
    const upload = 'glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, {0, 0, 255});';
    expect(topAndBottom(GLX + PIXMAP + texturing() + upload + GLX_BIND + GLX_SWAP)).toEqual([BLUE, BLUE]);
  });

  test('an EGL pbuffer', () => {
    const text = `eglCreatePbufferSurface(1, 2, {EGL_WIDTH, 8, EGL_HEIGHT, 8, EGL_NONE}) = 7; eglMakeCurrent(1, 7, 7, 10) = 1;
      ${HALVES} eglMakeCurrent(1, 8, 8, 10) = 1; ${viewport(40)} ${texturing()} eglBindTexImage(1, 7, EGL_BACK_BUFFER) = 1;
      ${showTexture()} eglSwapBuffers(1, 8) = 1;`;
    expect(topAndBottom(text)).toEqual([GREEN, RED]);
  });
});

describe('a buffer region', () => {
  const region = (bits: number) => `${WGL} wglCreateBufferRegionARB(100, 0, ${bits}) = 5;`;
  const save = (box = '0, 0, 40, 40') => `wglSaveBufferRegionARB(5, ${box}) = 1;`;
  const restore = (place = '0, 0, 40, 40, 0, 0') => `wglRestoreBufferRegionARB(5, ${place}) = 1;`;

  test.each([
    ['all of it', save() + clearTo(BLUE) + restore(), [GREEN, RED]],
    ['a part, somewhere else', save() + clearTo(BLUE) + restore('0, 0, 40, 20, 0, 20'), [BLUE, GREEN]],
    ['only what was saved', save('0, 20, 40, 99') + clearTo(BLUE) + restore(), [BLUE, GREEN]],
    ['from a rectangle that starts outside', save('0, -30, 40, 70') + clearTo(BLUE) + restore(), [RED, BLACK]],
    ['nothing once it is emptied', save() + save('0, 0, 0, 0') + clearTo(BLUE) + restore(), [BLUE, BLUE]],
    [
      'nothing once it is deleted',
      `${save()} wglDeleteBufferRegionARB(5); ${clearTo(BLUE)} ${restore()}`,
      [BLUE, BLUE],
    ],
    [
      'past the scissor test',
      `${save()} ${clearTo(BLUE)} glEnable(GL_SCISSOR_TEST); glScissor(0, 0, 1, 1); ${restore()}`,
      [GREEN, RED],
    ],
  ])('restores %s', (_name, calls, expected) => {
    expect(topAndBottom(region(2) + halves(GREEN, RED) + calls + swap())).toEqual(expected);
  });

  test.each([
    ['depth', 4, 'glEnable(GL_DEPTH_TEST);', [BLUE, WHITE]],
    ['depth, and not stencil', 4, 'glStencilFunc(GL_EQUAL, 0, 1);', [WHITE, WHITE]],
    ['stencil', 8, 'glStencilFunc(GL_EQUAL, 0, 1);', [BLUE, WHITE]],
    ['stencil, and not depth', 8, 'glEnable(GL_DEPTH_TEST);', [WHITE, WHITE]],
  ])('keeps %s', (_name, bits, tests, expected) => {
    const wipe = 'glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);';
    const text = `${region(bits)} ${wipe} glEnable(GL_DEPTH_TEST); glEnable(GL_STENCIL_TEST); glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
      ${halves(GREEN, RED)} ${save()} ${wipe} ${clearTo(BLUE)} glDisable(GL_DEPTH_TEST); ${restore()} ${tests} ${fill(WHITE, 0.5)}`;
    expect(topAndBottom(text + swap())).toEqual(expected);
  });

  test('that restores depth in each frame is as good as a clear to check', () => {
    const frame = `${restore()} ${fill(RED)} ${swap()}`;
    const text = `${region(6)} glEnable(GL_DEPTH_TEST); glClear(GL_DEPTH_BUFFER_BIT); ${save()} ${frame.repeat(3)}`;
    expect(checkTrace(traceFile(text)).warnings.total).toBe(0);
  });
});

describe('a layer', () => {
  const inLayer = `${current(100, 501)} ${viewport(40)} ${clearTo(BLUE)}`;
  const swapLayers = (planes: string) => `wglSwapLayerBuffers(100, ${planes}) = 1;`;

  test.each([
    ['wglCreateLayerContext(100, 1) = 501;', 'WGL_SWAP_OVERLAY1'],
    ['wglCreateLayerContext(100, -1) = 501;', 'WGL_SWAP_UNDERLAY1'],
    ['wglCreateContextAttribsARB(100, NULL, {WGL_CONTEXT_LAYER_PLANE_ARB, 2, 0}) = 501;', 'WGL_SWAP_OVERLAY2'],
  ])('of %s neither draws on the main plane nor swaps it', (create, plane) => {
    const text = `${WGL} ${create} ${clearTo(RED)} ${swap()} ${clearTo(GREEN)} ${inLayer} ${swapLayers(plane)}
      ${swapLayers(`WGL_SWAP_MAIN_PLANE | ${plane}`)} ${current(100)} ${swap()}`;
    expect(replay(text).colors).toEqual([RED, RED, GREEN, GREEN]);
  });

  test('has the format that the driver described, and the main plane keeps its own', () => {
    const described = 'wglDescribeLayerPlane(100, 37, 1, 32, &{dwFlags = 0x20, iPixelType = 1}) = 1;';
    const text = `${WGL} ${described} wglCreateLayerContext(100, 1) = 501; ${inLayer}`;
    expect(replay(text).replayer.context?.drawable).toMatchObject({ doubleBuffered: false, colorIndex: true });
    expect(replay(text + current(100)).replayer.context?.drawable).toMatchObject({
      doubleBuffered: true,
      colorIndex: false,
    });
  });
});

describe('CGL', () => {
  const start = (list: string) =>
    `CGLChoosePixelFormat({${list}, 0}, &2, &1) = 0; CGLCreateContext(2, NULL, &10) = 0; CGLSetCurrentContext(10) = 0;`;
  const isDouble = (list: string) => replay(start(list)).replayer.context?.drawable.doubleBuffered;

  test.each([1, 2, 4, 6, 51, 57, 58, 72, 76, 77, 79, 83, 90, 96, 97, 101])('attribute %i takes no value', (key) => {
    expect(isDouble(`${key}, 5`)).toBe(true);
  });

  test.each([7, 8, 11, 12, 13, 14, 55, 56, 70, 84, 99, 128])('attribute %i takes one, which may be 0', (key) => {
    expect([isDouble(`${key}, 5`), isDouble(`${key}, 0, 5`)]).toEqual([false, true]);
  });

  test('glSwapAPPLE ends a frame and swaps', () => {
    const text = `${start('5')} ${clearTo(RED)} glFlushRenderAPPLE(); glSwapAPPLE(); ${clearTo(GREEN)} glDrawBuffer(GL_FRONT); glSwapAPPLE();`;
    const { colors, replayer } = replay(text);
    expect([colors, replayer.unsupported.size]).toEqual([[RED, RED], 0]);
  });
});
