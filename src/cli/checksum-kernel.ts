// The checksum of the bytecode cache. The build assembles it: JavaScript that has yet to be optimised, the assembler,
// and loading Node's zlib or crypto would each take milliseconds of every start.
import { i32, i64 } from '../wasm/instructions.js';
import { defineFunction, encodeModule, integers } from '../wasm/module.js';

const ODD_FACTOR = 0x9e3779b97f4a7c15n;

/** Each step can be undone, so damage within one word always shows. It reads up to 7 bytes past `end`. */
const checksum = defineFunction('checksum', integers(2), 'i64', (f, at, end) => {
  const sum = f.let(i64.fromIntU(end));
  f.while(i32.ltU(at, end), () => {
    f.set(sum, i64.mul(i64.xor(sum, i64.load(at)), ODD_FACTOR));
    f.set(sum, i64.xor(sum, i64.shrU(sum, 29n)));
    f.increase(at, 8);
  });
  return sum;
});

export const checksumModule = encodeModule(checksum, false);
