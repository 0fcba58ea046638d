import { lazyImport } from '../../support/lazy-import.js';
import type { Input } from '../input.js';
import { type Container, Damage } from './container.js';
import type { StreamWindow } from './window.js';
import { NO_FLUSH, ZlibEngine } from './zlib-engine.js';

const INPUT_SIZE = 1 << 16;
const OUTPUT_SIZE = 1 << 18;

/** gzip or brotli. */
export class ZlibContainer implements Container {
  readonly name: string;
  cut = false;
  private readonly engine: ZlibEngine;
  private readonly buffer = new Uint8Array(INPUT_SIZE);
  /** The engine may hold more output after it filled a piece. */
  private filled = false;
  private ended = false;

  constructor(
    private readonly input: Input,
    private readonly kind: 'gzip' | 'brotli',
  ) {
    const zlib = lazyImport('node:zlib');
    this.name = kind === 'gzip' ? 'ZLib' : 'Brotli';
    this.engine = new ZlibEngine(kind, kind === 'gzip' ? zlib.createGunzip() : zlib.createBrotliDecompress());
  }

  readInto(window: StreamWindow): boolean {
    if (this.ended) return false;
    const { engine } = this;
    let flush = NO_FLUSH;
    if (!this.filled) {
      // Input that was left over with room to spare lies after the stream's end.
      engine.input = this.buffer.subarray(0, engine.input.length > 0 ? 0 : this.input.read(this.buffer));
      if (engine.input.length === 0) flush = engine.finishFlag;
    }
    window.reserve(OUTPUT_SIZE);
    const written = engine.run(flush, window.bytes.subarray(window.end, window.end + OUTPUT_SIZE));
    window.end += written;
    this.filled = written === OUTPUT_SIZE;
    this.cut = engine.failure?.code === 'Z_BUF_ERROR';
    this.ended = this.cut || (flush !== NO_FLUSH && !this.filled && !engine.failure);
    if (engine.failure && !this.cut) {
      throw new Damage(
        `the ${this.kind} data before byte ${this.input.position} of the file is damaged (${engine.failure.message})`,
      );
    }
    return true;
  }

  close(): void {
    this.engine.close();
  }
}
