// Bundles the commands that scripts run over and over into dist/fast-start.cjs, which src/cli/cached-script.ts loads.
import { isAscii } from 'node:buffer';
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { build, transform } from 'esbuild';
import { assignChunks, chunkFunction } from './chunk-scripts.mjs';
import { lazyCode, shaderScriptOf } from './lazy-code.mjs';

export const FAST_START_COMMANDS = ['replay', 'dump-images', 'dump', 'check', 'state', 'outline', 'diff', 'baseline'];

/**
 * Functions that most runs never call, by the script that holds them and all that only they need. A script is loaded at the
 * first call, and has its own bytecode, so its size costs other runs nothing.
 */
const LAZY_SCRIPTS = {
  emitters: [
    'assemblyKernel',
    'attachmentKernel',
    'blitKernel',
    'fragmentKernel',
    'imageClearKernel',
    'texelKernel',
    'vertexKernel',
  ],
  formats: ['otherFormats'],
  diagnoses: ['Diagnoses'],
  edits: ['EditPlan', 'Editor', 'RunFinder'],
};

/** Likewise for modules that are imported dynamically anyway. A script named like a command would share its cache file. */
const LAZY_MODULES = {
  overlays: ['src/cli/overlay-images.ts'],
  outlining: [
    'src/cli/outline.ts',
    'src/inspect/frame-question.ts',
    'src/inspect/outline/outline.ts',
    'src/inspect/outline/text.ts',
  ],
  comparing: ['src/cli/diff.ts', 'src/cli/baseline.ts', 'src/diff/baseline/task.ts'],
};

/** Commander is needed at once, and msgpackr is no dependency. */
const BUNDLED_PACKAGES = ['commander', 'msgpackr'];

/** Keeps the other commands, and most packages, out of the script. */
const fastStartParts = {
  name: 'fast-start-parts',
  setup({ onResolve }) {
    onResolve({ filter: /^\.\// }, ({ path, importer, kind }) => {
      const isCommand = kind === 'dynamic-import' && basename(importer) === 'main.ts';
      return isCommand && !FAST_START_COMMANDS.includes(basename(path, '.js')) ? { external: true } : undefined;
    });
    onResolve({ filter: /^[^.]/ }, ({ path, kind }) => {
      return BUNDLED_PACKAGES.includes(path) || kind === 'entry-point' ? undefined : { external: true };
    });
  },
};

/**
 * Node takes milliseconds to load these. Commander wants the first only for subcommands that are other programs, and
 * the script is given a `require` of its own.
 */
const STAND_INS = {
  'node:child_process': 'module.exports = {};',
  'node:module': 'export const createRequire = () => hostRequire;',
};

const standIns = {
  name: 'stand-ins',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:(child_process|module)$/ }, ({ path, importer }) =>
      path === 'node:module' || importer.includes('commander') ? { path, namespace: 'stand-in' } : undefined,
    );
    onLoad({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({ contents: STAND_INS[path] }));
  },
};

/** The tables of GL's names would be half of the script and of its bytecode. Each becomes a file, read at first use. */
const tablesApart = (folder) => ({
  name: 'tables-apart',
  setup({ onResolve, onLoad }) {
    mkdirSync(folder, { recursive: true });
    onResolve({ filter: /(enums|functions|names)\.generated\.js$/ }, ({ path, resolveDir }) => ({
      path: basename(path, '.js'),
      namespace: 'table',
      pluginData: join(resolveDir, path.replace(/js$/, 'ts')),
    }));
    onLoad({ filter: /./, namespace: 'table' }, ({ pluginData: path }) => {
      const tables = [...readFileSync(path, 'utf8').matchAll(/export const (\w+): string = `([^`]*)`/g)];
      const getters = tables.map(([, name, text]) => {
        writeFileSync(join(folder, `${name}.txt`), text.replaceAll('\r', ''));
        const read = `require('node:fs').readFileSync(require('node:path').join(filename, '..', 'tables', '${name}.txt'), 'latin1')`;
        return `let ${name}; Object.defineProperty(exports, '${name}', { enumerable: true, get: () => (${name} ??= ${read}) });`;
      });
      return { contents: getters.join('\n'), loader: 'js' };
    });
  },
});

function scriptOf(use) {
  const holds = (script) => use.names.every((name) => LAZY_SCRIPTS[script].includes(name));
  return shaderScriptOf(use) ?? Object.keys(LAZY_SCRIPTS).find(holds);
}

/** By script: the code of each chunk, after its id. */
async function bundleChunks(options) {
  const root = options.absWorkingDir;
  const lazyModules = new Map(
    Object.entries(LAZY_MODULES).flatMap(([script, files]) => files.map((file) => [file, script])),
  );
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: { start: 'src/cli/fast-start.ts' },
    outdir: '.',
    format: 'esm',
    splitting: true,
    write: false,
    metafile: true,
    define: { 'import.meta.url': 'moduleUrl' },
    alias: { msgpackr: './node_modules/msgpackr/index.js' },
    plugins: [
      standIns,
      lazyCode(root, scriptOf, lazyModules),
      fastStartParts,
      tablesApart(join(root, 'dist', 'tables')),
    ],
  });
  const roots = { 'fast-start': ['start.js'] };
  for (const script of [...Object.keys(LAZY_SCRIPTS), 'compilers', 'shaders', ...Object.keys(LAZY_MODULES)])
    roots[script] = Object.keys(metafile.outputs).filter(
      (path) => lazyModules.get(metafile.outputs[path].entryPoint) === script,
    );
  const scripts = assignChunks(metafile.outputs, roots);
  const idOf = (file) => scripts.has(file) && `${scripts.get(file)}/${basename(file, '.js')}`;
  const chunks = new Map();
  for (const { path, text } of outputFiles) {
    const file = basename(path);
    const script = scripts.get(file);
    if (script) chunks.set(script, [...(chunks.get(script) ?? []), `"${idOf(file)}": ${chunkFunction(text, idOf)}`]);
  }
  return chunks;
}

export async function bundleFastStart(options) {
  const root = options.absWorkingDir;
  const licence = readFileSync(join(root, 'node_modules', 'commander', 'LICENSE'), 'utf8');
  const notice = `/* Contains msgpackr, under msgpackr-licence.txt, and commander:\n${licence}*/\n`;
  const scripts = await Promise.all(
    [...(await bundleChunks(options))].map(async ([name, chunks]) => {
      const text = `(function (require, filename, moduleUrl, loadChunk) { 'use strict'; var hostRequire = require; return {${chunks}}; })`;
      // A function that stands alone would be dropped as unused.
      const { code } = await transform(`script = ${text}`, {
        platform: 'node',
        target: options.target,
        minify: true,
        lineLimit: 200,
      });
      if (!code.startsWith('script=')) throw new Error(`esbuild has put helpers outside the function of ${name}.cjs`);
      if (!isAscii(Buffer.from(code))) throw new Error(`${name}.cjs is read as Latin-1, so it must be ASCII`);
      return [name, `${name === 'fast-start' ? notice : ''}(${code.replace(/^script=|;\s*$/g, '')})\n`];
    }),
  );
  // One digest for all, since the kernels that one script encodes are cached with another's bytecode.
  const digest = createHash('sha256').update(scripts.join()).digest('hex').slice(0, 16);
  for (const [name, code] of scripts) writeFileSync(join(root, 'dist', `${name}.cjs`), `${code}// ${digest}\n`);
}

/** Fills dist/seed, the cache that a command's first run starts from. A failure only makes that run slower. */
export function seedCache(root) {
  const env = { ...process.env, GLREWIND_CACHE_DIR: join(root, 'dist', 'seed'), GLREWIND_DEBUG: '' };
  const pictures = mkdtempSync(join(tmpdir(), 'glrewind-seed-'));
  for (const words of [['dump'], ['dump-images', '-o', join(pictures, 'frame')]]) {
    const args = [join(root, 'dist', 'cli.cjs'), ...words, join(root, 'traces', 'scene.trace')];
    spawnSync(process.execPath, args, { env, stdio: 'ignore', timeout: 60_000 });
  }
  rmSync(pictures, { recursive: true });
}
