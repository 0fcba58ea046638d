// Counts each frame's work, in one replay.
import { GL } from '../../gl/constants.js';
import { drawnCount } from '../../raster/vertices.js';
import { paint } from '../../replay/device-wrapper.js';
import { hearing } from '../../replay/listener.js';
import type { Replayer } from '../../replay/replayer.js';
import type { Job } from '../../replay/timeline/job.js';
import type { Player, PlayListener } from '../../replay/timeline/player.js';
import type { Timeline } from '../../replay/timeline/timeline.js';
import { variableOf } from '../../state/find-variable.js';
import type { Call } from '../../trace/call.js';
import { isDrawCall, primitiveCount } from '../outline/draw-facts.js';
import { playWholeTrace } from '../whole-trace.js';
import { RedundancyFinder } from './redundancy.js';
import type { FrameStats, TraceStats, WorkCounts } from './trace-stats.js';

type Counters = Record<keyof WorkCounts, number>;

const noWork = (): Counters => ({
  calls: 0,
  draws: 0,
  vertices: 0,
  primitives: 0,
  fragments: 0,
  uploads: 0,
  uploadBytes: 0,
  stateChanges: 0,
  redundantStateChanges: 0,
});

/** Null for a call that is no upload. One from a pixel buffer has no bytes of its own. */
function uploadedBytes({ effects, context: gl }: Replayer, call: Call): number | null {
  if (!effects.changesObjects || effects.draws !== null || effects.names || effects.uniformLocation !== null)
    return null;
  let bytes = 0;
  for (let i = 0; i < call.signature.argumentNames.length; i++) bytes += call.blob(i)?.length ?? 0;
  if (bytes > 0) return bytes;
  return effects.pointsInto === 'unpack' && gl?.peek(variableOf(GL.PIXEL_UNPACK_BUFFER_BINDING)) ? 0 : null;
}

class StatsRecorder {
  readonly listener: PlayListener = {
    beforeCall: (call) => this.redundancy.beforeCall(call),
    afterCall: (call) => this.afterCall(call),
    afterRun: (count) => this.countCalls(count),
    nextHeard: hearing(),
    write: (gl, variable, instance, value) => this.redundancy.write(gl, variable, instance, value),
    frameEnd: () => {
      this.frameEnded = true;
    },
    traceEnd: () => this.settle(),
    interceptor: {
      draw: (device, state, drawing) => {
        this.countDraw();
        this.counts.vertices += 'image' in drawing ? 0 : drawnCount(drawing);
        this.counts.primitives += primitiveCount(drawing);
        paint(device, { ...state, countSamples: true }, drawing);
      },
      clear: () => {},
      write: () => this.countDraw(),
    },
  };
  private readonly frames: FrameStats[] = [];
  private readonly redundancy: RedundancyFinder;
  private counts = noWork();
  private firstCall = 0;
  private frameEnded = false;
  private drawnAt = -1;
  private samples: number;

  constructor(private readonly player: Player) {
    this.redundancy = new RedundancyFinder(player.replayer);
    this.samples = player.replayer.device.samplesPassed();
  }

  finish(): TraceStats {
    const totals = { ...this.counts, fragments: this.takeSamples() };
    for (const key of Object.keys(totals) as (keyof WorkCounts)[])
      for (const frame of this.frames) totals[key] += frame[key];
    return { frames: this.frames, totals, redundant: this.redundancy.functions };
  }

  private afterCall(call: Call): void {
    const { counts, player } = this;
    const outcome = this.redundancy.afterCall();
    const bytes = uploadedBytes(player.replayer, call);
    if (bytes !== null) counts.uploads++;
    else if (outcome !== 'none') counts.stateChanges++;
    if (outcome === 'same') counts.redundantStateChanges++;
    counts.uploadBytes += bytes ?? 0;
    if (isDrawCall(player.replayer)) this.countDraw();
    this.countCalls(1);
  }

  private countCalls(count: number): void {
    if (this.counts.calls === 0) this.firstCall = this.player.replayer.callNo - count + 1;
    this.counts.calls += count;
    this.settle();
  }

  private countDraw(): void {
    if (this.drawnAt !== this.player.index) this.counts.draws++;
    this.drawnAt = this.player.index;
  }

  private settle(): void {
    if (!this.frameEnded) return;
    const { frames, firstCall, counts } = this;
    const lastCall = this.player.replayer.callNo;
    frames.push({ frame: frames.length, firstCall, lastCall, ...counts, fragments: this.takeSamples() });
    this.counts = noWork();
    this.frameEnded = false;
  }

  private takeSamples(): number {
    const before = this.samples;
    this.samples = this.player.replayer.device.samplesPassed();
    return this.samples - before;
  }
}

export function* traceStats(timeline: Timeline): Job<TraceStats> {
  // Getting there may draw, which must not be counted.
  yield* timeline.probe.reach(-1);
  const recorder = new StatsRecorder(timeline.probe);
  yield* playWholeTrace(timeline, recorder.listener, true);
  return recorder.finish();
}
