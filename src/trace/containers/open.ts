import type { Input } from '../input.js';
import type { Container } from './container.js';
import { SNAPPY_MAGIC, SnappyContainer } from './snappy.js';
import { SpooledContainer } from './spooled.js';
import { ZlibContainer } from './zlib.js';
import { ZSTD_MAGIC, ZstdContainer } from './zstd.js';

const GZIP_MAGIC = [0x1f, 0x8b];

/** Picks the container by the first bytes. Brotli has no signature, so it gets everything else. */
export function openContainer(input: Input, seekable: boolean): Container {
  const startsWith = (magic: readonly number[]): boolean => magic.every((byte, index) => input.head[index] === byte);
  if (startsWith(SNAPPY_MAGIC)) return new SnappyContainer(input, seekable);
  const stream = startsWith(ZSTD_MAGIC)
    ? new ZstdContainer(input)
    : new ZlibContainer(input, startsWith(GZIP_MAGIC) ? 'gzip' : 'brotli');
  return seekable ? new SpooledContainer(stream) : stream;
}
