// Loads dist/fast-start.cjs and the scripts that it calls on, with the bytecode and the kernels of earlier runs.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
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

interface OpenScript extends Omit<CachedScript, 'exports'> {
  /** By id, which is the script's name, a slash and more. Each runs some modules, and returns their exports. */
  readonly chunks: Readonly<Record<string, () => object>>;
}

const MAIN_SCRIPT = 'fast-start';

/** `use` names its cache, and `seedUse` the one of the build's that a first run starts from. */
function openScript(name: string, use: string, seedUse: string, load: (id: string) => object): OpenScript {
  const filename = join(__dirname, `${name}.cjs`);
  const source = readFileSync(filename, 'latin1');
  // The script ends in the build's digest, since V8 tells two scripts apart only by their length.
  const digest = source.slice(source.lastIndexOf(' ') + 1).trim();
  const cache = new BytecodeCache(`${use}-${digest}`);
  const own = cache.read();
  const cached = own ?? new BytecodeCache(`${seedUse}-${digest}`, join(__dirname, 'seed')).read();
  const modules = cached?.modules ?? new KeptModules();
  const script = new Script(source, { filename, cachedData: cached?.bytecode });
  let stored = script.cachedDataRejected ? undefined : own;
  const updateCache = (): void => {
    stored = cache.update(script, modules, stored);
  };
  return {
    chunks: script.runInThisContext()(require, filename, pathToFileURL(filename).href, load),
    modules,
    updateCache,
  };
}

/** Each `use` of the main script has a cache of its own. They share those of the other scripts. */
export function loadScript(use: string): CachedScript {
  const loaded = new Map<string, object>();
  const others = new Map<string, OpenScript>();

  function scriptNamed(name: string): OpenScript {
    if (name === MAIN_SCRIPT) return main;
    const script = others.get(name) ?? exports.withUsualFlags(() => openScript(name, name, name, load));
    others.set(name, script);
    return script;
  }

  function load(id: string): object {
    if (!loaded.has(id)) loaded.set(id, scriptNamed(id.slice(0, id.indexOf('/'))).chunks[id]());
    return loaded.get(id) as object;
  }

  function updateCache(): void {
    for (const other of others.values()) {
      other.modules.hasNew = main.modules.hasNew;
      other.updateCache();
    }
    main.updateCache();
  }

  // The build has run these two commands. The second does most of what any other does.
  const main = openScript(MAIN_SCRIPT, use, use === 'dump' ? use : 'dump-images', load);
  const exports = load(`${MAIN_SCRIPT}/start`) as FastStart;
  return { exports, modules: main.modules, updateCache };
}
