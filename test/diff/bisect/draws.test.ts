import { describe, expect, test } from 'vitest';
import { bisectFault, CLEAR, cutOut, ignoring, SWAP, sceneFile, square, WINDOW } from './scenes.js';

const noAlphaTest = () => ignoring(/glEnable\(.*GL_ALPHA_TEST/);
const RED = '1, 0, 0, 1';
const BLUE = '0, 0, 1, 1';
const GOOD_FRAME = [CLEAR, ...square(0, 0, 20, RED), SWAP];

describe('the draw', () => {
  test('is none where the driver agrees', () => {
    const { path } = sceneFile(WINDOW, GOOD_FRAME, GOOD_FRAME);
    expect(bisectFault(path, noAlphaTest)).toMatchObject({
      status: 'agrees',
      drawCall: null,
      suspects: [],
      frames: 2,
      runs: 1,
    });
  });

  test('keeps its frame in a trace with no context and no swap', () => {
    const frame = ['glClear(GL_COLOR_BUFFER_BIT)', ...square(0, 0, 20, RED)];
    const { path, at } = sceneFile(WINDOW[2], frame, frame, cutOut(30, 10, 12), frame);
    expect(bisectFault(path, noAlphaTest)).toMatchObject({ drawCall: at('wrong'), frame: 1, frames: 2 });
  });

  test('is the glEnd that adds the error, with its place and the state that is ignored', () => {
    const { path, at } = sceneFile(
      WINDOW,
      'glShadeModel(GL_FLAT)',
      GOOD_FRAME,
      CLEAR,
      square(0, 0, 9, RED),
      cutOut(30, 10, 12),
      cutOut(5, 40, 20, 'later'),
      SWAP,
    );
    const result = bisectFault(path, noAlphaTest);
    expect(result).toMatchObject({ status: 'differs', drawCall: at('wrong'), function: 'glEnd', frame: 1, runs: 3 });
    expect(result).toMatchObject({ pixels: 144, region: { x: 30, y: 10, width: 12, height: 12 }, rightDraws: 2 });
    expect(result.suspects[0]).toEqual({
      name: 'GL_ALPHA_TEST',
      value: 'GL_TRUE',
      setBy: at('wrong state'),
      verdict: 'ignored',
      edit: 'glDisable(GL_ALPHA_TEST)',
      alike: 0,
    });
    expect(result.suspects.at(-1)).toMatchObject({ name: 'GL_SHADE_MODEL', verdict: 'cleared' });
  });

  test('is one that is painted over in part, and not one that is painted over whole', () => {
    const { path, at } = sceneFile(
      WINDOW,
      CLEAR,
      cutOut(0, 0, 12, 'hidden'),
      cutOut(20, 20, 30),
      square(0, 0, 44, BLUE),
      SWAP,
    );
    expect(bisectFault(path, noAlphaTest).drawCall).toBe(at('wrong'));
  });

  test('is found among a thousand in few runs', () => {
    const dots = (count: number) => Array.from({ length: count }, (_, i) => `glRectf(-1, -1, ${i / 2000 - 0.9}, -0.9)`);
    const { path, at } = sceneFile(WINDOW, CLEAR, 'glColor3f(0, 1, 0)', dots(617), cutOut(20, 20, 12), dots(383), SWAP);
    expect(bisectFault(path, noAlphaTest)).toMatchObject({ drawCall: at('wrong'), runs: 4 });
  });

  test('is found within nested display lists', () => {
    const inner = [
      'glNewList(1, GL_COMPILE)',
      ...square(0, 0, 9, RED),
      ...cutOut(30, 30, 12),
      ...square(50, 0, 9, RED),
      'glEndList()',
    ];
    const outer = [
      'glNewList(2, GL_COMPILE)',
      ...square(0, 20, 9, BLUE),
      'glCallList(1)',
      ...square(0, 40, 9, BLUE),
      'glEndList()',
    ];
    const { path, at } = sceneFile(WINDOW, inner, outer, GOOD_FRAME, CLEAR, 'glCallList(2) // caller', SWAP);
    const result = bisectFault(path, noAlphaTest);
    expect(result).toMatchObject({ drawCall: at('caller'), listCall: at('wrong'), frame: 1 });
    expect(result.suspects[0]).toMatchObject({ name: 'GL_ALPHA_TEST', setBy: at('wrong state'), verdict: 'ignored' });
  });

  const TEXTURE = [
    'glBindTexture(GL_TEXTURE_2D, 1)',
    'glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)',
  ];
  const SHOW = [CLEAR, 'glEnable(GL_TEXTURE_2D)', ...square(0, 0, 64, '1, 1, 1, 1'), SWAP];

  test('is the one into a framebuffer object, which a later frame shows', () => {
    const { path, at } = sceneFile(
      WINDOW,
      TEXTURE,
      'glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 64, 64, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL)',
      'glBindFramebufferEXT(GL_FRAMEBUFFER, 1)',
      'glFramebufferTexture2DEXT(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0)',
      [CLEAR, ...cutOut(20, 20, 12), ...square(0, 0, 9, RED)],
      'glBindFramebufferEXT(GL_FRAMEBUFFER, 0)',
      GOOD_FRAME,
      SHOW,
    );
    const result = bisectFault(path, noAlphaTest);
    expect(result).toMatchObject({ drawCall: at('wrong'), offScreen: true, frame: 0 });
    expect(result.suspects[0].name).toBe('GL_ALPHA_TEST');
  });

  test('is the one whose picture was copied into a texture', () => {
    const copy = 'glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 64, 64, 0)';
    const { path, at } = sceneFile(WINDOW, TEXTURE, CLEAR, cutOut(20, 20, 12), square(0, 0, 9, RED), copy, SHOW);
    expect(bisectFault(path, noAlphaTest).drawCall).toBe(at('wrong'));
  });

  test.each([
    ['depth', ['glEnable(GL_DEPTH_TEST)'], []],
    [
      'stencil',
      ['glEnable(GL_STENCIL_TEST)', 'glStencilOp(GL_KEEP, GL_KEEP, GL_INCR)'],
      ['glStencilFunc(GL_EQUAL, 0, 255)', 'glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP)'],
    ],
  ])('is one that changes only %s, which shows later', (buffer, before, after) => {
    const unseen = [...before, 'glColorMask(0, 0, 0, 0)', ...cutOut(20, 20, 12), 'glColorMask(1, 1, 1, 1)', ...after];
    const { path, at } = sceneFile(
      WINDOW,
      CLEAR,
      unseen,
      square(50, 0, 9, RED),
      square(10, 10, 30, BLUE, 'shows', 0.5),
      SWAP,
    );
    const result = bisectFault(path, noAlphaTest);
    expect(result).toMatchObject({ drawCall: at('wrong'), buffer, shownBy: at('shows') });
    expect(result.suspects[0].name).toBe('GL_ALPHA_TEST');
  });

  test('is the first with wrong colours where the driver has no depth at all', () => {
    const { path, at } = sceneFile(
      WINDOW,
      'glEnable(GL_DEPTH_TEST)',
      CLEAR,
      square(0, 0, 30, RED),
      square(10, 10, 30, BLUE, 'behind', 0.5),
      SWAP,
    );
    const result = bisectFault(path, () => ignoring(/glEnable\(.*GL_DEPTH_TEST/));
    expect(result).toMatchObject({ drawCall: at('behind'), buffer: 'color' });
    expect(result.suspects[0].name).toBe('GL_DEPTH_TEST');
  });

  test('is none where small differences add up', () => {
    const layers = Array.from({ length: 12 }, () => square(0, 0, 40, '0.04, 0, 0, 1')).flat();
    const { path } = sceneFile(WINDOW, 'glEnable(GL_BLEND)', 'glBlendFunc(GL_ONE, GL_ONE)', CLEAR, layers, SWAP);
    const result = bisectFault(path, () => (call) => (/glColor4f/.test(call) ? 'glColor3f(0.05, 0, 0)' : undefined));
    expect(result.drawCall).toBeNull();
    expect(result.warnings.join()).toMatch(/frame 0 differs .* no one draw/);
  });

  test('keeps its number under edits, in a trace with no window system', () => {
    const { path, at } = sceneFile(
      'glViewport(0, 0, 64, 64)',
      CLEAR,
      square(0, 0, 9, RED, 'gone'),
      square(20, 20, 12, '1, 1, 1, 0', 'wrong'),
      'glFlush()',
    );
    const edits = [
      { kind: 'skip', calls: `${at('gone')}` },
      { kind: 'with', calls: `${at('wrong')}`, text: 'glEnable(GL_ALPHA_TEST); glAlphaFunc(GL_GREATER, 0.5)' },
    ];
    expect(bisectFault(path, noAlphaTest).drawCall).toBeNull();
    expect(bisectFault(path, noAlphaTest, { edits }).drawCall).toBe(at('wrong'));
  });
});

describe('a suspect', () => {
  test('is confirmed where its edit mends the draw, though the driver does not ignore it', () => {
    const fog = ['glFogi(GL_FOG_MODE, GL_LINEAR)', 'glEnable(GL_DEPTH_TEST)', 'glEnable(GL_FOG) // fog'];
    const { path, at } = sceneFile(
      WINDOW,
      GOOD_FRAME,
      CLEAR,
      fog,
      'glFogfv(GL_FOG_COLOR, {0, 1, 0, 1})',
      square(20, 20, 12, RED, '', -0.9),
      SWAP,
    );
    const { suspects } = bisectFault(
      path,
      () => (call) => (/GL_FOG_COLOR/.test(call) ? 'glFogfv(GL_FOG_COLOR, {0, 0, 1, 1})' : undefined),
    );
    expect(suspects[0]).toMatchObject({ name: 'GL_FOG', setBy: at('fog'), verdict: 'confirmed' });
    expect(suspects.find(({ name }) => name === 'GL_DEPTH_TEST')?.verdict).toBe('cleared');
  });

  test('is tried in a copy of the frame that starts from the same state', () => {
    const { path } = sceneFile(WINDOW, GOOD_FRAME, CLEAR, 'glTranslatef(0.5, 0, 0)', cutOut(10, 10, 12), SWAP);
    expect(bisectFault(path, noAlphaTest)).toMatchObject({ runs: 3, suspects: { 0: { verdict: 'ignored' } } });
  });

  test('is tried in a copy of a frame that paints over the last one without a clear', () => {
    const { path } = sceneFile(
      WINDOW,
      GOOD_FRAME,
      square(0, 0, 30, BLUE),
      cutOut(10, 10, 12),
      square(40, 40, 20, RED),
      SWAP,
    );
    expect(bisectFault(path, noAlphaTest)).toMatchObject({ runs: 3, suspects: { 0: { verdict: 'ignored' } } });
  });

  test('is not confirmed by what an earlier copy has left in a frame that never clears', () => {
    const unrelated = ['glShadeModel(GL_FLAT)', 'glColor3f(0, 1, 0)', 'glRectf(-1, -1, -0.9, -0.9)'];
    const { path } = sceneFile(WINDOW, CLEAR, SWAP, unrelated, cutOut(10, 10, 12), SWAP);
    const { suspects } = bisectFault(path, noAlphaTest);
    expect(suspects[0]).toMatchObject({ name: 'GL_ALPHA_TEST', verdict: 'ignored' });
    expect(suspects.find(({ name }) => name === 'GL_SHADE_MODEL')?.verdict).toMatch(/untested|cleared/);
  });

  test('gets a run of its own where a copy of the frame draws something else', () => {
    const list = (x: number) => ['glNewList(1, GL_COMPILE)', `glTranslatef(${x}, 0, 0)`, 'glEndList()'];
    const { path } = sceneFile(WINDOW, list(0), GOOD_FRAME, CLEAR, 'glCallList(1)', cutOut(10, 10, 12), list(1), SWAP);
    expect(bisectFault(path, noAlphaTest)).toMatchObject({ runs: 4, suspects: { 0: { verdict: 'ignored' } } });
  });
});

describe.each([
  ['crash', 'crashes'],
  ['hang', 'hangs'],
])('a %s', (kind, status) => {
  const frames = (count: number) => Array(count).fill(GOOD_FRAME).flat();

  test.each([0, 40])('is bisected to its call after %i frames', (count) => {
    const { path, at } = sceneFile(
      WINDOW,
      frames(count),
      CLEAR,
      'glLineWidth(3) // fails',
      square(0, 0, 9, RED),
      SWAP,
      frames(9),
    );
    const result = bisectFault(path, () => (call) => (/glLineWidth/.test(call) ? kind : undefined));
    expect(result).toMatchObject({ status, drawCall: at('fails'), function: 'glLineWidth', frame: count });
    expect(result.runs).toBeLessThanOrEqual(12);
  });

  test('is bisected to a call within glBegin', () => {
    const { path, at } = sceneFile(
      WINDOW,
      frames(3),
      'glBegin(GL_POINTS)',
      'glVertex2f(0, 0)',
      'glVertex2i(0, 0) // fails',
      'glEnd()',
      SWAP,
    );
    expect(bisectFault(path, () => (call) => (/glVertex2i/.test(call) ? kind : undefined)).drawCall).toBe(at('fails'));
  });

  test('at a draw gets the state that it needs', () => {
    const { path, at } = sceneFile(WINDOW, 'glEnable(GL_CULL_FACE)', frames(2), cutOut(0, 0, 9), SWAP);
    const result = bisectFault(path, () => {
      let isOn = false;
      return (call) => {
        if (/GL_ALPHA_TEST\)/.test(call)) isOn = /glEnable/.test(call);
        return isOn && /glEnd\(/.test(call) ? kind : undefined;
      };
    });
    expect(result.drawCall).toBe(at('wrong'));
    expect(result.suspects[0]).toMatchObject({ name: 'GL_ALPHA_TEST', verdict: 'confirmed' });
  });
});
