// glBegin, glEnd, glRect, and the calls that set a vertex's attributes, in every type.

import { GL } from '../gl/constants.js';
import { FIRST_GENERIC } from '../raster/generic-attributes.js';
import { Attribute, Mode } from '../raster/vertices.js';
import type { Context } from './context.js';
import { INDEX_ATTRIBUTE, INDEX_SCALE } from './current.js';
import { checkDrawState, checkMode, drawVertices, mayRegroupDraws, needsVertices, refusesDraws } from './draw.js';
import type { SkipRule } from './effects.js';
import { type AttributeFormat, defineEntries, type EntryPoint, findEntry, type Numbers } from './entry.js';
import { closeScope, MAY_BE_IN_PRIMITIVE } from './excerpt.js';
import { noteIntegers } from './generic-values.js';
import { OUTSIDE } from './immediate.js';
import {
  ALL_TYPES,
  COORDINATE_TYPES,
  FIXED_ONE,
  FLOAT_TYPES,
  INDEX_TYPES,
  INTEGER_TYPES,
  NORMAL_TYPES,
  numberType,
} from './number-types.js';
import { currentReads } from './used-state.js';
import { applyAttribute, checkGenericIndex, closeGeneric, openGeneric } from './vertex-attributes.js';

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

/** Attribute 0 may be a vertex. */
const GENERIC_SKIPPING: SkipRule = {
  checked: 1,
  selectors: 1,
  state: 'generic attribute',
  except: (args) => args[0] === 0,
};

function defineGeneric(name: string, size: number, scale = 1, bias = 0): void {
  for (const vector of [false, true]) {
    const format = { attribute: FIRST_GENERIC, size, scale, bias, vector, targeted: true };
    defineEntries(
      { [vector ? `${name}v` : name]: runAttribute },
      { insideBegin: true, format, skipping: GENERIC_SKIPPING },
    );
  }
}

function defineIntegerGeneric(name: string, size: number, signed: boolean): void {
  const fromArray = (gl: Context, index: number, values: Numbers): void => {
    if (!checkGenericIndex(gl, index)) return;
    const at = openGeneric(gl, index);
    for (let i = 0; i < 4; i++) gl.currentWords[at + i] = i < size ? values[i] : Number(i === 3);
    noteIntegers(gl, index, signed);
    closeGeneric(gl, index);
  };
  const run = (gl: Context, index: number, ...values: number[]): void => fromArray(gl, index, values);
  // A call of floats does not overwrite what `noteIntegers` keeps, so a skipped frame runs each of these.
  const skipping = { checked: 1, except: GENERIC_SKIPPING.except };
  defineEntries({ [name]: run, [`${name}v`]: fromArray }, { insideBegin: true, skipping });
}

// GL has only some of these names, and the others are never looked up.
for (const type of ALL_TYPES) {
  const { suffix, scale, bias } = numberType(type);
  const isInteger = INTEGER_TYPES.includes(type);
  for (let size = type === GL.SHORT || type >= GL.INT ? 1 : 4; size <= 4; size++) {
    defineGeneric(`glVertexAttrib${size}${suffix}`, size);
    if (isInteger) defineIntegerGeneric(`glVertexAttribI${size}${suffix}`, size, bias !== 0);
  }
  if (isInteger) defineGeneric(`glVertexAttrib4N${suffix}`, 4, scale, bias);
}

function glBegin(gl: Context, mode: number): void {
  if (!checkMode(gl, mode)) return;
  if (refusesDraws(gl)) checkDrawState(gl);
  else gl.immediate.begin(mode, gl.callNo, gl.recorder && currentReads.bind(null, gl));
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
