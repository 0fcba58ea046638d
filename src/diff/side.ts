// One of the two traces: its timeline, and what a comparison asks of it.

import { withFittingNames } from '../inspect/enum-names.js';
import { hearing } from '../replay/listener.js';
import { type Picture, readPicture } from '../replay/picture.js';
import type { Checkpoint } from '../replay/replayer.js';
import type { SessionOptions } from '../replay/session.js';
import type { Milestone } from '../replay/timeline/checkpoints.js';
import { runNow } from '../replay/timeline/job.js';
import { type Player, TRACE_END } from '../replay/timeline/player.js';
import { Timeline } from '../replay/timeline/timeline.js';
import type { Context } from '../state/index.js';
import type { CallRecord } from '../trace/call.js';

export class Side {
  readonly timeline: Timeline;
  /** Whether pixels are read back into the state, so that drawing cannot be skipped. */
  readsPixels = false;
  /** By purpose. Most are replaced before a seek needs them, so the timeline packs them only then. */
  private readonly offered = new Map<string, readonly [Milestone, Checkpoint]>();

  constructor(path: string, options: SessionOptions) {
    this.timeline = new Timeline(path, { ...options, paced: false, checkpointSpacing: Infinity });
  }

  /** The player that answers questions. */
  get probe(): Player {
    this.storeCheckpoints();
    return this.timeline.probe;
  }

  /** For where the indexer stands. It takes the place of the one that was offered for the same purpose. */
  offerCheckpoint(purpose: string, checkpoint: Checkpoint): void {
    this.offered.set(purpose, [this.timeline.indexer.player.milestone, checkpoint]);
  }

  storeCheckpoints(): void {
    for (const [milestone, checkpoint] of this.offered.values())
      this.timeline.checkpoints.add(milestone, () => checkpoint);
    this.offered.clear();
  }

  /** The index of a frame's first call. */
  startOf(frame: number): number {
    return this.timeline.index.frameSpan(frame).first;
  }

  pictureOf(frame: number): Picture | null {
    const { probe } = this;
    let picture: Picture | null = null;
    runNow(probe.reach(this.timeline.index.frameSpan(frame).last - 1));
    runNow(
      probe.play(TRACE_END, {
        frameEnd: ({ view }) => {
          picture = view && readPicture(probe.replayer.device, view);
        },
        afterCall: () => probe.replayer.frames > frame,
        nextHeard: hearing(),
      }),
    );
    return picture;
  }

  /** The context after a call, reached without drawing where that can be done. */
  contextAfter(no: number): Context | null {
    const { probe } = this;
    probe.driver.skipping = !this.readsPixels;
    runNow(probe.reach(this.timeline.index.indexOf(no)));
    probe.driver.skipping = false;
    return probe.replayer.context;
  }

  record(no: number | null): CallRecord | undefined {
    const index = no === null ? -1 : this.timeline.index.indexOf(no);
    return index < 0 ? undefined : withFittingNames(this.timeline.calls(index, 1)[0], this.timeline.usesCoreProfile);
  }

  /** They are read in order, which saves seeking. */
  records(numbers: Iterable<number | null>): Map<number, CallRecord> {
    const sorted = [...numbers].sort((a, b) => (a ?? -1) - (b ?? -1));
    return new Map(sorted.flatMap((no) => this.record(no) ?? []).map((record) => [record.no, record]));
  }
}
