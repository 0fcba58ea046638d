// Small tests and conversions that pixels and textures share.

const MAX_FLOAT = 3.4028234663852886e38;

/** NaN becomes 0, and an infinity the largest float, so that no arithmetic on it gives NaN. */
export function finiteFloat(value: number): number {
  return Math.max(-MAX_FLOAT, Math.min(MAX_FLOAT, Math.fround(value) || 0));
}

/** Also true of 0. */
export function isPowerOfTwo(value: number): boolean {
  return (value & (value - 1)) === 0;
}
