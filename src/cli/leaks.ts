import type { Command } from 'commander';
import { stdout } from '../support/output.js';
import { jsonText } from '../support/wording.js';
import { addExamples } from './options.js';
import { addReplayOptions, type QueryFlags } from './replay-options.js';

interface Flags extends QueryFlags {
  readonly summary?: boolean;
  readonly strict?: boolean;
}

async function leaks(trace: string, flags: Flags): Promise<void> {
  const { askWholeTrace } = await import('./ask-whole-trace.js');
  const { traceLeaks } = await import('../inspect/leaks/leaks.js');
  const { leaksText } = await import('../inspect/leaks/text.js');
  const found = askWholeTrace(trace, flags, traceLeaks);
  if (flags.strict && found.leaks.length > 0) process.exitCode = 1;
  stdout.write(flags.json ? jsonText(found) : leaksText(found, !flags.summary));
}

export function register(program: Command): void {
  const command = program
    .command('leaks')
    .description('list the objects that are never deleted, and the call that made each')
    .argument('<trace>', 'the trace, or - for standard input')
    .option('--summary', 'print only the totals for each kind')
    .option('--strict', 'exit with 1 if there are any')
    .option('--json', 'print JSON')
    .action(leaks);
  addExamples(addReplayOptions(command), 'leaks game.trace', 'leaks game.trace --summary --strict');
}
