// Shader and program objects (OpenGL 2.1, sections 2.15.1, 2.15.2 and 6.1.14). A recorded answer here is the specification's.
import { describe, expect, test } from 'vitest';
import { checkTrace } from '../../../src/inspect/check/check-trace.js';
import { GREEN, RED, replay, traceFile, WHITE } from '../../replay/helpers.js';
import { COLORED, check, DRAW, findings, NO_ERROR, paints, program, SWAP, shader, source, WINDOW } from './scripts.js';

const [REDDENS, GREENS] = [paints('vec4(1.0, 0.0, 0.0, 1.0)'), paints('vec4(0.0, 1.0, 0.0, 1.0)')];
const BROKEN = 'void main() {\n  gl_FragColor = missing;\n}';
const FRAME = DRAW + SWAP;
const colors = (text) => replay(WINDOW + text).colors;

/** Every answer agrees, and so many were compared. */
function expectAgreement(text, compared) {
  expect(findings(text)).toEqual([]);
  expect(check(text).compared).toBe(compared);
}

test.each([
  ['glCreateShader(GL_TEXTURE_2D)', 'GL_INVALID_ENUM'],
  ['glCompileShader(1)', 'GL_INVALID_OPERATION'],
  ['glCompileShader(9)', 'GL_INVALID_VALUE'],
  ['glLinkProgram(2)', 'GL_INVALID_OPERATION'],
  ['glUseProgram(9)', 'GL_INVALID_VALUE'],
  ['glCreateProgram() = 5; glUseProgram(5)', 'GL_INVALID_OPERATION'],
  ['glCreateProgram() = 5; glGetUniformLocation(5, "color") = -1', 'GL_INVALID_OPERATION'],
  ['glAttachShader(1, 2)', 'GL_INVALID_OPERATION'],
  ['glAttachShader(1, 1)', 'GL_INVALID_OPERATION'],
  ['glDetachShader(1, 2); glDetachShader(1, 2)', 'GL_INVALID_OPERATION'],
  ['glDeleteShader(1)', 'GL_INVALID_OPERATION'],
  ['glDeleteProgram(1); glDeleteProgram(1)', 'GL_INVALID_VALUE'],
  ['glShaderSource(2, -1, NULL, NULL)', 'GL_INVALID_VALUE'],
  ['glBindAttribLocation(1, 16, "a")', 'GL_INVALID_VALUE'],
  ['glBindAttribLocation(1, 1, "gl_Normal")', 'GL_INVALID_OPERATION'],
  ['glBindFragDataLocation(1, 8, "a")', 'GL_INVALID_VALUE'],
  ['glGetShaderiv(2, GL_LINK_STATUS, &0)', 'GL_INVALID_ENUM'],
  ['glGetObjectParameterivARB(2, GL_LINK_STATUS, &0)', 'GL_INVALID_OPERATION'],
  ['glGetProgramInfoLog(1, -1, NULL, "")', 'GL_INVALID_VALUE'],
  ['glGetActiveUniform(1, 1, 9, &0, &0, &0, "")', 'GL_INVALID_VALUE'],
  ['glBegin(GL_POINTS); glUseProgram(1); glEnd()', 'GL_INVALID_OPERATION'],
])('%s raises %s', (calls, error) => {
  expect(findings(program(1, COLORED) + calls)).toEqual([error]);
});

test('core and ARB names see the same objects', () => {
  expectAgreement(
    `glCreateProgramObjectARB() = 7; glCreateShaderObjectARB(GL_FRAGMENT_SHADER) = 8
    glShaderSourceARB(8, 2, {"void main()...", " {}"}, {11, -1}); glCompileShader(8); glAttachObjectARB(7, 8)
    glLinkProgram(7); glUseProgramObjectARB(7); glValidateProgramARB(7)
    glIsProgram(7) = 1; glIsShader(7) = 0; glIsShader(8) = 1; glGetHandleARB(GL_PROGRAM_OBJECT_ARB) = 7
    glGetObjectParameterivARB(8, GL_OBJECT_TYPE_ARB, &GL_SHADER_OBJECT_ARB); glGetShaderiv(8, GL_SHADER_SOURCE_LENGTH, &15)
    glGetObjectParameterfvARB(7, GL_LINK_STATUS, &1); glGetProgramiv(7, GL_VALIDATE_STATUS, &1)
    glGetAttachedObjectsARB(7, 4, &1, {8}); glGetShaderSource(8, 5, &4, "void")`,
    10,
  );
});

describe('a deleted', () => {
  test('shader lasts until it is detached', () => {
    const calls = `glDeleteShader(2); glIsShader(2) = 1; glGetShaderiv(2, GL_DELETE_STATUS, &1); glDetachShader(1, 2); glIsShader(2) = 0`;
    expectAgreement(program(1, REDDENS) + calls, 3);
  });

  test('program draws until another is used, and then takes its deleted shaders along', () => {
    const start = `${program(1, REDDENS)}glUseProgram(1); glDeleteShader(2); glDeleteProgram(1)\n`;
    expectAgreement(`${start}glIsProgram(1) = 1; glUseProgram(0); glIsProgram(1) = 0; glIsShader(2) = 0`, 3);
    expect(colors(`${start + FRAME}glUseProgram(0)\n${FRAME}`)).toEqual([RED, WHITE]);
  });

  test('program lasts while a sharing context uses it', () => {
    const calls = `glUseProgram(1); glXCreateContext(1, 2, 10, 1) = 11; glXMakeCurrent(1, 100, 11) = 1
      glDeleteProgram(1); glIsProgram(1) = 1; glXMakeCurrent(1, 100, 10) = 1; glUseProgram(0); glIsProgram(1) = 0`;
    expectAgreement(program(1, REDDENS) + calls, 2);
  });
});

test('a program in use changes at a link that succeeds, and at nothing else', () => {
  const steps = [
    'glUseProgram(1)\n',
    `${source(2, GREENS)}glLinkProgram(1)\n`,
    'glCompileShader(2)\n',
    'glLinkProgram(1)\n',
    `${source(2, BROKEN)}glCompileShader(2); glLinkProgram(1)\n`,
  ];
  expect(colors(program(1, REDDENS) + steps.join(FRAME) + FRAME)).toEqual([RED, RED, RED, GREEN, GREEN]);
});

test('a list holds glUseProgram and glUniform, and the other calls run at once', () => {
  const list = `glNewList(1, GL_COMPILE)\n${program(1, COLORED)}glGetUniformLocation(1, "color") = 3
    glUseProgram(1); glUniform4fv(3, 1, {0, 1, 0, 1}); glEndList()\n`;
  expect(colors(`${list + FRAME}glCallList(1)\n${FRAME}`)).toEqual([WHITE, GREEN]);
});

describe('a shader', () => {
  test('that does not compile is quoted, also where the driver refused it too', () => {
    const { warnings, mismatches, compared } = check(`${shader(1, BROKEN)}glGetShaderiv(1, GL_COMPILE_STATUS, &0)`);
    const reason = expect.stringMatching(/fragment shader 1 .*call 5.*line 2 \(`gl_FragColor = missing;`\).*missing/);
    expect(warnings.groups).toMatchObject([{ call: 6, kind: 'shader-error', reason }]);
    expect([mismatches.total, compared]).toEqual([0, 1]);
  });

  test('that only the driver took is one mismatch, with no errors after it', () => {
    const calls = `glGetShaderiv(2, GL_COMPILE_STATUS, &1); glCreateProgram() = 1; glAttachShader(1, 2); glLinkProgram(1)
      glGetProgramiv(1, GL_LINK_STATUS, &1); glUseProgram(1); glUniform1f(0, 1)\n${NO_ERROR}`;
    expect(findings(shader(2, BROKEN) + calls)).toEqual([expect.stringContaining('GL_COMPILE_STATUS'), 'shader-error']);
  });

  const LATER = '#version 330\nout vec4 c; uniform float u; void main() { c = vec4(u); }';
  const USES = `glGetShaderiv(2, GL_COMPILE_STATUS, &1); glGetProgramiv(1, GL_LINK_STATUS, &1); glUseProgram(1)
    glGetUniformLocation(1, "u") = 0; glUniform1f(0, 1); glGetUniformfv(1, 0, &1); glValidateProgram(1)
    glGetProgramiv(1, GL_VALIDATE_STATUS, &1)\n${NO_ERROR}`;

  test('of a later GLSL is unsupported, and nothing follows from that', () => {
    expect(findings(program(1, LATER) + USES)).toEqual(['unsupported-shader', 'glCompileShader']);
  });

  test('in a core profile gets one note', () => {
    const context = `glXCreateContextAttribsARB(1, 2, NULL, 1, {0x2091, 3, 0x2092, 3, 0x9126, 1, 0}) = 10
      glXMakeCurrent(1, 100, 10) = 1; glViewport(0, 0, 4, 4)\n`;
    const report = checkTrace(
      traceFile(`${context + program(1, LATER) + USES}glUniformBlockBinding(1, 0, 0)\n${SWAP}`),
    );
    expect([report.errors.total, report.mismatches.total]).toEqual([0, 0]);
    expect(report.notes).toEqual([expect.stringContaining('core-profile')]);
  });

  const LAX = program(1, 'void main() { float one = 1; gl_FragColor = vec4(one, 0, 0, 1); }');

  test('that lax drivers take draws, with a warning', () => {
    const text = `${LAX}glGetProgramiv(1, GL_LINK_STATUS, &1); glUseProgram(1)\n${FRAME}`;
    expect([findings(text), colors(text)]).toEqual([['shader-portability'], [RED]]);
  });

  test('that lax drivers take does not draw where the driver refused it', () => {
    const text = `${LAX}glGetProgramiv(1, GL_LINK_STATUS, &0); glUseProgram(1); glGetError() = GL_INVALID_OPERATION\n${FRAME}`;
    expect([findings(text), colors(text)]).toEqual([['GL_INVALID_OPERATION', 'shader-portability'], [WHITE]]);
  });
});

test('a program without shaders links, and leaves both stages fixed', () => {
  const text = `glCreateProgram() = 1; glLinkProgram(1); glGetProgramiv(1, GL_LINK_STATUS, &1); glUseProgram(1)\n${FRAME}`;
  expectAgreement(text, 1);
  expect(colors(text)).toEqual([WHITE]);
});

test('a wrong link status is a mismatch', () => {
  expect(findings(`${program(1, REDDENS)}glGetProgramiv(1, GL_LINK_STATUS, &0)`)).toEqual([
    expect.stringContaining('GL_LINK_STATUS'),
  ]);
});
