import { type Command, Option } from 'commander';
import { ATTACHMENT_NAMES, type AttachmentName } from '../inspect/json-types.js';
import { UserError } from '../support/errors.js';
import { stdout } from '../support/output.js';
import { wantsColor } from '../support/terminal.js';
import { jsonText } from '../support/wording.js';
import { addExamples, integerParser } from './options.js';
import { addReplayOptions, type QueryFlags } from './replay-options.js';

interface PixelFlags extends QueryFlags {
  readonly attachment?: AttachmentName;
  readonly texture?: number;
  readonly all?: boolean;
}

function withSwatch(color: readonly number[]): string {
  return `\x1b[38;2;${color.slice(0, 3).join(';')}m██\x1b[0m (${color.join(', ')})`;
}

async function pixel(trace: string, x: number, y: number, flags: PixelFlags): Promise<void> {
  const { askTimeline } = await import('./ask-timeline.js');
  const { historyJson, pixelHistory } = await import('../inspect/pixel/history.js');
  const { historyText } = await import('../inspect/pixel/text.js');
  const attachment = flags.texture === undefined ? flags.attachment : { texture: flags.texture };
  const history = askTimeline(trace, flags, (timeline, position) =>
    pixelHistory(timeline, position, x, y, { attachment }),
  );
  if (!history) throw new UserError(`${trace}: no context is current after that call, so it has no picture`);
  const json = historyJson(trace, history);
  stdout.write(flags.json ? jsonText(json) : historyText(history, wantsColor() ? withSwatch : undefined, flags.all));
}

export function register(program: Command): void {
  const command = program
    .command('pixel')
    .description('list every clear and fragment that touched a pixel in a frame')
    .argument('<trace>', 'the trace, or - for standard input')
    .argument('<x>', 'the column, from 0 at the left', integerParser())
    .argument('<y>', 'the row, from 0 at the bottom', integerParser())
    .option(
      '--call <n>',
      'from the start of its frame to this call (default: the last frame that draws)',
      integerParser(),
    )
    .addOption(
      new Option('--attachment <name>', 'of the bound framebuffer (default: its draw buffer)').choices(
        ATTACHMENT_NAMES,
      ),
    )
    .addOption(
      new Option('--texture <name>', 'look at this texture, as a render target')
        .argParser(integerParser(1))
        .conflicts('attachment'),
    )
    .option(
      '--all',
      "unfold rejected events, every colour's origin, and every fragment's shader with each turn of its loops",
    )
    .option('--json', 'print JSON')
    .action(pixel);
  addExamples(
    addReplayOptions(command),
    'pixel game.trace 320 240 --call 8841',
    'pixel game.trace 64 64 --call 8702 --attachment color1',
    'pixel game.trace 0 0 --json',
  );
}
