// Loads and stores a quad of an attachment, in a window's layout or an image's. Twin: scalar/attachment-access.ts.
// At an odd edge a quad reaches into texels that no other band touches, and its mask puts back what they held.
import type { Int, Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { i32, ints, uniform, uniformInt, v128 } from '../../wasm/instructions.js';
import { AttachmentEntry, AttachmentPlace, FragmentBlock, IMAGE_PITCH_BITS } from '../memory/layout.js';
import { entryOffset } from '../pipeline/attachment-table.js';
import type { FragmentKey } from '../pipeline/fragment-key.js';
import { DEPTH_MAX } from '../surface.js';
import type { ColorDestination, QuadWords } from './color-write.js';

/** Four pixels of 32 bits, in a quad's lanes. */
export interface QuadAccess {
  load(): Vector;
  store(pixels: Vector): void;
}

/** The addresses of a quad's two pairs of texels. */
export interface QuadRows {
  readonly lower: Int;
  readonly upper: Int;
}

export const windowQuad = (f: FunctionBuilder, address: Int): QuadAccess => ({
  load: () => v128.load(address),
  store: (pixels) => f.store(address, 0, pixels),
});

export const imageQuad = (f: FunctionBuilder, { lower, upper }: QuadRows): QuadAccess => ({
  load: () => v128.load64Lane(v128.load64(lower), 1, upper),
  store: (pixels) => {
    const both = f.let(pixels);
    f.storeHalf(lower, 0, both, 0);
    f.storeHalf(upper, 0, both, 1);
  },
});

const tableOf = (block: Int): Int => uniformInt(block, FragmentBlock.attachmentTable);
const fieldOf = (block: Int, place: number, field: number): Int =>
  uniformInt(tableOf(block), entryOffset(place) + field);

/** For the image at an `AttachmentPlace`. `offset` is a `QuadPosition`'s. */
function imageRows(f: FunctionBuilder, block: Int, place: number, offset: Int): QuadRows {
  const pitch = fieldOf(block, place, AttachmentEntry.pitch);
  const row = i32.shl(i32.shrU(offset, IMAGE_PITCH_BITS), 1);
  const inRow = i32.shrU(i32.and(offset, (1 << IMAGE_PITCH_BITS) - 1), 1);
  const lower = f.let(i32.add(i32.add(fieldOf(block, place, AttachmentEntry.address), i32.mul(row, pitch)), inRow));
  return { lower, upper: f.let(i32.add(lower, pitch)) };
}

function tableQuad(f: FunctionBuilder, key: FragmentKey, block: Int, place: number, offset: Int): QuadAccess {
  if (key.attachments?.linear) return imageQuad(f, imageRows(f, block, place, offset));
  return windowQuad(f, f.let(i32.add(fieldOf(block, place, AttachmentEntry.address), offset)));
}

const onePlane = (quad: QuadAccess): QuadWords => ({ load: quad.load, store: (_, words) => quad.store(words) });

function colorWords(f: FunctionBuilder, key: FragmentKey, block: Int, index: number, offset: Int): QuadWords {
  const place = AttachmentPlace.colors + index;
  if (!key.attachments)
    return onePlane(
      windowQuad(f, f.let(i32.add(uniformInt(block, FragmentBlock.colorAttachments + 4 * index), offset))),
    );
  if (!key.attachments.linear) return onePlane(tableQuad(f, key, block, place, offset));
  const { lower, upper } = imageRows(f, block, place, offset);
  const inPlane = (plane: number): QuadAccess => {
    const at = (row: Int): Int =>
      plane ? i32.add(row, i32.mul(fieldOf(block, place, AttachmentEntry.planeBytes), plane)) : row;
    return imageQuad(f, { lower: at(lower), upper: at(upper) });
  };
  return { load: (plane) => inPlane(plane).load(), store: (plane, words) => inPlane(plane).store(words) };
}

/** `index` counts the draw buffers, and `offset` is a `QuadPosition`'s. */
export function colorDestination(
  f: FunctionBuilder,
  key: FragmentKey,
  block: Int,
  { index, offset, mask }: { index: number; offset: Int; mask: Vector },
): ColorDestination {
  const colorMask = key.attachments
    ? uniform(tableOf(block), entryOffset(AttachmentPlace.colors + index) + AttachmentEntry.mask)
    : uniform(block, FragmentBlock.colorMask);
  return { block, words: colorWords(f, key, block, index, offset), mask, colorMask };
}

export function depthStencilQuad(f: FunctionBuilder, key: FragmentKey, block: Int, offset: Int): QuadAccess {
  if (!key.attachments) return windowQuad(f, f.let(i32.add(uniformInt(block, FragmentBlock.depthAttachment), offset)));
  const depth = tableQuad(f, key, block, AttachmentPlace.depth, offset);
  if (!key.attachments.separateStencil || !key.stencil) return depth;
  const stencil = tableQuad(f, key, block, AttachmentPlace.stencil, offset);
  const merge = (depths: Vector, stencils: Vector): Vector => v128.select(ints(DEPTH_MAX), depths, stencils);
  return {
    load: () => merge(depth.load(), stencil.load()),
    store: (pixels) => {
      const both = f.let(pixels);
      if (key.depth?.write) depth.store(merge(both, depth.load()));
      stencil.store(merge(stencil.load(), both));
    },
  };
}
