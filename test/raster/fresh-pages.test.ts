import { expect, test } from 'vitest';
import { Heap } from '../../src/raster/memory/heap.js';
import { HeapPart } from '../../src/raster/memory/layout.js';
import { touchSomePages, wantPagesTouched } from '../../src/raster/queue/fresh-pages.js';

const MB = 1 << 20;

function turnsToTouch(heap) {
  let turns = 0;
  while (touchSomePages(heap)) turns++;
  return turns;
}

test('pages are touched once, within the heap, and keep their bytes', () => {
  const heap = new Heap();
  const start = HeapPart.lowerStart;
  heap.u8.fill(7, start, start + MB);
  wantPagesTouched(heap, start, start + MB);
  expect(turnsToTouch(heap)).toBe(4);
  expect(heap.u8.subarray(start, start + MB).every((byte) => byte === 7)).toBe(true);
  wantPagesTouched(heap, start, start + MB);
  expect(turnsToTouch(heap)).toBe(0);
  wantPagesTouched(heap, heap.u8.length - MB, heap.u8.length + 8 * MB);
  expect(turnsToTouch(heap)).toBe(4);
});
