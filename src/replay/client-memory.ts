// The program's own memory, as far as a trace declares it with `malloc` and fills it with `memcpy`.
import type { GlMemory } from '../support/gl-memory.js';

export interface Block {
  readonly address: number;
  readonly bytes: Uint8Array;
}

/** What a block counts for beside its bytes, which bounds their number. */
const BLOCK_COST = 64 * 1024;
const LARGE_BLOB = 4 << 20;

const copyOf = ({ address, bytes }: Block): Block => ({ address, bytes: bytes.slice() });

export class ClientMemory {
  private blocks: Block[] = [];

  constructor(private readonly memory: GlMemory) {}

  /** No `free` is recorded: a new block replaces those that it overlaps. */
  allocate(address: number, size: number): void {
    if (!(address > 0 && size >= 1)) return;
    this.blocks = this.blocks.filter(
      (old) => old.address >= address + size || old.address + old.bytes.length <= address,
    );
    const inUse = this.blocks.reduce((sum, { bytes }) => sum + bytes.length + BLOCK_COST, 0);
    this.memory.fill('malloc', inUse + size);
    this.blocks.push({ address, bytes: new Uint8Array(size) });
  }

  /** Counts the memory that a large blob takes while it is read, beside the last one, which may not be collected yet. */
  admit(blob: Uint8Array | null): Uint8Array | null {
    if (blob !== null && blob.length > LARGE_BLOB) this.memory.fill('blob', 2 * blob.length);
    return blob;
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
