import { type Command, Option } from 'commander';
import type { DumpOptions } from '../diff/state-dumps/dump-difference.js';
import { stdout } from '../support/output.js';
import { addExamples, asArgument } from './options.js';
import { addImageToleranceOptions, numberParser, type ToleranceFlags, toleranceOf } from './tolerance-options.js';

interface Flags extends DumpOptions, ToleranceFlags {
  readonly keepImages?: boolean;
}

/** One unit in the last place of a 32-bit float, at most. */
const FLOAT_TOLERANCE = 1 / (1 << 24);

function parsePattern(text: string, earlier?: RegExp): RegExp {
  return asArgument(() => new RegExp(earlier ? `${earlier.source}|${text}` : text));
}

async function diffState(reference: string, source: string, flags: Flags): Promise<void> {
  const { readDump } = await import('../diff/state-dumps/read-dump.js');
  const { dumpDifference } = await import('../diff/state-dumps/dump-difference.js');
  const [a, b] = [reference, source].map((path) => readDump(path, flags.keepImages ?? false));
  const text = dumpDifference(a, b, { ...flags, ...toleranceOf(flags) });
  process.exitCode = text === null ? 0 : 1;
  if (text !== null) stdout.write(`${text}\n`);
}

export function register(program: Command): void {
  const command = program
    .command('diff-state')
    .description('compare two state dumps of "replay -D", ours or glretrace\'s')
    .argument('<ref-json>', 'the reference, or - for standard input')
    .argument('<src-json>', 'the dump to test')
    .option('--ignore-added', 'leave out what only the second dump has')
    .option('--ignore <regex>', 'leave out the members whose names match; may be repeated', parsePattern)
    .addOption(
      new Option('--tolerance <ratio>', 'how far floats may differ, relative to the reference')
        .argParser(numberParser(1))
        .default(FLOAT_TOLERANCE, '2^-24'),
    )
    .option('--keep-images', 'compare the pixels of textures and buffers too')
    .addHelpText('after', '\nExits 0 when equal, 1 when different, and 2 when it cannot run.')
    .action(diffState);
  addImageToleranceOptions(command.optionsGroup('With --keep-images:'));
  addExamples(
    command,
    'diff-state gpu.json ours.json',
    'diff-state --ignore-added --tolerance 1e-5 ours.json gpu.json',
  );
}
