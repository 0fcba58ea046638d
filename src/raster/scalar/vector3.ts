// Single-precision vectors and matrices for the scalar vertex stage.

import type { Heap } from '../memory/heap.js';
import type { Vec4 } from '../render-state.js';
import { add, div, max, mul, sqrt, TINY } from './float32.js';

export function uniforms(heap: Heap, address: number, count: number): number[] {
  const values: number[] = [];
  for (let i = 0; i < count; i++) values.push(heap.float(address + 4 * i));
  return values;
}

/** Over as many components as `a` has. */
export function dot(a: Vec4, b: Vec4): number {
  let sum = mul(a[0], b[0]);
  for (let i = 1; i < a.length; i++) sum = add(sum, mul(a[i], b[i]));
  return sum;
}

export function normalize(v: Vec4): Vec4 {
  const scale = div(1, sqrt(max(TINY, dot(v, v))));
  return v.map((component) => mul(component, scale));
}

/** The matrix is stored by columns of four; `rows` of the product are computed. */
export function transform(heap: Heap, matrix: number, v: Vec4, rows: number): number[] {
  const product: number[] = [];
  for (let row = 0; row < rows; row++) {
    let sum = mul(v[0], heap.float(matrix + 4 * row));
    for (let i = 1; i < v.length; i++) sum = add(sum, mul(v[i], heap.float(matrix + 16 * i + 4 * row)));
    product.push(sum);
  }
  return product;
}
