import { extname } from 'node:path';
import { type Command, Option } from 'commander';
import { report } from '../support/output.js';
import { formatOfPath, OUTPUT_FORMATS, type OutputFormat } from '../trace/convert/formats.js';
import { addEditOptions, type EditFlags } from './edit-options.js';
import { addExamples, addLimitOptions, limitsOf } from './options.js';
import { withProgress } from './progress.js';

interface ConvertFlags extends EditFlags {
  readonly to?: OutputFormat | 'c';
}

async function convertToC(input: string, output: string, flags: ConvertFlags): Promise<void> {
  const { writeProgram } = await import('../c-program/write-program.js');
  const options = { limits: limitsOf(flags), edits: flags.edits };
  const { dataPath, warnings } = withProgress('Converting', (onProgress) =>
    writeProgram(input, output, { ...options, onProgress }),
  );
  for (const warning of warnings) report('warning', warning);
  if (dataPath) report('note', `the program reads its large data from ${dataPath}, so keep the two together`);
}

async function convertEdited(input: string, output: string, format: OutputFormat, flags: ConvertFlags): Promise<void> {
  const { writeEdited } = await import('../trim/write-edited.js');
  const options = { format, limits: limitsOf(flags), edits: flags.edits };
  let movedFrom: number | undefined;
  const onCall = ({ no }: { no: number }, newNumber: number): void => {
    if (no !== newNumber) movedFrom ??= Math.min(no, newNumber);
  };
  const run = (onProgress: (share: number) => void) => writeEdited(input, output, { ...options, onCall, onProgress });
  for (const warning of withProgress('Converting', run, output !== '-')) report('warning', warning);
  if (movedFrom !== undefined) report('note', `the calls from ${movedFrom} on have other numbers in the edited trace`);
}

async function convert(input: string, output: string, options: ConvertFlags): Promise<void> {
  const format = options.to ?? (extname(output).toLowerCase() === '.c' ? 'c' : formatOfPath(output));
  if (format === 'c') return convertToC(input, output, options);
  if (options.edits) return convertEdited(input, output, format, options);
  const { convertTrace } = await import('../trace/convert/convert.js');
  const settings = { format, limits: limitsOf(options) };
  const run = (onProgress: (share: number) => void) => convertTrace(input, output, { ...settings, onProgress });
  for (const warning of withProgress('Converting', run, output !== '-').warnings) report('warning', warning);
}

export function register(program: Command): void {
  const command = program
    .command('convert')
    .description('rewrite a trace as apitrace, text, protobuf, JSON Lines or a C program')
    .argument('<in>', 'a trace in any format, or - for standard input')
    .argument('<out>', 'a name that ends in .trace, .txt, .pb, .jsonl or .c, or - for standard output')
    .addOption(new Option('--to <format>', 'the format to write, whatever the name').choices([...OUTPUT_FORMATS, 'c']))
    .action(convert);
  addLimitOptions(addEditOptions(command));
  addExamples(
    command,
    'convert game.trace game.txt',
    'convert edited.txt edited.trace',
    'convert bug.trace bug.c',
    "convert --skip 8841 --replace '120: glDepthFunc(GL_LEQUAL)' game.trace fixed.trace",
    'convert --to jsonl game.trace - | jq -r .function',
  );
}
