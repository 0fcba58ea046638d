// A fixed-function trace loads no code for shaders.
import { spawnSync } from 'node:child_process';
import { cpSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { isShaderCode, lazyCode, shaderScriptOf } from '../../tools/lazy-code.mjs';
import { cli, root, samplePath, scratchFolder } from '../helpers/cli.js';
import { traceFile } from '../replay/helpers.js';
import { DRAW, paints, program, SWAP, WINDOW } from '../state/programs/scripts.js';

test('only stubs lead from a replay or a check to that code', async () => {
  const entryPoints = [
    'src/cli/replay.ts',
    'src/cli/dump-images.ts',
    'src/cli/check.ts',
    'src/cli/state.ts',
    'src/index.ts',
  ];
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    outdir: 'unwritten',
    write: false,
    metafile: true,
    plugins: [lazyCode(root, shaderScriptOf, new Map())],
  });
  const imports = Object.entries(metafile.inputs).flatMap(([file, input]) =>
    input.imports
      .filter(({ path }) => isShaderCode(path) && !isShaderCode(file))
      .map(({ path }) => `${file} > ${path}`),
  );
  expect(imports.length).toBeGreaterThan(0);
  expect(imports.filter((each) => !each.startsWith('lazy:'))).toEqual([]);
});

test('the built commands and library need its scripts only for a trace with shaders', () => {
  const folder = scratchFolder();
  cpSync(dirname(cli), join(folder, 'dist'), { recursive: true });
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  writeFileSync(
    join(folder, 'use.js'),
    "import { openTrace } from './dist/index.js'; const trace = openTrace(process.argv[2]); trace.seek(12); trace.pixels();",
  );
  const shaded = traceFile(`${WINDOW + program(1, paints('vec4(1.0)'))}glUseProgram(1)\n${DRAW}${SWAP}`);
  const env = { ...process.env, GLREWIND_CACHE_DIR: join(folder, 'cache') };
  const runs = (trace) =>
    [['dist/cli.cjs', 'replay'], ['use.js']].map(
      (words) => spawnSync(process.execPath, [...words, trace], { cwd: folder, env }).status === 0,
    );
  expect(runs(shaded)).toEqual([true, true]);
  for (const script of ['compilers', 'shaders', 'lazy-chunks']) rmSync(join(folder, 'dist', `${script}.cjs`));
  expect([runs(samplePath('scene')), runs(shaded)]).toEqual([
    [true, true],
    [false, false],
  ]);
});
