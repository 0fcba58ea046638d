// Section 2.11.4 of the specification.
import { describe, expect, it } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import {
  dot,
  drawLargePoint,
  expectColor,
  minus,
  modelview,
  openWindow,
  orthographic,
  RASTERIZERS,
  setEnabled,
  times,
  unit,
} from './harness.js';

const VIEW = modelview({ scale: [1, 2, 0.5], degrees: 25, move: [0.5, -1, -3] });
const VERTEX = [0.7, 1.1, -0.9, 1];
const NORMAL = [0.6, -0.5, 0.35];
const GIVEN = [0.15, 0.45, 0.85, 1];
const OBJECT_PLANES = [
  [0.1, 0.2, 0.3, 0.4],
  [0.5, -0.1, 0.2, 0.1],
  [-0.2, 0.3, -0.4, 0.25],
  [0.3, 0.5, -0.2, 0.6],
];
const EYE_PLANES = [
  [0.2, -0.1, 0.1, 0.9],
  [0.1, 0.3, 0.05, 0.2],
  [0.3, 0.1, -0.1, 0.1],
  [0.1, 0.2, -0.15, 0.5],
];

const eye = VIEW.point(VERTEX);
const normal = unit(VIEW.normal(NORMAL));
const toVertex = unit(eye.slice(0, 3));
const reflected = minus(toVertex, times(normal, 2 * dot(normal, toVertex)));
const m = 2 * Math.hypot(reflected[0], reflected[1], reflected[2] + 1);

/** By mode, each coordinate that it can generate. */
const GENERATED = {
  OBJECT_LINEAR: OBJECT_PLANES.map((plane) => dot(plane, VERTEX)),
  EYE_LINEAR: EYE_PLANES.map((plane) => dot(plane, eye)),
  SPHERE_MAP: [reflected[0] / m + 0.5, reflected[1] / m + 0.5],
  NORMAL_MAP: normal,
  REFLECTION_MAP: reflected,
};
const MIXTURES = [
  ...Object.entries(GENERATED).map(([mode, values]) => values.map(() => mode)),
  [null, 'SPHERE_MAP', 'NORMAL_MAP', 'OBJECT_LINEAR'],
  ['REFLECTION_MAP', 'EYE_LINEAR', null, null],
  ['NORMAL_MAP', null, 'REFLECTION_MAP', 'EYE_LINEAR'],
  [],
];

const SIDE = 16;
/** A 3D texture whose red, green and blue rise with s, t and r. */
const RAMPS = Uint8Array.from({ length: 3 * SIDE ** 3 }, (_, i) => 17 * ((Math.floor(i / 3) >> (4 * (i % 3))) & 15));

function rampAt(coordinate) {
  const u = coordinate * SIDE - 0.5;
  const [below, share] = [Math.floor(u), u - Math.floor(u)];
  return ((below & 15) * (1 - share) + ((below + 1) & 15) * share) / 15;
}

function generate(c, modes) {
  for (let i = 0; i < 4; i++) {
    setEnabled(c, GL.TEXTURE_GEN_S + i, modes[i]);
    if (modes[i]) c.glTexGeni(GL.S + i, GL.TEXTURE_GEN_MODE, GL[modes[i]]);
  }
}

describe.each(RASTERIZERS)('texture coordinate generation, %s', (rasterizer) => {
  function openRamps({ textureUnit = 0, planes = true } = {}) {
    const { c, colorAt } = openWindow(rasterizer);
    orthographic(c, 20);
    c.glActiveTexture(GL.TEXTURE0 + textureUnit);
    c.glTexImage3D(GL.TEXTURE_3D, 0, GL.RGB, SIDE, SIDE, SIDE, 0, GL.RGB, GL.UNSIGNED_BYTE, RAMPS);
    c.glTexParameteri(GL.TEXTURE_3D, GL.TEXTURE_MIN_FILTER, GL.LINEAR);
    c.glEnable(GL.TEXTURE_3D);
    for (let i = 0; planes && i < 4; i++) {
      c.glTexGenfv(GL.S + i, GL.OBJECT_PLANE, OBJECT_PLANES[i]);
      c.glTexGenfv(GL.S + i, GL.EYE_PLANE, EYE_PLANES[i]);
    }
    VIEW.load(c);
    c.glEnable(GL.NORMALIZE);
    c.glNormal3f(...NORMAL);
    c.glMultiTexCoord4f(GL.TEXTURE0 + textureUnit, ...GIVEN);
    /** Holds both the texel that a draw picks and the raster position's coordinates to `expected`. */
    const expectCoordinates = (expected, what = '') => {
      drawLargePoint(c, VERTEX);
      expectColor(colorAt(), [...expected.slice(0, 3).map((value) => rampAt(value / expected[3])), 1], 1.5, what);
      c.glRasterPos4f(...VERTEX);
      const raster = [...c.glGetFloatv(GL.CURRENT_RASTER_TEXTURE_COORDS)];
      expect(raster, what).toEqual(expected.map((value) => expect.closeTo(value, 4)));
    };
    return { c, expectCoordinates };
  }

  it.each([0, 3])('follows each mode, and each mixture of them, on unit %i', (textureUnit) => {
    const { c, expectCoordinates } = openRamps({ textureUnit });
    for (const modes of MIXTURES) {
      generate(c, modes);
      expectCoordinates(
        GIVEN.map((given, i) => (modes[i] ? GENERATED[modes[i]][i] : given)),
        modes.join(),
      );
    }
  });

  it("gives the eye's x and y by default", () => {
    const { c, expectCoordinates } = openRamps({ planes: false });
    c.glEnable(GL.TEXTURE_GEN_S);
    c.glEnable(GL.TEXTURE_GEN_T);
    expectCoordinates([eye[0], eye[1], GIVEN[2], 1]);
    generate(c, ['OBJECT_LINEAR', 'OBJECT_LINEAR']);
    expectCoordinates([VERTEX[0], VERTEX[1], GIVEN[2], 1]);
  });

  it('takes an eye plane through the inverse of the modelview of its time, and an object plane as it is', () => {
    const { c, expectCoordinates } = openRamps();
    c.glTexGenfv(GL.S, GL.EYE_PLANE, EYE_PLANES[0]);
    c.glTexGenfv(GL.T, GL.OBJECT_PLANE, OBJECT_PLANES[0]);
    c.glTranslatef(1, 0, 0);
    generate(c, ['EYE_LINEAR', 'OBJECT_LINEAR']);
    // What is left of the vertex's transformation is the move that came after the plane.
    const moved = [VERTEX[0] + 1, ...VERTEX.slice(1)];
    expectCoordinates([dot(EYE_PLANES[0], moved), dot(OBJECT_PLANES[0], VERTEX), GIVEN[2], 1]);
  });

  it('normalizes the normal only on request', () => {
    const { c, expectCoordinates } = openRamps();
    c.glDisable(GL.NORMALIZE);
    generate(c, ['NORMAL_MAP', 'NORMAL_MAP', 'NORMAL_MAP']);
    expectCoordinates([...VIEW.normal(NORMAL), 1]);
  });

  it('comes before the texture matrix', () => {
    const { c, expectCoordinates } = openRamps();
    const matrix = modelview({ scale: [0.5, 0.7, 1], degrees: 40, move: [0.1, 0.2, 0.3] });
    c.glMatrixMode(GL.TEXTURE);
    matrix.load(c);
    generate(c, ['SPHERE_MAP', 'SPHERE_MAP']);
    expectCoordinates(matrix.point([...GENERATED.SPHERE_MAP, GIVEN[2], 1]));
  });
});
