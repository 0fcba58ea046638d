import type { Command } from 'commander';
import { stdout } from '../support/output.js';
import { jsonText } from '../support/wording.js';
import { addFrameOptions, askOfFrame, type FrameFlags } from './ask-frame.js';
import { addExamples } from './options.js';
import { describeThreads } from './replay-options.js';

async function outline(trace: string, flags: FrameFlags & { readonly passes?: boolean }): Promise<void> {
  const { outlineQuestion } = await import('../inspect/outline/outline.js');
  const { outlineText } = await import('../inspect/outline/text.js');
  // Each draw is waited for, so waking other threads costs more than they save.
  const found = await askOfFrame(trace, { threads: 1, ...flags }, outlineQuestion);
  stdout.write(flags.json ? jsonText(found) : outlineText(found, !flags.passes));
}

export function register(program: Command): void {
  const command = program
    .command('outline')
    .description("group a frame's draws into passes, and count the pixels that each changed")
    .option('--passes', 'print only the passes, without their draws')
    .action(outline);
  describeThreads(addFrameOptions(command), 'threads that draw (default: 1)');
  addExamples(command, 'outline game.trace --passes', 'outline game.trace --frame 120 --json');
}
