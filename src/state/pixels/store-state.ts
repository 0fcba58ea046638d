// glPixelStore.
import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import { badEnum, badValue } from '../arguments.js';
import type { Context } from '../context.js';
import { defineUnlisted } from '../entry.js';
import { type StateVariable, scalar, variablesOf } from '../table.js';
import type { PixelStore } from './layout.js';

const storeVariable = variablesOf('pixels', { clientAttrib: GL.CLIENT_PIXEL_STORE_BIT });
const switches = new Map<number, StateVariable<boolean>>();
const counts = new Map<number, StateVariable<number>>();

function switchVariable(pname: number): StateVariable<boolean> {
  const variable = storeVariable<boolean>({ pname, type: 'boolean', initial: false });
  switches.set(pname, variable);
  return variable;
}

function countVariable(pname: number, initial = 0): StateVariable<number> {
  const variable = storeVariable(scalar(pname, 'int', initial));
  counts.set(pname, variable);
  return variable;
}

/** Both directions number their parameters in the same order. */
function defineStore(swapBytesName: number, skipImagesName: number): (gl: Context) => PixelStore {
  const [swapBytes, lsbFirst] = [0, 1].map((i) => switchVariable(swapBytesName + i));
  const [rowLength, skipRows, skipPixels] = [2, 3, 4].map((i) => countVariable(swapBytesName + i));
  const alignment = countVariable(swapBytesName + 5, 4);
  const [skipImages, imageHeight] = [0, 1].map((i) => countVariable(skipImagesName + i));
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
  const variable = counts.get(pname);
  if (!variable) return badEnum(gl, 'pname', pname, 'a parameter such as GL_UNPACK_ALIGNMENT or GL_PACK_ROW_LENGTH');
  const value = Math.min(Math.round(param), 0x7fffffff);
  if ((pname === GL.PACK_ALIGNMENT || pname === GL.UNPACK_ALIGNMENT) && !ALIGNMENTS.includes(value)) {
    return badValue(gl, enumName(pname), param, 'be 1, 2, 4 or 8');
  }
  return value >= 0 ? gl.set(variable, value) : badValue(gl, enumName(pname), param, 'not be negative');
}

defineUnlisted({ glPixelStoref: pixelStore, glPixelStorei: pixelStore });
