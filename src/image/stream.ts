// Snapshots as one stream of bytes, in the formats of glretrace's `-s -`.
import { createHash } from 'node:crypto';
import type { Device } from '../raster/device.js';
import type { SnapshotSink } from '../replay/picture.js';
import { readPicture, topDownBytes, type View } from '../replay/picture.js';
import type { ByteSink } from '../support/sink.js';

export interface StreamOptions {
  readonly format: 'PNM' | 'RGB' | 'MD5';
  readonly callNos: boolean;
  /** PNM has no room for it. */
  readonly alpha: boolean;
}

export class SnapshotStream implements SnapshotSink {
  private count = 0;

  constructor(
    private readonly out: ByteSink,
    private readonly options: StreamOptions,
  ) {}

  take(device: Device, view: View, no: number): void {
    const { format, callNos, alpha } = this.options;
    const picture = readPicture(device, view);
    const bytes = topDownBytes(picture, (alpha || view.surface.images) && format !== 'PNM' ? 4 : 3);
    if (format === 'PNM')
      this.out.write(`P6\n#${callNos ? no : this.count}\n${picture.width} ${picture.height}\n255\n`);
    this.out.write(format === 'MD5' ? `${createHash('md5').update(bytes).digest('hex').toUpperCase()}\n` : bytes);
    this.count++;
  }

  close(): void {}
}
