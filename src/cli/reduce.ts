import { extname } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { UserError } from '../support/errors.js';
import { escapeControls } from '../support/escape.js';
import { report, stdout, writeStderr } from '../support/output.js';
import { countOf, jsonText } from '../support/wording.js';
import type { Reduction, ReductionProgress, TargetChoice } from '../trim/reduce/reduction.js';
import { addExamples, integerParser, parsePixel } from './options.js';
import { Progress } from './progress.js';
import { addReplayOptions, type ReplayFlags, sessionOptionsOf } from './replay-options.js';

interface ReduceFlags extends ReplayFlags, TargetChoice {
  readonly output?: string;
  readonly time?: number;
  readonly json?: boolean;
}

const SECONDS_IN: Readonly<Record<string, number>> = { '': 1, ms: 0.001, s: 1, m: 60, h: 3600 };

function parseSeconds(text: string): number {
  const match = /^(\d+\.?\d*|\.\d+)(ms|s|m|h|)$/.exec(text);
  if (!match) throw new InvalidArgumentError('Expected seconds, or a time such as 90s or 5m.');
  return Number(match[1]) * SECONDS_IN[match[2]];
}

function outputOf(trace: string, { output }: ReduceFlags): string {
  if (output === '-') throw new UserError('reduce cannot write to standard output; name a file');
  if (extname(output ?? '').toLowerCase() === '.c')
    throw new UserError(`${output}: reduce writes a trace; give it another name, and make C of it with convert`);
  return output ?? `${trace.slice(0, trace.length - extname(trace).length)}-reduced.trace`;
}

function summary(output: string, { keeps, calls, draws, tests }: Reduction): string {
  const size = `${countOf(calls, 'call')}, with ${countOf(draws, 'draw or clear', 'draws and clears')}`;
  return `${escapeControls(`Kept ${keeps}`)}\n${escapeControls(output)}: ${size}, after ${countOf(tests, 'test')}\n`;
}

const detailOf = ({ stage, calls, tests }: ReductionProgress): string =>
  calls === null ? stage : `${stage}: ${countOf(calls, 'call')} left, ${countOf(tests, 'test')}`;

/** `--error` takes the word after it, which may have been meant as the trace. A number there is a call. */
function withErrorResolved(given: string | undefined, flags: ReduceFlags): [string, ReduceFlags] {
  const { error, call } = flags;
  if (given === undefined && typeof error === 'string') return [error, { ...flags, error: true }];
  if (given === undefined) throw new UserError("missing required argument 'trace'");
  const isCall = typeof error === 'string' && /^\d+$/.test(error) && call === undefined;
  return [given, isCall ? { ...flags, error: true, call: Number(error) } : flags];
}

async function run(givenTrace: string | undefined, givenFlags: ReduceFlags): Promise<void> {
  const [trace, flags] = withErrorResolved(givenTrace, givenFlags);
  const { targetOf } = await import('../trim/reduce/target.js');
  const [target, output] = [targetOf(flags, '--'), outputOf(trace, flags)];
  const { reduceTrace } = await import('../trim/reduce/reduce.js');
  const progress = new Progress('Reducing');
  const onInterrupt = (reduction: Reduction | null): void => {
    progress.stop();
    report('note', reduction ? 'interrupted, so the result is the best so far' : 'interrupted before any result');
    if (reduction) writeStderr(summary(output, reduction));
  };
  const onProgress = (state: ReductionProgress): void => progress.update(state.share, detailOf(state));
  let reduction: Reduction;
  try {
    reduction = reduceTrace(trace, output, target, {
      ...sessionOptionsOf(flags),
      time: flags.time,
      onProgress,
      onInterrupt,
    });
  } finally {
    progress.stop();
  }
  for (const warning of reduction.warnings) report('warning', warning);
  if (!reduction.finished) report('note', 'the time is up, so the result is the best so far');
  stdout.write(flags.json ? jsonText({ output, ...reduction }) : summary(output, reduction));
}

export function register(program: Command): void {
  const command = program
    .command('reduce')
    .description("shrink a trace while a pixel, a draw, a finding, a driver's fault or a test stays")
    .usage('[options] <trace>')
    .argument('[trace]', 'a trace file in any format')
    .option(
      '-o, --output <file>',
      'a .txt or .pb name gives that format (default: NAME-reduced.trace beside the trace)',
    )
    .option('--pixel <x,y>', "keep this pixel's colour; rows count from 0 at the bottom", parsePixel)
    .option('--draw <n>', "keep this draw's picture: the pixels that it writes, and their colours", integerParser())
    .option('--error [pattern]', "keep check's first error, or else mismatch or warning, that matches")
    .option('--driver <command>', "keep the wrong picture, crash or hang of a command with glretrace's options")
    .option('--test <command>', "keep this command's exit 0; the candidate's path replaces {}, or comes last")
    .option(
      '--call <n>',
      'where the pixel (default: the last frame that draws), finding or wrong picture is',
      integerParser(),
    )
    .addOption(new Option('--profile <version>', 'with --error, as for check').choices(['1.1']))
    .option('--deep', 'with --error, as for check')
    .option('--time <seconds>', 'stop after this long, as in 90 or 5m, with the best so far', parseSeconds)
    .option('--timeout <seconds>', 'how long one run of the command may take', parseSeconds)
    .option('--json', 'print JSON')
    .action(run);
  addExamples(
    addReplayOptions(command),
    'reduce game.trace --pixel 320,240 --call 8841 -o bug.txt',
    'reduce game.trace --draw 8841 -o draw.trace',
    'reduce game.trace --error GL_INVALID_ENUM -o bug.txt',
    "reduce game.trace --driver 'env LP_PERF=no_blend glretrace' --time 5m -o bug.trace",
    "reduce game.trace --test './still-fails.sh {}' -o bug.trace",
  );
}
