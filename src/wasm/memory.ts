import { platform } from '../support/platform.js';

export const PAGE_BYTES = 65536;

/** What Node itself takes of a limited address space. */
const HOST_BYTES = 1 << 30;

/** The largest share of one memory: a diff, or the debugger, has several heaps at once. */
export const HEAP_SHARE = 1 / 6;

/**
 * V8 reserves addresses for a memory's maximum at once, or for as much of it as is left. So where the address space is
 * limited, a memory may grow only to its `share` of it, and not to all of `most` pages.
 */
export function maximumPages(initial: number, most: number, share: number): number {
  const pages = Math.floor(((platform.addressSpace() - HOST_BYTES) * share) / PAGE_BYTES);
  return Math.max(initial, Math.min(most, pages));
}

/** Grows from `present` pages to `wanted`, or where there is no room for that, to `needed`. */
export function growMemory(grow: (pages: number) => void, present: number, needed: number, wanted: number): void {
  try {
    grow(wanted - present);
  } catch (error) {
    if (!(error instanceof RangeError) || wanted === needed) throw error;
    growMemory(grow, present, needed, Math.floor((needed + wanted) / 2));
  }
}
