// How far a picture is from A's, over the pixels in question.
import type { Picture } from '../../replay/picture.js';

/** For each of those pixels, in levels. */
export type Distances = Uint16Array;

export class PictureGoal {
  private readonly places: Int32Array;

  /** `wanted` has 1 for each pixel in question. */
  constructor(
    private readonly picture: Picture,
    wanted: Uint8Array,
  ) {
    const places = new Int32Array(wanted.length);
    let count = 0;
    for (let i = 0; i < wanted.length; i++) if (wanted[i]) places[count++] = i;
    this.places = places.slice(0, count);
  }

  distancesOf(other: Picture | null): Distances {
    const { places } = this;
    const distances = new Uint16Array(places.length);
    if (other?.pixels.length !== this.picture.pixels.length) return distances.fill(3 * 255);
    const [own, others] = [this.picture.pixels, other.pixels];
    for (let i = 0; i < places.length; i++) {
      const a = own[places[i]];
      const b = others[places[i]];
      if (a === b) continue;
      distances[i] =
        Math.abs((a & 255) - (b & 255)) +
        Math.abs(((a >>> 8) & 255) - ((b >>> 8) & 255)) +
        Math.abs(((a >>> 16) & 255) - ((b >>> 16) & 255));
    }
    return distances;
  }

  /** 1 for each pixel of the picture that is farther than in `base`, or without one, that is not A's. */
  fartherPixels(distances: Distances, base?: Distances): Uint8Array {
    const { places } = this;
    const mask = new Uint8Array(this.picture.pixels.length);
    for (let i = 0; i < places.length; i++) if (distances[i] > (base ? base[i] : 0)) mask[places[i]] = 1;
    return mask;
  }
}

export function isFarther(distances: Distances, base: Distances): boolean {
  let sum = 0;
  for (let i = 0; i < distances.length; i++) sum += distances[i] - base[i];
  return sum > 0;
}
