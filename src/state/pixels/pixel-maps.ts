// glPixelMap and glGetPixelMap, with client memory or a pixel buffer. The store state does not apply to them.
import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import { viewOf } from '../../support/bytes.js';
import { type Answer, answer } from '../answer.js';
import { badEnum, badValue, checkLength, clamp } from '../arguments.js';
import { boundBuffer } from '../buffers.js';
import type { Context, Problem } from '../context.js';
import { defineStored, defineUnlisted, type Numbers, PACKS } from '../entry.js';
import { numberType } from '../number-types.js';
import type { StateVariable } from '../table.js';
import { checkBuffer } from './client-memory.js';
import { writeBytes } from './destination.js';
import { finiteFloat, isPowerOfTwo } from './numbers.js';
import type { PixelMap } from './transfer.js';
import { COLOR_MAPS, INDEX_MAP, MAPS_BY_NAME, MAX_MAP_SIZE, STENCIL_MAP } from './transfer-state.js';

interface MapType {
  readonly type: number;
  /** The number that stands for a full colour component. */
  readonly one: number;
  write(view: DataView, at: number, value: number): void;
}

const TYPES: readonly MapType[] = [
  { type: GL.FLOAT, one: 1, write: (view, at, value) => view.setFloat32(at, value, true) },
  { type: GL.UNSIGNED_SHORT, one: 0xffff, write: (view, at, value) => view.setUint16(at, value, true) },
  { type: GL.UNSIGNED_INT, one: 0xffffffff, write: (view, at, value) => view.setUint32(at, value, true) },
];

/** The values, or an offset or address. Null and an empty array stand for 0. */
type Pointer = Numbers | number | null;

const offsetOf = (pointer: Pointer): number => (typeof pointer === 'number' ? pointer : 0);
const holdsIndexes = (variable: StateVariable<PixelMap>): boolean => variable === INDEX_MAP || variable === STENCIL_MAP;

function checkAligned(gl: Context, offset: number, bytes: number): boolean {
  if (offset % bytes === 0) return true;
  gl.error(GL.INVALID_OPERATION, `the offset into the pixel buffer is ${offset}; it must be a multiple of ${bytes}`);
  return false;
}

/** Null after an error or a warning. */
function givenValues(gl: Context, { type }: MapType, size: number, pointer: Pointer): Numbers | null {
  const inClient = typeof pointer === 'object' && pointer?.length ? pointer : null;
  const buffer = inClient ? null : boundBuffer(gl, GL.PIXEL_UNPACK_BUFFER);
  if (!buffer) return checkLength(gl, 'values', inClient ?? [], size) ? inClient : null;
  const { bytes, read } = numberType(type);
  const offset = offsetOf(pointer);
  const available = offset < 0 ? 0 : Math.max(0, buffer.bytes.length - offset);
  if (!checkAligned(gl, offset, bytes)) return null;
  if (!checkBuffer(gl, GL.PIXEL_UNPACK_BUFFER, buffer.mapping !== null, available, size * bytes)) return null;
  const view = viewOf(buffer.bytes);
  return Array.from({ length: size }, (_, i) => read(view, offset + i * bytes));
}

/** Undefined after an error or a warning. */
function readMap(gl: Context, type: MapType, map: number, size: number, pointer: Pointer): PixelMap | undefined {
  const variable = MAPS_BY_NAME.get(map);
  if (!variable) return badEnum(gl, 'map', map, MAPS_BY_NAME);
  if (size < 1 || size > MAX_MAP_SIZE) return badValue(gl, 'mapsize', size, `be from 1 to ${MAX_MAP_SIZE}`);
  if (!COLOR_MAPS.includes(variable) && !isPowerOfTwo(size)) {
    return badValue(gl, 'mapsize', size, `be a power of two for ${enumName(map)}`);
  }
  const values = givenValues(gl, type, size, pointer);
  const entry = (value: number): number => {
    if (!holdsIndexes(variable)) return clamp(Math.fround(value / type.one));
    return (variable === STENCIL_MAP ? Math.round(finiteFloat(value)) : finiteFloat(value)) + 0;
  };
  return values ? Array.from({ length: size }, (_, i) => entry(values[i])) : undefined;
}

function storeMap(gl: Context, map: number, entries: PixelMap | undefined): void {
  if (!entries) return;
  gl.chargeWork(entries.length);
  gl.set(MAPS_BY_NAME.get(map) as StateVariable<PixelMap>, entries);
}

function getPixelMap(gl: Context, { type, one, write }: MapType, map: number, pointer: Pointer): Answer | undefined {
  const variable = MAPS_BY_NAME.get(map);
  if (!variable) return badEnum(gl, 'map', map, MAPS_BY_NAME);
  const toInteger = (value: number): number => clamp(Math.round(holdsIndexes(variable) ? value : value * one), 0, one);
  const values = type === GL.FLOAT ? gl.get(variable) : gl.get(variable).map(toInteger);
  if (!boundBuffer(gl, GL.PIXEL_PACK_BUFFER, 'name')) {
    if (type === GL.FLOAT) return answer(values, 'float', 'float');
    // A float holds 24 of a colour's 32 bits, so the rest is up to the driver.
    return answer(values, 'int', 'double', holdsIndexes(variable) || one <= 0xffff);
  }
  const { bytes } = numberType(type);
  if (!checkAligned(gl, offsetOf(pointer), bytes)) return undefined;
  writeBytes(gl, offsetOf(pointer), values.length * bytes, (memory) => {
    const view = viewOf(memory);
    for (const [i, value] of values.entries()) write(view, i * bytes, value);
  });
  return undefined;
}

interface CompiledMap {
  readonly map: number;
  readonly entries: PixelMap | undefined;
  readonly problems: readonly Problem[];
}

for (const type of TYPES) {
  const suffix = `${numberType(type.type).suffix}v`;
  defineStored<[number, number, Pointer], CompiledMap>(
    `glPixelMap${suffix}`,
    (gl, map, size, values) => storeMap(gl, map, readMap(gl, type, map, size, values)),
    {
      prepare(gl, map, size, values) {
        let entries: PixelMap | undefined;
        const problems = gl.defer(() => {
          entries = readMap(gl, type, map, size, values);
        });
        return { map, entries, problems };
      },
      run(gl, { map, entries, problems }) {
        gl.raise(problems);
        storeMap(gl, map, entries);
      },
    },
    { pointsInto: 'unpack' },
  );
  const query = (gl: Context, map: number, values: Pointer): Answer | undefined => getPixelMap(gl, type, map, values);
  defineUnlisted({ [`glGetPixelMap${suffix}`]: query }, PACKS);
}
