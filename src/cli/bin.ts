#!/usr/bin/env node
// The executable. Loading and compiling modules would take a third of a short replay, so the commands that scripts run
// over and over come from one script, whose bytecode is cached.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { BytecodeCache } from './bytecode-cache.js';
import { needsRestart, restart } from './restart.js';

/** The build says which commands `fast-start.cjs` holds. */
declare const FAST_START_COMMANDS: readonly string[];

/**
 * Node 20 has no middle tier, and its optimiser spends longer on a short replay than the replay takes. These make it
 * inline less and start later. Later versions have one, and get no flags.
 */
const NODE_20_FLAGS =
  '--max-inlined-bytecode-size=60 --max-inlined-bytecode-size-cumulative=100 --interrupt-budget=200000 --no-turbo-loop-peeling';

function runFromCache(command: string): void {
  if (command !== 'dump' && process.versions.v8.startsWith('11.3.'))
    require('node:v8').setFlagsFromString(NODE_20_FLAGS);
  const filename = join(__dirname, 'fast-start.cjs');
  // It is ASCII, which is quicker to read as Latin-1.
  const source = readFileSync(filename, 'latin1');
  // The script ends in its own digest, since V8 tells two scripts apart only by their length.
  const cache = new BytecodeCache(`${command}-${source.slice(source.lastIndexOf(' ') + 1).trim()}`);
  const cached = cache.read();
  const script = new Script(source, { filename, cachedData: cached?.bytecode });
  if (!process.argv.some((word) => /^(-h|--help)$/.test(word))) {
    // By the end of a real run, the functions that matter have been compiled.
    process.on('exit', (code) => code === 0 && cache.update(script, script.cachedDataRejected ? undefined : cached));
  }
  script.runInThisContext()(require, filename);
}

const [command] = process.argv.slice(2);
if (needsRestart()) restart();
// The script is minified, which makes a poor stack trace.
else if (FAST_START_COMMANDS.includes(command) && !process.env.GLREWIND_DEBUG) runFromCache(command);
else void import('./main.js');
