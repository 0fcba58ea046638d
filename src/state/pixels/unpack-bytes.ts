// The fast way from client memory to packed colours, for pixels whose components are whole bytes.

import { LUMINANCE } from './formats.js';
import { type ClientImage, type ImageLayout, rowOffset } from './layout.js';
import { GREY, OPAQUE } from './packed-color.js';

/** The channel of each byte of a pixel; null where the components are not bytes. */
export function byteChannels({ format, type, swapBytes }: ImageLayout): readonly number[] | null {
  if (format.kind !== 'color' || type.kind !== 'unsigned') return null;
  if (!type.fields) return type.bytes === 1 ? format.channels : null;
  if (type.fields[0].mask !== 0xff) return null;
  return (type.fields[0].shift === 0) === swapBytes ? format.channels.toReversed() : format.channels;
}

/** Multiplying a byte by this puts it in its place in a packed colour. */
function placeOf(channel: number): number {
  return channel === LUMINANCE ? GREY : 1 << (8 * channel);
}

type RowReader = (bytes: Uint8Array, at: number, out: Uint32Array, start: number, end: number) => void;

const copyRow: RowReader = (bytes, at, out, start, end) => {
  new Uint8Array(out.buffer, 4 * start).set(bytes.subarray(at, at + 4 * (end - start)));
};

function rowReader(channels: readonly number[]): RowReader {
  if (channels.length === 4 && channels[0] === 0) return copyRow;
  const [a, b, c, d] = channels.map(placeOf);
  if (channels.length === 1) {
    const fill = channels[0] === 3 ? 0 : OPAQUE;
    return (bytes, at, out, start, end) => {
      for (let i = start; i < end; i++) out[i] = Math.imul(bytes[at++], a) | fill;
    };
  }
  if (channels.length === 2) {
    const fill = channels[1] === 3 ? 0 : OPAQUE;
    return (bytes, at, out, start, end) => {
      for (let i = start; i < end; i++, at += 2) out[i] = (bytes[at] * a) | Math.imul(bytes[at + 1], b) | fill;
    };
  }
  if (channels.length === 3) {
    return (bytes, at, out, start, end) => {
      for (let i = start; i < end; i++, at += 3) {
        out[i] = Math.imul(bytes[at], a) | (bytes[at + 1] << 8) | Math.imul(bytes[at + 2], c) | OPAQUE;
      }
    };
  }
  return (bytes, at, out, start, end) => {
    for (let i = start; i < end; i++, at += 4) {
      const low = Math.imul(bytes[at], a) | Math.imul(bytes[at + 1], b);
      out[i] = low | Math.imul(bytes[at + 2], c) | Math.imul(bytes[at + 3], d);
    }
  };
}

/** Null where the image needs the general way. */
export function unpackByteColors({ layout, bytes }: ClientImage): Uint32Array | null {
  const channels = byteChannels(layout);
  if (!channels) return null;
  const { width, height, depth, rowBytes } = layout;
  const out = new Uint32Array(width * height * depth);
  const read = rowReader(channels);
  const contiguous = layout.rowStride === rowBytes && layout.sliceStride === rowBytes * height;
  const run = contiguous ? out.length : width;
  for (let row = 0, start = 0; start < out.length; row++, start += run) {
    read(bytes, rowOffset(layout, row), out, start, start + run);
  }
  return out;
}
