// A stretch of one trace that ends in a picture, and that can be stopped before any of its draws.

import type { Vertices } from '../../raster/vertices.js';
import type { Picture } from '../../replay/picture.js';
import { readPicture, type View } from '../../replay/picture.js';
import type { Context, Observer } from '../../state/index.js';
import type { Place, Side } from '../side.js';

/** The end of a frame, or the moment before a call. */
export type End = { readonly frame: number } | { readonly call: number };

export type Drawing =
  | { readonly kind: 'geometry'; readonly vertices: Vertices }
  | { readonly kind: 'clear'; readonly mask: number }
  | { readonly kind: 'pixels' }
  | { readonly kind: 'end' };

/** Where a run has stopped. The replayer is then in the middle of a call, and must be restored before it runs again. */
export interface Stop {
  readonly gl: Context | null;
  readonly drawing: Drawing;
  /** The trace's call, and then the running call of each list that is open. */
  readonly path: readonly number[];
  readonly function: string;
}

export interface Watcher {
  /** Before every call, also in lists. `path` ends with its number. */
  call?(gl: Context, name: string, path: readonly number[]): void;
  /** Before a draw, and before the end, which counts as one more. Returning true stops the run. */
  draw?(index: number, drawing: Drawing, path: readonly number[]): unknown;
  readonly write?: Observer['write'];
}

interface Resumption {
  readonly place: Place;
  /** The index of the next draw. */
  readonly index: number;
}

const STOPPED = Symbol('stopped');

export class Span {
  /** The trace's call of each draw. */
  private readonly drawCalls: number[] = [];
  private readonly resumptions: Resumption[];
  private stop: Stop | null = null;
  private picture: Picture | null = null;

  constructor(
    readonly side: Side,
    readonly start: Place,
    private readonly end: End,
  ) {
    this.resumptions = [{ place: start, index: 0 }];
  }

  /** Runs all of it, which must come first, and shows each draw's path to `see`. */
  survey(see: (path: readonly number[]) => void): Picture | null {
    return this.finishFrom(0, (_, drawing, path) => {
      if (drawing.kind === 'end') return;
      this.drawCalls.push(path[0]);
      see(path);
    });
  }

  /** Runs to the end from no later than a draw. */
  finishFrom(index: number, draw: NonNullable<Watcher['draw']>): Picture | null {
    this.run(this.resumptionFor(index), { draw });
    return this.picture;
  }

  /** `watcher` sees at least the calls since the draw before. */
  stopAt(index: number, watcher: Watcher = {}): Stop {
    const from = this.resumptionFor(index);
    const earlier = this.drawCalls.findLastIndex((call, i) => i < index && call !== this.drawCalls[index]);
    this.run(from, { ...watcher, draw: (at) => at === index }, earlier >= from.index ? this.drawCalls[earlier] : -1);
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
    return this.side.replayer.context;
  }

  /** Shows `watcher` everything up to a draw, without drawing. `from` may lie before the span. */
  retrace(index: number, from: Place, watcher: Watcher): void {
    const startsAfter = this.start.checkpoint.callNo;
    let seen = 0;
    const draw: Watcher['draw'] = (_, _drawing, path) => path[0] > startsAfter && seen++ === index;
    this.run({ place: from, index: 0 }, { ...watcher, draw }, -1, true);
  }

  private resumptionFor(index: number): Resumption {
    return this.resumptions.reduce((best, each) => (each.index <= index && each.index > best.index ? each : best));
  }

  private run(from: Resumption, watcher: Watcher, saveAfter = -1, skipping = false): void {
    const { session, replayer } = this.side;
    const { end } = this;
    const path: number[] = [];
    let { index } = from;
    const reach = (gl: Context | null, drawing: Drawing): void => {
      path.length = 1 + (gl?.listDepth ?? 0);
      if (watcher.draw?.(index++, drawing, path) !== true) return;
      this.stop = { gl, drawing, path: [...path], function: gl?.functionName ?? '' };
      throw STOPPED;
    };
    const finish = (view: View | null): never => {
      reach(replayer.context, { kind: 'end' });
      this.picture = view && readPicture(replayer.device, view);
      throw STOPPED;
    };
    this.side.restore(from.place);
    replayer.device.skipping = skipping;
    replayer.hooks.frameEnd = (frame) => 'frame' in end && frame.index === end.frame && finish(frame.view);
    replayer.observe(observerOf(watcher, path, reach));
    try {
      session.guard(() => {
        for (let call = session.reader.next(); call !== null; call = session.reader.next()) {
          path.length = 1;
          path[0] = call.no;
          if ('call' in end && call.no === end.call) finish(replayer.view());
          if (replayer.context) watcher.call?.(replayer.context, call.signature.name, path);
          replayer.execute(call);
          if (call.no === saveAfter && replayer.canSave) this.resumptions.push({ place: this.side.save(), index });
        }
        replayer.finish();
        finish(null);
      });
    } catch (error) {
      if (error !== STOPPED) throw error;
    } finally {
      replayer.device.skipping = false;
      replayer.hooks.frameEnd = undefined;
      replayer.observe(null);
    }
  }
}

/** Keeps `path` up to date inside lists. */
function observerOf(watcher: Watcher, path: number[], reach: (gl: Context, drawing: Drawing) => void): Observer {
  return {
    draw: (gl, _state, vertices) => reach(gl, { kind: 'geometry', vertices }),
    pixels: (gl) => reach(gl, { kind: 'pixels' }),
    clear: (gl, mask) => reach(gl, { kind: 'clear', mask }),
    write: watcher.write,
    listCall: (gl, { name, callNo }, _list, depth) => {
      path.length = depth + 1;
      path[depth] = callNo;
      watcher.call?.(gl, name, path);
      return undefined;
    },
  };
}
