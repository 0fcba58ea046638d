// Uniforms, their locations, and samplers (OpenGL 2.1, sections 2.15.3 and 2.15.4).
import { describe, expect, test } from 'vitest';
import { readPicture } from '../../../src/replay/picture.js';
import { Session } from '../../../src/replay/session.js';
import { convertTrace } from '../../../src/trace/convert/convert.js';
import { BLACK, BLUE, GREEN, RED, replay, rgbAt, traceFile, WHITE } from '../../replay/helpers.js';
import { COLORED, check, DRAW, findings, location, paints, program, SWAP, WINDOW } from './scripts.js';

const FRAME = DRAW + SWAP;
const colors = (text) => replay(WINDOW + text).colors;
const using = (text, stage?) => `${program(1, text, stage)}glUseProgram(1)\n`;

const TYPES = `#version 130
  uniform float f; uniform ivec2 i; uniform uint u; uniform bvec2 b; uniform mat2x3 m; uniform float a[3];
  uniform sampler2D s; uniform vec2 given = vec2(3.0, 4.0);`;
const ALL =
  using(paints('texture(s, given) * (f + i.x + u + m[0][0] + a[2] + float(b.x))', TYPES)) +
  Object.entries({ f: 10, i: 11, u: 12, b: 13, m: 14, a: 20, s: 30, given: 31 })
    .map(([name, at]) => location(name, at))
    .join('');

test.each([
  ['glUniform1i(10, 1)', 'GL_INVALID_OPERATION', 'float f of program 1, which takes glUniform1f'],
  ['glUniform2f(10, 1, 1)', 'GL_INVALID_OPERATION', 'glUniform1f'],
  ['glUniform2ui(11, 1, 1)', 'GL_INVALID_OPERATION', 'glUniform2i'],
  ['glUniformMatrix3x2fv(14, 1, 0, {0, 0, 0, 0, 0, 0})', 'GL_INVALID_OPERATION', 'glUniformMatrix2x3fv'],
  ['glUniform1fv(10, 2, {0, 0})', 'GL_INVALID_OPERATION', 'no array'],
  ['glUniform1fv(10, -1, {0})', 'GL_INVALID_VALUE', 'count'],
  ['glUniform1f(30, 0)', 'GL_INVALID_OPERATION', 'glUniform1i'],
  ['glUniform1i(30, 33984)', 'GL_INVALID_VALUE', 'GL_TEXTURE0'],
  ['glUniform1f(23, 0)', 'GL_INVALID_OPERATION', "no uniform's"],
  ['glUniform1f(-2, 0)', 'GL_INVALID_OPERATION', "no uniform's"],
  ['glGetUniformfv(1, -1, &0)', 'GL_INVALID_OPERATION', "no uniform's"],
  ['glUseProgram(0); glUniform1f(-1, 0)', 'GL_INVALID_OPERATION', 'no program'],
])('%s raises %s', (call, error, reason) => {
  expect(check(ALL + call).errors.groups).toMatchObject([{ error, reason: expect.stringContaining(reason) }]);
});

test.each([
  ['glUniform1f(-1, 5)', 'glGetUniformfv(1, 10, &0)'],
  ['', 'glGetUniformiv(1, 31, {3, 4})'],
  ['glUniform2iARB(11, -7, 8)', 'glGetUniformfv(1, 11, {-7, 8})'],
  ['glUniform1uiEXT(12, 4000000000)', 'glGetUniformuiv(1, 12, &4000000000)'],
  ['glUniform2f(13, 0.25, 0)', 'glGetUniformiv(1, 13, {1, 0})'],
  ['glUniformMatrix2x3fv(14, 1, 0, {1, 2, 3, 4, 5, 6})', 'glGetUniformfv(1, 14, {1, 2, 3, 4, 5, 6})'],
  ['glUniformMatrix2x3fv(14, 1, 1, {1, 2, 3, 4, 5, 6})', 'glGetUniformfv(1, 14, {1, 3, 5, 2, 4, 6})'],
  ['glUniform1fv(21, 9, {5, 6})', 'glGetUniformfv(1, 22, &6)'],
  ['glUniform1i(30, 191)', 'glGetUniformiv(1, 30, &191)'],
  [`glUniform1f(10, 5); glLinkProgram(1)\n${location('f', 10)}`, 'glGetUniformfv(1, 10, &0)'],
])('after %s, %s', (calls, query) => {
  const text = `${ALL + calls}\n${query}`;
  expect(findings(text)).toEqual([]);
  expect(check(text).compared - check(ALL + calls).compared).toBe(1);
});

test('a wrong value is a mismatch that names the call which set it', () => {
  const before = check(ALL).calls;
  expect(findings(`${ALL}glUniform1f(10, 5); glGetUniformfv(1, 10, &6)`)).toEqual([
    expect.stringContaining(`set by call ${before}`),
  ]);
});

describe('a location', () => {
  const PAIR = using(paints('first[0] + second + first[3] * 0.0', 'uniform vec4 first[4]; uniform vec4 second;'));
  const green = (at) => `glUniform4f(${at}, 0, 1, 0, 1)\n`;

  test('below an element that was asked for is an earlier element', () => {
    expect(colors(PAIR + location('first[2]', 70002) + green(70000) + FRAME)).toEqual([GREEN]);
  });

  test('in the end of an array that the driver dropped is of the uniform that it was given to', () => {
    expect(colors(PAIR + location('first', 0) + location('second', 2) + green(2) + FRAME)).toEqual([GREEN]);
  });

  test('lasts over a link, unless it is asked for again', () => {
    const start = `${PAIR + location('second', 9)}glLinkProgram(1)\n`;
    expect(colors(start + green(9) + FRAME)).toEqual([GREEN]);
    expect(colors(start + location('second', 5) + location('first[1]', 9) + green(9) + FRAME)).toEqual([BLACK]);
  });

  test('follows from the list of active uniforms', () => {
    const list = `glGetActiveUniform(1, 0, 99, &6, &1, &GL_FLOAT_VEC4, "second")
      glGetActiveUniform(1, 1, 99, &8, &4, &GL_FLOAT_VEC4, "first[0]")\n`;
    const text = PAIR + list + green(1) + FRAME;
    expect([colors(text), findings(text), check(text).compared]).toEqual([[GREEN], ['unset-uniform'], 2]);
  });

  test('that a trace does not record counts through the uniforms', () => {
    const asked = `${PAIR}glGetUniformLocation(1, "second")\n${green(4)}${FRAME}`;
    expect([colors(asked), findings(asked)]).toEqual([[GREEN], ['unset-uniform']]);
    const unasked = PAIR + green(4) + FRAME;
    expect([colors(unasked), findings(unasked)]).toEqual([[GREEN], ['unknown-location', 'unset-uniform']]);
  });

  test('that may be of a uniform which was never asked for is no error', () => {
    expect(findings(`${PAIR + location('second', 0) + green(1)}glGetError() = GL_NO_ERROR`)).toEqual([
      'unknown-location',
    ]);
  });

  test('is the driver’s to withhold, but not to invent', () => {
    expect(findings(using(COLORED) + location('color', -1))).toEqual([]);
    expect(findings(using(COLORED) + location('colour', 0) + green(0))).toEqual([expect.stringContaining('"colour"')]);
  });

  test.each([
    ['asked for', '', 'glGetAttribLocation(1, "tint") = 9'],
    ['bound by the tracer', 'glBindAttribLocation(1, 9, "tint") // fake\nglLinkProgram(1)', ''],
  ])('of an attribute is the one %s', (_, before, after) => {
    const text = `attribute vec4 tint; uniform float k; void main() { gl_Position = gl_Vertex; gl_FrontColor = k * tint; }`;
    const calls = `${before}\n${location('k', 0)}glUniform1f(0, 1)\n${after}\nglVertexAttrib4f(9, 0, 0, 1, 1)\n`;
    expect(colors(using(text, 'VERTEX') + calls + FRAME)).toEqual([BLUE]);
  });
});

describe('a sampler', () => {
  const texture = (unit, rgba) => `glActiveTexture(${0x84c0 + unit}); glBindTexture(GL_TEXTURE_2D, ${unit + 1})
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, {${rgba}})\n`;
  const SAMPLES = using(paints('texture2D(s, vec2(0.5))', 'uniform sampler2D s;')) + location('s', 0);

  test('reads any unit, enabled or not', () => {
    const textures = texture(0, '255, 0, 0, 255') + texture(150, '0, 255, 0, 255');
    expect(
      colors(`${SAMPLES + textures + FRAME}glUniform1i(0, 150)\n${FRAME + texture(150, '0, 0, 255, 255') + FRAME}`),
    ).toEqual([RED, GREEN, BLUE]);
  });

  test('reads black from an incomplete texture, with a warning', () => {
    const text = `${SAMPLES}glBindTexture(GL_TEXTURE_2D, 1); glClearColor(1, 1, 1, 1); glClear(GL_COLOR_BUFFER_BIT)\n${FRAME}`;
    expect([colors(text), findings(text)]).toEqual([[BLACK], ['incomplete-texture']]);
  });

  const two = (type, lookup) =>
    `${using(paints(`texture2D(s, vec2(0.5)) + ${lookup}(t, vec3(0.5))`, `uniform sampler2D s; uniform ${type} t;`))}
    glClearColor(1, 1, 1, 1); glClear(GL_COLOR_BUFFER_BIT)\n`;
  const CLASH = two('samplerCube', 'textureCube');
  const valid = (status) => `glValidateProgram(1); glGetProgramiv(1, GL_VALIDATE_STATUS, &${status})\n`;

  test('may not share its unit with one of another type', () => {
    const text = `${CLASH + valid(0) + FRAME + location('t', 1)}glUniform1i(1, 1)\n${valid(1)}${FRAME}`;
    expect(colors(text)).toEqual([WHITE, BLACK]);
    expect(findings(text)).toEqual(['GL_INVALID_OPERATION']);
    expect(check(text).errors.groups[0].reason).toMatch(/sampler2D s .*samplerCube t .*unit 0/);
  });

  test('that the driver found unused shares freely', () => {
    expect(findings(CLASH + location('t', -1) + DRAW)).toEqual([]);
  });

  test('shares with a shadow sampler of its target as in Mesa, with a warning', () => {
    const text = two('sampler2DShadow', 'shadow2D') + FRAME;
    expect([colors(text), findings(text)]).toEqual([[BLACK], ['shader-portability']]);
  });
});

test.each([
  ['at once', (calls) => calls],
  ['in a list', (calls) => `glNewList(1, GL_COMPILE)\n${calls}glEndList()\nglCallList(1)\n`],
])('a material that is set within glBegin reaches a shader after glEnd, %s', (_title, wrap) => {
  const emits = (color) => `glMaterialfv(GL_FRONT, GL_EMISSION, {${color}, 1})\n`;
  const corners = 'glVertex2f(-9, -9)\nglVertex2f(9, -9)\nglVertex2f(0, 9)\n';
  const drawn = wrap(`${emits('0, 1, 0')}glBegin(GL_TRIANGLES)\n${emits('1, 0, 0')}${corners}glEnd()\n`);
  const path = traceFile('', 'stream.trace');
  const text =
    WINDOW + using(paints('gl_FrontMaterial.emission')) + drawn + SWAP + FRAME + emits('0, 0, 1') + drawn + SWAP;
  convertTrace(traceFile(text), path);
  const session = new Session(path);
  const shown = [];
  session.driver.runToEnd({ frameEnd: ({ view }) => shown.push(rgbAt(readPicture(session.replayer.device, view))) });
  session.close();
  expect(shown).toEqual([GREEN, RED, GREEN]);
});

test("the fog's scale is infinite where it starts at its end", () => {
  expect(colors(`glFogf(GL_FOG_END, 0)\n${using(paints('vec4(gl_Fog.scale / 1000.0, 0, 0, 1)'))}${FRAME}`)).toEqual([
    RED,
  ]);
});

test('a shader sees each change of the state that it reads', () => {
  const text = using(paints('gl_Fog.color + gl_FrontMaterial.emission + gl_ModelViewMatrix[3] * vec4(1, 0, 0, 0)'));
  const steps = [
    'glFogfv(GL_FOG_COLOR, {0, 1, 0, 1})',
    'glMaterialfv(GL_FRONT, GL_EMISSION, {0, 0, 1, 1})',
    'glTranslatef(1, 0, 0)',
  ];
  const frames = steps.map((step) => `${step}\nglRectf(-9, -9, 9, 9)\n${SWAP}`).join('');
  expect(colors(text + FRAME + frames)).toEqual([BLACK, GREEN, GREEN | BLUE, WHITE]);
});
