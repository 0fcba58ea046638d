import { describe, expect, test } from 'vitest';
import { pixelHistory } from '../../src/inspect/pixel/history.js';
import { historyText } from '../../src/inspect/pixel/text.js';
import { runNow } from '../../src/replay/timeline/job.js';
import { positionAt } from '../../src/replay/timeline/position.js';
import { runCli, samplePath } from '../helpers/cli.js';
import { indexed, quad, START, SWAP } from '../replay/timeline/programs.js';

const FILL = 'glRecti(0, 0, 16, 16);';
const DEPTH = 'glEnable(GL_DEPTH_TEST); glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);';

function historyOf(text, x = 3, y = 1) {
  const timeline = indexed(`${START} ${text}`);
  return runNow(pixelHistory(timeline, positionAt(timeline.index.length - 1), x, y));
}

const stagesOf = (...args) => historyOf(...args).events.at(-1).stages;
const close = (values) => values.map((value) => expect.closeTo(value, 3));

describe("a colour's origin", () => {
  const TRIANGLE = `glBegin(GL_TRIANGLES); glColor3f(1, 0, 0); glVertex2f(0, 0); glColor3f(0, 1, 0); glVertex2f(16, 0);
    glVertex2f(0, 16); glColor3f(0, 0, 1); glEnd();`;

  test.each([
    ['glBegin', TRIANGLE, [3, 5, 5]],
    ['a list', `glNewList(1, GL_COMPILE); ${TRIANGLE} glEndList(); glCallList(1);`, [4, 6, 6]],
  ])("has each vertex's weight and call in %s", (_, text, calls) => {
    const { source, vertices } = stagesOf(text).origin;
    expect(source).toBe('current');
    expect(vertices.map(({ weight }) => weight)).toEqual(close([11 / 16, 3.5 / 16, 1.5 / 16]));
    expect(vertices.map(({ setBy }) => setBy)).toEqual(calls);
    expect(vertices[1].color).toEqual([0, 255, 0, 255]);
  });

  test('names the function of its call', () => {
    expect(historyText(historyOf(`glColor3ub(9, 9, 9); ${FILL}`))).toMatch(
      /the current colour \(call \d+ glColor3ub\)/,
    );
  });

  test('is one vertex under flat shading', () => {
    expect(stagesOf(`glShadeModel(GL_FLAT); ${TRIANGLE}`).origin.vertices).toMatchObject([{ vertex: 2, weight: 1 }]);
  });

  test.each([
    ['GL_FILL', 12, 12, [1, 2, 3]],
    ['GL_LINE', 15, 3, [1, 2]],
    ['GL_POINT', 15, 15, [2]],
  ])('is the part of a quad that holds the pixel under %s', (fill, x, y, corners) => {
    const { vertices } = stagesOf(`glPolygonMode(GL_FRONT_AND_BACK, ${fill}); ${quad(0.5, 0.5, 15)}`, x, y).origin;
    expect(vertices.map(({ vertex }) => vertex)).toEqual(corners);
  });

  test('is corrected for perspective', () => {
    const line = 'glBegin(GL_LINES); glVertex4f(-0.5, 1.5, 0, 1); glVertex4f(22.5, 4.5, 0, 3); glEnd();';
    expect(stagesOf(line).origin.vertices.map(({ weight }) => weight)).toEqual(close([0.75, 0.25]));
  });

  test("names the array's pointer call", () => {
    const { source, vertices } = stagesOf(`glEnableClientState(GL_VERTEX_ARRAY); glEnableClientState(GL_COLOR_ARRAY);
      glVertexPointer(2, GL_FLOAT, 0, blob(float {0, 16, 16, 0, 0, 0})); glColorPointer(3, GL_FLOAT, 0, blob(float {0, 0, 1, 0, 1, 0, 1, 0, 0}));
      glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, {2, 1, 0});`).origin;
    expect([source, vertices[0]]).toMatchObject([
      'array',
      { setBy: 5, color: [255, 0, 0, 255], weight: expect.closeTo(11 / 16) },
    ]);
  });

  test("has each light's terms, with the calls that set them", () => {
    const { origin, interpolated } = stagesOf(`glEnable(GL_LIGHTING); glEnable(GL_LIGHT2);
      glLightfv(GL_LIGHT2, GL_DIFFUSE, {1, 0.5, 0, 1}); glLightfv(GL_LIGHT2, GL_SPECULAR, {0, 0, 1, 1});
      glMaterialfv(GL_FRONT, GL_SPECULAR, {0, 0, 0.4, 1}); glMaterialfv(GL_FRONT, GL_EMISSION, {0.2, 0, 0, 1});
      glLoadIdentity(); glNormal3f(0, 0.8, 0.6); glRecti(-1, -1, 1, 1);`);
    const { terms } = origin.lighting;
    // The material's ambient is 0.2 and its diffuse 0.8, and the scene's ambient is 0.2.
    expect(terms.map(({ light, term, color }) => [light, term, color])).toEqual([
      [null, 'emission', [51, 0, 0]],
      [null, 'ambient', [10, 10, 10]],
      [2, 'ambient', [0, 0, 0]],
      [2, 'diffuse', [122, 61, 0]],
      [2, 'specular', [0, 0, 102]],
    ]);
    expect(terms[4].settings.slice(0, 2).map(({ setBy }) => setBy)).toEqual([5, 6]);
    expect(origin.vertices[0].color).toEqual(interpolated);
  });

  test('lights a back face with its own material, which may follow glColor', () => {
    const { origin, interpolated } =
      stagesOf(`glEnable(GL_LIGHTING); glEnable(GL_LIGHT0); glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1);
      glColorMaterial(GL_BACK, GL_DIFFUSE); glEnable(GL_COLOR_MATERIAL); glColor3f(0, 0.4, 0);
      glLoadIdentity(); glNormal3f(0, 0, -1); glRecti(1, -1, -1, 1);`);
    expect(origin.lighting.face).toBe('back');
    expect(origin.lighting.terms[3]).toMatchObject({ color: [0, 102, 0], settings: { 1: { setBy: 7 } } });
    expect(origin.vertices[0].color).toEqual(interpolated);
  });

  test('gives back the interpolated colour in a real trace', () => {
    const { events, lastWrite } = JSON.parse(runCli(['pixel', samplePath('bugs'), '320', '104', '--json']).stdout);
    const { interpolated, origin } = events[lastWrite].stages;
    const red = origin.vertices.reduce((sum, { weight, color }) => sum + weight * color[0], 0);
    expect(Math.abs(red - interpolated[0])).toBeLessThan(1.5);
  });
});

describe('a border', () => {
  const textured = (wrap, filter, s, t, border = 0) => `glEnable(GL_TEXTURE_2D);
    ${['WRAP_S', 'WRAP_T'].map((name) => `glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_${name}, ${wrap});`).join(' ')}
    ${['MIN', 'MAG'].map((name) => `glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_${name}_FILTER, ${filter});`).join(' ')}
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RED, ${2 + 2 * border}, ${2 + 2 * border}, ${border}, GL_RED, GL_FLOAT, {${Array(16).fill(1)}});
    glTexCoord2f(${s}, ${t}); ${FILL}`;

  test.each([
    ['GL_CLAMP', 'GL_LINEAR', 0.125, 0.5, 0.25],
    ['GL_CLAMP', 'GL_LINEAR', 7, -1, 0.75],
    ['GL_CLAMP', 'GL_LINEAR', 0.25, 0.5, 0],
    ['GL_CLAMP', 'GL_NEAREST', 7, 0, 0],
    ['GL_CLAMP_TO_EDGE', 'GL_LINEAR', 0, 0, 0],
    ['GL_CLAMP_TO_BORDER', 'GL_LINEAR', 1.125, 0.5, 0.75],
    ['GL_CLAMP_TO_BORDER', 'GL_NEAREST', 0.5, 1.1, 1],
  ])('under %s and %s at (%d, %d) has a share of %d', (wrap, filter, s, t, share) => {
    const [{ border, texel }] = stagesOf(textured(wrap, filter, s, t)).textures;
    expect(border?.share ?? 0).toBe(share);
    expect(Math.abs(texel[0] - 255 * (1 - share))).toBeLessThan(1.5);
  });

  test('names its kind and the wrap call', () => {
    expect(historyText(historyOf(textured('GL_CLAMP', 'GL_LINEAR', 0, 0.5, 1)))).toMatch(
      /50% of the texel is the image's border texels\n +GL_TEXTURE_WRAP_S.* is GL_CLAMP \(call 3\)/,
    );
  });
});

describe('what rejects a fragment', () => {
  const storedBy = (text) => historyOf(text).events.findLast(({ test }) => test).test.storedBy;

  test('is the last call that wrote the depth', () => {
    const unwritten = `glDepthMask(0); ${quad(0, 0, 8, -0.5)}`;
    expect(storedBy(`${DEPTH} ${FILL} ${unwritten} ${quad(0, 0, 8, 0.5)}`)).toMatchObject({
      call: 4,
      primitive: 0,
      frame: 0,
    });
  });

  test('may lie many frames back', () => {
    const frames = `glClear(GL_COLOR_BUFFER_BIT); ${quad(0, 0, 8, 0.5)} ${SWAP}`.repeat(7);
    expect(storedBy(`${DEPTH} ${SWAP} ${FILL} ${SWAP} ${frames}`)).toMatchObject({
      call: 5,
      function: 'glRecti',
      frame: 1,
    });
  });

  test('is the call that changed the stencil, though it failed', () => {
    const setUp =
      'glEnable(GL_STENCIL_TEST); glStencilFunc(GL_NEVER, 3, 7); glStencilOp(GL_REPLACE, GL_KEEP, GL_KEEP);';
    expect(storedBy(`${setUp} ${FILL} ${FILL} ${FILL}`)).toMatchObject({ call: 5 });
  });

  test('is null where nothing has stored it', () => {
    expect(storedBy(`${SWAP} glEnable(GL_STENCIL_TEST); glStencilFunc(GL_EQUAL, 1, 1); ${FILL}`)).toBeNull();
  });
});

test('the last write stands out, and rejected events are folded', () => {
  const elsewhere = 'glEnable(GL_SCISSOR_TEST); glScissor(8, 8, 2, 2); glClear(GL_DEPTH_BUFFER_BIT);';
  const history = historyOf(`${DEPTH} ${FILL} ${FILL} ${FILL} glClear(GL_DEPTH_BUFFER_BIT); ${elsewhere} ${SWAP}`);
  expect(history.events[history.lastWrite].call).toBe(4);
  const text = historyText(history);
  expect(text).toMatch(
    /call 4 .*\(the last write\)[\s\S]*2 rejected events.*\n {2}call 5 glRecti: .*; stored by call 4 glRecti\n/,
  );
  expect(text).not.toContain('call 10');
  expect(historyText(history, undefined, true)).toContain('call 10 glClear: rejected by the scissor test');
});
