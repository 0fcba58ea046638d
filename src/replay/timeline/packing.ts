// A checkpoint as it is kept: msgpack bytes, which refer to the objects and pages that it shares with others.

import { Packr } from 'msgpackr';
import type { Pages } from '../../raster/surface.js';
import { platform } from '../../support/platform.js';
import type { Checkpoint } from '../replayer.js';

export interface PackedCheckpoint {
  readonly packed: Uint8Array;
  /** Textures, lists, buffers, matrices: whatever the state machine replaces and never changes. */
  readonly objects: readonly unknown[];
  /** The windows' attachments and the program's memory. */
  readonly buffers: readonly Pages[];
}

const PAGE_BYTES = 1 << 15;

const packr = new Packr({ moreTypes: true, useRecords: false });

function copyOf(page: Uint8Array, spare: Uint8Array[]): Uint8Array {
  const reused = page.length === PAGE_BYTES ? spare.pop() : undefined;
  reused?.set(page);
  return reused ?? page.slice();
}

/** Those that could take another page's bytes, once nothing holds the checkpoint. */
export const wholePagesOf = ({ buffers }: PackedCheckpoint): Uint8Array[] =>
  buffers.flat().filter(({ length }) => length === PAGE_BYTES);

function paginate(bytes: Uint8Array, models: readonly Pages[], spare: Uint8Array[]): Pages {
  const pages: Uint8Array[] = [];
  for (let start = 0; start < bytes.length; start += PAGE_BYTES) {
    const page = bytes.subarray(start, start + PAGE_BYTES);
    const likely = [pages.at(-1), ...models.map((model) => model[pages.length])];
    pages.push(likely.find((other) => other && platform.equalBytes(other, page)) ?? copyOf(page, spare));
  }
  return pages;
}

function join(pages: Pages): Uint8Array {
  const bytes = new Uint8Array(platform.allocate(pages.reduce((sum, page) => sum + page.length, 0)));
  for (const [place, page] of pages.entries()) bytes.set(page, place * PAGE_BYTES);
  return bytes;
}

/** Turns the shared parts of a checkpoint into references, or back. A reference is an array of one number. */
interface Translation {
  object<T>(value: T): T;
  pixels(value: Uint32Array | Pages): Uint32Array | Pages;
  bytes(value: Uint8Array): Uint8Array;
}

function translate(checkpoint: Checkpoint, { object, pixels, bytes }: Translation): Checkpoint {
  const { windowSystem, memory } = checkpoint;
  const ifObject = <T>(value: T): T => (typeof value === 'object' && value !== null ? object(value) : value);
  const contexts = windowSystem.contexts.map((slot) => ({
    ...slot,
    gl: slot.gl && { ...slot.gl, values: slot.gl.values.map(ifObject) },
  }));
  const windows = windowSystem.windows.map((window) => {
    const { attachments: saved } = window.contents;
    const attachments = Object.entries(saved).map(([name, each]) => [name, pixels(each)]);
    const contents = { ...window.contents, attachments: Object.fromEntries(attachments) };
    return { ...window, contents, accumulation: ifObject(window.accumulation) };
  });
  return {
    ...checkpoint,
    windowSystem: { ...windowSystem, groups: windowSystem.groups.map(object), contexts, windows },
    memory: memory.map((block) => ({ ...block, bytes: bytes(block.bytes) })),
  };
}

/** A swap moves a picture to the attachment next to it in the list, so those are the ones worth comparing. */
const NEIGHBOURS = [0, -1, 1, -2, 2];

/** Copies the pixels, so it takes viewed ones too. Shares equal pages with `neighbours`, and takes new ones from `spare`. */
export function packCheckpoint(
  checkpoint: Checkpoint,
  neighbours: readonly (PackedCheckpoint | undefined)[] = [],
  spare: Uint8Array[] = [],
): PackedCheckpoint {
  const objects: unknown[] = [];
  const buffers: Pages[] = [];
  const places = new Map<object, number>();
  const refer = (value: Uint8Array | Uint32Array | Pages): never => {
    if (!places.has(value)) {
      const models = NEIGHBOURS.flatMap((offset) =>
        neighbours.map((each) => each?.buffers[buffers.length + offset] ?? []),
      );
      places.set(value, buffers.length);
      buffers.push(
        ArrayBuffer.isView(value)
          ? paginate(new Uint8Array(value.buffer, value.byteOffset, value.byteLength), models, spare)
          : value,
      );
    }
    return [places.get(value)] as never;
  };
  const skeleton = translate(checkpoint, {
    object: (value) => [objects.push(value) - 1] as never,
    pixels: refer,
    bytes: refer,
  });
  // msgpackr's result is a view of a larger buffer, which it would keep alive.
  return { packed: new Uint8Array(packr.pack(skeleton)), objects, buffers };
}

export function unpackCheckpoint({ packed, objects, buffers }: PackedCheckpoint): Checkpoint {
  const placeOf = (reference: unknown): number => (reference as [number])[0];
  return translate(packr.unpack(packed.subarray()), {
    object: (reference) => objects[placeOf(reference)] as never,
    pixels: (reference) => buffers[placeOf(reference)],
    bytes: (reference) => join(buffers[placeOf(reference)]),
  });
}
