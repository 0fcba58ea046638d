// LEB128, in which WebAssembly writes its 32-bit integers.

/** Bytes, nested so that joining costs nothing. */
type Bytes = number | readonly Bytes[];

export function unsigned(value: number): Bytes {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

export function signed(value: number): Bytes {
  return value >= -64 && value < 64 ? value & 0x7f : [(value & 0x7f) | 0x80, signed(value >> 7)];
}
