import { basename, extname, join } from 'node:path';
import type { Command } from 'commander';
import { checkWritable } from '../support/atomic-file.js';
import { UserError } from '../support/errors.js';
import { escapeControls } from '../support/escape.js';
import { report, writeStderr } from '../support/output.js';
import { countOf } from '../support/wording.js';
import type { Call, TraceReader } from '../trace/call.js';
import type { CallSet } from '../trace/call-set.js';
import type { CutOptions } from '../trace/cut.js';
import { addExamples, integerParser, limitsOf, parseCallSet } from './options.js';
import { withProgress } from './progress.js';
import { addReplayOptions, type ReplayFlags, sessionOptionsOf } from './replay-options.js';
import { withTrace } from './with-trace.js';

interface TrimFlags extends ReplayFlags {
  readonly calls?: CallSet;
  readonly frames?: CallSet;
  readonly thread?: readonly number[];
  readonly output?: string;
  readonly exact?: boolean;
}

const cutOf = ({ calls, frames, thread }: TrimFlags): CutOptions => ({ calls, frames, onlyThreads: thread });

function outputOf(trace: string, { output }: TrimFlags): string {
  if (output === '-') throw new UserError('trim cannot write to standard output; name a file');
  if (output !== undefined) return output;
  if (trace === '-') throw new UserError('standard input has no name to give the result; name one with --output');
  return `${trace.slice(0, trace.length - extname(trace).length)}-trim.trace`;
}

async function loadExactCut(output: string): Promise<(reader: TraceReader, trace: string, flags: TrimFlags) => void> {
  const { cutTrace } = await import('../trace/cut.js');
  return (reader, trace, flags) => {
    const losses: string[] = [];
    const options = { ...cutOf(flags), inputs: [trace], onLoss: (loss: string) => losses.push(loss) };
    const calls = withProgress('Trimming', (onProgress) => cutTrace(reader, output, { ...options, onProgress }));
    for (const loss of losses) report('warning', `${output}: ${loss}`);
    if (calls === 0) report('warning', `${reader.path}: no call is in the set, so the result is empty`);
  };
}

type FileCut = (trace: string, flags: TrimFlags) => void;

async function loadExactFileCut(output: string): Promise<FileCut> {
  const [cut, { openTrace }] = [await loadExactCut(output), await import('../trace/open.js')];
  return (trace, flags) => {
    const reader = openTrace(trace, { limits: limitsOf(flags) });
    try {
      cut(reader, trace, flags);
    } finally {
      reader.close();
    }
  };
}

async function loadCutWithDependencies(output: string): Promise<FileCut> {
  const { trimTrace } = await import('../trim/trim.js');
  return (trace, flags) => {
    const options = { ...sessionOptionsOf(flags), ...cutOf(flags) };
    const trim = withProgress('Trimming', (onProgress) => trimTrace(trace, output, { ...options, onProgress }));
    for (const warning of trim.warnings) report('warning', warning);
    if (trim.fellBack) report('note', 'a smaller cut drew other pictures, so the calls before the wanted ones stay');
    if (trim.extraFrames > 0) {
      const extra = countOf(trim.extraFrames, 'more frame');
      report('note', `the result has ${extra} than you asked for, since the wanted ones depend on their swaps`);
    }
  };
}

/** Cuts an edited copy, so that the result has the edits in it. */
async function cutEdited(trace: string, output: string, flags: TrimFlags): Promise<void> {
  const { writeEdited } = await import('../trim/write-edited.js');
  const { withWorkFolder } = await import('../support/work-folder.js');
  // Ctrl-C removes the copy only while no step waits, so everything is loaded first.
  const cut = await (flags.exact ? loadExactFileCut : loadCutWithDependencies)(output);
  checkWritable(output, [trace]);
  const ranges: [number, number][] = [];
  const onCall = (call: Call, no: number): void => {
    const last = ranges.at(-1);
    if (!flags.calls?.contains(call)) return;
    if (last?.[1] === no - 1) last[1] = no;
    else ranges.push([no, no]);
  };
  withWorkFolder((folder) => {
    const copy = join(folder, basename(trace));
    const options = { ...sessionOptionsOf(flags), format: 'trace', onCall } as const;
    const warnings = withProgress('Editing', (onProgress) => writeEdited(trace, copy, { ...options, onProgress }));
    for (const warning of warnings) report('warning', warning);
    if (flags.calls && !flags.frames && ranges.length === 0)
      throw new UserError(`${trace}: nothing to keep: no call of the edited trace is in the set`);
    const calls = ranges.length > 0 ? parseCallSet(ranges.map((range) => range.join('-')).join()) : undefined;
    cut(copy, { ...flags, calls, edits: undefined });
  });
}

async function run(trace: string, flags: TrimFlags): Promise<void> {
  const output = outputOf(trace, flags);
  if (flags.edits) await cutEdited(trace, output, flags);
  else if (flags.exact) {
    const cut = await loadExactCut(output);
    await withTrace(trace, { limits: limitsOf(flags) }, (reader) => cut(reader, trace, flags));
  } else (await loadCutWithDependencies(output))(trace, flags);
  if (/\.(c|jsonl)$/i.test(output))
    report('warning', `${output}: trim wrote an apitrace file; only convert writes C and JSON Lines`);
  writeStderr(`Trimmed trace is available as ${escapeControls(output)}\n`);
}

const addThread = (text: string, earlier: readonly number[] = []): number[] => [...earlier, integerParser()(text)];

export function register(program: Command): void {
  const command = program
    .command('trim')
    .description('cut a trace down to some frames, with the state, textures and lists that they need')
    .argument('<trace>', 'a trace in any format, or - for standard input')
    .option('--frames <set>', 'the frames to keep, from 0, as in 10-20 or 3,7', parseCallSet)
    .option('--calls <set>', 'the calls to keep, beside those frames', parseCallSet)
    .option('--thread <id>', "keep only this thread's calls; may be repeated", addThread)
    .option('--exact', 'keep only the chosen calls, as apitrace does; the result rarely replays')
    .option('-o, --output <file>', 'a .txt or .pb name gives that format (default: NAME-trim.trace beside the trace)')
    .action(run);
  addReplayOptions(command);
  addExamples(
    command,
    'trim --frames=120 game.trace',
    'trim --frames=10-12,40 -o bug.txt game.trace',
    'trim --exact --calls=0-5000 game.trace',
  );
}
