// GLSL's objects in the tools.
import { describe, expect, test } from 'vitest';
import { diffTraces } from '../../../src/diff/comparison.js';
import { apitraceState } from '../../../src/inspect/apitrace-state.js';
import { ShaderSummary } from '../../../src/inspect/shader-summary.js';
import { listState, stateJson, stateText } from '../../../src/inspect/state-listing.js';
import { readPicture } from '../../../src/replay/picture.js';
import { openText } from '../../helpers/text.js';
import { GREEN, openSession, RED, replay, rgbAt, traceFile } from '../../replay/helpers.js';
import { trimText } from '../../trim/helpers.js';
import { COLORED, DRAW, location, paints, program, SWAP, source, WINDOW } from './scripts.js';

const FRAME = `glClear(GL_COLOR_BUFFER_BIT)\n${DRAW}${SWAP}`;
const START = `${WINDOW + program(1, COLORED)}glUseProgram(1)\n${location('color', 5)}`;
const [REDDEN, GREENS] = ['glUniform4f(5, 1, 0, 0, 1)\n', 'glUniform4f(5, 0, 1, 0, 1)\n'];

test('state has the source, and each uniform with the call that set it', () => {
  const { replayer } = replay(`${START}glNewList(1, GL_COMPILE)\n${REDDEN}glEndList(); glCallList(1)`);
  const groups = listState(replayer.context, { groups: ['shaders'] });
  expect(stateJson(groups).shaders).toMatchObject({
    GL_CURRENT_PROGRAM: { value: 1, setBy: 10 },
    'GL_SHADER_SOURCE[shader 2]': { text: COLORED, setBy: 6 },
    'GL_UNIFORM[program 1, color]': { value: [1, 0, 0, 1], setBy: 13, setThrough: 15 },
  });
  expect(stateText(groups).match(/ 2 {2}void main/g)).toHaveLength(1);
});

test("apitrace's layout has a matrix by rows, and an array by elements", () => {
  const text = paints('vec4(m[0], a[0], a[1])', 'uniform mat2 m; uniform float a[2]; uniform float unused;');
  const calls = `glUseProgram(1)\n${location('m', 0)}glUniformMatrix2fv(0, 1, 0, {1, 2, 3, 4})`;
  const { shaders, uniforms } = apitraceState(replay(WINDOW + program(1, text) + calls).replayer.context);
  expect(shaders).toEqual({ GL_FRAGMENT_SHADER: text });
  expect(JSON.stringify(uniforms)).toBe('{"m":[[1,3],[2,4]],"a[0]":0,"a[1]":0}');
});

test('info gives the latest GLSL that a source asks for', () => {
  const summary = new ShaderSummary();
  const reader = openText(source(1, '// #version 400\n# version 120\n') + source(2, 'void main() {}'));
  for (let call = reader.next(); call; call = reader.next()) summary.observe(call);
  expect(summary.members()).toEqual({ ShaderSources: 2, RequiredGLSLVersion: '1.20' });
});

test("info counts assembly programs, and apitrace's layout has the enabled one with its parameters", () => {
  const text = '!!ARBfp1.0 MOV result.color, program.local[2]; END';
  const calls = `glProgramStringARB(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, ${text.length}, "${text}");
    glProgramLocalParameter4fARB(GL_FRAGMENT_PROGRAM_ARB, 2, 0.1, 0, 0, 1); glEnable(GL_FRAGMENT_PROGRAM_ARB);
    glProgramEnvParameter4fARB(GL_FRAGMENT_PROGRAM_ARB, 7, 1, 2, 3, 4);
    glProgramEnvParameter4fARB(GL_VERTEX_PROGRAM_ARB, 1, 1, 2, 3, 4);`;
  const { shaders, uniforms } = apitraceState(replay(WINDOW + calls).replayer.context);
  expect(shaders).toEqual({ GL_FRAGMENT_PROGRAM_ARB: text });
  expect(uniforms).toEqual({ 'fp.program.local[2]': [0.1, 0, 0, 1], 'fp.program.env[7]': [1, 2, 3, 4] });
  const [summary, reader] = [new ShaderSummary(), openText(calls)];
  for (let call = reader.next(); call; call = reader.next()) summary.observe(call);
  expect(summary.members()).toEqual({ AssemblyPrograms: 1 });
});

test('a checkpoint keeps its uniforms, however often it is restored', () => {
  const { driver, replayer } = openSession(START + REDDEN + GREENS + DRAW);
  let checkpoint = replayer.save();
  const afterCall = ({ no }) => {
    if (no === 12) checkpoint = replayer.save();
  };
  driver.runToEnd({ afterCall });
  expect(rgbAt(readPicture(replayer.device, replayer.view()))).toBe(GREEN);
  for (let turn = 0; turn < 2; turn++) {
    replayer.restore(checkpoint);
    for (const [text, color] of [
      [DRAW, RED],
      [GREENS + DRAW, GREEN],
    ] as const) {
      const reader = openText(text);
      for (let call = reader.next(); call; call = reader.next()) replayer.execute(call);
      expect(rgbAt(readPicture(replayer.device, replayer.view()))).toBe(color);
    }
  }
});

describe('trim', () => {
  const named = (calls, pattern) => calls.filter((call) => pattern.test(call));

  test('keeps the last value of each uniform, its location, and no other program', () => {
    const text = paints('color + other', 'uniform vec4 color; uniform vec4 other; uniform vec4 never;');
    const locations = location('never', 0) + location('color', 5) + location('other', 6) + location('color', 5);
    const start = `${WINDOW + program(1, text) + program(3, COLORED)}glDeleteShader(2); glUseProgram(3)\n${FRAME}glUseProgram(1)
      glGetProgramiv(1, GL_LINK_STATUS, &1)\n${locations}glUniform4f(6, 0, 0, 1, 0)\n`;
    const { source, result } = trimText(start + REDDEN + FRAME + GREENS + FRAME + FRAME, '3');
    expect(result.frames.at(-1)).toBe(source.frames[3]);
    expect(named(result.calls, /Shader|Program|Uniform/).map((call) => call.replace(/, &".*/s, ''))).toEqual([
      'glCreateProgram() = 1',
      'glCreateShader(GL_FRAGMENT_SHADER) = 2',
      'glShaderSource(2, 1',
      'glCompileShader(2)',
      'glAttachShader(1, 2)',
      'glLinkProgram(1)',
      'glUseProgram(1)',
      'glGetUniformLocation(1, "color") = 5',
      'glGetUniformLocation(1, "other") = 6',
      'glUniform4f(6, 0, 0, 1, 0)',
      'glUniform4f(5, 0, 1, 0, 1)',
    ]);
  });

  test('keeps a location that was asked for before a relink', () => {
    const relink = `${source(2, paints('color.grba', 'uniform vec4 color;'))}glCompileShader(2); glLinkProgram(1)\n`;
    const { source: whole, result } = trimText(START + GREENS + FRAME + relink + REDDEN + FRAME + FRAME, '2');
    expect(result.frames.at(-1)).toBe(whole.frames[0]);
    expect(named(result.calls, /Uniform/)).toEqual(['glGetUniformLocation(1, "color") = 5', REDDEN.trim()]);
  });
});

describe('diff', () => {
  const trace = (name, at, red) =>
    traceFile(`${WINDOW + program(name, COLORED) + location('color', at, name)}glNewList(1, GL_COMPILE); glUseProgram(${name})
      glUniform4f(${at}, 0, 0, 1, 1); glEndList(); glCallList(1); glUniform4f(${at}, ${red}, 0, 0, 1)\n${FRAME}`);

  test('sees through other names and locations', () => {
    expect(diffTraces(trace(1, 0, 1), trace(8, 65536, 1))).toMatchObject({ frames: [{ status: 'equal' }] });
  });

  test('names a uniform that differs', () => {
    expect(JSON.stringify(diffTraces(trace(1, 0, 1), trace(8, 65536, 0.5)))).toContain('GL_UNIFORM[program 1, color]');
  });
});
