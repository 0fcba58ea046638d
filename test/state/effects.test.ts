// Holds each entry point to the effects that it declares, by watching what its calls do.
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { functionNames } from '../../src/gl/functions.js';
import { DUMP_HOOKS } from '../../src/state/hooks.js';
import { findEntry, STATE_VARIABLES } from '../../src/state/index.js';
import { bytes, open } from './harness.js';

const ENTRIES = functionNames()
  .map(findEntry)
  .filter((entry) => entry?.info.coreName === entry?.name && entry && !(entry.format && /[bsid]v?$/.test(entry.name)));

/** Where the first error's advice would lead to no call that does anything. */
const FIRST_GUESSES = {
  cap: ['BLEND', 'FOG', 'LIGHT1', 'TEXTURE_2D', 'COLOR_MATERIAL'],
  array: ['COLOR_ARRAY', 'TEXTURE_COORD_ARRAY'],
  format: ['RGBA'],
  internalformat: ['RGBA'],
  type: ['FLOAT', 'UNSIGNED_BYTE'],
  mode: ['POINTS'],
  texture: ['TEXTURE0', 'TEXTURE1'],
  mask: ['COLOR_BUFFER_BIT', 'DEPTH_BUFFER_BIT'],
};

/** A context in which most calls have something to act on. */
function scene() {
  const context = open();
  const { c } = context;
  const zeros = new Uint8Array(1024);
  c.glBindTexture(GL.TEXTURE_2D, 1);
  c.glTexImage2D(GL.TEXTURE_2D, 0, GL.RGBA, 4, 4, 0, GL.RGBA, GL.UNSIGNED_BYTE, zeros);
  c.glVertexPointer(2, GL.FLOAT, 0, zeros);
  c.glEnableClientState(GL.VERTEX_ARRAY);
  c.glBindBuffer(GL.PIXEL_PACK_BUFFER, 1);
  c.glBufferData(GL.PIXEL_PACK_BUFFER, 1024, bytes(Uint8Array, ...Array(1024).fill(7)), GL.STATIC_DRAW);
  c.glMap1f(GL.MAP1_VERTEX_3, 0, 1, 3, 1, [0, 0, 0]);
  c.glMap2f(GL.MAP2_VERTEX_3, 0, 1, 3, 1, 0, 1, 3, 1, [0, 0, 0]);
  for (const cap of [GL.MAP1_VERTEX_3, GL.MAP2_VERTEX_3]) c.glEnable(cap);
  c.glNewList(1, GL.COMPILE);
  c.glRectf(0, 0, 1, 1);
  c.glEndList();
  c.glPushAttrib(GL.ALL_ATTRIB_BITS);
  c.glPushClientAttrib(GL.CLIENT_PIXEL_STORE_BIT);
  c.glPushMatrix();
  c.glTexParameteri(GL.TEXTURE_2D, GL.TEXTURE_MIN_FILTER, GL.NEAREST);
  c.glDrawBuffer(GL.FRONT);
  return context;
}

const seeds = fc.sample(fc.noBias(fc.nat()), { seed: 1, numRuns: 10_007 });
let drawn = 0;
const pick = (choices) => choices[seeds[drawn++ % seeds.length] % choices.length];

function guess({ name, kind, type }) {
  if (kind === 'output') return type === 'void' ? 0 : null;
  if (kind === 'data') return new Uint8Array(64).fill(1, 0, 1);
  if (kind === 'dataArray') return Array(4).fill(new Uint8Array(16));
  if (kind === 'array') return Array.from({ length: 16 }, () => pick([1, type.includes('f') ? 0.5 : 2]));
  if (/enum|bitfield/.test(type) || name === 'internalformat') return GL[pick(FIRST_GUESSES[name] ?? ['TEXTURE_2D'])];
  return /level|border|offset/.test(name) ? 0 : pick([1, 1, 2, 3]);
}

/** Arguments that succeed, found by taking the enums that error messages suggest. `start` gives the first ones. */
function goodArguments(context, { name, info: { parameters } }, start = []) {
  const args = parameters.map((parameter, i) => start[i] ?? guess(parameter));
  for (let tries = 0; tries < 12; tries++) {
    context.reasons.length = context.warnings.length = 0;
    context.call(name, ...args);
    const [reason] = context.reasons;
    if (reason === undefined) return context.warnings.length === 0 ? args : null;
    const at = parameters.findIndex((parameter) => reason.includes(`${parameter.name} is `));
    const advice = reason.split(';')[1]?.match(/(?<=GL_)\w+/g) ?? [];
    if (at < start.length) return null;
    args[at] = (advice.length > 0 && GL[pick(advice)]) || guess(parameters[at]);
  }
  return null;
}

const objectsOf = (gl) => DUMP_HOOKS.flatMap((hook) => [...hook(gl)].map(({ name, value }) => `${name} ${value}`));
function valuesOf(pattern) {
  const variables = STATE_VARIABLES.filter((variable) => pattern.test(variable.name(0)));
  return (gl) => variables.map((variable) => Array.from({ length: variable.count }, (_, i) => gl.get(variable, i)));
}
const variablesOf = valuesOf(/^(?!GL_ERROR$)/);

/** What a call can be seen to do, and the declarations of which it then needs one. */
const CHANGES = {
  objects: [objectsOf, (effects) => effects.changesObjects],
  variables: [variablesOf, (effects) => !effects.onlyAsks],
  viewport: [valuesOf(/^GL_VIEWPORT$/), (effects) => effects.setsViewport || effects.pops],
  drawBuffer: [valuesOf(/^GL_DRAW_BUFFER$/), (effects) => effects.selects === 'drawBuffer'],
  unit: [valuesOf(/ACTIVE_TEXTURE$/), (effects) => effects.selects === 'textureUnit' || effects.pops],
  matrix: [valuesOf(/^GL_MODELVIEW_MATRIX$/), (effects) => effects.matrix || effects.pops],
  stack: [valuesOf(/STACK_DEPTH$/), (effects) => effects.pushes || effects.pops],
  list: [(gl) => gl.openList, (effects) => effects.compiles],
  primitive: [(gl) => gl.immediate.mode, (effects) => effects.primitive],
};
const DEVICE_CALLS = {
  draw: ({ draws }) => draws === 'geometry' || draws === 'lists',
  drawRetained: ({ draws }) => draws === 'lists',
  clear: ({ draws }) => draws === 'clear',
  drawPixels: ({ draws }) => draws === 'pixels',
  write: ({ draws }) => draws === 'pixels' || draws === 'accumulation',
  read: ({ draws, readsPixels }) => readsPixels || draws === 'pixels' || draws === 'accumulation',
};

test('a call does only what its entry point declares', () => {
  const undeclared = new Set();
  const seen = new Set();
  const reachedDevice = new Set();
  for (const entry of ENTRIES) {
    const { name, effects } = entry;
    const note = (what, isDeclared) => (isDeclared(effects) ? seen.add(what) : undeclared.add(`${name}: ${what}`));
    for (let round = 0; round < (effects.draws ? 30 : 2); round++) {
      const context = scene();
      const { gl, device, c } = context;
      if (name === 'glEnd') {
        c.glBegin(GL.POINTS);
        c.glVertex2f(0, 0);
      }
      for (const [method, isDeclared] of Object.entries(DEVICE_CALLS)) {
        const run = device[method].bind(device);
        device[method] = (...args) => {
          note(method, isDeclared);
          reachedDevice.add(name);
          return run(...args);
        };
      }
      const before = Object.values(CHANGES).map(([look]) => look(gl));
      goodArguments(context, entry);
      Object.entries(CHANGES).forEach(([what, [look, isDeclared]], i) => {
        if (!isDeepStrictEqual(look(gl), before[i])) note(what, isDeclared);
      });
      if (reachedDevice.has(name)) break;
    }
  }
  expect([...undeclared]).toEqual([]);
  // The search found calls of every kind, and every draw does draw.
  expect([...seen]).toEqual(expect.arrayContaining([...Object.keys(CHANGES), 'draw', 'clear', 'drawPixels', 'read']));
  const idle = ENTRIES.filter(({ name, effects }) => effects.draws && !reachedDevice.has(name));
  expect([...reachedDevice]).toEqual(
    expect.arrayContaining(['glReadPixels', 'glCopyTexImage2D', 'glCopyTexSubImage2D']),
  );
  expect(idle.map(({ name }) => name)).toEqual([]);
});

test('a call that a later one overwrites leaves no trace', () => {
  const setters = ENTRIES.filter(({ effects }) => effects.skipping?.selectors !== undefined && !effects.draws);
  const stateOf = ({ name, effects }) => effects.skipping.state ?? name;
  const isCovered = ({ effects: { skipping } }, args) =>
    args && !skipping.except?.(args, args[skipping.checked - 1]?.length ?? -1);
  const probe = scene();
  const tried = new Set();
  const after = (...calls) => {
    const { gl, call } = open();
    for (const [{ name }, args] of calls) call(name, ...args);
    return variablesOf(gl);
  };
  for (const first of setters) {
    for (let round = 0; round < 6; round++) {
      const last = pick(setters.filter((each) => stateOf(each) === stateOf(first)));
      const firstArgs = goodArguments(probe, first);
      const lastArgs = firstArgs && goodArguments(probe, last, firstArgs.slice(0, first.effects.skipping.selectors));
      if (!isCovered(first, firstArgs) || !isCovered(last, lastArgs)) continue;
      const same = isDeepStrictEqual(after([first, firstArgs], [last, lastArgs]), after([last, lastArgs]));
      expect(same, `${first.name}(${firstArgs}), then ${last.name}(${lastArgs})`).toBe(true);
      tried.add(first);
    }
  }
  expect(tried.size).toBeGreaterThan(0.8 * setters.length);
});
