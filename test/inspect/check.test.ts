import { describe, expect, test } from 'vitest';
import { type CheckRunOptions, checkTrace } from '../../src/inspect/check/check-trace.js';
import { runCli, samplePath } from '../helpers/cli.js';
import { traceFile } from '../replay/helpers.js';
import { glsl } from './shader-programs.js';

const check = (text: string, options?: CheckRunOptions) => checkTrace(traceFile(text), options);
const visual = (list: string) =>
  `glXChooseVisual(1, 0, {${list}, 0}) = 2; glXCreateContext(1, 2, NULL, 1) = 10; glXMakeCurrent(1, 100, 10) = 1;`;
const WINDOW = visual('4, 5, 12, 16');
const SWAP = 'glXSwapBuffers(1, 100);';
const DRAW = 'glRectf(-1, -1, 1, 1);';
const CLEAR = 'glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);';
const LIT = 'glEnable(GL_LIGHTING); glEnable(GL_LIGHT0);';
const texture = (format: string, size = 1) => `glEnable(GL_TEXTURE_2D); glBindTexture(GL_TEXTURE_2D, 3);
  glTexImage2D(GL_TEXTURE_2D, 0, ${format}, ${size}, ${size}, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);`;
const mode = (name: string) => `glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, ${name});`;
const placing = (position: string) =>
  glsl('void main() { gl_FragColor = vec4(1.0); }', `void main() { gl_Position = ${position}; }`);
const frames = (body: string, count = 3) => `${body} ${SWAP}`.repeat(count);

describe('warnings', () => {
  test.each([
    ['incomplete-texture', /texture 3.*MIN_FILTER.*level 1/, texture('GL_RGB', 2) + DRAW],
    ['undefined-decal', /GL_DECAL.*GL_LUMINANCE/, texture('GL_LUMINANCE') + mode('GL_DECAL') + DRAW],
    ['blend-portability', /Microsoft/, texture('GL_RGB') + mode('GL_BLEND') + DRAW],
    ['stack-leak', /modelview stack at depth 1 and leaves it at 2/, frames('glPushMatrix();')],
    ['stack-leak', /attribute stack/, `${SWAP} glPushAttrib(GL_FOG_BIT); ${SWAP} ${SWAP}`],
    ['missing-list', /7/, 'glCallList(7);'],
    ['unnormalized-normals', /given with length 2\.00/, `${LIT} glNormal3f(0, 0, 2); ${DRAW}`],
    ['unnormalized-normals', /matrix \(call 5\) scales normals to length 0\.250/, `${LIT} glScalef(4, 4, 4); ${DRAW}`],
    ['unrequested-buffer', /stencil/, `glEnable(GL_STENCIL_TEST); ${DRAW}`],
    ['unrequested-buffer', /accumulation/, 'glAccum(GL_LOAD, 1);'],
    ['uncleared-depth', /never cleared/, `glEnable(GL_DEPTH_TEST); ${DRAW}`],
    [
      'uncleared-depth',
      /earlier frame/,
      `glEnable(GL_DEPTH_TEST); ${CLEAR} ${frames(`glClear(GL_COLOR_BUFFER_BIT); ${DRAW}`)}`,
    ],
    ['nan', /vertex 1/, 'glBegin(GL_LINES); glVertex2f(0, 0); glVertex2f(nan, 0); glEnd();'],
    ['nan', /modelview.*glTranslatef at call 3/, `glTranslatef(nan, 0, 0); glScalef(2, 2, 2); ${DRAW}`],
    ['nan', /modelview/, `${placing('ftransform()')} glTranslatef(nan, 0, 0); ${DRAW}`],
  ])('%s: %s', (kind, reason, text) => {
    expect(check(WINDOW + text).warnings.groups).toMatchObject([{ kind, reason: expect.stringMatching(reason) }]);
  });

  test('blending with the alpha that a shader left, in a window without alpha', () => {
    const { groups } = check(`${WINDOW} glGetIntegerv(GL_ALPHA_BITS, &0); glClearColor(0, 0, 0, 1); ${CLEAR}
      ${glsl('void main() { gl_FragColor = vec4(0.5); }')} ${DRAW} glUseProgram(0);
      glEnable(GL_BLEND); glBlendFunc(GL_DST_ALPHA, GL_ZERO); ${DRAW}`).warnings;
    expect(groups).toMatchObject([{ kind: 'pixel-format', reason: expect.stringContaining('destination alpha') }]);
  });

  test('a depth test without a depth buffer is one warning', () => {
    const { groups } = check(`${visual('4, 5')} glEnable(GL_DEPTH_TEST); ${frames(DRAW)}`).warnings;
    expect(groups).toMatchObject([{ kind: 'unrequested-buffer', call: 4, count: 3 }]);
  });

  test.each([
    ['NaN in a matrix that the vertex shader ignores', `${placing('gl_Vertex')} glTranslatef(nan, 0, 0); ${DRAW}`],
    ['texture 0 left enabled', `glEnable(GL_TEXTURE_2D); ${DRAW}`],
    ['a swap between a push and its pop', `glPushMatrix(); ${SWAP} glPopMatrix();`.repeat(3)],
    ['one push during set-up', `glPushMatrix(); ${frames('')}`],
    ['a menu on the near plane', `glOrtho(0, 1, 0, 1, 0, 1); glEnable(GL_DEPTH_TEST); glDepthFunc(GL_LEQUAL); ${DRAW}`],
    ['a picture that is flushed in parts', `glEnable(GL_DEPTH_TEST); ${CLEAR} ${DRAW} glFlush(); ${DRAW} glFlush();`],
    ['GL_NORMALIZE', `${LIT} glEnable(GL_NORMALIZE); glScalef(4, 4, 4); ${DRAW}`],
    ['GL_RESCALE_NORMAL', `${LIT} glEnable(GL_RESCALE_NORMAL); glScalef(4, 4, 4); ${DRAW}`],
    ['a scale across the normal', `${LIT} glScalef(4, 4, 1); ${DRAW}`],
    ['a clear at the end of each frame', `glEnable(GL_DEPTH_TEST); ${CLEAR} ${frames(DRAW + CLEAR)}`],
    [
      'a depth test that turns round in every frame',
      `glEnable(GL_DEPTH_TEST); ${CLEAR} ${frames(`glDepthFunc(GL_LEQUAL); ${DRAW} ${SWAP} glDepthFunc(GL_GEQUAL); ${DRAW}`)}`,
    ],
  ])('none for %s', (_name, text) => {
    expect(check(WINDOW + text).warnings.groups).toEqual([]);
  });

  test('the samples', () => {
    const found = (name: string) => {
      const { errors, warnings } = checkTrace(samplePath(name));
      return [...errors.groups.map((error) => error.function), ...warnings.groups.map(({ kind }) => kind)];
    };
    expect(found('bugs')).toEqual(['glBindTexture', 'incomplete-texture', 'uncleared-depth']);
    expect(found('bugs-fixed')).toEqual([]);
  });
});

describe('recorded answers', () => {
  test.each([
    ['glLineWidth(2.5); glGetFloatv(GL_LINE_WIDTH, &2.50001);', 1, 0],
    ['glLineWidth(2.5); glGetFloatv(GL_LINE_WIDTH, &2.51);', 1, 1],
    ['glIsEnabled(GL_DITHER) = GL_FALSE;', 1, 1],
    ['glBegin(GL_POINTS); glGetError() = 0; glEnd(); glGetError() = GL_INVALID_OPERATION;', 2, 0],
    ['glEnable(1234); glGetError() = GL_INVALID_ENUM; glGetError() = GL_INVALID_ENUM;', 2, 1],
    ['glGetIntegerv(GL_MAX_TEXTURE_SIZE, &64); glGetIntegerv(GL_DEPTH_BITS, &16);', 0, 0],
    ['glGetIntegerv(1234, &5); glGetError(); glGetIntegerv(GL_DEPTH_FUNC, NULL);', 0, 0],
  ])('%s', (text, compared, total) => {
    expect(check(text)).toMatchObject({ compared, mismatches: { total } });
  });

  test('a mismatch names both values and the call that set ours', () => {
    const [mismatch] = check('glDepthFunc(GL_EQUAL); glGetIntegerv(GL_DEPTH_FUNC, &513);').mismatches.groups;
    expect(mismatch).toMatchObject({
      call: 1,
      recorded: 'GL_LESS',
      emulated: 'GL_EQUAL',
      reason: expect.stringContaining('call 0'),
    });
  });

  test('an occlusion query sees what was drawn before it, and earlier errors are told once', () => {
    const errors: number[] = [];
    const text = `glEnable(1234); glViewport(0, 0, 32, 32); glEnable(GL_DEPTH_TEST); ${CLEAR} glRectf(-1, -1, 0, 1);
      glBeginQuery(GL_SAMPLES_PASSED, 1); ${DRAW} glEndQuery(GL_SAMPLES_PASSED); glGetQueryObjectiv(1, GL_QUERY_RESULT, &512); glEnd();`;
    const report = check(text, { sink: { error: ({ call }) => errors.push(call) } });
    expect(report).toMatchObject({ compared: 1, mismatches: { total: 0 }, errors: { total: 2 } });
    expect(errors).toEqual([0, 9]);
  });
});

describe('--profile 1.1', () => {
  test.each([
    ['glActiveTextureARB(GL_TEXTURE1);', 'GL_ARB_multitexture'],
    ['glBlendEquation(GL_MIN);', '1.4'],
    ['glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);', '1.2'],
    ['glTexEnviv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, &260);', '1.3'],
    ['glBlendFunc(GL_SRC_COLOR, GL_ONE);', '1.4'],
    [texture('GL_RGB', 3), 'GL_ARB_texture_non_power_of_two'],
  ])('%s', (text, requires) => {
    expect(check(text).errors.total).toBe(0);
    expect(check(text, { profile: '1.1' }).errors.groups).toMatchObject([{ requires }]);
  });

  test("accepts a border, and the tracer's own calls", () => {
    const text = `glTexImage1D(GL_TEXTURE_1D, 0, 3, 6, 1, GL_RGB, GL_UNSIGNED_BYTE, NULL); glDisableClientState(GL_FOG_COORD_ARRAY);`;
    expect(check(text, { profile: '1.1' }).errors.total).toBe(0);
  });

  test('info tells the version and the extensions', () => {
    const text = 'glActiveTextureARB(GL_TEXTURE1); glEnable(GL_RESCALE_NORMAL); glDisable(GL_MULTISAMPLE);';
    expect(JSON.parse(runCli(['info', traceFile(text)]).stdout)).toMatchObject({
      RequiredVersion: '1.2',
      RequiredExtensions: ['GL_ARB_multitexture'],
    });
  });
});

describe('the command', () => {
  const run = (text: string, ...flags: string[]) => runCli(['check', ...flags, traceFile(text)]);

  test('exit codes', () => {
    const runs = [
      run(DRAW),
      run('glCallList(7);'),
      run('glCallList(7);', '--strict'),
      run('glBindProgramPipeline(1);'),
      run('???'),
    ];
    expect(runs.map(({ status }) => status)).toEqual([0, 0, 1, 1, 2]);
  });

  test('JSON has every error and mismatch; one in a list has the number of its glCallList', () => {
    const text = `glNewList(1, GL_COMPILE); glEnable(1234); glEndList(); ${'glCallList(1); glIsList(1) = 0;'.repeat(1000)}`;
    const { errors, mismatches, ...rest } = JSON.parse(run(text, '--json').stdout);
    expect([errors.length, mismatches.length]).toEqual([1000, 1000]);
    expect(errors[1]).toMatchObject({ call: 5, function: 'glEnable', error: 'GL_INVALID_ENUM', compiledAt: 1 });
    expect(rest).toMatchObject({ warnings: [], unsupported: [], compared: 1000 });
  });

  test('JSON stays valid when a limit stops the check', () => {
    const { status, stdout } = run('glEnd(); glXCreateGLXPbufferSGIX(1, 2, 99999, 1, NULL) = 7;', '--json');
    expect([status, JSON.parse(stdout).errors.length]).toEqual([2, 1]);
  });

  test('thousands of errors of many causes fit a screen', () => {
    const causes = [
      'glEnable',
      'glDisable',
      'glDepthFunc',
      'glCullFace',
      'glFrontFace',
      'glShadeModel',
      'glMatrixMode',
      'glLogicOp',
    ];
    const text = causes.map((name) => `${name}(GL_RGB); ${name}(GL_RGBA); glLineWidth(-${name.length});`).join('');
    const { stdout } = run(text.repeat(100));
    expect(stdout.split('\n').length).toBeLessThanOrEqual(24);
    expect(stdout).toMatch(/GL_INVALID_VALUE, 800 times.*more causes.*2,400 errors/s);
  });

  test('names the kinds that have no room', () => {
    const errors = ['glEnable', 'glDisable', 'glDepthFunc', 'glCullFace', 'glFrontFace', 'glLogicOp', 'glShadeModel'];
    const warnings = 'glCallList(9); glVertex2f(0, 0); glBegin(GL_POINTS); glVertex2f(nan, 0); glEnd();';
    const { stdout } = run(`${errors.map((name) => `${name}(GL_RGB);`).join('')} ${warnings}`);
    expect(stdout).toContain('and 1 more cause (nan); --all lists them');
  });
});
