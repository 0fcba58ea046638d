// Copies of the client memory that pointer calls name. A trace repeats its arrays before every draw, and fresh memory is slow
// to touch, so an array that has not changed shares the memory of its last copy.
import { platform } from '../../support/platform.js';
import type { Context } from '../context.js';

/** Small copies share a slab, since an allocation each is slow. */
const SLAB_BYTES = 256 * 1024;
/** A shorter array is copied sooner than it is compared. */
const FEWEST_COMPARED = 512;
/** The recent copies are forgotten after this many bytes of new ones, which bounds the memory that they keep alive. */
const RECENT_BYTES = 16 << 20;
const SAMPLES = 8;

let slab = new ArrayBuffer(0);
let slabUsed = 0;
/** By `sampleHash`. */
const recent = new Map<number, Uint8Array>();
let recentBytes = 0;

function sampleHash(bytes: Uint8Array): number {
  const step = (bytes.length / SAMPLES) | 0;
  let hash = bytes.length & 0xffffff;
  // An odd offset each, so that the samples are not all the same byte of a float.
  for (let i = 0; i < SAMPLES; i++) hash = (hash * 31 + bytes[i * step + i]) & 0xffffff;
  return hash;
}

function freshCopy(gl: Context, bytes: Uint8Array): Uint8Array {
  if (bytes.length > SLAB_BYTES / 4) {
    recentBytes += bytes.length;
    return new Uint8Array(bytes);
  }
  if (slabUsed + bytes.length > slab.byteLength) {
    gl.shared.checkRoom(SLAB_BYTES);
    slab = platform.allocate(SLAB_BYTES);
    slabUsed = 0;
    recentBytes += SLAB_BYTES;
  }
  const copy = new Uint8Array(slab, slabUsed, bytes.length);
  copy.set(bytes);
  slabUsed += (bytes.length + 7) & ~7;
  return copy;
}

/** Always a new object, since the state table tells a pointer's change by its identity. Nobody may write to it. */
export function copyOfClientArray(gl: Context, bytes: Uint8Array): Uint8Array {
  if (bytes.length < FEWEST_COMPARED) return freshCopy(gl, bytes);
  if (bytes.length > SLAB_BYTES / 4) gl.shared.checkRoom(bytes.length);
  const hash = sampleHash(bytes);
  const known = recent.get(hash);
  if (known !== undefined && platform.equalBytes(known, bytes)) return known.subarray(0);
  const copy = freshCopy(gl, bytes);
  recent.set(hash, copy);
  if (recentBytes > RECENT_BYTES) {
    recent.clear();
    recentBytes = 0;
  }
  return copy;
}
