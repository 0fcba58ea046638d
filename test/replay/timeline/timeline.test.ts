import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { stateChanges } from '../../../src/inspect/changes.js';
import { runJob, runNow } from '../../../src/replay/timeline/job.js';
import { positionAt } from '../../../src/replay/timeline/position.js';
import { IntList } from '../../../src/support/int-list.js';
import { ApitraceWriter } from '../../../src/trace/apitrace/writer.js';
import { samplePath, scratchFolder } from '../../helpers/cli.js';
import { parseText } from '../../helpers/text.js';
import { traceFile } from '../helpers.js';
import { indexed, openFile, quad, START, SWAP } from './programs.js';

const BIG_TEXTURE = 'glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1024, 1024, 0, GL_RGBA, GL_FLOAT, NULL);';

const all = (list: IntList) => Array.from({ length: list.length }, (_, place) => list.at(place));

describe('the index', () => {
  test('has frames, draws, runs, markers, errors and warnings', () => {
    const { index } = indexed(`${START} glPushGroupMarkerEXT(0, "sky"); glClear(GL_COLOR_BUFFER_BIT); ${quad(0, 0, 4)}
      glPopGroupMarkerEXT(); ${SWAP} glNewList(1, GL_COMPILE); glRecti(0, 0, 1, 1); glEndList(); glDepthFunc(0);
      glCallList(9); ${SWAP} glFlush();`);
    expect(all(index.frameEnds)).toEqual([13, 19]);
    expect([index.frameCount, index.frameOf(13), index.frameOf(14)]).toEqual([3, 0, 1]);
    expect(index.frameSpan(1)).toEqual({ first: 14, last: 19 });
    expect(all(index.draws)).toEqual([3, 11, 18]);
    expect([3, 4, 11, 12].map((at) => index.runAt(at)?.last)).toEqual([undefined, 11, 11, undefined]);
    expect(index.markers).toEqual([
      { index: 2, kind: 'push', text: 'sky' },
      { index: 12, kind: 'pop', text: '' },
    ]);
    expect(index.errors.of(17)).toMatchObject([{ kind: 'GL_INVALID_ENUM' }]);
    expect(index.warnings.at(0)).toMatchObject({ index: 18, kind: 'missing-list' });
  });

  test('reads a marker as UTF-8 where it is that, and cuts it between characters', () => {
    const texts = ['"céu 空"', 'blob(hex "c3a9")', 'blob(hex "e974e9")', `"${'空'.repeat(80)}"`];
    const { index } = indexed(texts.map((text) => `glStringMarkerGREMEDY(0, ${text});`).join(''));
    expect(index.markers.map(({ text }) => text)).toEqual(['céu 空', 'é', 'été', '空'.repeat(66)]);
  });

  test('finds calls whose numbers threads have put out of order', () => {
    const path = join(scratchFolder(), 'threads.trace');
    const writer = new ApitraceWriter(path);
    const [slow, ...others] = parseText('glFinish(); glLineWidth(2); glLineWidth(3);');
    const waiting = writer.enter({ ...slow, thread: 1 });
    for (const record of others) writer.write(record);
    writer.leave(waiting, { ...slow, thread: 1 });
    writer.write(others[0]);
    writer.close();
    const timeline = openFile(path);
    expect([0, 1, 2, 3, 4].map((no) => runNow(timeline.findCall(no)))).toEqual([2, 0, 1, 3, -1]);
    expect([-1, 0, 1, 2, 3].map((at) => timeline.index.numberAt(at))).toEqual([-1, 1, 2, 0, 3]);
    expect(timeline.calls(1, 9).map(({ no }) => no)).toEqual([2, 0, 3]);
  });

  test('serves windows and searches far from where the reader stands', () => {
    const timeline = indexed(Array.from({ length: 3000 }, (_, n) => `glLineWidth(${n + 1});`).join('\n'));
    expect([2500, 1023, 0].map((first) => timeline.calls(first, 2).map(({ no }) => no))).toEqual([
      [2500, 2501],
      [1023, 1024],
      [0, 1],
    ]);
    const find = (from, direction) => runNow(timeline.search(from, direction, (call) => call.numbers[0] % 700 === 0));
    expect([find(699, 1), find(2099, -1), find(699, -1), find(2799, 1)]).toEqual([1399, 1399, -1, -1]);
  });

  test('keeps the calls before damage, and the calls before a limit', () => {
    const damaged = openFile(traceFile(`${START}\nglLineWidth(2);\nglLineWidth(;`));
    const limited = openFile(traceFile(`${START} glFlush(); ${BIG_TEXTURE}`), { limits: { glMemory: 1e6 } });
    for (const timeline of [damaged, limited]) {
      runNow(timeline.seek(Infinity));
      expect(timeline.failure?.message).toContain('test.txt');
      expect(timeline.position.index).toBeGreaterThanOrEqual(2);
      runNow(timeline.seek(1));
      expect(timeline.replayer.callNo).toBe(1);
    }
  });

  test('opens a cut file and one with no calls', () => {
    const path = join(scratchFolder(), 'cut.trace');
    const bytes = readFileSync(samplePath('bugs'));
    writeFileSync(path, bytes.subarray(0, bytes.length - 500));
    const cut = openFile(path);
    for (const index of [Infinity, 5, Infinity]) runNow(cut.seek(index));
    expect([cut.failure, cut.position.index]).toEqual([null, cut.index.length - 1]);
    const empty = join(scratchFolder(), 'empty.trace');
    new ApitraceWriter(empty).close();
    const timeline = openFile(empty);
    expect(runNow(timeline.run(1, [{ kind: 'error' }]))).toBeNull();
    expect(timeline.position.index).toBe(-1);
  });

  test('widens a list as its values grow', () => {
    const list = new IntList();
    for (const value of [3, 300, 70_000, 2 ** 40]) list.push(value);
    list.insert(1, 7);
    expect(all(list)).toEqual([3, 7, 300, 70_000, 2 ** 40]);
    expect([list.next(7, 1), list.next(7, -1), list.next(3, -1), list.has(300)]).toEqual([300, 3, -1, true]);
  });
});

describe('checkpoints', () => {
  const frames = Array.from({ length: 30 }, (_, n) => `glRecti(0, 0, ${n}, 1); ${SWAP}`).join('\n');
  const text = `glViewport(0, 0, 512, 512); ${BIG_TEXTURE}
    glNewList(1, GL_COMPILE); glEndList(); ${frames}`;
  const open = (checkpointMemory?: number) => {
    const timeline = openFile(traceFile(text), { checkpointSpacing: 0, checkpointMemory });
    while (timeline.indexSome(0));
    return timeline.checkpoints;
  };

  test('share a texture and the unchanged parts of a picture', () => {
    const { count, bytes } = open();
    expect(count).toBeGreaterThan(29);
    expect(bytes).toBeGreaterThan(4 * 2 ** 20);
    expect(bytes).toBeLessThan(8 * 2 ** 20);
  });

  test('are thinned to their budget, down to the one at the start', () => {
    const some = open(4.6 * 2 ** 20);
    expect(some.bytes).toBeLessThanOrEqual(4.6 * 2 ** 20);
    expect(some.count).toBeGreaterThan(2);
    expect(open(0).count).toBe(1);
  });
});

describe('a run', () => {
  const text = `${START} glDepthFunc(GL_LESS); glDepthFunc(GL_EQUAL); glRecti(0, 0, 4, 4); glDepthFunc(0); ${SWAP}
    glRecti(0, 0, 4, 4); glColor3f(1, 0, 0); glRecti(8, 8, 9, 9); glRecti(1, 1, 2, 2); glDepthFunc(GL_LESS);
    glBindTexture(GL_TEXTURE_2D, 5); glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP); ${SWAP}`;

  test.each([
    [{ kind: 'function', pattern: 'glrect*|glColor?f' }, [4, 7, 8, 9, 10]],
    // Each alternative has to match a whole name.
    [{ kind: 'function', pattern: 'glRect|glColor3f|Func' }, [8]],
    [{ kind: 'error' }, [5]],
    [{ kind: 'state', name: 'GL_DEPTH_FUNC' }, [3, 11]],
    [{ kind: 'state', name: 'GL_CURRENT_COLOR' }, [8]],
    [{ kind: 'state', name: 'GL_TEXTURE_WRAP_S[texture 5]' }, [12, 13]],
    [{ kind: 'pixel', x: 1, y: 1 }, [4, 10]],
  ] as const)('stops at %j in both directions', (breakpoint, expected) => {
    const timeline = openFile(traceFile(text), { checkpointSpacing: 0 });
    for (let slice = 0; slice < 3; slice++) timeline.indexSome(0);
    const stops = (direction) => {
      const found = [];
      while (runNow(timeline.run(direction, [breakpoint]))) found.push(timeline.position.index);
      return found;
    };
    expect(stops(1)).toEqual(expected);
    expect(timeline.position.index).toBe(14);
    expect(stops(-1)).toEqual(expected.toReversed());
    expect(timeline.position.index).toBe(0);
  });

  test('stops at the calls that run a function in a list, at any depth and as the list is then', () => {
    const timeline = indexed(`${START} glNewList(1, GL_COMPILE); glColor3f(1, 0, 0); glEndList();
      glNewList(2, GL_COMPILE); glCallList(1); glEndList(); glCallList(2); glCallLists(2, GL_UNSIGNED_BYTE, {1, 2});
      glNewList(1, GL_COMPILE); glLineWidth(2); glEndList(); glCallList(2); glColor3f(0, 1, 0); glFlush();`);
    const stops = (direction) => {
      const found = [];
      while (runNow(timeline.run(direction, [{ kind: 'function', pattern: 'glColor3f' }])))
        found.push(timeline.position.index);
      return found;
    };
    expect(stops(1)).toEqual([3, 8, 9, 14]);
    expect(stops(-1)).toEqual([14, 9, 8, 3]);
  });

  test('tells which of several breakpoints came first', () => {
    const timeline = indexed(text);
    const breakpoints = [{ kind: 'error' }, { kind: 'pixel', x: 1, y: 1 }] as const;
    const next = () => runNow(timeline.run(1, breakpoints));
    expect([next(), next()]).toEqual([
      { index: 4, breakpoint: breakpoints[1] },
      { index: 5, breakpoint: breakpoints[0] },
    ]);
  });

  test('leaves the position alone when it is cancelled', async () => {
    const timeline = openFile(samplePath('scene'));
    runNow(timeline.seek(10));
    const stop = new AbortController();
    const run = timeline.run(1, [{ kind: 'state', name: 'GL_LOGIC_OP_MODE' }]);
    expect(await runJob(run, { signal: stop.signal, progress: () => stop.abort() })).toBeUndefined();
    expect(timeline.position.index).toBe(10);
  });
});

test('tells what a call changed, also in a nested list', () => {
  const timeline = indexed(`${START} glNewList(1, GL_COMPILE); glLineWidth(2); glPointSize(3); glEndList();
    glNewList(2, GL_COMPILE); glLineWidth(5); glCallList(1); glEndList(); glCallList(2); glPointSize(3);`);
  const changes = (index, ...path) =>
    runNow(stateChanges(timeline, positionAt(index, path))).map(({ name, before, after }) => [
      name,
      before?.value,
      after?.value,
    ]);
  expect(runNow(timeline.listedCalls(positionAt(10, [1])))).toMatchObject([
    { name: 'glLineWidth', args: [2], callNo: 3, list: 1, position: { path: [1, 0] } },
    { name: 'glPointSize', args: [3], callNo: 4, list: 1, position: { path: [1, 1] } },
  ]);
  expect(changes(10, 1, 0)).toEqual([['GL_LINE_WIDTH', 5, 2]]);
  expect(changes(10)).toEqual([
    ['GL_LINE_WIDTH', 1, 2],
    ['GL_POINT_SIZE', 1, 3],
  ]);
  expect(changes(11)).toEqual([]);
});
