import { UserError } from '../../support/errors.js';
import { lazyImport } from '../../support/lazy-import.js';
import type { ByteSink } from '../../support/sink.js';
import type { Packer } from './container.js';
import { NO_FLUSH, ZlibEngine } from './zlib-engine.js';

/** The largest window that apitrace's reader takes. */
const BROTLI_WINDOW_BITS = 24;

/** gzip or brotli. */
export class ZlibPacker implements Packer {
  private readonly engine: ZlibEngine;
  private readonly output = new Uint8Array(1 << 18);

  constructor(
    private readonly sink: ByteSink,
    kind: 'gzip' | 'brotli',
    level: number | undefined,
  ) {
    const { constants, createBrotliCompress, createGzip } = lazyImport('node:zlib');
    const params = {
      [constants.BROTLI_PARAM_QUALITY]: level ?? constants.BROTLI_MAX_QUALITY,
      [constants.BROTLI_PARAM_LGWIN]: BROTLI_WINDOW_BITS,
    };
    this.engine = new ZlibEngine(kind, kind === 'gzip' ? createGzip({ level }) : createBrotliCompress({ params }));
  }

  write(piece: Uint8Array): void {
    this.engine.input = piece;
    this.drain(NO_FLUSH);
  }

  finish(): void {
    this.drain(this.engine.finishFlag);
    this.engine.close();
  }

  private drain(flush: number): void {
    const { engine, output } = this;
    for (let written = output.length; written === output.length || engine.input.length > 0; ) {
      written = engine.run(flush, output);
      if (engine.failure) throw new UserError(`cannot compress: ${engine.failure.message}`);
      this.sink.write(output.subarray(0, written));
    }
  }
}
