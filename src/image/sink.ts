// Where snapshots go.
import type { Device } from '../raster/device.js';
import type { View } from '../replay/picture.js';

export interface SnapshotSink {
  /** Takes what the view holds now. `no` is the call's number. */
  take(device: Device, view: View, no: number): void;
  /** Writes out all that was taken. Call it after the device's `finish`. */
  close(): void;
}
