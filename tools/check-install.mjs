// Installs the package outside the checkout, from its tarball and from the last commit, and uses it. Needs git and tmux.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { cli, npm, root } from './set-up.mjs';

const SCREEN_TRIES = 100;

const scratch = mkdtempSync(join(tmpdir(), 'glrewind-install-'));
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

async function checkInstall(name, source, digest) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{"private": true}');
  runNpm(project, 'install', source);
  const bin = join(project, 'node_modules', '.bin', 'glrewind');
  const scene = join(project, 'node_modules', 'glrewind', 'traces', 'scene.trace');
  outputOf(bin, 'convert', scene, 'scene.pb');
  assert.equal(digestIn(outputOf(bin, 'replay', '--threads', '2', 'scene.pb')), digest);
  await checkDebugger(bin, scene);
  console.log(`The install from ${name} replays a sample and opens the debugger.`);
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
