// The calls that set and read the palettes of paletted textures (EXT_paletted_texture, EXT_shared_texture_palette).

import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import { type Answer, answer, type QueryType } from '../answer.js';
import { badEnum, badValue, checkNotNegative } from '../arguments.js';
import type { Context } from '../context.js';
import { Dirty } from '../dirty.js';
import { CHANGES_OBJECTS, defineUnlisted, PACKS } from '../entry.js';
import { knows } from '../excerpt.js';
import {
  chargePixels,
  checkEncoding,
  clientImage,
  defineUnpacking,
  type PixelSource,
} from '../pixels/client-memory.js';
import { type Destination, writePixels } from '../pixels/destination.js';
import type { PixelEncoding } from '../pixels/formats.js';
import { isPowerOfTwo } from '../pixels/numbers.js';
import { NO_TRANSFER } from '../pixels/transfer.js';
import { unpackColors } from '../pixels/unpack.js';
import { defineGetters } from '../queries.js';
import { capability, hidden, type StateVariable, variablesOf } from '../table.js';
import { skipUnsupportedEnum } from '../unsupported-enums.js';
import { activeTexture, replaceTexture } from './bindings.js';
import { internalFormatName } from './completeness.js';
import { copyConversion } from './conversion.js';
import { componentBits, INTERNAL_FORMATS, reduceTexels, storageOf } from './internal-formats.js';
import type { TextureObject } from './object.js';
import { packTexels } from './pack-texels.js';
import type { ColorTable } from './palette.js';
import { isProxyTarget, TARGETS } from './targets.js';

const MAX_PALETTE_SIZE = 65536;

const paletteVariable = variablesOf('texturing', { dirty: Dirty.units });
const USES_SHARED_PALETTE = paletteVariable({ ...capability(GL.SHARED_TEXTURE_PALETTE), attrib: GL.TEXTURE_BIT });
export const SHARED_PALETTE = paletteVariable(hidden<ColorTable | null>(null));

/** The palette that a texture's indexes, if it has any, are looked up in. */
export function paletteOf(gl: Context, texture: TextureObject): ColorTable | null {
  return gl.get(USES_SHARED_PALETTE) ? gl.get(SHARED_PALETTE) : texture.palette;
}

/** Where a target keeps its palette. */
interface Holder {
  get(gl: Context): ColorTable | null;
  set(gl: Context, palette: ColorTable | null): void;
}

function inVariable(variable: StateVariable<ColorTable | null>): Holder {
  return { get: (gl) => gl.get(variable), set: (gl, palette) => gl.set(variable, palette) };
}

const HOLDERS = new Map<number, Holder>([[GL.SHARED_TEXTURE_PALETTE, inVariable(SHARED_PALETTE)]]);

for (const target of TARGETS.filter(({ kind }) => kind !== 'rectangle')) {
  HOLDERS.set(target.target, {
    get: (gl) => activeTexture(gl, target, 'storage').palette,
    set: (gl, palette) => replaceTexture(gl, { ...activeTexture(gl, target, 'name'), palette }),
  });
  HOLDERS.set(target.proxy, inVariable(paletteVariable(hidden<ColorTable | null>(null))));
}

function holderOf(gl: Context, target: number, proxies: boolean): Holder | undefined {
  const allowed = (name: number): boolean => HOLDERS.has(name) && (proxies || !isProxyTarget(name));
  return allowed(target) ? HOLDERS.get(target) : badEnum(gl, 'target', target, [...HOLDERS.keys()].filter(allowed));
}

function checkColorEncoding(gl: Context, format: number, type: number): PixelEncoding | undefined {
  const encoding = checkEncoding(gl, format, type);
  if (!encoding || encoding.format.kind === 'color') return encoding;
  return gl.error(GL.INVALID_ENUM, `format is ${enumName(format)}; a palette takes a colour format such as GL_RGBA`);
}

/** Undefined after an error. */
function colorsFrom(
  gl: Context,
  source: PixelSource,
  encoding: PixelEncoding,
  width: number,
  internalFormat: number,
): Uint32Array | undefined {
  const size = { width, height: 1, depth: 1 };
  chargePixels(gl, size);
  const image = clientImage(gl, source, encoding, size, { dimensions: 1, pads: true });
  if (image === undefined) return undefined;
  const colors = image ? unpackColors(image, NO_TRANSFER) : new Uint32Array(width);
  reduceTexels(storageOf(internalFormat), colors);
  return colors;
}

function glColorTable(gl: Context, source: PixelSource, args: readonly number[]): void {
  const [target, internalFormat, width, format, type] = args;
  const holder = holderOf(gl, target, true);
  const encoding = holder && checkColorEncoding(gl, format, type);
  if (!encoding) return;
  const storage = INTERNAL_FORMATS.get(internalFormat);
  if (!storage || !copyConversion(storage) || storage.encoding !== 'unorm') {
    const given = internalFormatName(internalFormat);
    if (skipUnsupportedEnum(gl, 'internalformat', internalFormat)) return;
    return gl.error(GL.INVALID_ENUM, `internalformat is ${given}; it takes a colour format such as GL_RGBA8`);
  }
  if (width < 0 || !isPowerOfTwo(width)) return badValue(gl, 'width', width, 'be a power of two');
  if (width > MAX_PALETTE_SIZE && !isProxyTarget(target)) {
    return gl.error(GL.TABLE_TOO_LARGE, `width is ${width}; a palette has ${MAX_PALETTE_SIZE} entries at most`);
  }
  if (width === 0 || width > MAX_PALETTE_SIZE) return holder.set(gl, null);
  const colors = isProxyTarget(target)
    ? new Uint32Array(width)
    : colorsFrom(gl, source, encoding, width, internalFormat);
  if (colors) holder.set(gl, { internalFormat, colors, setBy: gl.callNo, setThrough: gl.listCallNo });
}

function glColorSubTable(gl: Context, source: PixelSource, args: readonly number[]): void {
  const [target, start, count, format, type] = args;
  const holder = holderOf(gl, target, false);
  const encoding = holder && checkColorEncoding(gl, format, type);
  if (!encoding || !checkNotNegative(gl, 'start', start) || !checkNotNegative(gl, 'count', count)) return;
  const palette = holder.get(gl);
  const size = palette?.colors.length ?? 0;
  if (start + count > size && !knows(gl, palette?.setBy ?? -1)) return;
  if (start + count > size)
    return badValue(gl, 'start + count', start + count, `not pass the palette's ${size} entries`);
  const part = palette && colorsFrom(gl, source, encoding, count, palette.internalFormat);
  if (!part) return;
  const colors = palette.colors.slice();
  colors.set(part, start);
  holder.set(gl, { ...palette, colors, setBy: gl.callNo, setThrough: gl.listCallNo });
}

function glGetColorTable(gl: Context, target: number, format: number, type: number, table: Destination): void {
  const holder = holderOf(gl, target, false);
  const encoding = holder && checkColorEncoding(gl, format, type);
  const palette = encoding && holder.get(gl);
  if (!palette) return;
  const size = { width: palette.colors.length, height: 1, depth: 1 };
  writePixels(gl, table, encoding, size, 1, (into) => packTexels(into, palette.internalFormat, palette.colors));
}

function getTableParameter(gl: Context, target: number, pname: number, as: QueryType): Answer | undefined {
  const palette = holderOf(gl, target, true)?.get(gl);
  if (palette === undefined) return undefined;
  const comparable = palette !== null && !isProxyTarget(target);
  if (pname === GL.COLOR_TABLE_FORMAT) return answer(palette?.internalFormat ?? GL.RGBA, 'enum', as, comparable);
  if (pname === GL.COLOR_TABLE_WIDTH) return answer(palette?.colors.length ?? 0, 'int', as, comparable);
  if (pname < GL.COLOR_TABLE_RED_SIZE || pname > GL.COLOR_TABLE_INTENSITY_SIZE) {
    return badEnum(gl, 'pname', pname, 'GL_COLOR_TABLE_FORMAT, GL_COLOR_TABLE_WIDTH or the size of a component');
  }
  const component = pname - GL.COLOR_TABLE_RED_SIZE + GL.TEXTURE_RED_SIZE;
  return answer(palette ? componentBits(palette.internalFormat, component) : 0, 'int', as, false);
}

defineUnpacking('glColorTable', glColorTable, { changesObjects: true, isUnlisted: isProxyTarget });
defineUnpacking('glColorSubTable', glColorSubTable, CHANGES_OBJECTS);
defineUnlisted({ glGetColorTable }, PACKS);
defineGetters('glGetColorTableParameter', 'if', getTableParameter);
