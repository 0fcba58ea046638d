// What the window systems add has to hold in seeking, skipping, trim and diff as it does in a straight replay.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { diffTraces, openTrace } from '../../src/index.js';
import { readPicture } from '../../src/replay/picture.js';
import { Playback } from '../../src/replay/playback.js';
import { packCheckpoint, unpackCheckpoint } from '../../src/replay/timeline/packing.js';
import { CallSet } from '../../src/trace/call-set.js';
import { trimTrace } from '../../src/trim/trim.js';
import {
  bindPbuffer,
  current,
  fill,
  halves,
  inPbuffer,
  paint,
  RGBA_2D,
  setFormat,
  showTexture,
  swap,
  texturing,
  viewport,
  WGL,
  wglPbuffer,
} from './captures.js';
import { BLUE, clearTo, GREEN, openSession, RED, replay, traceFile, WHITE } from './helpers.js';

const eachColor = (frame: (color: number, index: number) => string) => [RED, GREEN, BLUE, WHITE].map(frame).join('');
const region = (ySource: number) => `${WGL} wglCreateBufferRegionARB(100, 0, 2) = 5; ${halves(GREEN, RED)}
  wglSaveBufferRegionARB(5, 0, 0, 40, 40) = 1;
  ${eachColor((color) => `${clearTo(color)} wglRestoreBufferRegionARB(5, 0, 0, 40, 20, 0, ${ySource}) = 1; ${swap()}`)}`;
const font = (
  height: number,
) => `${WGL} glStringMarkerGREMEDY(0, "lfFaceName = Arial, lfHeight = ${height}, lfWeight = 400");
  wglUseFontBitmapsW(100, 72, 1, 1) = 1; ${eachColor((color) => `${clearTo(color >> 1)} glRasterPos2i(0, 0); glCallList(1); ${swap()}`)}`;

const TRACES = {
  'new DCs': `${setFormat(100)} ${setFormat(101)} wglCreateContext(100) = 500;
    ${eachColor((color, i) => paint(1000 + i, viewport(i % 2 ? 40 : 64) + clearTo(color)))}`,
  'a brought viewport': `${WGL} ${eachColor((color, i) => `${setFormat(200 + i)} ${paint(200 + i, clearTo(color))}`)}`,
  'a bound pbuffer': `${WGL} ${wglPbuffer(RGBA_2D)} ${texturing()}
    ${eachColor((color) => inPbuffer(clearTo(color)) + bindPbuffer() + showTexture() + swap())}`,
  'cube faces': `${WGL} ${wglPbuffer('WGL_TEXTURE_TARGET_ARB, WGL_TEXTURE_CUBE_MAP_ARB')} ${texturing('GL_TEXTURE_CUBE_MAP')}
    ${eachColor(
      (
        color,
        i,
      ) => `wglSetPbufferAttribARB(600, {WGL_CUBE_MAP_FACE_ARB, ${0x207d + i}, 0}) = 1; ${inPbuffer(clearTo(color))}
        ${bindPbuffer()} glTexCoord3f(-1, 0, 0); glRectf(-1, -1, 1, 1); ${swap()}`,
    )}`,
  'a buffer region': region(20),
  'an overlay': `${WGL} wglCreateLayerContext(100, 1) = 501;
    ${eachColor((color) => `${current(100)} ${clearTo(color)} ${current(100, 501)} ${clearTo(0x808080)} ${swap()}`)}`,
  'a sized font': font(-20),
  'frames that end before clears': `${WGL} ${eachColor((color) => clearTo(color >> 1) + fill(color))}`,
};

const pixelsOf = (frames) => frames.map(({ width, pixels }) => `${width} ${pixels.join()}`);

describe.each(Object.entries(TRACES))('%s', (_name, text) => {
  test('replay alike from any checkpoint', () => {
    const { driver, replayer } = openSession(text, { seekable: true });
    const saved = [];
    driver.run([
      { afterCall: () => void (replayer.canSave && saved.push([driver.index, packCheckpoint(replayer.save())])) },
    ]);
    const straight = pixelsOf(replay(text).frames);
    for (const [index, checkpoint] of saved.reverse()) {
      driver.moveTo(index, unpackCheckpoint(checkpoint));
      const [before, frames] = [replayer.frames, []];
      driver.runToEnd({ frameEnd: ({ view }) => frames.push(readPicture(replayer.device, view)) });
      expect(pixelsOf(frames)).toEqual(straight.slice(before));
    }
  });

  test('come out alike when earlier frames are skipped', () => {
    // Only long frames are skipped.
    const padded = 'glLineWidth(1);'.repeat(6000);
    const long = text.replace(/(?=glClearColor)/, padded);
    const { frames } = replay(long);
    const pictures = [];
    const sink = { take: (device, view) => pictures.push(readPicture(device, view)), close() {} };
    new Playback(openSession(long), {
      snapshots: { calls: CallSet.parse(`${frames[3].call}`), sink },
      skipsDrawing: true,
    }).run();
    expect(pixelsOf(pictures)).toEqual(pixelsOf([frames[3]]));
  });

  test.each([
    ['2', [2]],
    ['1,3', [1, 3]],
  ])('trim to frames %s', (set, wanted) => {
    const output = traceFile('', 'out.txt');
    expect(trimTrace(traceFile(text), output, { frames: CallSet.parse(set) })).toMatchObject({
      fellBack: false,
      extraFrames: 0,
    });
    const { frames } = replay(text);
    const trimmed = replay(readFileSync(output, 'utf8')).frames;
    expect(pixelsOf(trimmed.slice(-wanted.length))).toEqual(pixelsOf(wanted.map((frame) => frames[frame])));
  });

  test("give the library's cursor each frame's picture", () => {
    const trace = openTrace(traceFile(text));
    const { frames } = replay(text);
    for (const frame of [3, 0, 2]) {
      expect(trace.seekFrame(frame).call).toBe(frames[frame].call);
      const { width, height, data } = trace.pixels();
      const expected = [0, 8, 16].map((shift) => (frames[frame].pixels[0] >> shift) & 255);
      expect([...data.subarray(4 * width * (height - 1)).subarray(0, 3)]).toEqual(expected);
      expect(trace.pixelHistory(0, 0).color.slice(0, 3)).toEqual(expected);
    }
    trace.close();
  });
});

test.each([
  ['a restore', region(20), region(0)],
  ["a font's height", font(-20), font(-30)],
])('diff sees other pictures from %s', (_name, a, b) => {
  expect(diffTraces(traceFile(a), traceFile(b)).differs).toContain('pictures');
  expect(diffTraces(traceFile(a), traceFile(a)).differs).toEqual([]);
});
