// The first write to a page takes the system some microseconds, which is most of what uploading an image costs. While a
// program loads, the other threads have nothing to draw, so they touch the pages that its next images will lie in.
import type { Heap } from '../memory/heap.js';
import { Control, wakeAll } from './control.js';

const PAGE_BITS = 12;
/** Touched in one go, and the least that is worth waking a thread for. */
const PAGES_AT_ONCE = 64;

/** Each range must lie above those before it. Any other is left alone, since its memory has been in use. */
export function wantPagesTouched(heap: Heap, start: number, end: number): void {
  const words = heap.i32;
  const endPage = Math.min(end, heap.u8.length - 1) >>> PAGE_BITS;
  if (endPage < words[Control.untouchedEnd] + PAGES_AT_ONCE) return;
  if (start >>> PAGE_BITS > Atomics.load(words, Control.nextUntouched))
    Atomics.store(words, Control.nextUntouched, start >>> PAGE_BITS);
  Atomics.store(words, Control.untouchedEnd, endPage);
  wakeAll(words);
}

/** Changes no byte. False when there is nothing to touch. */
export function touchSomePages(heap: Heap): boolean {
  const last = Atomics.load(heap.i32, Control.untouchedEnd);
  const first = Atomics.load(heap.i32, Control.nextUntouched);
  const end = Math.min(first + PAGES_AT_ONCE, last);
  if (first >= end) return false;
  if (Atomics.compareExchange(heap.i32, Control.nextUntouched, first, end) !== first) return true;
  if (end > (heap.u8.length - 1) >>> PAGE_BITS) heap.grow(0);
  for (let page = first; page < end; page++) Atomics.or(heap.i32, page << (PAGE_BITS - 2), 0);
  return true;
}
