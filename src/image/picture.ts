// A picture in memory, and its bytes in the order of image files.

export interface Picture {
  readonly width: number;
  readonly height: number;
  /** Rows from the bottom, red in the low byte. */
  readonly pixels: Uint32Array;
}

/** The first `channels` of red, green, blue and alpha, top row first, with `gap` spare bytes before each row. */
export function topDownBytes({ width, height, pixels }: Picture, channels: number, gap = 0): Uint8Array {
  const bytes = new Uint8Array((width * channels + gap) * height);
  let at = 0;
  for (let y = height - 1; y >= 0; y--) {
    at += gap;
    for (let x = 0; x < width; x++) {
      const pixel = pixels[y * width + x];
      for (let channel = 0; channel < channels; channel++) bytes[at++] = pixel >>> (8 * channel);
    }
  }
  return bytes;
}
