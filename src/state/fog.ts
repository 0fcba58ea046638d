import { GL } from '../gl/constants.js';
import type { Fog } from '../raster/render-state.js';
import { clampedColor } from './arguments.js';
import type { Context } from './context.js';
import { INDEX_SCALE } from './current.js';
import { Dirty, definePart } from './dirty.js';
import { defineSettingForms, NOT_NEGATIVE, settingsOf } from './parameters.js';
import { capability, rowsOf, scalar, vector } from './table.js';

const MODES: ReadonlyMap<number, Fog['mode']> = new Map([
  [GL.LINEAR, 'linear'],
  [GL.EXP, 'exp'],
  [GL.EXP2, 'exp2'],
]);

const row = rowsOf('coloring', { attrib: GL.FOG_BIT, dirty: Dirty.fog });
const ENABLED = row(capability(GL.FOG));
const MODE = row(scalar(GL.FOG_MODE, 'enum', GL.EXP));
const COLOR = row(vector(GL.FOG_COLOR, 'color', [0, 0, 0, 0]));
const INDEX = row(scalar(GL.FOG_INDEX, 'float', 0));
const DENSITY = row(scalar(GL.FOG_DENSITY, 'float', 1));
const START = row(scalar(GL.FOG_START, 'float', 0));
const END = row(scalar(GL.FOG_END, 'float', 1));
const SOURCE = row(scalar(GL.FOG_COORD_SRC, 'enum', GL.FRAGMENT_DEPTH));

defineSettingForms(
  'glFog',
  settingsOf(
    { row: MODE, choices: [...MODES.keys()] },
    { row: DENSITY, limit: NOT_NEGATIVE },
    { row: START },
    { row: END },
    { row: INDEX },
    { row: COLOR, convert: (_, color) => clampedColor(color) },
    { row: SOURCE, choices: [GL.FRAGMENT_DEPTH, GL.FOG_COORD] },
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

definePart(Dirty.fog, (gl, state) => {
  state.fog = gl.get(ENABLED) ? fogOf(gl) : null;
});
