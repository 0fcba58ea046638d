// What the debugger remembers of a trace between runs, as a small file in the user's state folder.
import { createHash } from 'node:crypto';
import { closeSync, fstatSync, openSync, readFileSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { Packr } from 'msgpackr';
import type { Breakpoint } from '../replay/timeline/breakpoints.js';
import { writeFileAtomic } from '../support/atomic-file.js';
import { readFully } from '../support/descriptor.js';
import { errorCode } from '../support/errors.js';
import { makeFolderOf } from '../support/folders.js';
import type { ListedEdit } from './edit-list.js';

export interface CallBookmark {
  /** A call's number. */
  readonly call: number;
  readonly path: readonly number[];
  readonly label: string;
}

export interface SavedSession {
  readonly position: Omit<CallBookmark, 'label'> | null;
  readonly breakpoints: readonly Breakpoint[];
  readonly bookmarks: readonly CallBookmark[];
  readonly edits: readonly ListedEdit[];
}

export interface RestoredSession extends SavedSession {
  /** Why something was not restored. */
  readonly warning?: string;
}

const VERSION = 2;
const EMPTY_SESSION: SavedSession = { position: null, breakpoints: [], bookmarks: [], edits: [] };
const SAMPLE_BYTES = 1 << 16;

const packr = new Packr({ useRecords: false });

export function stateFolder(env = process.env, platform = process.platform, home = homedir()): string {
  if (env.GLREWIND_STATE_DIR) return env.GLREWIND_STATE_DIR;
  if (env.XDG_STATE_HOME && isAbsolute(env.XDG_STATE_HOME)) return join(env.XDG_STATE_HOME, 'glrewind');
  if (platform === 'win32') return join(env.LOCALAPPDATA || join(home, 'AppData', 'Local'), 'glrewind');
  return join(home, ...(platform === 'darwin' ? ['Library', 'Application Support'] : ['.local', 'state']), 'glrewind');
}

const hash = (data: string | Uint8Array): string => createHash('sha256').update(data).digest('hex').slice(0, 32);

/** Hashes only a file's size and both ends, so it is quick, and a copy of the file has the same one. */
function fingerprintOf(path: string): string {
  const descriptor = openSync(path, 'r');
  try {
    const { size } = fstatSync(descriptor);
    const ends = new Uint8Array(2 * SAMPLE_BYTES);
    readFully(descriptor, ends.subarray(0, SAMPLE_BYTES), 0);
    readFully(descriptor, ends.subarray(SAMPLE_BYTES), Math.max(0, size - SAMPLE_BYTES));
    return `${size}-${hash(ends)}`;
  } finally {
    closeSync(descriptor);
  }
}

type Fields = Readonly<Record<string, unknown>>;

const fieldsOf = (value: unknown): Fields => (typeof value === 'object' && value !== null ? (value as Fields) : {});
const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;

function isLocation(value: unknown): value is Omit<CallBookmark, 'label'> {
  const { call, path } = fieldsOf(value);
  return isCount(call) && Array.isArray(path) && path.every(isCount);
}

function isBookmark(value: unknown): value is CallBookmark {
  return isLocation(value) && typeof fieldsOf(value).label === 'string';
}

function isBreakpoint(value: unknown): value is Breakpoint {
  const { kind, pattern, name, x, y, plane = 'color' } = fieldsOf(value);
  if (kind === 'function' || kind === 'state') return typeof (kind === 'state' ? name : pattern) === 'string';
  if (kind === 'pixel') return isCount(x) && isCount(y) && ['color', 'depth', 'stencil'].includes(plane as string);
  return kind === 'error' || kind === 'warning';
}

function isListedEdit(value: unknown): value is ListedEdit {
  const { edit, variable = '' } = fieldsOf(value);
  const { kind, calls, call, text } = fieldsOf(edit);
  if (typeof variable !== 'string' || (kind !== 'skip' && typeof text !== 'string')) return false;
  return kind === 'replace' ? isCount(call) : (kind === 'skip' || kind === 'with') && typeof calls === 'string';
}

/** Version 1 had no edits. */
function migrated(fields: Fields): Fields {
  return fields.version === 1 ? { ...fields, version: 2, edits: [] } : fields;
}

/** Keeps the entries that are valid, and drops the others. */
export function decodeSession(bytes: Uint8Array, fingerprint: string): RestoredSession {
  const fields = migrated(fieldsOf(packr.unpack(bytes)));
  if (!isCount(fields.version)) throw new Error('no version');
  const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
  const breakpoints = listOf(fields.breakpoints).filter(isBreakpoint);
  const bookmarks = listOf(fields.bookmarks).filter(isBookmark);
  const edits = listOf(fields.edits).filter(isListedEdit);
  if (fields.fingerprint === fingerprint)
    return { position: isLocation(fields.position) ? fields.position : null, breakpoints, bookmarks, edits };
  const remark = `The trace has changed since last time${bookmarks.length > 0 ? ': check the bookmarks' : ''}.`;
  return {
    position: null,
    breakpoints,
    bookmarks,
    edits,
    warning: edits.length > 0 ? `${remark} Its edits are off; T turns them on.` : remark,
  };
}

export class SessionFile {
  readonly path: string;
  private readonly fingerprint: string;

  constructor(trace: string, folder = stateFolder()) {
    this.path = join(folder, 'sessions', `${hash(realpathSync(trace))}.msgpack`);
    this.fingerprint = fingerprintOf(trace);
  }

  read(): RestoredSession {
    try {
      return decodeSession(readFileSync(this.path), this.fingerprint);
    } catch (error) {
      if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return EMPTY_SESSION;
      return {
        ...EMPTY_SESSION,
        warning: `The saved session cannot be read, so this one starts afresh (${this.path}).`,
      };
    }
  }

  write(saved: SavedSession): void {
    makeFolderOf(this.path);
    writeFileAtomic(this.path, packr.pack({ version: VERSION, fingerprint: this.fingerprint, ...saved }));
  }
}
