// One program with float, sRGB and immutable targets, GLSL and an assembly program, through each way to replay it.
import { describe, expect, test } from 'vitest';
import { readPicture } from '../../src/replay/picture.js';
import { Playback } from '../../src/replay/playback.js';
import { Session } from '../../src/replay/session.js';
import { runNow } from '../../src/replay/timeline/job.js';
import { Timeline } from '../../src/replay/timeline/timeline.js';
import { stateItems } from '../../src/state/dump.js';
import { CallSet } from '../../src/trace/call-set.js';
import { trimTrace } from '../../src/trim/trim.js';
import { parseText } from '../helpers/text.js';
import { inBothForms, mesh } from '../helpers/vertex-runs.js';
import { location, program, SWAP, WINDOW } from '../state/programs/scripts.js';
import { GREEN, openSession, RED, replay, rgbAt, traceFile } from './helpers.js';

const FP = 'GL_FRAGMENT_PROGRAM_ARB';
const load = (body) => {
  const text = `!!ARBfp1.0 ${body} END`;
  return `glProgramStringARB(${FP}, GL_PROGRAM_FORMAT_ASCII_ARB, ${text.length}, "${text}");`;
};
const bind = (name) => `glBindFramebuffer(GL_FRAMEBUFFER, ${name});`;
const attach = (name, format, point = 0) => `glBindTexture(GL_TEXTURE_2D, ${name});
  glTexStorage2D(GL_TEXTURE_2D, 2, ${format}, 4, 4);
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT${point}, GL_TEXTURE_2D, ${name}, 0);`;
const QUAD = `glBegin(GL_QUADS); glTexCoord2f(0, 0); glVertex2f(-1, -1); glTexCoord2f(1, 0); glVertex2f(1, -1);
  glTexCoord2f(1, 1); glVertex2f(1, 1); glTexCoord2f(0, 1); glVertex2f(-1, 1); glEnd();`;

const START = `${WINDOW}${bind(1)} ${attach(1, 'GL_RGBA16F')} ${attach(2, 'GL_SRGB8_ALPHA8', 1)}
  glDrawBuffers(2, {GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1}); glEnable(GL_FRAMEBUFFER_SRGB);
  ${program(1, 'uniform float t; void main() { gl_FragData[0] = 8. * t * gl_TexCoord[0]; gl_FragData[1] = vec4(t); }')}
  ${location('t', 0)} glActiveTexture(GL_TEXTURE1); glBindTexture(GL_TEXTURE_2D, 2); glActiveTexture(GL_TEXTURE0);
  glBindTexture(GL_TEXTURE_2D, 1); glBindProgramARB(${FP}, 1);
  ${load(`TEMP a, b; TEX a, fragment.texcoord, texture, 2D; TEX b, fragment.texcoord, texture[1], 2D; MUL b, b, program.env[1]; MAD result.color, a, program.local[0], b;`)}
  glEnable(${FP}); glProgramEnvParameter4fARB(${FP}, 1, 0, 0, 1, 0);`;
const FRAMES = 12;
const frame = (n) => `${bind(1)} glUseProgram(1); glUniform1f(0, ${(n + 1) / 16}); ${n % 5 === 0 ? QUAD : ''}
  glUseProgram(0); ${bind(0)} glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, ${n % 2 ? 'GL_NEAREST' : 'GL_LINEAR'});
  glProgramLocalParameter4fARB(${FP}, 0, 0.125, ${n / 100}, 0, 0); glClear(GL_COLOR_BUFFER_BIT); ${QUAD} ${SWAP}`;
const TEXT = START + Array.from({ length: FRAMES }, (_, n) => frame(n)).join('');

const shown = (replayer) => [...readPicture(replayer.device, replayer.view()).pixels];
const rgbOf = (pixel) => [0, 8, 16].map((shift) => (pixel >> shift) & 255);

test('both rasterizers draw what the shaders compute', () => {
  const text = TEXT.replace('glEnable(GL_FRAMEBUFFER_SRGB);', '');
  const [kernels, twins] = ['simd', 'scalar'].map((rasterizer) => replay(text, { rasterizer }));
  expect([kernels.problems, kernels.frames]).toEqual([[], twins.frames]);
  // t is 11/16, and both coordinates are 7/8. Blue is stored as 175, which is 0.429 once it is linear.
  expect(rgbOf(rgbAt(kernels.frames.at(-1), 3, 3))).toEqual([153, 135, 109]);
});

test('seeking in any order gives the pictures and the state of a straight replay', () => {
  const { driver, replayer } = openSession(TEXT);
  const seen = ({ context }, pixels) => JSON.stringify([pixels, stateItems(context)]);
  const straight = new Map();
  const ends = parseText(TEXT).flatMap(({ signature }, index) => (signature.name === 'glEnd' ? index : []));
  for (const index of ends) {
    driver.run([], index);
    straight.set(index, seen(replayer, shown(replayer)));
  }
  const timeline = new Timeline(traceFile(TEXT), { checkpointSpacing: 0 });
  for (const index of [...ends.toReversed(), ...ends.filter((_, i) => i % 3 === 0)]) {
    runNow(timeline.seek(index));
    expect(seen(timeline.replayer, shown(timeline.replayer)) === straight.get(index), `call ${index}`).toBe(true);
  }
  timeline.close();
});

test('skipping and trimming give the last frame', () => {
  const last = replay(TEXT).frames.at(-1);
  const pictures = [];
  const sink = { take: (device, view) => pictures.push(readPicture(device, view).pixels), close() {} };
  new Playback(openSession(TEXT), {
    snapshots: { calls: CallSet.parse(String(last.call)), sink },
    skipsDrawing: true,
  }).run();
  expect(pictures).toEqual([last.pixels]);
  const input = traceFile(TEXT);
  const { fellBack, calls } = trimTrace(input, `${input}.trace`, { frames: CallSet.parse(String(FRAMES - 1)) });
  expect([fellBack, calls < 80]).toEqual([false, true]);
});

describe('state that a draw takes anew when nothing else has changed', () => {
  const FLOATS = `${WINDOW}${bind(1)} ${attach(1, 'GL_RGBA32F')} glBindTexture(GL_TEXTURE_2D, 0);`;
  const red = (text) => {
    const { device, context } = replay(FLOATS + text).replayer;
    return device.readFloats(context.renderState().target.surface, 'color0', { x: 0, y: 0, width: 1, height: 1 })[0];
  };

  test('the clamping of vertex colours', () => {
    const draw = (clamps) => `glClampColor(GL_CLAMP_VERTEX_COLOR, ${clamps}); ${QUAD}`;
    expect(red(`glColor3f(3, 0, 0); ${[1, 0].map(draw).join('')}`)).toBe(3);
    expect(red(`glColor3f(3, 0, 0); ${[1, 0, 1].map(draw).join('')}`)).toBe(1);
  });

  test("the clamping of a shader's fog colour, which follows the target", () => {
    const fog = `${load('MOV result.color, state.fog.color;')} glEnable(${FP}); glFogfv(GL_FOG_COLOR, {3, 0, 0, 1});`;
    expect(red(`${fog} ${bind(0)} ${QUAD} ${bind(1)} ${QUAD}`)).toBe(3);
  });
});

describe('a draw that the state forbids', () => {
  const errorsOf = (text) => {
    const errors = [];
    openSession(WINDOW + text).driver.runToEnd({ error: (_gl, _code, reason) => errors.push(reason.split(':')[0]) });
    return errors;
  };
  const SAMPLERS =
    'uniform sampler2D a; uniform sampler3D b; void main() { gl_FragColor = texture2D(a, vec2(0)) + texture3D(b, vec3(0)); }';

  test.each([
    ['an incomplete framebuffer', bind(1)],
    ['a program without a text', `glEnable(${FP});`],
    ['clashing samplers', `${program(1, SAMPLERS)}glUseProgram(1);`],
  ])('fails at glBegin under %s, also in a list', (_, fault) => {
    const list = `glNewList(1, GL_COMPILE); ${QUAD} glEndList();`;
    expect(errorsOf(list + fault + QUAD)).toEqual(['glBegin', 'glEnd']);
    expect(errorsOf(`${list}${fault} glCallList(1);`)).toEqual(['glBegin', 'glEnd']);
  });

  test('fails there in a run of vertex calls too', () => {
    const both = `glNewList(1, GL_COMPILE_AND_EXECUTE); ${QUAD} glEndList();`;
    const { binary } = inBothForms(WINDOW + mesh(400) + QUAD + bind(1) + QUAD + QUAD + both);
    const [session, errors] = [new Session(binary), []];
    session.driver.runToEnd({ error: (_gl, _code, reason) => errors.push(reason.split(':')[0]) });
    session.close();
    expect(errors).toEqual(Array(3).fill(['glBegin', 'glEnd']).flat());
  });

  test('fails without any vertices too', () => {
    const arrays = 'glEnableClientState(GL_VERTEX_ARRAY); glDrawArrays(GL_POINTS, 0, 0);';
    expect(errorsOf(`${bind(1)} glDrawArrays(GL_POINTS, 0, 1); ${arrays}`)).toEqual(['glDrawArrays', 'glDrawArrays']);
  });
});

test("the copies for draws that sample their own target count as a call's work", () => {
  const target = `${bind(1)} ${attach(1, 'GL_RGBA8').replace('4, 4', '512, 512')}`;
  const list = `glNewList(1, GL_COMPILE); ${'glRectf(0, 0, 0.1, 0.1);'.repeat(20)} glEndList();`;
  const run = (enable) => () =>
    replay(`${WINDOW}${target}${list}${enable} glCallList(1);`, { limits: { workPerCall: 30_000 } });
  expect(run('')).not.toThrow();
  expect(run('glEnable(GL_TEXTURE_2D);')).toThrow(/work/);
});

const vertexShader = (declarations, body) =>
  `${program(1, `${declarations} void main() { gl_Position = gl_Vertex; ${body} }`, 'VERTEX')}`;

test('skipping draws the frame that filled a vertex texture', () => {
  const fill = `${bind(1)} glUseProgram(0); glColor3f(0, 1, 0); ${QUAD} ${bind(0)} glUseProgram(1);`;
  const shader = vertexShader('uniform sampler2D s;', 'gl_FrontColor = texture2DLod(s, vec2(0.5), 0.);');
  const frames = Array.from(
    { length: 20 },
    (_, n) => `${n === 5 ? fill : ''} glClear(GL_COLOR_BUFFER_BIT); ${QUAD} ${SWAP}`,
  );
  const text = `${WINDOW}${bind(1)} ${attach(1, 'GL_RGBA8')} ${bind(0)} ${shader} ${frames.join('')}`;
  const colors = [];
  const sink = { take: (device, view) => colors.push(rgbAt(readPicture(device, view))), close() {} };
  const calls = CallSet.parse(String(parseText(text).at(-1).no));
  new Playback(openSession(text), { snapshots: { calls, sink }, skipsDrawing: true }).run();
  expect(colors).toEqual([GREEN]);
});

test("a back face takes a vertex shader's back colour only with two-sided colouring", () => {
  const shader = vertexShader('', 'gl_FrontColor = vec4(1, 0, 0, 1); gl_BackColor = vec4(0, 1, 0, 1);');
  const draws = `glFrontFace(GL_CW); ${QUAD} ${SWAP} glEnable(GL_VERTEX_PROGRAM_TWO_SIDE); ${QUAD} ${SWAP}`;
  expect(replay(`${WINDOW}${shader} glUseProgram(1); ${draws}`).colors).toEqual([RED, GREEN]);
});
