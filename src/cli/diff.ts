import { type Command, InvalidArgumentError, Option } from 'commander';
import { ASPECTS, type Aspect } from '../diff/result.js';
import { prepareThreads } from '../platform/threads.js';
import { report, stdout } from '../support/output.js';
import { isTerminal, wantsColor } from '../support/terminal.js';
import { jsonText } from '../support/wording.js';
import type { CallSet } from '../trace/call-set.js';
import { READ_AHEAD_SCRIPT, wantsReadAhead } from '../trace/containers/read-ahead.js';
import { addExamples, integerParser, parseCallSet } from './options.js';
import { Progress } from './progress.js';
import { addReplayOptions, prepareDrawing, type ReplayFlags, sessionOptionsOf, threadsOf } from './replay-options.js';
import {
  addInteractiveOption,
  addReportOptions,
  checkReports,
  type ReportFlags,
  writeReports,
} from './report-options.js';
import { favourMainThread } from './thread-priority.js';
import { addToleranceOptions, type ToleranceFlags, toleranceOf } from './tolerance-options.js';
import { tuneV8 } from './v8-flags.js';

interface Flags extends ReplayFlags, ReportFlags, ToleranceFlags {
  readonly only?: readonly Aspect[];
  readonly json?: boolean;
  readonly maxListed?: number;
  readonly calls?: CallSet;
  readonly refCalls?: CallSet;
  readonly srcCalls?: CallSet;
  readonly width?: number;
  readonly ignoreState?: readonly string[];
}

const LISTED_AS_TEXT = 10;
const PLAIN = { color: false, columns: Infinity, entries: LISTED_AS_TEXT };

const reports = (): Promise<typeof import('../diff/report/from-diff.js')> => import('../diff/report/from-diff.js');

export function parseAspects(text: string, earlier: readonly Aspect[] = []): Aspect[] {
  const aspects = text.split(',').map((word) => ASPECTS.find((aspect) => aspect === word.trim()));
  if (aspects.includes(undefined)) throw new InvalidArgumentError(`Expected some of ${ASPECTS.join(', ')}.`);
  return [...earlier, ...(aspects as Aspect[])];
}

function parsePattern(text: string, earlier: readonly string[] = []): string[] {
  if (text === '') throw new InvalidArgumentError('Expected a part of a name, such as GL_MODELVIEW_MATRIX.');
  return [...earlier, text];
}

async function diff(a: string, b: string, flags: Flags): Promise<void> {
  checkReports(flags, [a, b]);
  prepareDrawing(a, flags);
  if (wantsReadAhead([a, b], threadsOf(flags))) prepareThreads(READ_AHEAD_SCRIPT, 1);
  const { Comparison } = await import('../diff/comparison.js');
  const { diffText } = await import('../diff/text-report.js');
  tuneV8();
  favourMainThread();
  const progress = new Progress('Comparing');
  const comparison = new Comparison(a, b, {
    ...sessionOptionsOf(flags),
    only: flags.only,
    tolerance: toleranceOf(flags),
    calls: { a: flags.refCalls ?? flags.calls, b: flags.srcCalls ?? flags.calls },
    maxListed: flags.maxListed,
    ignoreState: flags.ignoreState,
    progress: (share) => progress.update(share),
  });
  try {
    const result = comparison.result();
    progress.stop();
    for (const warning of result.warnings) report('warning', warning);
    process.exitCode = result.equal ? 0 : 1;
    const columns = flags.width ?? ((isTerminal(1) && process.stdout.columns) || Infinity);
    stdout.write(
      flags.json
        ? jsonText(result)
        : diffText(result, { color: wantsColor(), columns, entries: flags.maxListed ?? LISTED_AS_TEXT }),
    );
    await writeReports(flags, {
      suite: 'glrewind diff',
      options: sessionOptionsOf(flags),
      inputs: [a, b],
      page: async () =>
        (await reports()).diffPage(
          result,
          (pair) => comparison.pictures(pair),
          (cause) => comparison.causePixels(cause),
        ),
      testCases: async () => [(await reports()).diffTestCase(result, diffText(result, PLAIN).trimEnd().split('\n'))],
    });
  } finally {
    progress.stop();
    comparison.close();
  }
}

export function register(program: Command): void {
  const lastSet = (text: string): CallSet => parseCallSet(text);
  const command = program
    .command('diff')
    .description('compare two traces, and name the calls that make their pictures differ')
    .argument('<a>', 'the reference trace')
    .argument('<b>', 'the trace to hold against it')
    .option('--only <what>', `what counts as a difference: some of ${ASPECTS.join(', ')}`, parseAspects)
    .option(
      '--ignore-state <pattern>',
      "give B the values that A has of the state with such a name, as '*_MATRIX'; may be repeated",
      parsePattern,
    )
    .option('--json', 'print JSON')
    .option(
      '--max-listed <n>',
      `differences to list of each kind (default: ${LISTED_AS_TEXT}; 100 in JSON and HTML)`,
      integerParser(),
    )
    .option('-c, --calls <set>', 'compare only these calls, and the frames that they end (default: all)', lastSet)
    .option('--ref-calls <set>', 'as --calls, for A', lastSet)
    .option('--src-calls <set>', 'as --calls, for B', lastSet)
    .option('-w, --width <columns>', "cut longer lines (default: the terminal's width)", integerParser(1))
    .addHelpText('after', '\nExits 0 when equal, 1 when different, and 2 when it cannot run.')
    .action(diff);
  // apitrace's, which have no effect here.
  for (const flag of ['-t, --tool <name>', '-a, --apitrace <path>', '--call-nos', '--suppress-common-lines']) {
    command.addOption(new Option(flag).hideHelp());
  }
  addExamples(
    addReplayOptions(addInteractiveOption(addReportOptions(addToleranceOptions(command)))),
    'diff good.trace bad.trace',
    "diff --ignore-state '*_MATRIX' monday.trace tuesday.trace",
    'diff --only pictures --json linux.trace windows.trace',
  );
}
