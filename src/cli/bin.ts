#!/usr/bin/env node
// The executable. Loading and compiling modules would take a third of a short replay, so the commands that scripts run
// over and over come from one script, whose bytecode is cached.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { BytecodeCache } from './bytecode-cache.js';
import { KeptModules } from './kept-modules.js';
import { needsRestart, restart } from './restart.js';

/** The build says which commands `fast-start.cjs` holds. */
declare const FAST_START_COMMANDS: readonly string[];

/** 1 is a verdict, and 2 a run that could not start or end. */
const CANNOT_RUN = 2;

function runFromCache(command: string): void {
  const filename = join(__dirname, 'fast-start.cjs');
  const source = readFileSync(filename, 'latin1');
  // The script ends in its own digest, since V8 tells two scripts apart only by their length.
  const cache = new BytecodeCache(`${command}-${source.slice(source.lastIndexOf(' ') + 1).trim()}`);
  const cached = cache.read();
  const modules = cached?.modules ?? new KeptModules();
  const script = new Script(source, { filename, cachedData: cached?.bytecode });
  if (!process.argv.some((word) => /^(-h|--help)$/.test(word))) {
    // By the end of a real run, the functions that matter have been compiled.
    const used = script.cachedDataRejected ? undefined : cached;
    process.on('exit', (code) => code < CANNOT_RUN && cache.update(script, modules, used));
  }
  const loaded = { exports: {} as typeof import('./fast-start.js') };
  script.runInThisContext()(require, filename, loaded);
  loaded.exports.runCommand(modules);
}

const [command] = process.argv.slice(2);
if (needsRestart()) restart();
// The script is minified, which makes a poor stack trace.
else if (FAST_START_COMMANDS.includes(command) && !process.env.GLREWIND_DEBUG) runFromCache(command);
else void import('./main.js');
