// Finds the traces that some paths stand for, and the baseline of each.
import { closeSync, existsSync, openSync, readSync } from 'node:fs';
import { basename, isAbsolute, join, parse, relative, resolve, sep } from 'node:path';
import { UserError } from '../../support/errors.js';
import { filesUnder, isFolder } from '../../support/folders.js';

const EXTENSION = '.baseline';
const TRACE_ENDING = /(?<=[^\\/])\.(trace|pb|txt)(\.(gz|br|zst))?$/i;
const CALL_LINE = /^[\s\d]*(@\w+\s+)?(gl|wgl|egl|CGL)[A-Z]\w*\s*\(/m;
const TEXT_HEAD = 1 << 16;

export interface BaselineLocation {
  /** Where baselines live. Without it, each lies beside its trace. */
  readonly dir?: string;
  /** Names every baseline in `dir` by its trace's path from this folder. */
  readonly root?: string;
}

export interface SuiteEntry {
  readonly trace: string;
  readonly baseline: string;
}

interface FoundTrace {
  readonly trace: string;
  /** What its baseline may be called, from the shortest: `a`, `a.trace`, `b/a`, `b/a.trace` and so on. */
  readonly names: readonly string[];
  /** The index in `names` of the name that it gets. */
  own: number;
}

/** Two names that differ only in case or in Unicode form are one file on macOS and Windows. */
const folded = (name: string): string => name.normalize().toLowerCase();
const isVisible = (name: string): boolean => !/^(\.|node_modules$)/.test(basename(name));

/** Tells a text trace from the notes that lie beside it. A file that cannot be read stays, to fail by itself. */
function holdsCalls(path: string): boolean {
  const head = Buffer.alloc(TEXT_HEAD);
  try {
    const descriptor = openSync(path, 'r');
    readSync(descriptor, head);
    closeSync(descriptor);
  } catch {
    return true;
  }
  return CALL_LINE.test(head.toString('latin1').replace(/[^\t-~]/g, ''));
}

/** A text file that has a baseline of its own was a trace, whatever has become of it. */
function tracesUnder(folder: string, dir = folder): string[] {
  const names = filesUnder(folder, isVisible).filter((name) => TRACE_ENDING.test(name));
  const stemOf = (name: string): string => name.replace(TRACE_ENDING, '');
  const hasBaseline = (name: string): boolean =>
    existsSync(join(dir, stemOf(name) + EXTENSION)) &&
    !names.some((other) => other !== name && stemOf(other) === stemOf(name));
  return names.filter((name) => !/\.txt$/i.test(name) || holdsCalls(join(folder, name)) || hasBaseline(name));
}

/** `name` is its path from the folder that names it. */
function found(trace: string, name: string): FoundTrace {
  const path = resolve(trace);
  const parts = path.slice(parse(path).root.length).split(sep);
  const tails = parts.map((_, depth) => parts.slice(-1 - depth).join('/'));
  const names = tails.flatMap((tail) => [tail.replace(TRACE_ENDING, ''), tail]);
  return { trace, names, own: 2 * (name.split('/').length - 1) };
}

function fromRoot(root: string, { trace }: FoundTrace): FoundTrace {
  const name = relative(root, trace);
  if (name.split(sep)[0] === '..' || isAbsolute(name)) throw new UserError(`${trace} is not under the root ${root}`);
  return found(trace, name.split(sep).join('/'));
}

function findTraces(paths: readonly string[], { dir, root }: BaselineLocation): FoundTrace[] {
  const all = paths.flatMap((path) => {
    if (!isFolder(path)) return found(path, basename(path));
    const names = tracesUnder(path, dir);
    if (names.length === 0) throw new UserError(`${path}: no trace is in it (.trace, .pb, or .txt with calls)`);
    return names.map((name) => found(join(path, name), name));
  });
  const unique = [...new Map(all.map((each) => [resolve(each.trace), each])).values()];
  unique.sort((a, b) => (resolve(a.trace).replaceAll(sep, '/') < resolve(b.trace).replaceAll(sep, '/') ? -1 : 1));
  return root === undefined ? unique : unique.map((each) => fromRoot(root, each));
}

function groupsBy(
  traces: readonly FoundTrace[],
  keysOf: (each: FoundTrace) => readonly string[],
): Map<string, Set<FoundTrace>> {
  const groups = new Map<string, Set<FoundTrace>>();
  for (const each of traces)
    for (const key of keysOf(each).map(folded)) groups.set(key, (groups.get(key) ?? new Set()).add(each));
  return groups;
}

/** Traces in one folder that share a name keep their extensions; others gain folders until their names differ. */
function separate(traces: readonly FoundTrace[], gainsFolders: boolean): void {
  for (const group of groupsBy(traces, ({ names }) => [names[names.length - 2]]).values())
    if (group.size > 1) for (const each of group) each.own |= 1;
  for (;;) {
    const groups = groupsBy(traces, ({ names, own }) => [names[gainsFolders ? own : names.length - 2 + (own & 1)]]);
    const clashing = [...groups.values()].filter((group) => group.size > 1).flatMap((group) => [...group]);
    if (clashing.length === 0) return;
    const growing = clashing.filter(({ names, own }) => gainsFolders && own + 2 < names.length);
    if (growing.length === 0)
      throw new UserError(`${clashing[0].trace} and ${clashing[1].trace} would share a baseline; rename one`);
    for (const each of growing) each.own += 2;
  }
}

/**
 * A trace that is named alone must find the baseline that it got as part of a folder, and the other way round.
 * So it takes the longest of its names that exists, and that no other trace here could have.
 */
export function findSuite(paths: readonly string[], { dir, root }: BaselineLocation): SuiteEntry[] {
  if (root !== undefined && dir === undefined)
    throw new UserError('a root names baselines in a folder; give --dir too');
  const traces = findTraces(paths, { dir, root });
  const flexible = dir !== undefined && root === undefined;
  separate(traces, flexible);
  const claims = groupsBy(traces, ({ names }) => names);
  return traces.map(({ trace, names, own }) => {
    const pathOf = (name: string): string =>
      (dir === undefined ? join(trace, '..', basename(name)) : join(dir, name)) + EXTENSION;
    const others = flexible ? names.filter((name) => claims.get(folded(name))?.size === 1) : [names[own | 1]];
    const usable = names.filter((name) => name === names[own] || others.includes(name));
    return { trace, baseline: usable.map(pathOf).findLast(existsSync) ?? pathOf(names[own]) };
  });
}

export interface Orphans {
  readonly paths: readonly string[];
  /** False where they may belong to traces outside the given folders. */
  readonly certain: boolean;
}

/** The baselines that no trace has, in the places that belong to the folders among `paths`. */
export function findOrphans(
  paths: readonly string[],
  { dir, root }: BaselineLocation,
  suite: readonly SuiteEntry[],
): Orphans {
  const placeOf = (folder: string): string =>
    dir === undefined ? folder : join(dir, relative(root ?? folder, folder));
  const places = paths.filter(isFolder).map(placeOf).filter(isFolder);
  const all = places.flatMap((place) => filesUnder(place, isVisible).map((name) => join(place, name)));
  const taken = new Set(suite.map(({ baseline }) => folded(resolve(baseline))));
  const orphans = all.filter((path) => path.endsWith(EXTENSION) && !taken.has(folded(resolve(path))));
  return { paths: [...new Set(orphans)], certain: dir === undefined || root !== undefined };
}
