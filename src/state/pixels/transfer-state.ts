// glPixelTransfer and glPixelZoom, and the state of the pixel maps.
import { GL } from '../../gl/constants.js';
import { badEnum } from '../arguments.js';
import type { Context } from '../context.js';
import { defineEntries } from '../entry.js';
import { hidden, type StateVariable, scalar, variablesOf, vector } from '../table.js';
import { finiteFloat } from './numbers.js';
import { NO_TRANSFER, type PixelMap, type Transfer } from './transfer.js';

/** Most programs never touch the transfer, and their many uploads are spared the gathering of it. */
const TOUCHED = variablesOf('pixels')(hidden(false));
const beforeChange = (gl: Context): void => gl.set(TOUCHED, true);

const modeVariable = variablesOf('pixels', { attrib: GL.PIXEL_MODE_BIT, beforeChange });

const MAP_COLOR = modeVariable<boolean>({ pname: GL.MAP_COLOR, type: 'boolean', initial: false });
const MAP_STENCIL = modeVariable<boolean>({ pname: GL.MAP_STENCIL, type: 'boolean', initial: false });
const INDEX_SHIFT = modeVariable(scalar(GL.INDEX_SHIFT, 'int', 0));
const INDEX_OFFSET = modeVariable(scalar(GL.INDEX_OFFSET, 'int', 0));
const SCALES = [GL.RED_SCALE, GL.GREEN_SCALE, GL.BLUE_SCALE, GL.ALPHA_SCALE].map((pname) =>
  modeVariable(scalar(pname, 'float', 1)),
);
const BIASES = [GL.RED_BIAS, GL.GREEN_BIAS, GL.BLUE_BIAS, GL.ALPHA_BIAS].map((pname) =>
  modeVariable(scalar(pname, 'float', 0)),
);
const DEPTH_SCALE = modeVariable(scalar(GL.DEPTH_SCALE, 'float', 1));
const DEPTH_BIAS = modeVariable(scalar(GL.DEPTH_BIAS, 'float', 0));
export const ZOOM_X = modeVariable(scalar(GL.ZOOM_X, 'float', 1));
export const ZOOM_Y = modeVariable(scalar(GL.ZOOM_Y, 'float', 1));

const NUMBER_VARIABLES = new Map(
  [INDEX_SHIFT, INDEX_OFFSET, ...SCALES, ...BIASES, DEPTH_SCALE, DEPTH_BIAS].map((variable) => [
    variable.pname,
    variable,
  ]),
);

export const MAX_MAP_SIZE = 65536;
variablesOf('implementation', { implementation: true })(scalar(GL.MAX_PIXEL_MAP_TABLE, 'int', MAX_MAP_SIZE));

/** In the order of their names: index and stencil, then index to red, green, blue and alpha, then red to alpha. */
const MAPS = Array.from({ length: 10 }, (_, i): StateVariable<PixelMap> => {
  const map = variablesOf('pixels', { query: 'glGetPixelMap', beforeChange })(
    vector(GL.PIXEL_MAP_I_TO_I + i, 'float', [0]),
  );
  variablesOf('pixels')({ ...scalar(GL.PIXEL_MAP_I_TO_I_SIZE + i, 'int', 1), read: (gl) => gl.get(map).length });
  return map;
});
export const [INDEX_MAP, STENCIL_MAP] = MAPS;
const INDEX_TO_COLOR = MAPS.slice(2, 6);
export const COLOR_MAPS = MAPS.slice(6);
export const MAPS_BY_NAME = new Map(MAPS.map((variable) => [variable.pname as number, variable]));

export function transferOf(gl: Context): Transfer {
  if (!gl.get(TOUCHED)) return NO_TRANSFER;
  const all = <T>(variables: readonly StateVariable<T>[]): T[] => variables.map((variable) => gl.get(variable));
  const mapsColors = gl.get(MAP_COLOR);
  return {
    scale: all(SCALES),
    bias: all(BIASES),
    depthScale: gl.get(DEPTH_SCALE),
    depthBias: gl.get(DEPTH_BIAS),
    indexShift: gl.get(INDEX_SHIFT),
    indexOffset: gl.get(INDEX_OFFSET),
    colorMaps: mapsColors ? all(COLOR_MAPS) : null,
    indexMap: mapsColors ? gl.get(INDEX_MAP) : null,
    stencilMap: gl.get(MAP_STENCIL) ? gl.get(STENCIL_MAP) : null,
    indexToColor: all(INDEX_TO_COLOR),
  };
}

function pixelTransfer(gl: Context, pname: number, param: number): void {
  if (pname === GL.MAP_COLOR) return gl.set(MAP_COLOR, param !== 0);
  if (pname === GL.MAP_STENCIL) return gl.set(MAP_STENCIL, param !== 0);
  const variable = NUMBER_VARIABLES.get(pname);
  if (!variable) return badEnum(gl, 'pname', pname, 'a parameter such as GL_MAP_COLOR, GL_INDEX_SHIFT or GL_RED_SCALE');
  gl.set(variable, variable.type === 'int' ? Math.round(param) | 0 : finiteFloat(param));
}

defineEntries({
  glPixelTransferf: pixelTransfer,
  glPixelTransferi: pixelTransfer,
  glPixelZoom(gl, x: number, y: number): void {
    gl.set(ZOOM_X, finiteFloat(x));
    gl.set(ZOOM_Y, finiteFloat(y));
  },
});
