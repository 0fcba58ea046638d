// One row of client memory to and from numbers, component by component.

import { viewOf } from '../../support/bytes.js';
import type { PixelType } from './formats.js';
import { type ClientImage, type ImageLayout, rowOffset } from './layout.js';
import type { FloatCodec } from './small-floats.js';

const UNSIGNED_MAX = [0, 0xff, 0xffff, 0, 0xffffffff];

function readElement(view: DataView, at: number, { kind, bytes }: PixelType, little: boolean): number {
  if (kind === 'float') return view.getFloat32(at, little) || 0;
  if (bytes === 1) return kind === 'signed' ? view.getInt8(at) : view.getUint8(at);
  if (bytes === 2) return kind === 'signed' ? view.getInt16(at, little) : view.getUint16(at, little);
  return kind === 'signed' ? view.getInt32(at, little) : view.getUint32(at, little);
}

function writeElement(view: DataView, at: number, { kind, bytes }: PixelType, little: boolean, value: number): void {
  if (kind === 'float') view.setFloat32(at, value, little);
  else if (bytes === 1) view.setUint8(at, value);
  else if (bytes === 2) view.setUint16(at, value, little);
  else view.setUint32(at, value, little);
}

function bitMask({ firstBit, lsbFirst }: ImageLayout, x: number): number {
  const bit = (firstBit + x) & 7;
  return lsbFirst ? 1 << bit : 0x80 >> bit;
}

/** Moves rows between an image, which must hold all that its layout needs, and `values`. */
export class RowCodec {
  /** The components of one row, in the format's order. */
  readonly values: Float64Array;
  private readonly layout: ImageLayout;
  private readonly view: DataView;

  constructor({ layout, bytes }: ClientImage) {
    this.layout = layout;
    this.view = viewOf(bytes);
    this.values = new Float64Array(layout.width * layout.format.channels.length);
  }

  /** Gives the components as they are stored; NaN becomes 0. */
  read(row: number): void {
    const { layout, view, values } = this;
    const { type } = layout;
    const little = !layout.swapBytes;
    let at = rowOffset(layout, row);
    if (type.kind === 'bitmap') {
      for (let x = 0; x < values.length; x++) {
        values[x] = view.getUint8(at + ((layout.firstBit + x) >>> 3)) & bitMask(layout, x) ? 1 : 0;
      }
      return;
    }
    if (type.codec) {
      this.forEachElement(at, type.codec.read);
      return;
    }
    for (let i = 0; i < values.length; at += type.bytes) {
      const element = readElement(view, at, type, little);
      if (!type.fields) values[i++] = element;
      else for (const { shift, mask } of type.fields) values[i++] = (element >>> shift) & mask;
    }
  }

  /** Keeps as many of each value's low bits as the type has. */
  write(row: number): void {
    const { layout, view, values } = this;
    const { type } = layout;
    let at = rowOffset(layout, row);
    if (type.kind === 'bitmap') {
      for (let x = 0; x < values.length; x++) {
        const byte = at + ((layout.firstBit + x) >>> 3);
        const mask = bitMask(layout, x);
        view.setUint8(byte, values[x] & 1 ? view.getUint8(byte) | mask : view.getUint8(byte) & ~mask);
      }
      return;
    }
    if (type.codec) {
      this.forEachElement(at, type.codec.write);
      return;
    }
    for (let i = 0; i < values.length; at += type.bytes) {
      let element = 0;
      if (!type.fields) element = values[i++];
      else for (const { shift, mask } of type.fields) element |= (values[i++] & mask) << shift;
      writeElement(view, at, type, !layout.swapBytes, element);
    }
  }

  private forEachElement(start: number, move: FloatCodec['read']): void {
    const { layout, view, values } = this;
    const { bytes, fields } = layout.type;
    for (let i = 0, at = start; i < values.length; i += fields?.length ?? 1, at += bytes)
      move(view, at, !layout.swapBytes, values, i);
  }
}

/** A stored component `c` stands for `(c + offset) / divisor` (tables 2.9 and 4.7). */
export interface Normalization {
  readonly offset: number;
  readonly divisor: number;
}

export function normalizationOf(type: PixelType, component: number): Normalization {
  if (type.kind === 'float') return { offset: 0, divisor: 1 };
  if (type.fields) return { offset: 0, divisor: type.fields[component].mask };
  if (type.kind === 'signed') return { offset: 0.5, divisor: UNSIGNED_MAX[type.bytes] / 2 };
  return { offset: 0, divisor: UNSIGNED_MAX[type.bytes] };
}

/** What is left of an index in an integer type (table 4.6). */
export function indexMaskOf({ kind, bytes }: PixelType): number {
  return UNSIGNED_MAX[bytes] >>> (kind === 'signed' ? 1 : 0);
}
