// The state that a call reads in order to make other state, by the call's name.
import { GL } from '../../gl/constants.js';
import { ARRAY_SLOTS } from '../../state/arrays/arrays.js';
import { BUFFERS } from '../../state/buffers.js';
import { variableOf } from '../../state/find-variable.js';
import { type AnyVariable, type Context, STATE_VARIABLES } from '../../state/index.js';
import { MODELVIEW_MATRIX, PROJECTION_MATRIX, TEXTURE_MATRIX } from '../../state/matrices.js';
import { BINDINGS } from '../../state/textures/bindings.js';
import { activeUnit } from '../../state/units.js';

/** Is told of a writer, and of the slot that it wrote where that is a variable's. */
export type Visit = (writer: number, slot: number) => void;
export type Read = (gl: Context, visit: Visit) => void;

function visitVariable(gl: Context, visit: Visit, variable: AnyVariable, instance = 0): void {
  visit(gl.writerOf(variable, instance), variable.slot + instance);
}

function visitBuffer(gl: Context, visit: Visit, name: unknown): void {
  visit(gl.shared.objects(BUFFERS).get(name as number)?.dataBy ?? -1, -1);
}

function variables(...pnames: readonly number[]): Read {
  return (gl, visit) => {
    for (const pname of pnames) visitVariable(gl, visit, variableOf(pname));
  };
}

function variablesWhere(test: (variable: AnyVariable) => boolean): Read {
  let found: readonly AnyVariable[] | undefined;
  return (gl, visit) => {
    found ??= STATE_VARIABLES.filter((variable) => variable.type !== 'opaque' && test(variable));
    for (const variable of found) for (let i = 0; i < variable.count; i++) visitVariable(gl, visit, variable, i);
  };
}

function bufferData(...pnames: readonly number[]): Read {
  return (gl, visit) => {
    for (const pname of pnames) visitBuffer(gl, visit, gl.get(variableOf(pname)));
  };
}

const topMatrix: Read = (gl, visit) => {
  const mode = gl.get(variableOf(GL.MATRIX_MODE));
  if (mode === GL.TEXTURE) visitVariable(gl, visit, TEXTURE_MATRIX, activeUnit(gl));
  else visitVariable(gl, visit, mode === GL.MODELVIEW ? MODELVIEW_MATRIX : PROJECTION_MATRIX);
};

const boundTextures: Read = (gl, visit) => {
  for (const variable of BINDINGS) visitVariable(gl, visit, variable, activeUnit(gl));
  visitVariable(gl, visit, variableOf(GL.ACTIVE_TEXTURE));
};

const compiledArrays: Read = (gl, visit) => {
  for (const { array, unit } of gl.openList ? ARRAY_SLOTS : []) {
    visitVariable(gl, visit, array.enabled, unit);
    if (!gl.get(array.enabled, unit)) continue;
    visitVariable(gl, visit, array.pointer, unit);
    visitBuffer(gl, visit, gl.get(array.buffer, unit));
  }
};

const BUFFER_BINDINGS = [GL.ARRAY_BUFFER_BINDING, GL.ELEMENT_ARRAY_BUFFER_BINDING, GL.PIXEL_UNPACK_BUFFER_BINDING];
const MULTIPLIES = /^gl(Mult(Transpose)?Matrix|Translate|Rotate|Scale|Frustum|Ortho)/;
const UPLOADS = /^gl((Compressed)?Tex(Sub)?Image|Color(Sub)?Table|Bitmap|DrawPixels|PolygonStipple)/;

/** `compiled` is read as the call is compiled, and not when its list runs. */
const READS: readonly (readonly [names: RegExp, read: Read, when?: 'compiled'])[] = [
  [MULTIPLIES, topMatrix],
  [MULTIPLIES, variables(GL.MATRIX_MODE)],
  [/^gl((Load|LoadTranspose|Push|Pop)Matrix|LoadIdentity)/, variables(GL.MATRIX_MODE)],
  [/^gl(Light[fi]v|ClipPlane|TexGen)/, variables(GL.MODELVIEW_MATRIX)],
  [/^glRasterPos/, variables(GL.MODELVIEW_MATRIX, GL.PROJECTION_MATRIX, GL.VIEWPORT, GL.DEPTH_RANGE, GL.LIGHTING)],
  [/^gl(Raster|Window)Pos/, variables(GL.CURRENT_COLOR)],
  [/^glBitmap/, variables(GL.CURRENT_RASTER_POSITION)],
  [/^gl((Copy|Compressed)?Tex(Sub)?Image|TexParameter|Color(Sub)?Table)/, boundTextures],
  [UPLOADS, variablesWhere((variable) => variable.name(0).includes('UNPACK_')), 'compiled'],
  [UPLOADS, bufferData(GL.PIXEL_UNPACK_BUFFER_BINDING), 'compiled'],
  [
    /^gl(Copy)?Tex(Sub)?Image/,
    variablesWhere((variable) => variable.group === 'pixels' && !/PACK_|ZOOM/.test(variable.name(0))),
  ],
  [/^gl\w+Pointer|^glInterleavedArrays/, variables(GL.ARRAY_BUFFER_BINDING)],
  [/^glBufferSubData/, bufferData(...BUFFER_BINDINGS)],
  [/^(glBuffer(Sub)?Data|memcpy)/, variables(...BUFFER_BINDINGS)],
  [/^gl((Multi)?Draw(Range)?(Arrays|Elements)|ArrayElement)/, compiledArrays, 'compiled'],
  [/^glCallLists/, variables(GL.LIST_BASE)],
];

export interface Reads {
  readonly running: readonly Read[];
  readonly compiled: readonly Read[];
}

const known = new Map<string, Reads>();

export function readsOf(name: string): Reads {
  let reads = known.get(name);
  if (!reads) {
    const all = READS.filter(([names]) => names.test(name));
    const readsWhen = (wanted?: string): Read[] => all.filter(([, , when]) => when === wanted).map(([, read]) => read);
    reads = { running: readsWhen(undefined), compiled: readsWhen('compiled') };
    known.set(name, reads);
  }
  return reads;
}
