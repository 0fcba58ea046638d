// A program is blamed only for what it did. Each excuse has a twin that must still be reported.
import { describe, expect, test } from 'vitest';
import { ENUM_TABLE } from '../../src/gl/enums.generated.js';
import { enumName, missingFeatureOf } from '../../src/gl/enums.js';
import { checkTrace, passes } from '../../src/inspect/check/check-trace.js';
import { STATE_VARIABLES } from '../../src/state/index.js';
import { runCli } from '../helpers/cli.js';
import { openSession, traceFile } from '../replay/helpers.js';

const WINDOW =
  'glXChooseVisual(1, 0, {4, 5, 0}) = 2; glXCreateContext(1, 2, NULL, 1) = 10; glXMakeCurrent(1, 100, 10) = 1;\n';
const check = (text: string) => checkTrace(traceFile(WINDOW + text));
function findings(text: string) {
  const { errors, mismatches, warnings } = check(text);
  return [
    ...errors.groups.map(({ error }) => error),
    ...mismatches.groups.map(() => 'mismatch'),
    ...warnings.groups.map(({ kind }) => kind),
  ];
}
const accusations = (text: string) => findings(text).filter((kind) => kind !== 'unsupported-enum');

const DRAW = 'glRectf(-1, -1, 1, 1);';
const bind = (name: number) => `glBindTexture(GL_TEXTURE_2D, ${name});`;
const image = (format: string) => `glTexImage2D(GL_TEXTURE_2D, 0, ${format}, 2, 2, 0, GL_RED, GL_FLOAT, NULL);`;
const SUB_IMAGE = 'glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RED, GL_UNSIGNED_BYTE, {1});';
const WIDTH = 'glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &2);';
const ARRAY = `glEnableClientState(GL_VERTEX_ARRAY);
  glVertexPointer(2, GL_FLOAT, 0, blob(hex "0000000000000000")) // fake\n`;
const REFUSED = 'glGetError() = GL_INVALID_ENUM;';
const version = (text: string) => `glGetString(GL_VERSION) = "${text}";`;

describe('an enum of a missing feature', () => {
  test.each([
    ['glEnable(GL_RASTERIZER_DISCARD);', 'OpenGL 3.0'],
    ['glBlendEquation(GL_MULTIPLY_KHR);', 'GL_KHR_blend_equation_advanced'],
    ['glBlendFunc(GL_ONE, GL_SRC1_COLOR);', 'OpenGL 3.3'],
    ['glBlendFunc(GL_ONE, GL_SRC_ALPHA_SATURATE);', 'OpenGL 3.3'],
    ['glTexEnvi(GL_TEXTURE_SHADER_NV, GL_SHADER_OPERATION_NV, 0);', 'GL_NV_texture_shader'],
    ['glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_EYE_DISTANCE_TO_POINT_SGIS);', 'GL_SGIS_point_line_texgen'],
    ['glBindTexture(GL_TEXTURE_2D_ARRAY, 1);', 'OpenGL 3.0'],
    ['glBindBuffer(GL_UNIFORM_BUFFER, 1);', 'OpenGL 3.1'],
    ['glMatrixMode(GL_COLOR);', 'GL_ARB_imaging'],
    ['glDrawArrays(GL_PATCHES, 0, 3);', 'GL_PATCHES needs OpenGL 4.0'],
    [image('GL_R8_SNORM'), 'OpenGL 3.1'],
    ['glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_HALF_FLOAT_OES, NULL);', 'GL_OES_'],
  ])('%s warns, and names %s', (call, feature) => {
    const { errors, mismatches, warnings } = check(`${call} glGetError() = GL_NO_ERROR;`);
    expect(errors.total + mismatches.total).toBe(0);
    expect(warnings.groups).toMatchObject([{ kind: 'unsupported-enum', reason: expect.stringContaining(feature) }]);
  });

  test('is passed over in a query, and in glDisable', () => {
    const asks =
      'glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_IMMUTABLE_LEVELS, &0); glIsEnabled(GL_DEBUG_OUTPUT) = 1;';
    expect(findings(`${asks} glDisable(GL_RASTERIZER_DISCARD);`)).toEqual([]);
  });

  test.each([
    'glEnable(GL_COORD_REPLACE);',
    'glEnable(GL_COMPRESSED_RGB_S3TC_DXT1_EXT);',
    'glEnable(GL_DOT3_RGBA_EXT);',
    'glFogi(GL_TEXTURE_MAX_ANISOTROPY_EXT, 1);',
    'glHint(GL_PIXEL_PACK_BUFFER, GL_NICEST);',
    'glGetIntegerv(GL_ABGR_EXT, &0);',
    'glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_TEXTURE_RECTANGLE);',
    'glDepthFunc(GL_RED);',
    'glEnable(0x7777);',
  ])('%s stays an error', (call) => expect(findings(call)).toEqual(['GL_INVALID_ENUM']));

  test("may be one of ES's, which is an error only in an ES context", () => {
    const es = 'eglCreateContext(1, 2, NULL, NULL) = 11; eglMakeCurrent(1, 101, 101, 11) = 1;';
    const call = 'glEnable(GL_PALETTE4_RGB8_OES);';
    expect([findings(call), findings(es + call)]).toEqual([['unsupported-enum'], ['GL_INVALID_ENUM']]);
  });

  test('is none that the state table has', () => {
    const missing = STATE_VARIABLES.filter(({ spec }) => !spec.esOnly).flatMap(({ pname }) =>
      pname && missingFeatureOf(pname) ? enumName(pname) : [],
    );
    expect(missing).toEqual([]);
  });

  test('never raises an error, whichever it is and wherever it stands', () => {
    const values = [...ENUM_TABLE.matchAll(/ =(\w+) /g)].map(([, hex]) => Number.parseInt(hex, 16));
    const missing = values.filter((value) => value < 0x10000 && missingFeatureOf(value)).filter((_, i) => i % 97 === 0);
    const places = `glAccum(#, 1); glAlphaFunc(#, 0); glBegin(#); glEnd(); glCullFace(#); glEnableClientState(#);
      glLightf(GL_LIGHT0, #, 1); glMaterialf(GL_FRONT, #, 1); glPixelStorei(#, 1); glStencilOp(GL_KEEP, GL_KEEP, #);
      glColorPointer(4, #, 0, NULL); glGetString(#); glReadPixels(0, 0, 1, 1, #, GL_UNSIGNED_BYTE, NULL);
      glColorTable(GL_TEXTURE_2D, #, 1, GL_RGB, GL_FLOAT, NULL); glCompressedTexImage2D(GL_TEXTURE_2D, 0, #, 4, 4, 0, 8, NULL);`;
    expect(missing.length).toBeGreaterThan(20);
    expect(accusations(missing.map((value) => places.replaceAll('#', String(value))).join('\n'))).toEqual([]);
  });
});

describe('what was left out leads to no finding:', () => {
  const SUB_DATA = 'glBindBuffer(GL_ARRAY_BUFFER, 1); glBufferSubData(GL_ARRAY_BUFFER, 0, 1, blob(hex "01"));';
  const DEPTH = `glEnable(GL_DEPTH_TEST); ${DRAW}`;
  const LIT = `glEnable(GL_LIGHTING); glEnable(GL_LIGHT0); glNormal3f(0, 0, 2); ${DRAW}`;

  // With the first part the second is right, and without it the second is wrong.
  test.each([
    [image('GL_R8_SNORM'), SUB_IMAGE],
    [image('GL_RG8_SNORM'), WIDTH],
    [`glNewList(1, GL_COMPILE); ${image('GL_R16_SNORM')} glEndList(); ${bind(2)} glCallList(1);`, SUB_IMAGE],
    [`${bind(1)} glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8UI, 2, 2);`, `${bind(1)} ${SUB_IMAGE} ${WIDTH}`],
    ['glTextureStorage2D(1, 2, GL_RGBA8, 2, 2);', `${bind(1)} glEnable(GL_TEXTURE_2D); ${DRAW}`],
    ['glBindTexture(GL_TEXTURE_2D_ARRAY, 4);', 'glIsTexture(4) = GL_TRUE;'],
    ['glBindTextures(0, 1, &4);', 'glGetIntegerv(GL_TEXTURE_BINDING_2D, &4);'],
    ['glBindBuffer(GL_COPY_WRITE_BUFFER, 1); glBufferData(GL_COPY_WRITE_BUFFER, 8, NULL, GL_STATIC_DRAW);', SUB_DATA],
    ['glBindBuffer(GL_ARRAY_BUFFER, 1); glBufferStorage(GL_ARRAY_BUFFER, 8, NULL, 0x100);', SUB_DATA],
    ['glMapNamedBufferEXT(1, GL_WRITE_ONLY) = 0x1000;', 'memcpy(0x1000, blob(hex "00"), 1);'],
    [
      'glMapNamedBufferEXT(1, GL_WRITE_ONLY) = 0x1000;',
      'glBindBuffer(GL_ARRAY_BUFFER, 1); glUnmapBuffer(GL_ARRAY_BUFFER);',
    ],
    ['glVertexArrayElementBuffer(0, 1);', 'glBufferData(GL_ELEMENT_ARRAY_BUFFER, 8, NULL, GL_STATIC_DRAW);'],
    ['glEnableVertexArrayEXT(0, GL_VERTEX_ARRAY);', 'glIsEnabled(GL_VERTEX_ARRAY) = GL_TRUE;'],
    ['glEnableVertexArrayAttrib(0, 0);', 'glDrawArrays(GL_POINTS, 0, 1);'],
    ['glBeginQuery(GL_TIME_ELAPSED, 1); glEndQuery(GL_TIME_ELAPSED);', 'glGetQueryObjectiv(1, GL_QUERY_RESULT, &9);'],
    ['glQueryCounter(1, GL_TIMESTAMP);', 'glIsQuery(1) = GL_TRUE;'],
    [
      'glBindProgramPipeline(1);',
      'glBeginQuery(GL_SAMPLES_PASSED, 1); glEndQuery(GL_SAMPLES_PASSED); glGetQueryObjectiv(1, GL_QUERY_RESULT, &9);',
    ],
    ['glBindProgramPipeline(1);', 'glRasterPos2f(5, 5); glGetBooleanv(GL_CURRENT_RASTER_POSITION_VALID, &1);'],
    ['glBindProgramPipeline(1);', LIT],
    ['glMatrixPushEXT(GL_MODELVIEW);', 'glPopMatrix();'],
    ['glMatrixMode(GL_MATRIX0_NV);', 'glPushMatrix(); glGetIntegerv(GL_MODELVIEW_STACK_DEPTH, &1);'],
    ['glBegin(GL_LINES_ADJACENCY);', 'glVertex2f(0, 0); glEnd();'],
    ['glBlendFunc(GL_SRC_ALPHA, GL_SRC1_COLOR);', 'glGetIntegerv(GL_BLEND_SRC, &GL_SRC_ALPHA);'],
    ['glColorMaski(0, 0, 0, 0, 0);', 'glGetBooleanv(GL_COLOR_WRITEMASK, {0, 0, 0, 0});'],
    ['glUniformBlockBinding(7, 7, 7);', 'glGetError() = GL_INVALID_OPERATION;'],
    ['glGetObjectLabel(0, 0, 0, NULL, NULL);', REFUSED],
    ['glPopDebugGroup();', 'glGetError() = GL_STACK_UNDERFLOW;'],
    ['glGetIntegerv(GL_VBO_FREE_MEMORY_ATI, &0);', REFUSED],
  ])('%s, then %s', (leftOut, later) => {
    expect(accusations(leftOut + later)).toEqual([]);
    expect(accusations(later)).not.toEqual([]);
  });

  test('an answer that holds the missing enum', () => {
    const wrap = (name: string) => `glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, &${name});`;
    const set = 'glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_MIRROR_CLAMP_EXT);';
    expect(accusations(set + wrap('GL_MIRROR_CLAMP_EXT'))).toEqual([]);
    expect(accusations(set + wrap('GL_CLAMP'))).toEqual(['mismatch']);
  });

  test.each([
    [`${bind(1)} ${image('GL_R32F')} ${bind(2)} ${SUB_IMAGE}`, 'GL_INVALID_OPERATION'],
    [`${bind(1)} ${image('GL_R32F')} glDeleteTextures(1, &1); ${bind(1)} ${SUB_IMAGE}`, 'GL_INVALID_OPERATION'],
    [`${image('GL_R32F')} glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_REPEAT);`, 'GL_INVALID_ENUM'],
    [`${image('GL_R32F').replace('GL_TEXTURE', 'GL_PROXY_TEXTURE')} ${SUB_IMAGE}`, 'GL_INVALID_OPERATION'],
    [
      'glBindProgramPipeline(1); glUniformMatrix4dv(0, 0, 0, NULL); glEnable(GL_RASTERIZER_DISCARD); glPopMatrix();',
      'GL_STACK_UNDERFLOW',
    ],
    [
      'glBindProgramPipeline(1); glBindFramebuffer(GL_FRAMEBUFFER, 1); glGetIntegerv(GL_DEPTH_FUNC, &GL_NEVER);',
      'mismatch',
    ],
    ['glEnablei(GL_BLEND, 0); glDisable(GL_BLEND); glIsEnabled(GL_BLEND) = GL_TRUE;', 'mismatch'],
    [`glUniformBlockBinding(7, 7, 7); glGetError() = GL_NO_ERROR; ${REFUSED}`, 'mismatch'],
    ['glBegin(GL_LINES_ADJACENCY); glEnd(); glEnd();', 'GL_INVALID_OPERATION'],
    [`glBindProgramPipeline(1); glBindProgramPipeline(0); ${LIT}`, 'unnormalized-normals'],
    [`glBindFramebuffer(GL_FRAMEBUFFER, 1); glBindFramebuffer(GL_FRAMEBUFFER, 0); ${DEPTH}`, 'unrequested-buffer'],
  ])('but %s is still %s', (text, kind) => expect(accusations(text)).toEqual([kind]));

  test('a driver cannot lose an error', () => {
    expect(accusations('glUniformBlockBinding(7, 7, 7); glEnd(); glGetError() = GL_NO_ERROR;')).toEqual([
      'GL_INVALID_OPERATION',
      'mismatch',
    ]);
  });

  test('also after a seek, and not before its call', () => {
    const { driver, replayer } = openSession(
      `glFlush(); ${image('GL_R8_SNORM')} glMatrixPushEXT(GL_MODELVIEW); glFlush();`,
    );
    const unknown = () => [
      replayer.context.shared.isUnknown('texture', 0),
      replayer.context.unknown.has('transformation'),
    ];
    driver.run([], 0);
    const before = replayer.save();
    driver.run();
    const after = replayer.save();
    replayer.restore(before);
    expect(unknown()).toEqual([false, false]);
    replayer.restore(after);
    expect(unknown()).toEqual([true, true]);
  });
});

describe('the tracer:', () => {
  test.each(['GL_VERTEX_ARRAY_SIZE, &2', 'GL_COLOR_ARRAY_TYPE, &GL_UNSIGNED_BYTE', 'GL_NORMAL_ARRAY_STRIDE, &24'])(
    'it drops the call that set %s',
    (query) => expect(check(`glGetIntegerv(${query});`)).toMatchObject({ mismatches: { total: 0 }, compared: 0 }),
  );

  test('it keeps glEnableClientState', () => {
    expect(findings('glIsEnabled(GL_VERTEX_ARRAY) = GL_TRUE;')).toEqual(['mismatch']);
  });

  test('its queries before a draw may raise an error', () => {
    expect(findings(`${ARRAY} glDrawArrays(GL_POINTS, 0, 1); ${REFUSED}`)).toEqual([]);
  });

  test("its copy of an array is stale at glArrayElement, and a text's own is not", () => {
    const element = 'glDrawArrays(GL_POINTS, 0, 1); glBegin(GL_POINTS); glArrayElement(0); glEnd();';
    expect(check(ARRAY + element).warnings.groups).toMatchObject([
      { kind: 'missing-array-data', call: 7, reason: expect.stringMatching(/GL_VERTEX_ARRAY.*call 4.*stale/) },
    ]);
    expect(findings(ARRAY.replace('// fake', ';') + element)).toEqual([]);
  });
});

describe("a driver's refusal of an extension", () => {
  const CLAMP = 'glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);';
  const WRAP = 'glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, &GL_REPEAT);';
  const UNIT = 'glGetIntegerv(GL_ACTIVE_TEXTURE, &-1);';
  const PALETTE = 'glEnable(GL_SHARED_TEXTURE_PALETTE_EXT);';
  const extensions = (names: string) => `glGetString(GL_EXTENSIONS) = "${names}";`;

  test.each([
    CLAMP + REFUSED + WRAP,
    version('1.1.0') + CLAMP + WRAP,
    UNIT + UNIT + REFUSED,
    version('1.1.0') + UNIT,
    version('4.5') + extensions('GL_EXT_abgr') + PALETTE + REFUSED,
  ])('is no mismatch: %s', (text) => expect(findings(text)).toEqual([]));

  test.each([
    version('1.2') + CLAMP + REFUSED,
    extensions('GL_EXT_abgr GL_EXT_shared_texture_palette') + PALETTE + REFUSED,
    `${CLAMP} glGetError() = GL_NO_ERROR; ${WRAP}`,
    `${UNIT} glGetError() = GL_NO_ERROR;`,
    UNIT,
    `glDepthFunc(GL_LESS); ${REFUSED}`,
  ])('is ruled out: %s', (text) => expect(findings(text)).toEqual(['mismatch']));
});

describe('an unsupported call that only asks', () => {
  const ASKS = `glGetSamplerParameteriv(1, GL_TEXTURE_WRAP_S, &8);
    glGetUniformBlockIndex(1, "a") = -1; glCheckNamedFramebufferStatus(0, GL_FRAMEBUFFER) = 0x8CD5; glIsSampler(1); glIsSampler(2);`;

  test('fails nothing, causes no note, and has its own key', () => {
    const path = traceFile(`${WINDOW} glViewport(0, 0, 8, 8); ${ASKS}`);
    const { status, stdout } = runCli(['check', '--strict', '--json', path]);
    const report = JSON.parse(stdout);
    expect(status).toBe(0);
    expect(report).toMatchObject({ unsupported: [], notes: [] });
    expect(report.unsupportedQueries).toHaveLength(4);
    expect(report.unsupportedQueries[3]).toEqual({ function: 'glIsSampler', firstCall: 7, count: 2 });
  });

  test('is not one that writes to a buffer', () => {
    const read = 'glGetTextureImage(1, 0, GL_RGBA, GL_UNSIGNED_BYTE, 4, NULL);';
    expect(passes(check(read))).toBe(true);
    expect(passes(check(`glBindBuffer(GL_PIXEL_PACK_BUFFER, 1); ${read}`))).toBe(false);
  });
});
