// Findings grouped by cause, in bounded memory.
import type { FindingSink, GlError, Mismatch, Warning } from './findings.js';

/** The first finding of a cause, with how many it has. */
export type Counted<T> = T & { count: number; lastCall: number };

export interface Findings<T> {
  readonly total: number;
  /** By cause, in the order of their first calls. */
  readonly groups: readonly Counted<T>[];
}

/** Further causes of one heading, such as a function, are counted with its last. */
const CAUSES_PER_HEADING = 50;
/** Numbers do not tell causes apart, except those that name a texture or a unit. */
const INCIDENTAL = /(?<!texture |unit |[\w.])-?\d[\w.+-]*/g;
const REASONS_REMEMBERED = 4096;

/** A finding's reason without what is incidental to it. */
export const causeIn = (reason: string): string => reason.replace(INCIDENTAL, '#');

class Groups<T extends { readonly call: number; readonly reason: string }> {
  readonly all: Counted<T>[] = [];
  total = 0;
  private readonly byHeading = new Map<string, Map<string, Counted<T>>>();
  private readonly causes = new Map<string, string>();

  add(heading: string, finding: T): void {
    const groups = this.byHeading.get(heading) ?? new Map<string, Counted<T>>();
    this.byHeading.set(heading, groups);
    const cause = this.causeOf(finding.reason);
    // The group under '' takes every cause past the limit.
    let group = groups.get(cause) ?? groups.get('');
    if (!group) {
      group = { ...finding, count: 0, lastCall: finding.call };
      groups.set(groups.size < CAUSES_PER_HEADING ? cause : '', group);
      this.all.push(group);
    }
    group.count++;
    group.lastCall = finding.call;
    this.total++;
  }

  sorted(): Findings<T> {
    return { total: this.total, groups: this.all.toSorted((a, b) => a.call - b.call) };
  }

  private causeOf(reason: string): string {
    if (this.causes.size > REASONS_REMEMBERED) this.causes.clear();
    const cause = this.causes.get(reason) ?? causeIn(reason);
    this.causes.set(reason, cause);
    return cause;
  }
}

export class FindingGroups implements FindingSink {
  readonly errors = new Groups<GlError>();
  readonly mismatches = new Groups<Mismatch>();
  readonly warnings = new Groups<Warning>();

  error(error: GlError): void {
    this.errors.add(`${error.function} ${error.error}`, error);
  }

  mismatch(mismatch: Mismatch): void {
    this.mismatches.add(mismatch.function, mismatch);
  }

  warning(warning: Warning): void {
    this.warnings.add(warning.kind, warning);
  }
}
