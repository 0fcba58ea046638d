// `npm start` draws the bundled scene; `npm start -- ARGS` is the command line.
import { spawnSync } from 'node:child_process';
import { join, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cli, ensureBuilt, ensureInstalled, root } from './set-up.mjs';

function drawSample() {
  const folder = join(root, 'glrewind-out');
  const args = [cli, 'dump-images', '-o', join(folder, 'scene.'), join(root, 'traces', 'scene.trace')];
  const { status } = spawnSync(process.execPath, args, { stdio: ['ignore', 'ignore', 'inherit'] });
  if (status !== 0) process.exit(status ?? 2);
  console.log(`Replayed traces/scene.trace. A picture of each frame is in ${folder}${sep}`);
  console.log('Next: npm start -- debug traces/bugs.trace, or npm start -- --help');
}

ensureInstalled();
ensureBuilt();
if (process.argv.length > 2) {
  // npm runs scripts in the project's root, but paths are meant from where it was called.
  if (process.env.npm_lifecycle_event === 'start' && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
  process.argv[1] = cli;
  await import(pathToFileURL(cli).href);
} else {
  drawSample();
}
