import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CHANGED, COVERED } from '../../src/inspect/draw/coverage.js';
import { explainDraw } from '../../src/inspect/draw/explain.js';
import { drawnVertices } from '../../src/inspect/draw/vertices.js';
import { pixelHistory } from '../../src/inspect/pixel/history.js';
import { runNow } from '../../src/replay/timeline/job.js';
import { positionAt } from '../../src/replay/timeline/position.js';
import { runCli, samplePath } from '../helpers/cli.js';
import { indexed, quad, START, texture } from '../replay/timeline/programs.js';

const RECT = 'glRecti(2, 2, 6, 6);';
const BITMAP = 'glBitmap(1, 1, 0, 0, 0, 0, {128});';
const listOf = (calls) => `glNewList(1, GL_COMPILE); ${calls} glEndList(); glCallList(1);`;

/** Of the last call. The text's first call has the number 2. */
function explain(text: string, path: number[] = []) {
  const timeline = indexed(`${START} ${text}`);
  return runNow(explainDraw(timeline, positionAt(timeline.index.length - 1, path)));
}

test.each([
  ['not-a-draw', null, 'glLineWidth(2);', 'glLineWidth'],
  ['compiled', 2, `glNewList(1, GL_COMPILE); ${RECT}`, 'list 1'],
  ['error', 2, 'glDrawArrays(GL_TRIANGLES, 0, -1);', 'GL_INVALID_VALUE'],
  ['error', 2, 'glBegin(99); glVertex2f(0, 0); glEnd();', 'GL_INVALID_ENUM'],
  ['missing-list', 2, 'glCallList(7);', 'list 7'],
  ['no-vertices', null, listOf('glLineWidth(2);'), 'list'],
  ['no-vertices', null, 'glDrawArrays(GL_TRIANGLES, 0, 3);', 'GL_VERTEX_ARRAY is off'],
  ['no-vertices', null, 'glEnableVertexAttribArray(0); glDrawArrays(GL_TRIANGLES, 0, 0);', 'has no vertices'],
  ['no-vertices', null, 'glBegin(GL_TRIANGLES); glVertex2f(0, 0); glVertex2f(9, 0); glEnd();', '2 vertices'],
  ['render-mode', 3, `glSelectBuffer(8, NULL); glRenderMode(GL_SELECT); ${RECT}`, 'GL_SELECT'],
  ['raster-position', 2, `glRasterPos2i(-5, 0); ${BITMAP}`, 'clipped'],
  ['raster-position', 2, `glRasterPos2i(-5, 0); ${listOf(BITMAP)}`, 'clipped'],
  ['clipped', 2, `glTranslatef(0, 0, 5); ${RECT}`, 'beyond the far plane'],
  ['clipped', 2, `glTranslatef(-50, 0, 0); ${RECT}`, 'left of the view'],
  ['clipped', 2, `glTranslatef(nan, 0, 0); ${RECT}`, 'NaN'],
  ['clipped', 3, `glClipPlane(GL_CLIP_PLANE2, {1, 0, 0, -9}); glEnable(GL_CLIP_PLANE2); ${RECT}`, 'GL_CLIP_PLANE2'],
  ['culled', 3, `glEnable(GL_CULL_FACE); glFrontFace(GL_CW); ${RECT}`, 'back-facing, being counter-clockwise'],
  ['culled', 4, `glEnable(GL_CULL_FACE); glTranslatef(8, 0, 0); glScalef(-1, 1, 1); ${RECT}`, 'mirrors'],
  ['culled', 3, listOf(`glEnable(GL_CULL_FACE); glRecti(6, 2, 2, 6); glDisable(GL_CULL_FACE);`), 'is on (call 3)'],
  ['degenerate', 2, `glScalef(0, 1, 1); ${RECT}`, 'modelview'],
  ['viewport', 2, `glViewport(0, 0, 0, 0); ${RECT}`, 'empty'],
  ['viewport', 2, `glViewport(-40, 0, 16, 16); ${RECT}`, 'outside the window'],
  ['stipple', 3, `glPolygonStipple({${Array(128).fill(0)}}); glEnable(GL_POLYGON_STIPPLE); ${RECT}`, 'all 16'],
  ['scissor', 3, `glEnable(GL_SCISSOR_TEST); glScissor(9, 9, 2, 2); ${RECT}`, '(9, 9, 2, 2)'],
  ['alpha', 3, `glEnable(GL_ALPHA_TEST); glAlphaFunc(GL_LESS, 0.2); ${RECT}`, 'alpha 255 < reference 51'],
  ['stencil', 3, `glEnable(GL_STENCIL_TEST); glStencilFunc(GL_EQUAL, 1, 255); ${RECT}`, 'reference 1 == stored 0'],
  ['depth', 2, `glEnable(GL_DEPTH_TEST); ${RECT}`, 'not cleared in this frame'],
  ['depth', 3, `glClear(GL_DEPTH_BUFFER_BIT); glEnable(GL_DEPTH_TEST); ${RECT} ${RECT}`, 'written by call 4'],
  ['draw-buffer', 2, `glDrawBuffer(GL_NONE); ${RECT}`, 'GL_NONE'],
  ['color-mask', 2, `glColorMask(0, 0, 0, 1); ${RECT}`, 'all 16'],
  ['color-mask', 2, `glColorMask(0, 1, 1, 1); glColor3f(1, 0, 0); ${RECT}`, 'channels'],
  [
    'color-mask',
    3,
    'glClearColor(1, 1, 1, 1); glColorMask(0, 0, 0, 0); glClear(GL_COLOR_BUFFER_BIT);',
    'hidden by the colour mask',
  ],
  ['blend', 3, `glEnable(GL_BLEND); glBlendFunc(GL_SRC_ALPHA, GL_ONE); glColor4f(1, 1, 1, 0); ${RECT}`, '255, 0)'],
  ['blend', 3, `glEnable(GL_COLOR_LOGIC_OP); glLogicOp(GL_NOOP); ${RECT}`, 'logic operation'],
  ['no-color', null, 'glClear(GL_DEPTH_BUFFER_BIT);', 'only depth'],
  ['same-color', 2, `glColor3f(0, 0, 0); ${RECT}`, 'vertex colour'],
  ['same-color', 4, `${texture('GL_RGB', 0, 0, 0, 0)} ${RECT}`, 'texture'],
  ['same-color', 3, `glLightModelfv(GL_LIGHT_MODEL_AMBIENT, {0, 0, 0, 1}); glEnable(GL_LIGHTING); ${RECT}`, 'no light'],
])('%s, set by call %s: %s', (kind, setBy, text, words) => {
  const { visible, cause, sentence } = explain(text);
  expect({ visible, ...cause }, sentence).toMatchObject({ visible: false, kind, setBy });
  expect(sentence).toContain(words);
});

test('counts each loss, and marks the pixels', () => {
  const { visible, primitives, fragments, masked, coverage } =
    explain(`glClear(GL_DEPTH_BUFFER_BIT); glEnable(GL_DEPTH_TEST);
    glColor3f(0, 0, 1); glRecti(2, 2, 3, 6); glColor3f(1, 1, 1); glEnable(GL_CULL_FACE); glDepthMask(0);
    glEnable(GL_SCISSOR_TEST); glScissor(0, 0, 5, 16);
    ${listOf(`${RECT} glRecti(6, 2, 2, 6); glRecti(20, 2, 26, 6); glRecti(2, 2, 2, 6);`)}`);
  expect(visible).toBe(true);
  expect(primitives).toEqual({ total: 4, clipped: 1, culled: 1, degenerate: 1, drawn: 1 });
  expect(fragments).toEqual({
    total: 16,
    stipple: 0,
    scissor: 4,
    discard: 0,
    alpha: 0,
    stencil: 0,
    depth: 4,
    passed: 8,
  });
  expect(masked.depth).toBe(8);
  expect([...coverage.mask.subarray(2 * coverage.width + 1).subarray(0, 6)]).toEqual([
    0,
    COVERED,
    CHANGED,
    CHANGED,
    COVERED,
    0,
  ]);
});

test('takes any call from a glBegin to its glEnd, also in a list', () => {
  const text = listOf(`${quad(0, 0, 2)} ${quad(4, 4, 3)}`);
  expect([[0], [7], [8], [12], []].map((path) => explain(text, path).pixels.changed)).toEqual([4, 4, 9, 9, 13]);
});

test("a draw's counts are those of its pixels' histories", { timeout: 60_000 }, () => {
  const func = fc.constantFrom('GL_LESS', 'GL_GEQUAL', 'GL_EQUAL', 'GL_ALWAYS');
  const op = fc.constantFrom('GL_KEEP', 'GL_INCR', 'GL_INVERT');
  const vertex = fc.noBias(fc.tuple(fc.nat(5), fc.nat(5), fc.nat(9)));
  const property = fc.property(
    func,
    func,
    op,
    op,
    fc.array(vertex, { minLength: 9, maxLength: 9 }),
    (a, b, c, d, vertices) => {
      const timeline = indexed(`${START} glClearDepth(0.8); glClear(GL_DEPTH_BUFFER_BIT); glEnable(GL_DEPTH_TEST);
      glEnable(GL_STENCIL_TEST); glEnable(GL_ALPHA_TEST); glAlphaFunc(GL_GREATER, 0.3); glDepthFunc(${a});
      glStencilFunc(${b}, 0, 255); glStencilOp(GL_KEEP, ${c}, ${d}); glBegin(GL_TRIANGLE_STRIP);
      ${vertices.map(([x, y, z]) => `glColor4f(1, 1, 1, 0.${z}); glVertex3f(${x}, ${y}, 0.${z});`).join(' ')} glEnd();`);
      const end = positionAt(timeline.index.length - 1);
      const tally = { alpha: 0, stencil: 0, depth: 0, passed: 0 };
      for (let at = 0; at < 25; at++) {
        const { events } = runNow(pixelHistory(timeline, end, at % 5, Math.floor(at / 5)));
        for (const { rejectedBy } of events.slice(1)) tally[rejectedBy ?? 'passed']++;
      }
      expect(runNow(explainDraw(timeline, end)).fragments).toMatchObject(tally);
    },
  );
  fc.assert(property, { seed: 7, numRuns: 10, endOnFailure: true });
});

test('gives vertices as given and as transformed, in drawing order', () => {
  const timeline = indexed(`glViewport(0, 0, 16, 16); glTranslatef(0.5, 0, 0); glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, {0, 0, 1, 0, 0, 0.5}); glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, {2, 1, 0});`);
  const { total, draws } = runNow(drawnVertices(timeline, positionAt(4), 2));
  expect(total).toBe(3);
  expect(draws).toMatchObject([{ mode: 'GL_TRIANGLES', call: 4 }]);
  expect(draws[0].vertices).toMatchObject([
    {
      given: { position: [0, 0.5, 0, 1], color: [1, 1, 1, 1] },
      eye: [0.5, 0.5, 0, 1],
      window: [12, 12, 0.5],
      clipped: false,
    },
    { given: { position: [1, 0, 0, 1] }, clip: [1.5, 0, 0, 1], clipped: true },
  ]);
});

test('glrewind explain finds the wrong winding in the sample', () => {
  const words = ['explain', samplePath('bugs'), '--call', '1830'];
  expect(runCli(words).stdout).toMatch(/Nothing shows: all 10 primitives are culled as back-facing/);
  expect(JSON.parse(runCli([...words, '--json']).stdout)).toMatchObject({
    call: 1842,
    visible: false,
    cause: { kind: 'culled', state: 'GL_CULL_FACE' },
    primitives: { total: 10, culled: 10 },
  });
});

test('names the writer of the depth for one hidden array draw after another', () => {
  const square = (x: number, z: number) =>
    `glVertexPointer(3, GL_FLOAT, 0, blob(float {${[x, 0, z, x + 4, 0, z, x + 4, 4, z, x, 4, z]}})); glDrawArrays(GL_QUADS, 0, 4);`;
  const columns = [0, 4, 8, 12];
  const timeline = indexed(`${START} glClear(GL_DEPTH_BUFFER_BIT); glEnable(GL_DEPTH_TEST);
    glEnableClientState(GL_VERTEX_ARRAY); ${[0, 0.5].flatMap((z) => columns.map((x) => square(x, z))).join('')}`);
  const { draws } = timeline.index;
  for (const column of [3, 0, 2, 1]) {
    const { sentence } = runNow(explainDraw(timeline, positionAt(draws.at(5 + column))));
    expect(sentence).toContain(`as written by call ${draws.at(1 + column)})`);
  }
});

test('an array draw in a core context is not blamed on an array that the context lacks', () => {
  const timeline = indexed(`
    glXCreateContextAttribsARB(0x1, 0x2, NULL, True, {GLX_CONTEXT_MAJOR_VERSION_ARB, 3, GLX_CONTEXT_MINOR_VERSION_ARB, 3, 0}) = 0x10
    glXMakeCurrent(0x1, 5, 0x10) = True
    glViewport(0, 0, 8, 8); glGenVertexArrays(1, &1); glBindVertexArray(1); glDrawArrays(GL_TRIANGLES, 0, 3);`);
  const { cause, sentence } = runNow(explainDraw(timeline, positionAt(timeline.index.length - 1)));
  expect(cause.kind).toBe('unsupported');
  expect(sentence).toContain('core-profile');
});
