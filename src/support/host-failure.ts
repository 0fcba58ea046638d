// Failures that come from the machine or from how Node was started, and are no bug of ours.
import { describeError } from './errors.js';
import { platform } from './platform.js';

export const NO_GUARD_PAGES = '--disable-wasm-trap-handler';

const NO_MEMORY = /could not allocate memory|out of memory|allocation failed|unable to grow|maximum memory size/i;

/** The cause and its remedy, or undefined for any other error. */
export function hostFailure(error: unknown): string | undefined {
  const message = describeError(error);
  if (message === 'WebAssembly is not defined')
    return 'this Node has WebAssembly turned off; start it without --jitless, also in NODE_OPTIONS';
  if (!NO_MEMORY.test(message)) return undefined;
  const limit = platform.addressSpace();
  if (limit === Infinity)
    return `out of memory (${message}); free some, or raise the limit of this process or container`;
  const cause = `out of memory: the address space is limited to ${Math.round(limit / (1 << 20))} MiB; raise "ulimit -v"`;
  const hasGuardPages = ![...process.execArgv, process.env.NODE_OPTIONS].join().includes(NO_GUARD_PAGES);
  return hasGuardPages ? `${cause}, or start Node 20.15 or later with ${NO_GUARD_PAGES}, which needs far less` : cause;
}
