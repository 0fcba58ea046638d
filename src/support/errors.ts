/** A failure that the user can act on. The command line prints its message as one line and exits 2. */
export class UserError extends Error {
  override readonly name: string = 'UserError';
}

/** An offset in a binary trace's uncompressed stream, or a place in a text trace. */
export type TracePosition = number | { readonly line: number; readonly column: number };

/** A trace that cannot be read, or read on. */
export class TraceError extends UserError {
  override readonly name: string = 'TraceError';
  declare readonly cause: string;

  constructor(
    readonly file: string,
    readonly offset: TracePosition | undefined,
    cause: string,
  ) {
    super(`${file}${describePosition(offset)}: ${cause}`, { cause });
  }
}

function describePosition(position: TracePosition | undefined): string {
  if (position === undefined) return '';
  return typeof position === 'number' ? `: at offset ${position}` : `:${position.line}:${position.column}`;
}

/** The code of a system error, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** An error's cause in words: "no such file or directory" for "ENOENT: no such file or directory, open 'a'". */
export function describeError(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  if (errorCode(error) === 'EISDIR') return 'it is a directory';
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

/** Runs a file operation, and turns its system error into "PATH: cannot VERB: CAUSE". */
export function withFileErrors<T>(path: string, verb: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    throw new UserError(`${path}: cannot ${verb}: ${describeError(error)}`, { cause: error });
  }
}
