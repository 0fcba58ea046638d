// `--html` and `--junit`.
import type { Command } from 'commander';
import type { TestCase } from '../diff/report/junit.js';
import type { Page, ReportViewer, TracePlace } from '../diff/report/model.js';
import type { SessionOptions } from '../replay/session.js';
import { writeFileAtomic } from '../support/atomic-file.js';
import { UserError } from '../support/errors.js';
import { identityOf, refuseInput } from '../support/file-identity.js';
import { makeFolderOf } from '../support/folders.js';
import { isClosedPipe, report, stdout } from '../support/output.js';
import { withProgress } from './progress.js';

export interface ReportFlags {
  readonly html?: string;
  readonly junit?: string;
  readonly interactive?: boolean;
}

export interface ReportSource {
  readonly suite: string;
  /** The files that no report may replace. */
  readonly inputs: readonly string[];
  /** How the traces were replayed, for `--interactive`. */
  readonly options?: SessionOptions;
  page(): Page | Promise<Page>;
  testCases(): readonly TestCase[] | Promise<readonly TestCase[]>;
}

export function addReportOptions(command: Command): Command {
  return command
    .option('--html <file>', 'write a self-contained page with the pictures and the differences')
    .option('--junit <file>', 'write JUnit XML, for CI');
}

/** For a command whose causes lie in traces. */
export function addInteractiveOption(command: Command): Command {
  return command.option(
    '--interactive',
    'with --html: put the debugger and the frames into the page, so that each cause opens in it',
  );
}

/** Refuses a report that would replace an input, the other report, or one of the command's other `outputs`. */
export function checkReports(
  { html, junit, interactive }: ReportFlags,
  inputs: readonly string[],
  outputs: readonly string[] = [],
): void {
  if (interactive && !html) throw new UserError('--interactive needs a page; name one with --html');
  const taken = new Set(outputs.map(identityOf));
  for (const path of [junit, html]) {
    const identity = path && identityOf(path);
    if (!path || !identity) continue;
    refuseInput(path, inputs);
    if (taken.has(identity))
      throw new UserError(`${path}: cannot write: it is another output of this command; choose another name`);
    taken.add(identity);
  }
}

function save(path: string, text: string, inputs: readonly string[]): void {
  // The report may go to /dev/stdout.
  stdout.flush();
  makeFolderOf(path);
  try {
    writeFileAtomic(path, text, { inputs });
  } catch (error) {
    if (!(error instanceof UserError && isClosedPipe(error.cause))) throw error;
  }
}

async function viewerFor(places: readonly TracePlace[], options?: SessionOptions): Promise<ReportViewer | undefined> {
  const { reportViewer } = await import('../view/report.js');
  const warnings: string[] = [];
  const viewer = withProgress('Trimming', (onProgress) =>
    reportViewer(places, { ...options, onProgress }, (text) => warnings.push(text)),
  );
  for (const warning of warnings) report('warning', warning);
  return viewer;
}

export async function writeReports({ html, junit, interactive }: ReportFlags, source: ReportSource): Promise<void> {
  if (junit) {
    const { junitXml } = await import('../diff/report/junit.js');
    save(junit, junitXml(source.suite, await source.testCases()), source.inputs);
  }
  if (html) {
    // Where the file system ignores case, two names show as one only once the file is there.
    checkReports({ html, junit }, []);
    const { htmlPage, placesOf } = await import('../diff/report/html.js');
    const page = await source.page();
    const viewer = interactive ? await viewerFor(placesOf(page), source.options) : undefined;
    save(html, htmlPage(page, viewer), source.inputs);
  }
}
