import { type Command, Option } from 'commander';
import type { Comparison } from '../diff/comparison.js';
import type { SessionOptions } from '../replay/session.js';
import { UserError } from '../support/errors.js';
import { isTerminal } from '../support/terminal.js';
import { addExamples, integerParser, parseSize } from './options.js';
import { withProgress } from './progress.js';
import { addReplayOptions, type ReplayFlags, sessionOptionsOf } from './replay-options.js';

const COLORS = ['auto', 'truecolor', '256', 'none'] as const;
const GRAPHICS = ['auto', 'blocks', 'kitty', 'iterm2', 'sixel'] as const;

interface Flags extends ReplayFlags {
  readonly checkpointMemory?: number;
  readonly call?: number;
  readonly frame?: number;
  readonly color: (typeof COLORS)[number];
  readonly graphics: (typeof GRAPHICS)[number];
  readonly mouse: boolean;
  readonly session: boolean;
}

function requireTerminal(isPair: boolean): void {
  if (isTerminal(1) && process.stdin.isTTY && process.env.TERM !== 'dumb') return;
  const others = isPair ? 'glrewind diff' : 'glrewind check, state, pixel, explain or dump-images';
  throw new UserError(`debug needs a terminal; for the same answers without one, use ${others}`);
}

async function compare(a: string, b: string, options: SessionOptions): Promise<Comparison> {
  const { Comparison } = await import('../diff/comparison.js');
  return withProgress('Comparing', (progress) => {
    const comparison = new Comparison(a, b, { ...options, progress });
    comparison.result();
    return comparison;
  });
}

async function debug(trace: string, other: string | undefined, flags: Flags): Promise<void> {
  const paths = other === undefined ? [trace] : [trace, other];
  requireTerminal(other !== undefined);
  const [tui, { isRereadable }] = await Promise.all([import('../tui/run.js'), import('../replay/session.js')]);
  const stream = paths.find((path) => !isRereadable(path));
  if (stream) throw new UserError(`${stream}: debug needs a trace in a file, since it reads it many times`);
  const { call, frame, mouse, session, color, graphics } = flags;
  const overrides = {
    color: color === 'auto' ? undefined : color,
    graphics: graphics === 'auto' ? undefined : graphics,
  };
  const options = { ...sessionOptionsOf(flags), checkpointMemory: flags.checkpointMemory };
  const comparison = other === undefined ? undefined : await compare(trace, other, options);
  await tui.debug(paths, { ...options, ...overrides, call, frame, mouse, session, comparison });
  comparison?.close();
}

export function register(program: Command): void {
  const command = program
    .command('debug')
    .description('step through a trace both ways, and ask why a pixel looks as it does')
    .argument('<trace>', 'the trace')
    .argument('[other]', 'a second trace, to show beside it from the cause of their difference')
    .addOption(new Option('--call <n>', 'start at this call').argParser(integerParser()).conflicts('frame'))
    .option('--frame <n>', 'start at the end of this frame', integerParser())
    .addOption(new Option('--graphics <kind>', 'how pictures are drawn').choices(GRAPHICS).default('auto'))
    .addOption(new Option('--color <kind>', "the terminal's colours").choices(COLORS).default('auto'))
    .option('--no-mouse', 'leave the mouse to the terminal')
    .option('--no-session', 'neither restore nor keep the position, breakpoints, bookmarks and edits')
    .option(
      '--checkpoint-memory <size>',
      'the bytes that checkpoints may take, perhaps with K, M or G (default: 512M)',
      parseSize,
    )
    .action(debug);
  addExamples(
    addReplayOptions(command),
    'debug game.trace',
    'debug game.trace --call 8841',
    "debug game.trace --with '8841-: glDisable(GL_CULL_FACE)'",
    'debug good.trace bad.trace',
  );
}
