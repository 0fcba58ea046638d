// A checkpoint as it is kept: msgpack bytes, which refer to the objects and pages that it shares with others.

import { Packr } from 'msgpackr';
import { platform } from '../../support/platform.js';
import type { Checkpoint } from '../replayer.js';

/** A buffer cut into pieces, so that checkpoints share the pieces that are equal. */
type Pages = readonly Uint8Array[];

export interface PackedCheckpoint {
  readonly packed: Uint8Array;
  /** Textures, lists, buffers, matrices: whatever the state machine replaces and never changes. */
  readonly objects: readonly unknown[];
  /** The windows' attachments and the program's memory. */
  readonly buffers: readonly Pages[];
}

const PAGE_BYTES = 1 << 15;

const packr = new Packr({ moreTypes: true, useRecords: false });

function paginate(bytes: Uint8Array, models: readonly Pages[]): Pages {
  const pages: Uint8Array[] = [];
  for (let start = 0; start < bytes.length; start += PAGE_BYTES) {
    const page = bytes.subarray(start, start + PAGE_BYTES);
    const likely = [pages.at(-1), ...models.map((model) => model[pages.length])];
    pages.push(likely.find((other) => other && platform.equalBytes(other, page)) ?? page.slice());
  }
  return pages;
}

function join(pages: Pages): ArrayBuffer {
  const bytes = new Uint8Array(platform.allocate(pages.reduce((sum, page) => sum + page.length, 0)));
  for (const [place, page] of pages.entries()) bytes.set(page, place * PAGE_BYTES);
  return bytes.buffer;
}

/** Turns the shared parts of a checkpoint into references, or back. A reference is an array of one number. */
interface Translation {
  object<T>(value: T): T;
  buffer<T extends Uint8Array | Uint32Array>(value: T, Type: new (buffer: ArrayBuffer) => T): T;
}

function translate(checkpoint: Checkpoint, { object, buffer }: Translation): Checkpoint {
  const { windowSystem, memory } = checkpoint;
  const ifObject = <T>(value: T): T => (typeof value === 'object' && value !== null ? object(value) : value);
  const contexts = windowSystem.contexts.map((slot) => ({
    ...slot,
    gl: slot.gl && { ...slot.gl, values: slot.gl.values.map(ifObject) },
  }));
  const windows = windowSystem.windows.map((window) => {
    const { attachments: saved } = window.contents;
    const attachments = Object.entries(saved).map(([name, pixels]) => [name, buffer(pixels, Uint32Array)]);
    const contents = { ...window.contents, attachments: Object.fromEntries(attachments) };
    return { ...window, contents, accumulation: ifObject(window.accumulation) };
  });
  return {
    ...checkpoint,
    windowSystem: { ...windowSystem, groups: windowSystem.groups.map(object), contexts, windows },
    memory: memory.map((block) => ({ ...block, bytes: buffer(block.bytes, Uint8Array) })),
  };
}

/** A swap moves a picture to the attachment next to it in the list, so those are the ones worth comparing. */
const NEIGHBOURS = [0, -1, 1, -2, 2];

/** Shares equal pages with `neighbour`. */
export function packCheckpoint(checkpoint: Checkpoint, neighbour?: PackedCheckpoint): PackedCheckpoint {
  const objects: unknown[] = [];
  const buffers: Pages[] = [];
  const places = new Map<object, number>();
  const skeleton = translate(checkpoint, {
    object: (value) => [objects.push(value) - 1] as never,
    buffer: (value) => {
      if (!places.has(value)) {
        const models = NEIGHBOURS.map((offset) => neighbour?.buffers[buffers.length + offset] ?? []);
        places.set(value, buffers.length);
        buffers.push(paginate(new Uint8Array(value.buffer, value.byteOffset, value.byteLength), models));
      }
      return [places.get(value)] as never;
    },
  });
  // msgpackr's result is a view of a larger buffer, which it would keep alive.
  return { packed: new Uint8Array(packr.pack(skeleton)), objects, buffers };
}

export function unpackCheckpoint({ packed, objects, buffers }: PackedCheckpoint): Checkpoint {
  const placeOf = (reference: unknown): number => (reference as [number])[0];
  const joined: unknown[] = [];
  return translate(packr.unpack(packed.subarray()), {
    object: (reference) => objects[placeOf(reference)] as never,
    buffer: (reference, Type) => {
      joined[placeOf(reference)] ??= new Type(join(buffers[placeOf(reference)]));
      return joined[placeOf(reference)] as never;
    },
  });
}
