// The state that a call reads in order to make other state, by the call's name.
import { GL } from '../../gl/constants.js';
import { rowOf } from '../../replay/rows.js';
import { ARRAY_SLOTS } from '../../state/arrays/arrays.js';
import { BUFFERS } from '../../state/buffers.js';
import { type AnyRow, type Context, ROWS } from '../../state/index.js';
import { MODELVIEW_MATRIX, PROJECTION_MATRIX, TEXTURE_MATRIX } from '../../state/matrices.js';
import { BINDINGS } from '../../state/textures/bindings.js';
import { activeUnit } from '../../state/units.js';

/** Is told of a writer, and of the slot that it wrote where that is a row's. */
export type Visit = (writer: number, slot: number) => void;
export type Read = (gl: Context, visit: Visit) => void;

function visitRow(gl: Context, visit: Visit, row: AnyRow, instance = 0): void {
  visit(gl.writerOf(row, instance), row.slot + instance);
}

function visitBuffer(gl: Context, visit: Visit, name: unknown): void {
  visit(gl.shared.objects(BUFFERS).get(name as number)?.dataBy ?? -1, -1);
}

function rows(...pnames: readonly number[]): Read {
  return (gl, visit) => {
    for (const pname of pnames) visitRow(gl, visit, rowOf(pname));
  };
}

function rowsWhere(test: (row: AnyRow) => boolean): Read {
  let found: readonly AnyRow[] | undefined;
  return (gl, visit) => {
    found ??= ROWS.filter((row) => row.type !== 'opaque' && test(row));
    for (const row of found) for (let i = 0; i < row.count; i++) visitRow(gl, visit, row, i);
  };
}

function bufferData(...pnames: readonly number[]): Read {
  return (gl, visit) => {
    for (const pname of pnames) visitBuffer(gl, visit, gl.get(rowOf(pname)));
  };
}

const topMatrix: Read = (gl, visit) => {
  const mode = gl.get(rowOf(GL.MATRIX_MODE));
  if (mode === GL.TEXTURE) visitRow(gl, visit, TEXTURE_MATRIX, activeUnit(gl));
  else visitRow(gl, visit, mode === GL.MODELVIEW ? MODELVIEW_MATRIX : PROJECTION_MATRIX);
};

const boundTextures: Read = (gl, visit) => {
  for (const row of BINDINGS) visitRow(gl, visit, row, activeUnit(gl));
  visitRow(gl, visit, rowOf(GL.ACTIVE_TEXTURE));
};

const compiledArrays: Read = (gl, visit) => {
  for (const { array, unit } of gl.openList ? ARRAY_SLOTS : []) {
    visitRow(gl, visit, array.enabled, unit);
    if (!gl.get(array.enabled, unit)) continue;
    visitRow(gl, visit, array.pointer, unit);
    visitBuffer(gl, visit, gl.get(array.buffer, unit));
  }
};

const BUFFER_BINDINGS = [GL.ARRAY_BUFFER_BINDING, GL.ELEMENT_ARRAY_BUFFER_BINDING, GL.PIXEL_UNPACK_BUFFER_BINDING];
const MULTIPLIES = /^gl(Mult(Transpose)?Matrix|Translate|Rotate|Scale|Frustum|Ortho)/;
const UPLOADS = /^gl((Compressed)?Tex(Sub)?Image|Color(Sub)?Table|Bitmap|DrawPixels|PolygonStipple)/;

/** `compiled` is read as the call is compiled, and not when its list runs. */
const READS: readonly (readonly [names: RegExp, read: Read, when?: 'compiled'])[] = [
  [MULTIPLIES, topMatrix],
  [MULTIPLIES, rows(GL.MATRIX_MODE)],
  [/^gl((Load|LoadTranspose|Push|Pop)Matrix|LoadIdentity)/, rows(GL.MATRIX_MODE)],
  [/^gl(Light[fi]v|ClipPlane|TexGen)/, rows(GL.MODELVIEW_MATRIX)],
  [/^glRasterPos/, rows(GL.MODELVIEW_MATRIX, GL.PROJECTION_MATRIX, GL.VIEWPORT, GL.DEPTH_RANGE, GL.LIGHTING)],
  [/^gl(Raster|Window)Pos/, rows(GL.CURRENT_COLOR)],
  [/^glBitmap/, rows(GL.CURRENT_RASTER_POSITION)],
  [/^gl((Copy|Compressed)?Tex(Sub)?Image|TexParameter|Color(Sub)?Table)/, boundTextures],
  [UPLOADS, rowsWhere((row) => row.name(0).includes('UNPACK_')), 'compiled'],
  [UPLOADS, bufferData(GL.PIXEL_UNPACK_BUFFER_BINDING), 'compiled'],
  [/^gl(Copy)?Tex(Sub)?Image/, rowsWhere((row) => row.group === 'pixels' && !/PACK_|ZOOM/.test(row.name(0)))],
  [/^gl\w+Pointer|^glInterleavedArrays/, rows(GL.ARRAY_BUFFER_BINDING)],
  [/^glBufferSubData/, bufferData(...BUFFER_BINDINGS)],
  [/^(glBuffer(Sub)?Data|memcpy)/, rows(...BUFFER_BINDINGS)],
  [/^gl((Multi)?Draw(Range)?(Arrays|Elements)|ArrayElement)/, compiledArrays, 'compiled'],
  [/^glCallLists/, rows(GL.LIST_BASE)],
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
