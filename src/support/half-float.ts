// IEEE 754 floats of 16 bits: a sign, 5 bits of exponent and 10 of fraction.

/** The step between halves whose exponent field is 0 or 1: 2^-24. */
const LEAST = 1 / (1 << 24);
const INFINITY = 0x7c00;

export function fromHalf(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  let size = exponent === 0 ? fraction * LEAST : (1024 + fraction) * (1 << (exponent - 1)) * LEAST;
  if (exponent === 31) size = fraction === 0 ? Number.POSITIVE_INFINITY : Number.NaN;
  return bits & 0x8000 ? -size : size;
}

/** The bits of the nearest half; a tie goes to the even one. */
export function toHalf(value: number): number {
  if (Number.isNaN(value)) return INFINITY | 512;
  let steps = Math.abs(value) / LEAST;
  let doublings = 0;
  for (; steps >= 2048 && doublings < 31; doublings++) steps /= 2;
  const nearest = Math.round(steps);
  const rounded = nearest - steps === 0.5 ? nearest & ~1 : nearest;
  return (value < 0 || Object.is(value, -0) ? 0x8000 : 0) | Math.min(1024 * doublings + rounded, INFINITY);
}
