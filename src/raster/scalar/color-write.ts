// Blends and masks a fragment's colour as bytes.
import { maximaOf } from '../color-format.js';
import type { Heap } from '../memory/heap.js';
import { FragmentBlock } from '../memory/layout.js';
import type { ColorWriteKey } from '../pipeline/fragment-key.js';
import { type Blender, blender, logicOp } from './blend.js';
import { reducePixel } from './color-encoding.js';

/** Packs a block's two words: red and blue, then green and alpha. */
export const uniformColor = (heap: Heap, address: number): number => heap.int(address) | (heap.int(address + 4) << 8);

/** For a format of bytes, which it takes as they are. */
export class ColorWriter {
  private readonly blend: Blender | null;
  private readonly reduces: boolean;

  constructor(
    private readonly heap: Heap,
    private readonly key: ColorWriteKey,
  ) {
    this.blend = key.blend && blender(key.blend);
    this.reduces = key.format.base !== 'rgba' || maximaOf(key.format) !== null;
  }

  blended(block: number, source: number, stored: number): number {
    if (this.key.logicOp !== null) return logicOp(this.key.logicOp, source, stored);
    return this.blend ? this.blend(source, stored, uniformColor(this.heap, block + FragmentBlock.blendColor)) : source;
  }

  write(block: number, address: number, mask: number, source: number): void {
    const { heap } = this;
    const stored = heap.int(address);
    const pixel = (this.blended(block, source, stored) & mask) | (stored & ~mask);
    heap.i32[address >>> 2] = this.reduces ? reducePixel(this.key.format, pixel) : pixel;
  }
}
