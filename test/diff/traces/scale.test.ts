import { expect, it } from 'vitest';
import { diffTraces } from '../../../src/diff/comparison.js';
import { LONG_FRAME } from '../../../src/diff/scan/draw-journal.js';
import { parseText } from '../../helpers/text.js';
import { inBothForms, mesh } from '../../helpers/vertex-runs.js';
import { diffScript, START, SWAP, writeRecords } from './harness.js';

it('hashes a run of vertex calls as it does each call', () => {
  const program = `${START} ${mesh(400)} glNewList(1, GL_COMPILE); ${mesh(40)} glEndList(); ${mesh(40)} ${SWAP}`;
  const { text, binary } = inBothForms(program);
  expect(diffTraces(text, binary)).toMatchObject({ equal: true, calls: { count: 0 } });
  const changed = inBothForms(program.replace(/(.*)glNormal3s\(-3/s, '$1glNormal3s(-4'));
  const { calls, traces } = diffTraces(binary, changed.binary);
  // The last triangle's last corner has four calls, and glEnd and the swap follow.
  expect(calls).toMatchObject({ count: 1, listed: [{ a: traces.a.calls - 6 }] });
});

it('hashes materials and unusual numbers in a run as it does in each call', () => {
  const calls = (red: number) => `glMaterialfv(GL_BACK, GL_DIFFUSE, {${red}, 0, -0, 1}); glColor3ub(1.5, -2.5, 5e9);
    glColor3f(nan, -0, 1e-60); glColor3d(nan, -0, inf); glColor3i(inf, nan, -7); glVertex2f(0, 0);`;
  const program = (red: number) =>
    `${START} ${mesh(400)} glBegin(GL_POINTS); ${calls(1).repeat(9)} ${calls(red)} glEnd();`;
  const { text, binary } = inBothForms(program(1));
  expect(diffTraces(text, binary).calls.count).toBe(0);
  expect(diffTraces(binary, inBothForms(program(0.5)).binary).calls.count).toBe(1);
});

const PART = parseText(mesh(250));
const filler = (share: number) =>
  Array.from({ length: Math.ceil((share * LONG_FRAME) / PART.length) }, () => PART).flat();

it.each([
  ['', ''],
  [', after one that is painted over', 'glColor3f(1, 1, 1); glRectf(-1, 0, -0.5, 1);'],
])('finds the draw that differs in a long frame%s', (hidden, cover) => {
  const [a, b] = [0, 1].map((red) => {
    const color = `glColor3f(${red}, 1, 0);`;
    const first = [...parseText(`${START}`), ...filler(0.8), ...parseText(`${color} glRectf(-1, 0, -0.5, 1)`)];
    const second = [...filler(0.4), ...parseText(`${color} glRectf(-0.5, -1, 0, -0.5)`)];
    const records = [...first, ...second, ...filler(0.6), ...parseText(`${cover} ${SWAP}`)];
    return { path: writeRecords(records), draw: first.length + (hidden ? second.length : 0) - 1 };
  });
  const { cause } = diffTraces(a.path, b.path);
  expect(cause).toMatchObject({ drawCall: a.draw, setBy: { a: a.draw - 1, b: a.draw - 1 } });
});

it('passes over a difference in a long frame that is undone while another, which is painted over, lasts', () => {
  const flip =
    'glEnable(GL_COLOR_LOGIC_OP); glLogicOp(GL_XOR); glRectf(-1, 0.5, -0.5, 1); glDisable(GL_COLOR_LOGIC_OP);';
  const [a, b] = [0, 1].map((red) => {
    const draw = (text: string) => [...parseText(`glColor3f(${red}, 1, 0); ${text}`), ...filler(0.04)];
    const before = [parseText(START), draw(flip), draw('glRectf(-1, 0, -0.5, 0.4)'), draw(flip), filler(0.45)].flat();
    const cover = parseText(`glColor3f(1, 1, 1); glRectf(-1, 0, -0.5, 0.4); ${SWAP}`);
    const records = [...before, ...draw('glRectf(-0.5, -1, 0, -0.5)'), ...filler(0.8), ...cover];
    return { path: writeRecords(records), draw: before.length + 1 };
  });
  expect(diffTraces(a.path, b.path).cause).toMatchObject({ drawCall: a.draw });
});

it('tries hypotheses over all of a large window', () => {
  const { cause, guilty } = diffScript([
    'glViewport(0, 0, 1024, 2100)',
    'glLineWidth(2) | glLineWidth(3)',
    '!glColorMask(1, 1, 1, 1) | glColorMask(0, 1, 1, 1)',
    'glPointSize(2) | glPointSize(3)',
    'glRectf(0, 0.99, 0.1, 1)',
    SWAP,
  ]);
  expect(cause).toMatchObject({ subject: 'GL_COLOR_WRITEMASK', setBy: guilty });
});
