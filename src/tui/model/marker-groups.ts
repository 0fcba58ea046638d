// Which groups of debug markers a call lies in.
import type { Marker } from '../../replay/timeline/trace-index.js';

const DEEPEST = 6;

export class MarkerGroups {
  /** For each marker, the place of the push that encloses it, or -1. */
  private readonly enclosing: number[] = [];

  /** `markers` may grow. */
  constructor(private readonly markers: readonly Marker[]) {}

  markerAt(index: number): Marker | undefined {
    const marker = this.markers[this.placeBefore(index)];
    return marker?.index === index ? marker : undefined;
  }

  /** The outermost first. */
  around(index: number): Marker[] {
    const { enclosing, markers } = this;
    for (let place = enclosing.length; place < markers.length; place++) {
      const open = this.openAfter(place - 1);
      enclosing.push(markers[place].kind === 'pop' ? (enclosing[open] ?? -1) : open);
    }
    const place = this.placeBefore(index);
    const groups: Marker[] = [];
    const innermost = markers[place]?.index === index ? enclosing[place] : this.openAfter(place);
    for (let open = innermost; open >= 0 && groups.length < DEEPEST; open = enclosing[open])
      groups.unshift(markers[open]);
    return groups;
  }

  private openAfter(place: number): number {
    return this.markers[place]?.kind === 'push' ? place : (this.enclosing[place] ?? -1);
  }

  /** Of the last marker at or before a call; -1 if there is none. */
  private placeBefore(index: number): number {
    let [low, high] = [0, this.markers.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.markers[middle].index <= index) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }
}
