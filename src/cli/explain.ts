import type { Command } from 'commander';
import { escapeControls } from '../support/escape.js';
import { stdout } from '../support/output.js';
import { jsonText } from '../support/wording.js';
import { addExamples, integerParser } from './options.js';
import { addReplayOptions, type QueryFlags } from './replay-options.js';

async function explain(trace: string, flags: QueryFlags): Promise<void> {
  const { askTimeline } = await import('./ask-timeline.js');
  const { explainDraw } = await import('../inspect/draw/explain.js');
  const { explanationLines } = await import('../inspect/draw/text.js');
  const explanation = askTimeline(trace, flags, explainDraw);
  const { coverage: _, ...json } = explanation;
  if (flags.json) return stdout.write(jsonText(json));
  const heading = `Call ${json.call} (${escapeControls(json.function)}), in frame ${json.frame}`;
  stdout.write(`${heading}\n\n${escapeControls(json.sentence)}\n\n${explanationLines(explanation).join('\n')}\n`);
}

export function register(program: Command): void {
  const command = program
    .command('explain')
    .description("count what became of a draw's primitives and fragments, and say why nothing shows")
    .argument('<trace>', 'the trace, or - for standard input')
    .requiredOption('--call <n>', 'the draw; any call from a glBegin to its glEnd stands for them all', integerParser())
    .option('--json', 'print JSON')
    .action(explain);
  addExamples(addReplayOptions(command), 'explain game.trace --call 8841', 'explain game.trace --call 8841 --json');
}
