import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { functionNames } from '../../src/gl/functions.js';
import { findEntry, stateItems } from '../../src/state/index.js';
import { LimitError } from '../../src/support/limits.js';
import { open } from './harness.js';

const valuesOf = (gl) => stateItems(gl).filter(({ name }) => name !== 'GL_ERROR');

const REFUSED = {
  GL_INVALID_ENUM: [
    ['glEnable', GL.LINE_WIDTH],
    ['glEnable', GL.LIGHT0 + 8],
    ['glEnableClientState', GL.BLEND],
    ['glGetIntegerv', GL.AMBIENT],
    ['glBegin', 15],
    ['glDepthFunc', GL.LINEAR],
    ['glBlendFunc', GL.ONE, GL.LESS],
    ['glStencilOp', GL.ZERO, GL.KEEP, GL.ONE],
    ['glLightf', GL.LIGHT0, GL.POSITION, 1],
    ['glMaterialf', GL.FRONT, GL.DIFFUSE, 1],
    ['glGetMaterialfv', GL.FRONT_AND_BACK, GL.DIFFUSE],
    ['glFogi', GL.FOG_MODE, GL.NEAREST],
    ['glTexGeni', GL.R, GL.TEXTURE_GEN_MODE, GL.SPHERE_MAP],
    ['glTexGeni', GL.Q, GL.TEXTURE_GEN_MODE, GL.NORMAL_MAP],
    ['glClipPlane', GL.CLIP_PLANE0 + 8, [0, 0, 0, 0]],
    ['glVertexPointer', 3, GL.UNSIGNED_BYTE, 0, null],
    ['glDrawElements', GL.POINTS, 1, GL.FLOAT, null],
    ['glMultiTexCoord2f', GL.TEXTURE0 + 8, 0, 0],
    ['glNewList', 1, GL.RENDER],
    ['glEvalMesh1', GL.FILL, 0, 1],
  ],
  GL_INVALID_VALUE: [
    ['glLineWidth', 0],
    ['glPointSize', -1],
    ['glViewport', 0, 0, -1, 1],
    ['glClear', 1],
    ['glFrustum', -1, 1, -1, 1, 0, 1],
    ['glOrtho', 1, 1, 0, 1, 0, 1],
    ['glLightf', GL.LIGHT0, GL.SPOT_CUTOFF, 91],
    ['glMaterialf', GL.FRONT, GL.SHININESS, 129],
    ['glFogf', GL.FOG_DENSITY, -1],
    ['glVertexPointer', 1, GL.FLOAT, 0, null],
    ['glDrawArrays', GL.POINTS, 0, -1],
    ['glDrawRangeElements', GL.POINTS, 2, 1, 0, GL.UNSIGNED_BYTE, null],
    ['glNewList', 0, GL.COMPILE],
    ['glMap1f', GL.MAP1_VERTEX_3, 0, 1, 2, 1, [0, 0, 0]],
    ['glMapGrid2f', 1, 0, 1, 0, 0, 1],
  ],
  GL_INVALID_OPERATION: [
    ['glEnd'],
    ['glEndList'],
    ['glDrawBuffer', GL.RIGHT],
    ['glRenderMode', GL.SELECT],
    ['glBufferData', GL.ARRAY_BUFFER, 4, null, GL.STATIC_DRAW],
    ['glEndQuery', GL.SAMPLES_PASSED],
    ['glUnlockArraysEXT'],
  ],
  GL_STACK_UNDERFLOW: [['glPopMatrix'], ['glPopAttrib'], ['glPopClientAttrib']],
};

describe('errors', () => {
  const cases = Object.entries(REFUSED).flatMap(([error, calls]) =>
    calls.map(([name, ...args]) => [name, error, args]),
  );

  it.each(cases)('%s raises %s and changes nothing', (name, error, args) => {
    const { c, gl, errors } = open();
    const before = valuesOf(gl);
    expect(c[name](...args)).toBeUndefined();
    expect(errors).toEqual([error]);
    expect(valuesOf(gl)).toEqual(before);
  });

  it('keep the first until glGetError', () => {
    const { c } = open();
    c.glLineWidth(0);
    c.glEnd();
    expect([c.glGetError(), c.glGetError()]).toEqual([[GL.INVALID_VALUE], [GL.NO_ERROR]]);
  });

  it('say what is allowed, and name the earlier call', () => {
    const { c, reasons } = open();
    c.glShadeModel(GL.LINEAR);
    c.glBegin(GL.POINTS);
    c.glActiveTextureARB(GL.TEXTURE0);
    expect(reasons).toEqual([
      'glShadeModel: mode is GL_LINEAR; it takes GL_FLAT or GL_SMOOTH',
      'glActiveTextureARB: not allowed between glBegin and glEnd; the glBegin at call 1 is still open',
    ]);
  });

  it('come from a glGetError inside glBegin, which returns 0', () => {
    const { c } = open();
    c.glBegin(GL.POINTS);
    expect(c.glGetError()).toEqual([0]);
    c.glEnd();
    expect(c.glGetError()).toEqual([GL.INVALID_OPERATION]);
  });

  it('come when a matrix stack is full', () => {
    const { c, errors } = open();
    const [depth] = c.glGetIntegerv(GL.MAX_MODELVIEW_STACK_DEPTH);
    for (let i = 0; i < depth; i++) c.glPushMatrix();
    expect([errors, c.glGetIntegerv(GL.MODELVIEW_STACK_DEPTH)]).toEqual([['GL_STACK_OVERFLOW'], [depth]]);
  });

  it('do not come for an enum of a later GL', () => {
    const { c, call, errors, warnings } = open();
    const GL_RASTERIZER_DISCARD = 0x8c89;
    c.glEnable(GL_RASTERIZER_DISCARD);
    expect(call('glGetIntegerv', GL.CONTEXT_FLAGS).comparable).toBe(false);
    expect([errors, warnings]).toEqual([[], ['unsupported-enum']]);
  });

  it('give way to a warning for a short array', () => {
    const { c, errors, warnings } = open();
    c.glLoadMatrixf([1, 2, 3]);
    c.glLightfv(GL.LIGHT0, GL.DIFFUSE, [1]);
    expect([errors, warnings]).toEqual([[], ['short-data', 'short-data']]);
  });
});

describe('any arguments', () => {
  const entries = functionNames()
    .filter((name) => !/(ARB|MESA|NV|OES)$|[234](u?[bs]|u?i|d)v?(EXT)?$/.test(name))
    .map(findEntry)
    .filter(Boolean);
  const integer = fc.oneof(fc.integer({ min: -1, max: 9 }), fc.constantFrom(0x7fffffff, -0x80000000, 65536));
  const anEnum = fc.oneof(integer, fc.constantFrom(...Object.values(GL).filter((value) => typeof value === 'number')));
  const float = fc.oneof(integer, fc.constantFrom(0.5, 1e30, Number.NaN, Number.POSITIVE_INFINITY));
  const data = fc.oneof(fc.uint8Array({ maxLength: 64 }), fc.constantFrom(null, 4));
  const argument = ({ kind, type }) => {
    const number = { enum: anEnum, float, double: float }[type] ?? integer;
    if (kind === 'number') return number;
    if (kind === 'data') return data;
    return fc.array(kind === 'dataArray' ? data : number, { maxLength: 16 });
  };
  const aCall = fc
    .constantFrom(...entries)
    .chain(({ name, info }) => fc.tuple(fc.constant(name), ...info.parameters.map(argument)));

  it('at worst pass a limit', () => {
    const property = fc.property(fc.array(aCall, { minLength: 60, maxLength: 60 }), (calls) => {
      const { c, gl } = open({ limits: { workPerCall: 10_000, glMemory: 1 << 22 } });
      try {
        for (const [name, ...args] of calls) {
          c[name](...args);
          if (name === 'glBegin') c.glEnd();
        }
      } catch (error) {
        if (!(error instanceof LimitError)) throw error;
      }
      expect(gl.listDepth).toBe(0);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });
});
