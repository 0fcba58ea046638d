// Blends, masks and stores a quad's colours as bytes. Twin: scalar/color-write.ts.

import type { Int, Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { i32x4, v128 } from '../../wasm/instructions.js';
import { maximaOf } from '../color-format.js';
import { FragmentBlock } from '../memory/layout.js';
import type { ColorWriteKey } from '../pipeline/fragment-key.js';
import { blend, logicOp } from './blend.js';
import { byHalves, halfOf, pack, type QuadColor, uniformColor } from './color.js';
import { reducePixels } from './color-encoding.js';

/** A quad's words in an attachment, however that is laid out. */
export interface QuadWords {
  load(plane: number): Vector;
  store(plane: number, words: Vector): void;
}

/** Where a quad's colours go: `mask` has the fragments that have passed every test. */
export interface ColorDestination {
  readonly block: Int;
  readonly words: QuadWords;
  readonly mask: Vector;
  /** The bytes of a packed colour that may be written, in every lane. */
  readonly colorMask: Vector;
}

function blendsByAlpha({ rgb, alpha }: NonNullable<ColorWriteKey['blend']>): boolean {
  return [rgb, alpha].every((b) => b.equation === 'add' && b.source === 'srcAlpha' && b.destination === '1-srcAlpha');
}

/** For a format of bytes, which it takes as they are. */
export function writeColor(f: FunctionBuilder, key: ColorWriteKey, to: ColorDestination, src: QuadColor): void {
  const { block, words, mask, colorMask } = to;
  const { format, blend: blending } = key;
  const stored = f.let(words.load(0));
  const reduces = format.base !== 'rgba' || maximaOf(format) !== null;
  const writable = key.masked && !reduces ? f.let(v128.and(mask, colorMask)) : mask;
  const write = (where: Vector, pixels: Vector): void => {
    // Luminance and intensity follow the mask of red, so the mask comes first.
    const kept = reduces
      ? reducePixels(f, format, key.masked ? v128.select(colorMask, pixels, stored) : pixels)
      : pixels;
    words.store(0, v128.select(where, kept, stored));
  };
  if (!blending) {
    write(writable, key.logicOp === null ? pack(src) : logicOp(key.logicOp, f.let(pack(src)), stored));
    return;
  }
  const writeBlended = (): void => {
    const dst = byHalves(f, (half) => halfOf(stored, half));
    write(writable, pack(blend(f, blending, { src, dst, constant: uniformColor(block, FragmentBlock.blendColor) })));
  };
  // Most of what is blended by its alpha is clear or opaque, and needs no arithmetic.
  const partial = v128.any(v128.and(i32x4.add(src.ga, 0x10000), 0xfe0000));
  const writeOpaque = (): void => write(v128.and(writable, i32x4.gt(src.ga, 0xffff)), pack(src));
  if (blendsByAlpha(blending) && !reduces) f.if(partial, writeBlended, writeOpaque);
  else writeBlended();
}
