import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { callPositionAt, openTimeline } from '../../src/inspect/open-timeline.js';
import { stateAt } from '../../src/inspect/state-at.js';
import { runNow } from '../../src/replay/timeline/job.js';
import { CallSet } from '../../src/trace/call-set.js';
import { trimNumbered } from '../../src/trim/numbered.js';
import { frames } from '../diff/baseline/harness.js';
import { samplePath, scratchFolder } from '../helpers/cli.js';
import { BLUE, clearTo, GREEN, RED, traceFile, WHITE } from '../replay/helpers.js';

function trimmed(source: string, set: string, options = {}) {
  const trim = trimNumbered(source, { frames: CallSet.parse(set), threads: 1, ...options });
  const path = join(scratchFolder(), 'trim.pb');
  writeFileSync(path, trim.bytes);
  const timeline = openTimeline(path, { originalFrames: trim.originalFrames, threads: 1 });
  onTestFinished(() => timeline.close());
  runNow(timeline.indexTo());
  const calls = Array.from({ length: timeline.index.length }, (_, at) => callPositionAt(timeline, at));
  return { ...trim, path, timeline, calls, numbers: calls.map(({ call }) => call) };
}

const stateOf = (path: string, call: number) => stateAt(path, { call, threads: 1 }).groups;

test('calls and frames keep their numbers, and long gaps make no excerpt', () => {
  const source = traceFile(
    frames([RED, GREEN, BLUE, WHITE], { 0: 'glFogf(GL_FOG_START, 3)', 1: 'glColor3f(0, 0, 1)\n'.repeat(6000) }),
  );
  const { calls, timeline, wantedFrames } = trimmed(source, '2-3');
  expect(calls).toContainEqual({ call: 3, function: 'glFogf', frame: 0 });
  expect(calls).toContainEqual({ call: 6010, function: 'glXSwapBuffers', frame: 2 });
  expect(calls.length).toBeLessThan(12);
  expect([0, 1].map((frame) => timeline.index.frameNumber(frame))).toEqual([2, 3]);
  expect(wantedFrames.get(3)).toEqual({ first: 6011, last: 6013 });
  expect(timeline.notes.join()).not.toContain('excerpt');
});

test('frames that were skipped on the way are counted', () => {
  const { calls } = trimmed(traceFile(frames(Array(80).fill(RED), { 30: 'glLineWidth(2)' })), '70');
  expect(calls.find((each) => each.function === 'glLineWidth')?.frame).toBe(30);
  expect(calls.at(-1)).toEqual({ call: 214, function: 'glXSwapBuffers', frame: 70 });
});

test('a frame that a clear ends does not end with that clear', () => {
  const frame = `${clearTo(RED)} glRectf(0, 0, 1, 1)\n`;
  const { wantedFrames, calls } = trimmed(traceFile(`glViewport(0, 0, 8, 8)\n${frame.repeat(4)}`), '1');
  expect(calls.find(({ call }) => call === wantedFrames.get(1)?.last)?.function).not.toBe('glClear');
});

test('state that no picture depends on keeps its value and its setter', () => {
  const unused = `glFogf(GL_FOG_END, 5); glBlendFunc(GL_ONE, GL_ONE); glEnable(GL_COLOR_MATERIAL); glEnable(GL_COLOR_MATERIAL)
    glBindTexture(GL_TEXTURE_2D, 1); glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL)
    glBindTexture(GL_TEXTURE_2D, 2); glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL)`;
  const source = traceFile(
    frames([RED, GREEN, BLUE], { 0: unused, 1: 'glFogf(GL_FOG_END, 5)', 2: 'glBindTexture(GL_TEXTURE_2D, 1)' }),
  );
  const { path, wantedFrames } = trimmed(source, '2');
  for (const call of Object.values(wantedFrames.get(2) ?? {}))
    expect(stateOf(path, call)).toEqual(stateOf(source, call));
  expect.assertions(2);
});

test.each(['bugs', 'shaders'])('%s has the state of the whole trace', (name) => {
  const { path, wantedFrames } = trimmed(samplePath(name), '3');
  const last = wantedFrames.get(3)?.last as number;
  expect(stateOf(path, last)).toEqual(stateOf(samplePath(name), last));
});

test('it keeps what an edit brings to light', () => {
  const source = traceFile(
    frames([RED, RED], { 0: 'glColor3f(0, 1, 0); glColor3f(0, 0, 1)', 1: 'glRectf(0, 0, 1, 1)' }),
  );
  expect(trimmed(source, '1').numbers).not.toContain(3);
  expect(trimmed(source, '1', { edits: [{ kind: 'skip', calls: '4' }] }).numbers).toContain(3);
});
