// Loads dist/fast-start.cjs, with the bytecode and the kernels of earlier runs.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { BytecodeCache } from './bytecode-cache.js';
import { KeptModules } from './kept-modules.js';

type FastStart = typeof import('./fast-start.js');

export interface CachedScript {
  readonly exports: FastStart;
  readonly modules: KeptModules;
  /** For after real work, by when the functions that matter have been compiled. */
  updateCache(): void;
}

/** Each `use` of the script has a cache of its own. */
export function loadScript(use: string): CachedScript {
  const filename = join(__dirname, 'fast-start.cjs');
  const source = readFileSync(filename, 'latin1');
  // The script ends in its own digest, since V8 tells two scripts apart only by their length.
  const digest = source.slice(source.lastIndexOf(' ') + 1).trim();
  const cache = new BytecodeCache(`${use}-${digest}`);
  const own = cache.read();
  // The build has run these two commands. The second does most of what any other does.
  const seed = new BytecodeCache(`${use === 'dump' ? use : 'dump-images'}-${digest}`, join(__dirname, 'seed'));
  const cached = own ?? seed.read();
  const modules = cached?.modules ?? new KeptModules();
  const script = new Script(source, { filename, cachedData: cached?.bytecode });
  const module = { exports: {} as FastStart };
  script.runInThisContext()(require, filename, module);
  let stored = script.cachedDataRejected ? undefined : own;
  const updateCache = (): void => {
    stored = cache.update(script, modules, stored);
  };
  return { exports: module.exports, modules, updateCache };
}
