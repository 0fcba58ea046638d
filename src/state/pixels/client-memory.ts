// How a call gets at the pixels that it is given: in client memory, in a buffer object, or in a display list.

import { GL } from '../../gl/constants.js';
import { enumList, enumName } from '../../gl/enums.js';
import { badEnum } from '../arguments.js';
import { boundBuffer, bufferCalls } from '../buffers.js';
import type { Context } from '../context.js';
import { type Argument, defineStored, type EntryOptions, EXECUTE_NOW, type Numbers } from '../entry.js';
import { stateError } from '../excerpt.js';
import { formatsOfPacked, PIXEL_FORMATS, PIXEL_TYPES, type PixelEncoding } from './formats.js';
import { type ClientImage, type ImageSize, layoutOf, type PixelStore, tightCopy, volumeOf } from './layout.js';
import { unpackStoreOf } from './store-state.js';

/** A pointer argument, with the store state that says how to read it. */
export interface PixelSource {
  /** `address` is a pointer whose memory the trace does not hold. */
  readonly origin: 'memory' | 'null' | 'address' | 'buffer' | 'mappedBuffer';
  readonly bytes: Uint8Array;
  readonly store: PixelStore;
}

const NO_BYTES = new Uint8Array(0);
const PIXELS_PER_STEP = 16;
/** A list can repeat the slowest conversion without end. */
const LISTED_PIXELS_PER_STEP = 6;
/** What it costs to set up for any number of pixels. */
const TRANSFER_STEPS = 128;

export function chargePixels(gl: Context, size: ImageSize): void {
  gl.chargeWork(TRANSFER_STEPS + volumeOf(size) / (gl.listDepth > 0 ? LISTED_PIXELS_PER_STEP : PIXELS_PER_STEP));
}

/** Counts the work, and throws a `LimitError` where the pixels and one row of their components would not fit. */
export function reservePixels(gl: Context, size: ImageSize): void {
  chargePixels(gl, size);
  gl.shared.checkRoom(4 * volumeOf(size) + 32 * size.width);
}

function sourceOf(gl: Context, data: Argument): PixelSource {
  const store = unpackStoreOf(gl);
  if (data instanceof Uint8Array) return { origin: 'memory', bytes: data, store };
  if (typeof data === 'object' && data?.length)
    return { origin: 'memory', bytes: Uint8Array.from(data as Numbers), store };
  const address = typeof data === 'number' ? data : 0;
  const buffer = boundBuffer(gl, GL.PIXEL_UNPACK_BUFFER);
  if (!buffer) return { origin: address === 0 ? 'null' : 'address', bytes: NO_BYTES, store };
  const bytes = address >= 0 ? buffer.bytes.subarray(address) : NO_BYTES;
  return { origin: buffer.mapping ? 'mappedBuffer' : 'buffer', bytes, store };
}

/** `args` are the call's arguments before its pointer. */
type Unpacking = (gl: Context, source: PixelSource, args: readonly number[]) => void;
type UnpackingOptions = EntryOptions & { isUnlisted?(target: number): boolean };

/**
 * Defines a call whose last argument points to pixels. A list keeps the pixels and the store state as they are when
 * it is compiled, unless `isUnlisted` holds of the first argument.
 */
export function defineUnpacking(name: string, run: Unpacking, { isUnlisted, ...effects }: UnpackingOptions = {}): void {
  const split = (gl: Context, args: Argument[]): { source: PixelSource; numbers: number[] } => ({
    source: sourceOf(gl, args[args.length - 1]),
    numbers: args.slice(0, -1) as number[],
  });
  const runSplit = (gl: Context, { source, numbers }: ReturnType<typeof split>): void => run(gl, source, numbers);
  const stored = {
    prepare(gl: Context, ...args: Argument[]): ReturnType<typeof split> | typeof EXECUTE_NOW {
      if (isUnlisted?.(args[0] as number)) return EXECUTE_NOW;
      const { source, numbers } = split(gl, args);
      return { source: { ...source, bytes: new Uint8Array(source.bytes) }, numbers };
    },
    run: runSplit,
  };
  defineStored(name, (gl, ...args) => runSplit(gl, split(gl, args)), stored, { ...effects, pointsInto: 'unpack' });
}

/** Undefined after an error. */
export function checkEncoding(gl: Context, formatName: number, typeName: number): PixelEncoding | undefined {
  const format = PIXEL_FORMATS.get(formatName);
  const type = PIXEL_TYPES.get(typeName);
  if (!format) return badEnum(gl, 'format', formatName, PIXEL_FORMATS);
  if (!type)
    return badEnum(gl, 'type', typeName, 'a type such as GL_UNSIGNED_BYTE, GL_FLOAT or GL_UNSIGNED_SHORT_5_6_5');
  if (type.kind === 'bitmap' && format.kind !== 'index' && format.kind !== 'stencil') {
    return badEnum(gl, 'format', formatName, [GL.COLOR_INDEX, GL.STENCIL_INDEX], 'GL_BITMAP');
  }
  if (format.kind === 'depthStencil' && type.fields?.length !== 2) {
    return badEnum(gl, 'type', typeName, [GL.UNSIGNED_INT_24_8, GL.FLOAT_32_UNSIGNED_INT_24_8_REV], 'GL_DEPTH_STENCIL');
  }
  if (!type.fields || formatsOfPacked(type.fields.length).includes(formatName)) return { format, type };
  return wrongFormatForPacked(gl, formatName, typeName, type.fields.length);
}

function wrongFormatForPacked(gl: Context, format: number, type: number, fields: number): undefined {
  const rule = `${enumName(type)} goes with ${enumList(formatsOfPacked(fields))}`;
  return gl.error(GL.INVALID_OPERATION, `format is ${enumName(format)}; ${rule}`);
}

/** The part of the store state that applies to an image with so many dimensions. */
export function storeFor(store: PixelStore, dimensions: number): PixelStore {
  if (dimensions === 3 || (store.skipImages === 0 && store.imageHeight === 0)) return store;
  return { ...store, skipImages: 0, imageHeight: 0 };
}

/** Raises the error of a pixel buffer that cannot give or take `needed` bytes. */
export function checkBuffer(gl: Context, target: number, mapped: boolean, available: number, needed: number): boolean {
  if (!mapped && available >= needed) return true;
  const fault = mapped ? 'is mapped' : `has ${available} bytes from the offset, and the pixels take ${needed}`;
  stateError(gl, bufferCalls(gl, target), GL.INVALID_OPERATION, `the buffer bound to ${enumName(target)} ${fault}`);
  return false;
}

/** Warns of memory that is too short, with `outcome` as what happens then. */
function supply(gl: Context, source: PixelSource, needed: number, outcome: string): 'whole' | 'short' | 'error' {
  const { origin, bytes } = source;
  if (origin === 'buffer' || origin === 'mappedBuffer') {
    return checkBuffer(gl, GL.PIXEL_UNPACK_BUFFER, origin === 'mappedBuffer', bytes.length, needed) ? 'whole' : 'error';
  }
  if (bytes.length >= needed) return 'whole';
  const held = origin === 'address' ? 'only their address' : bytes.length;
  gl.warn('short-data', `the pixels take ${needed} bytes, and the trace holds ${held}; ${outcome}`);
  return 'short';
}

const PADDED = 'the rest is taken as zeros';

export interface ReadOptions {
  readonly dimensions: number;
  /** Fills short memory up with zeros, for callers that have bounded the size. Otherwise it counts as none. */
  readonly pads: boolean;
}

/** Null where there are no pixels, and undefined after an error. The caller may not keep the image's bytes. */
export function clientImage(
  gl: Context,
  source: PixelSource,
  encoding: PixelEncoding,
  size: ImageSize,
  { dimensions, pads }: ReadOptions,
): ClientImage | null | undefined {
  if (source.origin === 'null') return null;
  const store = storeFor(source.store, dimensions);
  const image = { layout: layoutOf(encoding, size, store), bytes: source.bytes };
  const found = supply(gl, source, image.layout.byteLength, pads ? PADDED : 'they are left out');
  if (found === 'error') return undefined;
  gl.observer?.unpack?.(gl, image, store);
  if (found === 'whole') return image;
  if (!pads) return null;
  gl.shared.checkRoom(image.layout.rowBytes * size.height * size.depth);
  return tightCopy(image);
}

/** As `clientImage`, for a copy of bytes that the store state does not apply to. */
export function clientBytes(gl: Context, source: PixelSource, length: number): Uint8Array | null | undefined {
  if (source.origin === 'null') return null;
  if (supply(gl, source, length, PADDED) === 'error') return undefined;
  const bytes = new Uint8Array(length);
  bytes.set(source.bytes.subarray(0, length));
  return bytes;
}
