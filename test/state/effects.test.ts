// Holds each entry point to the effects that it declares, by watching what its calls do.

import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { DUMP_HOOKS } from '../../src/state/hooks.js';
import { STATE_VARIABLES } from '../../src/state/index.js';
import { instancesShown } from '../../src/state/table.js';
import { UNITS_USED } from '../../src/state/textures/bindings.js';
import { ENTRIES, goodArguments, pick, scene } from './any-call.js';
import { open } from './harness.js';

const objectsOf = (gl) => DUMP_HOOKS.flatMap((hook) => [...hook(gl)].map(({ name, value }) => `${name} ${value}`));
/** `UNITS_USED` only spares a search, and no result depends on it. */
function valuesOf(pattern) {
  const variables = STATE_VARIABLES.filter((variable) => variable !== UNITS_USED && pattern.test(variable.name(0)));
  return (gl) =>
    variables.map((variable) => Array.from({ length: instancesShown(gl, variable) }, (_, i) => gl.get(variable, i)));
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
  blit: ({ source }) => source === 'framebuffer',
  copyToImage: ({ readsPixels }) => readsPixels === 'texture',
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
    for (let round = 0; round < (effects.draws || effects.readsPixels ? 30 : 2); round++) {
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
