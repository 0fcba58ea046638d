import { spawnSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CallSet } from '../../src/trace/call-set.js';
import { runCli, samplePath, scratchFolder } from '../helpers/cli.js';
import { play, trimText } from './helpers.js';

const START = 'glViewport(0, 0, 32, 32)';
const SWAP = 'glXSwapBuffers(1, 2)';
const CLEAR = 'glClear(GL_COLOR_BUFFER_BIT)';
const FILL = 'glRectf(-1, -1, 1, 1)';
const frames = (count: number, body: (frame: number) => string) =>
  Array.from({ length: count }, (_, frame) => `${body(frame)}\n${SWAP}`).join('\n');
const shade = (frame: number) => `glColor3ub(${10 + frame}, 0, 0)`;
const texture = (name: number) => `glBindTexture(GL_TEXTURE_2D, ${name})
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, {${50 * name}, 0, 0})`;

/** Trims to one frame, which must keep its pixels. `count` says how many calls start with some text. */
function trimTo(frame: number, text: string) {
  const { report, source, result } = trimText(`${START}\n${text}`, `${frame}`);
  expect(report).toMatchObject({ frames: 1, extraFrames: 0, fellBack: false });
  expect(result.frames).toEqual([source.frames[frame]]);
  return {
    calls: result.calls,
    count: (start: string) => result.calls.filter((call) => call.startsWith(start)).length,
  };
}

describe('drops', () => {
  test('earlier frames, superseded state, and unused textures and lists', () => {
    const { calls } = trimTo(
      2,
      `${texture(1)}\n${texture(2)}
      glNewList(1, GL_COMPILE); glRectf(0, 0, 1, 1); glEndList(); glNewList(2, GL_COMPILE); ${FILL}; glEndList()
      glShadeModel(GL_FLAT); glShadeModel(GL_SMOOTH); glEnable(GL_TEXTURE_2D)
      ${frames(4, (frame) => `${CLEAR}; glPushMatrix(); glScalef(${frame}, 1, 1); glCallList(1); glPopMatrix()`)}`,
    );
    expect(calls.map((call) => call.replace(/^(\w+)\((?:GL_TEXTURE_2D, )?(\w*).*/s, '$1 $2').trim())).toEqual([
      'glViewport 0',
      'glBindTexture 2',
      'glTexParameteri GL_TEXTURE_MIN_FILTER',
      'glTexImage2D 0',
      'glNewList 1',
      'glRectf 0',
      'glEndList',
      'glShadeModel GL_SMOOTH',
      'glEnable GL_TEXTURE_2D',
      'glClear GL_COLOR_BUFFER_BIT',
      'glPushMatrix',
      'glScalef 2',
      'glCallList 1',
      'glPopMatrix',
      'glXSwapBuffers 1',
    ]);
  });

  test('drawing that is never cleared but painted over', () => {
    expect(
      trimTo(
        9,
        frames(10, (frame) => `${shade(frame)}; ${FILL}`),
      ).count('glRectf'),
    ).toBe(1);
  });

  test("earlier frames' locks of arrays", () => {
    const { count } = trimTo(
      3,
      frames(4, () => `${CLEAR}; glLockArraysEXT(0, 3); ${FILL}; glUnlockArraysEXT()`),
    );
    expect(count('glLockArraysEXT')).toBe(1);
  });

  test('a primitive, apart from the colour that it leaves', () => {
    const { count } = trimTo(
      1,
      `glBegin(GL_POINTS); ${shade(0)}; glVertex2f(0, 0); glEnd(); ${frames(2, () => `${CLEAR}; ${FILL}`)}`,
    );
    expect([count('glBegin'), count('glColor3ub')]).toEqual([0, 1]);
  });

  test('texture updates and mapped writes that later ones replace', () => {
    const update = (
      frame: number,
    ) => `glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, {${frame}, 9, 9})
      glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY) = 0x100
      memcpy(0x100, blob(float {-1, -1, ${frame}, -1, -1, 1}), 24); glUnmapBuffer(GL_ARRAY_BUFFER)`;
    const { count } = trimTo(
      5,
      `glActiveTexture(GL_TEXTURE1); ${texture(1)}; glEnable(GL_TEXTURE_2D)
      glBindBuffer(GL_ARRAY_BUFFER, 1); glBufferData(GL_ARRAY_BUFFER, 24, NULL, GL_STREAM_DRAW)
      glVertexPointer(2, GL_FLOAT, 0, NULL); glEnableClientState(GL_VERTEX_ARRAY)
      ${frames(6, (frame) => `${CLEAR}; glDrawArrays(GL_TRIANGLES, 0, 3); ${update(frame)}`)}`,
    );
    // The last frame draws with what the one before it wrote.
    expect(['glTexSubImage2D', 'glMapBuffer', 'memcpy', 'glDrawArrays'].map(count)).toEqual([2, 2, 2, 1]);
  });
});

describe('keeps', () => {
  test('all drawing of a picture that is added to, without its swaps', () => {
    const { count } = trimTo(
      7,
      frames(8, (frame) => `glRectf(${frame / 8}, 0, ${(frame + 1) / 8}, 1)`),
    );
    expect(count('glRectf')).toBe(8);
  });

  test('a matrix and a stack that are carried from frame to frame', () => {
    const { count } = trimTo(
      3,
      `glPushMatrix(); glScalef(9, 9, 9)
      ${frames(4, (frame) => `${CLEAR}; ${frame === 2 ? 'glPopMatrix();' : ''} glRotatef(20, 0, 0, 1); glRectf(0, 0, 1, 1)`)}`,
    );
    expect(['glPushMatrix', 'glScalef', 'glRotatef'].map(count)).toEqual([0, 0, 2]);
  });

  test.each([
    ['a texture', 'glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 32, 32, 0)', `glEnable(GL_TEXTURE_2D); ${FILL}`],
    ['the accumulation buffer', 'glAccum(GL_LOAD, 1)', 'glAccum(GL_RETURN, 1)'],
  ])('the drawing that went into %s', (_, store, use) => {
    const ending = (frame: number) => (frame === 1 ? store : frame === 5 ? use : '');
    const { calls } = trimTo(
      5,
      `${texture(1)}\n${frames(6, (frame) => `${CLEAR}; ${shade(40 * frame)}; ${FILL}; ${ending(frame)}`)}`,
    );
    expect(calls.filter((call) => call.startsWith('glColor'))).toEqual([
      'glColor3ub(50, 0, 0)',
      'glColor3ub(210, 0, 0)',
    ]);
  });

  test('a list that is compiled across frames', () => {
    const { count } = trimTo(
      2,
      `glNewList(1, GL_COMPILE); ${shade(0)}; ${SWAP}; ${FILL}; glEndList(); ${SWAP}; glCallList(1); ${SWAP}`,
    );
    expect(count('glColor3ub')).toBe(1);
  });

  test('the drawing that a wanted query counted', () => {
    const query = `glBeginQuery(GL_SAMPLES_PASSED, 1); ${FILL}; glEndQuery(GL_SAMPLES_PASSED)`;
    const { count } = trimTo(
      2,
      `${frames(2, () => query)}\n${CLEAR}; glGetQueryObjectiv(1, GL_QUERY_RESULT, &1024); ${SWAP}`,
    );
    expect(['glBeginQuery', 'glRectf'].map(count)).toEqual([1, 1]);
  });

  test('frames that end in a flush, and no more', () => {
    const text = [0, 1, 2]
      .map((frame) => `glFinish(); glRectf(0, ${frame / 4}, 1, ${frame / 4 + 0.1}); glFlush()`)
      .join('\n');
    expect(trimTo(2, text).count('glRectf')).toBe(3);
  });

  test('a swap whose front buffer is shown, and says so', () => {
    const text = `${START}; ${FILL}; ${SWAP}; glDrawBuffer(GL_FRONT); ${shade(0)}; glRectf(0, 0, 1, 1); ${SWAP}`;
    const { report, source, result } = trimText(text, '1');
    expect([report.extraFrames, result.frames[1]]).toEqual([1, source.frames[1]]);
  });

  test('the picture so far where the calls stop inside a frame', () => {
    const options = { frames: undefined, calls: CallSet.parse('3') };
    const { result } = trimText(`${START}; ${shade(0)}; ${FILL}; glRectf(0, 0, 1, 1); ${CLEAR}; ${SWAP}`, '0', options);
    expect(result.calls).toHaveLength(4);
  });
});

describe('the command', () => {
  const withSample = () => {
    const cwd = scratchFolder();
    copyFileSync(samplePath('scene'), join(cwd, 'scene.trace'));
    return cwd;
  };

  test("takes apitrace's default name, and writes every format", () => {
    const cwd = withSample();
    const expected = play(samplePath('scene')).frames.filter((_, frame) => frame === 1 || frame === 3);
    const { status, stderr } = runCli(['trim', '--frames=1', '--frames=3', 'scene.trace'], { cwd });
    expect([status, stderr]).toEqual([0, 'Trimmed trace is available as scene-trim.trace\n']);
    const input = readFileSync(samplePath('scene'));
    for (const name of ['a.txt', 'a.pb'])
      expect(runCli(['trim', '--frames=1,3', '-o', name, '-'], { cwd, input }).stderr).not.toContain('note');
    for (const name of ['scene-trim.trace', 'a.txt', 'a.pb']) expect(play(join(cwd, name)).frames).toEqual(expected);
    // What glretrace needs to notice its window's size.
    expect(play(join(cwd, 'a.pb')).calls.join()).toMatch(/glDrawBuffer\(GL_FRONT\).*?,glPopAttrib\(\)[^,]*,glViewport/);
  });

  test.each(['a.c', 'a.jsonl'])('warns that %s does not get the format of its name', (name) => {
    const { status, stderr } = runCli(['trim', '--exact', '-o', name, '-'], { cwd: scratchFolder(), input: CLEAR });
    expect([status, stderr]).toEqual([0, expect.stringContaining(`warning: ${name}: trim wrote an apitrace file`)]);
  });

  const hasMesa = ['glretrace', 'xvfb-run'].every((name) => spawnSync(name, ['--help']).status === 0);
  const frame = (end) => `glClearColor(0, 0, 1, 1); ${CLEAR}; glColor3f(1, 0, 0); glRectf(0, 0, 1, 1); ${end};`;

  test.runIf(hasMesa).each([
    ['the first frame', 'GLX_DOUBLEBUFFER,', 'glXSwapBuffers(1, 3)', 0],
    ['a frame that grows the window', 'GLX_DOUBLEBUFFER,', 'glXSwapBuffers(1, 3)', 1],
    ['a later frame', 'GLX_DOUBLEBUFFER,', 'glXSwapBuffers(1, 3)', 2],
    ['a single-buffered frame', '', 'glFlush()', 2],
  ])("%s plays on both of Mesa's rasterizers", (_, buffering, end, wanted) => {
    const cwd = scratchFolder();
    const input = `glXChooseVisual(1, 0, {GLX_RGBA, ${buffering} 0}) = 0x5; glXCreateContext(1, 0x5, NULL, True) = 0x2;
      glXMakeCurrent(1, 3, 0x2) = True; glViewport(0, 0, 100, 60); ${frame(end)} glViewport(0, 0, 200, 120); ${frame(end).repeat(2)}`;
    expect(runCli(['trim', `--frames=${wanted}`, '-o', 'a.trace', '-'], { cwd, input }).stderr).not.toContain('note');
    const { calls, frames } = play(join(cwd, 'a.trace'));
    const words = ['-s', '-', '-S', `${calls.length - 1}`, '--snapshot-format=MD5', 'a.trace'];
    const script = 'for name in llvmpipe softpipe; do GALLIUM_DRIVER=$name glretrace -b "$@"; done';
    const { stdout } = spawnSync('xvfb-run', ['-a', 'sh', '-c', script, 'sh', ...words], { cwd, encoding: 'utf8' });
    const ours = runCli(['replay', ...words], { cwd }).stdout.trim();
    expect([frames.length, stdout.match(/^\w{32}$/gm)]).toEqual([1, [ours, ours]]);
  });

  test('--exact keeps the union of the sets and no more', () => {
    const cwd = scratchFolder();
    const input = `glEnable(GL_FOG); glFlush(); ${SWAP}; ${CLEAR}; @1 glFinish(); ${SWAP}; ${FILL}`;
    runCli(['trim', '--exact', '--calls=1', '--frames=1', '--thread=0', '-o', 'a.trace', '-'], { cwd, input });
    expect(play(join(cwd, 'a.trace')).calls.map((call) => call.split('(')[0])).toEqual([
      'glFlush',
      'glClear',
      'glXSwapBuffers',
    ]);
  });

  test('refuses frames that are not there, and its own input, and leaves no file', () => {
    const cwd = withSample();
    const missing = runCli(['trim', '--frames=9999', 'scene.trace'], { cwd });
    expect([missing.status, missing.stderr]).toEqual([2, expect.stringContaining('nothing to keep')]);
    expect(runCli(['trim', '-o', 'scene.trace', 'scene.trace'], { cwd }).status).toBe(2);
    expect(readdirSync(cwd)).toEqual(['scene.trace']);
  });
});

test('a mapped range keeps its flush, without which a driver need not take the data', () => {
  const { calls } = trimTo(
    1,
    `glBindBuffer(GL_ARRAY_BUFFER, 1); glBufferData(GL_ARRAY_BUFFER, 32, NULL, GL_STATIC_DRAW)
    glMapBufferRange(GL_ARRAY_BUFFER, 8, 24, GL_MAP_WRITE_BIT | GL_MAP_FLUSH_EXPLICIT_BIT) = 0x1000
    memcpy(0x1004, blob(half {-1, -1, 1, -1, 0, 0.5}), 12); glFlushMappedBufferRange(GL_ARRAY_BUFFER, 4, 12)
    glUnmapBuffer(GL_ARRAY_BUFFER); glVertexPointer(2, GL_HALF_FLOAT, 0, 0xc); glEnableClientState(GL_VERTEX_ARRAY)
    ${frames(2, () => `${CLEAR}; glDrawArrays(GL_TRIANGLES, 0, 3)`)}`,
  );
  expect(calls.join()).toMatch(/glMapBufferRange.*memcpy.*glFlushMappedBufferRange.*glUnmapBuffer/);
});
