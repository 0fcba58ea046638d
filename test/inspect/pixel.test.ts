import { describe, expect, test } from 'vitest';
import { pixelHistory } from '../../src/inspect/pixel/history.js';
import { historyText } from '../../src/inspect/pixel/text.js';
import { describeUnits } from '../../src/inspect/texenv.js';
import { runNow } from '../../src/replay/timeline/job.js';
import { positionAt } from '../../src/replay/timeline/position.js';
import { runCli, samplePath } from '../helpers/cli.js';
import { replay, traceFile } from '../replay/helpers.js';
import { indexed, quad, START, SWAP, texture } from '../replay/timeline/programs.js';

const FILL = 'glRecti(0, 0, 16, 16);';
const CLEAR = 'glClearColor(0, 0, 1, 1); glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);';
const env = (pname, value) => `glTexEnvi(GL_TEXTURE_ENV, ${pname}, ${value});`;

function historyOf(text: string) {
  const timeline = indexed(`${START} ${text}`);
  return runNow(pixelHistory(timeline, positionAt(timeline.index.length - 1), 2, 1));
}

describe('a pixel history', () => {
  test('has the clears and fragments of its own frame', () => {
    const history = historyOf(`${FILL} ${SWAP} ${CLEAR} glRecti(8, 8, 9, 9); glColor3f(1, 0, 0); ${FILL} ${SWAP}`);
    expect(history).toMatchObject({ frame: 1, color: [255, 0, 0, 255] });
    expect(history.events).toMatchObject([
      {
        call: 5,
        kind: 'clear',
        buffers: ['back', 'depth'],
        rejectedBy: null,
        after: { color: [0, 0, 255, 255], depth: 1 },
      },
      { call: 8, kind: 'fragment', rejectedBy: null, before: { color: [0, 0, 255, 255] } },
    ]);
  });

  test.each([
    ['scissor', 'glEnable(GL_SCISSOR_TEST); glScissor(4, 4, 2, 3);', [2, 1], [4, 4, 2, 3]],
    ['alpha', 'glEnable(GL_ALPHA_TEST); glAlphaFunc(GL_GREATER, 0.6); glColor4f(1, 1, 1, 0.2);', 51, 153],
    ['stencil', 'glEnable(GL_STENCIL_TEST); glStencilFunc(GL_EQUAL, 7, 3);', 3, 0],
    ['depth', 'glEnable(GL_DEPTH_TEST); glDepthFunc(GL_GREATER);', expect.closeTo(0.5), 1],
  ])('gives both values of a failed %s test', (rejectedBy, setUp, incoming, against) => {
    const { color, events } = historyOf(`${CLEAR} ${setUp} ${FILL}`);
    expect(color).toEqual([0, 0, 255, 255]);
    expect(events[1]).toMatchObject({ rejectedBy, test: { incoming, against } });
  });

  test('leaves out what a stipple or a bitmap does not cover', () => {
    const stipple = `glEnable(GL_POLYGON_STIPPLE); glPolygonStipple({${Array(128).fill(0)}}); ${FILL}`;
    const bitmap = (bits) => `glPixelStorei(GL_UNPACK_ALIGNMENT, 1); glBitmap(8, 2, 0, 0, 0, 0, {0, ${bits}});`;
    const { events } = historyOf(`${stipple} glRasterPos2i(0, 0); ${bitmap(0xdf)} ${bitmap(0x20)}`);
    expect(events).toMatchObject([{ call: 9, function: 'glBitmap', rejectedBy: null }]);
  });

  test('has scissored clears, accumulation and stencil images', () => {
    const { events, color, stencil } = historyOf(`${FILL} glAccum(GL_LOAD, 0.2); glAccum(GL_RETURN, 1);
      glRasterPos2i(2, 1); glDrawPixels(1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, {9});
      glEnable(GL_SCISSOR_TEST); glScissor(9, 9, 1, 1); ${CLEAR}`);
    expect([color, stencil]).toEqual([[51, 51, 51, 51], 9]);
    expect(events.slice(1)).toMatchObject([
      { function: 'glAccum', kind: 'write', after: { color } },
      { function: 'glDrawPixels', kind: 'write', buffers: ['stencil'], after: { stencil } },
      { function: 'glClear', rejectedBy: 'scissor' },
    ]);
  });

  test('tells of a texture that is not applied', () => {
    const history = historyOf(`${texture('GL_RGB', 9, 9, 9, 9)} glBindTexture(GL_TEXTURE_2D, 4); ${FILL}`);
    expect(history.events[0].stages).toMatchObject({ textures: [], incomplete: [{ unit: 0 }] });
    expect(historyText(history)).toMatch(/none: texture 4 .*is incomplete/);
  });

  test('has wide points and lines, and a triangle that reaches behind the eye', () => {
    const { events } = historyOf(`glPointSize(15); glBegin(GL_POINTS); glVertex2f(9, 8); glEnd();
      glLineWidth(15); glBegin(GL_LINES); glVertex2f(0, 8); glVertex2f(9, 8); glEnd(); glLoadIdentity();
      glBegin(GL_TRIANGLES); glVertex2f(-0.9, 0.9); glVertex2f(0.9, 0.9); glVertex4f(0, -1, 0, -0.1); glEnd();`);
    expect(events.map(({ call }) => call)).toEqual([5, 10, 16]);
  });

  test('leads into nested lists', () => {
    const { events } = historyOf(`glNewList(1, GL_COMPILE); ${quad(0, 0, 8)} glEndList();
      glNewList(2, GL_COMPILE); glFlush(); glLineWidth(2); glCallList(1); glEndList(); glCallList(2);`);
    expect(events).toMatchObject([
      { call: 17, function: 'glEnd', list: 1, compiledAt: 10, position: { path: [1, 7] } },
    ]);
  });

  test('puts the numbers into each formula', () => {
    const history = historyOf(`${CLEAR} ${texture('GL_RGBA', 255, 0, 0, 51)} ${env('GL_TEXTURE_ENV_MODE', 'GL_DECAL')}
      glActiveTexture(GL_TEXTURE1); glBindTexture(GL_TEXTURE_2D, 2); ${texture('GL_LUMINANCE', 51, 0, 0, 0)}
      ${env('GL_TEXTURE_ENV_MODE', 'GL_COMBINE')} ${env('GL_COMBINE_RGB', 'GL_ADD')} ${env('GL_SOURCE1_RGB', 'GL_PRIMARY_COLOR')}
      glEnable(GL_BLEND); glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA); glColor4f(0, 1, 0, 0.4); ${FILL}`);
    const { textures, blend } = history.events[1].stages;
    expect(textures).toMatchObject([
      {
        color: { formula: '(1 - At)·Cf + At·Ct', numbers: '(1 - 0.2)·(0, 1, 0) + 0.2·(1, 0, 0)' },
        after: [51, 204, 0, 102],
      },
      { color: { formula: 'Lt + Cp', numbers: '(0.2, 0.2, 0.2) + (0, 1, 0)' }, after: [51, 255, 51, 102] },
    ]);
    expect(blend.color).toEqual({ formula: 'Cs·As + Cd·(1 - As)', numbers: '(0.2, 1, 0.2)·0.4 + (0, 0, 1)·(1 - 0.4)' });
    expect(history.color).toEqual(blend.after);
    expect(historyText(history)).toContain('C = Lt + Cp = (0.2, 0.2, 0.2) + (0, 1, 0)');
  });
});

// OpenGL 1.1, tables 3.10 and 3.11.
test.each([
  ['GL_ALPHA', 'GL_MODULATE', 'Cf', 'Af·At'],
  ['GL_LUMINANCE', 'GL_MODULATE', 'Cf·Lt', 'Af'],
  ['GL_LUMINANCE_ALPHA', 'GL_REPLACE', 'Lt', 'At'],
  ['GL_INTENSITY', 'GL_BLEND', '(1 - It)·Cf + It·Cc', '(1 - It)·Af + It·Ac'],
  ['GL_RGB', 'GL_DECAL', 'Ct', 'Af'],
  ['GL_RGBA', 'GL_BLEND', '(1 - Ct)·Cf + Ct·Cc', 'Af·At'],
])('the formula for %s under %s', (format, mode, color, alpha) => {
  const { replayer } = replay(`${START} ${texture(format, 1, 2, 3, 4)} ${env('GL_TEXTURE_ENV_MODE', mode)}`);
  expect(describeUnits(replayer.context)).toMatchObject([{ unit: 0, format, mode, setBy: 5, color, alpha }]);
});

describe('glrewind pixel', () => {
  test('prints JSON, of the last frame unless a call is given', () => {
    const path = traceFile(`${START} ${CLEAR} ${SWAP} glEnable(GL_DEPTH_TEST); glDepthFunc(GL_NEVER); ${FILL} ${SWAP}`);
    const ask = (...words) => JSON.parse(runCli(['pixel', path, '3', '3', '--json', ...words]).stdout);
    expect(ask()).toMatchObject({ color: [0, 0, 255, 255], events: [{ call: 7, rejectedBy: 'depth' }] });
    expect(ask('--call', '4').events).toMatchObject([{ call: 3, rejectedBy: null }]);
  });

  test.each([
    [['9999', '0', '--call', '1959'], 'outside the window'],
    [['0', '0', '--call', '99999'], 'there is no call 99999'],
    [['0', '0', '--call', '0'], 'no context is current'],
  ])('refuses %j', (words, cause) => {
    expect(runCli(['pixel', samplePath('bugs'), ...words])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause),
    });
  });
});
