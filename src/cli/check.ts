import { type Command, Option } from 'commander';
import type { CheckReport, CheckRunOptions } from '../inspect/check/check-trace.js';
import { UserError } from '../support/errors.js';
import { report, stdout } from '../support/output.js';
import { isTerminal, wantsColor } from '../support/terminal.js';
import { addExamples } from './options.js';
import { withProgress } from './progress.js';
import { addReplayOptions, type ReplayFlags, sessionOptionsOf } from './replay-options.js';
import { tuneV8 } from './v8-flags.js';

interface Flags extends ReplayFlags {
  readonly json?: boolean;
  readonly strict?: boolean;
  readonly all?: boolean;
  readonly deep?: boolean;
  readonly profile?: '1.1';
}

const NARROWEST = 40;

async function runCheck(trace: string, options: CheckRunOptions): Promise<CheckReport> {
  const { checkTrace } = await import('../inspect/check/check-trace.js');
  const showsProgress = !options.sink || !isTerminal(1);
  tuneV8();
  return withProgress('Checking', (progress) => checkTrace(trace, { ...options, progress }), showsProgress);
}

async function checkAsJson(trace: string, options: CheckRunOptions): Promise<CheckReport> {
  const { JsonReport } = await import('../inspect/check/report-json.js');
  const json = new JsonReport(stdout);
  try {
    const result = await runCheck(trace, { ...options, sink: json });
    json.close(result);
    return result;
  } catch (error) {
    if (error instanceof UserError) json.abort(error.message);
    throw error;
  }
}

async function check(trace: string, flags: Flags): Promise<void> {
  const options = { ...sessionOptionsOf(flags), profile: flags.profile, deep: flags.deep };
  const result = await (flags.json ? checkAsJson : runCheck)(trace, options);
  for (const note of result.notes) report('note', note);
  for (const warning of result.readerWarnings) report('warning', warning);
  const { passes } = await import('../inspect/check/check-trace.js');
  process.exitCode = passes(result, flags.strict) ? 0 : 1;
  if (flags.json) return;
  const { reportText } = await import('../inspect/check/report-text.js');
  const columns = isTerminal(1) ? Math.max(NARROWEST, process.stdout.columns) : Infinity;
  stdout.write(reportText(trace, result, { all: flags.all ?? false, color: wantsColor(), columns }));
}

export function register(program: Command): void {
  const command = program
    .command('check')
    .description("explain a trace's GL errors, wrong answers and likely mistakes")
    .argument('<trace>', 'the trace, or - for standard input')
    .option('--json', 'print JSON, with every error and mismatch')
    .option('--strict', 'exit 1 on a warning too')
    .option('--all', 'list every cause, even past one screen')
    .option('--deep', 'look at every frame for the warnings that need drawing, and not at a sample')
    .addOption(
      new Option('--profile <version>', 'also report what a driver of this version would refuse').choices(['1.1']),
    )
    .addHelpText(
      'after',
      '\nExits 0 when clean, 1 on an error, mismatch or unsupported call, and 2 when it cannot run.',
    )
    .action(check);
  addExamples(
    addReplayOptions(command),
    'check game.trace',
    'check --deep game.trace',
    'check --profile 1.1 --json game.trace',
  );
}
