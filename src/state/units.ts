// The selectors of the texture unit that server and client calls mean.
import { GL } from '../gl/constants.js';
import { TEXTURE_UNITS } from '../raster/render-state.js';
import type { Context } from './context.js';
import { defineEntries, defineUnlisted } from './entry.js';
import { type Instances, scalar, variablesOf } from './table.js';
import { badUnit, isTextureUnit } from './vertex-attributes.js';

export const ACTIVE_TEXTURE = variablesOf('texturing', { attrib: GL.TEXTURE_BIT })(
  scalar(GL.ACTIVE_TEXTURE, 'enum', GL.TEXTURE0),
);
const CLIENT_ACTIVE_TEXTURE = variablesOf('vertex arrays', { clientAttrib: GL.CLIENT_VERTEX_ARRAY_BIT })(
  scalar(GL.CLIENT_ACTIVE_TEXTURE, 'enum', GL.TEXTURE0),
);

/** From 0. */
export function activeUnit(gl: Context): number {
  return gl.get(ACTIVE_TEXTURE) - GL.TEXTURE0;
}

export function clientUnit(gl: Context): number {
  return gl.get(CLIENT_ACTIVE_TEXTURE) - GL.TEXTURE0;
}

export const PER_UNIT: Instances = { count: TEXTURE_UNITS, label: (unit) => `GL_TEXTURE${unit}`, select: activeUnit };
export const PER_CLIENT_UNIT: Instances = { ...PER_UNIT, select: clientUnit };

const selector = (variable: typeof ACTIVE_TEXTURE) => (gl: Context, texture: number) =>
  isTextureUnit(texture) ? gl.set(variable, texture) : badUnit(gl, 'texture', texture);

const SELECTS_UNIT = { selects: 'textureUnit', skipping: { checked: 1 } } as const;
defineEntries({ glActiveTexture: selector(ACTIVE_TEXTURE) }, SELECTS_UNIT);
defineUnlisted({ glClientActiveTexture: selector(CLIENT_ACTIVE_TEXTURE) }, SELECTS_UNIT);
