import { type Command, Option } from 'commander';
import { report } from '../support/output.js';
import { OUTPUT_FORMATS, type OutputFormat } from '../trace/convert/formats.js';
import { addExamples, addLimitOptions, limitsOf } from './options.js';
import { withProgress } from './progress.js';

async function convert(input: string, output: string, options: { readonly to?: OutputFormat }): Promise<void> {
  const { convertTrace } = await import('../trace/convert/convert.js');
  const settings = { format: options.to, limits: limitsOf(options) };
  const run = (onProgress: (share: number) => void) => convertTrace(input, output, { ...settings, onProgress });
  for (const warning of withProgress('Converting', run, output !== '-').warnings) report('warning', warning);
}

export function register(program: Command): void {
  const command = program
    .command('convert')
    .description('rewrite a trace as apitrace, text, protobuf or JSON Lines')
    .argument('<in>', 'a trace in any format, or - for standard input')
    .argument('<out>', 'a name that ends in .trace, .txt, .pb or .jsonl, or - for standard output')
    .addOption(new Option('--to <format>', 'the format to write, whatever the name').choices(OUTPUT_FORMATS))
    .action(convert);
  addLimitOptions(command, 'parser');
  addExamples(
    command,
    'convert game.trace game.txt',
    'convert edited.txt edited.trace',
    'convert --to jsonl game.trace - | jq -r .function',
  );
}
