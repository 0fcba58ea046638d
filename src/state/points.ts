// The rasterization of points.
import { GL } from '../gl/constants.js';
import { type PointStage, TEXTURE_UNITS } from '../raster/render-state.js';
import { badValue } from './arguments.js';
import type { Context } from './context.js';
import { Dirty, definePart } from './dirty.js';
import { defineEntries } from './entry.js';
import { MAX_WIDTH } from './implementation.js';
import { defineSettingForms, NOT_NEGATIVE, settingsOf } from './parameters.js';
import { capability, rowsOf, sameValue, scalar, vector } from './table.js';
import { PER_UNIT } from './units.js';

const row = rowsOf('rasterization', { attrib: GL.POINT_BIT, dirty: Dirty.point });
const SIZE = row(scalar(GL.POINT_SIZE, 'float', 1));
const SMOOTH = row(capability(GL.POINT_SMOOTH));
const MIN_SIZE = row(scalar(GL.POINT_SIZE_MIN, 'float', 0));
const MAX_SIZE = row({ ...scalar(GL.POINT_SIZE_MAX, 'float', MAX_WIDTH), driverDefault: true });
const FADE_THRESHOLD = row(scalar(GL.POINT_FADE_THRESHOLD_SIZE, 'float', 1));
const ATTENUATION = row(vector(GL.POINT_DISTANCE_ATTENUATION, 'float', [1, 0, 0]));
const SPRITE = row(capability(GL.POINT_SPRITE));
const SPRITE_ORIGIN = row(scalar(GL.POINT_SPRITE_COORD_ORIGIN, 'enum', GL.UPPER_LEFT));
export const COORD_REPLACE = row<boolean>({
  pname: GL.COORD_REPLACE,
  type: 'boolean',
  initial: false,
  instances: PER_UNIT,
  query: 'glGetTexEnv',
});

defineEntries({
  glPointSize: (gl, size: number) =>
    size > 0 ? gl.set(SIZE, Math.fround(size)) : badValue(gl, 'size', size, 'be positive'),
});

defineSettingForms(
  'glPointParameter',
  settingsOf(
    { row: MIN_SIZE, limit: NOT_NEGATIVE },
    { row: MAX_SIZE, limit: NOT_NEGATIVE },
    { row: FADE_THRESHOLD, limit: NOT_NEGATIVE },
    { row: ATTENUATION },
    { row: SPRITE_ORIGIN, choices: [GL.LOWER_LEFT, GL.UPPER_LEFT] },
  ),
);

function spriteOf(gl: Context): PointStage['sprite'] {
  let units = 0;
  for (let unit = 0; unit < TEXTURE_UNITS; unit++) if (gl.get(COORD_REPLACE, unit)) units |= 1 << unit;
  return { units, originAtTop: gl.get(SPRITE_ORIGIN) === GL.UPPER_LEFT };
}

definePart(Dirty.point, (gl, state) => {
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
