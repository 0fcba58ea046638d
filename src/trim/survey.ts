// The pass over the source: which calls are wanted, what they depend on, and what they draw.

import { canFlushBefore } from '../drivers/resize-calls.js';
import type { Session } from '../replay/session.js';
import { IntList } from '../support/int-list.js';
import type { Call } from '../trace/call.js';
import type { Cut } from '../trace/cut.js';
import { DistantFrames } from './distant-frames.js';
import type { Graph } from './graph.js';
import { Pictures } from './pictures.js';
import { Slicer } from './slicer.js';

export interface Survey {
  readonly graph: Graph;
  /** How many calls and frames were read. */
  readonly calls: number;
  readonly frames: number;
  /** The frames that hold a wanted call. */
  readonly wantedFrames: IntList;
  /** For each frame, an index that is past the earlier frames' calls, and not past any of its own that can be kept. */
  readonly frameStarts: IntList;
  /** The indexes of the calls that end the other frames. */
  readonly otherFrameEnds: IntList;
  /** The indexes of the calls that grew a window, and before which `RESIZE_CALLS` can stand. */
  readonly resizes: IntList;
  /** The indexes of the calls before which an excerpt has left calls out. */
  readonly gaps: IntList;
  readonly pictures: Pictures;
  /** The functions that the replay does not know. */
  readonly unsupported: readonly string[];
}

export interface SurveyOptions {
  /** Leaves out what it can of the frames far from the wanted ones, and may throw `NeedsFullSurvey`. */
  readonly skips: boolean;
  readonly keepsAllState?: boolean;
}

class Surveyor {
  private readonly slicer: Slicer;
  private readonly pictures: Pictures;
  private readonly distantFrames: DistantFrames | null;
  private readonly wantedFrames = new IntList();
  private readonly frameStarts = new IntList();
  private readonly otherFrameEnds = new IntList();
  private readonly resizes = new IntList();
  private readonly gaps = new IntList();
  /** Of the running call. */
  private wanted = false;
  private canFlush = false;
  private flushesEndFrames = false;
  /** Whether the trim lacks the swap after which a driver would notice a new size by itself. */
  private lacksLastSwap: boolean;

  constructor(
    session: Session,
    private readonly cut: Cut,
    graph: Graph,
    { skips, keepsAllState }: SurveyOptions,
  ) {
    this.lacksLastSwap = !cut.wantsAll;
    this.slicer = new Slicer(session, graph, undefined, keepsAllState);
    this.pictures = new Pictures(this.slicer.driver.device);
    this.distantFrames = skips ? new DistantFrames(session, cut, this.slicer, this) : null;
    const { driver, tracker } = this.slicer;
    driver.listen({
      frameEnd: ({ view }) => {
        this.lacksLastSwap = !this.wanted;
        // A frame that ends before a clear has no call whose job it is to end it.
        if (!this.wanted && !driver.replayer.endsFramesAtClears) this.otherFrameEnds.push(tracker.index);
        if (!this.wanted) return;
        this.distantFrames?.checkPicture(view);
        const shown = this.slicer.pinPicture(() => view);
        this.pictures.take('frame', tracker.index, shown);
      },
    });
  }

  run(tick: () => void): Survey {
    const { replayer, tracker } = this.slicer;
    this.readCalls(tick);
    replayer.device.finish();
    const { wantedFrames, frameStarts, otherFrameEnds, resizes, gaps, pictures } = this;
    const counts = { calls: tracker.index + 1, frames: replayer.frames };
    const unsupported = [...replayer.unsupported.keys()];
    return {
      graph: tracker.graph,
      ...counts,
      wantedFrames,
      frameStarts,
      otherFrameEnds,
      resizes,
      gaps,
      pictures,
      unsupported,
    };
  }

  beforeCall(call: Call): void {
    const { slicer } = this;
    this.wanted = this.cut.wants(call, slicer.replayer.frames);
    this.canFlush = canFlushBefore(slicer.replayer, call);
    slicer.beforeCall(call, this.wanted);
    slicer.wholeState?.follow(slicer.replayer.context, this.wanted);
    if (call.afterGap === true) this.gaps.push(slicer.tracker.index);
  }

  afterCall(call: Call): void {
    this.slicer.wholeState?.follow(this.slicer.replayer.context, this.wanted);
    this.slicer.afterCall(call);
    this.noteCall();
    if (call.no === this.cut.lastCall) this.takeLastPicture();
  }

  private readCalls(tick: () => void): void {
    const { cut, slicer, distantFrames } = this;
    const beforeCall = (call: Call): void => this.beforeCall(call);
    const afterCall = (call: Call): boolean => {
      this.afterCall(call);
      // The count of calls is behind their numbers while another thread's call has yet to return.
      if (cut.isPast(Math.min(call.no, slicer.tracker.index) + 1, slicer.replayer.frames)) return true;
      distantFrames?.afterCall(call, this.wanted);
      return false;
    };
    const nextHeard = (no: number): number =>
      !this.wanted && slicer.isAmongVertices && !distantFrames?.isFiltering
        ? cut.nextOfNote(no, slicer.replayer.frames)
        : no;
    const afterRun = (count: number): void => slicer.afterRun(count);
    if (slicer.driver.run([{ beforeCall, afterCall, nextHeard, afterRun, tick }]) === 'ended') this.takeLastPicture();
  }

  private noteCall(): void {
    const { wantedFrames } = this;
    const { replayer, tracker } = this.slicer;
    const { frame } = tracker;
    // A clear that ends a frame is the first call of the next.
    const ownFrame = replayer.endsFramesAtClears ? replayer.frames : frame;
    while (this.frameStarts.length <= ownFrame) this.frameStarts.push(tracker.index);
    if (replayer.effects.flushes) {
      // After the drawing that a trim has to keep, a flush that ended no frame would end one.
      if (replayer.frames > frame) this.flushesEndFrames = true;
      else if (this.flushesEndFrames && this.otherFrameEnds.length > 0) return;
    }
    const grew = tracker.lastResize === tracker.index;
    if (grew && this.canFlush && (!this.wanted || this.lacksLastSwap)) this.resizes.push(tracker.index);
    if (!this.wanted) return;
    tracker.graph.wanted.add(tracker.index);
    if (wantedFrames.at(wantedFrames.length - 1) !== frame) wantedFrames.push(frame);
  }

  /** Where the wanted calls stop inside a frame, the picture so far is kept. */
  private takeLastPicture(): void {
    const { slicer, pictures } = this;
    const { index, graph } = slicer.tracker;
    if (index < 0 || graph.wanted.last !== index || pictures.has('frame', index)) return;
    const view = slicer.pinPicture(() => slicer.replayer.view());
    this.distantFrames?.checkPicture(view);
    pictures.take('after', index, view);
  }
}

export function survey(session: Session, cut: Cut, graph: Graph, options: SurveyOptions, tick: () => void): Survey {
  return new Surveyor(session, cut, graph, options).run(tick);
}
