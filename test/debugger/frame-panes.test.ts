import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { plainText } from '../../src/debugger/text/line.js';
import { MESH_COLORS } from '../../src/inspect/mesh/picture.js';
import { scratchFolder } from '../helpers/cli.js';
import { traceFile } from '../replay/helpers.js';
import { open, paneText, SHOOTER } from './helpers.js';

const shooter = (call = 27, size = { width: 200, height: 50 }) => open(traceFile(SHOOTER), { call }, size);
const paneOf = (session, id) =>
  session.screen().panes.find(({ tabs }) => tabs.some((tab) => tab.isFront && tab.pane === id));
const colorsIn = (session, id) => new Set(paneOf(session, id).images.flatMap(({ dots }) => [...dots.colors]));
const packed = ([red, green, blue]) => (0xff000000 | (blue << 16) | (green << 8) | red) >>> 0;

describe('Outline', () => {
  test('moves the cursor by passes and draws, and follows it', () => {
    const session = shooter().press('O');
    expect(session.walk('g', 'j', 'l', 'j', 'j', 'h', 'k')).toBe('14 18 18 17 18 18 14');
    expect(session.press('l').focused()).toMatch(/5 clear color, depth\n +11 1 quads +tex 5 +opaque +z less +4,096 px/);
    session.press(':23', 'enter');
    expect(paneOf(session, 'outline').rows[paneOf(session, 'outline').selected].label).toContain('2D overlay');
  });

  test('skips picked draws, and brings one back', () => {
    const session = shooter(11).press('Ol', 'jjm', 'jm', 'i');
    expect(session.state.trace.edits.all).toEqual([{ kind: 'skip', calls: '11,14' }]);
    expect(session.focused()).toContain('2 skipped');
    expect(session.press('k', 'i').state.trace.edits.all).toEqual([{ kind: 'skip', calls: '11' }]);
  });

  test("has each frame's work and the leaks", () => {
    const session = shooter().press('Ov');
    expect(session.focused()).toMatch(/frame +calls +draws.*\n +0 +28 +6 /);
    expect(session.press('v').focused()).toMatch(/texture 7.*#1\n texture 5/);
    expect(session.walk('enter')).toBe('1');
  });
});

test('Calls can show only the draws', () => {
  const session = shooter(13).press('v');
  expect(paneOf(session, 'calls').rows.map(({ number }) => number)).toEqual([5, 11, 13, 14, 17, 18, 23, 26]);
  expect(session.walk('k', 'k', 'k')).toBe('11 5 5');
});

test('an overlay has a legend, and brightness lifts dark colours', () => {
  const session = shooter();
  expect(colorsIn(session, 'picture')).toContain(packed([0, 51, 0]));
  // 255 × 0.2^(1 / 1.25) is 70.
  expect(colorsIn(session.press(']'), 'picture')).toContain(packed([0, 70, 0]));
  const legend = paneOf(session.press('[P'), 'picture').rows.flatMap(({ text }) => text);
  expect(plainText(legend)).toMatch(/11.*17/);
  for (const { tone } of legend.filter(({ text }) => text === '██'))
    expect(colorsIn(session, 'picture')).toContain((0xff000000 | tone) >>> 0);
});

test('Mesh orbits, and marks the vertex that Details has selected', () => {
  const session = shooter(17).press('4vjj', 'M');
  const dots = () => paneOf(session, 'mesh').images[0].dots.colors.join();
  expect(session.focused()).toMatch(/vertex 2 object \(1, 0, 0, 1\)/);
  expect(colorsIn(session, 'mesh')).toContain(packed(MESH_COLORS.marked));
  expect(dots()).not.toBe(session.press('l') && dots());
  expect(session.press('nv').focused()).toMatch(/vertex 3 clip \(0, 0, [\d.]+, 2\)/);
});

test("Textures has thumbnails, a filter, this frame's, and the draws that use each", () => {
  const session = shooter().press('6');
  expect(session.focused()).toMatch(/►5 1×1 +7 1×1\n.*texture 5.*\n Used by 1 draw of this frame: 11/);
  expect([...colorsIn(session, 'textures')]).toEqual(expect.arrayContaining([packed([0, 51, 0]), packed([255, 0, 0])]));
  expect(session.press('l').focused()).toContain('Not used in this frame');
  expect(session.press('/ture 7', 'enter').focused()).not.toContain('5 1×1');
  expect(session.press('escape', 'v').focused()).not.toContain('7 1×1');
  expect(session.walk('enter', 'G', 'enter')).toBe('27 27 11');
});

test('the scene and the textures are exported', () => {
  const folder = scratchFolder();
  shooter().press('ctrl+e', join(folder, 'a.glb'), 'enter', '6', 'ctrl+e', join(folder, 'all'), 'enter');
  expect(readFileSync(join(folder, 'a.glb'), 'latin1')).toMatch(/^glTF/);
  expect(readdirSync(join(folder, 'all')).filter((name) => name.endsWith('.png'))).toHaveLength(2);
});

test('picking a pixel selects its last write, with the rejected events folded', () => {
  const session = shooter().press(':24,24', 'enter', 'v');
  expect(session.focused()).toMatch(/▸ 3 rejected events: scissor, depth\n.*call 11 .*\(last/);
  expect(session.press('k', 'l').focused()).toMatch(/call 26[\s\S]*call 14[\s\S]*call 13/);
  expect(shooter().press(':24,24', 'enter').walk('enter')).toBe('11');
});

test('at a draw, Details opens with its pipeline and State with what it depends on', () => {
  const session = shooter(11);
  expect(session.press('4').focused()).toMatch(/^tex 5 modulate, depth less, blend off\n/);
  const [relevant] = session
    .press('3')
    .focused()
    .split(/\n(?=\S)/);
  expect(relevant).toMatch(/^This draw depends on\n GL_DEPTH_TEST.*\n GL_DEPTH_FUNC[\s\S]*MIN_FILTER\[texture 5/);
  expect(relevant).not.toMatch(/GL_BLEND_SRC|GL_MATRIX_MODE/);
});

test('an empty pane shrinks, and the picture has little margin', () => {
  const session = open(
    traceFile('glViewport(0, 0, 64, 48)\nglRectf(-1, -1, 1, 1)\nglFlush()'),
    {},
    { width: 200, height: 50 },
  );
  const { colors } = paneOf(session, 'picture').images[0].dots;
  const { rect, rows } = paneOf(session, 'problems');
  expect([rect.height, rows.length < 5]).toEqual([rows.length + 2, true]);
  expect(colors.filter(Boolean).length / colors.length).toBeGreaterThan(0.9);
});

test('Problems has a classic bug with its fix', () => {
  const session = open(
    traceFile(
      'glDepthMask(GL_FALSE)\nglEnable(GL_DEPTH_TEST)\nglClear(GL_DEPTH_BUFFER_BIT)\nglRectf(0, 0, 1, 1)\nglFlush()',
    ),
  );
  expect(paneText(session.press('9').screen(), ({ focused }) => focused)).toMatch(
    /masked-clear[\s\S]*glDepthMask\(GL_TRUE\)/,
  );
});
