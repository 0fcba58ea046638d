// One replay's memory, held against its limit.
import { checkLimit, grownLimits, type Limits } from './limits.js';

/** Memory that is reused and never given back, so that its greatest size is what counts. */
export type Pool = 'rasterizer' | 'draw' | 'vertices' | 'indices' | 'blob' | 'malloc';

export class GlMemory {
  /** At least what is in use. The true count is taken only when this passes the limit. */
  private bound = Infinity;
  /** As it had grown when it was last asked for. */
  private limit = 0;
  private readonly pools = new Map<Pool, number>();

  /** `count` gives the bytes in use outside the pools, and `supplied` those of data that the trace has given so far. */
  constructor(
    readonly limits: Limits,
    private readonly count: () => number,
    private readonly supplied = (): number => 0,
  ) {}

  /** Slow: ask only when a default has been passed. */
  get grownLimits(): Limits {
    return grownLimits(this.limits, this.supplied());
  }

  /** Call it before an allocation. Throws a `LimitError` where that would pass the limit. */
  check(bytes: number): void {
    this.bound += Math.max(0, bytes);
    if (this.bound <= this.limit) return;
    const used = this.used();
    const { grownLimits } = this;
    checkLimit(grownLimits, 'glMemory', used + bytes);
    this.limit = grownLimits.glMemory;
    this.bound = used + Math.max(0, bytes);
  }

  /** For memory that a replay can do without. */
  hasRoom(bytes: number): boolean {
    return this.bound + bytes <= this.limit || this.used() + bytes <= this.grownLimits.glMemory;
  }

  /** As `check`, for a pool that is to hold this much. */
  fill(pool: Pool, bytes: number): void {
    const held = this.pools.get(pool) ?? 0;
    if (bytes <= held) return;
    this.check(bytes - held);
    this.pools.set(pool, bytes);
  }

  /** Call it when memory has come into use unchecked, as from a checkpoint. */
  recount(): void {
    this.bound = Infinity;
    this.limit = 0;
  }

  private used(): number {
    let bytes = this.count();
    for (const held of this.pools.values()) bytes += held;
    return bytes;
  }
}
