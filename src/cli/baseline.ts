import { type Command, InvalidArgumentError } from 'commander';
import { checkPictureChoice, DEFAULT_PICTURES } from '../diff/baseline/picture-choice.js';
import { ASPECTS } from '../diff/result.js';
import type { BaselineFlags, Shard } from './baseline-run.js';
import { parseAspects } from './diff.js';
import { addExamples, asArgument, integerParser } from './options.js';
import { addReplayOptions } from './replay-options.js';
import { addInteractiveOption, addReportOptions } from './report-options.js';
import { addToleranceOptions } from './tolerance-options.js';

const MAX_JOBS = 256;

function parseShard(text: string): Shard {
  const [index, count] = /^\d+\/\d+$/.test(text) ? text.split('/').map(Number) : [0, 0];
  if (index < 1 || index > count) throw new InvalidArgumentError('Expected i/n with i from 1 to n, such as 2/4.');
  return { index, count };
}

const parsePictures = (text: string): string => asArgument(() => checkPictureChoice(text), '.');

function addSubcommand(parent: Command, name: 'record' | 'verify', description: string): Command {
  return parent
    .command(name)
    .description(description)
    .argument('<paths...>', 'traces, or folders of them')
    .option('--dir <folder>', 'where baselines live (default: beside each trace)')
    .option('--root <folder>', "name the baselines in --dir by their traces' paths from here")
    .option(
      '--pictures <frames>',
      `frames to keep a picture of: first, middle, last, all, none, N, N-M, all/STEP (default: ${DEFAULT_PICTURES})`,
      parsePictures,
    )
    .option(
      '--keep-trace',
      'keep the trace in the baseline, trimmed to those frames, so that a failure names its cause',
    )
    .option('-j, --jobs <n>', "traces to run at once (default: the machine's cores)", integerParser(1, MAX_JOBS))
    .option('--shard <i/n>', 'take only the ith of every n traces, from 1', parseShard)
    .option('--json', 'print JSON')
    .action(async (paths: string[], flags: BaselineFlags) => {
      const { runBaselines } = await import('./baseline-run.js');
      await runBaselines(name, paths, flags);
    });
}

export function register(program: Command): void {
  const baseline = program.command('baseline').description('record what traces draw, and verify that they still do');
  const record = addSubcommand(baseline, 'record', 'write a baseline for each trace');
  addExamples(
    addReplayOptions(record),
    'baseline record --dir baselines traces/',
    'baseline record --pictures 0,last game.trace',
  );
  const verify = addSubcommand(baseline, 'verify', 'hold each trace against its baseline')
    .option('-u, --update', 'record anew each baseline that fails or is missing')
    .option('--only <what>', `what counts as a difference: some of ${ASPECTS.join(', ')}`, parseAspects)
    .addHelpText('after', '\nExits 0 when all match, 1 on a difference or a missing baseline, and 2 on a broken file.');
  addExamples(
    addReplayOptions(addInteractiveOption(addReportOptions(addToleranceOptions(verify)))),
    'baseline verify --dir baselines traces/',
    'baseline verify --dir baselines --shard 2/4 --junit report.xml --html report.html traces/',
  );
  addExamples(baseline, 'baseline record --dir baselines traces/', 'baseline verify --dir baselines traces/');
}
