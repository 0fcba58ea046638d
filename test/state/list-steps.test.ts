// A list that runs again takes shortcuts and joins its batches. Running it call by call is the peer.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { InterceptedDevice } from '../../src/replay/timeline/interceptor.js';
import { stateItems } from '../../src/state/index.js';
import { CODE_WINDOW } from '../../src/state/lists/attribute-kernel.js';
import { LISTS } from '../../src/state/lists/list.js';
import { callsOf } from '../../src/state/lists/run.js';
import { open, SIZE } from './harness.js';

const unit = fc.constantFrom(0, 0.3, 0.7, 1);
const place = fc.constantFrom(-0.9, -0.5, -0.1, 0.2, 0.6, 0.95);
const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);
const oneOf = fc.constantFrom;

const vertex = call('glVertex2f', place, place);
const color = fc.oneof(
  call('glColor3f', unit, unit, unit),
  call('glColor4ub', oneOf(0, 9), oneOf(200), oneOf(77), oneOf(255)),
);
const attribute = fc.oneof(
  color,
  call('glNormal3f', unit, unit, unit),
  call('glVertexAttrib2f', oneOf(0, 1, 5, 6, 16), unit, unit),
  call('glMultiTexCoord2f', oneOf(GL.TEXTURE0, GL.TEXTURE1, GL.TEXTURE0 + 99), unit, unit),
  call('glMaterialfv', oneOf(GL.FRONT), oneOf(GL.DIFFUSE, GL.SHININESS, GL.POSITION), fc.tuple(unit, unit, unit, unit)),
);
const primitives = (modes) =>
  fc
    .array(
      fc.tuple(
        color,
        oneOf(...modes),
        fc.array(fc.oneof(vertex, vertex, vertex, color), { minLength: 1, maxLength: 7 }),
      ),
      { minLength: 2, maxLength: 4 },
    )
    .map((all) => all.flatMap(([first, mode, calls]) => [first, ['glBegin', mode], ...calls, ['glEnd']]));
const other = fc.oneof(
  call('glTranslatef', oneOf(0, 0.1), oneOf(-0.1), oneOf(0)),
  call('glRotated', oneOf(0, 10.1), oneOf(0, 0.2), oneOf(0), oneOf(1)),
  call('glScalef', oneOf(0.9), oneOf(1.1), oneOf(1)),
  call('glMultMatrixf', oneOf([1, 0.1, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1])),
  call('glScalex', oneOf(60000), oneOf(65536), oneOf(65536)),
  call('glMatrixMode', oneOf(GL.MODELVIEW, GL.PROJECTION, GL.TEXTURE)),
  oneOf(['glPushMatrix'], ['glPopMatrix'], ['glBegin', GL.LINES], ['glEnd']),
);
const setting = oneOf(
  ['glEnable', GL.LINE_STIPPLE],
  ['glEnable', GL.LIGHTING],
  ['glEnable', GL.CULL_FACE],
  ['glShadeModel', GL.FLAT],
  ['glPolygonMode', GL.BACK, GL.LINE],
);
const piece = fc.oneof(
  primitives([GL.LINES, GL.LINE_LOOP, GL.LINE_STRIP]),
  primitives([GL.TRIANGLES, GL.TRIANGLE_STRIP, GL.TRIANGLE_FAN, GL.QUADS, GL.QUAD_STRIP, GL.POLYGON]),
  fc.array(fc.oneof(attribute, other), { maxLength: 5 }),
);

function outcome(settings, calls, stepping) {
  const { c, gl, device, reasons } = open();
  gl.observer.draw = undefined;
  if (stepping) gl.observer.listCall = () => false;
  let draws = 0;
  for (const method of ['draw', 'drawRetained']) {
    const draw = device[method].bind(device);
    device[method] = (...args) => {
      draws++;
      draw(...args);
      // The peer's draws are not joined in the device either.
      if (stepping) device.finish();
    };
  }
  c.glLineStipple(1, 0x3333);
  for (const [name, ...args] of [['glEnable', GL.LIGHT0], ['glEnable', GL.COLOR_MATERIAL], ...settings])
    c[name](...args);
  c.glNewList(1, GL.COMPILE);
  for (const [name, ...args] of calls) c[name](...args);
  c.glEndList();
  const pictures = [0, 1, 2].map(() => {
    draws = 0;
    c.glClear(GL.COLOR_BUFFER_BIT);
    c.glCallList(1);
    return device.read(gl.drawable.surface, 'back', { x: 0, y: 0, width: SIZE, height: SIZE }).join();
  });
  return { draws, seen: { pictures, reasons, state: stateItems(gl).filter((item) => item.setBy >= 0) } };
}

test('pixels, errors, state and writers are those of the single calls', () => {
  const property = fc.property(
    fc.array(setting, { maxLength: 2 }),
    fc.array(piece, { maxLength: 4 }),
    (settings, pieces) => {
      expect(outcome(settings, pieces.flat(), false).seen).toEqual(outcome(settings, pieces.flat(), true).seen);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 120 });
});

const fan = (red) => [
  ['glColor3f', red, 1, 0],
  ['glBegin', GL.TRIANGLE_FAN],
  ...[0, 1, 2, 3].map((corner) => ['glVertex2f', red - (corner & 1), red - (corner >> 1)]),
  ['glEnd'],
];

test('fans of different colours become one draw, unless they are outlined', () => {
  const calls = [0, 0.5, 1].flatMap(fan);
  expect(outcome([], calls, false).draws).toBe(1);
  expect(outcome([['glPolygonMode', GL.FRONT, GL.LINE]], calls, false).draws).toBe(3);
});

const bind = (target, name) => ['glBindTexture', target, name];
const TEXTURES = [1, 2].flatMap((name) => [
  bind(GL.TEXTURE_2D, name),
  ['glTexImage2D', GL.TEXTURE_2D, 0, GL.RGB, 1, 1, 0, GL.RGB, GL.UNSIGNED_BYTE, Uint8Array.of(90 * name, 255, 40, 0)],
  ['glEnable', GL.TEXTURE_2D],
]);

test('a bind before each primitive does what its single calls do, also where it fails or makes its texture', () => {
  const binds = [1, 1, 1, 2, 3].map((name) => bind(GL.TEXTURE_2D, name)).concat([bind(GL.TEXTURE_1D, 1), bind(7, 1)]);
  const attributes = fc.array(attribute, { maxLength: 2 });
  const part = fc.tuple(attributes, fc.boolean(), attributes, oneOf(0, 0.5, 1));
  const model = fc
    .tuple(oneOf(...binds), fc.array(part, { minLength: 1, maxLength: 3 }))
    .map(([call, parts]) =>
      parts.flatMap(([before, binds, after, red]) => [...before, ...(binds ? [call] : []), ...after, ...fan(red)]),
    );
  const property = fc.property(
    fc.array(setting, { maxLength: 1 }),
    fc.array(model, { maxLength: 3 }),
    (set, models) => {
      const [quick, single] = [false, true].map((stepping) => outcome([...TEXTURES, ...set], models.flat(), stepping));
      expect(quick.seen).toEqual(single.seen);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test('primitives that bind one texture again and again become one draw', () => {
  const drawsOf = (names) =>
    outcome(
      TEXTURES,
      names.flatMap((name, i) => [bind(GL.TEXTURE_2D, name), ...fan(i / 4)]),
      false,
    ).draws;
  expect(drawsOf([1, 1, 1])).toBe(1);
  expect(drawsOf([1, 1, 2, 2])).toBe(2);
});

test('an interceptor sees each fan by itself', () => {
  const { gl, c, device } = open();
  const modes = [];
  gl.observer.draw = undefined;
  gl.device = new InterceptedDevice(device);
  gl.device.interceptor = { draw: (_device, _state, { mode }) => modes.push(mode) };
  c.glNewList(1, GL.COMPILE);
  for (const [name, ...args] of [0, 1].flatMap(fan)) c[name](...args);
  c.glEndList();
  c.glCallList(1);
  c.glCallList(1);
  expect(modes).toEqual(Array(4).fill(GL.TRIANGLE_FAN));
});

test("a batch may be longer than the kernel's window of code", () => {
  const points = Array.from({ length: CODE_WINDOW / 4 }, (_, i) => [
    ['glColor3ub', i & 255, i >> 8, 1],
    ['glVertex2f', ((i % 61) - 30) / 31, ((i % 67) - 33) / 34],
  ]);
  const calls = [['glBegin', GL.POINTS], ...points.flat(), ['glEnd']];
  expect(outcome([], calls, false).seen).toEqual(outcome([], calls, true).seen);
});

test('state that is changed and put back between two draws is not built anew', () => {
  const { c, gl } = open();
  const { polygon } = gl.renderState();
  c.glEnable(GL.CULL_FACE);
  c.glDisable(GL.CULL_FACE);
  expect(gl.renderState().polygon).toBe(polygon);
  for (const name of ['glEnable', 'glDisable', 'glEnable']) c[name](GL.CULL_FACE);
  expect(gl.renderState().polygon.cullBack).toBe(true);
});

test('a device that goes by the revision of the state draws as one that compares all of it', () => {
  const texture = (name, texel) => [
    ['glBindTexture', GL.TEXTURE_2D, name],
    ['glTexParameteri', GL.TEXTURE_2D, GL.TEXTURE_MIN_FILTER, GL.NEAREST],
    ['glTexImage2D', GL.TEXTURE_2D, 0, GL.RGB, 1, 1, 0, GL.RGB, GL.UNSIGNED_BYTE, Uint8Array.from(texel)],
  ];
  const change = fc.oneof(
    setting,
    other,
    oneOf(['glEnable', GL.TEXTURE_2D], ['glDisable', GL.TEXTURE_2D]),
    call('glBindTexture', oneOf(GL.TEXTURE_2D), oneOf(1, 2)),
    unit.map((red) => [
      'glTexSubImage2D',
      GL.TEXTURE_2D,
      0,
      0,
      0,
      1,
      1,
      GL.RGB,
      GL.UNSIGNED_BYTE,
      Uint8Array.of(255 * red, 9, 99),
    ]),
  );
  const picture = (calls, copiesState) => {
    const { c, gl, device } = open();
    const draw = device.draw.bind(device);
    if (copiesState) device.draw = (state, vertices) => draw({ ...state, revision: undefined }, vertices);
    const start = [...texture(1, [255, 0, 255]), ...texture(2, [0, 255, 99]), ['glEnable', GL.TEXTURE_2D]];
    for (const [name, ...args] of [...start, ...calls]) c[name](...args);
    return device.read(gl.drawable.surface, 'back', { x: 0, y: 0, width: SIZE, height: SIZE }).join();
  };
  const property = fc.property(fc.array(fc.tuple(change, piece), { minLength: 3, maxLength: 8 }), (steps) => {
    const calls = steps.flatMap(([first, rest]) => [first, ...rest]);
    expect(picture(calls, false)).toBe(picture(calls, true));
  });
  fc.assert(property, { seed: 1, numRuns: 120 });
});

test('calls of a list share their arguments only where every bit is the same', () => {
  const { c, gl } = open();
  const colors = [0, 0, -0, 0.5].map((red) => Float64Array.of(red, 1, 1, 1));
  c.glNewList(1, GL.COMPILE);
  for (const color of colors) c.glLightfv(GL.LIGHT0, GL.DIFFUSE, color);
  c.glEndList();
  const list = gl.shared.objects(LISTS).get(1);
  expect(Array.from(callsOf(list), ({ args }) => args[2][0])).toEqual([0, 0, -0, 0.5]);
  expect(list.calls).toHaveLength(3);
});
