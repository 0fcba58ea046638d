// The buffers of all windows at one moment: reading them, comparing them, and writing them into the other trace.

import { RGB } from '../../raster/digest.js';
import type { Attachment, SurfaceContents } from '../../raster/surface.js';
import type { Picture } from '../../replay/picture.js';
import type { Replayer } from '../../replay/replayer.js';
import type { Drawable } from '../../state/index.js';
import { sameSize } from '../../support/geometry.js';

type Memory = Uint32Array | Float32Array | Int16Array;

export function sameBytes(a: ArrayBufferView, b: ArrayBufferView): boolean {
  const bytesOf = (view: ArrayBufferView): Buffer => Buffer.from(view.buffer, view.byteOffset, view.byteLength);
  return bytesOf(a).equals(bytesOf(b));
}

/** 1 for each pixel whose colour differs, in two pictures of one size. */
export function differingPixels(a: Picture, b: Picture): Uint8Array {
  const differs = new Uint8Array(a.pixels.length);
  for (let i = 0; i < differs.length; i++) if (((a.pixels[i] ^ b.pixels[i]) & RGB) !== 0) differs[i] = 1;
  return differs;
}

/** A pixel that only one picture has differs too. */
export function countDifferingPixels(a: Picture | null, b: Picture | null): number {
  if (!a || !b) return (a ?? b)?.pixels.length ?? 0;
  const [width, height] = [Math.min(a.width, b.width), Math.min(a.height, b.height)];
  let count = a.pixels.length + b.pixels.length - 2 * width * height;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) if (((a.pixels[y * a.width + x] ^ b.pixels[y * b.width + x]) & RGB) !== 0) count++;
  }
  return count;
}

/** The device's own memory, which holds until the replayer next runs. */
export interface WindowBuffers {
  readonly contents: SurfaceContents<Uint32Array>;
  readonly accumulation: Drawable['accumulation'];
}

export function viewBuffers({ windowSystem, device }: Replayer): WindowBuffers[] {
  return Array.from(windowSystem.liveWindows(), ({ drawable: { surface, accumulation } }) => ({
    contents: device.viewSurface(surface),
    accumulation,
  }));
}

/** What is not in use holds zeros. */
function sameMemory(a: Memory | undefined, b: Memory | undefined): boolean {
  const only = a ?? b;
  return !only || sameBytes(only, a && b ? b : new Uint8Array(only.byteLength));
}

function sameContents(a: SurfaceContents<Uint32Array>, b: SurfaceContents<Uint32Array>): boolean {
  const names = Object.keys({ ...a.attachments, ...b.attachments }) as Attachment[];
  return names.every((name) => sameMemory(a.attachments[name], b.attachments[name]));
}

/** Windows are paired by their order. Those that differ in size cannot be compared, and are passed over. */
export function sameBuffers(a: readonly WindowBuffers[], b: readonly WindowBuffers[]): boolean {
  return a.every(
    ({ contents, accumulation }, i) =>
      !b[i] ||
      !sameSize(contents, b[i].contents) ||
      (sameContents(contents, b[i].contents) && sameMemory(accumulation?.values, b[i].accumulation?.values)),
  );
}

export function writeBuffers({ windowSystem, device }: Replayer, buffers: readonly WindowBuffers[]): void {
  for (const [i, { drawable }] of [...windowSystem.liveWindows()].entries()) {
    if (!buffers[i] || !sameSize(drawable.surface, buffers[i].contents)) continue;
    device.restoreSurface(drawable.surface, buffers[i].contents);
    drawable.accumulation = buffers[i].accumulation;
  }
}
