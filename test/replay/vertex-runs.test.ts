// The kernels that take runs of vertex calls, held to the calls one by one.
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { floatsPerVertex } from '../../src/raster/vertices.js';
import { readPicture } from '../../src/replay/picture.js';
import { Playback } from '../../src/replay/playback.js';
import { Session } from '../../src/replay/session.js';
import { CURRENT_SLOTS } from '../../src/state/current.js';
import { LISTS } from '../../src/state/lists/list.js';
import { CallSet } from '../../src/trace/call-set.js';
import { convertTrace } from '../../src/trace/convert/convert.js';
import { scratchFolder } from '../helpers/cli.js';
import { traceFile } from './helpers.js';

const START = `glXCreateContext(0x1, NULL, NULL, 1) = 0x10; glXMakeCurrent(0x1, 1, 0x10) = 1; glViewport(0, 0, 16, 16);
  glXSwapBuffers(0x1, 1); glClear(GL_COLOR_BUFFER_BIT);`;
/** Enough calls for the kernels to be made. */
const WARM_UP = `glBegin(GL_POINTS); ${'glVertex2f(0, 0);'.repeat(2100)} glEnd();`;
const WARM_UP_CALLS = 2107;
const EACH_CALL = { afterCall() {} };

function binaryTrace(text) {
  const path = join(scratchFolder(), 'binary.trace');
  convertTrace(traceFile(`${START} ${WARM_UP} ${text}`), path);
  return path;
}

const pick = (n, ...choices) => choices[n % choices.length];
const vertex = (n) =>
  pick(
    n,
    `glVertex2f(0.${n}, -0.${n % 7});`,
    `glVertex3d(0.${n}, 0.1, -0);`,
    `glVertex4fv({0.${n}, 1, 0, 2});`,
    `glVertex2i(${-n}, ${n << 22});`,
    `glVertex3sv({${n}, -1, 0});`,
  );
const attribute = (n) =>
  pick(
    n,
    `glColor3ub(${n}, 1, 2);`,
    `glColor4fv({0.${n}, 0, 1, 0.5});`,
    `glVertexAttrib2f(${n % 17}, 0.${n}, 1);`,
    `glVertexAttrib4Nubv(${n % 8}, {${n}, 0, 255, 255});`,
    `glNormal3b(${-n >> 1}, 127, 0);`,
    `glTexCoord1d(0.${n});`,
    `glMultiTexCoord2f(GL_TEXTURE${n % 3}, 0.${n}, 1);`,
    `glMultiTexCoord3fv(${0x84c0 + (n % 10)}, {0.${n}, 1, 2});`,
    `glEdgeFlag(${n & 1 ? 'GL_TRUE' : 'GL_FALSE'});`,
    `glIndexi(${n});`,
    `glFogCoordf(${n});`,
    `glMaterialfv(${0x404 + (n % 7)}, ${pick(n >> 2, 0x1200, 0x1202, 0x1600, 0x1601, 0x1602)}, {0.${n}, -0, 0, 1});`,
  );
const other = (n) =>
  pick(
    n,
    `glMaterialfv(GL_FRONT, GL_DIFFUSE, {0.${n}, 0, 0, 1});`,
    'glEnable(GL_BLEND);',
    'glColor3fv({1, 1});',
    'glEnd();',
    'glBegin(GL_LINES);',
    'glBegin(77);',
    'glCallList(1);',
  );
/** The first call of a function ends a run. */
const EVERY_ATTRIBUTE = Array.from({ length: 10 }, (_, n) => attribute(n)).join('');
const number = fc.nat(255);
const call = fc.oneof(
  { weight: 8, arbitrary: number.map(vertex) },
  { weight: 5, arbitrary: number.map(attribute) },
  { weight: 1, arbitrary: number.map(other) },
);
const calls = (maxLength) => fc.array(call, { maxLength, size: 'max' }).map((each) => each.join(' '));
const primitive = fc
  .tuple(calls(1), fc.nat(9), calls(14))
  .map(([before, mode, inside]) => `${before} glBegin(${mode}); ${inside} glEnd();`);
const primitives = fc.array(primitive, { minLength: 3, maxLength: 12 }).map((each) => each.join('\n'));
const block = fc
  .tuple(primitives, fc.constantFrom('', '', 'GL_COMPILE', 'GL_COMPILE_AND_EXECUTE'))
  .map(([body, mode]) => (mode ? `glNewList(1, ${mode}); ${body} glEnd(); glEndList(); glCallList(1);` : body));

/** All that the calls up to each index in `stops` have caused, and how many ran one by one. */
function observe(path, listener, stops = [Infinity], options = {}) {
  const session = new Session(path, options);
  const { driver, replayer } = session;
  const events = [];
  const log = (gl, ...what) => events.push([replayer.callNo, gl.callNo, replayer.functionName, ...what].join(' '));
  let ran = 0;
  const execute = replayer.execute.bind(replayer);
  replayer.execute = (call) => {
    if (call.no >= WARM_UP_CALLS) ran++;
    execute(call);
  };
  const start = replayer.save();
  driver.listen(listener, {
    error: log,
    warning: log,
    draw: (gl, state, { mode, attributes, data, count }) => {
      const bits = new Int32Array(data.buffer, data.byteOffset, count * floatsPerVertex(attributes));
      log(gl, gl.immediate.beginCall, mode, attributes, bits, state.current.subarray(4));
    },
  });
  try {
    for (const stop of stops) {
      if (stop < driver.index) driver.moveTo(-1, start);
      driver.run([], stop);
      const gl = replayer.context;
      const list = gl.shared.objects(LISTS).get(1);
      log(
        gl,
        driver.index,
        gl.current.subarray(4),
        ...[gl.writers, gl.listWriters].map((each) => each.subarray(0, CURRENT_SLOTS)),
        list?.names,
        list?.code,
      );
    }
  } catch (error) {
    events.push(error.message);
  } finally {
    session.close();
  }
  return { events, ran };
}

test('runs do what their calls do, wherever the replay stops or seeks', () => {
  const stops = fc.array(fc.integer({ min: WARM_UP_CALLS, max: WARM_UP_CALLS + 400 }), { maxLength: 4 });
  const property = fc.property(fc.array(block, { minLength: 2, maxLength: 5 }), stops, (blocks, indexes) => {
    const path = binaryTrace(blocks.join('\n'));
    const [fast, plain] = [{}, EACH_CALL].map((each) =>
      observe(path, each, [...indexes, Infinity], { seekable: true }),
    );
    expect(fast.events).toEqual(plain.events);
  });
  fc.assert(property, { seed: 13, numRuns: 20 });
}, 60_000);

/** The picture, the writers and how many draws reached the device. */
function draw(path, listener) {
  const session = new Session(path);
  const { driver, replayer } = session;
  const draws = vi.spyOn(replayer.device, 'draw');
  driver.run([listener]);
  const { current, writers, immediate } = replayer.context;
  const picture = readPicture(replayer.device, replayer.view()).pixels;
  const result = [picture, current.subarray(4), writers, immediate.beginCall].join();
  session.close();
  return { result, draws: draws.mock.calls.length };
}

test('primitives that are joined draw what they do one by one', () => {
  const corner = (n) =>
    `${n % 3 ? '' : `glColor4ub(${n}, ${255 - n}, 9, 99);`} glVertex2f(${(n % 16) / 8 - 1}, ${(n >> 4) / 8 - 1});`;
  const shape = fc.tuple(
    fc.option(number.map(attribute), { nil: '', freq: 2 }),
    fc.array(number.map(corner), { maxLength: 9 }),
  );
  const state = fc.constantFrom(
    'glShadeModel(GL_FLAT);',
    'glShadeModel(GL_SMOOTH); glPolygonMode(GL_FRONT_AND_BACK, GL_FILL); glDisable(GL_LINE_STIPPLE);',
    'glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);',
    'glLineStipple(1, 0x3535); glEnable(GL_LINE_STIPPLE);',
  );
  const group = fc
    .tuple(state, fc.nat(9), fc.array(shape, { minLength: 14, maxLength: 24 }))
    .map(
      ([set, mode, shapes]) =>
        set + shapes.map(([before, corners]) => `${before} glBegin(${mode}); ${corners.join(' ')} glEnd();`).join(''),
    );
  let saved = 0;
  const property = fc.property(fc.array(group, { minLength: 2, maxLength: 3 }), (groups) => {
    const path = binaryTrace(
      `glEnable(GL_BLEND); glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA); ${EVERY_ATTRIBUTE} ${groups.join('')}`,
    );
    const [fast, plain] = [{}, EACH_CALL].map((each) => draw(path, each));
    expect(fast.result).toBe(plain.result);
    saved += plain.draws - fast.draws;
  });
  fc.assert(property, { seed: 13, numRuns: 20 });
  expect(saved).toBeGreaterThan(100);
}, 60_000);

const triangle = (n) =>
  `glBegin(GL_TRIANGLES); glColor3ub(${n}, 9, 0); glVertex2f(0, 0); glVertex2f(1, 0); glColor3ub(0, 0, ${n}); glVertex2f(0, 1); glEnd();`;
const TRIANGLES = Array.from({ length: 200 }, (_, n) => triangle(n)).join('');

test.each(['', 'GL_COMPILE', 'GL_COMPILE_AND_EXECUTE'])('few calls run one by one, in list mode "%s"', (mode) => {
  const path = binaryTrace(mode ? `glNewList(1, ${mode}); ${TRIANGLES} glEndList();` : TRIANGLES);
  expect(observe(path, EACH_CALL).ran).toBeGreaterThanOrEqual(1400);
  expect(observe(path, {}).ran).toBeLessThan(100);
});

test('a snapshot within a run shows the calls up to it', () => {
  const session = new Session(binaryTrace(TRIANGLES));
  const taken = [];
  const take = (device, view, no) => taken.push([no, readPicture(device, view).pixels.join()]);
  const ends = [100, 101].map((n) => WARM_UP_CALLS + 7 * n + 6);
  const wanted = [ends[0], ends[1] - 1, ends[1]];
  new Playback(session, { snapshots: { calls: CallSet.parse(wanted.join()), sink: { take, close() {} } } }).run();
  session.close();
  expect(taken.map(([no]) => no)).toEqual(wanted);
  expect(taken[1][1]).toBe(taken[0][1]);
  expect(taken[2][1]).not.toBe(taken[0][1]);
  expect(session.replayer.callNo).toBe(ends[1]);
});

test.each([
  ['a glBegin', 'glBegin(GL_POINTS);'],
  ['a list', 'glNewList(1, GL_COMPILE);'],
])('%s passes the limit on memory at the same call', (_, start) => {
  const path = binaryTrace(`${start} ${'glColor3f(1, 0, 0); glNormal3f(1, 0, 0); glVertex2f(0, 0);'.repeat(9000)}`);
  const errors = [2, 8, 32].map((share) => {
    const options = { limits: { glMemory: share << 19 } };
    const [fast, plain] = [{}, EACH_CALL].map((each) => observe(path, each, [Infinity], options).events.at(-1));
    expect(fast).toBe(plain);
    return fast;
  });
  expect(errors.join()).toMatch(/call \d+ \(gl(Vertex2f|Color3f|Normal3f)\).*--max-gl-memory/);
});
