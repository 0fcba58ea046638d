import { type Command, Option } from 'commander';
import type { ImageResult } from '../image/diff-images.js';
import { escapeControls } from '../support/escape.js';
import { report, stdout } from '../support/output.js';
import { jsonText } from '../support/wording.js';
import { addExamples } from './options.js';
import { Progress } from './progress.js';
import { addReportOptions, checkReports, type ReportFlags, writeReports } from './report-options.js';
import { addImageToleranceOptions, type ToleranceFlags, toleranceOf } from './tolerance-options.js';

interface Flags extends ToleranceFlags, ReportFlags {
  readonly output: string;
  readonly verbose?: boolean;
  readonly showAll?: boolean;
  readonly json?: boolean;
}

/** The first line of `verbose` is apitrace's. */
function resultLines({ name, reference, source, status, message }: ImageResult, verbose = false): string[] {
  if (verbose) return [`Comparing ${reference} and ${source} ... ${status.toUpperCase()}`, `  ${message}`];
  return status === 'match' ? [] : [`${name}: ${status}: ${message}`];
}

async function diffImages(reference: string, source: string, flags: Flags): Promise<void> {
  const { compareImagePair, findImagePairs, heatMapPath } = await import('../image/diff-images.js');
  const { imagePage, imageSummary, imageTestCase } = await import('../diff/report/from-images.js');
  const html = flags.html ?? flags.output;
  const say = (lines: readonly string[]): void => {
    if (flags.json || html === '' || lines.length === 0) return;
    progress.stop();
    stdout.write(lines.map((line) => `${escapeControls(line)}\n`).join(''));
    stdout.flush();
  };
  const progress = new Progress('Comparing');
  const pairs = findImagePairs(reference, source);
  const options = { ...flags, ...toleranceOf(flags) };
  const reports = { html, junit: flags.junit };
  const inputs = pairs.flatMap(({ paths }) => [paths.a, paths.b]);
  checkReports(reports, inputs, pairs.map(heatMapPath));
  const results = pairs.map((pair, index) => {
    progress.update(index / pairs.length);
    const result = compareImagePair(pair, { ...options, warn: (message) => report('warning', message) });
    say(resultLines(result, flags.verbose));
    return result;
  });
  progress.stop();
  const equal = results.every(({ status }) => status === 'match');
  process.exitCode = results.some(({ status }) => status === 'unreadable') ? 2 : Number(!equal);
  say([imageSummary(results)]);
  if (flags.json) stdout.write(jsonText({ version: 1, equal, images: results }));
  const run = { reference, source, pairs, results, options };
  if (html === '' && !flags.json) stdout.write((await import('../diff/report/html.js')).htmlPage(imagePage(run)));
  await writeReports(reports, {
    suite: 'glrewind diff-images',
    inputs,
    page: () => imagePage(run),
    testCases: () => results.map(imageTestCase),
  });
}

export function register(program: Command): void {
  const command = program
    .command('diff-images')
    .description("compare two sets of pictures, such as a driver's and ours")
    .argument('<ref-prefix>', 'the reference: a folder, the start of file names, or one file')
    .argument('<src-prefix>', 'the same for the pictures to test');
  addReportOptions(addImageToleranceOptions(command))
    .option('-o, --output <file>', 'the page, where --html names none', 'index.html')
    .option('-v, --verbose', 'print a line for every pair')
    .option('--show-all', 'show the pictures that match too')
    .option('--json', 'print JSON')
    // apitrace's. A .diff.png is always written anew.
    .addOption(new Option('--overwrite').hideHelp())
    .addHelpText(
      'after',
      '\nExits 0 when all match, 1 on a mismatch or a missing partner, and 2 on an unreadable file.',
    )
    .action(diffImages);
  addExamples(
    command,
    'diff-images gpu/ ours/',
    'diff-images --levels 8 --shift --share 0.1 --html report.html gpu/ ours/',
  );
}
