import { describe, expect, test } from 'vitest';
import { enumName } from '../../src/gl/enums.js';
import { checkTrace } from '../../src/inspect/check/check-trace.js';
import { runCli } from '../helpers/cli.js';
import { BLACK, clearTo, GREEN, openSession, RED, replay, traceFile, WHITE } from './helpers.js';

const glx = (list = '') =>
  `glXCreateContextAttribsARB(1, 2, NULL, 1, {${list} 0}) = 10; glXMakeCurrent(1, 100, 10) = 1;`;
const wgl = (list = '') => `wglCreateContextAttribsARB(5, NULL, {${list} 0}) = 10; wglMakeCurrent(5, 10) = 1;`;
const egl = (list = '') => `eglCreateContext(1, 2, NULL, {${list} EGL_NONE}) = 10; eglMakeCurrent(1, 7, 7, 10) = 1;`;
const cgl = (list = '') =>
  `CGLChoosePixelFormat({5, ${list} 0}, &2, &1) = 0; CGLCreateContext(2, NULL, &10) = 0; CGLSetCurrentContext(10) = 0;`;
const version = (major, minor) => `GLX_CONTEXT_MAJOR_VERSION_ARB, ${major}, GLX_CONTEXT_MINOR_VERSION_ARB, ${minor},`;
const mask = (bits) => `GLX_CONTEXT_PROFILE_MASK_ARB, ${bits},`;
const flags = (bits) => `GLX_CONTEXT_FLAGS_ARB, ${bits},`;
const eglVersion = (major, minor) => `EGL_CONTEXT_MAJOR_VERSION, ${major}, EGL_CONTEXT_MINOR_VERSION, ${minor},`;
const DESKTOP = 'eglBindAPI(EGL_OPENGL_API) = 1;';
const CORE = glx(version(3, 3));
const ES2 = egl('EGL_CONTEXT_CLIENT_VERSION, 2,');
const SWAP = 'glXSwapBuffers(1, 100);';
const TRIANGLE = 'glBegin(GL_TRIANGLES); glVertex2f(-1, -1); glVertex2f(3, -1); glVertex2f(-1, 3); glEnd();';
const replaySized = (text) => replay(text, { size: { width: 4, height: 4 } });
const profileOf = (text) => replaySized(text).replayer.context?.profile;

function errorsOf(text) {
  const errors = [];
  openSession(text).driver.runToEnd({ error: (_gl, code) => errors.push(enumName(code)) });
  return errors;
}

describe('a context has the profile that its attributes ask for', () => {
  describe.each([glx, wgl])('GLX and WGL', (start) => {
    test.each([
      ['', 'compatibility'],
      [version(2, 1) + mask(1), 'compatibility'],
      [version(3, 0) + mask(1), 'compatibility'],
      [version(3, 1) + mask(1), 'compatibility'],
      [version(3, 2), 'core'],
      [version(4, 0) + mask(1), 'core'],
      [version(4, 6) + mask(2), 'compatibility'],
      [version(3, 3) + mask(2) + flags(1), 'compatibility'],
      [version(3, 0) + flags(2), 'forward-compatible'],
      [version(3, 3) + mask(2) + flags(3), 'forward-compatible'],
      [version(2, 1) + flags(2), 'compatibility'],
      [version(1, 1) + mask(4), 'es1'],
      [version(3, 2) + mask(4), 'es2'],
    ])('%s', (list, profile) => expect(profileOf(start(list))).toBe(profile));
  });

  test.each([
    [cgl(), 'compatibility'],
    [cgl('99, 0x1000,'), 'compatibility'],
    [cgl('99, 0x3200,'), 'forward-compatible'],
    [cgl('99, 0x4100,'), 'forward-compatible'],
    [egl(), 'es1'],
    [`eglChooseConfig(1, {EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_NONE}, &2, 1, &1) = 1; ${egl()}`, 'es1'],
    [`eglChooseConfig(1, {EGL_RENDERABLE_TYPE, EGL_OPENGL_ES2_BIT, EGL_NONE}, &2, 1, &1) = 1; ${egl()}`, 'es1'],
    [`${DESKTOP} eglChooseConfig(1, {EGL_RENDERABLE_TYPE, 1, EGL_NONE}, &2, 1, &1) = 1; ${egl()}`, 'compatibility'],
    [`eglBindAPI(EGL_OPENGL_API) = 0; ${egl()}`, 'es1'],
    [`${DESKTOP} eglBindAPI(EGL_OPENGL_ES_API) = 1; ${egl()}`, 'es1'],
    [`${DESKTOP} eglReleaseThread() = 1; ${egl()}`, 'es1'],
    [`@1 ${DESKTOP}\n@0 ${egl()}`, 'es1'],
    [ES2, 'es2'],
    [DESKTOP + egl(eglVersion(2, 1)), 'compatibility'],
    [DESKTOP + egl(eglVersion(3, 3)), 'core'],
    [DESKTOP + egl(`${eglVersion(3, 3)} EGL_CONTEXT_OPENGL_PROFILE_MASK, 2,`), 'compatibility'],
    [DESKTOP + egl(`${eglVersion(3, 0)} EGL_CONTEXT_FLAGS_KHR, 2,`), 'forward-compatible'],
    [DESKTOP + egl(`${eglVersion(3, 1)} EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE, 1,`), 'forward-compatible'],
    ['glXMakeCurrent(1, 100, 10) = 1;', 'unknown'],
  ])('%s', (text, profile) => expect(profileOf(text)).toBe(profile));

  test('also after a checkpoint, which keeps the bound API', () => {
    const { driver, replayer } = openSession(`${CORE} ${DESKTOP} ${egl()}`);
    let checkpoint = replayer.save();
    driver.runToEnd({
      afterCall: ({ no }) => {
        if (no === 2) checkpoint = replayer.save();
      },
    });
    const other = openSession('glFlush()');
    other.replayer.restore(checkpoint);
    expect([other.replayer.context?.profile, [...other.replayer.windowSystem.desktopThreads]]).toEqual(['core', [0]]);
  });
});

describe('a core context', () => {
  test('draws nothing with legacy calls, and has one note', () => {
    const { colors, notes, problems } = replaySized(`${CORE} ${clearTo(RED)} ${TRIANGLE} ${SWAP} ${TRIANGLE} ${SWAP}`);
    expect(colors).toEqual([RED, RED]);
    expect(notes).toEqual([expect.stringContaining('core-profile')]);
    expect(problems).toHaveLength(10);
  });

  test('leaves a later legacy context alone', () => {
    const legacy = 'glXCreateContext(1, 2, NULL, 1) = 11; glXMakeCurrent(1, 100, 11) = 1;';
    const { colors, notes, problems } = replaySized(`${CORE} glGetString(GL_VERSION); ${legacy} ${TRIANGLE} ${SWAP}`);
    expect({ colors, notes, problems }).toEqual({ colors: [WHITE], notes: [], problems: [] });
  });

  test.each([
    ['glColor3f(1, 0, 0)', 'OPERATION'],
    ['glMatrixMode(GL_PROJECTION)', 'OPERATION'],
    ['glGenLists(1) = 0', 'OPERATION'],
    ['glClientActiveTextureARB(GL_TEXTURE0)', 'OPERATION'],
    ['glLockArraysEXT(0, 3)', 'OPERATION'],
    ['gluOrtho2D(0, 1, 0, 1)', 'OPERATION'],
    ['glEnable(GL_TEXTURE_2D)', 'ENUM'],
    ['glDisable(GL_ALPHA_TEST)', 'ENUM'],
    ['glEnable(GL_LIGHT0)', 'ENUM'],
    ['glHint(GL_PERSPECTIVE_CORRECTION_HINT, GL_NICEST)', 'ENUM'],
    ['glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP)', 'ENUM'],
    ['glGetString(GL_EXTENSIONS)', 'ENUM'],
    ['glDrawArrays(GL_QUADS, 0, 4)', 'ENUM'],
    ['glPolygonMode(GL_FRONT, GL_LINE)', 'ENUM'],
    ['glClear(GL_ACCUM_BUFFER_BIT)', 'VALUE'],
    ['glTexImage2D(GL_TEXTURE_2D, 0, 3, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL)', 'VALUE'],
    ['glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 3, 3, 1, GL_RGB, GL_UNSIGNED_BYTE, NULL)', 'VALUE'],
  ])('refuses %s', (call, error) => {
    expect(errorsOf(CORE + call)).toEqual([`GL_INVALID_${error}`]);
    expect(errorsOf(glx() + call)).toEqual([]);
  });

  test('has wide lines unless it is forward-compatible', () => {
    expect(errorsOf(`${CORE} glLineWidth(2)`)).toEqual([]);
    expect(errorsOf(`${cgl('99, 0x3200,')} glLineWidth(1); glLineWidth(2)`)).toEqual(['GL_INVALID_VALUE']);
  });

  test('takes all that it allows, without a word', () => {
    const { problems, notes } =
      replaySized(`${CORE} glGenVertexArrays(1, &1); glBindVertexArray(1); glEnable(GL_DEPTH_TEST); glEnable(GL_CLIP_DISTANCE0); glClearDepthf(1);
      glGenTextures(1, &1); glBindTexture(GL_TEXTURE_2D, 1); glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_REPEAT);
      glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_BGRA, GL_UNSIGNED_BYTE, NULL); glGetStringi(GL_EXTENSIONS, 0);
      glPointParameteri(GL_POINT_SPRITE_COORD_ORIGIN, GL_LOWER_LEFT); glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
      glGetIntegerv(GL_MAX_CLIP_DISTANCES, &8); glGetPointerv(GL_DEBUG_CALLBACK_FUNCTION, &0); glDrawArrays(GL_TRIANGLES, 0, 3);
      glDrawElements(GL_POINTS, 3, GL_UNSIGNED_BYTE, NULL); glGetIntegerv(GL_IMPLEMENTATION_COLOR_READ_TYPE, &0); ${SWAP}`);
    expect({ problems, notes }).toEqual({ problems: [], notes: [] });
  });

  test('raises no error for what it allows and the replay lacks', () => {
    const text = `${CORE} glDrawArrays(GL_TRIANGLES_ADJACENCY, 0, 6); glBlendFunc(GL_ONE, GL_SRC1_ALPHA);
      glTexImage2D(GL_TEXTURE_2D, 0, GL_RED, 1, 1, 0, GL_RED, GL_UNSIGNED_BYTE, NULL); glEnable(GL_PROGRAM_POINT_SIZE);
      glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_HALF_FLOAT, NULL);`;
    expect(errorsOf(text)).toEqual([]);
  });

  test('may or may not answer a query of legacy state', () => {
    for (const error of ['GL_NO_ERROR', 'GL_INVALID_ENUM']) {
      const report = checkTrace(traceFile(`${CORE} glGetIntegerv(GL_MATRIX_MODE, &0); glGetError() = ${error}`));
      expect([report.errors.total, report.mismatches.total]).toEqual([0, 0]);
    }
  });

  test('takes the calls that a tool added', () => {
    expect(errorsOf(`${CORE}\nglPushAttrib(GL_COLOR_BUFFER_BIT) // fake\nglPopAttrib() // fake`)).toEqual([]);
  });
});

describe('an ES 2 context', () => {
  test('gets a note once it is used', () => {
    expect(replaySized(`${ES2} glGetString(GL_VERSION)`).notes).toEqual([]);
    const { notes, colors, problems } = replaySized(`${ES2} ${clearTo(GREEN)} glDrawArrays(GL_TRIANGLES, 0, 3);
      glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 1, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, NULL); eglSwapBuffers(1, 7)`);
    expect({ notes, colors, problems }).toEqual({
      notes: [expect.stringContaining('ES 2')],
      colors: [GREEN],
      problems: [],
    });
  });

  test('is not blamed for an enum that only it has', () => {
    expect(
      errorsOf(`${ES2} glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_HALF_FLOAT_OES, NULL)`),
    ).toEqual([]);
  });

  test('has no fixed-function pipeline', () => {
    const errors = errorsOf(`${ES2} glOrthof(0, 1, 0, 1, 0, 1); glLoadIdentity(); glEnable(GL_TEXTURE_2D)`);
    expect(errors).toEqual(['GL_INVALID_OPERATION', 'GL_INVALID_OPERATION', 'GL_INVALID_ENUM']);
  });
});

test('desktop calls without eglBindAPI get a note that names it', () => {
  const { notes, colors } = replaySized(`${egl()} ${TRIANGLE} eglSwapBuffers(1, 7)`);
  expect({ notes, colors }).toEqual({ notes: [expect.stringContaining('eglBindAPI')], colors: [BLACK] });
});

describe('calls before the first context', () => {
  const EARLY = 'glClearColor(1, 0, 0, 1); glColor3f(0, 1, 0); glClear(GL_COLOR_BUFFER_BIT); glFlush(); glEnable(1);';

  test.each([glx(), wgl(), cgl(), egl(), 'glXChooseVisual(1, 0, {4, 0}) = NULL;'])('do nothing before %s', (start) => {
    const { problems, frames, notes } = replaySized(EARLY + start);
    expect({ problems, frames, notes }).toEqual({ problems: Array(5).fill('no-context'), frames: [], notes: [] });
  });

  test('have no answers to compare', () => {
    expect(checkTrace(traceFile(`glGenLists(1) = 0; glIsEnabled(GL_DITHER) = 0; ${glx()}`)).compared).toBe(0);
  });

  test.each([
    '',
    SWAP,
    `glXGetCurrentContext() = 10; ${SWAP}`,
    `${SWAP} ${glx()}`,
    'glFlush(); glXMakeCurrent(1, 0, NULL) = 1; glXDestroyContext(1, 10);',
  ])('keep the implied context before "%s"', (rest) => {
    const { problems, colors } = replaySized(clearTo(RED) + rest);
    expect({ problems, first: colors[0] }).toEqual({ problems: [], first: RED });
  });

  test('get one warning on standard input', () => {
    const { stdout } = runCli(['check', '--json', '-'], { input: `glEnable(GL_BLEND); ${glx()}` });
    expect(JSON.parse(stdout).warnings).toMatchObject([{ kind: 'no-context', call: 1 }]);
  });
});
