// The part of a call's data that GL reads: without the gaps of a stride, and an image's padding and skipped pixels.
// Baselines hold digests of it, so these rules are frozen. They go by gl.xml's names, and have their own tables of
// sizes, which do not grow with what a release implements.
import { GL } from '../gl/constants.js';
import { functionInfo } from '../gl/functions.js';
import type { PixelStore } from '../state/pixels/layout.js';

/** `count` runs of `length` values, `stride` apart, and that for each of `slices`. */
interface Runs {
  readonly start: number;
  readonly length: number;
  readonly count: number;
  readonly stride: number;
  readonly slices: number;
  readonly sliceStride: number;
  /** For a bitmap, the bits that count in a run's first and last byte. */
  readonly masks?: readonly [number, number];
}

type Arguments = ArrayLike<unknown>;
/** Gives null where there is no context. */
type StoreReader = () => PixelStore | null;
type RunFinder = (args: Arguments, dataLength: number, store: StoreReader) => Runs | null;
/** Reads the first of these parameters that the function has, or gives `fallback`. */
type Getter = (fallback: number, ...names: string[]) => (args: Arguments) => number;

export interface ReadRule {
  /** Of the argument with the data. */
  readonly position: number;
  /** Whether the data is counted in bytes. Otherwise it is counted in the values of an array. */
  readonly inBytes: boolean;
  /** Whether the part depends on the pixel store, and not on the call alone. */
  readonly readsStore: boolean;
  readonly findRuns: RunFinder;
}

const byValue = (...rows: (readonly [number, ...number[]])[]): ReadonlyMap<number, number> =>
  new Map(rows.flatMap(([value, ...keys]) => keys.map((key): [number, number] => [key, value])));

const TYPE_BYTES = byValue(
  [1, GL.BYTE, GL.UNSIGNED_BYTE],
  [2, GL.SHORT, GL.UNSIGNED_SHORT, GL.HALF_FLOAT],
  [4, GL.INT, GL.UNSIGNED_INT, GL.FLOAT, GL.FIXED],
  [8, GL.DOUBLE],
);
/** Of a whole pixel or element. */
const PACKED_BYTES = byValue(
  [1, GL.UNSIGNED_BYTE_3_3_2, GL.UNSIGNED_BYTE_2_3_3_REV],
  [2, GL.UNSIGNED_SHORT_5_6_5, GL.UNSIGNED_SHORT_5_6_5_REV, GL.UNSIGNED_SHORT_4_4_4_4, GL.UNSIGNED_SHORT_4_4_4_4_REV],
  [2, GL.UNSIGNED_SHORT_5_5_5_1, GL.UNSIGNED_SHORT_1_5_5_5_REV],
  [4, GL.UNSIGNED_INT_8_8_8_8, GL.UNSIGNED_INT_8_8_8_8_REV, GL.UNSIGNED_INT_10_10_10_2, GL.UNSIGNED_INT_2_10_10_10_REV],
  [4, GL.UNSIGNED_INT_24_8],
);
const RG = 0x8227;
const COMPONENTS = byValue(
  [1, GL.COLOR_INDEX, GL.STENCIL_INDEX, GL.DEPTH_COMPONENT, GL.RED, GL.GREEN, GL.BLUE, GL.ALPHA, GL.LUMINANCE],
  [2, GL.LUMINANCE_ALPHA, RG],
  [3, GL.RGB, GL.BGR],
  [4, GL.RGBA, GL.BGRA, GL.ABGR],
);
/** From GL_V2F on. */
const INTERLEAVED_BYTES = [8, 12, 12, 16, 24, 24, 40, 20, 32, 24, 32, 32, 48, 60];
/** From GL_MAP1_COLOR_4 on, and from GL_MAP2_COLOR_4. */
const MAP_COMPONENTS = [4, 1, 3, 1, 2, 3, 4, 3, 4];
const STIPPLE_SIZE = 32;

/** NaN for what the tables lack, which makes all of the data count. */
const groupBytes = (components: number | undefined, type: number): number =>
  PACKED_BYTES.get(type) ?? (components ?? Number.NaN) * (TYPE_BYTES.get(type) ?? Number.NaN);

function elementRuns(length: number, stride: number, dataLength: number): Runs | null {
  if (!(stride > length)) return null;
  const count = Math.floor((dataLength - length) / stride) + 1;
  return { start: 0, length, count, stride, slices: 1, sliceStride: 0 };
}

function arrayRuns(get: Getter, name: string): RunFinder {
  const size = get(/Normal/.test(name) ? 3 : 1, 'size');
  const [type, stride] = [get(GL.UNSIGNED_BYTE, 'type'), get(0, 'stride')];
  return (args, dataLength) =>
    elementRuns(groupBytes(size(args) === GL.BGRA ? 4 : size(args), type(args)), stride(args), dataLength);
}

function interleavedRuns(get: Getter): RunFinder {
  const [format, stride] = [get(0, 'format'), get(0, 'stride')];
  return (args, dataLength) => elementRuns(INTERLEAVED_BYTES[format(args) - GL.V2F], stride(args), dataLength);
}

function mapRuns(get: Getter): RunFinder {
  const [target, count, stride] = [get(0, 'target'), get(1, 'vorder', 'order'), get(0, 'vstride', 'stride')];
  const [slices, sliceStride] = [get(1, 'uorder'), get(0, 'ustride')];
  return (args) => ({
    start: 0,
    length: MAP_COMPONENTS[target(args) - (target(args) < GL.MAP2_COLOR_4 ? GL.MAP1_COLOR_4 : GL.MAP2_COLOR_4)],
    count: count(args),
    stride: stride(args),
    slices: slices(args),
    sliceStride: sliceStride(args),
  });
}

function bitmapMasks(firstBit: number, width: number, lsbFirst: boolean): readonly [number, number] {
  const spare = (8 - ((firstBit + width) % 8)) % 8;
  return lsbFirst ? [(0xff << firstBit) & 0xff, 0xff >> spare] : [0xff >> firstBit, (0xff << spare) & 0xff];
}

/** OpenGL 1.5, section 3.6.4. */
function imageRuns(get: Getter, name: string): RunFinder {
  const width = get(STIPPLE_SIZE, 'width', 'count');
  const [height, depth] = [get(/Stipple/.test(name) ? STIPPLE_SIZE : 1, 'height'), get(1, 'depth')];
  const [format, type] = [get(GL.COLOR_INDEX, 'format'), get(GL.BITMAP, 'type')];
  const isVolume = name.includes('3D');
  return (args, _, readStore) => {
    const store = readStore();
    if (!store) return null;
    const isBitmap = type(args) === GL.BITMAP;
    const bits = isBitmap ? 1 : 8 * groupBytes(COMPONENTS.get(format(args)), type(args));
    const stride = Math.ceil(((store.rowLength || width(args)) * bits) / (8 * store.alignment)) * store.alignment;
    const sliceStride = isVolume ? stride * (store.imageHeight || height(args)) : 0;
    const firstBit = (store.skipPixels * bits) % 8;
    return {
      start: store.skipImages * sliceStride + store.skipRows * stride + Math.floor((store.skipPixels * bits) / 8),
      length: Math.ceil((firstBit + width(args) * bits) / 8),
      count: height(args),
      stride,
      slices: depth(args),
      sliceStride,
      masks: isBitmap ? bitmapMasks(firstBit, width(args), store.lsbFirst) : undefined,
    };
  };
}

const FINDERS: readonly (readonly [RegExp, (get: Getter, name: string) => RunFinder])[] = [
  [
    /^gl(Vertex|Normal|Color|SecondaryColor|Index|TexCoord|FogCoord|EdgeFlag|PointSize|VertexAttribI?)Pointer[A-Z]*$/,
    arrayRuns,
  ],
  [/^glInterleavedArrays$/, interleavedRuns],
  [/^glMap[12][fd]$/, mapRuns],
  [/^gl(Tex(ture)?(Sub)?Image[123]D|DrawPixels|Color(Sub)?Table|Bitmap|PolygonStipple)(EXT|OES|SGI)?$/, imageRuns],
];

/** Null for a function that reads all that it is given. */
export function readRuleOf(name: string): ReadRule | null {
  const finder = FINDERS.find(([pattern]) => pattern.test(name))?.[1];
  const parameters = finder && functionInfo(name)?.parameters;
  if (!finder || !parameters) return null;
  const get: Getter = (fallback, ...names) => {
    const position = parameters.findIndex((parameter) => names.includes(parameter.name));
    return position < 0 ? () => fallback : (args) => Number(args[position]) | 0;
  };
  return {
    position: parameters.length - 1,
    inBytes: finder !== mapRuns,
    readsStore: finder === imageRuns,
    findRuns: finder(get, name),
  };
}

function gather<Data extends Uint8Array | Float64Array>(data: Data, runs: Runs): Data {
  const { start, length, count, stride, slices, sliceStride, masks } = runs;
  const size = length * count * slices;
  const part = (data instanceof Uint8Array ? new Uint8Array(size) : new Float64Array(size)) as Data;
  for (let slice = 0, to = 0; slice < slices; slice++) {
    for (let run = 0, from = start + slice * sliceStride; run < count; run++, from += stride, to += length) {
      for (let i = 0; i < length; i++) part[to + i] = data[from + i];
      if (!masks) continue;
      part[to] &= masks[0];
      part[to + length - 1] &= masks[1];
    }
  }
  return part;
}

/** The values that GL reads, one after the other. All of them where the call is wrong, or its data is short. */
export function partRead<Data extends Uint8Array | Float64Array>(
  rule: ReadRule,
  args: Arguments,
  data: Data,
  store: StoreReader,
): Data {
  const runs = data instanceof Uint8Array && !rule.inBytes ? null : rule.findRuns(args, data.length, store);
  if (!runs) return data;
  const { start, length, count, stride, slices, sliceStride, masks } = runs;
  const end = start + (slices - 1) * sliceStride + (count - 1) * stride + length;
  const size = length * count * slices;
  const isSound = length > 0 && count > 0 && slices > 0 && stride >= 0 && sliceStride >= 0;
  if (!isSound || end > data.length || size > data.length) return data;
  const isTight = !masks && end - start === size && (count === 1 || stride === length);
  return isTight ? (data.subarray(start, end) as Data) : gather(data, runs);
}
