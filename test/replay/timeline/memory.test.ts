import { expect, onTestFinished, test, vi } from 'vitest';
import { pixelHistory } from '../../../src/inspect/pixel/history.js';
import { readPicture } from '../../../src/replay/picture.js';
import { runNow } from '../../../src/replay/timeline/job.js';
import { packCheckpoint, wholePagesOf } from '../../../src/replay/timeline/packing.js';
import { positionAt } from '../../../src/replay/timeline/position.js';
import { inBothForms, mesh } from '../../helpers/vertex-runs.js';
import { rgbAt } from '../helpers.js';
import { digestOf, indexed, openFile, START, SWAP } from './programs.js';

/** Leaves a checkpoint after each frame. */
function withCheckpoints(text: string, options = {}) {
  const timeline = indexed(text, { checkpointSpacing: Infinity, ...options });
  const { probe, index } = timeline;
  for (let frame = 0; frame < index.frameEnds.length; frame++) {
    runNow(probe.reach(index.frameEnds.at(frame)));
    probe.save();
  }
  return timeline;
}

test('checkpoints share the tiles of an atlas that did not change, and each shows its own texels', () => {
  const [size, frames] = [1000, 16];
  const place = (i: number) => [61 * i + 3, 999 - 64 * i];
  const glyph = (i: number) =>
    `glTexSubImage2D(GL_TEXTURE_2D, 0, ${place(i)}, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, {${i + 1}, 0, 0, 255});`;
  const show = (i: number) =>
    `glTexCoord2f(${place(i).map((at) => (at + 0.5) / size)}); glRecti(${i}, 0, ${i + 1}, 1);`;
  const all = Array.from({ length: frames }, (_, i) => i);
  const timeline = withCheckpoints(`${START} glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST); glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, ${size}, ${size}, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    ${all.map((i) => `${glyph(i)} ${SWAP} ${all.map(show).join('')}`).join('')} ${SWAP}`);
  expect(timeline.checkpoints.count).toBeGreaterThan(frames);
  expect(timeline.checkpoints.bytes).toBeLessThan(2 * 4 * size * size);
  for (const frame of [9, 2, 15, 3, 4, 0]) {
    for (const player of [timeline.probe, timeline.pixelProbe]) {
      runNow(player.reach(timeline.index.frameEnds.at(frame) + 2 * frames));
      const picture = readPicture(player.replayer.device, player.replayer.view());
      expect(all.map((i) => rgbAt(picture, i))).toEqual(all.map((i) => (i <= frame ? i + 1 : 0)));
    }
  }
});

test.each([true, false])('copies of windows stay within their budget, with keepsLatest %s', (keepsLatest) => {
  const frames = Array.from(
    { length: 12 },
    (_, i) => `glClearColor(${i / 15}, 0, 0, 1); glClear(GL_COLOR_BUFFER_BIT); ${SWAP}`,
  );
  const timeline = indexed(`glViewport(0, 0, 64, 64); ${frames.join('')}`, {
    checkpointSpacing: Infinity,
    windowCopies: { bytes: 1, keepsLatest },
  });
  const { probe, checkpoints, index } = timeline;
  checkpoints.focus = index.frameEnds.at(4) + 1;
  for (let frame = 0; frame < frames.length; frame++) {
    runNow(probe.reach(index.frameEnds.at(frame)));
    probe.save();
  }
  expect(checkpoints.count).toBe(keepsLatest ? 3 : 2);
  expect(checkpoints.before(checkpoints.focus).index).toBe(index.frameEnds.at(4));
  expect(checkpoints.before(Infinity).index).toBe(index.frameEnds.at(keepsLatest ? 11 : 4));
});

test("a pixel's history has what was copied from other pixels, and leaves later questions the whole picture", () => {
  const red = 'glColor3f(1, 0, 0); glRecti(8, 8, 12, 12);';
  const timeline = indexed(`${START} ${red} glRasterPos2i(0, 0); glCopyPixels(8, 8, 4, 4, GL_COLOR);`);
  const { probe, index } = timeline;
  expect(runNow(pixelHistory(timeline, positionAt(index.length - 1), 2, 1)).color).toEqual([255, 0, 0, 255]);
  runNow(pixelHistory(timeline, positionAt(3), 2, 1));
  runNow(probe.reach(3));
  expect(rgbAt(readPicture(probe.replayer.device, probe.replayer.view()), 9, 9)).toBe(0xff);
});

test("a pixel's history numbers a primitive within its whole draw", () => {
  const square = (x: number) =>
    `glVertex2i(${x}, 0); glVertex2i(${x + 1}, 0); glVertex2i(${x + 1}, 4); glVertex2i(${x}, 4);`;
  const timeline = indexed(`${START} glBegin(GL_QUADS); ${[9, 12, 2, 14, 2].map(square).join('')} glEnd();`);
  const { events } = runNow(pixelHistory(timeline, positionAt(timeline.index.length - 1), 2, 1));
  expect(events.map(({ primitive }) => primitive)).toEqual([2, 4]);
});

test('runs of vertex calls are indexed as single calls are', () => {
  const program = `${START} ${mesh(400)} ${mesh(1)} glNewList(1, GL_COMPILE); ${mesh(3)} ${mesh(3)} glEndList(); ${mesh(200)} ${SWAP}`;
  const [slow, quick] = Object.values(inBothForms(program)).map((path) => {
    const timeline = openFile(path);
    runNow(timeline.indexTo());
    const { index } = timeline;
    return Array.from({ length: index.length }, (_, i) => [
      index.numberAt(i),
      index.nameAt(i),
      index.runAt(i),
      index.draws.has(i),
    ]);
  });
  expect(quick).toEqual(slow);
});

test('refining puts checkpoints into a long gap, ends, and leaves every position as it was', () => {
  const draws = Array.from(
    { length: 400 },
    (_, i) => `glColor3f(${i / 400}, 0, 1); glRectf(-1, -1, 1, ${1 - i / 200});`,
  );
  const timeline = indexed(`glViewport(0, 0, 64, 64); ${draws.join('')} ${SWAP}`, { checkpointSpacing: Infinity });
  const { checkpoints, probe } = timeline;
  const digestAt = (index: number) => {
    runNow(probe.reach(index));
    return digestOf(probe.replayer);
  };
  const places = [3, 150, 421, 799];
  const before = places.map(digestAt);
  // A clock that ticks at each reading makes every stretch of replay long, on any machine.
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 1));
  onTestFinished(() => vi.restoreAllMocks());
  const { count } = checkpoints;
  for (let steps = 0; timeline.isCoarse; steps++) {
    expect(steps).toBeLessThan(800);
    timeline.refine();
  }
  expect(checkpoints.count).toBeGreaterThan(count);
  expect(places.reverse().map(digestAt).reverse()).toEqual(before);
});

test('a checkpoint that takes spare pages holds its own pixels in them', () => {
  const { probe } = indexed(`glViewport(0, 0, 200, 200); glColor3f(1, 0, 1); glRectf(-1, -0.3, 0.4, 0.9); ${SWAP}`);
  runNow(probe.reach(3));
  const fresh = packCheckpoint(probe.replayer.save());
  const spare = wholePagesOf(fresh).map(({ length }) => new Uint8Array(length).fill(7));
  const offered = spare.length;
  const recycled = packCheckpoint(probe.replayer.save(), [], spare);
  expect(spare.length).toBeLessThan(offered);
  expect(Buffer.concat(recycled.buffers.flat()).equals(Buffer.concat(fresh.buffers.flat()))).toBe(true);
});
