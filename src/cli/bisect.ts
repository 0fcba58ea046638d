import type { Command } from 'commander';
import { DEFAULT_DRIVER_SECONDS, DEFAULT_SLACK } from '../drivers/defaults.js';
import { report, stdout } from '../support/output.js';
import { wantsColor } from '../support/terminal.js';
import { jsonText } from '../support/wording.js';
import { addExamples, integerParser } from './options.js';
import { withProgress } from './progress.js';
import { addReplayOptions, type ReplayFlags, sessionOptionsOf } from './replay-options.js';
import {
  addInteractiveOption,
  addReportOptions,
  checkReports,
  type ReportFlags,
  writeReports,
} from './report-options.js';

interface Flags extends ReplayFlags, ReportFlags {
  readonly driver: string;
  readonly against?: string;
  readonly timeout: number;
  readonly levels: number;
  readonly pixels: number;
  readonly json?: boolean;
}

async function run(trace: string, flags: Flags): Promise<void> {
  checkReports(flags, [trace]);
  const { bisect } = await import('../diff/bisect/bisection.js');
  const { bisectText } = await import('../diff/bisect/text.js');
  const { bisectPage, bisectTestCase } = await import('../diff/report/from-bisect.js');
  const { driver, against, timeout, levels, pixels } = flags;
  const options = { ...sessionOptionsOf(flags), driver, against, timeout, levels, pixels };
  const bisection = withProgress('Bisecting', (update) =>
    bisect(trace, { ...options, progress: (step, share) => update(share, step) }),
  );
  const { result } = bisection;
  for (const warning of result.warnings) report('warning', warning);
  process.exitCode = result.status === 'agrees' ? 0 : 1;
  stdout.write(flags.json ? jsonText(result) : bisectText(result, wantsColor()));
  await writeReports(flags, {
    suite: 'glrewind bisect',
    options: sessionOptionsOf(flags),
    inputs: [trace],
    page: () => bisectPage(bisection, flags),
    testCases: () => [bisectTestCase(result)],
  });
}

export function register(program: Command): void {
  const command = program
    .command('bisect')
    .description('find the first draw that a real driver gets wrong, and the state behind it')
    .argument('<trace>', 'a trace file in any format')
    .requiredOption('--driver <command>', "anything that takes glretrace's options; it runs with no shell")
    .option('--against <command>', 'a second driver to hold it against (default: glrewind)')
    .option(
      '--timeout <seconds>',
      'a driver hangs when it gives no picture for so long',
      integerParser(1),
      DEFAULT_DRIVER_SECONDS,
    )
    .option(
      '--levels <n>',
      'levels of 255 by which a pixel may differ, beyond a shift of one pixel',
      integerParser(0, 254),
      DEFAULT_SLACK.levels,
    )
    .option('--pixels <n>', 'the smallest patch of pixels that counts as wrong', integerParser(1), DEFAULT_SLACK.pixels)
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      '\nExits 0 when the driver agrees, 1 when it differs, crashes or hangs, and 2 when it cannot run.',
    )
    .action(run);
  addExamples(
    addReplayOptions(addInteractiveOption(addReportOptions(command))),
    "bisect --driver 'env LP_PERF=no_blend glretrace' --html wrong.html game.trace",
    'bisect --driver ./new/glretrace --against ./old/glretrace game.trace',
  );
}
