import { describeError, UserError } from '../../support/errors.js';
import type { Spool } from '../../support/platform.js';
import { BLOCK_SIZE, BlockCache } from './blocks.js';
import { readBlob } from './sources.js';

const BLOCKS_IN_MEMORY = 128;

/** A page has no temporary files. Past a size it keeps blobs, which the browser may move to its disk. */
export class BlobSpool implements Spool {
  size = 0;
  /** All but the last are full. */
  private blocks: (Uint8Array<ArrayBuffer> | Blob)[] = [];
  private readonly cache = new BlockCache((number) => this.load(number));

  append(bytes: Uint8Array): void {
    const { blocks } = this;
    for (let done = 0; done < bytes.length; ) {
      const start = this.size % BLOCK_SIZE;
      if (start === 0) {
        if (blocks.length > BLOCKS_IN_MEMORY) blocks.push(new Blob(blocks.splice(-1)));
        blocks.push(new Uint8Array(BLOCK_SIZE));
      }
      const part = bytes.subarray(done, done + BLOCK_SIZE - start);
      (blocks.at(-1) as Uint8Array).set(part, start);
      done += part.length;
      this.size += part.length;
    }
  }

  read(target: Uint8Array, position: number): number {
    return this.cache.read(target, position, this.size);
  }

  close(): void {
    this.blocks = [];
  }

  private load(number: number): Uint8Array {
    const block = this.blocks[number];
    try {
      return block instanceof Blob ? readBlob(block) : block;
    } catch (error) {
      const advice = 'glrewind repack makes a snappy file, which needs none';
      throw new UserError(`the browser has no room for the unpacked trace (${describeError(error)}); ${advice}`);
    }
  }
}
