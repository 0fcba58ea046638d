// A range of calls in one trace that ends in a picture, and that can be stopped before any of its draws.

import type { Vertices } from '../../raster/vertices.js';
import type { ReplayListener } from '../../replay/listener.js';
import type { Picture } from '../../replay/picture.js';
import { queueDigest, readPicture, type View } from '../../replay/picture.js';
import { runNow } from '../../replay/timeline/job.js';
import { TRACE_END } from '../../replay/timeline/player.js';
import type { Context, Observer } from '../../state/index.js';
import type { Side } from '../side.js';

/** The end of a frame, or the moment before a call. */
export type End = { readonly frame: number } | { readonly call: number };

export type DrawEvent =
  | { readonly kind: 'geometry'; readonly vertices: Vertices }
  | { readonly kind: 'clear'; readonly mask: number }
  | { readonly kind: 'pixels' }
  | { readonly kind: 'end' };

/** Where a run has stopped. The side's probe then stands in the middle of a call. */
export interface Stop {
  readonly gl: Context | null;
  readonly drawing: DrawEvent;
  /** The trace's call, and then the running call of each list that is open. */
  readonly path: readonly number[];
  readonly function: string;
}

export interface Watcher {
  /** Before every call, also in lists. `path` ends with its number. */
  call?(gl: Context, name: string, path: readonly number[]): void;
  /** Before a draw, and before the end, which counts as one more. Returning true stops the run. */
  draw?(index: number, drawing: DrawEvent, path: readonly number[]): unknown;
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

export class Span {
  private readonly resumptions: Resumption[];
  private stop: Stop | null = null;

  constructor(
    readonly side: Side,
    /** The index of its first call. */
    readonly start: number,
    private readonly end: End,
  ) {
    this.resumptions = [{ call: start, index: 0 }];
  }

  /** Runs all of it, which must come first, and shows each draw's path to `see`. */
  survey(see: (path: readonly number[]) => void): { picture: Picture | null; digest: string | null } {
    const { probe, timeline } = this.side;
    timeline.checkpoints.focus = this.start - 1;
    const { resumptions } = this;
    let draws = 0;
    const draw: Watcher['draw'] = (index, drawing, path) => {
      draws = index + 1;
      if (drawing.kind !== 'end') see(path);
    };
    const afterCall = (): void => {
      if (draws > resumptions[resumptions.length - 1].index && probe.replayer.context?.canSave)
        resumptions.push({ call: probe.index + 1, index: draws });
    };
    const view = this.run(resumptions[0], { draw }, afterCall);
    return { picture: view && readPicture(probe.replayer.device, view), digest: this.digestOf(view) };
  }

  /** Runs to the end from no later than a draw, and gives the picture's digest. Null where `draw` stops it. */
  finishFrom(index: number, draw: NonNullable<Watcher['draw']>): string | null {
    return this.digestOf(this.run(this.resumptionFor(index), { draw }));
  }

  /** `watcher` sees at least the calls since the draw before. */
  stopAt(index: number, watcher: Watcher = {}): Stop {
    this.run(this.resumptionFor(index), { ...watcher, draw: (at) => at === index });
    return this.stop as Stop;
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

  /** Shows `watcher` everything from a call up to a draw, without drawing. The call may lie before the span. */
  retrace(index: number, from: number, watcher: Watcher): void {
    const { probe } = this.side;
    let seen = 0;
    probe.driver.skipping = true;
    this.run({ call: from, index: 0 }, { ...watcher, draw: () => probe.index >= this.start && seen++ === index });
    probe.driver.skipping = false;
  }

  private resumptionFor(index: number): Resumption {
    return this.resumptions.findLast((each) => each.index <= index) as Resumption;
  }

  private digestOf(view: View | null): string | null {
    const { device } = this.side.probe.replayer;
    let digest: string | null = null;
    if (view) queueDigest(device, view, (found) => (digest = found));
    device.finish();
    return digest;
  }

  /** Gives the picture at the end, where it gets there. */
  private run(from: Resumption, watcher: Watcher, afterCall?: () => void): View | null {
    const { probe } = this.side;
    const { replayer } = probe;
    const { end } = this;
    const path: number[] = [];
    let { index } = from;
    let shown: View | null = null;
    const reach = (gl: Context | null, drawing: DrawEvent): void => {
      path.length = 1 + (gl?.listDepth ?? 0);
      if (watcher.draw?.(index++, drawing, path) !== true) return;
      this.stop = { gl, drawing, path: [...path], function: gl?.functionName ?? '' };
      throw STOPPED;
    };
    const finish = (view: View | null): never => {
      reach(replayer.context, { kind: 'end' });
      shown = view;
      throw STOPPED;
    };
    const listener: ReplayListener = {
      ...observerOf(watcher, path, reach),
      beforeCall: (call) => {
        path.length = 1;
        path[0] = call.no;
        if ('call' in end && call.no === end.call) finish(replayer.view());
        if (replayer.context) watcher.call?.(replayer.context, call.signature.name, path);
      },
      afterCall,
      frameEnd: (frame) => 'frame' in end && frame.index === end.frame && finish(frame.view),
      traceEnd: () => finish(null),
    };
    runNow(probe.approach(from.call));
    try {
      runNow(probe.play(TRACE_END, listener));
    } catch (error) {
      if (error !== STOPPED) throw error;
    }
    return shown;
  }
}

/** Keeps `path` up to date inside lists. */
function observerOf(watcher: Watcher, path: number[], reach: (gl: Context, drawing: DrawEvent) => void): Observer {
  return {
    draw: (gl, _state, vertices) => reach(gl, { kind: 'geometry', vertices }),
    pixels: (gl) => reach(gl, { kind: 'pixels' }),
    clear: (gl, mask) => reach(gl, { kind: 'clear', mask }),
    write: watcher.write,
    access: watcher.access,
    listCall: (gl, { name, callNo }, _list, depth) => {
      path.length = depth + 1;
      path[depth] = callNo;
      watcher.call?.(gl, name, path);
      return undefined;
    },
  };
}
