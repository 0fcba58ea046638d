// Room in the heap for copies of textures and meshes. Their owners keep the originals, so it is emptied as a whole.
import type { Allocator } from './allocator.js';

const CHUNK_BYTES = 4 << 20;
const FIRST_BUDGET = 96 << 20;
const LAST_BUDGET = 768 << 20;

export class CacheSpace {
  /** Rises when the space is emptied: a copy from an earlier generation is gone. */
  generation = 0;
  private readonly chunks: number[] = [];
  /** Addresses that are free again, by their size. */
  private readonly spare = new Map<number, number[]>();
  private cursor = 0;
  private end = 0;
  private used = 0;
  private budget = FIRST_BUDGET;
  private recopied = 0;

  /** `afterQueued` runs its action once all the work recorded so far is done. */
  constructor(
    private readonly allocator: Allocator,
    private readonly afterQueued: (action: () => void) => void,
  ) {}

  get isOverBudget(): boolean {
    return this.used > this.budget;
  }

  /** `again` says that an earlier generation held the same thing. Kernels may read a few vectors past the end. */
  allocate(bytes: number, again: boolean): number {
    const spare = this.spare.get(bytes)?.pop();
    if (spare !== undefined) return spare;
    const size = Math.ceil(bytes / 64) * 64;
    this.used += size;
    if (again) this.recopied += size;
    if (size > CHUNK_BYTES / 4) return this.addChunk(size);
    if (this.cursor + size > this.end) {
      this.cursor = this.addChunk(CHUNK_BYTES);
      this.end = this.cursor + CHUNK_BYTES;
    }
    this.cursor += size;
    return this.cursor - size;
  }

  /** For a copy that nothing new will use. A texture that changes in every frame then needs no fresh memory. */
  recycle(address: number, bytes: number): void {
    const { generation, spare } = this;
    this.afterQueued(() => {
      if (generation === this.generation) spare.set(bytes, [...(spare.get(bytes) ?? []), address]);
    });
  }

  /** Grows the budget instead when what is in use does not fit it. Returns whether the space has to be emptied. */
  mustEmpty(): boolean {
    if (this.recopied < this.budget / 2 || this.budget >= LAST_BUDGET) return true;
    if (this.allocator.memory?.hasRoom(2 * this.budget) === false) return true;
    this.budget *= 2;
    return false;
  }

  /** No queued work may still use the copies. */
  empty(): void {
    for (const chunk of this.chunks.splice(0)) this.allocator.free(chunk);
    this.cursor = this.end = this.used = this.recopied = 0;
    this.spare.clear();
    this.generation++;
  }

  private addChunk(bytes: number): number {
    const chunk = this.allocator.allocateCounted(bytes);
    this.chunks.push(chunk);
    return chunk;
  }
}
