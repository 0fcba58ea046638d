// glPixelStore.
import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import { badValue, unknownEnum } from '../arguments.js';
import type { Context } from '../context.js';
import { defineUnlisted } from '../entry.js';
import { type Row, rowsOf, scalar } from '../table.js';
import type { PixelStore } from './layout.js';

const storeRow = rowsOf('pixels', { clientAttrib: GL.CLIENT_PIXEL_STORE_BIT });
const switches = new Map<number, Row<boolean>>();
const counts = new Map<number, Row<number>>();

function switchRow(pname: number): Row<boolean> {
  const row = storeRow<boolean>({ pname, type: 'boolean', initial: false });
  switches.set(pname, row);
  return row;
}

function countRow(pname: number, initial = 0): Row<number> {
  const row = storeRow(scalar(pname, 'int', initial));
  counts.set(pname, row);
  return row;
}

/** Both directions number their parameters in the same order. */
function defineStore(swapBytesName: number, skipImagesName: number): (gl: Context) => PixelStore {
  const [swapBytes, lsbFirst] = [0, 1].map((i) => switchRow(swapBytesName + i));
  const [rowLength, skipRows, skipPixels] = [2, 3, 4].map((i) => countRow(swapBytesName + i));
  const alignment = countRow(swapBytesName + 5, 4);
  const [skipImages, imageHeight] = [0, 1].map((i) => countRow(skipImagesName + i));
  return (gl) => ({
    swapBytes: gl.get(swapBytes),
    lsbFirst: gl.get(lsbFirst),
    rowLength: gl.get(rowLength),
    imageHeight: gl.get(imageHeight),
    skipPixels: gl.get(skipPixels),
    skipRows: gl.get(skipRows),
    skipImages: gl.get(skipImages),
    alignment: gl.get(alignment),
  });
}

export const unpackStoreOf = defineStore(GL.UNPACK_SWAP_BYTES, GL.UNPACK_SKIP_IMAGES);
export const packStoreOf = defineStore(GL.PACK_SWAP_BYTES, GL.PACK_SKIP_IMAGES);

const ALIGNMENTS = [1, 2, 4, 8];

function pixelStore(gl: Context, pname: number, param: number): void {
  const onOff = switches.get(pname);
  if (onOff) return gl.set(onOff, param !== 0);
  const row = counts.get(pname);
  if (!row) return unknownEnum(gl, 'pname', pname, 'a parameter such as GL_UNPACK_ALIGNMENT or GL_PACK_ROW_LENGTH');
  const value = Math.min(Math.round(param), 0x7fffffff);
  if ((pname === GL.PACK_ALIGNMENT || pname === GL.UNPACK_ALIGNMENT) && !ALIGNMENTS.includes(value)) {
    return badValue(gl, enumName(pname), param, 'be 1, 2, 4 or 8');
  }
  return value >= 0 ? gl.set(row, value) : badValue(gl, enumName(pname), param, 'not be negative');
}

defineUnlisted({ glPixelStoref: pixelStore, glPixelStorei: pixelStore });
