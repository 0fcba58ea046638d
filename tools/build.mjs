// Bundles the command line, the library and the threads into dist/. `--types` adds the library's declarations.
import { copyFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { bundleFastStart, FAST_START_COMMANDS, seedCache } from './bundle-fast-start.mjs';
import { bundleInk, inkApart } from './bundle-ink.mjs';
import { bundleModules } from './bundle-modules.mjs';
import { bundleWeb } from './bundle-web.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));

const common = { absWorkingDir: root, bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' };
const script = { ...common, format: 'cjs', outdir: 'dist', outExtension: { '.js': '.cjs' } };

/** The executable holds this one kernel ready assembled. */
async function checksumModule() {
  const entryPoints = ['src/cli/checksum-kernel.ts'];
  const { outputFiles } = await build({ ...common, entryPoints, format: 'esm', write: false });
  const kernel = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
  return [...kernel.checksumModule];
}

const define = {
  FAST_START_COMMANDS: JSON.stringify(FAST_START_COMMANDS),
  CHECKSUM_MODULE: JSON.stringify(await checksumModule()),
  'import.meta.url': '__filename',
};

rmSync(join(root, 'dist'), { recursive: true, force: true });
await Promise.all([
  bundleModules({
    ...common,
    entryPoints: {
      main: 'src/cli/main.ts',
      index: 'src/index.ts',
      vitest: 'src/vitest.ts',
    },
    packages: 'external',
    // As a dependency, it would bring a native addon with it.
    alias: { msgpackr: './node_modules/msgpackr/index.js' },
    plugins: [inkApart],
  }),
  bundleInk(common),
  bundleWeb(common),
  build({
    ...script,
    entryPoints: { cli: 'src/cli/bin.ts', 'baseline-thread': 'src/cli/baseline-thread.ts' },
    define,
    external: ['./main.js'],
    minify: true,
    lineLimit: 200,
  }),
  build({
    ...script,
    entryPoints: {
      'raster-thread': 'src/platform/raster-thread.ts',
      'read-ahead-thread': 'src/platform/read-ahead-thread.ts',
      'png-thread': 'src/platform/png-thread.ts',
      'zlib-thread': 'src/platform/zlib-thread.ts',
    },
    define,
  }),
  bundleFastStart(common),
]);
copyFileSync(join(root, 'node_modules', 'msgpackr', 'LICENSE'), join(root, 'dist', 'msgpackr-licence.txt'));
copyFileSync(join(root, 'src', 'vitest-types.d.ts'), join(root, 'dist', 'vitest.d.ts'));
seedCache(root);
if (process.argv.includes('--types')) (await import('./emit-types.mjs')).emitTypes(join(root, 'dist', 'types'));
