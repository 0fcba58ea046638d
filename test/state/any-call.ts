// Calls of every entry point, with arguments that succeed.
import fc from 'fast-check';
import { GL } from '../../src/gl/constants.js';
import { functionNames } from '../../src/gl/functions.js';
import { findEntry } from '../../src/state/index.js';
import { bytes, open } from './harness.js';

export const ENTRIES = functionNames()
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
  texture: ['TEXTURE1', 'TEXTURE2'],
  mask: ['COLOR_BUFFER_BIT', 'DEPTH_BUFFER_BIT'],
  filter: ['NEAREST'],
};

/** A context in which most calls have something to act on. */
export function scene(options) {
  const context = open(options);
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
export const pick = (choices) => choices[seeds[drawn++ % seeds.length] % choices.length];

function guess({ name, kind, type }) {
  if (kind === 'output') return type === 'void' ? 0 : null;
  if (kind === 'data') return new Uint8Array(64).fill(1, 0, 1);
  if (kind === 'dataArray') return Array(4).fill(new Uint8Array(16));
  if (kind === 'array') return Array.from({ length: 16 }, () => pick([1, type.includes('f') ? 0.5 : 2]));
  if (/enum|bitfield/.test(type) || name === 'internalformat') return GL[pick(FIRST_GUESSES[name] ?? ['TEXTURE_2D'])];
  return /level|border|offset|drawbuffer/.test(name) ? 0 : pick([1, 1, 2, 3]);
}

/** Arguments that succeed, found by taking the enums that error messages suggest. `start` gives the first ones. */
export function goodArguments(context, { name, info: { parameters } }, start = []) {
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
