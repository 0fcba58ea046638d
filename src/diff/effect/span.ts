// A range of calls in one trace that ends in a picture, and that can be stopped before any of its draws.

import type { RenderState } from '../../raster/render-state.js';
import type { Vertices } from '../../raster/vertices.js';
import { hearing, type ReplayListener } from '../../replay/listener.js';
import type { Picture } from '../../replay/picture.js';
import { queueDigest, readPicture, readPictureOver, type View } from '../../replay/picture.js';
import type { DeviceInterceptor } from '../../replay/timeline/interceptor.js';
import { runNow } from '../../replay/timeline/job.js';
import { type PlayListener, TRACE_END } from '../../replay/timeline/player.js';
import type { Context, Observer } from '../../state/index.js';
import { IntList } from '../../support/int-list.js';
import type { Call } from '../../trace/call.js';
import type { FrameDraws } from '../scan/draw-journal.js';
import type { Side } from '../side.js';

/** The end of a frame, or if that comes first, the moment before the draw after so many. */
export interface SpanEnd {
  readonly frame: number;
  readonly draws?: number;
}

export type DrawEvent =
  | { readonly kind: 'geometry'; readonly state: RenderState; readonly vertices: Vertices }
  | { readonly kind: 'clear'; readonly mask: number }
  | { readonly kind: 'pixels' }
  | { readonly kind: 'blit' }
  | { readonly kind: 'end' };

export interface Watcher {
  /** Before every call, also in lists. `path` ends with its number. */
  call?(gl: Context, name: string, path: readonly number[]): void;
  /** Before a draw, and before the end, which counts as one more. Returning true stops the run. */
  draw?(index: number, drawing: DrawEvent, path: readonly number[], gl: Context | null): unknown;
  readonly interceptor?: DeviceInterceptor;
  /** Set where `call` need not hear the vertex calls that come in runs. */
  readonly skipsRuns?: boolean;
  readonly write?: Observer['write'];
  readonly access?: Observer['access'];
}

/** A call from which a run can start. */
interface Resumption {
  /** Its index in the trace. */
  readonly call: number;
  /** The index of the next draw. */
  readonly index: number;
}

const STOPPED = Symbol('stopped');
/** From `Watcher.draw`: the run goes on to the end unwatched, which is quicker. */
export const LEAVE = Symbol('leave');
const FAR_CALLS = 4096;
/** In milliseconds of replay. It is low, since experiments start from one place many times. */
const WORTH_SAVING = 1.5;

/** In the order of their calls. A long frame has too many to keep each as an object. */
class Resumptions {
  readonly calls = new IntList();
  readonly indexes = new IntList();

  get last(): Resumption {
    return this.at(this.calls.length - 1);
  }

  at(place: number): Resumption {
    return { call: this.calls.at(place), index: this.indexes.at(place) };
  }

  add(call: number, index: number): void {
    this.calls.push(call);
    this.indexes.push(index);
  }
}

export class Span {
  /** A picture from `watchFrom` that nobody needs any longer. The next one takes its memory. */
  spare: Picture | null = null;
  private readonly resumptions = new Resumptions();
  /** Starts at the calls of draws that come long after the draw before, as after a large list is compiled. */
  private readonly shortcuts: Resumption[] = [];

  constructor(
    readonly side: Side,
    /** The index of its first call. */
    readonly start: number,
    private readonly end: SpanEnd,
  ) {
    this.resumptions.add(start, 0);
  }

  /** This or `survey` must come first. Gives the picture at the end. */
  explore(watcher: Watcher): Picture | null {
    this.side.timeline.checkpoints.focus = this.start - 1;
    return this.pictureOf(this.runFromStart(watcher));
  }

  /** As `explore`, from the scan's journal where it has one. Shows each draw's path to `see`, and gives the picture at the end. */
  survey(see: (path: readonly number[]) => void): { picture: Picture | null; digest: string | null } {
    const { timeline, journals } = this.side;
    timeline.checkpoints.focus = this.start - 1;
    const found = journals.get(this.end.frame);
    const journal = found?.start === this.start ? found : null;
    if (journal) this.readJournal(journal, see);
    if (journal?.end) return { picture: journal.end.picture, digest: journal.end.digest() };
    // A frame may end with the call of its last draw.
    const view = journal
      ? this.run(this.resumptionFor(Math.max(0, journal.numbers.length - 1)), {})
      : this.runFromStart({ draw: (_, drawing, path) => drawing.kind !== 'end' && see(path) });
    return { picture: this.pictureOf(view), digest: this.digestOf(view) };
  }

  /** Runs to a draw, and unless `goesOn` says no there, to the end. Gives the digest of the picture that it gets to. */
  finishFrom(index: number, goesOn: () => boolean): string | null {
    const draw: Watcher['draw'] = (at) => at === index && (goesOn() ? LEAVE : true);
    return this.digestOf(this.run(this.nearestResumption(index), { draw }));
  }

  /** Stops before a draw, for a caller that wants only the buffers. With `keeps`, it leaves a checkpoint. */
  reach(index: number, keeps: boolean): void {
    const from = this.nearestResumption(index);
    if (keeps) runNow(this.side.probe.approach(from.call, 0));
    this.run(from, { draw: (at) => at === index });
  }

  /** The first draw that is reached from the same checkpoint as this one, and so the quickest to reach of those. */
  firstAfterCheckpoint(index: number): number {
    const { calls, indexes } = this.resumptions;
    const checkpoint = this.side.timeline.checkpoints.before(this.resumptionFor(index).call - 1);
    return indexes.at(calls.countBelow(checkpoint.index + 1));
  }

  /** `watcher` sees at least the calls since the draw before. Gives the picture at the end, unless it stops the run. */
  watchFrom(index: number, watcher: Watcher): Picture | null {
    const view = this.run(this.resumptionFor(index), watcher, undefined, WORTH_SAVING);
    const { spare } = this;
    this.spare = null;
    return view && readPictureOver(this.side.probe.replayer.device, view, spare);
  }

  /** The shortest span that leads up to a draw, or with `includes`, through it. */
  upTo(index: number, includes: boolean): Span {
    const from = this.resumptionFor(index);
    return new Span(this.side, from.call, { ...this.end, draws: index - from.index + Number(includes) });
  }

  /** Stops before a call of the trace, if that comes between the draw before `index` and that draw. */
  stopBefore(call: number, index: number): Context | null {
    this.run(this.resumptionFor(index), {
      call: (_gl, _name, path) => {
        if (path[0] >= call) throw STOPPED;
      },
      draw: (at) => at >= index,
    });
    return this.side.probe.replayer.context;
  }

  /**
   * Shows `watcher` everything from a call on, without drawing, until it stops at a draw. The call may lie before the
   * span. Those before `firstOfNote` may be left out, as far as the draw `firstWanted`.
   */
  retrace(firstWanted: number, from: number, firstOfNote: number, watcher: Watcher): void {
    const { probe } = this.side;
    const { resumptions } = this;
    const earlier = Math.min(
      resumptions.indexes.countBelow(firstWanted + 1),
      resumptions.calls.countBelow(firstOfNote + 1),
    );
    const start = earlier > 0 ? resumptions.at(earlier - 1) : { call: from, index: 0 };
    let seen = start.index;
    // A checkpoint that is left on the way must have its pixels.
    runNow(probe.approach(start.call));
    probe.driver.skipping = true;
    try {
      this.run(start, {
        ...watcher,
        draw: (_, ...rest) => probe.index >= this.start && watcher.draw?.(seen++, ...rest),
      });
    } finally {
      probe.driver.skipping = false;
    }
  }

  /** Notes where later runs can start. */
  private runFromStart(watcher: Watcher): View | null {
    const { probe } = this.side;
    const { resumptions } = this;
    let draws = 0;
    let resumedDraws = 0;
    let lastCall = -1;
    const draw: Watcher['draw'] = (index, ...rest) => {
      draws = index + 1;
      watcher.draw?.(index, ...rest);
      const isFar = probe.index - resumptions.last.call > FAR_CALLS;
      if (isFar && probe.index !== lastCall && probe.replayer.effects.primitive === null)
        this.shortcuts.push({ call: probe.index, index });
      lastCall = probe.index;
    };
    const afterCall = (): void => {
      if (draws > resumedDraws && probe.replayer.context?.canSave && !probe.driver.hasOpenEdit) {
        resumptions.add(probe.index + 1, draws);
        resumedDraws = draws;
      }
    };
    return this.run(resumptions.at(0), { ...watcher, draw }, afterCall, WORTH_SAVING);
  }

  private pictureOf(view: View | null): Picture | null {
    return view && readPicture(this.side.probe.replayer.device, view);
  }

  private readJournal({ numbers, indexes }: FrameDraws, see: (path: readonly number[]) => void): void {
    const { length } = numbers;
    const path = [0];
    for (let i = 0; i < length; i++) {
      path[0] = numbers.at(i);
      see(path);
      if (indexes.at(i + 1) !== indexes.at(i)) this.resumptions.add(indexes.at(i) + 1, i + 1);
    }
  }

  private resumptionFor(index: number): Resumption {
    const { resumptions } = this;
    return resumptions.at(resumptions.indexes.countBelow(index + 1) - 1);
  }

  private nearestResumption(index: number): Resumption {
    const resumption = this.resumptionFor(index);
    return this.shortcuts.findLast((each) => each.index <= index && each.call > resumption.call) ?? resumption;
  }

  private digestOf(view: View | null): string | null {
    const { device } = this.side.probe.replayer;
    let digest: string | null = null;
    if (view) queueDigest(device, view, (found) => (digest = found));
    device.finish();
    return digest;
  }

  /** Gives the picture at the end, where it gets there. */
  private run(from: Resumption, watcher: Watcher, afterCall?: () => void, worthSaving?: number): View | null {
    const { probe } = this.side;
    const { replayer } = probe;
    const { end } = this;
    const path: number[] = [];
    let { index } = from;
    let shown: View | null = null;
    const reach = (gl: Context | null, drawing: DrawEvent): void => {
      if (index === end.draws && drawing.kind !== 'end') finish(replayer.view(true));
      path[0] = replayer.callNo;
      path.length = 1 + (gl?.listDepth ?? 0);
      const verdict = watcher.draw?.(index++, drawing, path, gl);
      if (verdict === LEAVE && end.draws === undefined) probe.driver.unlisten(watching);
      if (verdict === true) throw STOPPED;
    };
    const finish = (view: View | null): never => {
      reach(replayer.context, { kind: 'end' });
      shown = view;
      throw STOPPED;
    };
    const beforeCall = (call: Call): void => {
      if (path.length !== 1) path.length = 1;
      path[0] = call.no;
      if (replayer.context) watcher.call?.(replayer.context, call.signature.name, path);
    };
    const watching: ReplayListener = {
      ...observerOf(watcher, path, reach),
      beforeCall: watcher.call && beforeCall,
      afterCall,
      nextHeard: watcher.call && !watcher.skipsRuns ? undefined : hearing(),
      afterRun: afterCall,
    };
    const ending: PlayListener = {
      interceptor: watcher.interceptor,
      frameEnd: (frame) => frame.index === end.frame && finish(frame.view),
      traceEnd: () => finish(null),
    };
    runNow(probe.approach(from.call, worthSaving));
    probe.driver.listen(watching);
    try {
      runNow(probe.play(TRACE_END, ending));
    } catch (error) {
      if (error !== STOPPED) throw error;
    } finally {
      probe.driver.unlisten(watching);
    }
    return shown;
  }
}

/** Keeps `path` up to date inside lists. */
function observerOf(watcher: Watcher, path: number[], reach: (gl: Context, drawing: DrawEvent) => void): Observer {
  return {
    draw: (gl, state, vertices) => reach(gl, { kind: 'geometry', state, vertices }),
    pixels: (gl) => reach(gl, { kind: 'pixels' }),
    clear: (gl, mask) => reach(gl, { kind: 'clear', mask }),
    blit: (gl) => reach(gl, { kind: 'blit' }),
    write: watcher.write,
    access: watcher.access,
    listCall: (gl, { name, callNo }, _list, depth) => {
      if (path.length !== depth + 1) path.length = depth + 1;
      path[depth] = callNo;
      watcher.call?.(gl, name, path);
      return undefined;
    },
  };
}
