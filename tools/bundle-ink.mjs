// Bundles the debugger's views with Ink and React into dist/ink.js. As packages they take a second to load.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

/** For the main build, which leaves the views to this one. */
export const inkApart = {
  name: 'ink-apart',
  setup({ onResolve }) {
    onResolve({ filter: /\/views\/renderer\.js$/ }, () => ({ path: './ink.js', external: true }));
  },
};

export function licencesOf(root, inputs) {
  const folders = inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  return [...new Set(folders)].sort().map((folder) => {
    const read = (file) => readFileSync(join(root, folder, file), 'utf8');
    const { name, version, license } = JSON.parse(read('package.json'));
    const file = readdirSync(join(root, folder)).find((each) => /^licen[cs]e/i.test(each));
    return `${name} ${version} (${license})\n\n${file ? read(file) : ''}`;
  });
}

export async function bundleInk(common) {
  const root = common.absWorkingDir;
  const require = "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);";
  const { metafile } = await build({
    ...common,
    entryPoints: { ink: 'src/tui/views/renderer.tsx' },
    outdir: 'dist',
    format: 'esm',
    minify: true,
    lineLimit: 200,
    metafile: true,
    banner: { js: `// Contains the packages that ink-licences.txt names.\n${require}` },
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [
      // React's developer tools are an optional peer of Ink's, which is not installed.
      {
        name: 'no-devtools',
        setup({ onLoad }) {
          onLoad({ filter: /ink[\\/]build[\\/]devtools\.js$/ }, () => ({ contents: '' }));
        },
      },
    ],
  });
  const licences = licencesOf(root, Object.keys(metafile.inputs));
  writeFileSync(join(root, 'dist', 'ink-licences.txt'), licences.join('\n\n'));
}
