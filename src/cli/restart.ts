// V8 surrounds each WebAssembly memory with guard pages, 10 GiB in all, unless Node is told at its start to check
// bounds in the code. Under `ulimit -v` there is no room for them, so the command starts again with that flag.
import { addressSpace } from '../platform/address-space.js';
import { INITIAL_HEAP_PAGES, MAX_HEAP_PAGES } from '../raster/memory/layout.js';
import { NO_GUARD_PAGES } from '../support/host-failure.js';
import { installPlatform } from '../support/platform.js';
import { HEAP_SHARE, maximumPages } from '../wasm/memory.js';

/** A terminal signals both processes. The child gets time to tidy up after the first signal, before the second. */
const FORWARD_DELAY_MS = 300;

export function needsRestart(): boolean {
  if (addressSpace() === Infinity || process.execArgv.includes(NO_GUARD_PAGES)) return false;
  return process.allowedNodeEnvironmentFlags.has(NO_GUARD_PAGES);
}

/** This process ends as the new one does. */
export function restart(): void {
  const { spawn }: typeof import('node:child_process') = require('node:child_process');
  // The C library would reserve 64 MiB for each thread.
  const env = { MALLOC_ARENA_MAX: '1', ...process.env };
  // A package's memory that names no maximum would take 4 GiB.
  installPlatform({ addressSpace });
  const pages = maximumPages(INITIAL_HEAP_PAGES, MAX_HEAP_PAGES, HEAP_SHARE);
  const flags = [...process.execArgv, NO_GUARD_PAGES, `--wasm-max-mem-pages=${pages}`];
  const child = spawn(process.execPath, [...flags, ...process.argv.slice(1)], {
    env,
    stdio: 'inherit',
  });
  for (const signal of ['SIGHUP', 'SIGINT', 'SIGQUIT', 'SIGTERM'] as const)
    process.on(signal, () => setTimeout(() => child.kill(signal), FORWARD_DELAY_MS));
  child.on('error', (error) => {
    console.error(`error: cannot start Node with ${NO_GUARD_PAGES}, which "ulimit -v" calls for: ${error.message}`);
    process.exit(2);
  });
  child.on('exit', (code, signal) => {
    if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
    process.exit(code ?? 2);
  });
}
