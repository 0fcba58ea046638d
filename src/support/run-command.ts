// Runs another program, with no shell, and with a time-out.
import { UserError } from './errors.js';
import { interruptible, onInterrupt } from './interrupt.js';
import { lazyImport } from './lazy-import.js';

export interface CommandOptions {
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

/** A program whose standard output is read as it comes. It waits while nobody reads. */
export interface RunningCommand {
  /** The next piece of output; null once the program has ended. */
  read(): Uint8Array | null;
  /** Waits for the end. A program that still writes is stopped, first by closing its output. */
  close(): CommandOutcome;
}

/** The words that the two threads share. */
const POSTED = 0;
const PID = 1;
const PIECES_AHEAD = 128;

// `spawnSync` can end only the child itself, and not what a wrapper such as xvfb-run has started; nor can Ctrl-C stop it.
// So a thread starts the child in a process group of its own, and the caller waits for that thread.
const SUPERVISOR = `
const { words, options, streams, port, shared } = require('node:worker_threads').workerData;
const grouped = process.platform !== 'win32';
const post = (message) => {
  port.postMessage(message);
  Atomics.add(shared, ${POSTED}, 1);
  Atomics.notify(shared, ${POSTED});
};
try {
  const stdio = ['ignore', options.keepsOutput ? 'pipe' : 'ignore', 'pipe'];
  const child = require('node:child_process').spawn(words[0], words.slice(1), { stdio, env: options.env, detached: grouped });
  const kill = (signal) => { try { process.kill(grouped ? -child.pid : child.pid, signal); } catch {} };
  const later = (ms, action) => setTimeout(action, Math.min(ms, 2 ** 31 - 1)).unref();
  let stderr = '', timedOut = false, killed = false, exited = false, unread = 0, timer;
  const terminate = () => {
    if (exited) return;
    killed = true;
    kill('SIGTERM');
    later(500, () => kill('SIGKILL'));
  };
  const wait = () => {
    clearTimeout(timer);
    if (unread >= ${PIECES_AHEAD}) return;
    // What the program has left running may keep its output open.
    if (exited) timer = later(1000, () => { child.stdout?.destroy(); child.stderr?.destroy(); });
    else timer = later(options.seconds * 1000, () => { timedOut = true; terminate(); });
  };
  Atomics.store(shared, ${PID}, child.pid ?? 0);
  wait();
  child.stdout?.on('data', (piece) => {
    post(piece);
    if (!streams) return;
    if (++unread >= ${PIECES_AHEAD}) child.stdout.pause();
    wait();
  });
  child.stderr?.on('data', (piece) => { stderr = (stderr + piece).slice(-65536); });
  port.on('message', (message) => {
    if (message === 'close') {
      child.stdout.destroy();
      later(2000, terminate);
      unread = 0;
      wait();
    } else if (unread-- === ${PIECES_AHEAD}) {
      child.stdout.resume();
      wait();
    }
  });
  child.on('error', (error) => post({ failure: error.code }));
  child.on('exit', () => {
    exited = true;
    wait();
  });
  child.on('close', (status, signal) => {
    if (killed) kill('SIGKILL');
    post({ status: timedOut ? null : status, signal, timedOut, stderr });
  });
} catch (error) {
  post({ failure: error.code ?? error.message });
}`;

type Ending = Omit<CommandOutcome, 'seconds' | 'stdout'>;

const FAILURES: Readonly<Record<string, string>> = { ENOENT: 'no such program', EACCES: 'permission denied' };

function stop(pid: number): void {
  try {
    if (pid > 0) process.kill(process.platform === 'win32' ? pid : -pid, 'SIGTERM');
  } catch {
    // It has just ended.
  }
}

function start(words: readonly string[], options: CommandOptions, streams: boolean): RunningCommand {
  const { Worker, MessageChannel, receiveMessageOnPort } = lazyImport('node:worker_threads');
  const shared = new Int32Array(new SharedArrayBuffer(8));
  const { port1, port2: port } = new MessageChannel();
  const started = performance.now();
  const env = { ...process.env, ...options.env };
  const workerData = { words, options: { ...options, env }, streams, port, shared };
  const cancel = onInterrupt(() => stop(Atomics.load(shared, PID)));
  new Worker(SUPERVISOR, { eval: true, execArgv: [], workerData, transferList: [port] }).unref();
  let taken = 0;
  let ending: Ending | undefined;
  const read = (): Uint8Array | null => {
    if (ending) return null;
    while (Atomics.load(shared, POSTED) === taken) interruptible(() => Atomics.wait(shared, POSTED, taken));
    taken++;
    const message: Uint8Array | Ending | { failure: string } = receiveMessageOnPort(port1)?.message;
    if (ArrayBuffer.isView(message)) {
      if (streams) port1.postMessage('taken');
      return message;
    }
    cancel();
    port1.close();
    ending = 'failure' in message ? { status: null, signal: null, timedOut: false, stderr: '' } : message;
    if ('failure' in message)
      throw new UserError(`${words[0]}: cannot run: ${FAILURES[message.failure] ?? message.failure}`);
    return null;
  };
  const close = (): CommandOutcome => {
    if (!ending) port1.postMessage('close');
    while (!ending) read();
    return { ...ending, stdout: new Uint8Array(), seconds: (performance.now() - started) / 1000 };
  };
  return { read, close };
}

/** Its time-out is for a silence: it starts anew with each piece of output. */
export function startCommand(words: readonly string[], seconds: number): RunningCommand {
  return start(words, { seconds, keepsOutput: true }, true);
}

/** A time-out, and Ctrl-C, end the program with all that it started. Throws a `UserError` if it cannot start. */
export function runCommand(words: readonly string[], options: CommandOptions): CommandOutcome {
  const command = start(words, options, false);
  const pieces: Uint8Array[] = [];
  for (let piece = command.read(); piece; piece = command.read()) pieces.push(piece);
  return { ...command.close(), stdout: Buffer.concat(pieces) };
}
