import { type Command, InvalidArgumentError, Option } from 'commander';
import type { StreamOptions } from '../image/stream.js';
import type { CallSet } from '../trace/call-set.js';
import { addExamples, attachedOption, boolOption, integerParser, parseCallSet } from './options.js';
import { addReplayOptions, prepareDrawing, type ReplayFlags } from './replay-options.js';

export interface ReplayCommandFlags extends ReplayFlags {
  readonly snapshotPrefix?: string;
  readonly snapshot?: CallSet;
  readonly snapshotFormat: StreamOptions['format'];
  readonly snapshotAlpha?: boolean;
  readonly snapshotInterval?: number;
  readonly snapshotForceBackbuffer?: boolean;
  readonly callNos: boolean;
  readonly mrt?: boolean;
  readonly dumpState?: number;
  readonly dumpFormat: 'json' | 'ubjson';
  readonly sb?: boolean;
  readonly db?: boolean;
  readonly benchmark?: boolean;
  readonly verbose?: boolean;
  readonly ignoreCalls?: CallSet;
  readonly loop?: number;
}

/** glretrace's options for drivers, windows and profiling. */
const IGNORED = `-d,--debug --markers --pframe-times --pcpu --pgpu --ppd --pmem --pcalls= --pframes= --pdrawcalls=
  --list-metrics --query-handling= --query-tolerance= --gen-passes --core --samples= --driver= --fullscreen --headless
  --msaa-no-resolve -t,--snapshot-threaded --min-frame-duration= --per-frame-delay= -w,--wait --singlethread
  --ignore-retvals --no-context-check --min-cpu-time= --watchdog`.split(/\s+/);

function parseSnapshotFormat(text: string): string {
  if (!/^(PNM|RGB|MD5)$/i.test(text)) throw new InvalidArgumentError('Expected PNM, RGB or MD5.');
  return text.toUpperCase();
}

export function register(program: Command): void {
  const command = program
    .command('replay')
    .alias('retrace')
    .description('draw every frame, and print their count, the time and one digest of their pixels')
    .argument('<trace...>', 'the traces, or - for standard input')
    .option('-s, --snapshot-prefix <prefix>', 'write a picture of each frame; - is standard output')
    .option('-S, --snapshot <set>', 'the calls to take pictures at (default: */frame)', parseCallSet)
    .option('--snapshot-format <format>', 'PNM, RGB or MD5, for standard output', parseSnapshotFormat, 'PNM')
    .option('--snapshot-alpha', 'keep the alpha channel')
    .option('--snapshot-interval <n>', 'keep every Nth picture', integerParser())
    .option('--snapshot-force-backbuffer', 'take the back buffer, and not the current draw buffer')
    .addOption(boolOption('--call-nos', 'name pictures by call number, or else count from 0', true))
    .option('-m, --mrt', 'also write the depth and stencil buffers')
    .option('-D, --dump-state <call>', "print the state after a call in apitrace's layout, and stop", integerParser())
    .addOption(new Option('--dump-format <format>', 'for -D').choices(['json', 'ubjson']).default('json'))
    .addOption(new Option('--sb', 'make every context single-buffered').conflicts('db'))
    .option('--db', 'make every context double-buffered')
    .option('-b, --benchmark', 'do not report GL errors')
    .option('-v, --verbose', 'print each call')
    .option('--ignore-calls <set>', 'leave these calls out', parseCallSet)
    .addOption(attachedOption('--loop', 'N', 'play the last frame N more times', '-1').argParser(integerParser(-1)))
    .addHelpText('after', "\nglretrace's options for drivers, windows and profiling are accepted and ignored.")
    .action(async (traces: string[], flags: ReplayCommandFlags) => {
      prepareDrawing(traces[0], flags, flags.snapshot);
      const { replayTrace } = await import('./replay-run.js');
      for (const trace of traces) await replayTrace(trace, flags);
    });
  for (const flags of IGNORED) command.addOption(new Option(flags.replace('=', ' <value>')).hideHelp());
  addExamples(
    addReplayOptions(command),
    'replay game.trace',
    'replay -s frames/ -S 5000-9000/frame game.trace',
    'replay -D 8841 game.trace > state.json',
  );
}
