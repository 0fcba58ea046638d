// Checks a whole trace file.

import { isRereadable, type Session, type SessionOptions } from '../../replay/session.js';
import { withLeastDrawing } from '../../replay/skipping/state-pass.js';
import type { Unsupported } from '../../replay/unsupported.js';
import type { ByteSource } from '../../support/platform.js';
import { MISSING_DATA } from '../../trace/missing-data.js';
import { Checker, type CheckerOptions } from './checker.js';
import { compareFormats } from './compare-formats.js';
import { FindingGroups, type Findings } from './finding-groups.js';
import type { CheckTotals, FindingSink, GlError, Mismatch, UnsupportedFunction, Warning } from './findings.js';

export interface CheckRunOptions extends SessionOptions, CheckerOptions {
  /** Receives every finding, in order, while the check runs. */
  readonly sink?: FindingSink;
  /** Called every so often with the share of the file that is done. */
  readonly progress?: (share: number) => void;
}

export interface CheckReport extends CheckTotals {
  readonly errors: Findings<GlError>;
  readonly mismatches: Findings<Mismatch>;
  readonly warnings: Findings<Warning>;
  /** What did not stop the reading, such as a cut end. */
  readonly readerWarnings: readonly string[];
}

const listed = (functions: ReadonlyMap<string, Unsupported>): UnsupportedFunction[] =>
  Array.from(functions, ([name, uses]) => ({ function: name, ...uses }));

/** Draws nothing unless it is deep, an answer depends on it, or the window had smaller buffers than the replay. */
export function checkTrace(path: string | ByteSource, options: CheckRunOptions = {}): CheckReport {
  // A second pass does not report again what the first has reported.
  let reportedUpTo = -1;
  const pass = (session: Session): CheckReport => {
    const { driver, reader, replayer } = session;
    const groups = new FindingGroups();
    const notes: string[] = [];
    const reportedBefore = reportedUpTo;
    const both = <Name extends keyof FindingSink>(name: Name): FindingSink[Name] =>
      ((finding: GlError & Mismatch & Warning) => {
        groups[name](finding);
        reportedUpTo = driver.index;
        if (driver.index > reportedBefore) options.sink?.[name]?.(finding);
      }) as FindingSink[Name];
    const sink = { error: both('error'), mismatch: both('mismatch'), warning: both('warning') };
    const checker = new Checker(replayer, sink, options);
    driver.runToEnd(checker.listener, {
      note: (text) => notes.push(text),
      tick: () => options.progress?.(reader.progress),
    });
    const { doubts } = checker.pixelFormat;
    if (doubts.length > 0 && isRereadable(path))
      compareFormats(path, options, doubts, (kind, reason, call = replayer.callNo) =>
        sink.warning?.({ call, kind, reason }),
      );
    return {
      errors: groups.errors.sorted(),
      mismatches: groups.mismatches.sorted(),
      warnings: groups.warnings.sorted(),
      unsupported: listed(replayer.unsupported),
      unsupportedQueries: listed(replayer.unsupportedQueries),
      compared: checker.compared,
      calls: driver.index + 1,
      frames: replayer.frames,
      notes,
      // Missing data is among the findings already.
      readerWarnings: session.warnings.filter((warning) => !warning.endsWith(MISSING_DATA)),
    };
  };
  return withLeastDrawing(path, options, ({ readsPixels }) => options.deep === true || readsPixels === 'query', pass);
}

export function passes({ errors, mismatches, unsupported, warnings }: CheckReport, strict = false): boolean {
  return errors.total + mismatches.total + unsupported.length + (strict ? warnings.total : 0) === 0;
}
