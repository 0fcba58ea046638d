// Counts the pixels that some drawing changes, at a cost that follows the box that it lies in.
import { CHANNELS, isWide } from '../../raster/color-format.js';
import type { Device } from '../../raster/device.js';
import { RGB } from '../../raster/digest.js';
import { isEmpty, type PixelBox } from '../../raster/pipeline/assembly-block.js';
import type { Attachment, Surface } from '../../raster/surface.js';
import { platform } from '../../support/platform.js';

/** In words. A shorter span is compared faster without a native call. */
const LONG_SPAN = 128;

const bytesOf = (words: Uint32Array, start: number, count: number): Uint8Array =>
  new Uint8Array(words.buffer, words.byteOffset + 4 * start, 4 * count);

function countInSpan(before: Uint32Array, from: number, after: Uint32Array, to: number, count: number, bits: number) {
  if (count > LONG_SPAN && platform.equalBytes(bytesOf(before, from, count), bytesOf(after, to, count))) return 0;
  let changed = 0;
  for (let i = 0; i < count; i++) changed += Number(((before[from + i] ^ after[to + i]) & bits) !== 0);
  return changed;
}

/** It works on *lines*: an image's rows, or the pairs of rows in which a window is stored as 2×2 quads. */
export class ChangeCounter {
  private device!: Device;
  private surface: Surface | null = null;
  private attachments: readonly Attachment[] = [];
  /** For each attachment, or each channel of a float image: its saved lines, each in its own place. */
  private readonly saved: Uint32Array[] = [];
  private pitch = 0;
  private firstLine = 0;
  private endLine = 0;
  private left = 0;
  private right = 0;

  /** Before drawing within `box`. Until `take`, all drawing must go to the same attachments. */
  include(device: Device, surface: Surface, attachments: readonly Attachment[], box: PixelBox): void {
    if (isEmpty(box) || attachments.length === 0) return;
    const shift = surface.images ? 0 : 1;
    const [first, end] = [box[1] >> shift, (box[3] + shift) >> shift];
    if (this.surface === null) {
      this.device = device;
      this.attachments = attachments;
      this.firstLine = this.endLine = first;
      this.left = box[0];
      this.right = box[2];
    }
    this.surface = surface;
    this.save(surface, first, this.firstLine);
    this.save(surface, this.endLine, end);
    this.firstLine = Math.min(this.firstLine, first);
    this.endLine = Math.max(this.endLine, end);
    this.left = Math.min(this.left, box[0]);
    this.right = Math.max(this.right, box[2]);
  }

  /** How many pixels differ from what they were when they were first included. Then it starts anew. */
  take(): number {
    const { surface, saved, pitch, firstLine, endLine, left, right } = this;
    this.surface = null;
    if (!surface) return 0;
    const now = this.read(surface, firstLine, endLine);
    const [start, end] = surface.images ? [left, right] : [4 * (left >> 1), 4 * ((right + 1) >> 1)];
    // An image is drawn for its alpha as much as for its colours.
    const bits = surface.images ? -1 : RGB;
    let changed = 0;
    for (let line = firstLine; line < endLine; line++) {
      const [from, to] = [line * pitch, (line - firstLine) * pitch];
      if (now.length === 1) changed += countInSpan(saved[0], from + start, now[0], to + start, end - start, bits);
      for (let at = start; now.length > 1 && at < end; at++) {
        let differences = 0;
        for (let i = 0; i < now.length; i++) differences |= saved[i][from + at] ^ now[i][to + at];
        if (differences & bits) changed++;
      }
    }
    return changed;
  }

  /** As `take`, where nothing can have changed. */
  discard(): void {
    this.surface = null;
  }

  private save(surface: Surface, first: number, end: number): void {
    if (first >= end) return;
    for (const [i, words] of this.read(surface, first, end).entries()) {
      this.pitch = words.length / (end - first);
      const needed = this.pitch * (surface.images ? surface.height : Math.ceil(surface.height / 2));
      if (!(this.saved[i]?.length >= needed)) this.saved[i] = new Uint32Array(needed);
      this.saved[i].set(words, first * this.pitch);
    }
  }

  private read(surface: Surface, first: number, end: number): Uint32Array[] {
    if (!surface.images) return this.attachments.map((each) => this.viewWindow(surface, each, first, end));
    const rect = { x: 0, y: first, width: surface.width, height: end - first };
    return this.attachments.flatMap((attachment) => {
      const format = attachment !== 'depthStencil' && surface.images?.colors[attachment]?.format;
      if (!format || !isWide(format)) return [this.device.read(surface, attachment, rect)];
      const words = new Uint32Array(this.device.readFloats(surface, attachment, rect).buffer);
      return CHANNELS.map((channel) => new Uint32Array(words.length / 4).map((_, at) => words[4 * at + channel]));
    });
  }

  private viewWindow(surface: Surface, attachment: Attachment, first: number, end: number): Uint32Array {
    const pixels = this.device.viewSurface(surface).attachments[attachment];
    if (!pixels) {
      // Reading brings a buffer into use.
      this.device.read(surface, attachment, { x: 0, y: 0, width: 1, height: 1 });
      return this.viewWindow(surface, attachment, first, end);
    }
    const pitch = pixels.length / Math.ceil(surface.height / 2);
    return pixels.subarray(first * pitch, end * pitch);
  }
}
