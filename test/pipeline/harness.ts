// The tests of this folder draw through GL calls, with each rasterizer, and compare the pixels with the formulas of the
// OpenGL 1.5 specification in doubles. The twins share their inputs, so comparing them cannot show a wrong input.
import { expect } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { open, SIZE } from '../state/harness.js';

export const RASTERIZERS = ['scalar', 'simd'];
export const MIDDLE = SIZE / 2;

/** Whether a first operand below, equal to and above the second passes: a fragment's alpha, or the stencil reference. */
export const COMPARISONS = {
  NEVER: [0, 0, 0],
  LESS: [1, 0, 0],
  EQUAL: [0, 1, 0],
  LEQUAL: [1, 1, 0],
  GREATER: [0, 0, 1],
  NOTEQUAL: [1, 0, 1],
  GEQUAL: [0, 1, 1],
  ALWAYS: [1, 1, 1],
};

export const clamp = (value, low = 0, high = 1) => Math.min(Math.max(value, low), high);
export const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
export const plus = (a, b) => a.map((value, i) => value + b[i]);
export const times = (a, factor) => a.map((value) => value * factor);
export const minus = (a, b) => plus(a, times(b, -1));
export const unit = (a) => times(a, 1 / Math.hypot(...a));
export const mix = (from, to, share) => plus(times(from, 1 - share), times(to, share));

export function openWindow(rasterizer, format = {}) {
  const { c, errors, pixel } = open({ rasterizer, format });
  const read = (x, y, attachment) => {
    expect(errors).toEqual([]);
    return pixel(x, y, attachment);
  };
  return {
    c,
    /** RGBA from 0 to 1. */
    colorAt(x = MIDDLE, y = MIDDLE) {
      const packed = read(x, y, 'back');
      return [0, 8, 16, 24].map((shift) => ((packed >>> shift) & 255) / 255);
    },
    indexAt: (x = MIDDLE, y = MIDDLE) => read(x, y, 'back') & 255,
    /** In steps of the 24-bit buffer. */
    depthAt: (x = MIDDLE, y = MIDDLE) => read(x, y, 'depthStencil') & 0xffffff,
    stencilAt: (x = MIDDLE, y = MIDDLE) => read(x, y, 'depthStencil') >>> 24,
  };
}

/** In levels of 255, for the channel that differs most. */
export const levelsApart = (a, b) => 255 * Math.max(...minus(a, b).map(Math.abs));

export function expectColor(actual, expected, levels = 1, what = '') {
  const text = (color) => color.map((value) => (value * 255).toFixed(1)).join(' ');
  const message = `${what} drew ${text(actual)}, and the specification gives ${text(expected)}`;
  expect(levelsApart(actual, expected), message).toBeLessThanOrEqual(levels);
}

export const setEnabled = (c, capability, on) => (on ? c.glEnable(capability) : c.glDisable(capability));

/** Shows the cube within `reach` of the eye. */
export function orthographic(c, reach) {
  c.glMatrixMode(GL.PROJECTION);
  c.glLoadIdentity();
  c.glOrtho(-reach, reach, -reach, reach, -reach, reach);
  c.glMatrixMode(GL.MODELVIEW);
}

/** A modelview matrix that scales, turns about x by `degrees`, and moves. */
export function modelview({ scale = [1, 1, 1], degrees = 0, move = [0, 0, 0] } = {}) {
  const [sin, cos] = [Math.sin((degrees * Math.PI) / 180), Math.cos((degrees * Math.PI) / 180)];
  const turn = ([x, y, z]) => [x, y * cos - z * sin, y * sin + z * cos];
  const direction = (v) => turn(scale.map((factor, i) => v[i] * factor));
  return {
    scale,
    direction,
    point: ([x, y, z, w = 1]) => [...plus(direction([x, y, z]), times(move, w)), w],
    /** By the inverse transpose, which undoes the scaling and keeps the turn. */
    normal: (n) => turn(scale.map((factor, i) => n[i] / factor)),
    load(c) {
      c.glLoadIdentity();
      c.glTranslatef(...move);
      c.glRotatef(degrees, 1, 0, 0);
      c.glScalef(...scale);
    },
  };
}

/** A quad over the viewport, at the identity. `atCorner` gets x and y from 0 to 1, and may return the corner's z. */
export function fillWindow(c, atCorner = () => 0) {
  c.glBegin(GL.QUADS);
  for (const corner of [0, 1, 3, 2]) {
    const [x, y] = [corner & 1, corner >> 1];
    c.glVertex3f(2 * x - 1, 2 * y - 1, atCorner(x, y) ?? 0);
  }
  c.glEnd();
}

/** A point so large that it covers the middle from anywhere in the view. */
export function drawLargePoint(c, position) {
  c.glPointSize(2 * SIZE);
  c.glBegin(GL.POINTS);
  c.glVertex4f(position[0], position[1], position[2], position[3] ?? 1);
  c.glEnd();
}

/** A primitive of vertices at window positions, at the identity. `beforeVertex` gets each one's number. */
export function drawInWindow(c, mode, positions, beforeVertex = () => {}) {
  c.glBegin(mode);
  for (const [i, [x, y]] of positions.entries()) {
    beforeVertex(i);
    c.glVertex2f(x / MIDDLE - 1, y / MIDDLE - 1);
  }
  c.glEnd();
}
