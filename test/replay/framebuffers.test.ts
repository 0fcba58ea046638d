import { describe, expect, test, vi } from 'vitest';
import { readGrey, readPicture } from '../../src/replay/picture.js';
import { Playback } from '../../src/replay/playback.js';
import { CallSet } from '../../src/trace/call-set.js';
import { trimTrace } from '../../src/trim/trim.js';
import { parseText } from '../helpers/text.js';
import { BLACK, BLUE, clearTo, GREEN, openSession, RED, replay, rgbAt, traceFile } from './helpers.js';

const SWAP = 'glXSwapBuffers(0x1, 1);';
const bind = (name) => `glBindFramebuffer(GL_FRAMEBUFFER, ${name});`;
const target = (name, format = 'GL_RGBA', size = 16) => `glBindTexture(GL_TEXTURE_2D, ${name});
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glTexImage2D(GL_TEXTURE_2D, 0, ${format}, ${size}, ${size}, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
  ${bind(name)} glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, ${name}, 0);`;
const START = 'glViewport(0, 0, 32, 32);';
const cover = (r, g, b) => `glColor3ub(${r}, ${g}, ${b}); glRecti(-1, -1, 1, 1);`;
const show = (name) => `${bind(0)} glClear(GL_COLOR_BUFFER_BIT); glBindTexture(GL_TEXTURE_2D, ${name});
  glEnable(GL_TEXTURE_2D); ${cover(255, 255, 255)} glDisable(GL_TEXTURE_2D); ${SWAP}`;

test.each([
  ['GL_RGBA', 0x2040c0],
  ['GL_LUMINANCE', 0xc0c0c0],
  ['GL_RGBA4', 0x2244bb],
])('what is drawn into %s is sampled as that format keeps it', (format, color) => {
  expect(replay(START + target(1, format) + cover(0xc0, 0x40, 0x20) + show(1)).colors).toEqual([color]);
});

test("a framebuffer's viewport leaves the window alone, a blit grows it, and a frame is the window's", () => {
  const { frames, replayer } = replay(`${START} ${clearTo(BLUE)} ${target(1, 'GL_RGBA', 64)} glViewport(0, 0, 64, 64);
    ${clearTo(RED)} ${SWAP} glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, 64, 64, 8, 0, 40, 48, GL_COLOR_BUFFER_BIT, GL_LINEAR); ${SWAP} ${bind(1)}`);
  expect(frames.map((frame) => [frame.width, frame.height, rgbAt(frame), rgbAt(frame, 8, 0)])).toEqual([
    [32, 32, BLUE, BLUE],
    [40, 48, BLUE, RED],
  ]);
  expect(replayer.view().surface.width).toBe(64);
});

test('an incomplete framebuffer refuses a draw, and says why', () => {
  const { problems } = replay(`${START} ${target(1, 'GL_RGBA', 0)} ${cover(1, 2, 3)}`);
  expect(problems).toEqual([expect.stringMatching(/GL_COLOR_ATTACHMENT0.* is level 0 of texture 1 .*which is 0x0/)]);
});

test('a deleted texture stays in a framebuffer that is not bound', () => {
  const { replayer } = replay(
    `${START} ${target(1)} ${clearTo(GREEN)} ${bind(0)} glDeleteTextures(1, {1}); ${bind(1)}`,
  );
  expect(rgbAt(readPicture(replayer.device, replayer.view()))).toBe(GREEN);
});

test('drawing leaves the image of a checkpoint alone', () => {
  const text = `${START} ${target(1)} ${cover(255, 0, 0)} ${cover(0, 255, 0)}`;
  const { driver, replayer } = openSession(text, { seekable: true });
  const index = parseText(text).length - 3;
  const color = () => rgbAt(readPicture(replayer.device, replayer.view()));
  driver.run([], index);
  const checkpoint = replayer.save();
  driver.run();
  expect(color()).toBe(GREEN);
  driver.moveTo(index, checkpoint);
  expect(color()).toBe(RED);
});

const frames = (body) => START + target(1) + Array.from({ length: 20 }, (_, n) => body(n) + show(1)).join('\n');
const EVERY_FRAME = frames((n) => bind(1) + cover(n, 0, 0));
const ONCE = frames((n) => (n === 5 ? bind(1) + cover(19, 0, 0) : ''));

test.each([
  ['in every frame', EVERY_FRAME, 0],
  ['once', ONCE, 1],
])('frames are skipped where a texture is drawn %s', (_, text, rewinds) => {
  const session = openSession(text);
  const { device } = session.driver;
  const colors = [];
  let drawn = 0;
  const sink = { take: (_, view) => colors.push(rgbAt(readPicture(device, view))), close() {} };
  const calls = CallSet.parse(String(parseText(text).at(-1).no));
  const watch = ({ signature }) => {
    if (signature.name === 'glXSwapBuffers' && !device.skipping) drawn++;
  };
  const rewind = vi.spyOn(session, 'rewind');
  new Playback(session, { snapshots: { calls, sink }, skipsDrawing: true, watch }).run();
  expect([colors, rewind.mock.calls.length]).toEqual([[19], rewinds]);
  expect(drawn).toBeLessThan(10);
});

test.each([
  ['in every frame', EVERY_FRAME],
  ['once', ONCE],
])('trim keeps only the draw that fills a texture which is drawn %s', (_, text) => {
  const input = traceFile(text);
  const { fellBack, calls } = trimTrace(input, `${input}.trace`, { frames: CallSet.parse('19') });
  expect(fellBack).toBe(false);
  expect(calls).toBeLessThan(30);
});

test('an image with a border is drawn to inside that', () => {
  const bordered = 'glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 6, 6, 1, GL_RGBA, GL_UNSIGNED_BYTE, NULL);';
  expect(replay(START + target(1) + bordered + clearTo(RED) + show(1)).colors).toEqual([RED]);
});

test('a picture of depth has the size of that image, beside a larger one for colours', () => {
  const { replayer } = replay(`${START} ${target(1, 'GL_RGBA', 64)} glBindRenderbuffer(GL_RENDERBUFFER, 1);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT24, 3, 2);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, 1); glClear(GL_DEPTH_BUFFER_BIT);`);
  const { width, height, pixels } = readGrey(replayer.device, replayer.view().surface, 'depth');
  expect([width, height, ...pixels]).toEqual([3, 2, ...Array(6).fill(0xffffffff)]);
});

describe('a framebuffer object', () => {
  const colorOf = (text, x = 0) => {
    const { replayer, problems } = replay(START + text);
    expect(problems).toEqual([]);
    return rgbAt(readPicture(replayer.device, replayer.view()), x);
  };

  test('loses a deleted texture where it is only bound for reading', () => {
    const { problems } = replay(`${START} ${target(1)} glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
      glDeleteTextures(1, {1}); ${bind(1)} ${clearTo(RED)}`);
    expect(problems).toEqual([expect.stringContaining('GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT')]);
  });

  test('is incomplete with samples in only some attachments', () => {
    const { problems } = replay(`${START} ${target(1)} glBindRenderbuffer(GL_RENDERBUFFER, 1);
      glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, GL_DEPTH_COMPONENT24, 16, 16);
      glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, 1); ${clearTo(RED)}`);
    expect(problems).toEqual([expect.stringContaining('GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE')]);
  });

  test('takes a blit only within the scissor box', () => {
    const blit = `${target(1)} ${clearTo(RED)} ${target(2)} glBindFramebuffer(GL_READ_FRAMEBUFFER, 1);
      glEnable(GL_SCISSOR_TEST); glScissor(4, 0, 4, 4);
      glBlitFramebuffer(0, 0, 16, 16, 0, 0, 16, 16, GL_COLOR_BUFFER_BIT, GL_NEAREST);`;
    expect([3, 4].map((x) => colorOf(blit, x))).toEqual([BLACK, RED]);
  });

  test("clears one draw buffer through that buffer's own mask", () => {
    const second = `${target(2)} ${target(1)} glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT1, GL_TEXTURE_2D, 2, 0);
      glDrawBuffers(2, {GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1}); glColorMaski(1, 0, 1, 0, 0);`;
    expect(colorOf(`${second} glClearBufferfv(GL_COLOR, 1, {1, 1, 1, 1}); ${bind(2)}`)).toBe(GREEN);
  });
});
