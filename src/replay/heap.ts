// The program's own memory, as far as a trace declares it with `malloc` and fills it with `memcpy`.
import { checkLimit, type Limits } from '../support/limits.js';

export interface Block {
  readonly address: number;
  readonly bytes: Uint8Array;
}

/** What a block counts for beside its bytes, which bounds their number. */
const BLOCK_COST = 64 * 1024;

const copyOf = ({ address, bytes }: Block): Block => ({ address, bytes: bytes.slice() });

export class Heap {
  private blocks: Block[] = [];

  constructor(private readonly limits: Limits) {}

  /** No `free` is recorded: a new block replaces those that it overlaps. */
  allocate(address: number, size: number): void {
    if (!(address > 0 && size >= 1)) return;
    this.blocks = this.blocks.filter(
      (old) => old.address >= address + size || old.address + old.bytes.length <= address,
    );
    const inUse = this.blocks.reduce((sum, { bytes }) => sum + bytes.length + BLOCK_COST, 0);
    checkLimit(this.limits, 'glMemory', inUse + size);
    this.blocks.push({ address, bytes: new Uint8Array(size) });
  }

  /** The bytes from an address to the end of its block. */
  from(address: number): Uint8Array | undefined {
    for (const { address: start, bytes } of this.blocks) {
      if (address >= start && address < start + bytes.length) return bytes.subarray(address - start);
    }
    return undefined;
  }

  save(): readonly Block[] {
    return this.blocks.map(copyOf);
  }

  restore(blocks: readonly Block[]): void {
    this.blocks = blocks.map(copyOf);
  }
}
