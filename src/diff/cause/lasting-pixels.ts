// The pixels that differ in the end, and also at every earlier moment at which both traces were looked at.
import { RGB } from '../../raster/digest.js';
import type { Replayer } from '../../replay/replayer.js';
import { type Size, sameSize } from '../../support/geometry.js';
import type { Pair } from '../result.js';
import { sameBytes } from './buffers.js';

export class LastingPixels {
  /** Whether any colour differed at the last look. If none did, the difference lay in depth, stencil or another buffer. */
  sawColors = false;
  private readonly lasting: Uint8Array;

  /** `visible` has 1 for each pixel that differs in the end. */
  constructor(
    visible: Uint8Array,
    private readonly size: Size,
  ) {
    this.lasting = visible.slice();
  }

  get isEmpty(): boolean {
    return !this.lasting.includes(1);
  }

  /** Drops those that are now the same. It reads a row at a time, so that a large window is never copied. */
  look({ a, b }: Pair<Replayer>): void {
    const { lasting, size } = this;
    const [viewA, viewB] = [a.view(), b.view()];
    this.sawColors = false;
    if (!viewA || !viewB || !sameSize(viewA.surface, size) || !sameSize(viewB.surface, size)) return;
    const { width, height } = size;
    for (let y = 0; y < height; y++) {
      const row = lasting.subarray(y * width, (y + 1) * width);
      if (this.sawColors && !row.includes(1)) continue;
      const rect = { x: 0, y, width, height: 1 };
      const pixelsA = a.device.read(viewA.surface, viewA.buffer, rect);
      const pixelsB = b.device.read(viewB.surface, viewB.buffer, rect);
      if (sameBytes(pixelsA, pixelsB)) row.fill(0);
      else if (dropEqual(row, pixelsA, pixelsB)) this.sawColors = true;
    }
  }
}

/** Returns whether any colours differ. */
function dropEqual(row: Uint8Array, a: Uint32Array, b: Uint32Array): boolean {
  let differs = false;
  for (let x = 0; x < row.length; x++) {
    if (((a[x] ^ b[x]) & RGB) === 0) row[x] = 0;
    else differs = true;
  }
  return differs;
}
