import type { Command } from 'commander';
import { stdout } from '../support/output.js';
import { jsonText } from '../support/wording.js';
import { addExamples } from './options.js';
import { addReplayOptions, type QueryFlags } from './replay-options.js';

async function stats(trace: string, flags: QueryFlags & { readonly summary?: boolean }): Promise<void> {
  const { askWholeTrace } = await import('./ask-whole-trace.js');
  const { traceStats } = await import('../inspect/stats/stats.js');
  const { statsText } = await import('../inspect/stats/text.js');
  const found = askWholeTrace(trace, flags, traceStats);
  stdout.write(flags.json ? jsonText(found) : statsText(found, !flags.summary));
}

export function register(program: Command): void {
  const command = program
    .command('stats')
    .description("count each frame's calls, draws, vertices, fragments, uploads and redundant state changes")
    .argument('<trace>', 'the trace, or - for standard input')
    .option('--summary', 'print no row for each frame')
    .option('--json', 'print JSON')
    .action(stats);
  addExamples(addReplayOptions(command), 'stats game.trace --summary', 'stats game.trace --json');
}
