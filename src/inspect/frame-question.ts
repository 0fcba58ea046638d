// Plays one frame for a question: on a timeline, or in a file whose earlier frames are skipped.
import type { Target } from '../raster/render-state.js';
import type { Driver } from '../replay/driver.js';
import type { ReplayListener } from '../replay/listener.js';
import { isRereadable, Session, type SessionOptions } from '../replay/session.js';
import { FrameSkipper } from '../replay/skipping/frame-skipper.js';
import { type DeviceInterceptor, InterceptedDevice } from '../replay/timeline/interceptor.js';
import type { Job } from '../replay/timeline/job.js';
import { positionAt } from '../replay/timeline/position.js';
import type { Timeline } from '../replay/timeline/timeline.js';
import { type DebugMarker, markerText } from '../replay/timeline/trace-index.js';
import { UserError } from '../support/errors.js';
import { countOf } from '../support/wording.js';

export interface FrameSetting {
  readonly frame: number;
  /** It stands just before the frame. */
  readonly driver: Driver;
  /** At least those up to the running call. */
  readonly markers: readonly DebugMarker[];
}

/** Hears one frame, and has to draw what it intercepts. */
export interface FrameRecorder<T> {
  readonly listener: ReplayListener;
  readonly interceptor: DeviceInterceptor;
  finish(): T;
}

export type FrameQuestion<T> = (setting: FrameSetting) => FrameRecorder<T>;

function noSuchFrame(path: string, frame: number, count: number): UserError {
  return new UserError(`${path}: there is no frame ${frame}; it has ${countOf(count, 'frame')}, counted from 0`);
}

/** The calls after the last frame's end count as one more frame. */
export function* askFrame<T>(timeline: Timeline, frame: number, question: FrameQuestion<T>): Job<T> {
  const { index } = timeline;
  yield* timeline.indexUntil(() => frame < index.frameEnds.length);
  if (frame >= index.frameCount) throw timeline.failure ?? noSuchFrame(timeline.path, frame, index.frameEnds.length);
  const { first, last } = index.frameSpan(frame);
  const { probe } = timeline;
  yield* probe.approach(first);
  const recorder = question({ frame: index.frameNumber(frame), driver: probe.driver, markers: index.markers });
  yield* probe.play(positionAt(last), { ...recorder.listener, interceptor: recorder.interceptor });
  return recorder.finish();
}

/** A frame that is not cleared is drawn over the one before, which must be exact in turn. */
const WARM_UP_FRAMES = 2;

export interface FileFrameOptions extends SessionOptions {
  /** From 0, or from -1 for the last, which is the default. */
  readonly frame?: number;
  readonly progress?: (share: number) => void;
  /** Told what the replay and the reader remark. */
  readonly note?: (text: string) => void;
}

class SkippingFramePlayer {
  private readonly driver: Driver;
  private markers: DebugMarker[] = [];
  private frames = 0;
  private goal = Infinity;
  private skipper: FrameSkipper;

  constructor(
    private readonly session: Session,
    private readonly options: FileFrameOptions,
  ) {
    this.driver = session.createDriver((device) => new InterceptedDevice(device));
    this.skipper = this.createSkipper();
  }

  ask<T>(question: FrameQuestion<T>): T {
    const { driver, session } = this;
    const { frame = -1 } = this.options;
    const start = driver.replayer.save();
    const rewind = (): void => {
      session.rewind(start);
      this.markers = [];
      this.frames = 0;
    };
    if (frame < 0) {
      this.playUntil(Infinity, () => false);
      const count = this.frames;
      if (count + frame < 0) throw noSuchFrame(session.reader.path, frame, count);
      this.goal = count + frame;
      rewind();
    } else this.goal = frame;
    this.skipper = this.createSkipper();
    for (;;) {
      const answer = this.attempt(question);
      if (answer) return answer.value;
      rewind();
      this.skipper.fallBack();
    }
  }

  private createSkipper(): FrameSkipper {
    const nextPossible = (call: number): number => (this.frames + WARM_UP_FRAMES >= this.goal ? call : Infinity);
    return new FrameSkipper(this.session, { first: Infinity, last: Infinity, nextPossible }, true);
  }

  /** Null where the skipping has left a pixel stale that the frame depends on. */
  private attempt<T>(question: FrameQuestion<T>): { value: T } | null {
    const { driver, goal, skipper } = this;
    const hasFailed = (): boolean => skipper.failed;
    if (goal > 0) this.playUntil(goal, hasFailed);
    if (hasFailed()) return null;
    const [before, count] = [driver.index, this.frames];
    const recorder = question({ frame: goal, driver, markers: this.markers });
    const isExact = ({ surface, buffers }: Pick<Target, 'surface' | 'buffers'>): boolean =>
      (buffers.length > 0 ? buffers : (['depthStencil'] as const)).every(
        (buffer) => !hasFailed() && skipper.vouchesFor({ surface, buffer }),
      );
    const device = driver.replayer.device as InterceptedDevice;
    device.interceptor = {
      ...recorder.interceptor,
      draw: (inner, state, drawing) => {
        if (!isExact(state.target)) return;
        recorder.interceptor.draw(inner, state, drawing);
        isExact(state.target);
      },
    };
    try {
      if (count === goal) this.playUntil(goal + 1, hasFailed, recorder.listener);
    } finally {
      device.interceptor = undefined;
    }
    if (hasFailed() || driver.device.staleness?.escaped) return null;
    if (driver.index === before) throw noSuchFrame(this.session.reader.path, goal, count);
    return { value: recorder.finish() };
  }

  private playUntil(frames: number, givesUp: () => boolean, ...listeners: readonly ReplayListener[]): void {
    const { driver, skipper, options } = this;
    let frameEnded = false;
    driver.runToEnd(...listeners, {
      frameEnd: () => {
        frameEnded = true;
        this.frames++;
      },
      afterCall: (call) => {
        const kind = driver.replayer.effects.marker;
        if (kind !== null) this.markers.push({ index: driver.index, kind, text: markerText(call) });
        skipper.afterCall(call, frameEnded);
        frameEnded = false;
        return this.frames >= frames || givesUp();
      },
      nextHeard: (no) => (skipper.isFiltering ? no : Infinity),
      tick: () => options.progress?.(this.session.reader.progress),
      note: options.note,
    });
  }
}

/** As `askFrame`, where one question is all that is asked of a file. */
export function askFrameOfFile<T>(path: string, options: FileFrameOptions, question: FrameQuestion<T>): T {
  const session = new Session(path, { ...options, seekable: !isRereadable(path) });
  try {
    const answer = new SkippingFramePlayer(session, options).ask(question);
    for (const warning of session.warnings) options.note?.(warning);
    return answer;
  } finally {
    session.close();
  }
}
