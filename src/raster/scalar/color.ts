// Arithmetic on colour channels from 0 to 255, and the comparisons of the fragment tests.
import type { Compare } from '../render-state.js';
import { clamp, round } from './float32.js';

export const toByte = (value: number): number => round(clamp(value, 0, 1) * 255);

/** Into red, green, blue and alpha. */
export const unpack = (pixel: number): number[] => [pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255, pixel >>> 24];
/** The same, from 0 to 1. */
export const unpackFloats = (pixel: number): number[] => unpack(pixel).map((byte) => byte / 255);
export const pack = (color: readonly number[]): number =>
  color[0] | (color[1] << 8) | (color[2] << 16) | (color[3] << 24);

export const channel = (pixel: number, index: number): number => (pixel >> (8 * index)) & 255;

/** Rounded to the nearest. */
export const over255 = (x: number): number => ((x + 127) / 255) | 0;
export const multiply = (a: number, b: number): number => over255(a * b);
/** `a` by `weight`, and `b` by the rest. */
export const mix = (a: number, b: number, weight: number): number => over255(a * weight + b * (255 - weight));

/** From `a` towards `b` by `weight` over 256, on packed pixels. */
export function lerpPixels(a: number, b: number, weight: number): number {
  let pixel = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    const from = (a >> shift) & 255;
    pixel |= (from + (((((b >> shift) & 255) - from) * weight + 128) >> 8)) << shift;
  }
  return pixel;
}

export function compare(func: Compare, a: number, b: number): boolean {
  switch (func) {
    case 'never':
      return false;
    case 'less':
      return a < b;
    case 'equal':
      return a === b;
    case 'lequal':
      return a <= b;
    case 'greater':
      return a > b;
    case 'notequal':
      return a !== b;
    case 'gequal':
      return a >= b;
    case 'always':
      return true;
  }
}
