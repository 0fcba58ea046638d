import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { functionInfo, functionNames } from '../../src/gl/functions.js';
import { Attribute } from '../../src/raster/vertices.js';
import { findEntry, stateItems } from '../../src/state/index.js';
import { bytes, open, SIZE } from './harness.js';

const es = (options = {}) => open({ profile: 'es1', ...options });
const x = (value) => (Array.isArray(value) ? value.map(x) : value * 65536);
const valuesOf = (gl) => stateItems(gl).map(({ name, value }) => [name, value]);
const MATRIX = [2, 0, 0, 0, 0, -0.5, 0, 0, 0, 0, 1, 0, 1.25, 2, -3, 1];
const COLOR = [0.25, 0.5, 0.75, 1];

test('every function of ES 1.1 has an entry point, also under its OES name', () => {
  const names = functionNames().filter((name) =>
    functionInfo(functionInfo(name).coreName)?.requirement.includes('_ES_'),
  );
  expect(names).toEqual(expect.arrayContaining(['glOrthof', 'glOrthoxOES', 'glGetFixedv']));
  expect(names.filter((name) => !findEntry(name))).toEqual([]);
});

describe('an ES call does what its desktop twin does:', () => {
  // The enums come first, and are passed as they are.
  test.each([
    ['glAlphaFuncx', 'glAlphaFunc', [GL.LESS], [0.25]],
    ['glClearColorx', 'glClearColor', [], COLOR],
    ['glClearDepthx', 'glClearDepth', [], [0.5]],
    ['glClearDepthf', 'glClearDepth', [], [0.5]],
    ['glClipPlanex', 'glClipPlane', [GL.CLIP_PLANE1], [[1, -2, 0.5, 3]]],
    ['glClipPlanefOES', 'glClipPlane', [GL.CLIP_PLANE1], [[1, -2, 0.5, 3]]],
    ['glColor4x', 'glColor4f', [], COLOR],
    ['glDepthRangexOES', 'glDepthRange', [], [0.25, 0.5]],
    ['glDepthRangef', 'glDepthRange', [], [0.25, 0.5]],
    ['glFogx', 'glFogf', [GL.FOG_MODE, GL.EXP2], []],
    ['glFogxv', 'glFogfv', [GL.FOG_MODE, [GL.LINEAR]], []],
    ['glFogx', 'glFogf', [GL.FOG_START], [-1.5]],
    ['glFogxv', 'glFogfv', [GL.FOG_COLOR], [COLOR]],
    ['glFrustumx', 'glFrustum', [], [-1, 2, -1, 1, 0.5, 9]],
    ['glFrustumf', 'glFrustum', [], [-1, 2, -1, 1, 0.5, 9]],
    ['glLightModelx', 'glLightModelf', [GL.LIGHT_MODEL_TWO_SIDE, 1], []],
    ['glLightModelxv', 'glLightModelfv', [GL.LIGHT_MODEL_AMBIENT], [COLOR]],
    ['glLightx', 'glLightf', [GL.LIGHT2, GL.SPOT_CUTOFF], [45.5]],
    ['glLightxv', 'glLightfv', [GL.LIGHT2, GL.POSITION], [[1, -2, 3, 1]]],
    ['glLineWidthx', 'glLineWidth', [], [2.5]],
    ['glLoadMatrixx', 'glLoadMatrixf', [], [MATRIX]],
    ['glMultMatrixx', 'glMultMatrixf', [], [MATRIX]],
    ['glMaterialx', 'glMaterialf', [GL.FRONT_AND_BACK, GL.SHININESS], [20]],
    ['glMaterialxv', 'glMaterialfv', [GL.FRONT_AND_BACK, GL.EMISSION], [COLOR]],
    ['glMultiTexCoord4x', 'glMultiTexCoord4f', [GL.TEXTURE1], [1, -2, 0.5, 4]],
    ['glNormal3x', 'glNormal3f', [], [0.5, -1, 2]],
    ['glOrthox', 'glOrtho', [], [0, 320, 0, 480, -1, 1]],
    ['glOrthof', 'glOrtho', [], [0, 320, 0, 480, -1, 1]],
    ['glPointParameterx', 'glPointParameterf', [GL.POINT_SIZE_MIN], [1.5]],
    ['glPointParameterxv', 'glPointParameterfv', [GL.POINT_DISTANCE_ATTENUATION], [[0.5, 1, 2]]],
    ['glPointSizex', 'glPointSize', [], [3.5]],
    ['glPolygonOffsetx', 'glPolygonOffset', [], [1.5, -2]],
    ['glRotatex', 'glRotatef', [], [30, 0, 1, 0.5]],
    ['glScalex', 'glScalef', [], [2, 0.5, -1]],
    ['glTranslatex', 'glTranslatef', [], [2, 0.5, -1]],
    ['glTexEnvx', 'glTexEnvf', [GL.TEXTURE_ENV, GL.TEXTURE_ENV_MODE, GL.ADD], []],
    ['glTexEnvx', 'glTexEnvf', [GL.TEXTURE_ENV, GL.OPERAND2_ALPHA, GL.ONE_MINUS_SRC_ALPHA], []],
    ['glTexEnvx', 'glTexEnvf', [GL.POINT_SPRITE, GL.COORD_REPLACE, 1], []],
    ['glTexEnvx', 'glTexEnvf', [GL.TEXTURE_ENV, GL.RGB_SCALE], [2]],
    ['glTexEnvxv', 'glTexEnvfv', [GL.TEXTURE_ENV, GL.TEXTURE_ENV_COLOR], [COLOR]],
    ['glTexParameterx', 'glTexParameterf', [GL.TEXTURE_2D, GL.TEXTURE_WRAP_T, GL.CLAMP_TO_EDGE], []],
    ['glTexParameterxv', 'glTexParameterfv', [GL.TEXTURE_2D, GL.TEXTURE_MAX_ANISOTROPY], [[4]]],
  ])('%s as %s', (name, twin, enums, numbers) => {
    const [ours, desktop, untouched] = [0, 1, 2].map(() => open({ profile: 'unknown' }));
    const args = [...enums, ...(/x(v|OES)?$/.test(name) ? x(numbers) : numbers)];
    ours.call(name, ...args);
    desktop.call(twin, ...enums, ...numbers);
    expect(valuesOf(ours.gl)).toEqual(valuesOf(desktop.gl));
    expect(valuesOf(ours.gl)).not.toEqual(valuesOf(untouched.gl));
    const strict = es();
    strict.call(name, ...args);
    expect(strict.reasons).toEqual([]);
  });
});

test('fixed-point queries scale numbers and booleans, and not enums', () => {
  const { c, errors } = es();
  c.glSampleCoveragex(x(0.5), 1);
  c.glClipPlanef(GL.CLIP_PLANE0, [1, -2, 0.5, 1e9]);
  expect(c.glGetFixedv(GL.SAMPLE_COVERAGE_VALUE)).toEqual([x(0.5)]);
  expect(c.glGetFixedv(GL.SAMPLE_COVERAGE_INVERT)).toEqual([x(1)]);
  expect(c.glGetFixedv(GL.VIEWPORT)).toEqual(x([0, 0, SIZE, SIZE]));
  expect(c.glGetClipPlanex(GL.CLIP_PLANE0)).toEqual([...x([1, -2, 0.5]), 0x7fffffff]);
  expect(c.glGetLightxv(GL.LIGHT0, GL.SPOT_CUTOFF)).toEqual([x(180)]);
  expect(c.glGetMaterialxv(GL.FRONT, GL.SPECULAR)).toEqual(x([0, 0, 0, 1]));
  expect(c.glGetTexEnvxv(GL.TEXTURE_ENV, GL.TEXTURE_ENV_MODE)).toEqual([GL.MODULATE]);
  expect(c.glGetTexEnvxv(GL.TEXTURE_ENV, GL.ALPHA_SCALE)).toEqual([x(1)]);
  expect(c.glGetTexParameterxv(GL.TEXTURE_2D, GL.TEXTURE_WRAP_S)).toEqual([GL.REPEAT]);
  expect(c.glGetIntegerv(GL.MODELVIEW_MATRIX_FLOAT_AS_INT_BITS_OES).slice(0, 2)).toEqual([0x3f800000, 0]);
  expect(c.glGetIntegerv(GL.IMPLEMENTATION_COLOR_READ_FORMAT_OES)).toEqual([GL.RGBA]);
  c.glLoadMatrixf(MATRIX.with(3, Number.NaN));
  expect(c.glQueryMatrixxOES(null, null)).toEqual([8]);
  expect(errors).toEqual([]);
});

describe('arrays', () => {
  test('hold fixed-point numbers, and bytes that are not normalised', () => {
    const { c, draws, errors } = es();
    c.glVertexPointer(2, GL.BYTE, 0, bytes(Int8Array, -3, 100));
    c.glTexCoordPointer(2, GL.FIXED, 0, bytes(Int32Array, ...x([-1.5, 2])));
    c.glColorPointer(4, GL.FIXED, 0, bytes(Int32Array, ...x(COLOR)));
    c.glNormalPointer(GL.FIXED, 0, bytes(Int32Array, ...x([0, -1, 0.5])));
    c.glTexImage2D(GL.TEXTURE_2D, 0, GL.RGB, 1, 1, 0, GL.RGB, GL.UNSIGNED_BYTE, null);
    for (const cap of [GL.VERTEX_ARRAY, GL.TEXTURE_COORD_ARRAY, GL.COLOR_ARRAY, GL.NORMAL_ARRAY])
      c.glEnableClientState(cap);
    for (const cap of [GL.TEXTURE_2D, GL.LIGHTING]) c.glEnable(cap);
    c.glDrawArrays(GL.POINTS, 0, 1);
    const read = [Attribute.position, Attribute.texCoord, Attribute.color, Attribute.normal].flatMap(draws[0].read);
    expect([read, errors]).toEqual([[[-3, 100, 0, 1], [-1.5, 2, 0, 1], COLOR, [0, -1, 0.5, 1]], []]);
  });

  test.each([
    ['compatibility', ['unsupported-enum', 'GL_INVALID_ENUM']],
    ['unknown', ['GL_INVALID_ENUM']],
    ['es1', []],
  ])('of those types in a %s context give %j', (profile, problems) => {
    const { c, errors, warnings } = open({ profile });
    for (const type of [GL.FIXED, GL.BYTE]) c.glVertexPointer(2, type, 0, null);
    expect([...warnings, ...errors]).toEqual(problems);
  });

  test.each(['scalar', 'simd'])('give each point its size, which is then attenuated and clamped (%s)', (rasterizer) => {
    const { c, pixel, warnings } = es({ rasterizer, size: 32 });
    const widths = () => {
      c.glClear(GL.COLOR_BUFFER_BIT);
      c.glDrawArrays(GL.POINTS, 0, 2);
      return [8, 24].map((y) => Array.from({ length: 32 }, (_, at) => pixel(at, y)).filter(Boolean).length);
    };
    c.glVertexPointer(2, GL.FLOAT, 0, bytes(Float32Array, 0, -0.5, 0, 0.5));
    c.glPointSizePointerOES(GL.FIXED, 0, bytes(Int32Array, ...x([4, 12])));
    c.glEnableClientState(GL.VERTEX_ARRAY);
    c.glPointSize(2);
    expect(widths()).toEqual([2, 2]);
    c.glEnableClientState(GL.POINT_SIZE_ARRAY_OES);
    expect(widths()).toEqual([4, 12]);
    c.glPointParameterfv(GL.POINT_DISTANCE_ATTENUATION, [4, 0, 0]);
    c.glPointParameterf(GL.POINT_SIZE_MAX, 4);
    expect(widths()).toEqual([2, 4]);
    c.glPointSizePointerOES(GL.FLOAT, 0, 1234);
    c.glDrawArrays(GL.LINES, 0, 2);
    expect(warnings).toEqual([]);
  });
});

describe('the rules of ES', () => {
  const image = (internal, format, type = GL.UNSIGNED_BYTE, border = 0) => [
    GL.TEXTURE_2D,
    0,
    internal,
    4,
    4,
    border,
    format,
    type,
    null,
  ];

  test.each([
    ['glBegin', [GL.POINTS], 'OPERATION'],
    ['glOrtho', [0, 1, 0, 1, 0, 1], 'OPERATION'],
    ['glColor3f', [1, 1, 1], 'OPERATION'],
    ['glEnable', [GL.TEXTURE_GEN_S], 'ENUM'],
    ['glDrawArrays', [GL.QUADS, 0, 0], 'ENUM'],
    ['glMaterialf', [GL.FRONT, GL.SHININESS, 1], 'ENUM'],
    ['glLightModelf', [GL.LIGHT_MODEL_LOCAL_VIEWER, 1], 'ENUM'],
    ['glTexParameterx', [GL.TEXTURE_2D, GL.TEXTURE_WRAP_S, GL.CLAMP], 'ENUM'],
    ['glPixelStorei', [GL.UNPACK_ROW_LENGTH, 4], 'ENUM'],
    ['glBlendFunc', [GL.CONSTANT_COLOR, GL.ONE], 'ENUM'],
    ['glVertexPointer', [2, GL.INT, 0, null], 'ENUM'],
    ['glColorPointer', [3, GL.FLOAT, 0, null], 'VALUE'],
    ['glTexCoordPointer', [1, GL.FLOAT, 0, null], 'VALUE'],
    ['glTexImage2D', image(GL.RGB, GL.RGBA), 'OPERATION'],
    ['glTexImage2D', image(4, GL.RGBA), 'VALUE'],
    ['glTexImage2D', image(GL.RGB, GL.RGB, GL.FLOAT), 'OPERATION'],
    ['glTexImage2D', image(GL.RGB, GL.RGB, GL.UNSIGNED_BYTE, 1), 'VALUE'],
  ])('refuse %s(%j)', (name, args, error) => {
    const [strict, desktop] = [es(), open()];
    for (const { call } of [strict, desktop]) call(name, ...args);
    expect([strict.errors, desktop.errors]).toEqual([[`GL_INVALID_${error}`], []]);
  });

  test('generate s, t and r together, by reflection at first', () => {
    const { c, gl, errors } = es();
    const generated = () => gl.renderState().texCoords[0]?.generate.map((each) => each?.mode);
    c.glEnable(GL.TEXTURE_GEN_STR_OES);
    expect(generated()).toEqual(['reflection', 'reflection', 'reflection', undefined]);
    c.glTexGenxOES(GL.TEXTURE_GEN_STR_OES, GL.TEXTURE_GEN_MODE, GL.NORMAL_MAP);
    expect(generated()).toEqual(['normal', 'normal', 'normal', undefined]);
    expect(c.glGetTexGenivOES(GL.TEXTURE_GEN_STR_OES, GL.TEXTURE_GEN_MODE)).toEqual([GL.NORMAL_MAP]);
    c.glDisable(GL.TEXTURE_GEN_STR_OES);
    expect([generated(), errors]).toEqual([undefined, []]);
  });

  test('leave their state out of a desktop context', () => {
    const named = ({ c, gl }) => {
      c.glBindTexture(GL.TEXTURE_2D, 1);
      return stateItems(gl)
        .filter(({ name }) => name.includes('_OES'))
        .map(({ name }) => name);
    };
    expect(named(open())).toEqual([]);
    expect(named(es())).toEqual(
      expect.arrayContaining(['GL_POINT_SIZE_ARRAY_OES', 'GL_TEXTURE_CROP_RECT_OES[texture 1]']),
    );
  });

  test('name the version', () => {
    expect(es().call('glGetString', GL.VERSION).text).toBe('OpenGL ES-CM 1.1');
  });
});

/** Draws the crop rectangle of the bound texture, and reads the pixels from the bottom left. */
function shown({ c, pixel }, width, height, crop = [0, 0, width, height], filter = GL.NEAREST) {
  c.glEnable(GL.TEXTURE_2D);
  c.glTexParameteri(GL.TEXTURE_2D, GL.TEXTURE_MIN_FILTER, filter);
  c.glTexParameteri(GL.TEXTURE_2D, GL.TEXTURE_MAG_FILTER, GL.NEAREST);
  c.glTexParameteriv(GL.TEXTURE_2D, GL.TEXTURE_CROP_RECT_OES, crop);
  c.glDrawTexiOES(0, 0, 0, width, height);
  return Array.from({ length: width * height }, (_, i) => pixel(i % width, Math.floor(i / width)));
}

function upload(format, level, width, height, data) {
  const context = es();
  context.c.glCompressedTexImage2D(GL.TEXTURE_2D, level, format, width, height, 0, data.length, Uint8Array.from(data));
  return context;
}

describe('compressed textures', () => {
  test.each([
    ['RGB8', [1, 2, 3], 0xff030201],
    ['RGBA8', [1, 2, 3, 4], 0x04030201],
    ['R5_G6_B5', [0x00, 0xfc], 0xff0082ff],
    ['RGBA4', [0x34, 0x12], 0x44332211],
    ['RGB5_A1', [0x3e, 0x80], 0x00ff0084],
  ])('have palettes of %s', (name, entry, color) => {
    const palette = (size) => [...Array(entry.length * (size - 1)).fill(255), ...entry];
    const small = upload(GL[`PALETTE4_${name}_OES`], 0, 3, 1, [...palette(16), 0xf0, 0xf0]);
    const large = upload(GL[`PALETTE8_${name}_OES`], 0, 3, 1, [...palette(256), 255, 0, 255]);
    for (const context of [small, large]) expect(shown(context, 3, 1)).toEqual([color, 0xffffffff, color]);
  });

  const REDS = Array.from({ length: 16 }, (_, i) => [i, 0, 0]).flat();
  const reds = (pixels) => pixels.map((pixel) => pixel & 255);

  test('pack any indexes without padding', () => {
    const sides = fc.integer({ min: 1, max: 5 });
    const property = fc.property(
      sides,
      sides,
      fc.uint8Array({ minLength: 13, maxLength: 13 }),
      (width, height, data) => {
        const held = [...data.subarray(0, Math.ceil((width * height) / 2))];
        const context = upload(GL.PALETTE4_RGB8_OES, 0, width, height, [...REDS, ...held]);
        expect(reds(shown(context, width, height))).toEqual(
          held.flatMap((byte) => [byte >> 4, byte & 15]).slice(0, width * height),
        );
      },
    );
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  test('hold their mipmaps in one call', () => {
    const context = upload(GL.PALETTE4_RGB8_OES, -2, 4, 1, [...REDS, 0x12, 0x34, 0x56, 0x70]);
    const at = (size) => reds(shown(context, size, 1, [0, 0, 4, 1], GL.NEAREST_MIPMAP_NEAREST));
    expect([at(4), at(2), at(1)]).toEqual([[1, 2, 3, 4], [5, 6], [7]]);
  });

  test.each([
    [1, [0x12]],
    [-2, [0x12, 0x30, 0x40]],
    [0, [0x12, 0]],
    [-1, [0x12]],
  ])('refuse level %i of 2x1 with %j', (level, indexes) => {
    expect(upload(GL.PALETTE4_RGB8_OES, level, 2, 1, [...REDS, ...indexes]).errors).toEqual(['GL_INVALID_VALUE']);
  });

  test('decode ETC1, with separate and with differential colours', () => {
    // Halves side by side, with reds 14 and 3 of 15; steps of 2 and 8, then 47 and 183.
    const separate = upload(GL.ETC1_RGB8_OES, 0, 4, 1, [0xe3, 0, 0, 0b000_111_00, 0x10, 0x10, 0x01, 0x10]);
    expect(reds(shown(separate, 4, 1))).toEqual([238 + 2, 238 - 8, 51 + 183, 51 - 47]);
    // One half above the other, with reds 28 and 28 - 4 of 31; steps of 5, then 9.
    const differential = upload(GL.ETC1_RGB8_OES, 0, 1, 4, [0b11100_100, 0, 0, 0b001_010_11, 0, 0, 0, 0]);
    expect(reds(shown(differential, 1, 4))).toEqual([231 + 5, 231 + 5, 198 + 9, 198 + 9]);
  });
});

describe('glDrawTex', () => {
  const [A, B, C, D] = [0xff000011, 0xff002200, 0xff330000, 0xff444444];
  const textured = (format = GL.RGBA) => {
    const context = es();
    context.c.glTexImage2D(GL.TEXTURE_2D, 0, format, 2, 2, 0, format, GL.UNSIGNED_BYTE, bytes(Uint32Array, A, B, C, D));
    return context;
  };

  test('maps the crop rectangle, which may be mirrored', () => {
    expect(shown(textured(), 2, 2)).toEqual([A, B, C, D]);
    expect(shown(textured(), 2, 2, [0, 2, 2, -2])).toEqual([C, D, A, B]);
    expect(shown(textured(), 2, 1, [1, 0, 1, 1])).toEqual([B, B]);
    expect(shown(textured(GL.BGRA), 1, 1)).toEqual([0xff110000]);
  });

  test('passes by transformation, lighting, clipping, culling and the viewport', () => {
    const context = textured();
    const { c } = context;
    for (const cap of [GL.LIGHTING, GL.CLIP_PLANE0, GL.CULL_FACE, GL.FOG]) c.glEnable(cap);
    c.glClipPlanef(GL.CLIP_PLANE0, [0, 0, 0, -1]);
    c.glCullFace(GL.FRONT_AND_BACK);
    c.glViewport(8, 8, 2, 2);
    for (const mode of [GL.MODELVIEW, GL.PROJECTION, GL.TEXTURE]) {
      c.glMatrixMode(mode);
      c.glTranslatef(0.5, 0.5, 9);
    }
    expect(shown(context, 2, 2)).toEqual([A, B, C, D]);
  });

  test.each([
    [-1, 0.25],
    [0.5, 0.5],
    [2, 0.75],
  ])('puts z = %d at depth %d', (z, depth) => {
    const { c, pixel } = es();
    c.glDepthRangef(0.25, 0.75);
    c.glDepthFunc(GL.ALWAYS);
    c.glEnable(GL.DEPTH_TEST);
    c.glDrawTexxvOES(x([3, 4, z, 1, 1]));
    expect((pixel(3, 4, 'depthStencil') & 0xffffff) / 0xffffff).toBeCloseTo(depth, 5);
    expect([pixel(3, 4), pixel(4, 4), pixel(3, 3)]).toEqual([0xffffffff, 0, 0]);
  });

  test('needs a size', () => {
    const { c, errors } = es();
    c.glDrawTexfOES(0, 0, 0, 0, 1);
    c.glDrawTexsOES(0, 0, 0, 1, -1);
    expect(errors).toEqual(['GL_INVALID_VALUE', 'GL_INVALID_VALUE']);
  });

  test('minifies through glGenerateMipmapOES', () => {
    const context = es();
    context.c.glTexImage2D(
      GL.TEXTURE_2D,
      0,
      GL.LUMINANCE,
      2,
      1,
      0,
      GL.LUMINANCE,
      GL.UNSIGNED_BYTE,
      bytes(Uint8Array, 0, 64),
    );
    context.c.glGenerateMipmapOES(GL.TEXTURE_2D);
    expect(shown(context, 1, 1, [0, 0, 2, 1], GL.NEAREST_MIPMAP_NEAREST)).toEqual([0xff202020]);
  });
});
