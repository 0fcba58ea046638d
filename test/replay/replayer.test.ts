import { describe, expect, test } from 'vitest';
import { NOTES } from '../../src/replay/notes.js';
import { readPicture, type View } from '../../src/replay/picture.js';
import { packCheckpoint, unpackCheckpoint } from '../../src/replay/timeline/packing.js';
import { stateItems } from '../../src/state/index.js';
import { BLACK, BLUE, clearTo, GREEN, openSession, RED, replay, rgbAt, WHITE } from './helpers.js';

const GLX = 'glXMakeCurrent(1, 100, 10) = 1;';
const SWAP = 'glXSwapBuffers(1, 100);';
const PIXEL_SPACE = 'glViewport(0, 0, 32, 32); glOrtho(0, 32, 0, 32, -1, 1);';

describe('frames', () => {
  test('end at glFlush and glFinish where the program never swaps, once for each drawing', () => {
    const { colors, notes } = replay(
      `${GLX} ${PIXEL_SPACE} glFlush(); ${clearTo(RED)} glFlush(); glFinish(); ${clearTo(GREEN)} glFinish();`,
    );
    expect({ colors, notes }).toEqual({ colors: [RED, GREEN], notes: [NOTES.flushFrames] });
  });

  test('do not end at a glFlush that comes before the first swap', () => {
    expect(replay(`${GLX} ${clearTo(RED)} glFlush(); ${clearTo(GREEN)} ${SWAP}`).colors).toEqual([GREEN]);
  });

  test('a trace with no frame end and no context still gives its picture', () => {
    const { frames, notes } = replay('glRectf(-1, -1, 1, 1);');
    expect(notes).toEqual([NOTES.implied, expect.stringMatching(/256x256.*--size/)]);
    expect(frames.map((frame) => [frame.width, frame.height, rgbAt(frame, 255, 255)])).toEqual([[256, 256, WHITE]]);
  });

  test('the implied context ends with the first real one', () => {
    expect(replay(`glClearColor(1, 0, 0, 1); ${GLX} glClear(GL_COLOR_BUFFER_BIT); ${SWAP}`).colors).toEqual([BLACK]);
  });
});

describe('fonts', () => {
  const rowsOf = (text: string, top: number, width: number) => {
    const { frames, problems, notes } = replay(`${GLX} ${PIXEL_SPACE} ${text} ${SWAP}`);
    expect({ problems, notes }).toEqual({ problems: [], notes: [NOTES.font] });
    const row = (y: number) => Array.from({ length: width }, (_, x) => (rgbAt(frames[0], x, y) ? '#' : '.')).join('');
    return [row(top), row(top - 6)];
  };

  test.each(['glXUseXFont(7, 32, 96, 1032);', 'wglUseFontBitmapsW(5, 32, 96, 1032) = 1;'])('%s', (font) => {
    const text = `glPixelStorei(GL_UNPACK_LSB_FIRST, 1); ${font} glRasterPos2i(0, 4); glCallList(1084); glCallList(1076);`;
    expect(rowsOf(text, 10, 11)).toEqual(['#####.#....', '..#...#####']);
  });

  test('a count past all characters gives the last of them a box', () => {
    const text =
      'wglUseFontBitmapsW(5, 0, 2000000000, 1000) = 1; glRasterPos2i(0, 4); glCallList(66535); glCallList(1084);';
    expect(rowsOf(text, 10, 11)).toEqual(['#####.#####', '#####...#..']);
  });

  test('outlines are polygons that move the matrix on', () => {
    const text =
      'wglUseFontOutlinesA(5, 0, 128, 1000, 0, 0, 1, NULL) = 1; glScalef(10, 10, 1); glCallList(1084); glCallList(1076);';
    expect(rowsOf(text, 6, 11)).toEqual(['#####.#....', '..#...#####']);
  });
});

describe('calls that cannot be replayed', () => {
  test('are counted by name, and their area is noted once', () => {
    const { replayer, notes } =
      replay(`${GLX} glBindProgramPipeline(1); glCreateShaderProgramEXT(0, "") = 1; glBindProgramPipeline(0);
      glBindSampler(0, 1); glStringMarkerGREMEDY(0, "mark"); glXQueryVersion(1, &1, &4) = 1;`);
    expect([...replayer.unsupported]).toEqual([
      ['glBindProgramPipeline', { firstCall: 1, count: 2 }],
      ['glCreateShaderProgramEXT', { firstCall: 2, count: 1 }],
      ['glBindSampler', { firstCall: 4, count: 1 }],
    ]);
    expect(notes).toEqual([expect.stringContaining('shaders')]);
  });

  test('Direct3D is named', () => {
    expect(replay('0 Direct3DCreate9(SDKVersion = 32) = 0x10').notes).toEqual([expect.stringContaining('Direct3D')]);
  });

  test('a vector that is too short is skipped with a warning', () => {
    expect(replay('glBegin(GL_POINTS); glVertex3fv({1, 2}); glEnd();').problems).toEqual(['short-data']);
  });
});

test('memory declared by malloc and filled by memcpy can be pointed to', () => {
  const text = `${GLX} ${PIXEL_SPACE} malloc(size = 8) = 0x1000; memcpy(dest = 0x1004, src = blob(ubyte {0, 0, 255, 255}), n = 4);
    glRasterPos2i(0, 0); glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, 0x1004); ${SWAP}`;
  expect(replay(text).colors).toEqual([BLUE]);
});

describe('checkpoints', () => {
  const TEXT = `glXCreateContext(1, 2, NULL, 1) = 10; glXCreateContext(1, 2, 10, 1) = 11; glXMakeCurrent(1, 100, 10) = 1;
    ${PIXEL_SPACE} ${clearTo(RED)} glAccum(GL_LOAD, 0.5); glBindProgramPipeline(1);
    glBindTexture(GL_TEXTURE_2D, 3); glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, {0, 255, 0});
    glNewList(1, GL_COMPILE); glRectf(0, 0, 8, 8); glEndList(); ${SWAP}
    glXMakeCurrent(1, 200, 11) = 1; glViewport(0, 0, 40, 40); ${clearTo(BLUE)} glXDestroyContext(1, 11);
    glBindTexture(GL_TEXTURE_2D, 3); glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, {255, 255, 0});
    glXMakeCurrent(1, 100, 10) = 1; glAccum(GL_RETURN, 1); glEnable(GL_TEXTURE_2D); glCallList(1);
    glBegin(GL_POINTS); glVertex2f(20.5, 20.5); glEnd(); ${SWAP}`;

  test('a replay that goes on from any of them ends as the straight one does', () => {
    const session = openSession(TEXT, { seekable: true });
    const { replayer, driver } = session;
    const outcome = () => ({
      picture: readPicture(replayer.device, replayer.view() as View),
      state: replayer.context && stateItems(replayer.context),
      frames: replayer.frames,
      unsupported: [...replayer.unsupported],
    });
    const saved: [number, ReturnType<typeof replayer.save>][] = [];
    let refused = 0;
    const afterCall = () => {
      if (replayer.canSave) saved.push([driver.index, replayer.save()]);
      else refused++;
    };
    driver.run([{ afterCall }]);
    const straight = outcome();
    expect(refused).toBe(4);
    expect(rgbAt(straight.picture, 1, 1)).toBe(RED | GREEN);
    for (const [index, checkpoint] of saved.reverse()) {
      for (const copy of [checkpoint, unpackCheckpoint(packCheckpoint(checkpoint))]) {
        driver.moveTo(index, copy);
        driver.run();
        expect(JSON.stringify(outcome())).toBe(JSON.stringify(straight));
      }
    }
  });
});
