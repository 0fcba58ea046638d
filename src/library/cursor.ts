// A position in a timeline, and the questions that the library puts to it.

import type { GlError } from '../inspect/check/findings.js';
import { explainDraw } from '../inspect/draw/explain.js';
import { openTimeline } from '../inspect/open-timeline.js';
import { pixelHistory } from '../inspect/pixel/history.js';
import { listState, type StateFilter, stateJson } from '../inspect/state-listing.js';
import { digestPixels } from '../raster/digest.js';
import { type Picture as Plane, readPicture, topDownBytes } from '../replay/picture.js';
import type { SessionOptions } from '../replay/session.js';
import { runNow } from '../replay/timeline/job.js';
import type { Timeline } from '../replay/timeline/timeline.js';
import { countOf } from '../support/wording.js';
import { usageError } from './guard.js';
import type { CallPosition, Explanation, PixelHistory, RgbaPicture, State } from './results.js';

export class TimelineCursor {
  private readonly timeline: Timeline;
  /** Those of the indexed calls, each with the index of its call. */
  private readonly raised: { readonly index: number; readonly error: GlError }[] = [];

  constructor(path: string, options: SessionOptions) {
    const error = (found: GlError): void => void this.raised.push({ index: this.timeline.index.length, error: found });
    this.timeline = openTimeline(path, { ...options, sink: { error } });
  }

  get notes(): readonly string[] {
    return this.timeline.notes;
  }

  frameCount(): number {
    const { timeline } = this;
    runNow(timeline.indexTo());
    if (timeline.failure) throw timeline.failure;
    return timeline.index.frameEnds.length;
  }

  seek(call: number): CallPosition {
    const { index } = this.timeline;
    return this.moveTo(runNow(this.timeline.findCall(call)), () => {
      const last = index.length === 0 ? 'it has no calls' : `its last is ${index.numberAt(index.length - 1)}`;
      return `there is no call ${call}; ${last}`;
    });
  }

  seekFrame(frame: number): CallPosition {
    const { frameEnds } = this.timeline.index;
    const wanted = frame < 0 ? this.frameCount() + frame : frame;
    runNow(this.timeline.indexUntil(() => wanted < frameEnds.length));
    const end = wanted < 0 ? -1 : frameEnds.at(wanted);
    return this.moveTo(end, () => `there is no frame ${frame}; it has ${countOf(frameEnds.length, 'frame')}`);
  }

  state(filter: StateFilter): State {
    const position = this.position();
    const gl = this.timeline.replayer.context ?? this.failForContext();
    return { ...position, groups: stateJson(listState(gl, filter)) };
  }

  pixels(): RgbaPicture {
    const plane = this.beforeSwap() ?? this.drawBuffer();
    const { width, height, pixels } = plane;
    return { width, height, data: topDownBytes(plane, 4), digest: digestPixels(width, height, pixels) };
  }

  errors(): GlError[] {
    const here = this.index();
    return this.raised.filter(({ index }) => index <= here).map(({ error }) => ({ ...error }));
  }

  pixelHistory(x: number, y: number): PixelHistory {
    const { call } = this.position();
    const history = runNow(pixelHistory(this.timeline, this.timeline.position, x, y)) ?? this.failForContext();
    const { width, height, events } = history;
    if (x >= width || y >= height)
      this.fail(`(${x}, ${y}) is outside the window, which is ${width}x${height} at call ${call}`);
    return { ...history, events: events.map(({ position: _, ...event }) => event) };
  }

  explain(): Explanation {
    const place = { index: this.index(), path: [] };
    const { range: _range, coverage: _coverage, ...explanation } = runNow(explainDraw(this.timeline, place));
    return explanation;
  }

  close(): void {
    this.timeline.close();
  }

  private moveTo(index: number, whyNot: () => string): CallPosition {
    if (index < 0 && this.timeline.failure) throw this.timeline.failure;
    if (index < 0) this.fail(whyNot());
    runNow(this.timeline.seek(index));
    return this.position();
  }

  private index(): number {
    const { index } = this.timeline.position;
    return index < 0 ? this.fail('it has no position yet; call seek or seekFrame first') : index;
  }

  private position(): CallPosition {
    const at = this.index();
    const { index } = this.timeline;
    return { call: index.numberAt(at), function: index.nameAt(at), frame: index.frameOf(at) };
  }

  private drawBuffer(): Plane {
    const { replayer } = this.timeline;
    return readPicture(replayer.device, replayer.view() ?? replayer.view(true) ?? this.failForContext());
  }

  /** A swap is run again where it may name another window than the current one, or changes the draw buffer. */
  private beforeSwap(): Plane | undefined {
    const { index, replayer, position } = this.timeline;
    const isUntouched = replayer.windowSystem.windows.size === 1 && replayer.view()?.buffer === 'back';
    if (!index.frameEnds.has(this.index()) || isUntouched) return undefined;
    const { probe } = this.timeline;
    let plane: Plane | undefined;
    runNow(
      probe.replay(position, {
        frameEnd: ({ view }) => {
          if (view) plane = readPicture(probe.replayer.device, view);
        },
      }),
    );
    return plane;
  }

  private failForContext(): never {
    const { call, function: name } = this.position();
    return this.fail(`no context is current after call ${call} (${name})`);
  }

  private fail(cause: string): never {
    throw usageError(`${this.timeline.path}: ${cause}`);
  }
}
