// Reads what glretrace writes for `-s -`: PNM pictures, each with its call's number as a comment.
import { DEPTH_MAX } from '../raster/surface.js';
import type { Picture } from '../replay/picture.js';
import { textOfCodes } from '../support/bytes.js';
import { clamp } from '../support/geometry.js';

export type BufferKind = 'color' | 'depth' | 'stencil';

/** The buffers after one call. A depth's pixels are numbers of 24 bits, and a stencil's of 8. */
export type DriverSnapshot = { readonly call: number } & { readonly [kind in BufferKind]?: Picture };

const HEADER = /P([56fFX])\n#\s*(\d{1,15})\n(\d{1,5}) (\d{1,5})\n(-?[\d.]{1,12})\n/;
const LONGEST_HEADER = 64;
const SEARCHED_BYTES = 4096;
const MOST_PIXELS = 1 << 28;

/** By the letter after the P. With `-m`, stencil and depth come before the colours. */
const LAYOUTS: Readonly<Record<string, { kind: BufferKind; channels: number; bytes: number }>> = {
  5: { kind: 'stencil', channels: 1, bytes: 1 },
  f: { kind: 'depth', channels: 1, bytes: 4 },
  6: { kind: 'color', channels: 3, bytes: 1 },
  F: { kind: 'color', channels: 3, bytes: 4 },
  X: { kind: 'color', channels: 4, bytes: 4 },
};

class PieceReader {
  private rest: Uint8Array = new Uint8Array();

  constructor(private readonly read: () => Uint8Array | null) {}

  /** Passes over whatever else a driver or its wrapper prints. */
  nextHeader(): RegExpExecArray | null {
    for (let text = ''; this.fill(); ) {
      const added = this.rest.subarray(0, SEARCHED_BYTES);
      text = text.slice(-LONGEST_HEADER) + textOfCodes(added);
      const match = HEADER.exec(text);
      this.rest = this.rest.subarray(added.length - (match ? text.length - match.index - match[0].length : 0));
      if (match) return match;
    }
    return null;
  }

  /** Null where the stream ends before. */
  take(count: number): Uint8Array | null {
    const bytes = new Uint8Array(count);
    for (let at = 0; at < count; ) {
      if (!this.fill()) return null;
      const part = this.rest.subarray(0, count - at);
      bytes.set(part, at);
      at += part.length;
      this.rest = this.rest.subarray(part.length);
    }
    return bytes;
  }

  private fill(): boolean {
    if (this.rest.length === 0) this.rest = this.read() ?? this.rest;
    return this.rest.length > 0;
  }
}

/** In place. */
function levelsOf({ buffer }: Uint8Array, largest: number): Int32Array {
  const [floats, levels] = [new Float32Array(buffer), new Int32Array(buffer)];
  for (let at = 0; at < floats.length; at++) levels[at] = clamp(floats[at], 0, 1) * largest + 0.5;
  return levels;
}

/** Rows come from the top, also those of floats. */
function pictureOf(width: number, height: number, letter: string, bytes: Uint8Array): Picture {
  const { kind, channels } = LAYOUTS[letter];
  const values = LAYOUTS[letter].bytes === 1 ? bytes : levelsOf(bytes, kind === 'depth' ? DEPTH_MAX : 255);
  const pixels = new Uint32Array(width * height);
  for (let y = height - 1, from = 0; y >= 0; y--) {
    for (let at = y * width; at < (y + 1) * width; at++, from += channels) {
      pixels[at] =
        channels === 1 ? values[from] : values[from] | (values[from + 1] << 8) | (values[from + 2] << 16) | (255 << 24);
    }
  }
  return { width, height, pixels };
}

/** Of several colour buffers it gives the first. A picture that is cut short is dropped. */
export function* readSnapshots(read: () => Uint8Array | null): Generator<DriverSnapshot, void> {
  const reader = new PieceReader(read);
  let open: DriverSnapshot | null = null;
  let given = -1;
  for (let header = reader.nextHeader(); header; header = reader.nextHeader()) {
    const [call, width, height] = header.slice(2, 5).map(Number);
    const { kind, channels, bytes } = LAYOUTS[header[1]];
    if (width * height > MOST_PIXELS) continue;
    const data = reader.take(width * height * channels * bytes);
    if (!data) return;
    if (call === given) continue;
    if (open && open.call !== call) yield open;
    const earlier: DriverSnapshot = open?.call === call ? open : { call };
    open = { ...earlier, [kind]: pictureOf(width, height, header[1], data) };
    if (kind !== 'color') continue;
    yield open;
    [open, given] = [null, call];
  }
  if (open) yield open;
}
