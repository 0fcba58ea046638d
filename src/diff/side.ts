// One of the two traces: its timeline, and what a comparison asks of it.

import { withFittingNames } from '../inspect/enum-names.js';
import type { CallEffects } from '../replay/binding.js';
import { editFlags } from '../replay/edits/edit.js';
import { hearing } from '../replay/listener.js';
import { type Picture, readPicture } from '../replay/picture.js';
import type { Checkpoint } from '../replay/replayer.js';
import type { SessionOptions } from '../replay/session.js';
import { runNow } from '../replay/timeline/job.js';
import { type PackedCheckpoint, packCheckpoint, unpackCheckpoint } from '../replay/timeline/packing.js';
import { type Player, TRACE_END } from '../replay/timeline/player.js';
import { positionAt } from '../replay/timeline/position.js';
import { Timeline } from '../replay/timeline/timeline.js';
import type { Context } from '../state/index.js';
import { escapeControls } from '../support/escape.js';
import type { CallRecord } from '../trace/call.js';
import type { JournaledFrame } from './scan/draw-journal.js';

const CHECKPOINTS = { checkpointSpacing: Infinity, windowCopies: { bytes: 48 << 20, keepsLatest: false } };

export class Side {
  readonly timeline: Timeline;
  /** Whether pixels are read back into the state, so that drawing cannot be skipped. */
  readsPixels = false;
  /** By frame, for the long ones since the last checkpoint. */
  readonly journals = new Map<number, JournaledFrame>();
  /** From shortly before the traces' state parts. It has pixels only if the trace had read some back by then. */
  private stateCheckpoint: {
    readonly index: number;
    readonly data: PackedCheckpoint;
    readonly hasPixels: boolean;
  } | null = null;

  constructor(path: string, options: SessionOptions) {
    this.timeline = new Timeline(path, { ...options, ...CHECKPOINTS, paced: false, listsDraws: false });
  }

  /** The player that answers questions. */
  get probe(): Player {
    return this.timeline.probe;
  }

  /** Where the indexer stands, once the earlier ones are dropped. It shares equal pages with `model`. */
  keepCheckpoint(checkpoint: Checkpoint, spare: Uint8Array[], model?: PackedCheckpoint): PackedCheckpoint {
    const { checkpoints, indexer } = this.timeline;
    const { milestone } = indexer.player;
    checkpoints.focus = milestone.index;
    checkpoints.add(milestone, () => checkpoint, model, spare);
    this.journals.clear();
    return checkpoints.before(milestone.index).data;
  }

  keepStateCheckpoint(hasPixels: boolean): void {
    const { index, replayer } = this.timeline.indexer.player;
    const models = hasPixels ? [this.timeline.checkpoints.before(index).data] : [];
    this.stateCheckpoint = {
      index,
      hasPixels,
      data: packCheckpoint(replayer.save(hasPixels ? 'viewed' : 'omitted'), models),
    };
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
    const { probe, stateCheckpoint: start } = this;
    const index = this.timeline.index.indexOf(no);
    probe.driver.skipping = !this.readsPixels;
    if (start && (start.hasPixels || !this.readsPixels) && start.index <= index) {
      probe.jumpTo(start.index, unpackCheckpoint(start.data));
      runNow(probe.play(positionAt(index)));
    } else runNow(probe.reach(index));
    probe.driver.skipping = false;
    return probe.replayer.context;
  }

  get isEdited(): boolean {
    return this.probe.driver.edits !== null;
  }

  /** As flags: the edits whose calls run under this number, which is that of a replaced call or a draw's first. */
  editsAt(no: number | null): string | null {
    const plan = this.probe.driver.edits;
    const effects = this.effectsOf(no);
    if (no === null || !effects || plan?.nextEdited(no) !== no) return null;
    const startsDraw = effects.primitive === 'begin' || (effects.draws !== null && effects.primitive === null);
    const edits = plan.edits.filter((edit) =>
      edit.kind === 'replace' ? edit.call === no : edit.kind === 'with' && startsDraw,
    );
    return edits.length > 0 ? escapeControls(editFlags(edits)) : null;
  }

  nameOf(no: number | null): string | undefined {
    const index = no === null ? -1 : this.timeline.index.indexOf(no);
    return index < 0 ? undefined : this.timeline.index.nameAt(index);
  }

  /** Quick, since the index has it. */
  effectsOf(no: number | null): CallEffects | undefined {
    const index = no === null || no < 0 ? -1 : this.timeline.index.indexOf(no);
    return index < 0 ? undefined : this.timeline.index.effectsAt(index);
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
