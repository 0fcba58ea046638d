// What the rasterizer's plain twins and the shaders' operations share of single precision.

const asFloat = new Float32Array(1);
const asInt = new Int32Array(asFloat.buffer);

export function floatBits(x: number): number {
  asFloat[0] = x;
  return asInt[0];
}

export function floatOfBits(bits: number): number {
  asInt[0] = bits;
  return asFloat[0];
}

/** As `max`, and as the vector instruction, gives `a` where either is NaN. */
export function min(a: number, b: number): number {
  if (b < a) return b;
  return a;
}

export function max(a: number, b: number): number {
  if (a < b) return b;
  return a;
}
