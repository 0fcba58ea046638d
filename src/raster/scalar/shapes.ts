// What the kind of primitive adds to a fragment: stipples, coverage and an image's texel.
import type { Heap } from '../memory/heap.js';
import { Extra, FragmentBlock } from '../memory/layout.js';
import type { ShapeKey } from '../pipeline/fragment-key.js';
import { add, clamp, div, mul, sub } from './float32.js';
import type { ScalarInterpolator } from './interpolator.js';
import { uniforms } from './vector3.js';

const unit = (value: number): number => clamp(value, 0, 1);

export function polygonStipple(heap: Heap, block: number, x: number, y: number): boolean {
  return ((heap.int(heap.int(block + FragmentBlock.stipple) + 4 * (y & 31)) >>> (x & 31)) & 1) === 1;
}

export function lineStipple(heap: Heap, { primitive, x, y }: ScalarInterpolator): boolean {
  const [perX, perY, start, perFactor] = uniforms(heap, primitive + Extra.stipple, 4);
  const bit = Math.floor(mul(add(add(start, mul(perY, y)), mul(perX, x)), perFactor)) & 15;
  return ((heap.int(primitive + Extra.stipple + 16) >> bit) & 1) === 1;
}

export function insideCircle(at: ScalarInterpolator): boolean {
  const [b1, b2] = [at.windowWeight(1), at.windowWeight(2)];
  return add(mul(b1, b1), mul(b2, b2)) <= 1;
}

const ramp = (share: number, size: number): number => unit(mul(sub(0.5, Math.abs(sub(share, 0.5))), size));

function lineCoverage([width, length, ratio]: readonly number[], b1: number, b2: number): number {
  const atStart = div(1, add(1, mul(sub(ratio, 1), b1)));
  const atEnd = mul(ratio, atStart);
  const aside = add(0.5, b2);
  const across = add(aside, b1) <= 1 ? mul(aside, atStart) : mul(sub(1, aside), atEnd);
  return mul(ramp(across, width), ramp(mul(b1, atEnd), length));
}

export function coverage(heap: Heap, shape: NonNullable<ShapeKey['coverage']>, at: ScalarInterpolator): number {
  const p = uniforms(heap, at.primitive + Extra.coverage, 6);
  const [b1, b2] = [at.windowWeight(1), at.windowWeight(2)];
  if (shape === 'line') return lineCoverage(p, b1, b2);
  const edges = [sub(sub(1, b1), b2), b1, b2].map((weight, i) => unit(add(mul(weight, p[2 * i]), p[2 * i + 1])));
  return mul(mul(edges[0], edges[1]), edges[2]);
}

export function imageTexel(heap: Heap, at: ScalarInterpolator): number {
  const image = at.primitive + Extra.image;
  const width = heap.int(image + 4);
  const column = clamp(Math.floor(at.windowWeight(1)), 0, width - 1);
  const row = clamp(Math.floor(at.windowWeight(2)), 0, heap.int(image + 8) - 1);
  return heap.int(heap.int(image) + 4 * (row * width + column));
}
