// How far a picture is from A's, over the pixels in question.
import { countMarks } from '../../image/marks.js';
import type { Picture } from '../../replay/picture.js';

/** For each of those pixels, in levels. */
export type Distances = Uint16Array;

export class PictureGoal {
  private readonly count: number;

  /** `wanted` has 1 for each pixel in question. */
  constructor(
    private readonly picture: Picture,
    private readonly wanted: Uint8Array,
  ) {
    this.count = countMarks(wanted);
  }

  distancesOf(other: Picture | null): Distances {
    const { wanted } = this;
    const distances = new Uint16Array(this.count);
    if (other?.pixels.length !== wanted.length) return distances.fill(3 * 255);
    const [own, others] = [this.picture.pixels, other.pixels];
    for (let i = 0, at = -1; i < wanted.length; i++) {
      if (wanted[i] === 0) continue;
      const a = own[i];
      const b = others[i];
      at++;
      if (a === b) continue;
      distances[at] =
        Math.abs((a & 255) - (b & 255)) +
        Math.abs(((a >>> 8) & 255) - ((b >>> 8) & 255)) +
        Math.abs(((a >>> 16) & 255) - ((b >>> 16) & 255));
    }
    return distances;
  }

  /** 1 for each pixel of the picture that is farther than in `base`, or without one, that is not A's. */
  fartherPixels(distances: Distances, base?: Distances): Uint8Array {
    const { wanted } = this;
    const mask = new Uint8Array(wanted.length);
    for (let i = 0, at = 0; i < wanted.length; i++) {
      if (wanted[i] === 0) continue;
      if (distances[at] > (base ? base[at] : 0)) mask[i] = 1;
      at++;
    }
    return mask;
  }
}

export function isFarther(distances: Distances, base: Distances): boolean {
  let sum = 0;
  for (let i = 0; i < distances.length; i++) sum += distances[i] - base[i];
  return sum > 0;
}
