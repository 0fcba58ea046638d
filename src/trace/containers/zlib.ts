import { type Decompression, platform, type ZlibFormat } from '../../support/platform.js';
import type { TraceInput } from '../input.js';
import { type Container, Damage } from './container.js';
import type { StreamWindow } from './window.js';

/** gzip or brotli, which the platform decompresses. */
export class ZlibContainer implements Container {
  readonly name: string;
  cut = false;
  private readonly pieces: Decompression;

  constructor(
    private readonly input: TraceInput,
    private readonly format: ZlibFormat,
  ) {
    this.name = format === 'gzip' ? 'ZLib' : 'Brotli';
    this.pieces = platform.decompress(format, input, input.source.size);
  }

  readInto(window: StreamWindow): boolean {
    const { done, value } = this.pieces.next();
    if (!done) window.append(value);
    else if (value?.cut) this.cut = true;
    else if (value) {
      const { format, input } = this;
      throw new Damage(`the ${format} data before byte ${input.position} of the file is damaged (${value.message})`);
    }
    return !done;
  }

  close(): void {
    this.pieces.return(undefined);
  }
}
