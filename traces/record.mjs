// Builds the programs in src/ and records them with apitrace on a virtual X server. Linux only.
// Usage: node traces/record.mjs [NAME...]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SAMPLES = {
  scene: ['scene.c'],
  texenv: ['texenv.c'],
  bugs: ['bugs.c'],
  'bugs-fixed': ['bugs.c', '-DFIXED=1'],
  shaders: ['shaders.c'],
  'shaders-fixed': ['shaders.c', '-DFIXED=1'],
};

const here = fileURLToPath(new URL('.', import.meta.url));
const run = (command, ...args) => execFileSync(command, args, { stdio: 'inherit' });

function record(name, scratch) {
  if (!Object.hasOwn(SAMPLES, name))
    throw new Error(`No sample is called ${name}; choose from ${Object.keys(SAMPLES)}`);
  const [source, ...defines] = SAMPLES[name];
  const program = join(scratch, name);
  const raw = `${program}.trace`;
  run('cc', '-O1', '-Wall', ...defines, join(here, 'src', source), '-o', program, '-lglut', '-lGLU', '-lGL', '-lm');
  run('xvfb-run', '-a', '-s', '-screen 0 1024x768x24', 'apitrace', 'trace', '-o', raw, program);
  // The tracer stores the program's full path, which means nothing on another machine.
  run('apitrace', 'sed', `--property=process.name=${name}`, '-o', join(here, `${name}.trace`), raw);
}

const scratch = mkdtempSync(join(tmpdir(), 'glrewind-record-'));
try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SAMPLES)) record(name, scratch);
} finally {
  rmSync(scratch, { recursive: true });
}
