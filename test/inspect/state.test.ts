import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { dumpUbjson } from '../../src/inspect/dump-formats.js';
import { stateAt } from '../../src/inspect/state-at.js';
import { runCli } from '../helpers/cli.js';
import { clearTo, RED, traceFile } from '../replay/helpers.js';

const TEXT = `0 glXMakeCurrent(1, 100, 10) = 1
1 glDepthFunc(GL_EQUAL)
2 glNewList(1, GL_COMPILE)
3 glLineWidth(0.1)
4 glEndList()
5 glCallList(1)
6 glTranslatef(1, 2, nan)
7 glEnable(GL_LIGHTING)
8 glEnable(GL_LIGHT1)
9 glActiveTexture(GL_TEXTURE1)
10 glBindTexture(GL_TEXTURE_2D, 3)
11 glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, {10, 20, 30})
12 glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL)
13 glXMakeCurrent(1, 0, NULL) = 1`;

const run = (...args: string[]) => runCli([...args, traceFile(TEXT)]);

describe('state', () => {
  test('a material that follows the colour was set by the colour', () => {
    const { stdout } = runCli(['state', '--json', traceFile('glEnable(GL_COLOR_MATERIAL); glColor3f(1, 0, 0);')]);
    expect(JSON.parse(stdout).groups.lighting['GL_DIFFUSE[GL_FRONT]']).toMatchObject({ value: [1, 0, 0, 1], setBy: 1 });
  });

  test('JSON is strict, grouped, and names the call that set each value', () => {
    const { call, groups } = JSON.parse(run('state', '--json').stdout);
    expect(call).toBe(12);
    expect(groups['pixel operations'].GL_DEPTH_FUNC).toEqual({ value: 'GL_EQUAL', setBy: 1, changed: true });
    expect(groups['pixel operations'].GL_BLEND).toEqual({ value: false, setBy: null, changed: false });
    expect(groups.rasterization.GL_LINE_WIDTH).toEqual({ value: 0.1, setBy: 3, setThrough: 5, changed: true });
    expect(groups.transformation.GL_MODELVIEW_MATRIX.value[14]).toBe('NaN');
    expect(groups['texture environment']['GL_TEXTURE_ENV_MODE[GL_TEXTURE1]'].value).toBe('GL_DECAL');
  });

  test('--changed leaves the defaults out', () => {
    expect(run('state', '--call', '1', '--changed').stdout).toMatch(
      /^State after call 1 \(glDepthFunc\), in frame 0\n\nPixel operations\n {2}GL_DEPTH_FUNC +GL_EQUAL +call 1\n$/,
    );
  });

  test('a texture that was copied from the window has the pixels that were drawn', () => {
    const imageOf = (text: string) => stateAt(traceFile(text), { match: 'GL_TEXTURE_IMAGE' }).groups[0].items[0].value;
    expect(imageOf(`${clearTo(RED)} glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 1, 1, 0);`)).toBe(
      imageOf('glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, {255, 0, 0});'),
    );
  });

  test.each([
    [['--call', '99'], /no call 99/],
    [['--call', '13'], /no context is current/],
    [['--group', 'nonsense'], /the groups are/],
  ])('refuses %s', (flags, message) => {
    expect(run('state', ...flags)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  });
});

describe('replay -D', () => {
  test("has apitrace's layout, as valid JSON", () => {
    const dump = JSON.parse(run('replay', '-D', '12').stdout);
    expect(Object.keys(dump).join(' ')).toBe(
      'parameters shaders uniforms buffers shaderstoragebufferblocks textures framebuffer',
    );
    expect(dump.parameters).toMatchObject({
      GL_DEPTH_FUNC: 'GL_EQUAL',
      GL_BLEND: 'GL_FALSE',
      GL_LIGHT0: 'GL_FALSE',
      GL_MAP1_INDEX: 'GL_FALSE',
      GL_CLIP_DISTANCE0: 'GL_FALSE',
      GL_LIGHT1: { GL_SPOT_CUTOFF: 180 },
      GL_FRONT: { GL_DIFFUSE: [0.8, 0.8, 0.8, 1] },
      GL_TEXTURE1: {
        GL_TEXTURE_BINDING_2D: 3,
        GL_TEXTURE_2D: { GL_TEXTURE_WIDTH: 1, GL_TEXTURE_WRAP_S: 'GL_REPEAT' },
        GL_TEXTURE_ENV: { GL_TEXTURE_ENV_MODE: 'GL_DECAL' },
      },
    });
    const image = dump.textures['GL_TEXTURE1, GL_TEXTURE_2D, level = 0'];
    expect([...PNG.sync.read(Buffer.from(image.__data__, 'base64')).data]).toEqual([10, 20, 30, 255]);
    expect(Object.keys(dump.framebuffer)).toEqual(['GL_BACK', 'GL_DEPTH_COMPONENT', 'GL_STENCIL_INDEX']);
  });

  test('UBJSON', () => {
    const hex = Buffer.from(dumpUbjson({ a: [1, 0.5, 'x'], b: Uint8Array.of(7) })).toString('hex');
    expect(hex).toBe(
      '7b 6c0000000161 5b 6c00000001 443fe0000000000000 536c0000000178 5d 6c0000000162 5b245523 6c0000000107 7d'.replaceAll(
        ' ',
        '',
      ),
    );
  });
});
