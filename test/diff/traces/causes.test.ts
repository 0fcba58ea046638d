import { describe, expect, it } from 'vitest';
import { stateMatcher } from '../../../src/diff/state-patterns.js';
import { diffText } from '../../../src/diff/text-report.js';
import { diffCalls, diffScript, START, SWAP } from './harness.js';
import { anyStyle, CHANGES, ROWS, type SceneObject, SIZE, seeded, shuffled, submit } from './random-scenes.js';

// In scene 90, the alignment pairs a changed glTranslatef with a glColor3f.
// In scene 297, array draws in lists leave different texture coordinates current.
const SEEDS = [...Array(40).keys(), 90, 297];
const [LEFT, RIGHT] = ['glRectf(-1, -1, -0.5, 0)', 'glRectf(0.5, 0, 1, 0.5)'];

it.each(SEEDS)('names exactly the planted changes in scene %i', (seed) => {
  const random = seeded(seed);
  const scene: SceneObject[] = Array.from({ length: ROWS }, (_, row) => ({ row, quads: 1 + random(4), changed: {} }));
  const possible = scene.flatMap(({ row }) => CHANGES.map((kind) => ({ row, kind })));
  const planted = shuffled(possible, random)
    .slice(0, random(4))
    // The first and last rows would get the same environment, which is one cause.
    .filter(({ row, kind }) => kind !== 'environment' || row > 0);
  const changed = scene.map((object) => ({
    ...object,
    changed: Object.fromEntries(planted.filter(({ row }) => row === object.row).map(({ kind }) => [kind, 1])),
  }));
  const [a, b] = [scene, changed].map((each) => submit(each, anyStyle(random), random));
  const { causes, state } = diffCalls(a.calls, b.calls);
  const named = causes.map(({ setBy, sentence }) => {
    const change = planted.find(({ row, kind }) => b.carriers(`${row} ${kind}`).includes(setBy.b ?? -1));
    return change ? `${change.row} ${change.kind}` : sentence;
  });
  expect(named.toSorted()).toEqual(planted.map(({ row, kind }) => `${row} ${kind}`).sort());
  const rows = causes.map(({ region }) => Math.floor((region.y * ROWS) / SIZE));
  expect(rows).toEqual(planted.map(({ row }) => row).sort());
  expect(causes.filter(({ guess }) => guess)).toEqual([]);
  // Two lists or two buffers that hold the scene differently are still a difference of state.
  if (planted.length === 0) expect(state.listed.filter(({ name }) => !name.startsWith('contents'))).toEqual([]);
});

const TWO_CAUSES = [
  ...START,
  'glColor3f(1, 0, 0) | glColor3f(0, 1, 0)',
  LEFT,
  'glColor3f(1, 1, 1)',
  'glColorMask(1, 1, 1, 1) | glColorMask(0, 1, 1, 1)',
  RIGHT,
  SWAP,
];

it('gives each cause its own pixels, in the data and in the text', () => {
  const result = diffScript(TWO_CAUSES);
  expect(result.causes).toMatchObject([
    { drawCall: 2, pixels: 192, region: { x: 0, y: 0, width: 8, height: 16, pixels: 128 } },
    { drawCall: 5, pixels: 192, region: { x: 24, y: 16, width: 8, height: 8, pixels: 64 } },
  ]);
  expect(result.cause).toBe(result.causes[0]);
  const text = diffText(result, { color: false, columns: Infinity, entries: 10 });
  expect(text).toMatch(
    /Cause 1 of 2, within 8x16 at \(0, 0\):\n.*128 pixels[\s\S]*Cause 2 of 2, within 8x8 at \(24, 16\):\n.*64 pixels/,
  );
});

it('takes draws that differ for one reason as one cause, in whatever frames', () => {
  const color = 'glColor3f(1, 0, 0) | glColor3f(0, 1, 0)';
  const frame = [color, LEFT, 'glColor3f(1, 1, 1)', 'glRectf(0, 0, 0.2, 0.2)', color, RIGHT, SWAP];
  expect(diffScript([...START, ...frame, ...frame]).causes).toMatchObject([{ drawCall: 2, region: { pixels: 192 } }]);
});

it('finds a cause that first shows in a later frame', () => {
  const { causes } = diffScript([...TWO_CAUSES.slice(0, 3), SWAP, ...TWO_CAUSES.slice(1)]);
  expect(causes).toMatchObject([{ frame: 0 }, { frame: 1, subject: 'GL_COLOR_WRITEMASK' }]);
});

it('tells two objects in one batch apart', () => {
  const quad = (x: number) =>
    [`${x}, 0`, `${x + 0.5}, 0`, `${x + 0.5}, 1`, `${x}, 1`].map((each) => `glVertex2f(${each})`);
  const batch = [
    'glColor3f(1, 0, 0) | glColor3f(0, 1, 0)',
    ...quad(-1),
    'glColor3f(1, 1, 0) | glColor3f(0, 0, 1)',
    ...quad(0),
  ];
  const { causes } = diffScript([...START, 'glBegin(GL_QUADS)', ...batch, 'glEnd()', SWAP]);
  expect(causes.map(({ setBy, region }) => [setBy.b, region.x])).toEqual([
    [2, 0],
    [7, 16],
  ]);
});

it('matches draws that come in another order, and blames the order only where it shows', () => {
  const [red, blue] = [
    ['glColor3f(1, 0, 0)', LEFT],
    ['glColor3f(0, 0, 1)', RIGHT],
  ];
  const moved = diffCalls([...START, ...red, ...blue, SWAP], [...START, ...blue, 'glColor3f(1, 1, 0)', LEFT, SWAP]);
  expect(moved.causes).toMatchObject([{ subject: 'GL_CURRENT_COLOR', setBy: { a: 1, b: 3 } }]);
  const cover = ['glColor3f(0, 1, 0)', 'glRectf(-1, -1, 0, 0)'];
  const swapped = diffCalls([...START, ...red, ...cover, SWAP], [...START, ...cover, ...red, SWAP]);
  expect(swapped.causes).toMatchObject([{ subject: 'the draw', guess: false, region: { pixels: 128 } }]);
});

it("names a quad's other diagonal where nothing else differs", () => {
  const corners = ['1, 0, 0, -1, -1', '0, 1, 0, 1, -1', '1, 0, 0, 1, 1', '0, 1, 0, -1, 1'].map((each) =>
    each.replace(/(.*, .*, .*), (.*, .*)/, 'glColor3f($1) glVertex2f($2)'),
  );
  const drawn = (mode: string, order: number[]) => [
    ...START,
    `glBegin(${mode})`,
    ...order.map((i) => corners[i]),
    'glEnd()',
    SWAP,
  ];
  const { causes } = diffCalls(drawn('GL_QUADS', [0, 1, 2, 3]), drawn('GL_TRIANGLES', [0, 1, 2, 0, 2, 3]));
  expect(causes).toMatchObject([{ subject: 'the primitive', values: { a: 'GL_QUADS', b: 'GL_TRIANGLES' } }]);
});

it('calls what it cannot try out a guess', () => {
  const accumulate = ['glAccum(GL_LOAD, 1) | glAccum(GL_LOAD, 0.5)', 'glAccum(GL_RETURN, 1)'];
  const { causes } = diffScript([...START, 'glLineWidth(2) | glLineWidth(3)', LEFT, ...accumulate, SWAP]);
  expect(causes).toMatchObject([{ setBy: { a: 3, b: 3 }, guess: true }]);
});

it('takes the draws that lose their calls to an open glBegin as one cause', () => {
  const quad = (x) => [`glVertex2f(${x}, 0)`, `glVertex2f(${x + 0.25}, 0)`, `glVertex2f(${x}, 0.5)`, 'glEnd()'];
  const masks = ['0, 1, 1, 1', '1, 0, 1, 1', '1, 1, 0, 1'].map((mask) => `glColorMask(${mask})`);
  const callsWith = (order) => [
    ...START,
    'glColorMask(1, 1, 1, 1)',
    ...masks.flatMap((mask, i) => [...order([mask, 'glBegin(GL_TRIANGLES)']), ...quad(i / 2 - 1)]),
    SWAP,
  ];
  const [before, within] = [callsWith((pair) => pair), callsWith((pair) => pair.reverse())];
  expect(diffCalls(before, within).causes).toMatchObject([{ subject: 'GL_COLOR_WRITEMASK' }]);
  const dropped = callsWith((pair) => pair.slice(1));
  expect(diffCalls(before, dropped).causes).toHaveLength(3);
});

describe('ignoring state', () => {
  const frame = (time: number, color: string) => [
    'glClear(GL_COLOR_BUFFER_BIT)',
    'glLoadIdentity()',
    `glRotatef(${10 * time}, 0, 0, 1) | glRotatef(${13 * time + 5}, 0, 0, 1)`,
    color,
    LEFT,
    SWAP,
  ];
  const same = 'glColor3f(1, 0, 0)';
  const options = { ignoreState: ['*_MATRIX'], only: ['pictures', 'state'] } as const;

  it('makes an animation by the clock equal', () => {
    const calls = [...START, ...frame(0, same), ...frame(1, same)];
    expect(diffScript(calls).causes).toHaveLength(1);
    expect(diffScript(calls, options)).toMatchObject({ equal: true, cause: null, causes: [] });
  });

  it('shows the other cause, in the frame where it is', () => {
    const { causes, frames, guilty } = diffScript(
      [...START, ...frame(0, same), ...frame(1, `!${same} | glColor3f(0, 1, 0)`)],
      options,
    );
    expect(frames.map(({ status }) => status)).toEqual(['same-picture', 'changed']);
    expect(causes).toMatchObject([{ frame: 1, setBy: guilty }]);
    expect(causes[0].region.pixels).toBe(causes[0].pixels);
  });

  it.each(['matrix', 'GL_*_MATRIX', 'GL_(PROJECTION|MODELVIEW)_MATRIX$', 'GL_POSITION[GL_LIGHT0]'])(
    'takes %s',
    (pattern) => {
      const names = ['GL_MODELVIEW_MATRIX', 'GL_POSITION[GL_LIGHT0]', 'GL_POSITION[GL_LIGHT1]', 'GL_BLEND'];
      expect(names.filter(stateMatcher([pattern]))).toEqual([names[Number(pattern.includes('LIGHT'))]]);
    },
  );
});

describe('an edit of the second trace', () => {
  const calls = [...START, 'glColor3f(1, 0, 0)', LEFT, 'glTranslatef(-0.25, 0, 0)', RIGHT, SWAP];

  it('is shown in the place of the call', () => {
    const { cause } = diffCalls(calls, calls, { edits: [{ kind: 'with', calls: '4', text: 'glColor3f(0, 1, 0)' }] });
    expect(cause?.calls.b).toBe("--with '4: glColor3f(0, 1, 0)'");
  });

  it.each([
    [{ kind: 'with', calls: '0-', text: 'glColorMask(0, 1, 1, 1)' }, 'GL_COLOR_WRITEMASK', 2],
    [{ kind: 'with', calls: '0-', text: 'glScalef(0.5, 1, 1)' }, 'element 0 of GL_MODELVIEW_MATRIX', 2],
    [{ kind: 'replace', call: 1, text: 'glColor3f(0, 0, 1)' }, 'GL_CURRENT_COLOR', 2],
    [{ kind: 'skip', calls: '3' }, 'element 12 of GL_MODELVIEW_MATRIX', 4],
    [{ kind: 'skip', calls: '4' }, 'the draw', 4],
  ] as const)('is the cause: %o', (edit, subject, drawCall) => {
    expect(diffCalls(calls, calls, { edits: [edit] }).causes).toMatchObject([{ subject, drawCall, guess: false }]);
  });
});
