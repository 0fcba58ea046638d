// glBegin, glEnd, glRect, and the calls that set a vertex's attributes, in every type.

import { GL } from '../gl/constants.js';
import { Attribute, Mode } from '../raster/vertices.js';
import type { Context } from './context.js';
import { INDEX_ATTRIBUTE, INDEX_SCALE } from './current.js';
import { checkMode, drawVertices, mayRegroupDraws, needsVertices } from './draw.js';
import { type AttributeFormat, defineEntries, type EntryPoint, findEntry, type Numbers } from './entry.js';
import { closeScope, MAY_BE_IN_PRIMITIVE } from './excerpt.js';
import { OUTSIDE } from './immediate.js';
import {
  ALL_TYPES,
  COORDINATE_TYPES,
  FIXED_ONE,
  FLOAT_TYPES,
  INDEX_TYPES,
  NORMAL_TYPES,
  numberType,
} from './number-types.js';
import { currentReads } from './used-state.js';
import { applyAttribute } from './vertex-attributes.js';

const numbers = new Float64Array(4);

/** The entry's way in from `dispatch`, which is slower than `dispatchVertex`. */
function runAttribute(gl: Context, ...args: (number | Numbers)[]): void {
  const entry = findEntry(gl.functionName) as EntryPoint;
  const { size, vector, targeted } = entry.format as AttributeFormat;
  const target = targeted ? (args.shift() as number) : 0;
  const values = (vector ? args[0] : args) as Numbers;
  for (let i = 0; i < size; i++) numbers[i] = values[i];
  applyAttribute(gl, entry, target, numbers, 0);
}

function defineAttribute(name: string, attribute: number, size: number, scale = 1, bias = 0): void {
  const targeted = name.startsWith('glMulti');
  const primitive = attribute === Attribute.position ? 'vertex' : null;
  const checked = targeted ? 1 : 0;
  const state = targeted ? 'coordinates of any unit' : `attribute ${attribute}`;
  const skipping = primitive ? { checked } : { checked, selectors: checked, state };
  for (const vector of [false, true]) {
    const format = { attribute, size, scale, bias, vector, targeted };
    defineEntries({ [vector ? `${name}v` : name]: runAttribute }, { insideBegin: true, format, primitive, skipping });
  }
}

function defineFamily(
  stem: string,
  attribute: number,
  sizes: number[],
  types: readonly number[],
  normalized = false,
): void {
  for (const { suffix, scale, bias } of types.map(numberType)) {
    for (const size of sizes) {
      defineAttribute(`${stem}${size}${suffix}`, attribute, size, normalized ? scale : 1, normalized ? bias : 0);
    }
  }
}

defineFamily('glVertex', Attribute.position, [2, 3, 4], COORDINATE_TYPES);
defineFamily('glColor', Attribute.color, [3, 4], ALL_TYPES, true);
defineFamily('glSecondaryColor', Attribute.secondaryColor, [3], ALL_TYPES, true);
defineFamily('glNormal', Attribute.normal, [3], NORMAL_TYPES, true);
defineFamily('glTexCoord', Attribute.texCoord, [1, 2, 3, 4], COORDINATE_TYPES);
defineFamily('glMultiTexCoord', Attribute.texCoord, [1, 2, 3, 4], COORDINATE_TYPES);
for (const type of FLOAT_TYPES) defineAttribute(`glFogCoord${numberType(type).suffix}`, Attribute.fogCoord, 1);
for (const type of INDEX_TYPES)
  defineAttribute(`glIndex${numberType(type).suffix}`, INDEX_ATTRIBUTE, 1, 1 / INDEX_SCALE);
defineAttribute('glEdgeFlag', Attribute.edgeFlag, 1);
defineAttribute('glColor4x', Attribute.color, 4, 1 / FIXED_ONE);
defineAttribute('glNormal3x', Attribute.normal, 3, 1 / FIXED_ONE);
defineAttribute('glMultiTexCoord4x', Attribute.texCoord, 4, 1 / FIXED_ONE);

function glBegin(gl: Context, mode: number): void {
  if (checkMode(gl, mode)) gl.immediate.begin(mode, gl.callNo, gl.recorder && currentReads.bind(null, gl));
}

export function glEnd(gl: Context): void {
  const { immediate } = gl;
  const mayBeOpen = closeScope(gl, MAY_BE_IN_PRIMITIVE);
  if (immediate.mode === OUTSIDE) {
    const last = immediate.beginCall < 0 ? '' : `; the last one, at call ${immediate.beginCall}, has ended`;
    gl.relyOn('primitive');
    if (!mayBeOpen) gl.error(GL.INVALID_OPERATION, `no glBegin is open${last}`);
    gl.unknown.delete('primitive');
    return;
  }
  if (immediate.spilled !== null) {
    if (!mayRegroupDraws(gl)) immediate.unspill();
    else if (needsVertices(gl)) for (const piece of immediate.spilled.draws(immediate)) drawVertices(gl, piece);
  }
  drawVertices(gl, immediate);
  immediate.end();
}

function glRect(gl: Context, x1: number, y1: number, x2: number, y2: number): void {
  const { current, immediate } = gl;
  immediate.begin(Mode.quads, gl.callNo);
  current[2] = 0;
  current[3] = 1;
  for (let corner = 0; corner < 4; corner++) {
    current[0] = corner === 0 || corner === 3 ? x1 : x2;
    current[1] = corner < 2 ? y1 : y2;
    immediate.emit();
  }
  glEnd(gl);
}

defineEntries({ glBegin }, { primitive: 'begin', skipping: { checked: 1 } });
defineEntries({ glEnd }, { insideBegin: true, primitive: 'end', draws: 'geometry', skipping: { checked: 0 } });
for (const { suffix } of COORDINATE_TYPES.map(numberType)) {
  const fromArrays = (gl: Context, a: Numbers, b: Numbers): void => glRect(gl, a[0], a[1], b[0], b[1]);
  defineEntries({ [`glRect${suffix}`]: glRect }, { draws: 'geometry', skipping: { checked: 0 } });
  defineEntries({ [`glRect${suffix}v`]: fromArrays }, { draws: 'geometry' });
}
