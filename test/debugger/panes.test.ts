import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { BINDINGS } from '../../src/debugger/keys.js';
import { plainText } from '../../src/debugger/text/line.js';
import { samplePath, scratchFolder } from '../helpers/cli.js';
import { traceFile } from '../replay/helpers.js';
import { open, SMALL } from './helpers.js';

const small = (call: number) => open(traceFile(SMALL), { call });

const TWO_UNITS = `
glViewport(0, 0, 32, 32)
glBindTexture(GL_TEXTURE_2D, 1)
glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, {255, 0, 0, 255})
glEnable(GL_TEXTURE_2D)
glActiveTexture(GL_TEXTURE1)
glBindTexture(GL_TEXTURE_2D, 2)
glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, {0, 0, 255, 128})
glEnable(GL_TEXTURE_2D)
glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE)
glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_ADD)
glRectf(-1, -1, 1, 1)
`;

describe('panes', () => {
  test('Calls flags errors in place, and shows markers with their controls escaped', () => {
    expect(small(16).focused()).toMatch(/✗ +17 +glDepthFunc\(GL_TEXTURE_2D\) +GL_INVALID_ENUM/);
    const trace = 'glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 1, -1, "sky\\033[2J")\nglFlush()\nglPopDebugGroup()';
    const session = open(traceFile(trace), { call: 1 });
    expect(session.focused()).toMatch(/0 {2}# sky\\x1b\[2J.*\n.*1 {3}glFlush/);
    expect(JSON.stringify(session.screen())).not.toContain('\\u001b');
  });

  test('State has its three views, a filter, grids and swatches', () => {
    const session = small(18).press('3');
    expect(session.focused()).toMatch(/GL_MODELVIEW_MATRIX +#18\n.*1 {2}0 {2}0 +0 ┐\n.*\n.*0 {2}0 {2}1 {2}0.5 │/);
    expect(session.focused()).toMatch(/GL_CURRENT_COLOR +██ \(0, 0, 1, 1\)/);
    expect(session.focused()).not.toContain('GL_CURRENT_INDEX');
    expect(session.press('V').focused()).toContain('GL_CURRENT_INDEX');
    expect(session.press('V:21', 'enter').focused()).toMatch(
      /^Pixel operations\n GL_DEPTH_FUNC +GL_ALWAYS {2}was GL_LESS +#21$/,
    );
    expect(session.press('v/light0 pos').focused()).toMatch(/^Lighting\n GL_POSITION\[GL_LIGHT0\] +\(0, 0, 1, 0\)$/);
    expect(session.press('escape').state.stateFilter).toBe('');
  });

  test('Details says why nothing is drawn, and has the vertices', () => {
    const session = small(19).press('4');
    expect(session.focused()).toMatch(/Nothing shows[\s\S]*rejected by the depth test +256/);
    expect(session.press('v').focused()).toMatch(/0 +-1 +-1 +██ +0 +0 255 255/);
    expect(session.press('v').focused()).toMatch(/2 +16 +16 +0.75/);
  });

  test('Pixel has the history with the compared values, and Enter goes to an event', () => {
    const session = small(22).press(':2,2', 'enter');
    expect(session.press('G', 'l').focused()).toMatch(
      /call 22 glRectf[\s\S]*call 19 .*depth test[\s\S]*0\.7\d* < stored 0\.[45]/,
    );
    expect(session.press('vjlj', 'enter').at()).toBe('19');
  });

  test('Texenv, Textures and Pixel go unit by unit', () => {
    const session = open(traceFile(TWO_UNITS));
    expect(session.press('7').focused()).toMatch(
      /Unit 0.*GL_RGB\n.*GL_MODULATE\n.*C = Cf·Ct[\s\S]*Unit 1[\s\S]*GL_ADD[\s\S]*C = Ct \+ Cf/,
    );
    expect(session.press('6').focused()).toMatch(/texture 1 .*unit 0/);
    expect(session.press('l').focused()).toMatch(/texture 2 .*unit 1/);
    expect(session.press('5').focused()).toMatch(/texenv 0 +██ 255 0 0 255[\s\S]*texenv 1 +██ 255 0 255 128/);
  });

  test('Texenv has the fourth argument of GL_COMBINE4_NV, and Textures those bound on a late unit', () => {
    const more = `glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE4_NV)
      glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE3_RGB_NV, GL_PRIMARY_COLOR); glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE1_RGB, GL_ZERO)
      glActiveTexture(GL_TEXTURE20); glBindTexture(GL_TEXTURE_2D, 3); glRectf(-1, -1, 1, 1)`;
    const session = open(traceFile(TWO_UNITS + more));
    expect(session.press('7').focused()).toMatch(
      /GL_COMBINE4_NV[\s\S]*RGB +GL_ZERO[\s\S]*SOURCE3_RGB_NV +GL_PRIMARY_COLOR[\s\S]*C = Ct·0 \+ Ac·\(1 - Cp\)/,
    );
    expect(session.press('6G').focused()).toMatch(/texture 3 .*bound/);
  });

  test('Textures tells what is incomplete, and Problems leads there', () => {
    const session = open(samplePath('bugs')).press('9j', 'enter', '6');
    expect(session.focused()).toMatch(/!texture 1 .*unit 0\n +incomplete/);
    expect(session.press('enter').focused()).toMatch(/level 0 {2}64×64[\s\S]*MIN_FILTER +GL_NEAREST_MIPMAP_LINEAR/);
  });

  test("Lists opens a list's calls", () => {
    const session = small(16).press('8', 'enter');
    expect(session.focused()).toMatch(/2 glColor3f\(0, 0, 1\).*\n 3 glRectf/);
    expect(session.press('j', 'enter').at()).toBe('3');
  });

  test('Picture focuses the draw, moves by a pixel when magnified, and takes a click', () => {
    const session = small(15).press('2a');
    expect(session.state.pixel).toEqual({ x: 23, y: 23 });
    expect(session.press('l', 'up', 'up').state.pixel).toEqual({ x: 24, y: 25 });
    const { rect } = session.screen().panes.find(({ focused }) => focused).images[0];
    session.model.input({ action: 'click', x: rect.x, y: rect.y + rect.height - 1 });
    expect(session.state.pixel).toEqual({ x: 0, y: 0 });
    expect(plainText(session.press('v').screen().panes[0].status)).toMatch(/0,0 = 0\.[45]/);
  });

  test.each([
    ['', 'colour'],
    ['v', 'depth'],
    ['vv', 'stencil'],
  ])('Picture after "%s" breaks on the %s that it shows', (keys, buffer) => {
    const session = small(15).press(`2a${keys}b`);
    expect(session.press('0').focused()).toContain(`a change of ${buffer} at pixel 23, 23`);
  });
});

describe('saving', () => {
  test('writes the picture, a texture and the state', () => {
    const folder = scratchFolder();
    const session = open(traceFile(TWO_UNITS));
    const save = (keys: string, name: string) => {
      session.press(keys, join(folder, name), 'enter');
      return readFileSync(join(folder, name));
    };
    const picture = PNG.sync.read(save('s', 'picture.png'));
    expect([picture.width, ...picture.data.subarray(0, 3)]).toEqual([32, 255, 0, 255]);
    expect([...PNG.sync.read(save('6js', 'texture.png')).data]).toEqual([0, 0, 255, 128]);
    const { groups } = JSON.parse(save('3s', 'state.json').toString());
    expect(groups.transformation.GL_VIEWPORT).toMatchObject({ value: [0, 0, 32, 32], setBy: 0 });
  });

  test('asks before it replaces a file, never replaces the trace, and tells what fails', () => {
    const [trace, other] = [traceFile(SMALL), traceFile('keep')];
    const session = open(trace).press('s', other, 'enter', 'n', 'enter');
    expect(readFileSync(other, 'utf8')).toBe('keep');
    expect(session.press('s', trace, 'enter', 'y', 'enter').note()).toContain('it is an input');
    expect(readFileSync(trace, 'utf8')).toBe(SMALL);
    expect(session.press('s', join(other, 'a.png'), 'enter').note()).toContain('cannot write');
  });
});

test('no key has two meanings', () => {
  const keys = Object.values(BINDINGS).flatMap(({ keys }) => [...keys.keys()]);
  expect(new Set(keys).size).toBe(keys.length);
});

test('any input at any size leaves the panes inside the window', () => {
  const keys = Object.values(BINDINGS)
    .flatMap(({ keys }) => [...keys.keys()])
    .filter((key) => !['s', 'ctrl+e', 'q', 'ctrl+c'].includes(key));
  const mouse = fc.record({ action: fc.constantFrom('click', 'wheelUp', 'wheelDown'), x: fc.nat(120), y: fc.nat(40) });
  const inputs = fc.array(fc.oneof({ arbitrary: fc.constantFrom(...keys), weight: 6 }, mouse), {
    minLength: 60,
    maxLength: 60,
  });
  const size = fc.record({ width: fc.integer({ min: 40, max: 220 }), height: fc.integer({ min: 10, max: 70 }) });
  const { model, screen } = open(traceFile(SMALL.replace(/^\d+ /gm, '') + TWO_UNITS));
  const holds = fc.property(size, inputs, (window, each) => {
    model.resize(window);
    for (const input of each) {
      model.input(input);
      const { panes } = screen();
      const fits = ({ rect, rows }) =>
        rect.x + rect.width <= window.width && rect.y + rect.height < window.height && rows.length <= rect.height - 2;
      expect(panes.every(fits)).toBe(true);
    }
  });
  fc.assert(holds, { seed: 4, numRuns: 25, endOnFailure: true });
});
