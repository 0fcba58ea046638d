// Modules by their main function's name: compiled once in a process, and encoded once where the host keeps the bytes.
import { platform } from '../support/platform.js';
import { compileBytes, type Defined, encodeModule, isShared } from './module.js';
import { hasSimd } from './simd-support.js';

const compiled = new Map<string, WebAssembly.Module>();

/** The name must say all that the code depends on, other than the kind of memory and `hasSimd`. */
export function cachedModule(main: Defined, memory: WebAssembly.Memory, imports: Defined[] = []): WebAssembly.Module {
  return moduleNamed(main.definition.name, () => main, memory, imports);
}

/** As `cachedModule`. Where the module is cached, `define` is not called, so its emitter need not even be loaded. */
export function moduleNamed(
  name: string,
  define: () => Defined,
  memory: WebAssembly.Memory,
  imports: Defined[] = [],
): WebAssembly.Module {
  const shared = isShared(memory);
  const key = `${name}${shared ? ', shared' : ''}${hasSimd() ? '' : ', no SIMD'}`;
  let module = compiled.get(key);
  if (module === undefined) {
    const encode = (): Uint8Array<ArrayBuffer> => encodeModule(define(), shared, imports);
    module = compileBytes(platform.moduleStore?.bytesOf(key, encode) ?? encode());
    compiled.set(key, module);
  }
  return module;
}
