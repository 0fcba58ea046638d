// Snapshots as PNG files, named as apitrace names them.
import type { Device } from '../raster/device.js';
import type { SnapshotSink } from '../replay/picture.js';
import { queueScanlines, readGrey, scanlinesOf, type View } from '../replay/picture.js';
import { makeFolderOf } from '../support/folders.js';
import { PngWriter } from './png-writer.js';

export interface PngFileOptions {
  readonly prefix: string;
  /** Names files by call number; otherwise they count from 0. */
  readonly callNos: boolean;
  readonly alpha: boolean;
  /** Adds the depth and stencil buffers, and a framebuffer object's other draw buffers. */
  readonly mrt: boolean;
  /** Whether a second thread may encode. */
  readonly background: boolean;
  readonly inputs: readonly string[];
  readonly wrote: (path: string) => void;
}

export class PngFiles implements SnapshotSink {
  private readonly writer: PngWriter;
  private count = 0;

  constructor(private readonly options: PngFileOptions) {
    makeFolderOf(`${options.prefix}0`);
    this.writer = new PngWriter(options.background, options.wrote);
  }

  get takesDepth(): boolean {
    return this.options.mrt;
  }

  take(device: Device, view: View, no: number): void {
    const { prefix, callNos, mrt, inputs } = this.options;
    const { images } = view.surface;
    const alpha = this.options.alpha || images !== undefined;
    const stem = prefix + String(callNos ? no : this.count).padStart(10, '0');
    this.count++;
    if (mrt) {
      device.finish();
      for (const [suffix, part] of [
        ['s', 'stencil'],
        ['z', 'depth'],
      ] as const) {
        if (images && !images[part]) continue;
        this.writer.write({
          path: `${stem}-${suffix}.png`,
          lines: scanlinesOf(readGrey(device, view.surface, part), 1),
          inputs,
        });
      }
    }
    for (const each of view.colorless ? [] : [view, ...((mrt && view.others) || [])]) {
      const path = mrt ? `${stem}-mrt${each.output ?? 0}.png` : `${stem}.png`;
      queueScanlines(device, each, alpha, (lines) => this.writer.write({ path, lines, inputs }));
    }
    this.writer.reportFinished();
  }

  close(): void {
    this.writer.close();
  }
}
