// The worker's side, without a browser.
import { expect, onTestFinished, test, vi } from 'vitest';
import { PageEngine } from '../../src/web/engine/page-engine.js';
import { samplePath } from '../helpers/cli.js';
import { digestAt } from '../view/helpers.js';

const BUGS = samplePath('bugs');

function open(start = {}, place = null) {
  const screen = {};
  const calls: number[] = [];
  const engine = new PageEngine(BUGS, { source: null, options: {}, ...start }, place, ({ changes }) => {
    Object.assign(screen, changes);
    if (changes.position && changes.position.call !== calls.at(-1)) calls.push(changes.position.call);
  });
  const settle = (...requests) => {
    for (const request of requests) engine.receive(request);
    do engine.work();
    while (screen.busy !== false || !screen.position);
  };
  settle();
  return { engine, screen, calls, settle };
}

/** Every look at the clock finds that a long time has passed, so each job yields as early as it can. */
function slowDown() {
  let now = performance.now();
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 100));
  onTestFinished(() => clock.mockRestore());
}

test('of the moves that wait, only the newest is made', () => {
  const { screen, calls, settle } = open();
  settle(...[362, 386, 494, 399].map((index) => ({ kind: 'seek', index })));
  expect(calls).toEqual([503, 399]);
  expect([screen.taken, screen.picture.digest]).toEqual([4, digestAt(BUGS, { call: 399 })]);
});

test.each([
  ['a newer move', { kind: 'seek', index: 362 }, [503, 362]],
  ['Esc', { kind: 'key', key: 'escape' }, [503]],
])('a slow move shows its progress, and %s ends it', (_, request, shown) => {
  const { engine, screen, calls, settle } = open();
  slowDown();
  engine.receive({ kind: 'call', call: 1538 });
  for (let slice = 0; slice < 4 && !screen.progress; slice++) engine.work();
  expect(screen.progress).toMatchObject({ label: 'Going to call 1538', canCancel: true });
  settle(request);
  expect(calls).toEqual(shown);
  expect(screen.picture.digest).toBe(digestAt(BUGS, { call: shown.at(-1) }));
});

test("a link goes before the page's start, and names that it lacks are passed over", () => {
  const start = { call: 362, pixel: { x: 1, y: 2 } };
  expect(open(start).screen.place).toMatchObject({ ...start, panel: 'pixel' });
  const link = { call: 399, panel: 'constructor', overlay: 'x', buffer: 'depth', attachment: 'color9' };
  expect(JSON.parse(JSON.stringify(open(start, link).screen.place))).toMatchObject({
    call: 399,
    panel: 'details',
    buffer: 'depth',
  });
});

test("a link's bad edit is reported, and the picture still shows", () => {
  const { screen } = open({}, { call: 399, edits: [{ kind: 'with', calls: '399', text: 'glNonsense(' }] });
  expect(screen.message).toMatchObject([{ tone: 'error', text: expect.stringContaining('glNonsense') }]);
  expect([screen.edits.count, screen.picture.digest]).toEqual([0, digestAt(BUGS, { call: 399 })]);
});

test('play shows the end of every frame, and from the last starts again', () => {
  const { engine, screen, calls } = open();
  slowDown();
  const play = () => {
    engine.receive({ kind: 'play', plays: true });
    do engine.work();
    while (screen.plays);
  };
  play();
  const ends = [...calls];
  expect([ends.length, ends[5], screen.position.frameNumber]).toEqual([8, 1543, 7]);
  play();
  expect(calls).toEqual([...ends, ...ends]);
});
