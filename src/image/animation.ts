// Snapshots as one animated PNG or GIF. Its canvas holds the largest picture, so frames wait in a temporary file.

import { deflateSync } from 'node:zlib';
import type { Device } from '../raster/device.js';
import type { SnapshotSink } from '../replay/picture.js';
import { queueScanlines, readPicture, topDownBytes, type View } from '../replay/picture.js';
import { AtomicFile, checkWritable } from '../support/atomic-file.js';
import { makeFolderOf } from '../support/folders.js';
import type { Size } from '../support/geometry.js';
import { platform } from '../support/platform.js';
import { chunk, pngHeader, words } from './png.js';
import { gifLibrary, quantize } from './quantize.js';

export interface AnimationOptions {
  readonly path: string;
  readonly framesPerSecond: number;
  readonly inputs: readonly string[];
  readonly wrote: (path: string) => void;
}

interface SpooledFrame extends Size {
  readonly position: number;
  readonly length: number;
}

abstract class Animation implements SnapshotSink {
  protected readonly frames: SpooledFrame[] = [];
  private readonly spool = platform.createSpool();

  constructor(protected readonly options: AnimationOptions) {
    makeFolderOf(options.path);
    // A path that cannot be written fails now, and not after the whole replay.
    checkWritable(options.path, options.inputs);
  }

  abstract take(device: Device, view: View): void;
  protected abstract assemble(file: AtomicFile, canvas: Size): void;

  close(): void {
    try {
      if (this.frames.length > 0) this.write();
    } finally {
      this.spool.close();
    }
  }

  protected keep({ width, height }: Size, bytes: Uint8Array): void {
    this.frames.push({ width, height, position: this.spool.size, length: bytes.length });
    this.spool.append(bytes);
  }

  protected bytesOf(frame: SpooledFrame): Buffer {
    const bytes = Buffer.alloc(frame.length);
    this.spool.read(bytes, frame.position);
    return bytes;
  }

  private write(): void {
    const largest = (side: keyof Size): number => this.frames.reduce((most, frame) => Math.max(most, frame[side]), 0);
    const file = new AtomicFile(this.options.path, { inputs: this.options.inputs });
    try {
      this.assemble(file, { width: largest('width'), height: largest('height') });
      file.commit();
    } finally {
      file.abort();
    }
    this.options.wrote(this.options.path);
  }
}

const DISPOSE_TO_BACKGROUND = 1;

export class AnimatedPng extends Animation {
  take(device: Device, view: View): void {
    // An animation is made to be sent, so its size counts for more than the time.
    queueScanlines(device, view, false, (lines) => this.keep(lines, deflateSync(lines.bytes, { level: 4 })));
  }

  protected assemble(file: AtomicFile, canvas: Size): void {
    const { width, height } = canvas;
    file.write(pngHeader({ width, height, channels: 3 }));
    file.write(chunk('acTL', words(this.frames.length, 0)));
    // The still image must fill the canvas. Where the first frame does not, a black one stands outside the animation.
    const firstIsStill = this.frames[0].width === width && this.frames[0].height === height;
    if (!firstIsStill) {
      const bytes = new Uint8Array((3 * width + 1) * height);
      file.write(chunk('IDAT', deflateSync(bytes)));
    }
    const delay = words((1 << 16) | this.options.framesPerSecond);
    let sequence = 0;
    for (const [index, frame] of this.frames.entries()) {
      const place = words(sequence++, frame.width, frame.height, 0, 0);
      file.write(chunk('fcTL', place, delay, Uint8Array.of(DISPOSE_TO_BACKGROUND, 0)));
      const bytes = this.bytesOf(frame);
      file.write(index === 0 && firstIsStill ? chunk('IDAT', bytes) : chunk('fdAT', words(sequence++), bytes));
    }
    file.write(chunk('IEND'));
  }
}

const GIF_DISPOSE_TO_BACKGROUND = 2;
const GIF_TRAILER = Uint8Array.of(0x3b);

export class AnimatedGif extends Animation {
  take(device: Device, view: View): void {
    const picture = readPicture(device, view);
    const { palette, indexes } = quantize(topDownBytes(picture, 4));
    // GIF counts in hundredths of a second. Rounding each frame's start, and not its length, lets no error add up.
    const startOf = (frame: number): number => Math.round((100 * frame) / this.options.framesPerSecond);
    const encoder = gifLibrary().GIFEncoder({ auto: false });
    encoder.writeFrame(indexes, picture.width, picture.height, {
      palette,
      first: this.frames.length === 0,
      delay: 10 * (startOf(this.frames.length + 1) - startOf(this.frames.length)),
      dispose: GIF_DISPOSE_TO_BACKGROUND,
    });
    this.keep(picture, encoder.bytesView());
  }

  protected assemble(file: AtomicFile, canvas: Size): void {
    file.write('GIF89a');
    for (const [index, frame] of this.frames.entries()) {
      const bytes = this.bytesOf(frame);
      if (index === 0) {
        // The first frame opens with the screen's size.
        bytes.writeUInt16LE(canvas.width, 0);
        bytes.writeUInt16LE(canvas.height, 2);
      }
      file.write(bytes);
    }
    file.write(GIF_TRAILER);
  }
}
