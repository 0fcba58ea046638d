// Puts an apitrace file's stream into another container.
import { pipeline } from 'node:stream/promises';
import { constants, createBrotliCompress, createGzip } from 'node:zlib';
import { AtomicFile, type AtomicFileOptions } from '../support/atomic-file.js';
import { TraceError } from '../support/errors.js';
import type { ByteSink } from '../support/sink.js';
import { Encoder } from '../trace/apitrace/encoder.js';
import { ApitraceReader } from '../trace/apitrace/reader.js';
import type { TraceReader } from '../trace/call.js';
import { type Compressor, createSnappyCompressor, createZstdCompressor } from '../trace/containers/compressors.js';

export interface RepackOptions extends AtomicFileOptions {
  readonly container: 'snappy' | 'gzip' | 'brotli' | 'zstd';
  readonly level?: number;
  readonly onProgress?: (share: number) => void;
}

/** The largest window that apitrace's reader takes. */
const BROTLI_WINDOW_BITS = 24;

let zstdReady: Promise<void> | undefined;

async function createCompressor(sink: ByteSink, { container, level }: RepackOptions): Promise<Compressor> {
  if (container === 'snappy') return createSnappyCompressor(sink);
  const zstd = await import('@bokuweb/zstd-wasm');
  zstdReady ??= zstd.init();
  await zstdReady;
  return createZstdCompressor(sink, (piece) => zstd.compress(piece, level));
}

async function compress(pieces: Iterable<Uint8Array>, sink: ByteSink, options: RepackOptions): Promise<void> {
  const { container, level } = options;
  if (container === 'snappy' || container === 'zstd') {
    const out = new Encoder(await createCompressor(sink, options));
    for (const piece of pieces) out.raw(piece);
    return out.finish();
  }
  const params = {
    [constants.BROTLI_PARAM_QUALITY]: level ?? constants.BROTLI_MAX_QUALITY,
    [constants.BROTLI_PARAM_LGWIN]: BROTLI_WINDOW_BITS,
  };
  const stream = container === 'gzip' ? createGzip({ level }) : createBrotliCompress({ params });
  await pipeline(pieces, stream, async (output: AsyncIterable<Uint8Array>) => {
    for await (const bytes of output) sink.write(bytes);
  });
}

/** Copies, since zlib may still work on one piece when the next is read. */
function* piecesOf(reader: ApitraceReader, { onProgress }: RepackOptions): Generator<Uint8Array> {
  for (const piece of reader.rawStream()) {
    yield piece.slice();
    onProgress?.(reader.progress);
  }
}

/** Keeps every byte of the stream. The reader must not have read a call yet. */
export async function repack(reader: TraceReader, path: string, options: RepackOptions): Promise<void> {
  if (!(reader instanceof ApitraceReader)) {
    const cause = "repack takes apitrace's files only; glrewind convert makes one from this";
    throw new TraceError(reader.path, undefined, cause);
  }
  const file = new AtomicFile(path, options);
  try {
    await compress(piecesOf(reader, options), file, options);
    file.commit();
  } finally {
    file.abort();
  }
}
