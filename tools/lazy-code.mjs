// Code that is loaded at its first call, without waiting. The sources import it as any other, and the build puts stubs in
// its place, so tests and other bundlers need to know nothing of this.
import { readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

/** The value names that a file imports from `path`. */
function importedNames(importer, path) {
  const statements = readFileSync(importer, 'utf8').matchAll(/^(?:import|export) (?!type )([^;]*?) from '([^']+)';/gm);
  return [...statements]
    .filter((statement) => statement[2] === path)
    .flatMap(([, names]) => names.replace(/[{}]/g, '').split(','))
    .map((name) => name.trim())
    .filter((name) => name && !name.startsWith('type '))
    .map((name) => name.split(' as ')[0]);
}

const isClassName = (name) => /^[A-Z]/.test(name);

/** A stub can stand for a function, or for a class of which the importer only makes instances. */
function hasStub(name, importerText, text) {
  if (!isClassName(name)) return !new RegExp(`^export const ${name}\\b[^=]*= (?![(<])`, 'm').test(text);
  return (
    text.includes(`export class ${name}`) &&
    !new RegExp(`(extends|instanceof) ${name}\\b|\\b${name}\\.`).test(importerText)
  );
}

/** Whether a fixed-function trace can do without a source file. The slots and the limits are a few numbers. */
export const isShaderCode = (file) =>
  /^src\/(shader|raster\/programmable)\//.test(file) && !/^src\/shader\/(slots|assembly\/limits)\.ts$/.test(file);

/** For `lazyCode`. `check` needs the compilers, and seldom the rest. */
export function shaderScriptOf({ root, importer, file, names }) {
  if (isShaderCode(importer) || !isShaderCode(file)) return undefined;
  const [importerText, text] = [importer, file].map((each) => readFileSync(join(root, each), 'utf8'));
  if (!names.every((name) => hasStub(name, importerText, text))) return undefined;
  return file.startsWith('src/shader/') ? 'compilers' : 'shaders';
}

function stubOf(name) {
  return isClassName(name)
    ? `export function ${name}(...args) { return new (load().${name})(...args); }`
    : `export const ${name} = (...args) => load().${name}(...args);`;
}

/**
 * An esbuild plugin. `scriptOf` names the script for an import, or leaves it to load as usual. `found` gets each
 * lazy module's script.
 */
export const lazyCode = (root, scriptOf, found) => ({
  name: 'lazy-code',
  setup({ onResolve, onLoad }) {
    const fromRoot = (path) => relative(root, path).replaceAll(sep, '/');
    const filter = /\/(simd\/|shader\/|programmable\/|edits\/|diagnoses\/|other-formats)/;
    onResolve({ filter, namespace: 'file' }, ({ path, importer, kind }) => {
      if (kind !== 'import-statement' || !/\.tsx?$/.test(importer)) return undefined;
      const names = importedNames(importer, path);
      const file = fromRoot(join(dirname(importer), path.replace(/js$/, 'ts')));
      const script = names.length > 0 && scriptOf({ root, importer: fromRoot(importer), file, names });
      if (!script) return undefined;
      found.set(file, script);
      return { path: `${file} ${names}`, namespace: 'lazy', pluginData: { file, names } };
    });
    onLoad({ filter: /./, namespace: 'lazy' }, ({ pluginData: { file, names } }) => {
      const load = `let loaded; const load = () => (loaded ??= loadNow(import('./${file}')));`;
      return { contents: [load, ...names.map(stubOf)].join('\n'), resolveDir: root };
    });
    // An importer keeps a copy of each name, and would miss a later value.
    onLoad({ filter: /\.ts$/, namespace: 'file' }, ({ path }) => {
      const contents = readFileSync(path, 'utf8');
      return /^export let /m.test(contents)
        ? { errors: [{ text: `${path} exports a let` }] }
        : { contents, loader: 'ts' };
    });
  },
});
