// Tries the matcher and its types with the oldest vitest that package.json allows, and with the newest. Needs a build.
// Its argument is a later Node, for a vitest that does not run on this one.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { npm, root } from './set-up.mjs';

const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
const { dependencies, peerDependencies } = manifestIn(root);
const oldest = `${/^>=(\d+\.\d+)$/.exec(peerDependencies.vitest)[1]}.0`;

const TEST_FILE = `import 'glrewind/vitest';
import { expect, test } from 'vitest';
test('game', async () => {
  await expect('game.txt').toMatchBaseline({ dir: 'baselines' });
  // @ts-expect-error The types are real.
  () => expect('game.txt').toMatchBaseline({ dir: 1 });
  expect(1).toBe(1);
}, 60_000);`;
const clearTo = (red) => `glClearColor(${red}, 0, 0, 1); glClear(GL_COLOR_BUFFER_BIT); glXSwapBuffers(1, 2);`;

/** A copy, since through a link the matcher would find the checkout's vitest. */
function install(project, version) {
  const modules = join(project, 'node_modules');
  writeFileSync(join(project, 'package.json'), '{"private": true, "type": "module"}');
  const args = ['install', `vitest@${version}`, '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  assert.equal(npm(args, { cwd: project, stdio: 'inherit' }).status, 0, `cannot install vitest@${version}`);
  for (const name of ['dist', 'proto', 'package.json'])
    cpSync(join(root, name), join(modules, 'glrewind', name), { recursive: true });
  for (const name of Object.keys(dependencies)) {
    const link = join(modules, 'glrewind', 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(root, 'node_modules', name), link, 'junction');
  }
  return manifestIn(join(modules, 'vitest'));
}

function run(project, program, args, more = {}) {
  const env = { PATH: process.env.PATH, NO_COLOR: '1', ...more };
  const { status, stdout, stderr } = spawnSync(program, args, { cwd: project, env });
  return `exit ${status}\n${stdout}${stderr}`;
}

/** vitest's own declarations need packages that are not here, so only errors in ours and in the test count. */
function checkTypes(project) {
  const options = '--noEmit --strict --target ES2022 --module NodeNext game.test.ts'.split(' ');
  const errors = run(project, process.execPath, [join(root, 'node_modules', 'typescript', 'bin', 'tsc'), ...options]);
  assert.match(errors, /^exit (0|2\n.*error TS)/s);
  assert.doesNotMatch(errors, /^(game\.test\.ts|node_modules.glrewind|error )/m);
}

function checkMatcher(project, node) {
  const vitest = (args, more) => run(project, node, ['node_modules/vitest/vitest.mjs', 'run', ...args], more);
  writeFileSync(join(project, 'game.txt'), clearTo(0));
  assert.match(vitest([], { CI: 'true' }), /^exit 1.*baseline is missing/s);
  assert.match(vitest([]), /^exit 0.*1 written/s);
  writeFileSync(join(project, 'game.txt'), clearTo(1));
  assert.match(vitest(['-u']), /^exit 0.*1 updated/s);
}

function check(project, wanted) {
  const { version, engines } = install(project, wanted);
  writeFileSync(join(project, 'game.test.ts'), TEST_FILE);
  checkTypes(project);
  console.log(`vitest ${version}: the matcher's types fit.`);
  const major = (text) => Number(/\d+/.exec(text)[0]);
  const node = major(process.version) >= major(engines.node) ? process.execPath : process.argv[2];
  if (!node) return console.log(`vitest ${version}: skipped the matcher itself, since it needs Node ${engines.node}.`);
  checkMatcher(project, node);
  console.log(`vitest ${version}: the matcher writes, updates, and holds back in CI.`);
}

for (const version of [oldest, 'latest']) {
  const project = mkdtempSync(join(tmpdir(), 'glrewind-vitest-'));
  try {
    check(project, version);
  } finally {
    rmSync(project, { recursive: true, force: true });
  }
}
