import fc from 'fast-check';
import { expect, test } from 'vitest';
import { explainDraw } from '../../../src/inspect/draw/explain.js';
import { openTimeline } from '../../../src/inspect/open-timeline.js';
import { pixelHistory } from '../../../src/inspect/pixel/history.js';
import { Session } from '../../../src/replay/session.js';
import { runNow } from '../../../src/replay/timeline/job.js';
import { positionAt } from '../../../src/replay/timeline/position.js';
import { samplePath } from '../../helpers/cli.js';
import { traceFile } from '../helpers.js';
import { digestOf, openFile, programOf } from './programs.js';

/**
 * The digests of a straight replay at some calls, and at every listed call that they run, in the order in which those
 * end. A listed call has ended when the next at its depth or above begins.
 */
function straight(path: string, wanted: (index: number) => boolean) {
  const session = new Session(path);
  const { replayer } = session;
  const digests = new Map<number, { whole: string; listed: string[] }>();
  let [index, depthNow, listed] = [0, 0, [] as string[]];
  const endDownTo = (depth: number) => {
    if (depthNow >= depth) listed.push(...Array(depthNow - depth + 1).fill(digestOf(replayer)));
    depthNow = depth;
  };
  const stepping = { listCall: (_gl, _call, _list, depth) => void endDownTo(depth) };
  const beforeCall = () => void (wanted(index) && session.driver.listen(stepping));
  const afterCall = () => {
    endDownTo(1);
    if (wanted(index)) {
      digests.set(index, { whole: digestOf(replayer), listed });
      session.driver.unlisten(stepping);
    }
    [index, depthNow, listed] = [index + 1, 0, []];
  };
  session.driver.run([{ beforeCall, afterCall }]);
  session.close();
  return digests;
}

function listedPositions(timeline, position) {
  return runNow(timeline.listedCalls(position)).flatMap((call) => [
    ...(call.name.startsWith('glCallList') ? listedPositions(timeline, call.position) : []),
    call.position,
  ]);
}

const anyNumber = fc.noBias(fc.nat(1e6));
const anyStep = fc.record({ kind: fc.constantFrom('jump', 'near', 'list', 'ask', 'cancel'), n: anyNumber });

test('any walk gives the state and pixels of a straight replay', { timeout: 120_000 }, () => {
  const depths = new Set<number>();
  const walk = (numbers, steps, checkpointMemory) => {
    const path = traceFile(programOf(numbers));
    const timeline = openTimeline(path, { checkpointSpacing: 0, checkpointMemory });
    const { index } = timeline;
    while (timeline.indexSome(0));
    expect(timeline.failure).toBeNull();
    const visits = [];
    for (const { kind, n } of steps) {
      let position = positionAt(n % index.length);
      let place = -1;
      if (kind === 'near')
        position = positionAt(Math.min(Math.abs(timeline.position.index + (n % 7) - 3), index.length - 1));
      if (kind === 'cancel') timeline.seek((n >> 4) % index.length).next();
      if (kind === 'ask') runNow(explainDraw(timeline, positionAt(index.draws.at(n % index.draws.length))));
      if (kind === 'list') {
        const call = index.findFunction(
          (name) => name.startsWith('glCallList'),
          n % (index.length - 3),
          index.length,
          1,
        );
        const inside = listedPositions(timeline, positionAt(call));
        place = inside.length > 0 ? n % inside.length : -1;
        position = inside[place] ?? position;
      }
      runNow(timeline.seek(position));
      expect(timeline.position).toEqual(position);
      depths.add(position.path.length);
      visits.push({ position, place, digest: digestOf(timeline.replayer) });
      expect(timeline.checkpoints.bytes).toBeLessThanOrEqual(checkpointMemory);
    }
    timeline.close();
    const digests = straight(path, (at) => visits.some(({ position }) => position.index === at));
    for (const { position, place, digest } of visits) {
      const { whole, listed } = digests.get(position.index);
      expect(digest, JSON.stringify(position)).toBe(listed[place] ?? whole);
    }
  };
  fc.assert(
    fc.property(
      fc.array(anyNumber, { minLength: 30, maxLength: 50 }),
      fc.array(anyStep, { minLength: 12, maxLength: 12 }),
      fc.constantFrom(400_000, 1e9),
      walk,
    ),
    { seed: 4, numRuns: 8, endOnFailure: true },
  );
  expect([...depths]).toEqual(expect.arrayContaining([0, 1, 2]));
});

test('a recorded trace is the same from any side, also while it is being indexed', { timeout: 60_000 }, () => {
  const timeline = openFile(samplePath('scene'), { checkpointSpacing: 0 });
  const visits = [900, 733, 2845, 1500, 1499, 40, 2000, 2001];
  const seen = visits.map((index) => {
    runNow(timeline.seek(index));
    runNow(pixelHistory(timeline, positionAt(index), 100, 100));
    return digestOf(timeline.replayer);
  });
  const digests = straight(samplePath('scene'), (index) => visits.includes(index));
  expect(seen).toEqual(visits.map((index) => digests.get(index).whole));
});
