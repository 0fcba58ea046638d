// `--html` and `--junit`.
import type { Command } from 'commander';
import type { TestCase } from '../diff/report/junit.js';
import type { Page } from '../diff/report/model.js';
import { writeFileAtomic } from '../support/atomic-file.js';
import { UserError } from '../support/errors.js';
import { identityOf, refuseInput } from '../support/file-identity.js';
import { makeFolderOf } from '../support/folders.js';
import { isClosedPipe, stdout } from '../support/output.js';

export interface ReportFlags {
  readonly html?: string;
  readonly junit?: string;
}

export interface ReportSource {
  readonly suite: string;
  /** The files that no report may replace. */
  readonly inputs: readonly string[];
  page(): Page | Promise<Page>;
  testCases(): readonly TestCase[] | Promise<readonly TestCase[]>;
}

export function addReportOptions(command: Command): Command {
  return command
    .option('--html <file>', 'write a self-contained page with the pictures and the differences')
    .option('--junit <file>', 'write JUnit XML, for CI');
}

/** Refuses a report that would replace an input, the other report, or one of the command's other `outputs`. */
export function checkReports(
  { html, junit }: ReportFlags,
  inputs: readonly string[],
  outputs: readonly string[] = [],
): void {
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

export async function writeReports({ html, junit }: ReportFlags, source: ReportSource): Promise<void> {
  if (junit) {
    const { junitXml } = await import('../diff/report/junit.js');
    save(junit, junitXml(source.suite, await source.testCases()), source.inputs);
  }
  if (html) {
    // Where the file system ignores case, two names show as one only once the file is there.
    checkReports({ html, junit }, []);
    const { htmlPage } = await import('../diff/report/html.js');
    save(html, htmlPage(await source.page()), source.inputs);
  }
}
