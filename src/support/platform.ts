// What the core needs from its host. A program installs one from src/platform before it opens a trace.
import { UserError } from './errors.js';

/** The bytes of a file, a pipe or an array. */
export interface ByteSource {
  /** `-` for standard input. */
  readonly path: string;
  /** Undefined for a pipe. */
  readonly size: number | undefined;
  /** Where the files that a text trace names are looked for. Without it, the trace can read none. */
  readonly folder?: string;
  /** Fills `target`, and returns less than its length only at the end. A pipe ignores `position`. */
  read(target: Uint8Array, position: number): number;
  close(): void;
}

/** Temporary storage, which lets a stream be read again without holding it in memory. */
export interface Spool {
  readonly size: number;
  append(bytes: Uint8Array): void;
  read(target: Uint8Array, position: number): number;
  close(): void;
}

/** The starter's end of another thread. It never keeps the program alive. */
export interface Thread {
  post(message: unknown): void;
  /** The oldest message that the thread has sent, if there is one. It does not wait. */
  receive(): unknown;
  close(): void;
}

export type ZlibFormat = 'gzip' | 'brotli';

export interface CompressedInput {
  position: number;
  read(target: Uint8Array): number;
}

export interface ZlibFailure {
  /** Whether the file only ends early. */
  readonly cut: boolean;
  readonly message: string;
}

/** Yields pieces of bounded size, each valid until the next. Its `return` releases what it holds. */
export type Decompression = Generator<Uint8Array, ZlibFailure | undefined>;

/** Packages that few runs need, and so are loaded at their first use. */
export interface LazyPackages {
  fzstd: typeof import('fzstd');
  'protobufjs/minimal.js': typeof import('protobufjs');
}

/** Encoded WebAssembly modules that outlast the process. */
export interface ModuleStore {
  /** Calls `encode` only for a name that it lacks. */
  bytesOf(name: string, encode: () => Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer>;
}

export interface Platform {
  openFile(path: string): ByteSource;
  /** Undefined for what can be read only once, as a pipe. */
  fileSize(path: string): number | undefined;
  readText(path: string): string;
  /** Reads a file that a text trace names, unless it lies outside `folder`. `checkSize` may refuse it first. */
  readBlobFile(folder: string, name: string, checkSize: (size: number) => void): Uint8Array;
  createSpool(): Spool;
  /** `size` is the input's, where it is known. */
  decompress(format: ZlibFormat, input: CompressedInput, size?: number): Decompression;
  loadPackage<Name extends keyof LazyPackages>(name: Name): LazyPackages[Name];
  /** Runs one of the build's scripts. Absent where all work stays on one thread. */
  startThread?(script: string, data: unknown): Thread;
  readonly moduleStore?: ModuleStore;
  /** Resolves once the event loop has had a turn. */
  nextTurn(): Promise<void>;
  /** How many bytes of addresses the process may have. */
  addressSpace(): number;
  /** Memory whose first content does not matter. */
  allocate(size: number): ArrayBuffer;
  equalBytes(a: Uint8Array, b: Uint8Array): boolean;
  includesBytes(bytes: Uint8Array, part: Uint8Array): boolean;
  /** Absent, or undefined in its result, where the host has none of its own. */
  crc32?(bytes: Uint8Array): number | undefined;
}

const unavailable = (what: string) => (): never => {
  throw new UserError(`this platform has no ${what}`);
};

/** Starts with what plain JavaScript can do. A host replaces the members that it has, or has faster. */
export const platform: Platform = {
  openFile: unavailable('files'),
  fileSize: unavailable('files'),
  readText: unavailable('files'),
  readBlobFile: unavailable('files'),
  createSpool: unavailable('temporary files'),
  decompress: unavailable('reader for gzip or brotli'),
  loadPackage: unavailable('reader for this format'),
  nextTurn: () => new Promise((resolve) => setTimeout(resolve)),
  addressSpace: () => Infinity,
  allocate: (size) => new ArrayBuffer(size),
  equalBytes: (a, b) => a.length === b.length && a.every((byte, at) => byte === b[at]),
  includesBytes: (bytes, part) => bytes.some((_, start) => part.every((byte, at) => byte === bytes[start + at])),
};

export function installPlatform(host: Partial<Platform>): void {
  Object.assign(platform, host);
}
