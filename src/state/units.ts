// The selectors of the texture unit that server and client calls mean.
import { GL } from '../gl/constants.js';
import { TEXTURE_UNITS } from '../raster/render-state.js';
import { badEnum } from './arguments.js';
import type { Context } from './context.js';
import { defineEntries, defineUnlisted } from './entry.js';
import { stateError } from './excerpt.js';
import { hidden, type Instances, scalar, variablesOf } from './table.js';
import { badUnit, isTextureUnit } from './vertex-attributes.js';

/**
 * Units that take bindings, as many as Mesa has. Only the first `TEXTURE_UNITS` have coordinates, an environment and
 * enables, and draw without a shader.
 */
export const IMAGE_UNITS = 192;

export const ACTIVE_TEXTURE = variablesOf('texturing', { attrib: GL.TEXTURE_BIT })(
  scalar(GL.ACTIVE_TEXTURE, 'enum', GL.TEXTURE0),
);
const CLIENT_ACTIVE_TEXTURE = variablesOf('vertex arrays', { clientAttrib: GL.CLIENT_VERTEX_ARRAY_BIT })(
  scalar(GL.CLIENT_ACTIVE_TEXTURE, 'enum', GL.TEXTURE0),
);

/** No unit from this one on has ever been active. */
const UNITS_SELECTED = variablesOf('texturing')(hidden(TEXTURE_UNITS, 'none'));

/** From 0. */
export function activeUnit(gl: Context): number {
  return gl.get(ACTIVE_TEXTURE) - GL.TEXTURE0;
}

export function clientUnit(gl: Context): number {
  return gl.get(CLIENT_ACTIVE_TEXTURE) - GL.TEXTURE0;
}

export const selectedUnits = (gl: Context): number => gl.get(UNITS_SELECTED);

function refuseUnit(gl: Context): undefined {
  const setBy = gl.writerOf(ACTIVE_TEXTURE);
  const active = `the active texture is GL_TEXTURE${activeUnit(gl)}, since call ${setBy}`;
  return stateError(
    gl,
    [setBy],
    GL.INVALID_OPERATION,
    `${active}; only the first ${TEXTURE_UNITS} units have texture coordinates`,
  );
}

/** Whether the active unit has texture coordinates; raises the error if not. */
export function checkCoordinateUnit(gl: Context): boolean {
  if (activeUnit(gl) < TEXTURE_UNITS) return true;
  refuseUnit(gl);
  return false;
}

const label = (unit: number): string => `GL_TEXTURE${unit}`;

export const PER_IMAGE_UNIT: Instances = { count: IMAGE_UNITS, label, select: activeUnit, used: selectedUnits };
/** For enables and the environment. As in Mesa, a later unit ignores them without an error. */
export const PER_FIXED_UNIT: Instances = { count: TEXTURE_UNITS, label, select: activeUnit };
/** For texture coordinates. */
export const PER_UNIT: Instances = { ...PER_FIXED_UNIT, refuse: refuseUnit };
export const PER_CLIENT_UNIT: Instances = { ...PER_UNIT, select: clientUnit };

function glActiveTexture(gl: Context, texture: number): void {
  const unit = texture - GL.TEXTURE0;
  // The values past the last unit have other meanings, which such a call does not intend.
  if (unit >= IMAGE_UNITS && unit < 2 * IMAGE_UNITS)
    return gl.error(GL.INVALID_ENUM, `texture is GL_TEXTURE0 + ${unit}; there are only ${IMAGE_UNITS} units`);
  if (unit < 0 || unit >= IMAGE_UNITS)
    return badEnum(gl, 'texture', texture, `GL_TEXTURE0 to ${label(IMAGE_UNITS - 1)}`);
  if (unit >= TEXTURE_UNITS && unit >= selectedUnits(gl)) gl.set(UNITS_SELECTED, unit + 1);
  gl.set(ACTIVE_TEXTURE, texture);
}

const glClientActiveTexture = (gl: Context, texture: number): void =>
  isTextureUnit(texture) ? gl.set(CLIENT_ACTIVE_TEXTURE, texture) : badUnit(gl, 'texture', texture);

/** On a later unit, calls fail that succeed on the others, so nothing may be skipped there. */
const except = (args: ArrayLike<unknown>): boolean => !isTextureUnit(args[0] as number);
const SELECTS_UNIT = { selects: 'textureUnit', skipping: { checked: 1, except } } as const;
defineEntries({ glActiveTexture }, SELECTS_UNIT);
defineUnlisted({ glClientActiveTexture }, SELECTS_UNIT);
