// Where snapshots go.
import type { Device } from '../../raster/device.js';
import { queueScanlines, type View } from '../picture.js';
import { compress, type Scanlines } from './png.js';

export interface SnapshotSink {
  /** Takes what the view holds now. `no` is the call's number. */
  take(device: Device, view: View, no: number): void;
  /** Lets work in the background go on, and waits while too much of it is pending. */
  breathe(): Promise<void>;
  /** Writes out all that was taken. */
  close(): Promise<void>;
}

const MAX_PENDING_BYTES = 24 * 1024 * 1024;
const MAX_PENDING_PICTURES = 16;

type Store = (lines: Scanlines, compressed: Buffer) => void;

/** Compresses pictures beside the replay, in bounded memory, and stores them in order. */
export class CompressionQueue {
  private readonly pending: Promise<void>[] = [];
  private pendingBytes = 0;
  private device: Device | undefined;
  private failure: { readonly error: unknown } | undefined;

  addView(device: Device, view: View, alpha: boolean, store: Store): void {
    this.device = device;
    queueScanlines(device, view, alpha, (lines) => this.add(lines, store));
  }

  add(lines: Scanlines, store: Store): void {
    this.pendingBytes += lines.bytes.length;
    const stored = Promise.all([compress(lines), this.pending.at(-1)])
      .then(([compressed]) => {
        if (!this.failure) store(lines, compressed);
      })
      .catch((error: unknown) => {
        this.failure ??= { error };
      })
      .finally(() => {
        this.pending.shift();
        this.pendingBytes -= lines.bytes.length;
      });
    this.pending.push(stored);
  }

  async breathe(): Promise<void> {
    await new Promise(setImmediate);
    while (this.pendingBytes > MAX_PENDING_BYTES || this.pending.length > MAX_PENDING_PICTURES) await this.pending[0];
    if (this.failure) throw this.failure.error;
  }

  async drain(): Promise<void> {
    this.device?.finish();
    await this.pending.at(-1);
    if (this.failure) throw this.failure.error;
  }
}
