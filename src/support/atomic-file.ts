import {
  type BigIntStats,
  closeSync,
  existsSync,
  fchmodSync,
  fstatSync,
  openSync,
  realpathSync,
  renameSync,
  statSync,
  unlinkSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { writeFully } from './descriptor.js';
import { UserError, withFileErrors } from './errors.js';
import { BufferedSink, type ByteSink } from './sink.js';

export interface AtomicFileOptions {
  /** Files that the command reads (`-` is standard input). Writing over one of them is refused. */
  readonly inputs?: readonly string[];
}

function statOfInput(path: string): BigIntStats | undefined {
  try {
    return path === '-' ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

function refuseInputs(path: string, existing: BigIntStats, inputs: readonly string[]): void {
  if (inputs.map(statOfInput).some((input) => input?.ino === existing.ino && input.dev === existing.dev)) {
    throw new UserError(`${path}: cannot write: it is an input of this command; choose another name`);
  }
}

/** A file that appears whole at `commit`, or not at all: until then, an older file of that name stays as it is. */
export class AtomicFile implements ByteSink {
  private readonly sink = new BufferedSink((bytes) => this.guard(() => writeFully(this.descriptor, bytes)));
  private readonly descriptor: number;
  /** Absent for a device or a pipe, which is written in place. */
  private readonly move: { readonly from: string; readonly to: string } | undefined;
  private open = true;

  constructor(
    readonly path: string,
    { inputs = [] }: AtomicFileOptions = {},
  ) {
    const existing = this.guard(() => statSync(path, { bigint: true, throwIfNoEntry: false }));
    if (existing && !existing.isFile()) {
      this.descriptor = this.guard(() => openSync(path, 'w'));
      return;
    }
    if (existing) refuseInputs(path, existing, inputs);
    const to = existing ? realpathSync(path) : path;
    const from = join(dirname(to), `.glrewind-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    this.move = { from, to };
    this.descriptor = this.guard(() => openSync(from, 'wx'));
    if (existing) this.keepPermissions(existing);
  }

  write(data: Uint8Array | string): void {
    this.sink.write(data);
  }

  commit(): void {
    try {
      this.sink.flush();
      this.guard(() => {
        this.close();
        if (this.move) renameSync(this.move.from, this.move.to);
      });
    } catch (error) {
      this.abort();
      throw error;
    }
  }

  /** Drops what was written. It does nothing after `commit`, so it fits a `finally`. */
  abort(): void {
    this.close();
    if (this.move && existsSync(this.move.from)) unlinkSync(this.move.from);
  }

  private keepPermissions(existing: BigIntStats): void {
    try {
      fchmodSync(this.descriptor, Number(existing.mode) & 0o777);
    } catch {
      // Some file systems have no permissions.
    }
  }

  private close(): void {
    if (!this.open) return;
    this.open = false;
    closeSync(this.descriptor);
  }

  private guard<T>(operation: () => T): T {
    return withFileErrors(this.path, 'write', operation);
  }
}

export function writeFileAtomic(path: string, data: Uint8Array | string, options?: AtomicFileOptions): void {
  const file = new AtomicFile(path, options);
  try {
    file.write(data);
    file.commit();
  } finally {
    file.abort();
  }
}
