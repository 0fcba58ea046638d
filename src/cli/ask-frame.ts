// Puts one question to one frame of a trace.
import type { Command } from 'commander';
import type { FrameQuestion } from '../inspect/frame-question.js';
import { report } from '../support/output.js';
import { integerParser } from './options.js';
import { withProgress } from './progress.js';
import { addReplayOptions, type ReplayFlags, sessionOptionsOf } from './replay-options.js';
import { tuneV8 } from './v8-flags.js';

export interface FrameFlags extends ReplayFlags {
  readonly frame?: number;
  readonly json?: boolean;
}

const parseFrame = (text: string): number =>
  /^-[1-9]/.test(text) ? -integerParser()(text.slice(1)) : integerParser()(text);

export function addFrameOptions(command: Command): Command {
  command
    .argument('<trace>', 'the trace, or - for standard input')
    .option('--frame <n>', 'the frame, from 0, or from -1 for the last (default: the last)', parseFrame)
    .option('--json', 'print JSON');
  return addReplayOptions(command);
}

export async function askOfFrame<T>(trace: string, flags: FrameFlags, question: FrameQuestion<T>): Promise<T> {
  const { askFrameOfFile } = await import('../inspect/frame-question.js');
  const notes: string[] = [];
  const options = { ...sessionOptionsOf(flags), frame: flags.frame, note: (text: string) => void notes.push(text) };
  tuneV8();
  try {
    return withProgress('Replaying', (progress) => askFrameOfFile(trace, { ...options, progress }, question));
  } finally {
    for (const note of notes) report('note', note);
  }
}
