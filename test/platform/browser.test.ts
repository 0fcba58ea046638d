import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { root, runCli, samplePath, scratchFolder } from '../helpers/cli.js';

const CORE = ['gl', 'wasm', 'raster', 'state', 'replay', 'inspect'];

/** Fails on an import of one of Node's modules. */
const bundle = (options) =>
  buildSync({ bundle: true, platform: 'browser', write: false, logLevel: 'silent', ...options }).outputFiles[0].text;

test("nothing that the core imports uses Node's modules or globals", () => {
  const files = CORE.flatMap((folder) =>
    readdirSync(join(root, 'src', folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => join(root, 'src', folder, name)),
  );
  const contents = files.map((file, at) => `export * as module${at} from ${JSON.stringify(file)};`).join('\n');
  const define = Object.fromEntries(
    ['Buffer', 'process', 'setImmediate', 'import.meta'].map((name) => [name, 'NODE_ONLY']),
  );
  // msgpackr looks for Buffer, and does without it.
  const text = bundle({ stdin: { contents, resolveDir: root }, format: 'esm', define, external: ['msgpackr'] });
  expect(text).toContain('textOfCodes');
  expect(text.match(/.*NODE_ONLY.*/g)).toBeNull();
});

function digestInBareContext(path: string) {
  // Beside the language's own globals, these are all that it gets. Every browser's worker has them.
  const context = createContext({ TextDecoder, TextEncoder, atob, performance, file: readFileSync(path) });
  runInContext('delete globalThis.SharedArrayBuffer', context);
  expect(runInContext('[typeof Buffer, typeof process, typeof SharedArrayBuffer].join()', context)).toBe(
    'undefined,undefined,undefined',
  );
  runInContext(bundle({ entryPoints: [join(root, 'test/platform/browser-entry.ts')], globalName: 'core' }), context);
  return runInContext('core.digestOf(new Uint8Array(file))', context);
}

const digestOfCommand = (path: string) => /digest (\w{32})/.exec(runCli(['replay', path]).stdout)?.[1] ?? 'none';

test("a sample replays from its bytes, without Node or shared memory, to the command line's digest", () => {
  expect(digestInBareContext(samplePath('bugs'))).toBe(digestOfCommand(samplePath('bugs')));
});

test('so does a text trace whose window makes the heap grow', () => {
  const path = join(scratchFolder(), 'large.txt');
  const frame = (side) => `
    glViewport(0, 0, ${side}, ${side})
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
    glRectf(-0.5, -0.5, 0, 0.25)
    glXSwapBuffers(0x1, 2)`;
  const start =
    'glXCreateContext(0x1, NULL, NULL, True) = 0x3\nglXMakeCurrent(0x1, 2, 0x3) = True\nglEnable(GL_DEPTH_TEST)';
  writeFileSync(path, `${start}${frame(64)}${frame(4200)}\n`);
  expect(digestInBareContext(path)).toBe(digestOfCommand(path));
});
