// The raster position, where pixel rectangles and bitmaps are drawn.

import { GL } from '../gl/constants.js';
import { TEXTURE_UNITS, type Vec4 } from '../raster/render-state.js';
import { Attribute, Mode, type ShadedVertex } from '../raster/vertices.js';
import { clamp, clampedColor, floats } from './arguments.js';
import type { Context } from './context.js';
import { INDEX_SCALE } from './current.js';
import {
  CURRENT_COLOR,
  CURRENT_FOG_COORD,
  CURRENT_INDEX,
  CURRENT_SECONDARY_COLOR,
  CURRENT_TEXTURE_COORDS,
  indexOfRed,
} from './current-values.js';
import { defineEntries, type Numbers } from './entry.js';
import { usesFogCoordinate } from './fog.js';
import { MODELVIEW_MATRIX } from './matrices.js';
import { length3, transform } from './matrix-math.js';
import { COORDINATE_TYPES, numberType } from './number-types.js';
import { RENDER_MODE } from './render-mode-state.js';
import { noteHit } from './selection.js';
import { scalar, variablesOf, vector } from './table.js';
import { clampedDepth, DEPTH_RANGE } from './transformation.js';
import { PER_UNIT } from './units.js';
import { recordShading } from './used-state.js';

/** GL_CURRENT_RASTER_SECONDARY_COLOR: GL 1.4 has the state, and 2.1 named it. */
const SECONDARY_COLOR_PNAME = 0x845f;
const UNITS = Array.from({ length: TEXTURE_UNITS }, (_, unit) => unit);

const variable = variablesOf('current values', { attrib: GL.CURRENT_BIT, drawResult: true });
const POSITION = variable(vector(GL.CURRENT_RASTER_POSITION, 'float', [0, 0, 0, 1]));
const VALID = variable<boolean>({ pname: GL.CURRENT_RASTER_POSITION_VALID, type: 'boolean', initial: true });
const DISTANCE = variable(scalar(GL.CURRENT_RASTER_DISTANCE, 'float', 0));
const COLOR = variable(vector(GL.CURRENT_RASTER_COLOR, 'color', [1, 1, 1, 1]));
const SECONDARY_COLOR = variable(vector(SECONDARY_COLOR_PNAME, 'color', [0, 0, 0, 1]));
const INDEX = variable(scalar(GL.CURRENT_RASTER_INDEX, 'float', 1));
const TEXTURE_COORDS = variable({
  ...vector(GL.CURRENT_RASTER_TEXTURE_COORDS, 'float', [0, 0, 0, 1]),
  instances: PER_UNIT,
});

/** Null while the position is invalid. */
export function rasterVertex(gl: Context): ShadedVertex | null {
  if (!gl.get(VALID)) return null;
  const position = gl.get(POSITION);
  return {
    clip: [0, 0, 0, position[3]],
    window: position.slice(0, 3),
    clipped: false,
    color: gl.colorIndex ? [gl.get(INDEX) / INDEX_SCALE, 0, 0, 1] : gl.get(COLOR),
    secondaryColor: gl.get(SECONDARY_COLOR),
    texCoords: UNITS.map((unit) => gl.get(TEXTURE_COORDS, unit)),
    fogDistance: gl.get(DISTANCE),
  };
}

/** As glBitmap does; an invalid position stays where it is. */
export function moveRaster(gl: Context, dx: number, dy: number): void {
  const [x, y, z, w] = gl.get(POSITION);
  if (gl.get(VALID)) gl.set(POSITION, floats([x + dx, y + dy, z, w], 4));
}

function place(gl: Context, position: Vec4, distance: number): void {
  gl.set(VALID, true);
  gl.set(POSITION, floats(position, 4));
  gl.set(DISTANCE, usesFogCoordinate(gl) ? gl.get(CURRENT_FOG_COORD) : Math.fround(distance));
  if (gl.get(RENDER_MODE) === GL.SELECT) noteHit(gl, position[2]);
}

function paint(gl: Context, color: Vec4, secondaryColor: Vec4, index: number, texCoords: readonly Vec4[]): void {
  if (gl.colorIndex) gl.set(INDEX, index);
  else {
    gl.set(COLOR, clampedColor(color));
    gl.set(SECONDARY_COLOR, clampedColor([secondaryColor[0], secondaryColor[1], secondaryColor[2], 1]));
  }
  for (const unit of UNITS) gl.set(TEXTURE_COORDS, floats(texCoords[unit], 4), unit);
}

/** What setting the position costs, towards the limit on work. */
const RASTER_POS_STEPS = 192;
const WINDOW_POS_STEPS = 48;

function glRasterPos(gl: Context, x: number, y: number, z = 0, w = 1): void {
  gl.chargeWork(RASTER_POS_STEPS);
  const data = Float32Array.of(x, y, z, w);
  const point = {
    mode: Mode.points,
    attributes: 1 << Attribute.position,
    data,
    count: 1,
    indices: null,
    indexCount: 0,
  };
  if (gl.recorder) recordShading(gl, gl.recorder);
  const [vertex] = gl.device.shade(gl.renderState(), point);
  const { window, clip, color } = vertex;
  if (vertex.clipped || !window.every(Number.isFinite)) {
    gl.set(VALID, false);
    return;
  }
  const position = [window[0], window[1], clampedDepth(gl, window[2]), clip[3]];
  place(gl, position, length3(transform(gl.get(MODELVIEW_MATRIX), [...data])));
  paint(gl, color, vertex.secondaryColor, indexOfRed(color[0]), vertex.texCoords);
}

function glWindowPos(gl: Context, x: number, y: number, z = 0, w = 1): void {
  gl.chargeWork(WINDOW_POS_STEPS);
  const [near, far] = gl.get(DEPTH_RANGE);
  place(gl, [x, y, near + clamp(z) * (far - near), w], 0);
  const texCoords = UNITS.map((unit) => gl.get(CURRENT_TEXTURE_COORDS, unit));
  paint(gl, gl.get(CURRENT_COLOR), gl.get(CURRENT_SECONDARY_COLOR), gl.get(CURRENT_INDEX), texCoords);
}

function defineVariants(stem: string, size: number, run: typeof glRasterPos, vendor = ''): void {
  const fromArray = (gl: Context, v: Numbers): void => run(gl, v[0], v[1], size > 2 ? v[2] : 0, size > 3 ? v[3] : 1);
  for (const { suffix } of COORDINATE_TYPES.map(numberType)) {
    defineEntries({ [`${stem}${size}${suffix}${vendor}`]: run, [`${stem}${size}${suffix}v${vendor}`]: fromArray });
  }
}

for (const size of [2, 3, 4]) defineVariants('glRasterPos', size, glRasterPos);
for (const size of [2, 3]) defineVariants('glWindowPos', size, glWindowPos);
defineVariants('glWindowPos', 4, glWindowPos, 'MESA');
