// Hierarchical depth: the farthest stored depth in each tile, by which a hidden run of quads is passed over untested.
// The bounds last for one call of a kernel, whose own writes only bring depths nearer, so nothing can outdate them.
// They are found only once many quads have failed the test. No pixel depends on them, so they have no twin.

import type { Int, IntVariable, Vector } from '../../wasm/code.js';
import { invariant } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { i32, i32x4, ints, uniformInt, v128 } from '../../wasm/instructions.js';
import { BAND_SCRATCH_BYTES, FragmentBlock, Scratch } from '../memory/layout.js';
import type { FragmentKey } from '../pipeline/fragment-key.js';
import { DEPTH_MAX } from '../surface.js';
import { largestLane } from './float-math.js';
import type { Band } from './spans.js';

/** A tile is 16 quads that follow each other in memory. */
const TILE_SHIFT = 8;
const TILE_BYTES = 1 << TILE_SHIFT;
const MOST_TILES = (BAND_SCRATCH_BYTES - Scratch.depthBounds) / 4;

export const usesDepthBounds = ({ depth, stencil, image, attachments, shader }: FragmentKey): boolean =>
  (depth?.func === 'less' || depth?.func === 'lequal') &&
  !depth.bits &&
  !stencil &&
  !image &&
  !attachments &&
  !shader?.writesDepth;

/** Offsets are from the start of the depth attachment. */
export class DepthBounds {
  /** The offset up to which the band's tiles have bounds. */
  private readonly end: IntVariable;
  /** The bytes of the quads that have failed since they were found. */
  private readonly failed: IntVariable;
  private readonly start: Int;
  private readonly bandEnd: Int;

  constructor(
    private readonly f: FunctionBuilder,
    private readonly block: Int,
    private readonly scratch: Int,
    { bottom, top, pitch }: Band,
  ) {
    const offsetOf = (row: Int): Int => i32.mul(i32.shrU(row, 1), pitch);
    this.end = f.let(0);
    this.failed = f.let(0);
    this.start = invariant(i32.and(offsetOf(bottom), -TILE_BYTES));
    this.bandEnd = invariant(offsetOf(top));
  }

  countFailure(): void {
    this.f.increase(this.failed, 16);
  }

  /** Finding the bounds costs about as much as testing a tenth of the band. */
  renewIfDue(): void {
    const { f, block, start, end, failed } = this;
    f.if(i32.gt(i32.shl(failed, 1), i32.sub(this.bandEnd, start)), () => {
      const held = f.let(i32.min(this.bandEnd, i32.load(block, FragmentBlock.attachmentBytes)));
      const limit = f.let(i32.and(i32.min(held, i32.add(start, MOST_TILES * TILE_BYTES)), -TILE_BYTES));
      f.set(failed, 0);
      f.set(end, start);
      f.while(i32.lt(end, limit), () => {
        const address = f.let(i32.add(uniformInt(block, FragmentBlock.depthAttachment), end));
        const [last, farthest] = [f.let(i32.add(address, TILE_BYTES)), f.let(ints(0))];
        f.doWhile(i32.ne(address, last), () => {
          const depths = [0, 16, 32, 48].map((at) => v128.and(v128.load(address, at), DEPTH_MAX));
          f.set(
            farthest,
            i32x4.max(
              depths.reduce((a, b) => i32x4.max(a, b)),
              farthest,
            ),
          );
          f.increase(address, 64);
        });
        f.store(this.entry(end), Scratch.depthBounds, largestLane(f, farthest));
        f.increase(end, TILE_BYTES);
      });
    });
  }

  /** Whether the quads from `offset` to `last` have bounds, and are enough for asking to pay. */
  isWorthAsking(offset: Int, last: Int): Int {
    return i32.and(i32.lt(offset, this.end), i32.gt(i32.sub(last, offset), 32));
  }

  tileEnd(offset: Int): Int {
    return i32.add(i32.or(offset, TILE_BYTES - 1), 1);
  }

  /** Whether all four depths lie behind everything in the tile. */
  hides(offset: Int, depths: Vector): Int {
    return i32.eq(i32x4.bitmask(i32x4.gt(depths, v128.splat32(this.entry(offset), Scratch.depthBounds))), 15);
  }

  private entry(offset: Int): Int {
    return i32.add(this.scratch, i32.shl(i32.shrU(i32.sub(offset, this.start), TILE_SHIFT), 2));
  }
}
