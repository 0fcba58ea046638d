#!/usr/bin/env node
// The executable. Loading and compiling modules would take a third of a short replay, so the commands that scripts run
// over and over come from one script, whose bytecode is cached.
import { loadScript } from './cached-script.js';
import { launchFirstThread } from './first-thread.js';
import { needsRestart, restart } from './restart.js';

/** The build says which commands `fast-start.cjs` holds. */
declare const FAST_START_COMMANDS: readonly string[];

/** 1 is a verdict, and 2 a run that could not start or end. */
const CANNOT_RUN = 2;

function runFromCache(command: string): void {
  const thread = launchFirstThread(process.argv.slice(2));
  const { exports, modules, updateCache } = loadScript(command);
  if (!process.argv.some((word) => /^(-h|--help)$/.test(word)))
    process.on('exit', (code) => code < CANNOT_RUN && updateCache());
  exports.runCommand(modules, thread);
}

const [command] = process.argv.slice(2);
if (needsRestart()) restart();
// The script is minified, which makes a poor stack trace.
else if (FAST_START_COMMANDS.includes(command) && !process.env.GLREWIND_DEBUG) runFromCache(command);
else void import('./main.js');
