import { AtomicFile } from '../support/atomic-file.js';
import { TraceError } from '../support/errors.js';
import type { ByteSink } from '../support/sink.js';
import { Encoder } from './apitrace/encoder.js';
import { ApitraceReader } from './apitrace/reader.js';
import type { TraceReader } from './call.js';
import type { Packer } from './containers/container.js';
import { SnappyPacker } from './containers/snappy-packer.js';
import { ZlibPacker } from './containers/zlib-packer.js';
import { ZstdPacker } from './containers/zstd-packer.js';

export interface RepackOptions {
  readonly container: 'snappy' | 'gzip' | 'brotli' | 'zstd';
  readonly level?: number;
  /** Files that must not be written over. */
  readonly inputs?: readonly string[];
  readonly onProgress?: (share: number) => void;
}

function createPacker(sink: ByteSink, { container, level }: RepackOptions): Packer {
  if (container === 'snappy') return new SnappyPacker(sink);
  return container === 'zstd' ? new ZstdPacker(sink, level) : new ZlibPacker(sink, container, level);
}

/** Writes the stream of a reader that has read no call yet, byte for byte, in another container. */
export function repack(reader: TraceReader, path: string, options: RepackOptions): void {
  if (!(reader instanceof ApitraceReader)) {
    throw new TraceError(
      reader.path,
      undefined,
      "repack takes apitrace's files only; glrewind convert makes one from this",
    );
  }
  const file = new AtomicFile(path, options);
  try {
    const out = new Encoder(createPacker(file, options));
    for (const piece of reader.rawStream()) {
      out.raw(piece);
      options.onProgress?.(reader.progress);
    }
    out.finish();
    file.commit();
  } finally {
    file.abort();
  }
}
