import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, onTestFinished, test } from 'vitest';
import { openTrace } from '../../src/index.js';
import { drawMesh } from '../../src/inspect/mesh/mesh.js';
import { MESH_COLORS } from '../../src/inspect/mesh/picture.js';
import { runNow } from '../../src/replay/timeline/job.js';
import { positionAt } from '../../src/replay/timeline/position.js';
import { runCli, scratchFolder } from '../helpers/cli.js';
import { traceFile } from '../replay/helpers.js';
import { indexed, quad, START } from '../replay/timeline/programs.js';

const SQUARE = `${START} ${quad(10, 0, 8)}`;
const FRONT = { yaw: 0, pitch: 0, width: 100, height: 100 };
const colorAt = ({ data, width }, [x, y]) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];

function opened() {
  const trace = openTrace(traceFile(SQUARE));
  onTestFinished(() => trace.close());
  trace.seek(4);
  return trace;
}

function meshOf(text) {
  const timeline = indexed(text);
  return runNow(drawMesh(timeline, positionAt(timeline.index.length - 1)));
}

test('a mesh is summed up, and its vertex is marked where the summary says', () => {
  const picture = opened().mesh({ ...FRONT, vertex: 2 });
  const { marked, ...summary } = picture.mesh;
  expect(summary).toMatchObject({
    call: 9,
    vertices: 4,
    triangles: 2,
    outside: 2,
    bounds: { min: [10, 0, 0], max: [18, 8, 0] },
  });
  // The corner lies on the bounding circle, whose radius is 47 pixels.
  expect(marked).toMatchObject({ object: [18, 8, 0, 1], clip: [1.25, 0, 0, 1], at: [83, 16] });
  expect(colorAt(picture, marked.at)).toEqual(MESH_COLORS.marked);
});

test('only the shaded style fills, and a quarter turn sees a square edge on', () => {
  const trace = opened();
  const isFilled = (view) =>
    String(colorAt(trace.mesh({ ...FRONT, ...view }), [40, 45])) !== String(MESH_COLORS.background);
  const views = [
    {},
    { style: 'shaded' },
    { style: 'shaded', yaw: 180 },
    { style: 'shaded', yaw: 90 },
    { style: 'shaded', pitch: 90 },
  ];
  expect(views.map(isFilled)).toEqual([false, true, true, false, false]);
});

test('the view volume is outlined only after transformation', () => {
  const trace = opened();
  const hasOutline = (stage) =>
    trace.mesh({ stage }).data.some((byte, at) => at % 4 === 0 && byte === MESH_COLORS.volume[0]);
  expect([hasOutline('before'), hasOutline('after')]).toEqual([false, true]);
});

const TRIANGLE = 'glBegin(GL_TRIANGLES); glVertex3f(0, 0, -3); glVertex3f(1, 0, -4); glVertex3f(0, 1, -5); glEnd();';

test("the view volume is the projection's frustum", () => {
  const { volume, clip } = meshOf(`glMatrixMode(GL_PROJECTION); glFrustum(-1, 1, -2, 2, 2, 10); ${TRIANGLE}`);
  const close = (values) => values.map((value) => expect.closeTo(value, 3));
  expect([volume.corners[0], volume.corners[6], volume.place(clip.subarray(4, 8))]).toEqual(
    [
      [-1, -2, -2],
      [5, 10, -10],
      [1, 0, -4],
    ].map(close),
  );
});

test('without a projection matrix, the near and far planes follow from the vertices', () => {
  const { volume } = meshOf(`glFrustum(-1, 1, -2, 2, 2, 10); ${TRIANGLE}`);
  expect([volume.corners[0][2], volume.corners[4][2]]).toEqual([expect.closeTo(-2, 3), expect.closeTo(-10, 3)]);
});

test("a list's parts keep their places", () => {
  const point = 'glBegin(GL_POINTS); glVertex2f(1, 0); glEnd();';
  const { object } = meshOf(
    `glTranslatef(0, 7, 0); glNewList(1, GL_COMPILE); ${point} glTranslatef(2, 0, 0); ${point} glEndList(); glCallList(1);`,
  );
  expect([...object]).toEqual([1, 0, 0, 1, 3, 0, 0, 1]);
});

test('the command writes a PNG, and says what it cannot show', () => {
  const [path, output] = [traceFile(SQUARE), join(scratchFolder(), 'mesh.png')];
  const { stdout } = runCli(['mesh', path, '--call', '9', '-o', output, '--width', '50', '--yaw', '-20', '--json']);
  expect(JSON.parse(stdout)).toMatchObject({ path: output, triangles: 2, view: { yaw: -20 } });
  expect(PNG.sync.read(readFileSync(output)).width).toBe(50);
  expect(runCli(['mesh', path, '--call', '1'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('draws no geometry'),
  });
  expect(() => opened().mesh({ vertex: 4 })).toThrow('has no vertex 4');
});
