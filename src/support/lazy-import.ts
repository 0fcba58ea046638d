// Loads a module at its first use. Each of these takes some milliseconds to load, and most runs need none.
import { createRequire } from 'node:module';
import type { LazyPackages } from './platform.js';

interface LazyModules extends LazyPackages {
  'node:os': typeof import('node:os');
  'node:tty': typeof import('node:tty');
  'node:v8': typeof import('node:v8');
  'node:vm': typeof import('node:vm');
  'node:worker_threads': typeof import('node:worker_threads');
  'node:zlib': typeof import('node:zlib');
  fflate: typeof import('fflate');
  gifenc: unknown;
  pngjs: typeof import('pngjs');
}

export function lazyImport<Name extends keyof LazyModules>(name: Name): LazyModules[Name] {
  return createRequire(import.meta.url)(name);
}
