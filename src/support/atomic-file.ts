// Files that appear whole or not at all: until then, an older file of that name stays as it is.
import { closeSync, fchmodSync, openSync, realpathSync, renameSync, type Stats, statSync, unlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { sleep, writeFully } from './descriptor.js';
import { errorCode, withFileErrors } from './errors.js';
import { refuseInput } from './file-identity.js';
import { interruptible, onInterrupt } from './interrupt.js';
import type { ByteSource } from './platform.js';
import { BufferedSink, type ByteSink } from './sink.js';
import { FileSpool, temporaryName } from './spool.js';

export interface AtomicFileOptions {
  /** Files that the command reads (`-` is standard input). Writing over one of them is refused. */
  readonly inputs?: readonly string[];
  /** Sees the whole content at `commit`. The file appears only if it returns true. */
  readonly accept?: (content: ByteSource) => boolean;
}

const BUSY_CODES = ['EPERM', 'EACCES', 'EBUSY'];
/** In milliseconds, and about five seconds in all. */
const RETRY_DELAYS = [10, 20, 50, 100, 200, 400, 800, 1000, 1000, 1400];

/** On Windows, a virus scanner or an indexer opens each new file for a moment, and blocks its renaming meanwhile. */
function whenNotBusy(operation: () => void): void {
  for (const delay of process.platform === 'win32' ? RETRY_DELAYS : []) {
    try {
      operation();
      return;
    } catch (error) {
      if (!BUSY_CODES.includes(errorCode(error) ?? '')) throw error;
      sleep(delay);
    }
  }
  operation();
}

function attempt(operation: () => void): void {
  try {
    operation();
  } catch {
    // Some file systems have no permissions; and a failure to tidy up must not hide its cause.
  }
}

function writeAndClose(descriptor: number, fill: (descriptor: number) => void): void {
  try {
    fill(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

const statOf = (path: string): Stats | undefined =>
  withFileErrors(path, 'write', () => statSync(path, { throwIfNoEntry: false }));

/** Fills a temporary file, and renames it. A device or a pipe is written in place. */
function replaceFile(path: string, inputs: readonly string[] | undefined, fill: (descriptor: number) => void): void {
  const existing = statOf(path);
  const replace = (): void => {
    const target = existing ? realpathSync(path) : path;
    const temporary = temporaryName(dirname(target));
    const remove = (): void => attempt(() => whenNotBusy(() => unlinkSync(temporary)));
    const cancel = onInterrupt(remove);
    try {
      writeAndClose(openSync(temporary, 'wx'), (descriptor) => {
        if (existing) attempt(() => fchmodSync(descriptor, existing.mode & 0o777));
        fill(descriptor);
      });
      whenNotBusy(() => renameSync(temporary, target));
    } catch (error) {
      remove();
      throw error;
    } finally {
      cancel();
    }
  };
  if (existing) refuseInput(path, inputs);
  withFileErrors(path, 'write', () =>
    existing && !existing.isFile() ? writeAndClose(openSync(path, 'w'), fill) : interruptible(replace),
  );
}

/** For content that comes bit by bit. It waits in a nameless file, so a process that is killed leaves nothing behind. */
export class AtomicFile implements ByteSink {
  private readonly sink = new BufferedSink((bytes) => this.drain(bytes));
  /** A device or a pipe takes the content as it comes, unless that has to be accepted first. */
  private readonly device: number | undefined;
  private readonly spool: FileSpool | undefined;
  private isOpen = true;

  constructor(
    readonly path: string,
    private readonly options: AtomicFileOptions = {},
  ) {
    const existing = statOf(path);
    if (existing && !existing.isFile()) {
      this.device = this.guard(() => openSync(path, 'w'));
      if (options.accept) this.spool = new FileSpool();
      return;
    }
    if (existing) refuseInput(path, options.inputs);
    this.spool = new FileSpool(dirname(existing ? realpathSync(path) : path), path);
  }

  write(data: Uint8Array | string): void {
    this.sink.write(data);
  }

  commit(): void {
    const { device, spool, options } = this;
    try {
      this.sink.flush();
      if (!spool || options.accept?.(spool.source()) === false) return;
      if (device !== undefined) this.guard(() => spool.copyTo(device));
      else replaceFile(this.path, options.inputs, (descriptor) => spool.moveTo(descriptor));
    } finally {
      this.abort();
    }
  }

  /** Drops what was written. It does nothing after `commit`, so it fits a `finally`. */
  abort(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.spool?.close();
    if (this.device !== undefined) closeSync(this.device);
  }

  private drain(bytes: Uint8Array): void {
    if (this.spool) this.spool.append(bytes);
    else this.guard(() => writeFully(this.device as number, bytes));
  }

  private guard<T>(operation: () => T): T {
    return withFileErrors(this.path, 'write', operation);
  }
}

/** Throws what writing would. A pipe stays unopened, since its reader would take the closing for the end. */
export function checkWritable(path: string, inputs: readonly string[]): void {
  if (!statOf(path)?.isFIFO()) new AtomicFile(path, { inputs }).abort();
}

export function writeFileAtomic(
  path: string,
  data: Uint8Array | string,
  { inputs }: Pick<AtomicFileOptions, 'inputs'> = {},
): void {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  replaceFile(path, inputs, (descriptor) => writeFully(descriptor, bytes));
}
