// Snapshots as PNG files, named as apitrace names them.
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Device } from '../../raster/device.js';
import { writeFileAtomic } from '../../support/atomic-file.js';
import { withFileErrors } from '../../support/errors.js';
import { readGrey, type View } from '../picture.js';
import { pngFile, type Scanlines, scanlinesOf } from './png.js';
import { CompressionQueue, type SnapshotSink } from './sink.js';

export interface PngFileOptions {
  readonly prefix: string;
  /** Names files by call number; otherwise they count from 0. */
  readonly callNos: boolean;
  readonly alpha: boolean;
  /** Adds the depth and stencil buffers. */
  readonly mrt: boolean;
  readonly inputs: readonly string[];
  readonly wrote: (path: string) => void;
}

export function makeFolderOf(path: string): void {
  const folder = dirname(path);
  withFileErrors(folder, 'create', () => mkdirSync(folder, { recursive: true }));
}

export class PngFiles implements SnapshotSink {
  private readonly queue = new CompressionQueue();
  private count = 0;

  constructor(private readonly options: PngFileOptions) {
    makeFolderOf(`${options.prefix}0`);
  }

  take(device: Device, view: View, no: number): void {
    const { prefix, callNos, alpha, mrt } = this.options;
    const stem = prefix + String(callNos ? no : this.count).padStart(10, '0');
    this.count++;
    if (mrt) {
      device.finish();
      this.queue.add(scanlinesOf(readGrey(device, view.surface, 'stencil'), 1), this.storeAs(`${stem}-s.png`));
      this.queue.add(scanlinesOf(readGrey(device, view.surface, 'depth'), 1), this.storeAs(`${stem}-z.png`));
    }
    this.queue.addView(device, view, alpha, this.storeAs(mrt ? `${stem}-mrt0.png` : `${stem}.png`));
  }

  breathe(): Promise<void> {
    return this.queue.breathe();
  }

  close(): Promise<void> {
    return this.queue.drain();
  }

  private storeAs(path: string): (lines: Scanlines, compressed: Buffer) => void {
    return (lines, compressed) => {
      writeFileAtomic(path, pngFile(lines, compressed), { inputs: this.options.inputs });
      this.options.wrote(path);
    };
  }
}
