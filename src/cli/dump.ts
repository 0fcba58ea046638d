import { readFileSync, statSync } from 'node:fs';
import type { Command } from 'commander';
import { interruptible } from '../support/interrupt.js';
import { stdout, stdoutOrStop } from '../support/output.js';
import type { ByteSink } from '../support/sink.js';
import { isTerminal, wantsColor } from '../support/terminal.js';
import type { CallSet } from '../trace/call-set.js';
import type { DumpStyle } from '../trace/dump/style.js';
import {
  addExamples,
  addLimitOptions,
  asArgument,
  attachedOption,
  boolOption,
  limitsOf,
  parseCallSet,
} from './options.js';
import { withTrace } from './with-trace.js';

const WHEN = ['auto', 'always', 'never'];

interface DumpOptions {
  readonly verbose?: boolean;
  readonly calls?: CallSet;
  readonly grep?: RegExp;
  readonly color?: string;
  readonly colour?: string;
  readonly threadIds: boolean;
  readonly callNos: boolean;
  readonly argNames: boolean;
  readonly multiline: boolean;
  readonly blobs?: boolean;
}

const parsePattern = (text: string): RegExp => asArgument(() => new RegExp(text));

const holds = (path: string, bytes: Uint8Array): boolean =>
  statSync(path, { throwIfNoEntry: false })?.size === bytes.length && readFileSync(path).equals(bytes);

async function blobSaver(inputs: readonly string[]): Promise<DumpStyle['saveBlob']> {
  const { writeFileAtomic } = await import('../support/atomic-file.js');
  return (bytes, callNo, index) => {
    const name = `blob_call${callNo}${index > 0 ? `_${index}` : ''}.bin`;
    // The text of an earlier dump reads these very files.
    if (!holds(name, bytes)) writeFileAtomic(name, bytes, { inputs });
    return name;
  };
}

function print(pieces: Iterable<Uint8Array>, sink: ByteSink): void {
  for (const piece of pieces) sink.write(piece);
}

async function dump(paths: readonly string[], options: DumpOptions): Promise<void> {
  const { dumpText } = await import('../trace/dump/dump.js');
  const onTerminal = isTerminal(1);
  const when = options.colour ?? options.color ?? 'auto';
  const style: DumpStyle = {
    callNumbers: options.callNos,
    threads: options.threadIds,
    argumentNames: options.argNames,
    multiline: options.multiline,
    color: when === 'auto' ? wantsColor() : when === 'always',
    safeNames: onTerminal,
    saveBlob: options.blobs ? await blobSaver(paths) : undefined,
  };
  for (const path of paths) {
    await withTrace(path, { limits: limitsOf(options) }, async (reader) => {
      const pieces = dumpText(reader, options, style);
      if (onTerminal && when === 'auto') await (await import('./pager.js')).page(pieces);
      else if (options.blobs) interruptible(() => print(pieces, stdout));
      else print(pieces, stdoutOrStop);
    });
  }
}

export function register(program: Command): void {
  const command = program
    .command('dump')
    .description("print a trace's calls, as apitrace does")
    .argument('<trace...>', 'traces in any format; - is standard input')
    .option('-v, --verbose', 'also print queries such as glGetString, and glGetError when it returned 0')
    .option('--calls <set>', 'only these calls, as in 0-100,200-/draw', parseCallSet)
    .option('--grep <regex>', 'only functions whose name matches', parsePattern)
    .addOption(
      attachedOption('--color', 'WHEN', 'colour the text; with auto, a terminal also gets a pager', 'always').choices(
        WHEN,
      ),
    )
    .addOption(attachedOption('--colour', 'WHEN', '', 'always').choices(WHEN).hideHelp())
    .addOption(boolOption('--thread-ids', "print each call's thread", false))
    .addOption(boolOption('--call-nos', 'print call numbers', true))
    .addOption(boolOption('--arg-names', 'print argument names', true))
    .addOption(boolOption('--multiline', 'print backtraces, newlines in strings and an empty line after a frame', true))
    .option('--blobs', 'write each blob to blob_callN.bin in the current directory')
    .action(dump);
  addExamples(
    addLimitOptions(command, 'parser'),
    'dump --calls=0-500 game.trace',
    "dump --grep='^glTexEnv' game.trace",
  );
}
