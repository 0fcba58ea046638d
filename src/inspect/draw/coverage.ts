// Finds the pixels that a draw covers, and those that it changes.
import type { Device } from '../../raster/device.js';
import { RGB } from '../../raster/digest.js';
import type { Rect, Target } from '../../raster/render-state.js';
import type { Attachment, Surface } from '../../raster/surface.js';
import { type Size, sameSize, wholeRect } from '../../support/geometry.js';
import { platform } from '../../support/platform.js';
import type { Explanation } from './explanation.js';

export const COVERED = 1;
export const CHANGED = 2;

export interface Coverage extends Size {
  /** Rows from the bottom: 0, `COVERED` whatever the tests say, or `CHANGED` where red, green or blue changed too. */
  readonly mask: Uint8Array;
}

/** What one measurement after another uses, since fresh memory costs more than a small draw. */
interface Scratch {
  readonly surface: Surface;
  readonly copies: Uint32Array[];
}

/** Most draws leave most rows alone, so that many pairs of them are tested together first. */
const PAIRS_AT_ONCE = 16;

const scratches = new WeakMap<Device, Scratch>();

/** The pixels of one window that a draw covers, and its buffers as they were before. All are as the device stores them. */
export class CoverageBuffer {
  readonly target: Target;
  private readonly copies: Uint32Array[];
  private readonly remembered: Attachment[] = [];

  constructor(
    private readonly device: Device,
    private readonly surface: Surface,
  ) {
    const { width, height } = surface;
    const scratch = scratches.get(device) ?? { surface: device.createSurface(width, height), copies: [] };
    scratches.set(device, scratch);
    if (!sameSize(scratch.surface, surface)) device.restoreSurface(scratch.surface, { width, height, attachments: {} });
    this.copies = scratch.copies;
    this.target = { surface: scratch.surface, buffers: ['back'], colorMask: 0xffffffff, scissor: null };
    device.clear(this.target, { color: 0, depthStencil: 0, depthStencilMask: 0 });
  }

  remember(buffers: readonly Attachment[]): void {
    const { copies, remembered } = this;
    // Without colours, as in a shadow map, depth is what a framebuffer object is drawn for.
    for (const buffer of buffers.length === 0 && this.surface.images ? ['depthStencil' as const] : buffers) {
      if (remembered.includes(buffer)) continue;
      const pixels = this.view(this.surface, buffer);
      const place = remembered.push(buffer) - 1;
      if (copies[place]?.length === pixels.length) copies[place].set(pixels);
      else copies[place] = pixels.slice();
    }
  }

  cover(rect: Rect): void {
    this.device.clear({ ...this.target, scissor: rect }, { color: 0xffffffff, depthStencil: 0, depthStencilMask: 0 });
  }

  finish(): { coverage: Coverage; pixels: Explanation['pixels'] } {
    const { width, height } = this.target.surface;
    const mask = new Uint8Array(width * height);
    const pixels = { covered: 0, changed: 0 };
    const after = this.remembered.map((buffer) => this.view(this.surface, buffer));
    const painted = this.view(this.target.surface, 'back');

    const pitch = painted.length / Math.ceil(height / 2);
    const blank = new Uint8Array(4 * pitch * PAIRS_AT_ONCE);
    const isBlank = (start: number, pairs: number): boolean => {
      const bytes = 4 * Math.min(pairs * pitch, painted.length - start);
      const part = new Uint8Array(painted.buffer, painted.byteOffset + 4 * start, bytes);
      return platform.equalBytes(part, blank.subarray(0, bytes));
    };
    for (let y = 0; y < height; y += 2) {
      const start = (y >> 1) * pitch;
      if (y % (2 * PAIRS_AT_ONCE) === 0 && isBlank(start, PAIRS_AT_ONCE)) {
        y += 2 * (PAIRS_AT_ONCE - 1);
        continue;
      }
      if (isBlank(start, 1)) continue;
      for (let row = y; row < Math.min(y + 2, height); row++)
        this.markRow(mask.subarray(row * width, (row + 1) * width), start + 2 * (row & 1), painted, after, pixels);
    }
    return { coverage: { width, height, mask }, pixels };
  }

  /** A pair of rows is stored as 2×2 quads. */
  private markRow(
    mask: Uint8Array,
    start: number,
    painted: Uint32Array,
    after: readonly Uint32Array[],
    pixels: { covered: number; changed: number },
  ): void {
    const { copies } = this;
    // An image is drawn for its alpha as much as for its colours.
    const bits = this.surface.images ? -1 : RGB;
    for (let x = 0; x < mask.length; x++) {
      const at = start + x + (x & ~1);
      if (painted[at] === 0) continue;
      let changed = 0;
      for (let i = 0; i < after.length; i++) changed |= (copies[i][at] ^ after[i][at]) & bits;
      mask[x] = changed ? CHANGED : COVERED;
      pixels.covered++;
      if (changed) pixels.changed++;
    }
  }

  /** An image's pixels, laid out as the marks are. */
  private asQuads(surface: Surface, buffer: Attachment): Uint32Array {
    const { device } = this;
    const [mirror, rect] = [device.createSurface(surface.width, surface.height), wholeRect(surface)];
    device.write(mirror, 'back', rect, device.read(surface, buffer, rect), -1);
    const pixels = device.saveSurface(mirror).attachments.back as Uint32Array;
    device.destroySurface(mirror);
    return pixels;
  }

  private view(surface: Surface, buffer: Attachment): Uint32Array {
    if (surface.images) return this.asQuads(surface, buffer);
    // Reading brings a buffer into use.
    this.device.read(surface, buffer, { x: 0, y: 0, width: 1, height: 1 });
    return this.device.viewSurface(surface).attachments[buffer] as Uint32Array;
  }
}
