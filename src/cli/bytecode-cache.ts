// V8's bytecode for a command, and the kernels that it has encoded, kept in the user's cache folder. V8 does not check
// bytecode, and crashes where it is damaged.
import { closeSync, fstatSync, openSync, readdirSync, statSync, unlinkSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import type { Script } from 'node:vm';
import { writeFileAtomic } from '../support/atomic-file.js';
import { readFully } from '../support/descriptor.js';
import { makeFolderOf } from '../support/folders.js';
import { PAGE_BYTES } from '../wasm/memory.js';
import { KeptModules } from './kept-modules.js';

/** The bytes of checksum-kernel.ts's module, from the build. */
declare const CHECKSUM_MODULE: readonly number[];

/**
 * A file has the checksum of all that follows, the seconds of the longest run that has added to it, where the modules
 * start, the bytecode, and the modules.
 */
const Offset = { checksum: 0, seconds: 8, modulesStart: 16, bytecode: 24 } as const;
const LARGEST_FILE = 32 << 20;
/** Of up to two megabytes each: the eight commands, baseline's threads and the lazy scripts, with room for some of another build. */
const FILES_KEPT = 24;
/** A run that takes this many times as long as those before has probably compiled more, so it writes the file anew. */
const LONGER_RUN = 2;

export interface CachedBytecode {
  readonly bytecode: Buffer;
  readonly modules: KeptModules;
  readonly seconds: number;
}

export function cacheFolder(env = process.env, platform = process.platform): string {
  if (env.GLREWIND_CACHE_DIR) return env.GLREWIND_CACHE_DIR;
  if (env.XDG_CACHE_HOME && isAbsolute(env.XDG_CACHE_HOME)) return join(env.XDG_CACHE_HOME, 'glrewind');
  const home = (): string => (platform === 'win32' ? env.USERPROFILE : env.HOME) || require('node:os').homedir();
  if (platform === 'win32') return join(env.LOCALAPPDATA || join(home(), 'AppData', 'Local'), 'glrewind', 'cache');
  return join(home(), ...(platform === 'darwin' ? ['Library', 'Caches'] : ['.cache']), 'glrewind');
}

/** Room for a file's content, where the kernel can read it. */
function checksummed(size: number): { readonly file: Buffer; checksum(): bigint } {
  const pages = Math.ceil(size / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const module = new WebAssembly.Module(new Uint8Array(CHECKSUM_MODULE));
  const { run } = new WebAssembly.Instance(module, { env: { memory } }).exports;
  return {
    file: Buffer.from(memory.buffer, 0, size),
    checksum: () => (run as (start: number, end: number) => bigint)(Offset.seconds, size),
  };
}

function readChecked(descriptor: number): CachedBytecode | undefined {
  const { size, uid } = fstatSync(descriptor);
  // Bytecode is a program, so another user's is not run.
  if (size <= Offset.bytecode || size > LARGEST_FILE || uid !== (process.geteuid?.() ?? uid)) return undefined;
  const { file, checksum } = checksummed(size);
  readFully(descriptor, file, 0);
  if (file.readBigInt64LE(Offset.checksum) !== checksum()) return undefined;
  const modulesStart = file.readUInt32LE(Offset.modulesStart);
  return {
    bytecode: file.subarray(Offset.bytecode, modulesStart),
    modules: new KeptModules(file.subarray(modulesStart)),
    seconds: file.readDoubleLE(Offset.seconds),
  };
}

/** Also takes the temporary file of a run that was killed while it wrote. */
function removeOldest(folder: string): void {
  const files = readdirSync(folder)
    .filter((name) => /\.bytecode$|^\.glrewind-.*\.tmp$/.test(name))
    .map((name) => ({ path: join(folder, name), time: statSync(join(folder, name)).mtimeMs }));
  for (const { path } of files.sort((a, b) => b.time - a.time).slice(FILES_KEPT)) unlinkSync(path);
}

/** Nothing here fails: without a cache, a command only starts more slowly. */
export class BytecodeCache {
  constructor(
    private readonly key: string,
    private readonly folder?: string,
  ) {}

  private get path(): string {
    return join(
      this.folder ?? cacheFolder(),
      `${this.key}-${process.versions.v8}-${process.platform}-${process.arch}.bytecode`,
    );
  }

  read(): CachedBytecode | undefined {
    let descriptor: number | undefined;
    try {
      descriptor = openSync(this.path, 'r');
      return readChecked(descriptor);
    } catch {
      return undefined;
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  /** `used` is what the file holds, and so is the result. A new kernel is a sign of new JavaScript too. */
  update(script: Script, modules: KeptModules, used: CachedBytecode | undefined): CachedBytecode | undefined {
    const seconds = Math.max(process.uptime(), used?.seconds ?? 0);
    if (used && !modules.hasNew && seconds < LONGER_RUN * used.seconds) return used;
    try {
      makeFolderOf(this.path);
      const fresh = script.createCachedData();
      // In a long run, V8 drops the bytecode of what ran only at the start.
      const bytecode = used && used.bytecode.length > fresh.length ? used.bytecode : fresh;
      const modulesStart = Offset.bytecode + bytecode.length;
      const packed = modules.pack();
      const { file, checksum } = checksummed(modulesStart + packed.length);
      file.set(bytecode, Offset.bytecode);
      file.set(packed, modulesStart);
      file.writeUInt32LE(modulesStart, Offset.modulesStart);
      file.writeDoubleLE(seconds, Offset.seconds);
      file.writeBigInt64LE(checksum(), Offset.checksum);
      writeFileAtomic(this.path, file);
      removeOldest(dirname(this.path));
      return { bytecode, modules, seconds };
    } catch {
      // The folder may be read-only, or another run may be tidying it too.
      return used;
    }
  }
}
