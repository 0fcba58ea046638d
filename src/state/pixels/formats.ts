// The formats and types of pixels in client memory (OpenGL 1.5, tables 3.5 to 3.11).

import { GL } from '../../gl/constants.js';
import {
  FLOAT_DEPTH_AND_STENCIL,
  type FloatCodec,
  HALF_FLOATS,
  PACKED_FLOATS,
  SHARED_EXPONENTS,
} from './small-floats.js';

export type PixelKind = 'color' | 'index' | 'depth' | 'stencil' | 'depthStencil';

/** A channel that stands for red, green and blue at once. */
export const LUMINANCE = 4;

export interface ClientFormat {
  readonly kind: PixelKind;
  /** For each component: 0 to 3 for red to alpha, or `LUMINANCE`. */
  readonly channels: readonly number[];
}

export interface PixelType {
  readonly kind: 'unsigned' | 'signed' | 'float' | 'bitmap';
  /** Of one element: a component, or a whole packed pixel. */
  readonly bytes: number;
  /** For a packed type, each component's place in the element. */
  readonly fields: readonly { readonly shift: number; readonly mask: number }[] | null;
  /** For a float type other than GL_FLOAT. It alone knows where the fields lie. */
  readonly codec?: FloatCodec;
}

/** Which of a pixel's components gives one of red to alpha; -1 for none. */
export const componentOf = ({ channels }: Pick<ClientFormat, 'channels'>, channel: number): number =>
  channels.findIndex((has) => has === channel || (has === LUMINANCE && channel < 3));

const color = (...channels: number[]): ClientFormat => ({ kind: 'color', channels });

export const PIXEL_FORMATS: ReadonlyMap<number, ClientFormat> = new Map<number, ClientFormat>([
  [GL.COLOR_INDEX, { kind: 'index', channels: [0] }],
  [GL.STENCIL_INDEX, { kind: 'stencil', channels: [0] }],
  [GL.DEPTH_COMPONENT, { kind: 'depth', channels: [0] }],
  [GL.DEPTH_STENCIL, { kind: 'depthStencil', channels: [0, 1] }],
  [GL.RED, color(0)],
  [GL.GREEN, color(1)],
  [GL.BLUE, color(2)],
  [GL.ALPHA, color(3)],
  [GL.RG, color(0, 1)],
  [GL.RGB, color(0, 1, 2)],
  [GL.RGBA, color(0, 1, 2, 3)],
  [GL.BGR, color(2, 1, 0)],
  [GL.BGRA, color(2, 1, 0, 3)],
  [GL.ABGR, color(3, 2, 1, 0)],
  [GL.LUMINANCE, color(LUMINANCE)],
  [GL.LUMINANCE_ALPHA, color(LUMINANCE, 3)],
]);

/** `widths` are in the order of the format's components, which start at the given end of the element. */
function packed(first: 'high' | 'low', ...widths: number[]): PixelType {
  const total = widths.reduce((sum, width) => sum + width);
  let used = 0;
  const fields = widths.map((width) => {
    used += width;
    return { shift: first === 'high' ? total - used : used - width, mask: (1 << width) - 1 };
  });
  return { kind: 'unsigned', bytes: total / 8, fields };
}

function packedFloats(bytes: number, components: number, codec: FloatCodec): PixelType {
  return { kind: 'float', bytes, fields: new Array(components).fill({ shift: 0, mask: 0 }), codec };
}

export const PIXEL_TYPES: ReadonlyMap<number, PixelType> = new Map<number, PixelType>([
  [GL.BITMAP, { kind: 'bitmap', bytes: 1, fields: null }],
  [GL.UNSIGNED_BYTE, { kind: 'unsigned', bytes: 1, fields: null }],
  [GL.BYTE, { kind: 'signed', bytes: 1, fields: null }],
  [GL.UNSIGNED_SHORT, { kind: 'unsigned', bytes: 2, fields: null }],
  [GL.SHORT, { kind: 'signed', bytes: 2, fields: null }],
  [GL.UNSIGNED_INT, { kind: 'unsigned', bytes: 4, fields: null }],
  [GL.INT, { kind: 'signed', bytes: 4, fields: null }],
  [GL.FLOAT, { kind: 'float', bytes: 4, fields: null }],
  [GL.UNSIGNED_BYTE_3_3_2, packed('high', 3, 3, 2)],
  [GL.UNSIGNED_BYTE_2_3_3_REV, packed('low', 3, 3, 2)],
  [GL.UNSIGNED_SHORT_5_6_5, packed('high', 5, 6, 5)],
  [GL.UNSIGNED_SHORT_5_6_5_REV, packed('low', 5, 6, 5)],
  [GL.UNSIGNED_SHORT_4_4_4_4, packed('high', 4, 4, 4, 4)],
  [GL.UNSIGNED_SHORT_4_4_4_4_REV, packed('low', 4, 4, 4, 4)],
  [GL.UNSIGNED_SHORT_5_5_5_1, packed('high', 5, 5, 5, 1)],
  [GL.UNSIGNED_SHORT_1_5_5_5_REV, packed('low', 5, 5, 5, 1)],
  [GL.UNSIGNED_INT_8_8_8_8, packed('high', 8, 8, 8, 8)],
  [GL.UNSIGNED_INT_8_8_8_8_REV, packed('low', 8, 8, 8, 8)],
  [GL.UNSIGNED_INT_10_10_10_2, packed('high', 10, 10, 10, 2)],
  [GL.UNSIGNED_INT_2_10_10_10_REV, packed('low', 10, 10, 10, 2)],
  [GL.UNSIGNED_INT_24_8, packed('high', 24, 8)],
  [GL.HALF_FLOAT, { kind: 'float', bytes: 2, fields: null, codec: HALF_FLOATS }],
  [GL.UNSIGNED_INT_10F_11F_11F_REV, packedFloats(4, 3, PACKED_FLOATS)],
  [GL.UNSIGNED_INT_5_9_9_9_REV, packedFloats(4, 3, SHARED_EXPONENTS)],
  [GL.FLOAT_32_UNSIGNED_INT_24_8_REV, packedFloats(8, 2, FLOAT_DEPTH_AND_STENCIL)],
]);

/** The formats that a packed type goes with. */
export function formatsOfPacked(fields: number): readonly number[] {
  if (fields === 2) return [GL.DEPTH_STENCIL];
  return fields === 3 ? [GL.RGB] : [GL.RGBA, GL.BGRA, GL.ABGR];
}

/** A format and a type that go together. */
export interface PixelEncoding {
  readonly format: ClientFormat;
  readonly type: PixelType;
}

export function encodingOf(format: number, type: number): PixelEncoding {
  const encoding = { format: PIXEL_FORMATS.get(format), type: PIXEL_TYPES.get(type) };
  if (!encoding.format || !encoding.type) throw new RangeError(`no pixel encoding ${format}, ${type}`);
  return encoding as PixelEncoding;
}
