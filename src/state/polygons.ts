// The rasterization of polygons.

import { GL } from '../gl/constants.js';
import type { PolygonMode } from '../raster/render-state.js';
import { DEPTH_MAX } from '../raster/surface.js';
import { checkEnum } from './arguments.js';
import type { Context } from './context.js';
import { Dirty, defineDerivedState } from './dirty.js';
import { type Drawable, FULL_BITS } from './drawable.js';
import { defineEntries, setter } from './entry.js';
import { drawFramebuffer } from './framebuffers/resolved.js';
import { FACES } from './materials.js';
import { enumSetter } from './parameters.js';
import { capability, scalar, variablesOf, vector } from './table.js';

const MODES: ReadonlyMap<number, PolygonMode> = new Map([
  [GL.POINT, 'point'],
  [GL.LINE, 'line'],
  [GL.FILL, 'fill'],
]);

const variable = variablesOf('rasterization', { attrib: GL.POLYGON_BIT, dirty: Dirty.polygon });
const CULL_FACE = variable(capability(GL.CULL_FACE));
const CULL_FACE_MODE = variable(scalar(GL.CULL_FACE_MODE, 'enum', GL.BACK));
const FRONT_FACE = variable(scalar(GL.FRONT_FACE, 'enum', GL.CCW));
const SMOOTH = variable(capability(GL.POLYGON_SMOOTH));
const MODE = variable(vector(GL.POLYGON_MODE, 'enum', [GL.FILL, GL.FILL]));
const OFFSET_FACTOR = variable(scalar(GL.POLYGON_OFFSET_FACTOR, 'float', 0));
const OFFSET_UNITS = variable(scalar(GL.POLYGON_OFFSET_UNITS, 'float', 0));
variable({
  ...scalar(GL.POLYGON_OFFSET_BIAS, 'float', 0),
  alias: true,
  read: (gl) => (gl.get(OFFSET_UNITS) * depthStep(gl.drawable)) / DEPTH_MAX,
});
const OFFSET_POINT = variable(capability(GL.POLYGON_OFFSET_POINT));
const OFFSET_LINE = variable(capability(GL.POLYGON_OFFSET_LINE));
const OFFSET_FILL = variable(capability(GL.POLYGON_OFFSET_FILL));
const STIPPLED = variable(capability(GL.POLYGON_STIPPLE));
/** 32 rows from the bottom; bit x of a row is the pixel at x. */
export const POLYGON_STIPPLE = variable<readonly number[]>({
  name: 'GL_POLYGON_STIPPLE_PATTERN',
  type: 'mask',
  initial: new Array(32).fill(0xffffffff),
  query: 'glGetPolygonStipple',
  attrib: GL.POLYGON_STIPPLE_BIT,
});

function glPolygonMode(gl: Context, face: number, mode: number): void {
  if (!checkEnum(gl, 'face', face, FACES) || !checkEnum(gl, 'mode', mode, MODES)) return;
  const [front, back] = gl.get(MODE);
  gl.set(MODE, [face === GL.BACK ? front : mode, face === GL.FRONT ? back : mode]);
}

/** The least difference that the depth buffer resolves, in the rasterizer's units. */
const depthStep = ({ bits }: Drawable): number => (DEPTH_MAX >>> (bits.depth || FULL_BITS.depth)) + 1;

function glPolygonOffset(gl: Context, factor: number, units: number): void {
  gl.set(OFFSET_FACTOR, Math.fround(factor));
  gl.set(OFFSET_UNITS, Math.fround(units));
}

defineEntries({ glCullFace: enumSetter(CULL_FACE_MODE, 'mode', FACES) }, setter(1));
defineEntries({ glFrontFace: enumSetter(FRONT_FACE, 'mode', [GL.CW, GL.CCW]) }, setter(1));
defineEntries({ glPolygonMode }, setter(2, 1));
// The extension's bias is a share of the depth range.
const glPolygonOffsetEXT: typeof glPolygonOffset = (gl, factor, bias) =>
  glPolygonOffset(gl, factor, (bias * DEPTH_MAX) / depthStep(gl.drawable));
defineEntries({ glPolygonOffset, glPolygonOffsetEXT }, setter(0));

defineDerivedState(Dirty.polygon, (gl, state) => {
  const culls = gl.get(CULL_FACE);
  const modes = gl.get(MODE);
  state.polygon = {
    frontIsCounterclockwise: gl.get(FRONT_FACE) === GL.CCW,
    cullFront: culls && gl.get(CULL_FACE_MODE) !== GL.BACK,
    cullBack: culls && gl.get(CULL_FACE_MODE) !== GL.FRONT,
    frontMode: MODES.get(modes[0]) as PolygonMode,
    backMode: MODES.get(modes[1]) as PolygonMode,
    offsetFactor: gl.get(OFFSET_FACTOR),
    offsetUnits: gl.get(OFFSET_UNITS) * depthStep(drawFramebuffer(gl)),
    offsetModes: { point: gl.get(OFFSET_POINT), line: gl.get(OFFSET_LINE), fill: gl.get(OFFSET_FILL) },
    smooth: gl.get(SMOOTH),
    stipple: gl.get(STIPPLED) ? gl.get(POLYGON_STIPPLE) : null,
  };
});
