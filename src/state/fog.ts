import { GL } from '../gl/constants.js';
import type { Fog } from '../raster/render-state.js';
import { asFragmentsSee, keptColor } from './color-clamping.js';
import type { Context } from './context.js';
import { INDEX_SCALE } from './current.js';
import { Dirty, defineDerivedState } from './dirty.js';
import { defineSetters, NOT_NEGATIVE, settingsOf } from './parameters.js';
import { capability, scalar, variablesOf, vector } from './table.js';

const MODES: ReadonlyMap<number, Fog['mode']> = new Map([
  [GL.LINEAR, 'linear'],
  [GL.EXP, 'exp'],
  [GL.EXP2, 'exp2'],
]);

const variable = variablesOf('coloring', { attrib: GL.FOG_BIT, dirty: Dirty.fog });
const ENABLED = variable(capability(GL.FOG));
const MODE = variable(scalar(GL.FOG_MODE, 'enum', GL.EXP));
const COLOR = variable({ ...vector(GL.FOG_COLOR, 'color', [0, 0, 0, 0]), shown: asFragmentsSee });
const INDEX = variable(scalar(GL.FOG_INDEX, 'float', 0));
const DENSITY = variable(scalar(GL.FOG_DENSITY, 'float', 1));
const START = variable(scalar(GL.FOG_START, 'float', 0));
const END = variable(scalar(GL.FOG_END, 'float', 1));
const SOURCE = variable(scalar(GL.FOG_COORD_SRC, 'enum', GL.FRAGMENT_DEPTH));

defineSetters(
  'glFog',
  settingsOf(
    { variable: MODE, choices: [...MODES.keys()] },
    { variable: DENSITY, limit: NOT_NEGATIVE },
    { variable: START },
    { variable: END },
    { variable: INDEX },
    { variable: COLOR, convert: (_, color) => keptColor(color) },
    { variable: SOURCE, choices: [GL.FRAGMENT_DEPTH, GL.FOG_COORD] },
  ),
);

export function usesFogCoordinate(gl: Context): boolean {
  return gl.get(SOURCE) === GL.FOG_COORD;
}

function fogOf(gl: Context): Fog {
  return {
    mode: MODES.get(gl.get(MODE)) as Fog['mode'],
    density: gl.get(DENSITY),
    start: gl.get(START),
    end: gl.get(END),
    color: gl.colorIndex ? [gl.get(INDEX) / INDEX_SCALE, 0, 0, 0] : gl.get(COLOR),
    fromCoordinate: usesFogCoordinate(gl),
  };
}

defineDerivedState(Dirty.fog, (gl, state) => {
  state.fog = gl.get(ENABLED) ? fogOf(gl) : null;
});
