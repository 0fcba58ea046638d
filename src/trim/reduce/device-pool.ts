// One device for many short replays. A new one costs more than such a replay: its memory is untouched, and it has no kernels.
import { createDevice } from '../../raster/create-device.js';
import type { Device, DeviceOptions } from '../../raster/device.js';
import type { Surface } from '../../raster/surface.js';
import { DeviceWrapper } from '../../replay/device-wrapper.js';

/** Whatever a replay leaves behind in a device builds up no longer than this. */
const MOST_USES = 200;

export class DevicePool {
  private device: Device | null = null;
  private uses = 0;

  /** With one thread, since no device is ever disposed of. */
  constructor(private readonly options: DeviceOptions) {}

  /** For one replay at a time. Its `dispose` gives it back. */
  acquire(): Device {
    if (this.uses++ % MOST_USES === 0) this.discard();
    this.device ??= createDevice(this.options);
    const { device } = this;
    const surfaces = new Set<Surface>();
    return Object.assign(new DeviceWrapper(device), {
      createSurface: (...args) => {
        const surface = device.createSurface(...args);
        surfaces.add(surface);
        return surface;
      },
      destroySurface: (surface) => {
        surfaces.delete(surface);
        device.destroySurface(surface);
      },
      dispose: () => {
        if (device !== this.device) return;
        device.observe(null);
        device.finish();
        for (const surface of surfaces) device.destroySurface(surface);
      },
    } satisfies Partial<Device>);
  }

  /** After an error, which may have stopped it anywhere. */
  discard(): void {
    this.device = null;
  }
}
