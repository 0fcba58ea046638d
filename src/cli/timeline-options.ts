// The options of the commands that move about in a trace.
import { type Command, Option } from 'commander';
import type { TimelineOptions } from '../replay/timeline/timeline.js';
import { parseSize } from './options.js';
import { addReplayOptions, type ReplayFlags, sessionOptionsOf } from './replay-options.js';

export interface TimelineFlags extends ReplayFlags {
  readonly checkpointMemory?: number;
}

/** Adds `--checkpoint-memory` and the options of a replay. */
export function addTimelineOptions(command: Command): Command {
  const description = 'the bytes that checkpoints may take, perhaps with K, M or G (default: 512M)';
  return addReplayOptions(
    command.addOption(new Option('--checkpoint-memory <size>', description).argParser(parseSize)),
  );
}

export function timelineOptionsOf(flags: TimelineFlags): TimelineOptions {
  return { ...sessionOptionsOf(flags), checkpointMemory: flags.checkpointMemory };
}
