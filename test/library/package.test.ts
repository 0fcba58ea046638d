import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { emitTypes } from '../../tools/emit-types.mjs';
import { root, scratchFolder } from '../helpers/cli.js';
import { EXAMPLES, runModule } from './consumer.js';

const VALUES = [
  'GlrewindError',
  'bisectTrace',
  'checkTrace',
  'diffTraces',
  'encodePng',
  'exportTextures',
  'findLeaks',
  'openTrace',
  'reduceTrace',
  'traceStats',
  'viewTrace',
  'writeTrace',
];
const TYPES = `AttachmentChoice BisectOptions Call CallValue CheckOptions CheckResult DiffOptions DiffResult Draw
  Edit Explanation ExportTexturesOptions GlError Leak LeakReport MeshPicture MeshView Outline
  OverlayKind OverlayLegend OverlayPicture Picture PictureTolerance PixelHistory Position
  ReduceOptions Reduction ReplayOptions SceneFile ShaderInvocation State StateFilter Texture
  TextureIndex Trace TraceStats VertexReport Vertices ViewOptions WriteOptions WriteResult WrittenPage`.split(/\s+/);

test('the built package exports these values, which may only ever be added to', () => {
  const { stdout } = runModule("console.log(JSON.stringify(Object.keys(await import('glrewind'))))");
  expect(JSON.parse(stdout)).toEqual(VALUES);
});

test('the manual has examples', () => expect(EXAMPLES.length).toBeGreaterThan(5));

test.each(EXAMPLES)('example %# prints what the manual says', ({ code, output }) => {
  expect(runModule(code)).toEqual({ status: 0, stdout: output, stderr: '' });
});

test('a trace that is left open, with threads, prints nothing and lets the process end', () => {
  const code = `import { openTrace } from 'glrewind';
    const trace = openTrace('traces/scene.trace', { threads: 2 });
    trace.calls().next();
    trace.seekFrame(-1);`;
  expect(runModule(code)).toEqual({ status: 0, stdout: '', stderr: '' });
});

test.each([
  ['NodeNext', 'NodeNext'],
  ['Bundler', 'ESNext'],
])('the examples compile strictly with %s resolution, and no types of Node', (moduleResolution, module) => {
  const folder = scratchFolder();
  const installed = join(folder, 'node_modules', 'glrewind');
  mkdirSync(installed, { recursive: true });
  copyFileSync(join(root, 'package.json'), join(installed, 'package.json'));
  emitTypes(join(installed, 'dist', 'types'));
  const globals = `declare const console: { log(...values: unknown[]): void }; declare class URL { href: string }
    declare module 'node:fs' { function writeFileSync(path: string, data: Uint8Array): void }`;
  const files = [['globals.d.ts', globals], ...EXAMPLES.map(({ code }, at) => [`${at}.mts`, code])];
  for (const [name, text] of files) writeFileSync(join(folder, name), text);
  const strict = { strict: true, exactOptionalPropertyTypes: true, skipDefaultLibCheck: true };
  const json = { ...strict, module, moduleResolution, target: 'ES2020', lib: ['ES2020'], types: [] };
  const { options } = ts.convertCompilerOptionsFromJson(json, folder);
  const program = ts.createProgram(
    files.map(([name]) => join(folder, name)),
    options,
  );
  expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([]);

  const checker = program.getTypeChecker();
  const index = program.getSourceFile(join(installed, 'dist', 'types', 'index.d.ts')) as ts.SourceFile;
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(index) as ts.Symbol);
  expect(exported.map(({ name }) => name).sort()).toEqual([...VALUES, ...TYPES].sort());
});

test('the dependencies are the packages that the build loads', () => {
  const { dependencies, peerDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const scripts = readdirSync(join(root, 'dist')).filter((name) => /\.c?js$/.test(name));
  const loads =
    /(?:^(?:import|export|\}) .*from |\b(?:import|lazyImport|loadPackage)\(|\(import\.meta\.url\)\()"((?:@[^"/]+\/)?[a-z][^"/]*)/gm;
  const loaded = scripts.flatMap((name) =>
    Array.from(readFileSync(join(root, 'dist', name), 'utf8').matchAll(loads), (match) => match[1]),
  );
  expect(new Set(loaded.filter((name) => !isBuiltin(name)))).toEqual(
    new Set(Object.keys({ ...dependencies, ...peerDependencies })),
  );
});
