// Tidies up after Ctrl-C. A signal's listener would have to wait for the event loop, which a replay never lets run,
// but a script that runs under `breakOnSigint` is stopped wherever it is.
import { errorCode } from './errors.js';
import { lazyImport } from './lazy-import.js';

const cleanUps = new Set<() => void>();
let isWanted = false;
let isWatching = false;

/** For the command line. In a program that uses the library, signals stay that program's. */
export function handleInterrupts(): void {
  isWanted = true;
}

/** Has `cleanUp` run if Ctrl-C stops `interruptible` work. The result cancels that. */
export function onInterrupt(cleanUp: () => void): () => void {
  cleanUps.add(cleanUp);
  return () => cleanUps.delete(cleanUp);
}

/** Runs `work`, which Ctrl-C ends together with the process. Only the outermost use costs anything: a thread's start. */
export function interruptible<T>(work: () => T): T {
  // Under a listener, as the debugger's, the signal waits until the work is done.
  if (!isWanted || isWatching || process.listenerCount('SIGINT') > 0) return work();
  const key = Symbol.for('glrewind.work');
  Reflect.set(globalThis, key, work);
  isWatching = true;
  try {
    const options = { breakOnSigint: true, displayErrors: false };
    return lazyImport('node:vm').runInThisContext(`globalThis[Symbol.for('${key.description}')]()`, options);
  } catch (error) {
    if (errorCode(error) !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
    try {
      // The latest first: a program is stopped before its files go.
      for (const cleanUp of [...cleanUps].reverse()) cleanUp();
    } finally {
      // A shell stops its own script only when the command died of the signal.
      process.kill(process.pid, 'SIGINT');
    }
    throw error;
  } finally {
    isWatching = false;
  }
}
