// What `replay` does with one trace.

import { hearing } from '../replay/listener.js';
import type { SnapshotSink } from '../replay/picture.js';
import { Playback, type Snapshots } from '../replay/playback.js';
import type { Session } from '../replay/session.js';
import { interruptible } from '../support/interrupt.js';
import { stdout, stdoutOrStop } from '../support/output.js';
import type { ByteSink } from '../support/sink.js';
import type { Call } from '../trace/call.js';
import { CallSet } from '../trace/call-set.js';
import type { ReplayCommandFlags as Flags } from './replay.js';
import { type ReplayLog, withSession } from './replay-log.js';
import { sessionOptionsOf, threadsOf } from './replay-options.js';

/** Stands for the digest of a trace with no frames. */
const NO_FRAMES = '0'.repeat(32);

async function openSink(trace: string, flags: Flags, log: ReplayLog): Promise<SnapshotSink> {
  const { snapshotPrefix: prefix = '', callNos, snapshotAlpha: alpha = false, mrt = false } = flags;
  if (prefix === '-') {
    const { SnapshotStream } = await import('../image/stream.js');
    return new SnapshotStream(stdoutOrStop, { format: flags.snapshotFormat, callNos, alpha });
  }
  const { PngFiles } = await import('../image/png-files.js');
  return new PngFiles({
    prefix,
    callNos,
    alpha,
    mrt,
    background: threadsOf(flags) > 1,
    inputs: [trace],
    wrote: log.wrote,
  });
}

async function snapshotsOf(trace: string, flags: Flags, log: ReplayLog): Promise<Snapshots | undefined> {
  if (flags.snapshotPrefix === undefined && flags.snapshot === undefined) return undefined;
  return {
    calls: flags.snapshot ?? CallSet.parse('*/frame'),
    sink: await openSink(trace, flags, log),
    interval: flags.snapshotInterval,
    backBuffer: flags.snapshotForceBackbuffer,
    missed: log.missed,
  };
}

async function callPrinter(sink: ByteSink): Promise<(call: Call) => void> {
  const { formatCall } = await import('../trace/dump/format.js');
  return (call) => sink.write(`${formatCall(call.toRecord())}\n`);
}

function summary(frames: number, seconds: number, digest: string): string {
  const rate = (frames / seconds).toFixed(1);
  return `Rendered ${frames} frames in ${seconds.toFixed(3)} secs, average of ${rate} fps, digest ${digest}\n`;
}

async function play(trace: string, flags: Flags, session: Session, log: ReplayLog): Promise<string> {
  const start = process.uptime();
  const picturesOnStdout = flags.snapshotPrefix === '-';
  if (flags.loop === -1) log.say('note', 'an endless --loop is ignored, since no window shows it; --loop=N repeats');
  const snapshots = await snapshotsOf(trace, flags, log);
  const writesFiles = snapshots !== undefined && !picturesOnStdout;
  const playback = new Playback(session, {
    snapshots,
    digest: !picturesOnStdout,
    ignored: flags.ignoreCalls,
    repeats: flags.loop,
    watch: flags.verbose && !picturesOnStdout ? await callPrinter(writesFiles ? stdout : stdoutOrStop) : undefined,
  });
  if (writesFiles) interruptible(() => playback.run());
  else playback.run();
  log.listUnsupported();
  if (flags.snapshot && playback.snapshotCount === 0) log.sayNoPictures(true);
  return picturesOnStdout
    ? ''
    : summary(session.replayer.frames, process.uptime() - start, playback.digest || NO_FRAMES);
}

/** As in glretrace, 0 stands for the first call after which a context is current. */
async function dumpState({ dumpState: no, dumpFormat }: Flags, session: Session): Promise<string | Uint8Array> {
  const { replayer } = session;
  const afterCall = (call: Call): boolean => (no === 0 ? replayer.context !== null : call.no === no);
  const reached = session.driver.run([{ afterCall, nextHeard: hearing(no) }]) === 'stopped';
  const { noContext, noSuchCall } = await import('../inspect/state-at.js');
  if (!reached && no) throw noSuchCall(session, no);
  if (!replayer.context) throw noContext(session);
  const { apitraceState } = await import('../inspect/apitrace-state.js');
  const { dumpJson, dumpUbjson } = await import('../inspect/dump-formats.js');
  return (dumpFormat === 'json' ? dumpJson : dumpUbjson)(apitraceState(replayer.context));
}

export async function replayTrace(trace: string, flags: Flags): Promise<void> {
  const buffering = flags.sb ? 'single' : flags.db ? 'double' : undefined;
  const options = { ...sessionOptionsOf(flags), buffering, seekable: (flags.loop ?? 0) > 0 } as const;
  const output = await withSession<string | Uint8Array>(trace, options, 'Replaying', (session, log) => {
    if (!flags.benchmark) log.showProblems();
    return flags.dumpState === undefined ? play(trace, flags, session, log) : dumpState(flags, session);
  });
  stdout.write(output);
}
