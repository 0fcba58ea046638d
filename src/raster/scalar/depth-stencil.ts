// The stencil and depth tests (OpenGL 1.1, sections 4.1.4 and 4.1.5), a fragment at a time.

import type { Heap } from '../memory/heap.js';
import { FragmentBlock } from '../memory/layout.js';
import type { FragmentKey } from '../pipeline/fragment-key.js';
import type { StencilOp } from '../render-state.js';
import { DEPTH_MAX, narrowDepth } from '../surface.js';
import type { PixelAccess } from './attachment-access.js';
import { compare } from './color.js';

const STENCIL_OPS: Readonly<Record<StencilOp, (stencil: number, reference: number, max: number) => number>> = {
  keep: (stencil) => stencil,
  zero: () => 0,
  replace: (_, reference) => reference,
  incr: (stencil, _, max) => Math.min(stencil + 1, max),
  decr: (stencil) => Math.max(stencil - 1, 0),
  invert: (stencil) => ~stencil,
  incrWrap: (stencil) => stencil + 1,
  decrWrap: (stencil) => stencil - 1,
};

/** Tests and writes. Returns the test that failed. */
export function testDepthStencil(
  heap: Heap,
  key: FragmentKey,
  block: number,
  pixel: PixelAccess,
  fullDepth: number,
): 'stencil' | 'depth' | null {
  const depth = key.depth?.bits ? narrowDepth(fullDepth, key.depth.bits) : fullDepth;
  const stored = pixel.depthStencil;
  let stencil = stored >>> 24;
  const storedDepth = stored & DEPTH_MAX;
  let failed: 'stencil' | 'depth' | null = key.depth && !compare(key.depth.func, depth, storedDepth) ? 'depth' : null;
  if (key.stencil) {
    const reference = heap.int(block + FragmentBlock.stencilReference);
    const valueMask = heap.int(block + FragmentBlock.stencilValueMask);
    const writeMask = heap.int(block + FragmentBlock.stencilWriteMask);
    if (!compare(key.stencil.func, reference & valueMask, stencil & valueMask)) failed = 'stencil';
    const op = failed === null ? key.stencil.pass : failed === 'depth' ? key.stencil.depthFail : key.stencil.fail;
    stencil = (STENCIL_OPS[op](stencil, reference, key.stencil.max ?? 255) & writeMask) | (stencil & ~writeMask);
  }
  pixel.depthStencil = (stencil << 24) | (failed === null && key.depth?.write ? depth : storedDepth);
  return failed;
}
