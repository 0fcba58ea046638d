// Makes textures smaller: one texel, fewer levels, half the size, or blank but for the part that is used.
import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import { variableOf } from '../../state/find-variable.js';
import { PIXEL_FORMATS, PIXEL_TYPES } from '../../state/pixels/formats.js';
import { type ImageLayout, type ImageSize, layoutOf, type PixelStore, rowOffset } from '../../state/pixels/layout.js';
import { unpackStoreOf } from '../../state/pixels/store-state.js';
import { TEXTURES } from '../../state/textures/object.js';
import {
  argumentOf,
  type CandidateTrace,
  callsFor,
  hasArgument,
  type KeptCall,
  numberIn,
  withArguments,
} from './candidate.js';
import type { ReductionSearch } from './search.js';

/** A call that gives a texture an image, or a part of one. */
interface Upload {
  readonly call: KeptCall;
  readonly store: PixelStore;
}

interface UploadedImage {
  readonly layout: ImageLayout;
  readonly bytes: Uint8Array;
}

const AXES = ['width', 'height', 'depth'] as const;
/** Blanking cuts an image into this many bands, and then into as many columns. */
const BANDS = 16;
const FEWEST_BLANKED_BYTES = 1024;
const PLAIN_TEXELS = [[255, 255, 255, 255]];

/** By texture. One that is filled from a buffer is left out. */
function uploadsOf({ current, player }: ReductionSearch): Map<number, Upload[]> {
  const textures = new Map<number, Upload[]>();
  const fromBuffers = new Set<number>();
  let written: number | null = null;
  player.inspect(current, (replayer) => ({
    access: (access) => {
      if (access.type === 'writeObject' && access.id.kind === TEXTURES) written = access.id.name;
    },
    afterCall: ({ no }) => {
      const [call, gl, name] = [current[no], replayer.context, written];
      written = null;
      if (name === null || !gl || !hasArgument(call, 'level') || !hasArgument(call, 'width')) return;
      if (gl.get(variableOf(GL.PIXEL_UNPACK_BUFFER_BINDING)) !== 0) fromBuffers.add(name);
      textures.set(name, [...(textures.get(name) ?? []), { call, store: unpackStoreOf(gl) }]);
    },
  }));
  for (const name of fromBuffers) textures.delete(name);
  return textures;
}

const definesImage = (call: KeptCall): boolean => hasArgument(call, 'border');
const levelOf = (call: KeptCall): number => numberIn(call, 'level');

function sizeOf(call: KeptCall): ImageSize {
  const [width, height, depth] = AXES.map((axis) => (hasArgument(call, axis) ? numberIn(call, axis) : 1));
  return { width, height, depth };
}

function layoutFor({ call, store }: Upload, size: ImageSize): ImageLayout | null {
  const [format, type] = [PIXEL_FORMATS.get(numberIn(call, 'format')), PIXEL_TYPES.get(numberIn(call, 'type'))];
  return format && type && type.kind !== 'bitmap' ? layoutOf({ format, type }, size, store) : null;
}

function imageOf(upload: Upload): UploadedImage | null {
  const [pixels, layout] = [argumentOf(upload.call, 'pixels'), layoutFor(upload, sizeOf(upload.call))];
  return pixels?.kind === 'blob' && layout && pixels.bytes.length >= layout.byteLength
    ? { layout, bytes: pixels.bytes }
    : null;
}

/** Null takes a call out. */
function changed(
  calls: CandidateTrace,
  uploads: readonly Upload[],
  change: (upload: Upload) => KeptCall | null,
): CandidateTrace {
  const changes = new Map(uploads.map((upload) => [upload.call, change(upload)]));
  return calls.flatMap((call) => (changes.has(call) ? (changes.get(call) ?? []) : call));
}

function oneTexel({ call }: Upload, texel: readonly number[]): KeptCall | null {
  if (!definesImage(call) || levelOf(call) > 0) return null;
  const axes = AXES.filter((axis) => hasArgument(call, axis));
  const args = [enumName(numberIn(call, 'target')), 0, 'GL_RGBA', ...axes.map(() => 1), 0];
  const [plain] = callsFor(call, `glTexImage${axes.length}D(${args.join(', ')}, GL_RGBA, GL_UNSIGNED_BYTE, NULL)`);
  // The format decides how the texture environment works. A compressed image has no `pixels`.
  const internalformat = hasArgument(call, 'pixels') ? argumentOf(call, 'internalformat') : undefined;
  return withArguments(plain, { pixels: Uint8Array.from(texel), ...(internalformat && { internalformat }) });
}

/** Takes every other texel. */
function halved(upload: Upload, axes: readonly string[]): KeptCall {
  const { call } = upload;
  const old = sizeOf(call);
  const [x, y, z] = AXES.map((axis) => (axes.includes(axis) && old[axis] > 1 ? 2 : 1));
  const size = {
    width: Math.floor(old.width / x),
    height: Math.floor(old.height / y),
    depth: Math.floor(old.depth / z),
  };
  const [image, layout] = [imageOf(upload), layoutFor(upload, size)];
  if (!image || !layout) return withArguments(call, { ...size });
  const pixels = new Uint8Array(layout.byteLength);
  const texel = layout.rowBytes / size.width;
  for (let row = 0; row < size.height * size.depth; row++) {
    const from = rowOffset(image.layout, z * Math.floor(row / size.height) * old.height + y * (row % size.height));
    const to = rowOffset(layout, row);
    for (let at = 0; at < layout.rowBytes; at++) pixels[to + at] = image.bytes[from + x * at - (x - 1) * (at % texel)];
  }
  return withArguments(call, { ...size, pixels });
}

/** From the boldest to the mildest. */
function* smallerVersions(calls: CandidateTrace, uploads: readonly Upload[]): Generator<CandidateTrace> {
  const isWhole = ({ call }: Upload): boolean => definesImage(call) && numberIn(call, 'border') === 0;
  if (!uploads.every(isWhole)) return;
  if (uploads.some(({ call }) => levelOf(call) > 0)) {
    yield changed(calls, uploads, ({ call }) =>
      levelOf(call) === 0 ? null : withArguments(call, { level: levelOf(call) - 1 }),
    );
    return;
  }
  if (!uploads.every(({ call }) => hasArgument(call, 'pixels'))) return;
  const long = AXES.filter((axis) => uploads.some(({ call }) => sizeOf(call)[axis] > 1));
  for (const axes of long.length > 1 ? [long, ...long.map((axis) => [axis])] : long.map((axis) => [axis]))
    yield changed(calls, uploads, (upload) => halved(upload, axes));
}

/** Returns whether the texture may shrink further. */
function shrinkOnce(search: ReductionSearch, uploads: readonly Upload[]): boolean {
  for (const calls of smallerVersions(search.current, uploads)) if (search.attempt(calls)) return true;
  return false;
}

export function shrinkTextures(search: ReductionSearch): void {
  if (!search.canReplay || !search.current.some((call) => hasArgument(call, 'level'))) return;
  const texels = search.goal.texels?.(search.current) ?? PLAIN_TEXELS;
  const isLarge = ({ call }: Upload): boolean => AXES.some((axis) => sizeOf(call)[axis] > 1);
  for (const [name, first] of uploadsOf(search)) {
    const replaces = (texel: readonly number[]): boolean =>
      search.attempt(changed(search.current, first, (upload) => oneTexel(upload, texel)));
    if (!first.some(isLarge) || texels.some(replaces)) continue;
    for (let uploads = first; shrinkOnce(search, uploads); ) uploads = uploadsOf(search).get(name) ?? [];
  }
}

/** Zeros but in these bands of rows and of columns. */
function blanked(upload: Upload, rows: readonly number[], columns: readonly number[]): KeptCall {
  const image = imageOf(upload);
  if (!image) return upload.call;
  const { layout, bytes } = image;
  const pixels = new Uint8Array(bytes.length);
  const edge = (band: number): number => Math.ceil((band * layout.width) / BANDS) * (layout.rowBytes / layout.width);
  for (let row = 0; row < layout.height * layout.depth; row++) {
    if (!rows.includes(Math.floor(((row % layout.height) * BANDS) / layout.height))) continue;
    const start = rowOffset(layout, row);
    for (const band of columns)
      pixels.set(bytes.subarray(start + edge(band), start + edge(band + 1)), start + edge(band));
  }
  return withArguments(upload.call, { pixels });
}

/** What is blank packs to almost nothing, and shows which texels matter. */
export function blankTextures(search: ReductionSearch): void {
  if (!search.canReplay) return;
  const all = Array.from({ length: BANDS }, (_, band) => band);
  for (const uploads of uploadsOf(search).values()) {
    if (!uploads.some((upload) => (imageOf(upload)?.bytes.length ?? 0) >= FEWEST_BLANKED_BYTES)) continue;
    const { current } = search;
    const build = (rows: readonly number[], columns: readonly number[]): CandidateTrace =>
      changed(current, uploads, (upload) => blanked(upload, rows, columns));
    const finest = search.goal.isCostly ? BANDS / 2 : 2;
    const rows = search.minimize(all, (kept) => build(kept, all), { finest });
    if (rows.length > 0) search.minimize(all, (kept) => build(rows, kept), { finest });
  }
}
