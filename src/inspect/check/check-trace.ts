// Checks a whole trace file.
import type { Session, SessionOptions } from '../../replay/session.js';
import { withLeastDrawing } from '../../replay/skipping/state-pass.js';
import { Checker, type CheckerOptions } from './checker.js';
import { type Counted, FindingGroups } from './finding-groups.js';
import type { FindingSink, GlError, Mismatch, UnsupportedFunction, Warning } from './findings.js';

export interface CheckRunOptions extends SessionOptions, CheckerOptions {
  /** Hears every finding, in order, while the check runs. */
  readonly sink?: FindingSink;
  /** Called every so often with the share of the file that is done. */
  readonly progress?: (share: number) => void;
}

export interface Findings<T> {
  readonly total: number;
  /** By cause, in the order of their first calls. */
  readonly groups: readonly Counted<T>[];
}

export interface CheckReport {
  readonly errors: Findings<GlError>;
  readonly mismatches: Findings<Mismatch>;
  readonly warnings: Findings<Warning>;
  readonly unsupported: readonly UnsupportedFunction[];
  readonly compared: number;
  readonly calls: number;
  readonly frames: number;
  /** What the replayer said about the whole trace. */
  readonly notes: readonly string[];
  /** What did not stop the reading, such as a cut end. */
  readonly readerWarnings: readonly string[];
}

function findingsOf<T extends { readonly call: number }>(kept: { total: number; all: Counted<T>[] }): Findings<T> {
  return { total: kept.total, groups: kept.all.toSorted((a, b) => a.call - b.call) };
}

/** Draws nothing unless an answer depends on it. */
export function checkTrace(path: string, options: CheckRunOptions = {}): CheckReport {
  // A second pass does not tell the sink again what the first did.
  let toldUpTo = -1;
  const pass = ({ driver, reader, replayer }: Session): CheckReport => {
    const groups = new FindingGroups();
    const notes: string[] = [];
    const toldBefore = toldUpTo;
    const both = <Name extends keyof FindingSink>(name: Name): FindingSink[Name] =>
      ((finding: GlError & Mismatch & Warning) => {
        groups[name](finding);
        toldUpTo = driver.index;
        if (driver.index > toldBefore) options.sink?.[name]?.(finding);
      }) as FindingSink[Name];
    const sink = { error: both('error'), mismatch: both('mismatch'), warning: both('warning') };
    const checker = new Checker(replayer, sink, options);
    driver.runToEnd(checker.listener, {
      note: (text) => notes.push(text),
      tick: () => options.progress?.(reader.progress),
    });
    return {
      errors: findingsOf(groups.errors),
      mismatches: findingsOf(groups.mismatches),
      warnings: findingsOf(groups.warnings),
      unsupported: Array.from(replayer.unsupported, ([name, uses]) => ({ function: name, ...uses })),
      compared: checker.compared,
      calls: driver.index + 1,
      frames: replayer.frames,
      notes,
      readerWarnings: reader.warnings,
    };
  };
  return withLeastDrawing(path, options, ({ readsPixels }) => readsPixels === 'query', pass);
}

export function passes({ errors, mismatches, unsupported, warnings }: CheckReport, strict = false): boolean {
  return errors.total + mismatches.total + unsupported.length + (strict ? warnings.total : 0) === 0;
}
