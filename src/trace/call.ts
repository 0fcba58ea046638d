// The call model that every reader yields and every writer takes.
import type { TracePosition } from '../support/errors.js';

export interface FunctionSignature {
  readonly name: string;
  readonly argumentNames: readonly string[];
  /** Small, dense and fixed within one reader, so that consumers can cache per function in an array. */
  readonly index: number;
}

/** A number when it is a safe integer, else a bigint. */
export type Integer = number | bigint;

export const integerOf = (value: bigint): Integer => (Number.isSafeInteger(Number(value)) ? Number(value) : value);

export interface EnumSignature {
  readonly entries: readonly { readonly name: string; readonly value: Integer }[];
}

export interface BitmaskSignature {
  readonly flags: readonly { readonly name: string; readonly value: Integer }[];
}

export interface StructSignature {
  readonly name: string;
  readonly memberNames: readonly string[];
}

export type Value =
  | { readonly kind: 'null' }
  | { readonly kind: 'bool'; readonly value: boolean }
  | { readonly kind: 'int'; readonly value: Integer }
  /** `nanBits` keeps a NaN's sign and payload, which a JavaScript number does not. */
  | { readonly kind: 'float' | 'double'; readonly value: number; readonly nanBits?: bigint }
  /** One character per byte (latin1): a trace promises no encoding. */
  | { readonly kind: 'string'; readonly value: string }
  | { readonly kind: 'wideString'; readonly codes: readonly number[] }
  /** Where it is `missing`, the trace gives only its size, and the bytes are zeros. */
  | { readonly kind: 'blob'; readonly bytes: Uint8Array; readonly missing?: true }
  | { readonly kind: 'enum'; readonly signature: EnumSignature; readonly value: Integer }
  | { readonly kind: 'bitmask'; readonly signature: BitmaskSignature; readonly value: Integer }
  | { readonly kind: 'array'; readonly elements: readonly Value[] }
  | { readonly kind: 'struct'; readonly signature: StructSignature; readonly members: readonly Value[] }
  | { readonly kind: 'pointer'; readonly address: Integer }
  | { readonly kind: 'twoForms'; readonly forPeople: Value; readonly forReplay: Value };

export interface BacktraceFrame {
  readonly module?: string;
  readonly function?: string;
  readonly file?: string;
  readonly line?: Integer;
  readonly offset?: Integer;
}

/** A call as plain data that owns its memory. */
export interface CallRecord {
  readonly no: number;
  readonly thread: number;
  readonly signature: FunctionSignature;
  /** By position; undefined where the trace has none. */
  readonly args: readonly (Value | undefined)[];
  readonly result: Value | undefined;
  readonly fake: boolean;
  readonly incomplete: boolean;
  readonly backtrace: readonly BacktraceFrame[] | undefined;
  /** The trace is an excerpt, and leaves out calls before this one. */
  readonly afterGap?: boolean;
}

/**
 * The call that a reader stands on. The reader reuses it, so that a vertex call allocates nothing: it, and the
 * bytes that it returns, are valid until the next `next()`. A value with two forms counts as its form for replay,
 * except in `value`, `result` and `toRecord`.
 */
export interface Call {
  readonly no: number;
  readonly thread: number;
  readonly signature: FunctionSignature;
  readonly fake: boolean;
  readonly incomplete: boolean;
  /** As in `CallRecord`. */
  readonly afterGap?: boolean;
  /** An argument is a blob whose data is missing. */
  readonly lacksData?: boolean;
  /** Each argument as a number: 0 where it is missing, null or not numeric. At least 16 long. */
  readonly numbers: Float64Array;
  kindOf(position: number): Value['kind'] | 'missing';
  /** Copies as much of an array argument as fits into `out`, and returns its whole length, or -1 for no array. */
  readArray(position: number, out: Float64Array): number;
  /** A blob argument's bytes, not copied. */
  blob(position: number): Uint8Array | null;
  value(position: number): Value | undefined;
  result(): Value | undefined;
  toRecord(): CallRecord;
}

export interface TraceHeader {
  /** Decides how the stream is parsed. */
  readonly version: number;
  /** Says which tracer made the calls. */
  readonly semanticVersion: number;
  readonly properties: ReadonlyMap<string, string>;
}

export const DEFAULT_HEADER: TraceHeader = { version: 6, semanticVersion: 6, properties: new Map() };

/** A place between two calls, for the reader that made it. */
export interface Bookmark {
  /** How many calls the reader had yielded. */
  readonly ordinal: number;
}

/** Yields a trace's calls in the order in which they returned. Damage throws a `TraceError`. */
export interface TraceReader {
  readonly path: string;
  readonly header: TraceHeader;
  /** What did not stop the reading, such as a cut end. */
  readonly warnings: readonly string[];
  /** The share of the file read so far, from 0 to 1; 0 when its size is unknown. */
  readonly progress: number;
  /** What `info` calls a format that has no container. */
  readonly formatName?: string;
  /** Where the reader stands, for a `TraceError`. */
  readonly offset?: TracePosition;
  next(): Call | null;
  bookmark(): Bookmark;
  /** Goes back or forwards to a bookmark. The reader must have been opened as `seekable`. */
  seek(bookmark: Bookmark): void;
  close(): void;
}

/** Writes a trace, which appears whole at `close`. */
export interface TraceWriter {
  /** What its format could not hold of the calls so far. */
  readonly losses?: ReadonlySet<string>;
  write(record: CallRecord): void;
  close(): void;
  /** Drops what was written. It does nothing after `close`, so it fits a `finally`. */
  abort(): void;
}
