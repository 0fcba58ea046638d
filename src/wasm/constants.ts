// Vector constants live in memory: V8 rebuilds a v128.const from two halves at each use, and a load is cheaper.
import { CONSTANT_POOL, CONSTANT_POOL_BYTES } from '../raster/memory/layout.js';

const addresses = new Map<string, number>();
const words: number[] = [];

/** Where four 32-bit words stand in every heap that has been given `writeConstants`. */
export function constantAddress(lanes: readonly number[]): number {
  const name = lanes.join();
  let address = addresses.get(name);
  if (address === undefined) {
    address = CONSTANT_POOL + words.length * 4;
    if (address >= CONSTANT_POOL + CONSTANT_POOL_BYTES) throw new Error('the constant pool is full');
    words.push(...lanes);
    addresses.set(name, address);
  }
  return address;
}

export function writeConstants(heapWords: Int32Array): void {
  heapWords.set(words, CONSTANT_POOL >> 2);
}
