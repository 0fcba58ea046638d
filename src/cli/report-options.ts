// `--html` and `--junit`.
import type { Command } from 'commander';
import type { TestCase } from '../diff/report/junit.js';
import type { Page } from '../diff/report/model.js';
import { writeFileAtomic } from '../support/atomic-file.js';
import { makeFolderOf } from '../support/folders.js';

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

function save(path: string, text: string, inputs: readonly string[]): void {
  makeFolderOf(path);
  writeFileAtomic(path, text, { inputs });
}

export async function writeReports({ html, junit }: ReportFlags, source: ReportSource): Promise<void> {
  if (junit) {
    const { junitXml } = await import('../diff/report/junit.js');
    save(junit, junitXml(source.suite, await source.testCases()), source.inputs);
  }
  if (html) {
    const { htmlPage } = await import('../diff/report/html.js');
    save(html, htmlPage(await source.page()), source.inputs);
  }
}
