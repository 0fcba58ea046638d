// Installs the package outside the checkout, from its tarball and from the last commit, and uses it. Needs git and tmux.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { cli, npm, root } from './set-up.mjs';

const SCREEN_TRIES = 100;
const SHIPPED = ['LICENSE', 'README.md', 'dist', 'package.json', 'proto', 'traces'];

const consumer = join(root, 'tools', 'consumer');
const scratch = mkdtempSync(join(tmpdir(), 'glrewind-install-'));
process.env.GLREWIND_CACHE_DIR = join(scratch, 'cache');
const outputOf = (command, ...args) => execFileSync(command, args, { cwd: scratch, encoding: 'utf8' });
const digestIn = (text) => /\b[0-9a-f]{16,}\b/.exec(text)[0];

function runNpm(cwd, ...args) {
  const { status } = npm([...args, '--no-audit', '--no-fund', '--loglevel=error'], { cwd, stdio: 'inherit' });
  assert.equal(status, 0, `npm ${args.join(' ')} failed`);
}

async function checkDebugger(bin, trace) {
  const tmux = (...args) => outputOf('tmux', '-S', join(scratch, 'tmux'), ...args);
  tmux('new-session', '-d', '-x', '80', '-y', '24', 'sh', '-c', 'CI= "$0" debug "$1"; sleep 60', bin, trace);
  try {
    let screen = '';
    for (let tries = 0; tries < SCREEN_TRIES && !/gl[A-Z]\w+\(/.test(screen); tries++) {
      await setTimeout(100);
      screen = tmux('capture-pane', '-p');
    }
    assert.match(screen, /gl[A-Z]\w+\(/, `the debugger shows no calls:\n${screen}`);
  } finally {
    tmux('kill-server');
  }
}

/** Runs a command with thread-probe.cjs, and wants each of `deeds` from its threads. */
function checkThreads(bin, args, deeds) {
  const log = join(scratch, 'threads.log');
  const preload = `--require ${JSON.stringify(join(consumer, 'thread-probe.cjs'))}`;
  writeFileSync(log, '');
  execFileSync(bin, args, { cwd: scratch, env: { ...process.env, NODE_OPTIONS: preload, THREAD_LOG: log } });
  const lines = readFileSync(log, 'utf8');
  assert.doesNotMatch(lines, /failed/);
  for (const deed of deeds) assert.ok(lines.includes(deed), `${args[0]}: no thread logged "${deed}":\n${lines}`);
}

function checkCommands(bin, traces, digest) {
  const scene = join(traces, 'scene.trace');
  outputOf(bin, 'convert', scene, 'scene.pb');
  assert.equal(digestIn(outputOf(bin, 'replay', '--threads', '2', 'scene.pb')), digest);
  checkThreads(bin, ['replay', '--threads', '2', '--loop=200', scene], ['raster-thread.cjs runs a kernel']);
  checkThreads(
    bin,
    ['dump-images', '--threads', '2', '--calls=*/draw', '-o', 'pictures/', scene],
    ['png-thread.cjs runs a kernel'],
  );
  const baselines = mkdtempSync(join(scratch, 'baselines-'));
  checkThreads(
    bin,
    ['baseline', 'record', '--jobs', '2', '--dir', baselines, traces],
    ['baseline-thread.cjs runs a kernel'],
  );
}

/** The page is checked in a browser by the tests. Here it must be whole, both as a file and when it is served. */
async function checkView(bin, trace) {
  const { worker } = JSON.parse(readFileSync(join(realpathSync(bin), '..', 'viewer.json'), 'utf8'));
  outputOf(bin, 'view', trace, '--frames', '1', '--html', 'page.html');
  assert.ok(readFileSync(join(scratch, 'page.html'), 'utf8').includes(worker), 'the page lacks the engine');
  const server = spawn(bin, ['view', trace], { stdio: ['ignore', 'pipe', 'ignore'] });
  try {
    const [printed] = await once(server.stdout, 'data', { signal: AbortSignal.timeout(30_000) });
    const url = String(printed).trim();
    assert.ok((await (await fetch(url)).text()).includes(worker), 'the served page lacks the engine');
    assert.deepEqual(Buffer.from(await (await fetch(`${url}trace`)).arrayBuffer()), readFileSync(trace));
  } finally {
    server.kill('SIGINT');
  }
}

function checkFiles(project, installed) {
  assert.deepEqual(
    readdirSync(installed).filter((name) => !SHIPPED.includes(name)),
    [],
  );
  const files = readdirSync(join(project, 'node_modules'), { recursive: true });
  assert.deepEqual(
    files.filter((path) => path.endsWith('.node')),
    [],
  );
}

/** The project borrows TypeScript and vitest from the checkout. */
function checkLibrary(project) {
  const run = (script, ...args) =>
    execFileSync(process.execPath, [join(root, 'node_modules', script), ...args], { cwd: project, stdio: 'inherit' });
  cpSync(consumer, project, { recursive: true });
  symlinkSync(join(root, 'node_modules', 'vitest'), join(project, 'node_modules', 'vitest'), 'junction');
  run('typescript/bin/tsc', '--module', 'NodeNext', '--moduleResolution', 'NodeNext');
  run('typescript/bin/tsc', '--module', 'ESNext', '--moduleResolution', 'Bundler');
  run('vitest/vitest.mjs', 'run', '--update', '--reporter=dot');
}

async function checkInstall(name, source, digest) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{"private": true, "type": "module"}');
  runNpm(project, 'install', source);
  const bin = join(project, 'node_modules', '.bin', 'glrewind');
  const installed = join(project, 'node_modules', 'glrewind');
  checkFiles(project, installed);
  checkCommands(bin, join(installed, 'traces'), digest);
  await checkDebugger(bin, join(installed, 'traces', 'scene.trace'));
  await checkView(bin, join(installed, 'traces', 'scene.trace'));
  checkLibrary(project);
  console.log(`The install from ${name} works: commands, threads, debugger, view, library, matcher and types.`);
}

try {
  runNpm(root, 'pack', '--pack-destination', scratch);
  const tarball = join(scratch, readdirSync(scratch)[0]);
  const digest = digestIn(outputOf(process.execPath, cli, 'replay', join(root, 'traces', 'scene.trace')));
  await checkInstall('tarball', tarball, digest);
  await checkInstall('git', `git+${pathToFileURL(root).href.replace(/\/$/, '')}`, digest);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
