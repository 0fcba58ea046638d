import { compileBytes, encodeModule } from '../../src/wasm/module.js';

/** Past the cache of modules, which goes by a kernel's name. */
export const compileModule = (main, memory, imports = []) =>
  compileBytes(encodeModule(main, memory.buffer instanceof SharedArrayBuffer, imports));
