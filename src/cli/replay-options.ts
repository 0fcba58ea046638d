// The options of every command that replays.
import { availableParallelism } from 'node:os';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { threadsThatFit } from '../platform/address-space.js';
import { prepareThreads } from '../platform/threads.js';
import type { Rasterizer } from '../raster/device.js';
import { RASTER_SCRIPT } from '../raster/queue/thread-rules.js';
import { wantsThreadsAtOnce } from '../replay/early-threads.js';
import type { SessionOptions } from '../replay/session.js';
import type { Size } from '../support/geometry.js';
import { MAX_THREADS } from '../support/limits.js';
import { report } from '../support/output.js';
import type { CallSet } from '../trace/call-set.js';
import { hasSimd } from '../wasm/simd-support.js';
import { addEditOptions, type EditFlags } from './edit-options.js';
import { addLimitOptions, integerParser, limitsOf } from './options.js';

export interface ReplayFlags extends EditFlags {
  readonly rasterizer: Rasterizer;
  readonly threads?: number;
  readonly size?: Size;
  readonly pixelFormat?: SessionOptions['pixelFormat'];
}

/** Of the commands that report on one call. */
export interface QueryFlags extends ReplayFlags {
  readonly call?: number;
  readonly json?: boolean;
}

function parseWindowSize(text: string): Size {
  const match = /^([1-9]\d*)x([1-9]\d*)$/i.exec(text);
  if (!match) throw new InvalidArgumentError('Expected a width and a height, such as 640x480.');
  return { width: Number(match[1]), height: Number(match[2]) };
}

function noteMissingSimd(command: Command): void {
  if (command.opts<ReplayFlags>().rasterizer === 'simd' && !hasSimd())
    report(
      'note',
      "this processor lacks SSE4.1, so the much slower scalar rasterizer draws the same pixels; in a virtual machine, pass the host's processor through",
    );
}

/** Adds `--size`, `--pixel-format`, `--rasterizer`, `--threads`, the edits and the limits. */
export function addReplayOptions(command: Command): Command {
  command
    .option('--size <WxH>', 'give every window this size (default: as large as its viewports)', parseWindowSize)
    .addOption(
      new Option(
        '--pixel-format <kind>',
        'recorded: only the alpha, depth and stencil bits that the trace shows (default: full)',
      ).choices(['full', 'recorded']),
    )
    .addOption(
      new Option('--rasterizer <kind>', 'both draw the same pixels').choices(['simd', 'scalar']).default('simd'),
    )
    .option('--threads <n>', "threads that draw (default: the machine's cores)", integerParser(1, MAX_THREADS));
  return addLimitOptions(addEditOptions(command).hook('preAction', noteMissingSimd));
}

/** For a command whose `--threads` means something else than the others'. */
export function describeThreads(command: Command, description: string): void {
  for (const option of command.options) if (option.long === '--threads') option.description = description;
}

export function threadsOf({ threads }: ReplayFlags): number {
  return threadsThatFit(threads ?? Math.min(availableParallelism(), MAX_THREADS));
}

/** Where a command will draw to the trace's end, the rasterizer's threads boot while its modules load. */
export function prepareDrawing(trace: string, flags: ReplayFlags, pictures?: CallSet): void {
  if (flags.rasterizer === 'simd' && wantsThreadsAtOnce(trace, pictures))
    prepareThreads(RASTER_SCRIPT, threadsOf(flags) - 1);
}

export function sessionOptionsOf(flags: ReplayFlags): SessionOptions {
  const { rasterizer, size, pixelFormat, edits } = flags;
  return { rasterizer, size, pixelFormat, edits, threads: threadsOf(flags), limits: limitsOf(flags) };
}
