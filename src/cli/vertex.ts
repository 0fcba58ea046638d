import type { Command } from 'commander';
import { stdout } from '../support/output.js';
import { jsonText } from '../support/wording.js';
import { addExamples, integerParser } from './options.js';
import { addReplayOptions, type QueryFlags } from './replay-options.js';

async function vertex(trace: string, index: number, flags: QueryFlags & { all?: boolean }): Promise<void> {
  const { askTimeline } = await import('./ask-timeline.js');
  const { vertexReport } = await import('../inspect/shader/vertex.js');
  const { vertexText } = await import('../inspect/shader/text.js');
  const report = askTimeline(trace, flags, (timeline, position) => vertexReport(timeline, position, index));
  stdout.write(flags.json ? jsonText(report) : vertexText(report, flags.all ? 'all' : 'folded'));
}

export function register(program: Command): void {
  const command = program
    .command('vertex')
    .description('follow one vertex of a draw, line by line through its shader')
    .argument('<trace>', 'the trace, or - for standard input')
    .argument('<index>', 'the vertex, from 0 in drawing order', integerParser())
    .requiredOption('--call <n>', 'the draw; any call from a glBegin to its glEnd stands for them all', integerParser())
    .option('--all', 'show every turn of long loops')
    .option('--json', 'print JSON')
    .action(vertex);
  addExamples(addReplayOptions(command), 'vertex game.trace 0 --call 8841', 'vertex game.trace 17 --call 8841 --json');
}
