import { basename } from 'node:path';
import type { Command } from 'commander';
import { checkWritable, writeFileAtomic } from '../support/atomic-file.js';
import { UserError } from '../support/errors.js';
import { escapeControls } from '../support/escape.js';
import { report, writeStderr } from '../support/output.js';
import { CallSet } from '../trace/call-set.js';
import type { PageStart } from '../web/start.js';
import { addExamples, integerParser, parseCallSet, parsePixel } from './options.js';
import { withProgress } from './progress.js';
import { addReplayOptions, type ReplayFlags, sessionOptionsOf } from './replay-options.js';

interface ViewFlags extends ReplayFlags, Pick<PageStart, 'call' | 'pixel' | 'note'> {
  readonly frames?: CallSet;
  readonly html?: string;
}

async function view(trace: string | undefined, flags: ViewFlags): Promise<void> {
  const { html, frames, call, pixel, note } = flags;
  if (html === undefined) throw new UserError('name the page with --html');
  const [{ pack, pageDocument }, { trimNumbered }] = await Promise.all([
    import('../view/document.js'),
    import('../trim/numbered.js'),
  ]);
  const { threads, ...options } = sessionOptionsOf(flags);
  checkWritable(html, trace === undefined ? [] : [trace]);
  if (trace === undefined) return writeFileAtomic(html, pageDocument({ source: null, options, note }));
  const cut = { ...options, threads, edits: undefined, frames: frames ?? CallSet.parse('*') };
  const trim = withProgress('Trimming', (onProgress) => trimNumbered(trace, { ...cut, onProgress }));
  for (const warning of trim.warnings) report('warning', warning);
  const start: PageStart = {
    source: { kind: 'embedded', name: basename(trace), packed: '0' },
    options: { ...options, originalFrames: trim.originalFrames },
    call: call ?? [...trim.lastCalls.values()][0],
    pixel,
    note,
  };
  writeFileAtomic(html, pageDocument(start, [pack(trim.bytes)]));
  writeStderr(`Wrote ${escapeControls(html)}\n`);
}

export function register(program: Command): void {
  const command = program
    .command('view')
    .description('open a trace in a browser, or write some of its frames as one page that opens anywhere')
    .argument('[trace]', 'the trace; without one, the page takes any trace that is dropped on it')
    .option('--html <file>', 'write a self-contained page, and serve nothing')
    .option('--frames <set>', 'the frames that the page holds, from 0, as in 10-20 or 3,7', parseCallSet)
    .option('--call <n>', 'open at this call (default: the end of the first frame in the set)', integerParser())
    .option('--pixel <x,y>', "open with this pixel's history; rows count from 0 at the bottom", parsePixel)
    .option('--note <text>', 'a note for whoever opens the page')
    .action(view);
  addExamples(
    addReplayOptions(command),
    'view game.trace',
    'view game.trace --frames 120 --html bug.html',
    "view game.trace --call 8841 --pixel 320,240 --note 'The wall is black' --html bug.html",
    'view --html viewer.html',
  );
}
