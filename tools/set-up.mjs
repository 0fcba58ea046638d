// Installs and builds whatever a checkout lacks. It uses only Node's own modules, and prints only to standard error.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const cli = join(root, 'dist', 'cli.cjs');

const TO_STDERR = { cwd: root, stdio: ['ignore', 2, 2] };

const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

/** Runs the npm that started this script, or else the one on the PATH. */
export function npm(args, options) {
  const script = process.env.npm_execpath;
  if (script?.endsWith('npm-cli.js')) return spawnSync(process.execPath, [script, ...args], options);
  if (process.platform !== 'win32') return spawnSync('npm', args, options);
  return spawnSync(`npm ${args.map((arg) => `"${arg}"`).join(' ')}`, { ...options, shell: true });
}

function isInstalled() {
  const { packages } = readJson('package-lock.json');
  const { dependencies, devDependencies } = packages[''];
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const folder = `node_modules/${name}`;
    if (!existsSync(join(root, folder, 'package.json'))) return false;
    return readJson(folder, 'package.json').version === packages[folder].version;
  });
}

function isBuilt() {
  const builtAt = statSync(cli, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const sources = readdirSync(join(root, 'src'), { recursive: true }).map((path) => join('src', path));
  const inputs = [...sources, 'src', 'package.json', 'package-lock.json', 'tools/build.mjs'];
  return builtAt > 0 && inputs.every((path) => statSync(join(root, path)).mtimeMs <= builtAt);
}

function stopUnlessDone(what, { status, error }) {
  if (status === 0) return;
  console.error(`error: ${what} failed${error ? `: ${error.message}` : ''}`);
  process.exit(2);
}

export function ensureInstalled() {
  if (isInstalled()) return;
  console.error('Installing dependencies...');
  const args = ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  stopUnlessDone('npm ci', npm(args, TO_STDERR));
}

export function ensureBuilt() {
  if (!isBuilt()) stopUnlessDone('the build', spawnSync(process.execPath, ['tools/build.mjs'], TO_STDERR));
}
