// Runs `baseline record` and `baseline verify` over a suite, and tells of each trace as it ends.
import { availableParallelism } from 'node:os';
import { runTasks } from '../diff/baseline/pool.js';
import { type BaselineResult, type BaselineStatus, plainResult, VERDICTS } from '../diff/baseline/result.js';
import { type BaselineLocation, findOrphans, findSuite, type SuiteEntry } from '../diff/baseline/suite.js';
import type { BaselineTask, TaskOutcome } from '../diff/baseline/task.js';
import { baselineTestCase, plainSection } from '../diff/report/from-baseline.js';
import { PICTURE_BUDGET, type Section, type Verdict } from '../diff/report/model.js';
import { slideBytes } from '../diff/report/slides.js';
import type { Aspect } from '../diff/result.js';
import { threadsThatFit } from '../platform/address-space.js';
import { escapeControls, paint } from '../support/escape.js';
import { report, stdout } from '../support/output.js';
import { wantsColor } from '../support/terminal.js';
import { countOf, grouped, jsonText, shortList } from '../support/wording.js';
import { Progress } from './progress.js';
import { type ReplayFlags, sessionOptionsOf } from './replay-options.js';
import { checkReports, type ReportFlags, writeReports } from './report-options.js';
import { type ToleranceFlags, toleranceOf } from './tolerance-options.js';
import { tuneV8 } from './v8-flags.js';

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

export interface BaselineFlags extends ReplayFlags, ReportFlags, ToleranceFlags, BaselineLocation {
  readonly keepTrace?: boolean;
  readonly pictures?: string;
  readonly jobs?: number;
  readonly shard?: Shard;
  readonly json?: boolean;
  readonly update?: boolean;
  readonly only?: readonly Aspect[];
}

/** So many traces share a page's pictures. In a larger suite, they go to the first that fail. */
const SHARING_TRACES = 6;
const EXIT_CODES: Readonly<Record<Verdict, number>> = { passed: 0, failed: 1, error: 2 };
const COLORS: Readonly<Record<Verdict, string>> = { passed: '32', failed: '1;31', error: '1;33' };
const WORDS: Readonly<Record<BaselineStatus, readonly [label: string, counted: string]>> = {
  match: ['ok', 'unchanged'],
  recorded: ['recorded', 'recorded'],
  updated: ['updated', 'updated'],
  'trace-changed': ['FAILED', 'stale'],
  'renderer-changed': ['FAILED', 'changed by the renderer'],
  missing: ['FAILED', 'missing'],
  orphaned: ['FAILED', 'without a trace'],
  damaged: ['ERROR', 'damaged'],
  broken: ['ERROR', 'could not run'],
};

function resultText({ trace, baseline, status, message, details }: BaselineResult): string {
  const name = trace ?? baseline;
  const label = paint(wantsColor(), COLORS[VERDICTS[status]], WORDS[status][0].padEnd(8));
  const [line, ...more] = [message.startsWith(`${name}:`) ? message : `${name}: ${message}`, ...details].map(
    escapeControls,
  );
  return `${label} ${line}\n${more.map((detail) => `           ${detail}\n`).join('')}`;
}

function summaryOf(results: readonly BaselineResult[]): string {
  const counts = Object.entries(WORDS).flatMap(([wanted, [, counted]]) => {
    const count = results.filter(({ status, regression }) => status === wanted && !regression).length;
    return count > 0 ? `${grouped(count)} ${counted}` : [];
  });
  const regressions = results.filter(({ regression }) => regression).length;
  if (regressions > 0) counts.unshift(`${grouped(regressions)} with changed pictures`);
  return results.length === 0
    ? 'No trace falls in this shard'
    : `${countOf(results.length, 'baseline')}: ${counts.join(', ')}`;
}

/** Advice to update is kept from a run with a regression, which would then be accepted too. */
function adviceOn(results: readonly BaselineResult[], { html }: BaselineFlags): string {
  const regressions = results.filter(({ regression }) => regression);
  if (regressions.length === 0)
    return results.some(({ status }) => /changed|missing|damaged/.test(status)) ? '. --update records them anew.' : '';
  const unexplained = regressions.some(({ status, causes }) => status === 'trace-changed' && causes.length === 0);
  const cause = unexplained ? ' A baseline recorded with --keep-trace names the call at fault.' : '';
  return `. ${html ? `${html} shows` : '--html shows'} them before and after.${cause}`;
}

function headlineOf(results: readonly BaselineResult[]): string {
  const matches = results.filter(({ status }) => VERDICTS[status] === 'passed').length;
  if (results.length === 1) return `The trace ${matches === 1 ? 'matches' : 'does not match'} its baseline`;
  return `${grouped(matches)} of ${grouped(results.length)} baselines match`;
}

class SuiteLog {
  readonly outcomes: (TaskOutcome & { readonly section: Section })[] = [];
  private readonly bar: Progress;
  private pictureBytes = 0;

  constructor(
    label: string,
    private readonly json: boolean,
  ) {
    this.bar = new Progress(label);
  }

  progress(share: number): void {
    this.bar.update(share);
  }

  outcome({ result, seconds, section = plainSection(result) }: TaskOutcome): void {
    const slides = section.slides.filter((slide) => {
      const fits = this.pictureBytes === 0 || this.pictureBytes + slideBytes(slide) <= PICTURE_BUDGET;
      if (fits) this.pictureBytes += slideBytes(slide);
      return fits;
    });
    this.outcomes.push({ result, seconds, section: { ...section, slides } });
    this.bar.stop();
    if (!this.json) stdout.write(resultText(result));
    for (const warning of result.warnings) report('warning', warning);
    stdout.flush();
  }
}

function tasksOf(
  mode: BaselineTask['mode'],
  entries: readonly SuiteEntry[],
  jobs: number,
  flags: BaselineFlags,
): BaselineTask[] {
  const inAll = threadsThatFit(flags.threads === undefined ? availableParallelism() : flags.threads * jobs);
  const threads = jobs > 1 ? Math.max(1, Math.floor(inAll / jobs)) : flags.threads;
  const session = sessionOptionsOf({ ...flags, threads });
  const budget = PICTURE_BUDGET / Math.min(entries.length, SHARING_TRACES);
  const page = flags.html ? { budget, showsPassing: entries.length <= SHARING_TRACES } : undefined;
  const { only, pictures, keepTrace } = flags;
  return entries.map((entry) => ({
    ...entry,
    mode,
    session,
    only,
    pictures,
    keepTrace,
    tolerance: toleranceOf(flags),
    page,
  }));
}

function reportOrphans(
  log: SuiteLog,
  paths: readonly string[],
  flags: BaselineFlags,
  suite: readonly SuiteEntry[],
): void {
  const { paths: orphans, certain } = findOrphans(paths, flags, suite);
  const message = 'the baseline is stale: its trace is gone; delete it, or bring the trace back';
  if (certain) {
    for (const baseline of orphans)
      log.outcome({ result: plainResult({ trace: null, baseline }, 'orphaned', message), seconds: 0 });
  } else if (orphans.length > 0) {
    const names = shortList(orphans, 3);
    report('warning', `no trace here has ${countOf(orphans.length, 'baseline')}, which may be stale: ${names}`);
  }
}

export async function runBaselines(
  command: 'record' | 'verify',
  paths: readonly string[],
  flags: BaselineFlags,
): Promise<void> {
  const suite = findSuite(paths, flags);
  const inputs = suite.flatMap(({ trace, baseline }) => [trace, baseline]);
  checkReports(flags, inputs);
  const { index, count } = flags.shard ?? { index: 1, count: 1 };
  const entries = suite.filter((_, at) => at % count === index - 1);
  const jobs = threadsThatFit(Math.min(flags.jobs ?? availableParallelism(), entries.length));
  const log = new SuiteLog(command === 'record' ? 'Recording' : 'Verifying', flags.json ?? false);
  tuneV8();
  await runTasks(tasksOf(flags.update ? 'update' : command, entries, jobs, flags), jobs, log);
  if (command === 'verify' && index === 1) reportOrphans(log, paths, flags, suite);

  const results = log.outcomes.map(({ result }) => result);
  const exitCode = results.reduce((worst, { status }) => Math.max(worst, EXIT_CODES[VERDICTS[status]]), 0);
  const summary = summaryOf(results);
  process.exitCode = exitCode;
  if (flags.json) stdout.write(jsonText({ version: 1, equal: exitCode === 0, results }));
  else stdout.write(`${summary}${adviceOn(results, flags)}\n`);
  await writeReports(flags, {
    suite: 'glrewind baseline',
    options: sessionOptionsOf(flags),
    inputs,
    page: () => ({
      command: 'glrewind baseline verify',
      headline: headlineOf(results),
      sections: log.outcomes.map(({ section }) => section),
    }),
    testCases: () => log.outcomes.map(({ result, seconds }) => baselineTestCase(result, seconds)),
  });
}
