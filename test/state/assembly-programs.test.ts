import { describe, expect, test } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { stateItems } from '../../src/state/index.js';
import { inverse, multiply } from '../../src/state/matrix-math.js';
import { Random } from '../../tools/fuzz/random.js';
import { FP, openWithPrograms, VP } from './assembly-harness.js';
import { bytes, rounded } from './harness.js';

const PASS = 'MOV result.position, vertex.position;';

describe('program objects', () => {
  test('a name becomes a program of one target when it is bound, and deleting it binds 0', () => {
    const { c, errors } = openWithPrograms();
    c.glGenProgramsARB(1, [4]);
    expect(c.glIsProgramARB(4)).toEqual([0]);
    c.glBindProgramARB(VP, 4);
    c.glBindProgramARB(FP, 4);
    expect([c.glIsProgramARB(4), c.glGetProgramivARB(VP, GL.PROGRAM_BINDING), errors]).toEqual([
      [1],
      [4],
      ['GL_INVALID_OPERATION'],
    ]);
    c.glDeleteProgramsARB(1, [4]);
    expect([c.glIsProgramARB(4), c.glGetProgramivARB(VP, GL.PROGRAM_BINDING)]).toEqual([[0], [0]]);
  });

  test('a text that does not load leaves the old one, and tells where it failed', () => {
    const { c, call, load, reasons } = openWithPrograms();
    const { length } = load(FP, 'MOV result.color, 1;');
    load(FP, 'MOV result.color, oops;');
    expect(reasons).toEqual([
      "glProgramStringARB: fragment program 0 does not load: line 2, column 19: 'oops' is not declared",
    ]);
    expect(c.glGetIntegerv(GL.PROGRAM_ERROR_POSITION)).toEqual([29]);
    expect(call('glGetString', GL.PROGRAM_ERROR_STRING).text).toContain('line 2');
    expect(c.glGetProgramivARB(FP, GL.PROGRAM_LENGTH)).toEqual([length]);
    load(FP, '');
    expect(c.glGetIntegerv(GL.PROGRAM_ERROR_POSITION)).toEqual([-1]);
  });

  test('an enabled target without a text draws nothing, and one that glrewind lacks raises no error', () => {
    const { c, load, errors, warnings, draws } = openWithPrograms();
    c.glEnable(VP);
    c.glRectf(-1, -1, 1, 1);
    expect([new Set(errors), draws]).toEqual([new Set(['GL_INVALID_OPERATION']), []]);
    errors.length = 0;
    load(VP, 'OPTION NV_vertex_program2;');
    c.glRectf(-1, -1, 1, 1);
    expect([errors, warnings]).toEqual([[], ['unsupported-shader']]);
  });

  test('local parameters belong to a program and outlast its text, and environment ones to a target', () => {
    const { gl, c, load, errors } = openWithPrograms();
    c.glBindProgramARB(VP, 1);
    c.glProgramLocalParameters4fvEXT(VP, 2, 2, [1, 2, 3, 4, 5, 6, 7, 8]);
    c.glProgramEnvParameter4dARB(VP, 255, 9, 8, 7, 6);
    load(VP, PASS);
    expect(c.glGetProgramLocalParameterfvARB(VP, 3)).toEqual([5, 6, 7, 8]);
    c.glBindProgramARB(VP, 2);
    expect(c.glGetProgramLocalParameterdvARB(VP, 3)).toEqual([0, 0, 0, 0]);
    expect([VP, FP].map((target) => c.glGetProgramEnvParameterfvARB(target, 255)[0])).toEqual([9, 0]);
    c.glProgramEnvParameters4fvEXT(VP, 255, 2, [0, 0, 0, 0, 0, 0, 0, 0]);
    c.glGetProgramivARB(VP, GL.PROGRAM_TEX_INSTRUCTIONS);
    expect(errors).toEqual(['GL_INVALID_VALUE', 'GL_INVALID_ENUM']);
    const items = Object.fromEntries(stateItems(gl).map(({ name, value }) => [name, value]));
    expect(items['GL_PROGRAM_LOCAL_PARAMETER_ARB[assembly program 1, 2]']).toEqual([1, 2, 3, 4]);
    expect(items['GL_PROGRAM_ENV_PARAMETER_ARB[GL_VERTEX_PROGRAM_ARB,255]']).toEqual([9, 8, 7, 6]);
  });

  test('each program matrix has a stack, and the current matrix is the selected one', () => {
    const { c, errors } = openWithPrograms();
    c.glTranslatef(5, 0, 0);
    c.glMatrixMode(GL.MATRIX3);
    c.glPushMatrix();
    c.glScalef(2, 2, 2);
    expect([c.glGetFloatv(GL.CURRENT_MATRIX)[0], c.glGetIntegerv(GL.CURRENT_MATRIX_STACK_DEPTH)]).toEqual([2, [2]]);
    c.glMatrixMode(GL.MATRIX4);
    c.glPopMatrix();
    c.glMatrixMode(GL.MATRIX8);
    c.glMatrixMode(GL.MODELVIEW);
    expect(c.glGetFloatv(GL.TRANSPOSE_CURRENT_MATRIX)[3]).toBe(5);
    expect(errors).toEqual(['GL_STACK_UNDERFLOW', 'GL_INVALID_OPERATION']);
  });
});

describe('a binding holds the state that the specification names', () => {
  const F = GL.FRONT_AND_BACK;
  test.each([
    ['material.back.shininess', (c) => c.glMaterialf(GL.BACK, GL.SHININESS, 7), [7, 0, 0, 1]],
    ['material.diffuse', (c) => [c.glEnable(GL.COLOR_MATERIAL), c.glColor4f(1, 0.5, 0, 0.25)], [1, 0.5, 0, 0.25]],
    [
      'light[2].half',
      (c) => c.glLightfv(GL.LIGHT2, GL.POSITION, [3, 0, 0, 0]),
      rounded([Math.SQRT1_2, 0, Math.SQRT1_2, 1]),
    ],
    ['light[1].attenuation', (c) => c.glLightf(GL.LIGHT1, GL.SPOT_EXPONENT, 4), [1, 0, 0, 4]],
    ['light[1].spot.direction', (c) => c.glLightf(GL.LIGHT1, GL.SPOT_CUTOFF, 60), [0, 0, -1, 0.5]],
    ['lightprod[0].diffuse', (c) => c.glLightfv(GL.LIGHT0, GL.DIFFUSE, [0.5, 1, 0, 0]), [0.4, 0.8, 0, 1]],
    ['lightmodel.scenecolor', (c) => c.glMaterialfv(F, GL.EMISSION, [0.5, 0, 0, 0]), [0.54, 0.04, 0.04, 1]],
    ['texgen.object.t', (c) => c.glTexGenfv(GL.T, GL.OBJECT_PLANE, [1, 2, 3, 4]), [1, 2, 3, 4]],
    ['fog.params', (c) => c.glFogf(GL.FOG_END, 4), [1, 0, 4, 0.25]],
    ['clip[3].plane', (c) => c.glClipPlane(GL.CLIP_PLANE3, [4, 3, 2, 1]), [4, 3, 2, 1]],
    ['point.attenuation', (c) => c.glPointParameterfv(GL.POINT_DISTANCE_ATTENUATION, [2, 3, 4]), [2, 3, 4, 1]],
    [
      'matrix.mvp.row[0]',
      (c) => [c.glTranslatef(3, 0, 0), c.glMatrixMode(GL.PROJECTION), c.glScalef(2, 1, 1)],
      [2, 0, 0, 6],
    ],
    ['matrix.modelview.invtrans.row[3]', (c) => c.glTranslatef(1, 2, 3), [-1, -2, -3, 1]],
    ['matrix.program[1].inverse.row[1]', (c) => [c.glMatrixMode(GL.MATRIX1), c.glScalef(1, 4, 1)], [0, 0.25, 0, 0]],
  ])('state.%s', (binding, change, expected) => {
    const { gl, c, load } = openWithPrograms();
    load(VP, `MOV result.color, state.${binding};`);
    gl.renderState();
    change(c);
    expect(rounded([...new Float32Array(gl.renderState().vertexShader.uniforms.buffer)])).toEqual(expected);
  });

  test('a matrix times its inverse is the identity', () => {
    const random = new Random(3);
    for (let i = 0; i < 50; i++) {
      const m = Array.from({ length: 16 }, (_, at) => random.below(200) / 100 - 1 + (at % 5 === 0 ? 4 : 0));
      expect(rounded(multiply(m, inverse(m)))).toEqual(m.map((_, at) => Number(at % 5 === 0)));
    }
  });
});

describe('a draw', () => {
  test('addresses an array of constants and parameters relatively', () => {
    const { c, load, rgba } = openWithPrograms();
    const table = 'PARAM t[] = { {1,0,0}, program.local[0], {0,0,1} }; ADDRESS a;';
    load(VP, `${PASS} ${table} ARL a.x, vertex.attrib[1].x; MOV result.color, t[a.x - 2];`);
    c.glProgramLocalParameter4fARB(VP, 0, 0, 1, 0, 1);
    const colors = [2.9, 3, 4].map((index) => {
      c.glVertexAttrib1f(1, index);
      c.glRectf(-1, -1, 1, 1);
      return rgba().slice(0, 3);
    });
    expect(colors).toEqual([
      [255, 0, 0],
      [0, 255, 0],
      [0, 0, 255],
    ]);
  });

  test('kills, and counts window coordinates as the options say', () => {
    const { c, load, rgba } = openWithPrograms();
    const options = 'OPTION ARB_fragment_coord_origin_upper_left; OPTION ARB_fragment_coord_pixel_center_integer;';
    load(FP, `${options} TEMP t; SUB t, fragment.position.x, 2; KIL t; MUL result.color, fragment.position, .2;`);
    c.glRectf(-1, -1, 1, 1);
    expect([rgba(1, 12).slice(0, 2), rgba(2, 12).slice(0, 2)]).toEqual([
      [0, 0],
      [102, 153],
    ]);
  });

  test('can read both a material and the height of the window', () => {
    const { c, load, rgba } = openWithPrograms();
    load(
      FP,
      'OPTION ARB_fragment_coord_origin_upper_left; MUL result.color, fragment.position.y, state.material.diffuse;',
    );
    c.glRectf(-1, -1, 1, 1);
    expect(rgba(0, 15)[0]).toBe(102);
  });

  test('gets fog from the option, whatever glEnable says', () => {
    const { c, load, rgba } = openWithPrograms();
    load(VP, `${PASS} MOV result.fogcoord, .2;`);
    load(FP, 'OPTION ARB_fog_linear; MOV result.color, {2,0,0,1};');
    c.glFogfv(GL.FOG_COLOR, [0, 1, 0, 0]);
    c.glRectf(-1, -1, 1, 1);
    expect(rgba().slice(0, 3)).toEqual([204, 51, 0]);
  });

  test('with an invariant position meets the fixed stage at equal depths, and is clipped by user planes', () => {
    const { c, load, rgba } = openWithPrograms();
    c.glEnable(GL.DEPTH_TEST);
    c.glClear(GL.DEPTH_BUFFER_BIT);
    c.glClipPlane(GL.CLIP_PLANE0, [1, 0, 0, 0]);
    c.glMatrixMode(GL.PROJECTION);
    c.glFrustum(-0.3, 0.3, -0.3, 0.3, 0.7, 9.1);
    c.glMatrixMode(GL.MODELVIEW);
    c.glTranslatef(0.01, 0.1, -3.3);
    c.glRotatef(23, 1, 2, 0.5);
    c.glRectf(-3, -3, 3, 3);
    load(VP, 'OPTION ARB_position_invariant; MOV result.color, {0,1,0};');
    c.glDepthFunc(GL.EQUAL);
    c.glRectf(-3, -3, 3, 3);
    expect(Array.from({ length: 16 }, (_, i) => rgba(i, i)[0])).toEqual(new Array(16).fill(0));
    load(VP, 'OPTION ARB_position_invariant; MOV result.color, {1,0,0};');
    c.glDepthFunc(GL.ALWAYS);
    c.glEnable(GL.CLIP_PLANE0);
    c.glRectf(-3, -3, 3, 3);
    expect([rgba(6, 8)[0], rgba(9, 8)[0]]).toEqual([0, 255]);
  });

  test('divides by q for TXP, and samples whatever glEnable says', () => {
    const { c, load, rgba } = openWithPrograms();
    c.glTexImage2D(
      GL.TEXTURE_RECTANGLE,
      0,
      GL.RGBA,
      2,
      1,
      0,
      GL.RGBA,
      GL.UNSIGNED_BYTE,
      bytes(Uint8Array, 9, 0, 0, 0, 77, 0, 0, 0),
    );
    load(FP, 'TXP result.color, {.75,.25,0,.5}, texture, RECT;');
    c.glRectf(-1, -1, 1, 1);
    expect(rgba()[0]).toBe(77);
  });

  test.each(['at once', 'from a list'])('takes the material that was set before its glBegin, %s', (how) => {
    const { c, load, rgba } = openWithPrograms();
    load(VP, `${PASS} MOV result.color, state.material.diffuse;`);
    if (how === 'from a list') c.glNewList(1, GL.COMPILE);
    c.glMaterialfv(GL.FRONT, GL.DIFFUSE, [1, 0, 0, 1]);
    for (const [x, color] of [
      [-1, [0, 1, 0, 1]],
      [0, [0, 0, 1, 1]],
    ]) {
      c.glBegin(GL.QUADS);
      c.glMaterialfv(GL.FRONT, GL.DIFFUSE, color);
      for (const [dx, y] of [
        [0, -1],
        [1, -1],
        [1, 1],
        [0, 1],
      ])
        c.glVertex2f(x + dx, y);
      c.glEnd();
    }
    if (how === 'from a list') {
      c.glEndList();
      c.glCallList(1);
    }
    expect([rgba(4).slice(0, 2), rgba(12).slice(0, 2)]).toEqual([
      [255, 0],
      [0, 255],
    ]);
    expect(c.glGetMaterialfv(GL.FRONT, GL.DIFFUSE)).toEqual([0, 0, 1, 1]);
  });
});
