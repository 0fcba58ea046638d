// Loads one of Node's own modules at its first use. These bring in streams, which take several milliseconds to load.
import { createRequire } from 'node:module';

interface LateModules {
  'node:worker_threads': typeof import('node:worker_threads');
  'node:zlib': typeof import('node:zlib');
}

export function loadLate<Name extends keyof LateModules>(name: Name): LateModules[Name] {
  return createRequire(import.meta.url)(name);
}
