// V8 has no WebAssembly SIMD on an x86 processor without SSE4.1. Kernels that can do without it ask here.
import type { FunctionBuilder } from './function-builder.js';
import { type IntOperand, i64, v128 } from './instructions.js';
import { defineFunction, encodeModule } from './module.js';

const probe = defineFunction('probe', [], 'i32', () => v128.any(v128.load(0)));
let isSupported: boolean | undefined;

export function hasSimd(): boolean {
  isSupported ??= WebAssembly.validate(encodeModule(probe, false));
  return isSupported;
}

type Place = readonly [address: IntOperand, offset: number];

/** Copies 16 bytes. Where the two places overlap, only the bytes that were read from outside the overlap are sure. */
export function move16(f: FunctionBuilder, [target, to]: Place, [source, from]: Place): void {
  if (hasSimd()) f.store(target, to, v128.load(source, from));
  else for (const half of [0, 8]) f.store(target, to + half, i64.load(source, from + half));
}
