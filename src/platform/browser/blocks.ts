// Reads of any size from something that is slow to ask, and so is asked for whole blocks.

export const BLOCK_SIZE = 1 << 20;
const KEPT_BLOCKS = 48;

export class BlockCache {
  /** From the least recently used. */
  private readonly blocks = new Map<number, Uint8Array>();

  /** `load` gives a block by its number. The last one may be short. */
  constructor(private readonly load: (block: number) => Uint8Array) {}

  /** Fills `target` from `position`, with nothing at or past `size`. */
  read(target: Uint8Array, position: number, size: number): number {
    const length = Math.max(0, Math.min(target.length, size - position));
    for (let done = 0; done < length; ) {
      const at = position + done;
      const start = at % BLOCK_SIZE;
      const part = this.block(Math.floor(at / BLOCK_SIZE)).subarray(start, start + length - done);
      if (part.length === 0) return done;
      target.set(part, done);
      done += part.length;
    }
    return length;
  }

  private block(number: number): Uint8Array {
    const { blocks } = this;
    const block = blocks.get(number) ?? this.load(number);
    blocks.delete(number);
    blocks.set(number, block);
    if (blocks.size > KEPT_BLOCKS) blocks.delete(blocks.keys().next().value as number);
    return block;
  }
}
