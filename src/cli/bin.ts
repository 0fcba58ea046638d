#!/usr/bin/env node
// The executable. Loading and compiling modules would take a third of a short replay, so the commands that scripts run
// over and over come from one script, with V8's bytecode for it kept beside it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { writeFileAtomic } from '../support/atomic-file.js';
import { makeFolderOf } from '../support/folders.js';

/** The build says which commands `fast-start.cjs` holds. */
declare const FAST_START_COMMANDS: readonly string[];

/**
 * Node 20 has no middle tier, and its optimiser spends longer on a short replay than the replay takes. These make it
 * inline less and start later. Later versions have one, and get no flags.
 */
const NODE_20_FLAGS =
  '--max-inlined-bytecode-size=60 --max-inlined-bytecode-size-cumulative=100 --interrupt-budget=200000 --no-turbo-loop-peeling';

function readCache(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

function writeCache(path: string, script: Script): void {
  try {
    makeFolderOf(path);
    writeFileAtomic(path, script.createCachedData());
  } catch {
    // A read-only installation only starts more slowly.
  }
}

function runFromCache(command: string): void {
  if (command !== 'dump' && process.versions.v8.startsWith('11.3.'))
    require('node:v8').setFlagsFromString(NODE_20_FLAGS);
  const filename = join(__dirname, 'fast-start.cjs');
  const cache = join(__dirname, 'cache', `${command}-${process.versions.v8}-${process.arch}`);
  const cachedData = readCache(cache);
  const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });
  if ((!cachedData || script.cachedDataRejected) && !process.argv.some((word) => /^(-h|--help)$/.test(word))) {
    // By the end of a real run, the functions that matter have been compiled.
    process.on('exit', (code) => code === 0 && writeCache(cache, script));
  }
  script.runInThisContext()(require, filename);
}

const [command] = process.argv.slice(2);
// The script is minified, which makes a poor stack trace.
if (FAST_START_COMMANDS.includes(command) && !process.env.GLREWIND_DEBUG) runFromCache(command);
else void import('./main.js');
