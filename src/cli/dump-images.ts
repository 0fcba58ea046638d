import { parse } from 'node:path';
import { type Command, Option } from 'commander';
import { BRIGHTNESS, OVERLAY_KINDS, type OverlayKind } from '../inspect/overlays/legend.js';
import type { SnapshotSink } from '../replay/picture.js';
import { UserError } from '../support/errors.js';
import { interruptible } from '../support/interrupt.js';
import { report, stdoutOrStop } from '../support/output.js';
import { CallSet } from '../trace/call-set.js';
import { addExamples, boolOption, integerParser, numberParser, parseCallSet } from './options.js';
import { addReplayOptions, prepareDrawing, type ReplayFlags, sessionOptionsOf, threadsOf } from './replay-options.js';

interface Flags extends ReplayFlags {
  readonly calls?: CallSet;
  readonly output?: string;
  readonly callNos: boolean;
  readonly mrt?: boolean;
  readonly alpha?: boolean;
  readonly animation?: string;
  readonly fps: number;
  readonly overlay?: OverlayKind;
  readonly brightness?: number;
  readonly json?: boolean;
}

/** In frames per second: browsers show a delay of under 0.02 seconds as 0.1. */
const FASTEST_GIF = 50;

/** `--animation`, or an `--output` that can only be meant as one. */
function animationPath({ animation, output }: Flags): string | undefined {
  return animation ?? (output !== undefined && /\.(gif|apng)$/i.test(output) ? output : undefined);
}

async function openSink(trace: string, flags: Flags, wrote: (path: string) => void): Promise<SnapshotSink> {
  const { callNos, alpha = false, mrt = false } = flags;
  const inputs = [trace];
  const path = animationPath(flags);
  if (path !== undefined) {
    if (!/\.(gif|a?png)$/i.test(path)) throw new UserError(`${path}: an animation's name ends in .gif, .apng or .png`);
    const isGif = /\.gif$/i.test(path);
    if (isGif && flags.fps > FASTEST_GIF)
      report('note', `browsers slow a GIF of over ${FASTEST_GIF} frames a second; an .apng keeps any rate`);
    const { AnimatedGif, AnimatedPng } = await import('../image/animation.js');
    return new (isGif ? AnimatedGif : AnimatedPng)({ path, framesPerSecond: flags.fps, inputs, wrote });
  }
  if (flags.output === '-') {
    const { SnapshotStream } = await import('../image/stream.js');
    return new SnapshotStream(stdoutOrStop, { format: 'PNM', callNos, alpha });
  }
  const { PngFiles } = await import('../image/png-files.js');
  const prefix = flags.output ?? `${trace === '-' ? 'stdin' : parse(trace).name}.`;
  return new PngFiles({
    prefix,
    callNos,
    alpha,
    mrt,
    background: threadsOf(flags) > 1 && !flags.overlay,
    inputs,
    wrote,
  });
}

async function dumpImages(trace: string, flags: Flags): Promise<void> {
  const { overlay, brightness = 1, calls = CallSet.parse('*/frame') } = flags;
  if (flags.json && !overlay) throw new UserError('--json prints the legends of an --overlay, and none is given');
  if (flags.json && flags.output === '-') throw new UserError('--json and --output=- both need standard output');
  if (overlay) {
    const { dumpOverlays } = await import('./overlay-images.js');
    return dumpOverlays(trace, { ...flags, overlay, calls }, (wrote) => openSink(trace, flags, wrote));
  }
  prepareDrawing(trace, flags, flags.calls);
  const [{ Playback }, { withSession }] = await Promise.all([
    import('../replay/playback.js'),
    import('./replay-log.js'),
  ]);
  await withSession(trace, sessionOptionsOf(flags), 'Drawing', async (session, log) => {
    const plain = await openSink(trace, flags, log.wrote);
    const sink = brightness === 1 ? plain : (await import('./overlay-images.js')).brightened(plain, brightness);
    const snapshots = { calls, sink, missed: log.missed };
    const playback = new Playback(session, { snapshots, skipsDrawing: !flags.mrt });
    log.showProblems();
    if (flags.output === '-') playback.run();
    else interruptible(() => playback.run());
    log.listUnsupported();
    if (playback.snapshotCount === 0) log.sayNoPictures(flags.calls !== undefined);
  });
}

export function register(program: Command): void {
  const command = program
    .command('dump-images')
    .description("write a trace's frames as PNG files, or as one animation")
    .argument('<trace>', 'the trace, or - for standard input')
    .option('--calls <set>', 'the calls to take pictures at (default: */frame)', (text) => parseCallSet(text))
    .option('-o, --output <prefix>', "what each file's name starts with (default: the trace's name and a dot)")
    .addOption(boolOption('--call-nos', 'name files by call number, or else count from 0', true))
    .option('-m, --mrt', 'also write the depth and stencil buffers')
    .option('--alpha', 'keep the alpha channel')
    .option('--animation <file>', 'write one animated .gif, or an animated PNG (.apng or .png)')
    .option('--fps <n>', "the animation's frames per second", integerParser(1, 1000), 25)
    .addOption(
      new Option('--overlay <kind>', 'explain each picture, and print the legend')
        .choices(OVERLAY_KINDS)
        .conflicts('mrt'),
    )
    .addOption(
      new Option('--brightness <gamma>', 'above 1, lift the shadows of a dark picture (default: 1)')
        .argParser(numberParser(BRIGHTNESS.least, BRIGHTNESS.most))
        .conflicts('mrt'),
    )
    .option('--json', "print an overlay's files and whole legends as JSON")
    .action(dumpImages);
  addExamples(
    addReplayOptions(command),
    'dump-images -o frames/ game.trace',
    'dump-images --calls=1000-2000/draw -o steps/ game.trace',
    'dump-images --animation game.gif game.trace',
    'dump-images --calls=8841 --overlay wireframe --brightness 2 game.trace',
  );
}
