import { type Command, Option } from 'commander';
import { addExamples, attachedOption, integerParser } from './options.js';
import { Progress } from './progress.js';
import { withTrace } from './with-trace.js';

const DEFAULT_ZSTD_LEVEL = 3;

interface RepackFlags {
  readonly zlib?: boolean;
  readonly gzip?: boolean;
  readonly brotli?: number;
  readonly zstd?: number;
}

async function run(input: string, output: string, { zlib, gzip, brotli, zstd }: RepackFlags): Promise<void> {
  const { repack } = await import('../platform/repack.js');
  const container = zlib || gzip ? 'gzip' : brotli !== undefined ? 'brotli' : zstd !== undefined ? 'zstd' : 'snappy';
  await withTrace(input, {}, async (reader) => {
    const progress = new Progress('Repacking');
    try {
      await repack(reader, output, {
        container,
        level: brotli ?? zstd,
        inputs: [input],
        onProgress: (share) => progress.update(share),
      });
    } finally {
      progress.stop();
    }
  });
}

export function register(program: Command): void {
  const containers = [
    new Option('-s, --snappy', 'snappy, which is the quickest to read (the default)'),
    new Option('-z, --zlib', 'gzip'),
    new Option('-g, --gzip', 'the same as --zlib'),
    attachedOption(
      '-b, --brotli',
      'QUALITY',
      'brotli, which is the smallest; 0 to 11, and 11 if left off',
      '11',
    ).argParser(integerParser(0, 11)),
    attachedOption(
      '--zstd',
      'LEVEL',
      'seekable zstd, which apitrace 11 cannot read; 1 to 22',
      `${DEFAULT_ZSTD_LEVEL}`,
    ).argParser(integerParser(1, 22)),
  ];
  const command = program
    .command('repack')
    .description('put an apitrace file into another container')
    .argument('<in>', 'an apitrace file; - is standard input')
    .argument('<out>', 'the file to write')
    .action(run);
  for (const option of containers) {
    command.addOption(option.conflicts(containers.filter((other) => other !== option).map((other) => other.name())));
  }
  addExamples(command, 'repack --brotli=9 game.trace game-small.trace');
}
