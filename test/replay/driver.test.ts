import { expect, test } from 'vitest';
import { readPicture } from '../../src/replay/picture.js';
import { BLUE, clearTo, GREEN, openSession, RED, rgbAt } from './helpers.js';

const SWAP = 'glXSwapBuffers(0x1, 1);';
/** Call 0, and then three frames of three calls. */
const FRAMES = `glViewport(0, 0, 4, 4); ${[RED, GREEN, BLUE].map((color) => clearTo(color) + SWAP).join('')}`;

function colorsSeen(session) {
  const colors = [];
  const listener = { frameEnd: ({ view }) => colors.push(rgbAt(readPicture(session.replayer.device, view))) };
  return { colors, listener };
}

test('every listener hears every event, in the order in which they joined', () => {
  const { driver } = openSession(`glViewport(0, 0, 4, 4); glEnable(1); ${SWAP}`);
  const heard = [];
  const listener = (name) => ({
    error: () => heard.push(`${name} error`),
    frameEnd: () => heard.push(`${name} frame`),
    traceEnd: () => heard.push(`${name} end`),
  });
  driver.listen(listener('a'));
  driver.runToEnd(listener('b'), listener('c'));
  expect(heard).toEqual(['error', 'frame', 'end'].flatMap((event) => [...'abc'].map((name) => `${name} ${event}`)));
});

test('any listener can stop a run, and the others still hear that call', () => {
  const { driver } = openSession(FRAMES);
  const heard = [];
  const end = driver.run([{ afterCall: ({ no }) => no === 2 }, { afterCall: ({ no }) => void heard.push(no) }]);
  expect([end, driver.index, heard]).toEqual(['stopped', 2, [0, 1, 2]]);
  expect([driver.run([], 4), driver.index]).toEqual(['paused', 4]);
  expect([driver.run(), driver.index, heard]).toEqual(['ended', 9, [0, 1, 2]]);
});

test('a trace that a listener has stopped does not end, and gets no last frame', () => {
  const { driver } = openSession(`glViewport(0, 0, 4, 4); ${clearTo(RED)} ${clearTo(GREEN)}`);
  const heard = [];
  driver.runToEnd({
    afterCall: ({ no }) => no === 2,
    frameEnd: () => heard.push('frame'),
    traceEnd: () => heard.push('end'),
  });
  expect([driver.index, heard]).toEqual([2, []]);
});

test('a listener can leave a call out', () => {
  const session = openSession(FRAMES);
  const { colors, listener } = colorsSeen(session);
  session.driver.run([{ beforeCall: ({ no }) => no === 4 }, listener]);
  expect(colors).toEqual([RED, RED, BLUE]);
});

test.each([true, false])('goes back to a checkpoint, with a reader that is seekable: %s', (seekable) => {
  const session = openSession(FRAMES, { seekable });
  const { driver, replayer } = session;
  const { colors, listener } = colorsSeen(session);
  driver.run([], 4);
  const checkpoint = replayer.save();
  driver.run([listener]);
  driver.moveTo(4, checkpoint);
  driver.run([listener]);
  expect(colors).toEqual([GREEN, BLUE, GREEN, BLUE]);
});

test('two drivers of one trace keep their own places', () => {
  const session = openSession(FRAMES, { seekable: true });
  const drivers = [session.driver, session.createDriver()];
  const heard = [[], []];
  for (const last of [3, 9]) {
    for (const [i, driver] of drivers.entries())
      driver.run([{ afterCall: ({ no }) => void heard[i].push(no) }], last - i);
  }
  expect(heard.map((numbers) => numbers.join(''))).toEqual(['0123456789', '012345678']);
});

test('while it skips, no draw, clear or write reaches the pixels', () => {
  const session = openSession(`glViewport(0, 0, 4, 4); ${clearTo(RED)}
    ${clearTo(GREEN)} glRecti(-1, -1, 1, 1); glAccum(GL_RETURN, 1); glBitmap(1, 1, 0, 0, 0, 0, {255}); ${SWAP}`);
  const { colors, listener } = colorsSeen(session);
  session.driver.run([], 2);
  session.driver.skipping = true;
  session.driver.run([listener]);
  expect(colors).toEqual([RED]);
});

test('draws again once it has stopped skipping', () => {
  const session = openSession(`glViewport(0, 0, 4, 4); glColor3f(0, 0, 1); glRecti(-1, -1, 1, 1); ${SWAP}`);
  const { colors, listener } = colorsSeen(session);
  session.driver.skipping = true;
  session.driver.run([], 1);
  session.driver.skipping = false;
  session.driver.run([listener]);
  expect(colors).toEqual([BLUE]);
});
