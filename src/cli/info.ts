import { statSync } from 'node:fs';
import type { Command } from 'commander';
import { stdout } from '../support/output.js';
import type { TraceReader } from '../trace/call.js';
import type { SummaryPart } from '../trace/summary.js';
import { addExamples, addLimitOptions, limitsOf } from './options.js';
import { withProgress } from './progress.js';
import { withTrace } from './with-trace.js';

const CALLS_PER_UPDATE = 1 << 16;

function progressPart(reader: TraceReader, update: (share: number) => void): SummaryPart {
  let calls = 0;
  return {
    observe: () => {
      if (++calls % CALLS_PER_UPDATE === 0) update(reader.progress);
    },
    members: () => ({}),
  };
}

async function info(paths: readonly string[], options: { readonly dumpFrames?: boolean }): Promise<void> {
  const { formatSummary, summarize } = await import('../trace/summary.js');
  const { RequirementsSummary } = await import('../inspect/requirements.js');
  const { ShaderSummary } = await import('../inspect/shader-summary.js');
  for (const path of paths) {
    await withTrace(path, { limits: limitsOf(options) }, (reader) => {
      const fileSize = path === '-' ? 0 : statSync(path).size;
      const summary = withProgress('Reading', (update) => {
        const parts = [progressPart(reader, update), new RequirementsSummary(), new ShaderSummary()];
        return summarize(reader, { fileName: path, fileSize, frames: options.dumpFrames, parts });
      });
      stdout.write(formatSummary(summary));
    });
  }
}

export function register(program: Command): void {
  const command = program
    .command('info')
    .description('print what a trace holds, as JSON')
    .argument('<trace...>', 'traces in any format; - is standard input')
    .option('--dump-frames', "also list each frame's calls and size")
    .option('--json', 'accepted for apitrace: the output is always JSON')
    .action(info);
  addExamples(addLimitOptions(command, 'parser'), 'info --dump-frames game.trace');
}
