// LEB128, in which WebAssembly writes its integers.
import type { Code } from './code.js';

export function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

export function signed(value: number): Code {
  return value >= -64 && value < 64 ? value & 0x7f : [(value & 0x7f) | 0x80, signed(value >> 7)];
}

export function signedLong(value: bigint): Code {
  const group = Number(value & 0x7fn);
  return value >= -64n && value < 64n ? group : [group | 0x80, signedLong(value >> 7n)];
}
