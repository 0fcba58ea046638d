// Floats and packed pixels as a byte for each component, so that they too can take the fast way to packed colours.
import { GL } from '../../gl/constants.js';
import { viewOf } from '../../support/bytes.js';
import { PIXEL_TYPES, type PixelType } from './formats.js';
import { type ClientImage, rowOffset, tightLayout } from './layout.js';

/** Fills `out` from `start` up to `end` with the components that begin at byte `at`. */
type RowNarrower = (view: DataView, at: number, little: boolean, out: Uint8Array, start: number, end: number) => void;

const narrowFloats: RowNarrower = (view, from, little, out, start, end) => {
  for (let i = start, at = from; i < end; i++, at += 4) {
    const value = view.getFloat32(at, little);
    out[i] = value >= 1 ? 255 : value > 0 ? value * 255 + 0.5 : 0;
  }
};

function shortNarrower(fields: NonNullable<PixelType['fields']>): RowNarrower {
  return (view, from, little, out, start, end) => {
    for (let component = 0; component < fields.length; component++) {
      const { shift, mask } = fields[component];
      const scale = 255 / mask;
      for (let i = start + component, at = from; i < end; i += fields.length, at += 2) {
        out[i] = ((view.getUint16(at, little) >> shift) & mask) * scale + 0.5;
      }
    }
  };
}

function narrowerOf({ kind, bytes, fields, codec }: PixelType): RowNarrower | null {
  if (kind === 'float') return codec ? null : narrowFloats;
  return fields && bytes === 2 ? shortNarrower(fields) : null;
}

/** Clamps and rounds, so no pixel transfer may follow. Other types come back as they are. */
export function narrowed(image: ClientImage): ClientImage {
  const { layout, bytes } = image;
  const narrow = narrowerOf(layout.type);
  if (!narrow) return image;
  const type = PIXEL_TYPES.get(GL.UNSIGNED_BYTE) as PixelType;
  const rowBytes = layout.width * layout.format.channels.length;
  const tight = tightLayout({ ...layout, type, swapBytes: false, rowBytes });
  const out = new Uint8Array(tight.byteLength);
  const view = viewOf(bytes);
  for (let row = 0, start = 0; start < out.length; row++, start += rowBytes) {
    narrow(view, rowOffset(layout, row), !layout.swapBytes, out, start, start + rowBytes);
  }
  return { layout: tight, bytes: out };
}
