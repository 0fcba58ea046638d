// Bundles the commands that scripts run over and over into dist/fast-start.cjs: one function, which src/cli/cached-script.ts calls.
import { isAscii } from 'node:buffer';
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { appendFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { build } from 'esbuild';

export const FAST_START_COMMANDS = ['replay', 'dump-images', 'dump', 'check', 'state', 'diff', 'baseline'];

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
  'node:child_process': 'export {};',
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

export async function bundleFastStart(options) {
  const root = options.absWorkingDir;
  const licence = readFileSync(join(root, 'node_modules', 'commander', 'LICENSE'), 'utf8');
  const url = "const moduleUrl = require('node:url').pathToFileURL(filename).href, hostRequire = require;";
  await build({
    ...options,
    entryPoints: { 'fast-start': 'src/cli/fast-start.ts' },
    define: { 'import.meta.url': 'moduleUrl' },
    banner: {
      js: `/* Contains msgpackr, under msgpackr-licence.txt, and commander:\n${licence}*/\n(function (require, filename, module) { 'use strict'; ${url}`,
    },
    footer: { js: '})' },
    alias: { msgpackr: './node_modules/msgpackr/index.js' },
    minify: true,
    lineLimit: 200,
    plugins: [standIns, fastStartParts, tablesApart(join(root, 'dist', 'tables'))],
  });
  const script = join(root, 'dist', 'fast-start.cjs');
  if (!isAscii(readFileSync(script))) throw new Error(`${script} is read as Latin-1, so it must be ASCII`);
  appendFileSync(script, `// ${createHash('sha256').update(readFileSync(script)).digest('hex').slice(0, 16)}\n`);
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
