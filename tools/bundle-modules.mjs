// Bundles the library and the other commands as ES modules. Node 20 cannot load one of those without waiting, so the code
// for shaders goes into a script, dist/lazy-chunks.cjs, which takes what it imports from the modules that are loaded.
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { chunkFunction } from './chunk-scripts.mjs';
import { lazyCode, shaderScriptOf } from './lazy-code.mjs';

const LOADER = `import { createRequire } from 'node:module';
export const loadedChunks = new Map();
export function loadChunk(file) {
  if (!loadedChunks.has(file)) {
    const require = createRequire(import.meta.url);
    loadedChunks.set(file, require('./lazy-chunks.cjs')(loadChunk, import.meta.url)[file]());
  }
  return loadedChunks.get(file);
}
`;

const LAZY_IMPORT = /loadNow\(\s*import\("\.\/([^"]+)"\)/g;

/** The chunks that `roots` lead to by imports that `follows` takes. */
function reachedFrom(roots, outputs, follows) {
  const reached = new Set(roots);
  for (const path of reached)
    for (const each of outputs[path].imports) if (!each.external && follows(each)) reached.add(each.path);
  return reached;
}

export async function bundleModules({ plugins, ...options }) {
  const root = options.absWorkingDir;
  const lazyModules = new Map();
  const { outputFiles, metafile } = await build({
    ...options,
    outdir: '.',
    splitting: true,
    format: 'esm',
    write: false,
    metafile: true,
    plugins: [...plugins, lazyCode(root, shaderScriptOf, lazyModules)],
  });
  const { outputs } = metafile;
  const lazyRoots = Object.keys(outputs).filter((file) => lazyModules.has(outputs[file].entryPoint));
  const entries = Object.keys(options.entryPoints).map((name) => `${name}.js`);
  const asModules = reachedFrom(entries, outputs, ({ path }) => !lazyRoots.includes(path));
  // A chunk that is in both forms runs from the script only if nothing has imported it yet.
  const inScript = reachedFrom(lazyRoots, outputs, ({ kind }) => kind === 'import-statement');
  const write = (file, text) => writeFileSync(join(root, 'dist', file), text);
  const functions = [];
  mkdirSync(join(root, 'dist'), { recursive: true });
  for (const { path, text } of outputFiles) {
    const file = basename(path);
    if (inScript.has(file)) {
      const code = chunkFunction(text, (other) => inScript.has(other) && other);
      functions.push(`"${file}": ${code.replaceAll('import.meta.url', 'moduleUrl')}`);
    }
    if (!asModules.has(file)) continue;
    const code = text.replace(LAZY_IMPORT, '(loadChunk("$1")');
    const loader =
      code !== text || inScript.has(file) ? 'import { loadChunk, loadedChunks } from "./load-chunk.js";\n' : '';
    const registers = `import * as ownExports from "./${file}";\nloadedChunks.set("${file}", ownExports);\n`;
    write(file, code + loader + (inScript.has(file) ? registers : ''));
  }
  write('load-chunk.js', LOADER);
  write(
    'lazy-chunks.cjs',
    `'use strict';\nmodule.exports = (loadChunk, moduleUrl) => ({\n${functions.join(',\n')}\n});\n`,
  );
}
