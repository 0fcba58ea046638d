// Bundles the page, its worker and its loader into dist/viewer.json, from which `view` and the reports make their documents.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { build } from 'esbuild';
import { licencesOf } from './bundle-ink.mjs';

const pack = async (text) => (await promisify(gzip)(text)).toString('base64');

export async function bundleWeb({ absWorkingDir: root, logLevel }) {
  const brotli = readFileSync(join(root, 'node_modules/brotli-dec-wasm/pkg/brotli_dec_wasm_bg.wasm'), 'base64');
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    logLevel,
    entryPoints: { loader: 'src/web/loader.ts', page: 'src/web/main.tsx', worker: 'src/web/worker.ts' },
    outdir: '.',
    bundle: true,
    platform: 'browser',
    target: ['chrome111', 'firefox121', 'safari16.4'],
    minify: true,
    legalComments: 'none',
    write: false,
    metafile: true,
    define: { 'process.env.NODE_ENV': '"production"', 'import.meta.url': '""', BROTLI_MODULE: JSON.stringify(brotli) },
  });
  const textOf = (name) => outputFiles.find(({ path }) => path === join(root, name))?.text ?? '';
  // A page is passed on by itself, so it carries the licences of the packages in it.
  const licences = [readFileSync(join(root, 'LICENSE'), 'utf8'), ...licencesOf(root, Object.keys(metafile.inputs))];
  const notice = `/*\n${licences.join('\n\n').replaceAll('*/', '* /')}\n*/\n`;
  const [page, style, worker] = await Promise.all(
    [textOf('page.js') + notice, textOf('page.css'), textOf('worker.js')].map(pack),
  );
  mkdirSync(join(root, 'dist'), { recursive: true });
  writeFileSync(
    join(root, 'dist', 'viewer.json'),
    JSON.stringify({ loader: textOf('loader.js'), page, style, worker }),
  );
  writeFileSync(join(root, 'dist', 'viewer-licences.txt'), licences.slice(1).join('\n\n'));
}
