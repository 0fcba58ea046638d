import { startsWith } from '../../support/search.js';
import type { TraceInput } from '../input.js';
import type { Container } from './container.js';
import { SNAPPY_MAGIC, SnappyContainer } from './snappy.js';
import { SpooledContainer } from './spooled.js';
import { ZlibContainer } from './zlib.js';
import { ZSTD_MAGIC, ZstdContainer } from './zstd.js';

const GZIP_MAGIC = [0x1f, 0x8b];

export function hasContainerSignature(head: Uint8Array): boolean {
  return [SNAPPY_MAGIC, GZIP_MAGIC, ZSTD_MAGIC].some((magic) => startsWith(head, magic));
}

/** Picks the container by the first bytes. Brotli has no signature, so it gets everything else. */
export function openContainer(input: TraceInput, seekable: boolean): Container {
  if (startsWith(input.head, SNAPPY_MAGIC)) return new SnappyContainer(input, seekable);
  const stream = startsWith(input.head, ZSTD_MAGIC)
    ? new ZstdContainer(input)
    : new ZlibContainer(input, startsWith(input.head, GZIP_MAGIC) ? 'gzip' : 'brotli');
  return seekable ? new SpooledContainer(stream) : stream;
}
