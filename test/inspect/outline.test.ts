import fc from 'fast-check';
import { expect, test } from 'vitest';
import { askFrameOfFile } from '../../src/inspect/frame-question.js';
import { frameOutline, outlineQuestion } from '../../src/inspect/outline/outline.js';
import { runNow } from '../../src/replay/timeline/job.js';
import { runCli } from '../helpers/cli.js';
import { clearTo, RED, traceFile } from '../replay/helpers.js';
import { indexed, programOf, quad, START, SWAP, texture } from '../replay/timeline/programs.js';

const outline = (text: string, frame = 0) => runNow(frameOutline(indexed(`${START} ${text}`), frame));
const labels = (text: string) => outline(text).passes.map(({ label }) => label);
const draws = (text: string) => outline(text).passes.flatMap((pass) => pass.draws);
const project = (call: string) => `glMatrixMode(GL_PROJECTION); glLoadIdentity(); ${call}; glMatrixMode(GL_MODELVIEW);`;
const PERSPECTIVE = `glLoadIdentity(); ${project('glFrustum(-1, 1, -1, 1, 1, 9)')}`;
const FLAT = project('glOrtho(0, 16, 0, 16, -1, 1)');
const FAR_QUAD = quad(0, 0, 1, -2);
const repeat = (count: number, text: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => text(i)).join('');
const FRAMEBUFFER = (format: string) => `glBindTexture(GL_TEXTURE_2D, 5);
  glTexImage2D(GL_TEXTURE_2D, 0, ${format}, 16, 16, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL); glBindFramebuffer(GL_FRAMEBUFFER, 3);
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 5, 0);`;

test('a game’s passes get the names that a porter would give', () => {
  const game = `${FLAT} glLoadIdentity(); ${clearTo(RED)} ${quad(0, 0, 4)} ${PERSPECTIVE} glEnable(GL_DEPTH_TEST);
    glDepthRange(1, 1); ${FAR_QUAD} glDepthRange(0, 1); ${FAR_QUAD} ${FAR_QUAD} glDepthRange(0, 0.3); ${FAR_QUAD}
    glDepthRange(0, 1); glViewport(2, 3, 4, 4); ${FAR_QUAD} glViewport(0, 0, 16, 16); ${FLAT} ${quad(0, 0, 4)}`;
  expect(labels(game)).toEqual([
    '2D background, 1 draw',
    'perspective sky, depth range 1 to 1, 1 draw',
    'perspective, 2 draws',
    'perspective foreground, depth range 0 to 0.3, 1 draw',
    'perspective, viewport 4×4 at (2, 3), 1 draw',
    '2D overlay, 1 draw',
  ]);
});

test('clears, targets and markers start passes', () => {
  const rect = 'glRecti(0, 0, 2, 2);';
  const text = `${rect} glClear(GL_DEPTH_BUFFER_BIT); glColorMask(0, 0, 0, 0); ${rect} glColorMask(1, 1, 1, 1);
    glPushGroupMarkerEXT(0, "HUD"); ${rect} glStringMarkerGREMEDY(0, "score"); ${rect} glPopGroupMarkerEXT();
    ${FRAMEBUFFER('GL_RGBA')} ${rect} glBindFramebuffer(GL_FRAMEBUFFER, 0); ${clearTo(RED)} ${SWAP}`;
  expect(labels(text)).toEqual([
    '2D, 1 draw',
    '2D, depth only, 1 draw',
    'HUD: 2D, 1 draw',
    'HUD > score: 2D, 1 draw',
    '2D in framebuffer 3, 1 draw',
    'clear of color',
  ]);
});

test('a view for each draw does not make a pass for each draw', () => {
  const zooming = repeat(30, (i) => `${project(`glFrustum(-1, 1, -1, 1, 1, ${9 + i})`)} ${FAR_QUAD}`);
  expect(labels(`glLoadIdentity(); ${zooming}`)).toEqual(['perspective, 30 projections, 30 draws']);
  expect(labels(repeat(12, (i) => `glViewport(${i}, 0, 4, 4); ${quad(0, 0, 9)}`))).toEqual([
    '2D, 12 viewports, 12 draws',
  ]);
  expect(labels(repeat(30, () => `${PERSPECTIVE} ${FAR_QUAD} ${FLAT} ${quad(0, 0, 2)}`))).toHaveLength(1);
});

test.each([
  ['GL_POINTS', 7],
  ['GL_LINES', 3],
  ['GL_LINE_LOOP', 7],
  ['GL_LINE_STRIP', 6],
  ['GL_TRIANGLES', 2],
  ['GL_TRIANGLE_STRIP', 5],
  ['GL_TRIANGLE_FAN', 5],
  ['GL_QUADS', 1],
  ['GL_QUAD_STRIP', 2],
  ['GL_POLYGON', 1],
])('seven vertices of %s are %i primitives, in each of three runs', (mode, primitives) => {
  const run = `glBegin(${mode}); ${repeat(7, (i) => `glVertex2f(${i}, ${i % 2});`)} glEnd();`;
  expect(draws(run.repeat(3))).toMatchObject([10, 19, 28].map((call) => ({ call, mode, primitives, vertices: 7 })));
});

test('pixels are those that changed, not those that were covered', () => {
  const text = `glRecti(1, 1, 5, 5); glRecti(3, 1, 7, 5); glRecti(1, 1, 7, 5);
    glNewList(1, GL_COMPILE); glColor3f(1, 0, 0); glRecti(1, 1, 3, 3); glRecti(9, 9, 12, 12); glColor3f(1, 1, 1); glRecti(1, 1, 3, 3); glEndList();
    glCallList(1); glRasterPos2i(0, 14); glBitmap(8, 1, 0, 0, 0, 0, {224, 0, 0, 0}); glDrawArrays(GL_TRIANGLES, 0, 3);`;
  expect(draws(text).map(({ pixels, fragments, batches }) => [pixels, fragments, batches])).toEqual([
    [16, 16, 1],
    [8, 16, 1],
    [0, 24, 1],
    [9, 17, 3],
    [3, 3, 1],
    [0, 0, 0],
  ]);
});

test('in a float image, a change too small for a byte counts', () => {
  const text = `${FRAMEBUFFER('GL_RGBA32F')} glRecti(0, 0, 4, 4); glColor3f(0.9999, 1, 1); glRecti(0, 0, 2, 4);`;
  expect(draws(text).map(({ pixels }) => pixels)).toEqual([16, 8]);
});

test('a draw has its textures, blending and depth mode, and each texture its draws', () => {
  const found = outline(`glBindTexture(GL_TEXTURE_2D, 4); ${texture('GL_RGB', 9, 9, 9, 9)} glRecti(0, 0, 2, 2);
    glEnable(GL_BLEND); glBlendFunc(GL_ONE, GL_ONE); glEnable(GL_DEPTH_TEST); glDepthMask(GL_FALSE); glRecti(0, 0, 2, 2);
    glBindTexture(GL_TEXTURE_2D, 2); glRecti(0, 0, 2, 2);`);
  expect(found.passes[0].draws).toMatchObject([
    { textures: [4], blend: 'off', depth: 'off' },
    { textures: [4], blend: 'add', depth: 'less, no write' },
    { textures: [], incompleteTextures: [2] },
  ]);
  expect(found.textures).toEqual([
    { texture: 2, draws: [13] },
    { texture: 4, draws: [6, 11] },
  ]);
});

test('each count equals the difference between the pictures around the draw', () => {
  const point = fc.tuple(...[20, 20, 6].map((most) => fc.integer({ min: -most, max: most })));
  const draw = fc.record({
    mode: fc.nat(9),
    size: fc.integer({ min: 1, max: 9 }),
    points: fc.array(point, { maxLength: 5 }),
  });
  fc.assert(
    fc.property(fc.array(draw, { minLength: 4, maxLength: 8 }), (list) => {
      const calls = list.map(
        ({ mode, size, points }) => `glColor3f(0.${size}, 0.${mode}, 1); glPointSize(${size}); glLineWidth(${size});
          glBegin(${mode}); ${points.map(([x, y, z]) => `glVertex3f(${x / 5}, ${y / 5}, ${z - 4});`).join('')} glEnd();`,
      );
      const timeline = indexed(`glViewport(0, 0, 75, 41); ${PERSPECTIVE} ${calls.join('')} ${SWAP}`);
      const pictureAt = (index: number) => {
        runNow(timeline.seek(index));
        const { device, context } = timeline.replayer;
        return device.read(context.drawable.surface, 'back', { x: 0, y: 0, width: 75, height: 41 });
      };
      const rows = runNow(frameOutline(timeline, 0)).passes.flatMap((pass) => pass.draws);
      expect(rows).toHaveLength(list.length);
      for (const { index, pixels } of rows) {
        const [before, after] = [pictureAt(index - 1), pictureAt(index)];
        expect(pixels).toBe(after.filter((pixel, i) => (pixel ^ before[i]) & 0xffffff).length);
      }
    }),
    { numRuns: 12, seed: 15 },
  );
});

test('skipping frames gives what a straight replay does', () => {
  fc.assert(
    fc.property(fc.array(fc.array(fc.nat(2000), { maxLength: 5 }), { minLength: 5, maxLength: 7 }), (frames) => {
      const text = programOf(frames.flatMap((numbers) => [...numbers, 17]));
      const timeline = indexed(text);
      const straight = runNow(frameOutline(timeline, timeline.index.frameEnds.length - 1));
      expect(askFrameOfFile(timeline.path, {}, outlineQuestion)).toEqual(straight);
    }),
    { numRuns: 10, seed: 15 },
  );
});

test('the command draws the early frame that a late one is painted over', () => {
  const path = traceFile(`${START} glRecti(0, 0, 4, 4); ${SWAP.repeat(14)} glRecti(0, 0, 4, 6); ${SWAP}`);
  const { frame, passes } = JSON.parse(runCli(['outline', path, '--json']).stdout);
  expect([frame, passes[0].draws[0].pixels]).toEqual([14, 8]);
  const beyond = runCli(['outline', path, '--frame', '15']);
  expect([beyond.status, beyond.stderr]).toEqual([
    2,
    expect.stringContaining('there is no frame 15; it has 15 frames'),
  ]);
});

test('the command reads a stream, and escapes a marker', () => {
  const input = `${START} glPushGroupMarkerEXT(0, "a\x1b[2J"); ${SWAP} glRecti(0, 0, 4, 6); ${SWAP}`;
  const { stdout } = runCli(['outline', '-', '--frame', '-1'], { input });
  expect(stdout).toMatch(/Frame 1: 1 draw in 1 pass\n\n1\. a.+2J: 2D, 1 draw .*24 pixels/);
  expect(stdout).not.toContain('\x1b');
});

test("a draw that changes only a window's alpha changes no pixel", () => {
  const text = 'glRecti(0, 0, 2, 2); glColor4f(1, 1, 1, 0.5); glRecti(0, 0, 2, 3);';
  expect(draws(text).map(({ pixels }) => pixels)).toEqual([4, 2]);
});
