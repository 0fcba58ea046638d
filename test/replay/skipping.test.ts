import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { readPicture } from '../../src/replay/picture.js';
import { Playback } from '../../src/replay/playback.js';
import { CallSet } from '../../src/trace/call-set.js';
import { parseText } from '../helpers/text.js';
import { openSession } from './helpers.js';

const SWAP = 'glXSwapBuffers(0x1, 1);';
const START = 'glViewport(0, 0, 32, 32); glOrtho(0, 32, 0, 32, -1, 1);';
const CLEAR = 'glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);';
const color = (n) => `glColor4ub(${(n * 67) & 255}, ${(n * 29) & 255}, 200, 128);`;
const square = (n) => `${color(n)} glRecti(${n % 24}, ${(n * 7) % 24}, ${(n % 24) + 8}, ${((n * 7) % 24) + 8});`;
const cover = (n) => `${color(n)} glRecti(0, 0, 32, 32);`;
const during = (capability, calls) => `glEnable(${capability}); ${calls} glDisable(${capability});`;
const blended = (calls) => `glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA); ${during('GL_BLEND', calls)}`;
const COPY_TO_TEXTURE = `glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 4, 4, 1, 1, 0);`;

function play(frames, wanted, skipsDrawing) {
  const text = START + frames.map((calls) => `${calls} ${SWAP}`).join('\n');
  const swaps = parseText(text).filter(({ signature }) => signature.name === 'glXSwapBuffers');
  const session = openSession(text);
  const { device } = session.driver;
  const pictures = [];
  let drawn = 0;
  const sink = { take: (_, view, no) => pictures.push([no, readPicture(device, view).pixels.join()]), close() {} };
  const calls = CallSet.parse(wanted.map((frame) => swaps.at(frame % swaps.length).no).join());
  const watch = ({ signature }) => {
    if (signature.name === 'glXSwapBuffers' && !device.skipping) drawn++;
  };
  const rewind = vi.spyOn(session, 'rewind');
  new Playback(session, { snapshots: { calls, sink }, skipsDrawing, watch }).run();
  return { pictures, drawn, rewinds: rewind.mock.calls.length };
}

test.each([
  ['clears', (n) => CLEAR + square(n), 0],
  ['never clears, but covers the window', (n) => cover(n) + blended(square(n)), 0],
  ['never clears, and leaves trails', square, 1],
  ['fades the last frame', (n) => blended(cover(n)), 1],
  ['never clears depth', (n) => `glClear(GL_COLOR_BUFFER_BIT); ${during('GL_DEPTH_TEST', square(n))}`, 1],
  ['copies to a texture', (n) => CLEAR + during('GL_TEXTURE_2D', cover(n)) + square(n) + COPY_TO_TEXTURE, 1],
  ['reads pixels back', (n) => `${CLEAR} ${square(n)} glReadPixels(0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, 0x10);`, 0],
  ['accumulates', (n) => `${CLEAR} ${square(n)} glAccum(GL_ACCUM, 0.04); glAccum(GL_RETURN, 1);`, 1],
])('the last picture is the same with skipping for a trace that %s', (_, frame, rewinds) => {
  const frames = Array.from({ length: 20 }, (_, n) => frame(n));
  const fast = play(frames, [-1], true);
  expect(fast.pictures).toEqual(play(frames, [-1], false).pictures);
  expect(fast.rewinds).toBe(rewinds);
  if (rewinds === 0) expect(fast.drawn).toBeLessThan(6);
});

test('any pictures of any trace are the same with skipping', () => {
  const steps = [
    () => CLEAR,
    () => 'glClear(GL_COLOR_BUFFER_BIT);',
    () => 'glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);',
    (n) => `glScissor(0, ${(n % 2) * 16}, 32, 16); ${during('GL_SCISSOR_TEST', CLEAR)}`,
    square,
    cover,
    (n) => blended(cover(n)),
    (n) => during('GL_DEPTH_TEST', n % 2 ? square(n) : cover(n)),
    (n) =>
      `glStencilFunc(GL_EQUAL, 0, 3); glStencilOp(GL_KEEP, GL_KEEP, GL_INCR); ${during('GL_STENCIL_TEST', square(n))}`,
    (n) => `glColorMask(1, 0, 1, 1); ${n % 2 ? CLEAR : cover(n)} glColorMask(1, 1, 1, 1);`,
    (n) => `glDrawBuffer(GL_FRONT); ${square(n)} glDrawBuffer(GL_BACK);`,
    (n) => during('GL_TEXTURE_2D', square(n)),
    (n) => (n % 8 ? '' : COPY_TO_TEXTURE),
    (n) => (n % 8 ? '' : 'glReadBuffer(GL_FRONT); glRasterPos2i(3, 3); glCopyPixels(0, 0, 9, 9, GL_COLOR);'),
    (n) => (n % 8 ? '' : `glViewport(0, 0, ${32 + n}, 32);`),
  ];
  const step = fc.tuple(fc.constantFrom(...steps), fc.noBias(fc.nat(40))).map(([make, n]) => make(n));
  const frame = fc.array(step, { minLength: 1, maxLength: 5 }).map((calls) => calls.join(' '));
  const wanted = fc.array(fc.nat(99), { minLength: 1, maxLength: 3 });
  const property = fc.property(fc.array(frame, { minLength: 10, maxLength: 16 }), wanted, (frames, picks) => {
    expect(play(frames, picks, true).pictures).toEqual(play(frames, picks, false).pictures);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
