import { describe, expect, it } from 'vitest';
import { Comparison } from '../../../src/diff/comparison.js';
import { diffCalls, diffScript, START, SWAP, textTrace } from './harness.js';

const RECT = 'glRectf(0, 0, 0.5, 0.5)';
const frame = (shade: number) => [`glClearColor(${shade / 10}, 0, 0, 1)`, 'glClear(GL_COLOR_BUFFER_BIT)', SWAP];
const frames = (...shades: number[]) => [...START, 'glFlush()', ...shades.flatMap(frame)];

function withObjects([first, second]: number[], font: number, buffer: number, query: number) {
  const texture = (name: number, texel: number) => [
    `glBindTexture(GL_TEXTURE_2D, ${name})`,
    `glTexImage2D(GL_TEXTURE_2D, 0, 1, 1, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, {${texel}})`,
  ];
  return [
    ...START,
    `glGenTextures(2, {${first}, ${second}})`,
    ...texture(first, 1),
    ...texture(second, 2),
    `glGenLists(2) = ${font}`,
    ...[0, 1].flatMap((i) => [
      `glNewList(${font + i}, GL_COMPILE)`,
      `glBindTexture(GL_TEXTURE_2D, ${first})`,
      `glRectf(0, 0, 1, 0.${i + 2})`,
      'glEndList()',
    ]),
    `glListBase(${font - 32})`,
    'glCallLists(2, GL_UNSIGNED_BYTE, {33, 32})',
    'glListBase(0)',
    `glCallLists(1, GL_UNSIGNED_INT, {${font + 1}})`,
    `glBindBuffer(GL_ARRAY_BUFFER, ${buffer})`,
    'glBufferData(GL_ARRAY_BUFFER, 8, blob(float {1, 2}), GL_STATIC_DRAW)',
    `glBeginQuery(GL_SAMPLES_PASSED, ${query})`,
    SWAP,
    `glDeleteTextures(1, {${second}})`,
    SWAP,
  ];
}

describe('is no difference', () => {
  it('a consistent renaming', () => {
    expect(diffCalls(withObjects([1, 2], 40, 1, 1), withObjects([2, 1], 900, 5, 3))).toMatchObject({
      equal: true,
      differs: [],
    });
  });

  it('one name for two objects, in contexts that share nothing', () => {
    const bindIn = (context: number, name: number) => [
      `glXMakeCurrent(0x1, 2, ${context}) = True`,
      `glBindTexture(GL_TEXTURE_2D, ${name})`,
    ];
    const [a, b] = [1, 2].map((second) => [...bindIn(10, 1), ...bindIn(11, second), SWAP]);
    expect(diffCalls(a, b).differs).toEqual([]);
  });

  it('the sign of a zero', () => {
    expect(diffScript([...START, 'glRectf(0, 0, 1, 1) | glRectf(-0.0, 0, 1, 1)', SWAP]).differs).toEqual([]);
  });

  it('the window system, addresses and answers', () => {
    const drawing = (address: string, answer: number) => [
      ...START,
      `glGetIntegerv(GL_MAX_LIGHTS, {${answer}})`,
      `glReadPixels(0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, ${address})`,
      RECT,
    ];
    const glx = [
      'glXCreateContext(0x1, 0x2, NULL, True) = 0x3',
      'glXMakeCurrent(0x1, 2, 0x3) = True',
      ...drawing('0x50', 8),
      SWAP,
    ];
    const wgl = [
      'wglGetProcAddress("x") = NULL',
      'wglCreateContext(0x9) = 0x7',
      'wglMakeCurrent(0x9, 0x7) = TRUE',
      ...drawing('0x90', 16),
      'wglSwapBuffers(0x9) = TRUE',
    ];
    expect(diffCalls(glx, wgl)).toMatchObject({ equal: true, verdict: 'Same pictures, calls, state and errors' });
  });
});

it('sees a renaming that is not consistent', () => {
  const a = withObjects([1, 2], 40, 1, 1);
  const no = a.length - 2;
  const { calls } = diffCalls(a, withObjects([7, 8], 40, 1, 1).with(no, 'glDeleteTextures(1, {7})'));
  expect(calls).toMatchObject({ count: 1, listed: [{ kind: 'changed', a: no, b: no }] });
});

it('sees two objects of one trace that are one in the other', () => {
  const binds = (...names: number[]) => [
    ...START,
    ...names.map((name) => `glBindTexture(GL_TEXTURE_2D, ${name})`),
    SWAP,
  ];
  for (const [a, b] of [
    [binds(1, 2), binds(7, 7)],
    [binds(7, 7), binds(1, 2)],
  ])
    expect(diffCalls(a, b).differs).toContain('calls');
});

it('keeps the names of later objects in step after an inserted one', () => {
  const make = (name: number) => [`glGenTextures(1, {${name}})`, `glBindTexture(GL_TEXTURE_2D, ${name})`];
  const uses = (...names: number[]) => names.flatMap((name) => [`glBindTexture(GL_TEXTURE_2D, ${name})`, RECT]);
  const a = [...START, ...make(1), 'glFinish()', ...make(2), SWAP, ...uses(1, 2), SWAP];
  const b = [...START, ...make(1), ...make(2), 'glFinish()', ...make(3), SWAP, ...uses(1, 3), SWAP];
  expect(diffCalls(a, b).calls.listed.map(({ kind }) => kind)).toEqual(['only-b', 'only-b']);
});

it('tells different calls with the same pictures from a visible change, and counts only what is asked', () => {
  const script = [...START, 'glColor3f(1, 0, 0) | glColor3ub(255, 0, 0)', RECT, SWAP];
  expect(diffScript(script)).toMatchObject({ equal: false, verdict: 'Different calls, same pictures', cause: null });
  expect(diffScript(script, { only: ['pictures', 'state', 'errors'] }).equal).toBe(true);
});

it('lists state and errors with their calls', () => {
  const { state, errors, differs } = diffScript([
    ...START,
    SWAP,
    'glDepthFunc(GL_EQUAL) | glDepthFunc(GL_LINEAR)',
    SWAP,
  ]);
  expect(differs).toEqual(['calls', 'state', 'errors']);
  expect(state).toEqual({
    pair: 1,
    count: 1,
    listed: [{ name: 'GL_DEPTH_FUNC', values: { a: 'GL_EQUAL', b: 'GL_LESS' }, setBy: { a: 2, b: null } }],
  });
  expect(errors.listed).toMatchObject([{ side: 'b', call: 2, error: 'GL_INVALID_ENUM' }]);
});

it('leaves out an error that both traces raise, at calls with different numbers', () => {
  const { errors } = diffScript([...START, '| glLineWidth(-1)', 'glDepthFunc(GL_LINEAR)', SWAP]);
  expect(errors).toMatchObject({ count: 1, listed: [{ side: 'b', call: 1, error: 'GL_INVALID_VALUE' }] });
});

it('compares the calls after the last frame', () => {
  const { calls, frames: all } = diffScript([...START, RECT, SWAP, 'glHint(GL_FOG_HINT, GL_NICEST) |']);
  expect(calls.listed).toMatchObject([{ kind: 'only-a', pair: all.length }]);
});

it('aligns frames across inserted and dropped ones, and finds a change after them', () => {
  const result = diffCalls(frames(0, 1, 2, 3, 4, 5), frames(0, 2, 9, 3, 7, 5));
  expect(result.frames.map(({ status }) => status)).toEqual([
    'equal',
    'only-a',
    'equal',
    'only-b',
    'equal',
    'changed',
    'equal',
  ]);
  expect(result.cause).toMatchObject({ frame: 4, subject: 'GL_COLOR_CLEAR_VALUE' });
});

it('answers for any call and frame', () => {
  const comparison = new Comparison(textTrace(frames(0, 1, 10)), textTrace(frames(0, 10)));
  expect([...comparison.callDifferences('a', 6)].map(({ a, at }) => [a, at.b])).toEqual([
    [6, 4],
    [7, 4],
  ]);
  expect([comparison.counterpart('a', 9), comparison.counterpart('b', 6)]).toEqual([6, 9]);
  expect(comparison.counterpart('b', 4)).toBe(4);
  expect(comparison.pictures(1).b).toBeNull();
  expect(comparison.pictures(2).a?.pixels[0]).toBe(0xff0000ff);
  comparison.close();
});

it('gives B the digests of its own replay, where it drew none of its first frames', () => {
  const stroke = (i: number) => [`glRectf(${i / 10}, 0, ${i / 10 + 0.05}, 0.5)`, SWAP];
  const opening = [...START, 'glBindTexture(GL_TEXTURE_2D, 4)', ...[0, 1, 2, 3, 4].flatMap(stroke)];
  const [a, b] = [5, 6].map((last) => [...opening, ...stroke(last), 'glBindTexture(GL_TEXTURE_2D, 4)', ...stroke(7)]);
  const result = diffCalls(a, b);
  expect(result.frames.map((pair) => pair.b?.digest)).toEqual(diffCalls(b, a).frames.map((pair) => pair.a?.digest));
  expect(result).toMatchObject({ calls: { count: 1 }, cause: { frame: 5 } });
});

it.each(['glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 1, OFFSET)', 'glPolygonStipple(OFFSET)', 'glGetPolygonStipple(OFFSET)'])(
  'an offset into a pixel buffer is part of %s',
  (call) => {
    const at = (offset) => [
      ...START,
      'glBindBuffer(GL_PIXEL_PACK_BUFFER, 1); glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 1)',
      'glBufferData(GL_PIXEL_PACK_BUFFER, 256, NULL, GL_STATIC_DRAW)',
      call.replace('OFFSET', offset),
    ];
    expect(['0x4', '0x8'].map((offset) => diffCalls(at('0x4'), at(offset)).differs.includes('calls'))).toEqual([
      false,
      true,
    ]);
  },
);
