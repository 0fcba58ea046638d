import { once } from 'node:events';
import { basename } from 'node:path';
import { type Command, Option } from 'commander';
import { UserError } from '../support/errors.js';
import { escapeControls } from '../support/escape.js';
import { report, stdout, writeStderr } from '../support/output.js';
import { jsonText } from '../support/wording.js';
import type { CallSet } from '../trace/call-set.js';
import { pageOptionsOf } from '../view/options.js';
import type { PageStart } from '../web/start.js';
import { addExamples, integerParser, parseCallSet, parsePixel } from './options.js';
import { withProgress } from './progress.js';
import { addReplayOptions, type ReplayFlags, sessionOptionsOf } from './replay-options.js';

interface ViewFlags extends ReplayFlags, Pick<PageStart, 'call' | 'pixel' | 'note'> {
  readonly frames?: CallSet;
  readonly html?: string;
  readonly port?: number;
  readonly json?: boolean;
}

async function write(trace: string | undefined, html: string, flags: ViewFlags): Promise<void> {
  const { frames, call, pixel, note } = flags;
  const { writePage } = await import('../view/write-page.js');
  const options = { ...sessionOptionsOf(flags), frames, call, pixel, note };
  const page = withProgress('Trimming', (onProgress) => writePage(trace, html, { ...options, onProgress }));
  for (const warning of page.warnings) report('warning', warning);
  if (flags.json) stdout.write(jsonText(page));
  else
    writeStderr(
      `Wrote ${escapeControls(html)} (${(page.bytes / 1e6).toFixed(1)} MB). It opens in a browser, offline.\n`,
    );
}

async function serve(trace: string, flags: ViewFlags): Promise<void> {
  const { call, frames, pixel, note, port } = flags;
  const [{ openWholeTrace }, { servePage }] = await Promise.all([
    import('../view/whole-trace.js'),
    import('../view/server.js'),
  ]);
  const options = pageOptionsOf(sessionOptionsOf(flags));
  const file = openWholeTrace(trace, options.limits);
  const start = { options, call, frame: frames?.first, pixel, note };
  const server = await servePage({ name: basename(trace), descriptor: file.descriptor }, start, port);
  const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  stdout.write(flags.json ? jsonText({ version: 1, url: server.url }) : `${server.url}\n`);
  stdout.flush();
  writeStderr(
    `Open this address in a browser on this machine to see ${escapeControls(trace)}. Ctrl-C stops serving it.\n`,
  );
  await stopped;
  await server.close();
  file.close();
}

async function view(trace: string | undefined, flags: ViewFlags): Promise<void> {
  const place = (['frames', 'call', 'pixel'] as const).find((name) => flags[name] !== undefined);
  if (trace === undefined && place) throw new UserError(`--${place} needs a trace`);
  if (flags.html === '-') throw new UserError('view cannot write to standard output; name a file');
  if (flags.html !== undefined) return write(trace, flags.html, flags);
  if (trace === undefined)
    throw new UserError('name a trace to serve, or with --html a page onto which one can be dropped');
  await serve(trace, flags);
}

export function register(program: Command): void {
  const command = program
    .command('view')
    .description('open a trace in a browser, or write some of its frames as one page that opens anywhere')
    .argument('[trace]', 'the trace; without one, the page takes any trace that is dropped on it')
    .option('--html <file>', 'write a self-contained page, and serve nothing')
    .option(
      '--frames <set>',
      'the frames that the page holds, from 0, as in 10-20 or 3,7 (default: that of --call, or else all)',
      parseCallSet,
    )
    .option('--call <n>', 'open at this call (default: the end of the first frame in the set)', integerParser())
    .option('--pixel <x,y>', "open with this pixel's history; rows count from 0 at the bottom", parsePixel)
    .option('--note <text>', 'a note for whoever opens the page')
    .addOption(
      new Option('--port <n>', 'serve on this port (default: any free one)')
        .argParser(integerParser(0, 65535))
        .conflicts('html'),
    )
    .option('--json', 'print JSON')
    .action(view);
  addExamples(
    addReplayOptions(command),
    'view game.trace',
    'view game.trace --frames 120 --html bug.html',
    "view game.trace --call 8841 --pixel 320,240 --note 'The wall is black' --html bug.html",
    'view --html viewer.html',
  );
}
