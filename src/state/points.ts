// The rasterization of points.
import { GL } from '../gl/constants.js';
import { type PointStage, TEXTURE_UNITS } from '../raster/render-state.js';
import { badValue } from './arguments.js';
import type { Context } from './context.js';
import { Dirty, defineDerivedState } from './dirty.js';
import { defineEntries, setter } from './entry.js';
import { MAX_WIDTH } from './implementation.js';
import { defineSetters, NOT_NEGATIVE, settingsOf } from './parameters.js';
import { capability, sameValue, scalar, variablesOf, vector } from './table.js';
import { PER_UNIT } from './units.js';

const variable = variablesOf('rasterization', { attrib: GL.POINT_BIT, dirty: Dirty.point });
const SIZE = variable(scalar(GL.POINT_SIZE, 'float', 1));
const SMOOTH = variable(capability(GL.POINT_SMOOTH));
const MIN_SIZE = variable(scalar(GL.POINT_SIZE_MIN, 'float', 0));
const MAX_SIZE = variable({ ...scalar(GL.POINT_SIZE_MAX, 'float', MAX_WIDTH), driverDefault: true });
const FADE_THRESHOLD = variable(scalar(GL.POINT_FADE_THRESHOLD_SIZE, 'float', 1));
const ATTENUATION = variable(vector(GL.POINT_DISTANCE_ATTENUATION, 'float', [1, 0, 0]));
const SPRITE = variable(capability(GL.POINT_SPRITE));
const SPRITE_ORIGIN = variable(scalar(GL.POINT_SPRITE_COORD_ORIGIN, 'enum', GL.UPPER_LEFT));
export const COORD_REPLACE = variable<boolean>({
  pname: GL.COORD_REPLACE,
  type: 'boolean',
  initial: false,
  instances: PER_UNIT,
  query: 'glGetTexEnv',
});

function glPointSize(gl: Context, size: number): void {
  return size > 0 ? gl.set(SIZE, Math.fround(size)) : badValue(gl, 'size', size, 'be positive');
}

defineEntries({ glPointSize }, setter(1));
defineSetters(
  'glPointParameter',
  settingsOf(
    { variable: MIN_SIZE, limit: NOT_NEGATIVE },
    { variable: MAX_SIZE, limit: NOT_NEGATIVE },
    { variable: FADE_THRESHOLD, limit: NOT_NEGATIVE },
    { variable: ATTENUATION },
    { variable: SPRITE_ORIGIN, choices: [GL.LOWER_LEFT, GL.UPPER_LEFT] },
  ),
);

function spriteOf(gl: Context): PointStage['sprite'] {
  let units = 0;
  for (let unit = 0; unit < TEXTURE_UNITS; unit++) if (gl.get(COORD_REPLACE, unit)) units |= 1 << unit;
  return { units, originAtTop: gl.get(SPRITE_ORIGIN) === GL.UPPER_LEFT };
}

defineDerivedState(Dirty.point, (gl, state) => {
  const attenuation = gl.get(ATTENUATION);
  state.point = {
    size: gl.get(SIZE),
    minSize: Math.min(gl.get(MIN_SIZE), MAX_WIDTH),
    maxSize: Math.min(gl.get(MAX_SIZE), MAX_WIDTH),
    smooth: gl.get(SMOOTH) && !gl.get(SPRITE),
    attenuation: sameValue(attenuation, ATTENUATION.initial()) ? null : attenuation,
    sprite: gl.get(SPRITE) ? spriteOf(gl) : null,
  };
});
