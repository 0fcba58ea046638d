// Which groups of debug markers a call lies in.
import type { DebugMarker } from '../replay/timeline/trace-index.js';
import { partitionPoint } from '../support/search.js';

const DEEPEST = 6;

export class MarkerGroups {
  /** For each marker, the index in `markers` of the push that encloses it, or -1. */
  private readonly enclosing: number[] = [];

  /** `markers` may grow. */
  constructor(private readonly markers: readonly DebugMarker[]) {}

  markerAt(index: number): DebugMarker | undefined {
    const marker = this.markers[this.lastAtOrBefore(index)];
    return marker?.index === index ? marker : undefined;
  }

  /** The outermost first. */
  around(index: number): DebugMarker[] {
    const { enclosing, markers } = this;
    for (let i = enclosing.length; i < markers.length; i++) {
      const open = this.openAfter(i - 1);
      enclosing.push(markers[i].kind === 'pop' ? (enclosing[open] ?? -1) : open);
    }
    const i = this.lastAtOrBefore(index);
    const groups: DebugMarker[] = [];
    const innermost = markers[i]?.index === index ? enclosing[i] : this.openAfter(i);
    for (let open = innermost; open >= 0 && groups.length < DEEPEST; open = enclosing[open])
      groups.unshift(markers[open]);
    return groups;
  }

  private openAfter(i: number): number {
    return this.markers[i]?.kind === 'push' ? i : (this.enclosing[i] ?? -1);
  }

  /** Of the last marker at or before a call; -1 if there is none. */
  private lastAtOrBefore(index: number): number {
    return partitionPoint(this.markers.length, (i) => this.markers[i].index <= index) - 1;
  }
}
