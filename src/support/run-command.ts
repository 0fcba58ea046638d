// Runs another program to its end, with no shell, and with a time-out.
import { UserError } from './errors.js';
import { interruptible, onInterrupt } from './interrupt.js';
import { lazyImport } from './lazy-import.js';

export interface RunOptions {
  readonly seconds: number;
  /** Added to this process's environment. */
  readonly env?: Readonly<Record<string, string>>;
  /** Whether to keep standard output. */
  readonly keepsOutput?: boolean;
}

export interface CommandOutcome {
  /** Null where a signal ended it, as after a time-out. */
  readonly status: number | null;
  readonly signal: string | null;
  readonly timedOut: boolean;
  readonly stdout: Uint8Array;
  /** Only the last 64 KB. */
  readonly stderr: string;
  readonly seconds: number;
}

/** The words that the two threads share. */
const DONE = 0;
const PID = 1;

// `spawnSync` can end only the child itself, and not what a wrapper such as xvfb-run has started; nor can Ctrl-C stop it.
// So a thread starts the child in a process group of its own, and the caller waits for that thread.
const SUPERVISOR = `
const { words, options, port, shared } = require('node:worker_threads').workerData;
const grouped = process.platform !== 'win32';
const finish = (message) => {
  port.postMessage(message);
  Atomics.store(shared, ${DONE}, 1);
  Atomics.notify(shared, ${DONE});
};
try {
  const stdio = ['ignore', options.keepsOutput ? 'pipe' : 'ignore', 'pipe'];
  const child = require('node:child_process').spawn(words[0], words.slice(1), { stdio, env: options.env, detached: grouped });
  const kill = (signal) => { try { process.kill(grouped ? -child.pid : child.pid, signal); } catch {} };
  const later = (ms, action) => setTimeout(action, Math.min(ms, 2 ** 31 - 1)).unref();
  const chunks = [];
  let stderr = '', timedOut = false, exited = false;
  Atomics.store(shared, ${PID}, child.pid ?? 0);
  child.stdout?.on('data', (chunk) => chunks.push(chunk));
  child.stderr?.on('data', (chunk) => { stderr = (stderr + chunk).slice(-65536); });
  later(options.seconds * 1000, () => {
    if (exited) return;
    timedOut = true;
    kill('SIGTERM');
    later(500, () => kill('SIGKILL'));
  });
  child.on('error', (error) => finish({ failure: error.code }));
  child.on('exit', () => {
    exited = true;
    later(1000, () => { child.stdout?.destroy(); child.stderr?.destroy(); });
  });
  child.on('close', (status, signal) => {
    if (timedOut) kill('SIGKILL');
    finish({ status: timedOut ? null : status, signal, timedOut, stdout: Buffer.concat(chunks), stderr });
  });
} catch (error) {
  finish({ failure: error.code ?? error.message });
}`;

const FAILURES: Readonly<Record<string, string>> = { ENOENT: 'no such program', EACCES: 'permission denied' };

function stop(pid: number): void {
  try {
    if (pid > 0) process.kill(process.platform === 'win32' ? pid : -pid, 'SIGTERM');
  } catch {
    // It has just ended.
  }
}

/** A time-out, and Ctrl-C, end the program with all that it started. Throws a `UserError` if it cannot start. */
export function runCommand(words: readonly string[], options: RunOptions): CommandOutcome {
  const { Worker, MessageChannel, receiveMessageOnPort } = lazyImport('node:worker_threads');
  const shared = new Int32Array(new SharedArrayBuffer(8));
  const { port1, port2: port } = new MessageChannel();
  const started = performance.now();
  const workerData = { words, options: { ...options, env: { ...process.env, ...options.env } }, port, shared };
  const cancel = onInterrupt(() => stop(Atomics.load(shared, PID)));
  try {
    new Worker(SUPERVISOR, { eval: true, execArgv: [], workerData, transferList: [port] }).unref();
    interruptible(() => Atomics.wait(shared, DONE, 0));
    const message: Omit<CommandOutcome, 'seconds'> | { failure: string } = receiveMessageOnPort(port1)?.message;
    if ('failure' in message)
      throw new UserError(`${words[0]}: cannot run: ${FAILURES[message.failure] ?? message.failure}`);
    return { ...message, seconds: (performance.now() - started) / 1000 };
  } finally {
    cancel();
    port1.close();
  }
}
