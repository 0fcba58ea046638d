// Brightens a picture as a game's gamma setting does, so that shadows lift and nothing clips.
import type { Picture } from '../../replay/scanlines.js';

/** By byte. */
export function brightnessCurve(brightness: number): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, byte) => Math.round(255 * (byte / 255) ** (1 / brightness)));
}

export function brighten(picture: Picture, brightness: number): Picture {
  if (brightness === 1) return picture;
  const curve = brightnessCurve(brightness);
  const pixels = picture.pixels.slice();
  const bytes = new Uint8Array(pixels.buffer);
  for (let at = 0; at < bytes.length; at++) if ((at & 3) !== 3) bytes[at] = curve[bytes[at]];
  return { width: picture.width, height: picture.height, pixels };
}
