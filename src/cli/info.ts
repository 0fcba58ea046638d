import { statSync } from 'node:fs';
import type { Command } from 'commander';
import { stdout } from '../support/output.js';
import type { TraceReader } from '../trace/call.js';
import type { SummaryPart } from '../trace/summary.js';
import { addExamples, addLimitOptions, limitsOf } from './options.js';
import { Progress } from './progress.js';
import { withTrace } from './with-trace.js';

const CALLS_PER_UPDATE = 1 << 16;

function progressPart(reader: TraceReader, progress: Progress): SummaryPart {
  let calls = 0;
  return {
    observe: () => {
      if (++calls % CALLS_PER_UPDATE === 0) progress.update(reader.progress);
    },
    members: () => ({}),
  };
}

async function info(paths: readonly string[], options: { readonly dumpFrames?: boolean }): Promise<void> {
  const { formatSummary, summarize } = await import('../trace/summary.js');
  const { RequirementsSummary } = await import('../inspect/requirements.js');
  for (const path of paths) {
    await withTrace(path, { limits: limitsOf(options) }, (reader) => {
      const progress = new Progress('Reading');
      const parts = [progressPart(reader, progress), new RequirementsSummary()];
      const fileSize = path === '-' ? 0 : statSync(path).size;
      try {
        stdout.write(formatSummary(summarize(reader, { fileName: path, fileSize, frames: options.dumpFrames, parts })));
      } finally {
        progress.stop();
      }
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
