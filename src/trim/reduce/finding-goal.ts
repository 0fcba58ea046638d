// Keeps one of `check`'s findings.
import { type CheckRunOptions, checkTrace } from '../../inspect/check/check-trace.js';
import { causeIn } from '../../inspect/check/finding-groups.js';
import type { FindingSink } from '../../inspect/check/findings.js';
import { UserError } from '../../support/errors.js';
import { countOf } from '../../support/wording.js';
import type { ReductionGoal } from './goal.js';
import type { CandidatePlayer } from './player.js';

export interface FindingChoice {
  /** A regular expression, in which case does not count, for the finding's kind and reason. */
  readonly pattern?: string;
  readonly call?: number;
  /** As `check` takes them. */
  readonly profile?: '1.1';
  readonly deep?: boolean;
}

export interface ChosenFinding {
  readonly call: number;
  /** Errors come first, then mismatches, then warnings. */
  readonly rank: number;
  readonly text: string;
  /** What stays the same while calls and their numbers change. */
  readonly cause: string;
}

const [ERROR, MISMATCH, WARNING] = [0, 1, 2];

function sinkFor(hear: (finding: ChosenFinding) => void): FindingSink {
  const tell = (rank: number, call: number, kind: string, reason: string, values?: unknown): void =>
    hear({ call, rank, text: `${kind}: ${reason}`, cause: JSON.stringify([kind, causeIn(reason), values]) });
  return {
    error: ({ call, error, reason }) => tell(ERROR, call, `error ${error}`, reason),
    mismatch: (found) => tell(MISMATCH, found.call, `mismatch in ${found.function}`, found.reason, found.emulated),
    warning: ({ call, kind, reason }) => tell(WARNING, call, `warning ${kind}`, reason),
  };
}

/** Text that is no regular expression is looked for as it is. */
function matcherOf(pattern: string): (text: string) => boolean {
  const holds = (text: string): boolean => text.toLowerCase().includes(pattern.toLowerCase());
  try {
    const expression = new RegExp(pattern, 'i');
    return (text) => holds(text) || expression.test(text);
  } catch {
    return holds;
  }
}

/** The first of the gravest kind among those that fit the choice. */
export function chooseFinding(path: string, choice: FindingChoice, options: CheckRunOptions): ChosenFinding {
  const { pattern, call, profile, deep } = choice;
  const matches = matcherOf(pattern ?? '');
  let chosen = null as ChosenFinding | null;
  let count = 0;
  const sink = sinkFor((finding) => {
    count++;
    if (finding.rank >= (chosen?.rank ?? Infinity) || (call !== undefined && finding.call !== call)) return;
    if (matches(finding.text)) chosen = finding;
  });
  checkTrace(path, { ...options, profile, deep, sink });
  if (chosen) return chosen;
  if (count === 0) throw new UserError(`${path}: check finds no error, mismatch or warning to keep`);
  const wanted = [pattern === undefined ? [] : `matches '${pattern}'`, call === undefined ? [] : `is at call ${call}`];
  throw new UserError(`${path}: check has ${countOf(count, 'finding')}, but none that ${wanted.flat().join(' and ')}`);
}

export function findingGoal(player: CandidatePlayer, kept: ChosenFinding, { profile }: FindingChoice): ReductionGoal {
  // A warning may come from a sample of the frames, which is another one in each candidate.
  const deep = kept.rank === WARNING;
  return {
    description: `the finding at call ${kept.call}, ${kept.text}`,
    anchor: kept.call,
    needsPicture: false,
    holds: (calls) => {
      let isFound = false;
      const sink = sinkFor(({ call, cause }) => {
        isFound ||= cause === kept.cause && calls[call]?.origin === kept.call;
      });
      checkTrace(player.sourceOf(calls), { ...player.options, profile, deep, sink });
      return isFound;
    },
  };
}
