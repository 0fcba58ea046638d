// Checks a whole trace file.
import { isRereadable, Session, type SessionOptions } from '../../replay/session.js';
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

/** A pass that does not draw gives up at the first call that needs pixels, and returns how many calls it ran. */
function runPass(path: string, options: CheckRunOptions, draws: boolean, reportedCalls: number): CheckReport | number {
  const session = new Session(path, options);
  const { reader, replayer } = session;
  const groups = new FindingGroups();
  const notes: string[] = [];
  let calls = 0;
  const both = <Name extends keyof FindingSink>(name: Name): FindingSink[Name] =>
    ((finding: GlError & Mismatch & Warning) => {
      groups[name](finding);
      if (calls >= reportedCalls) options.sink?.[name]?.(finding);
    }) as FindingSink[Name];
  const sink = { error: both('error'), mismatch: both('mismatch'), warning: both('warning') };
  const checker = new Checker(replayer, sink, options).attach();
  replayer.hooks.note = (text) => notes.push(text);
  replayer.device.skipping = !draws;
  try {
    const stoppedAt = session.runUntil(
      (call) => {
        checker.executed(call);
        calls++;
        return !draws && replayer.effects.readsPixels === 'query';
      },
      () => options.progress?.(reader.progress),
    );
    if (stoppedAt) return calls;
    checker.finish();
    const findings = <T extends { readonly call: number }>(kept: {
      total: number;
      all: Counted<T>[];
    }): Findings<T> => ({
      total: kept.total,
      groups: kept.all.toSorted((a, b) => a.call - b.call),
    });
    return {
      errors: findings(groups.errors),
      mismatches: findings(groups.mismatches),
      warnings: findings(groups.warnings),
      unsupported: Array.from(replayer.unsupported, ([name, uses]) => ({ function: name, ...uses })),
      compared: checker.compared,
      calls,
      frames: replayer.frames,
      notes,
      readerWarnings: reader.warnings,
    };
  } finally {
    session.close();
  }
}

/** Draws nothing unless an answer depends on it. A stream cannot be started again, so it is always drawn. */
export function checkTrace(path: string, options: CheckRunOptions = {}): CheckReport {
  const first = runPass(path, options, !isRereadable(path), 0);
  return typeof first === 'number' ? (runPass(path, options, true, first) as CheckReport) : first;
}

export function passes({ errors, mismatches, unsupported, warnings }: CheckReport, strict = false): boolean {
  return errors.total + mismatches.total + unsupported.length + (strict ? warnings.total : 0) === 0;
}
