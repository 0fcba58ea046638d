// Sets of pixels: 1 for each that belongs, in rows from the bottom.
import type { Point, Size } from '../support/geometry.js';

export function countMarks(marks: Uint8Array): number {
  let count = 0;
  for (let at = 0; at < marks.length; at++) count += marks[at];
  return count;
}

/** Empty, and at the origin, where there are none. */
export function boundsOfMarks(marks: Uint8Array, width: number): Point & Size {
  const first = marks.indexOf(1);
  if (first < 0) return { x: 0, y: 0, width: 0, height: 0 };
  const [bottom, top] = [first, marks.lastIndexOf(1)].map((at) => Math.floor(at / width));
  let [left, right] = [width, 0];
  for (let y = bottom; y <= top; y++) {
    const row = marks.subarray(y * width, (y + 1) * width);
    if (row.includes(1)) [left, right] = [Math.min(left, row.indexOf(1)), Math.max(right, row.lastIndexOf(1))];
  }
  return { x: left, y: bottom, width: right - left + 1, height: top - bottom + 1 };
}
