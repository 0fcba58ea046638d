// The WebAssembly modules that earlier runs have encoded. Node cannot store their machine code.
import type { ModuleStore } from '../support/platform.js';

/** A few hundred kernels. Beyond it, those that have gone unused the longest are dropped. */
const BYTES_KEPT = 1 << 20;
/** The packed form has the length of the index, the index in JSON, and the modules. */
const INDEX_START = 4;

type Bytes = Uint8Array<ArrayBuffer>;

export class KeptModules implements ModuleStore {
  /** Whether any has been encoded since the last `pack`. */
  hasNew = false;
  private readonly earlier = new Map<string, Bytes>();
  private readonly used = new Map<string, Bytes>();

  constructor(packed?: Buffer) {
    if (!packed) return;
    let at = INDEX_START + packed.readUInt32LE(0);
    const index: [string, number][] = JSON.parse(packed.toString('utf8', INDEX_START, at));
    for (const [name, length] of index) {
      this.earlier.set(name, new Uint8Array(packed.buffer as ArrayBuffer, packed.byteOffset + at, length));
      at += length;
    }
  }

  bytesOf(name: string, encode: () => Bytes): Bytes {
    const bytes = this.earlier.get(name) ?? encode();
    this.hasNew ||= !this.earlier.has(name);
    this.used.set(name, bytes);
    return bytes;
  }

  pack(): Buffer {
    this.hasNew = false;
    let size = 0;
    const kept = [...new Map([...this.used, ...this.earlier])].filter(([name, { length }]) => {
      size += name.length + length;
      return size <= BYTES_KEPT;
    });
    const index = Buffer.from(JSON.stringify(kept.map(([name, { length }]) => [name, length])));
    const head = Buffer.alloc(INDEX_START);
    head.writeUInt32LE(index.length);
    return Buffer.concat([head, index, ...kept.map(([, bytes]) => bytes)]);
  }
}
